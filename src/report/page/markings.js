import { pathThrough, svg } from "./dom.js";
import { between, dot, plus } from "./numbers.js";
import { beyond } from "./soup.js";
import { LINES, placeOfLabel, SYMBOLS, waterMark } from "./symbols.js";

/** The pixels between two symbols of one marking. Supports over an area would hide the field there, and so are sparse. */
const SPACING = { line: 19, area: 32, supportedArea: 85 };
const SUPPORTS = ["fixed", "roller", "clamp"];
/** The others are told by the key alone. */
const LABELLED = ["force", "motion", "couple", "flow"];

/** @typedef {import("./viewpoint.js").Viewpoint} Viewpoint */
/**
 * What faces away or is hidden is drawn behind the model, which so hides it.
 * @typedef {{front: Element, behind: Element, labels: import("./labels.js").Labels, hides: (position: Triple) => boolean}} Layers
 */

/** @param {Triple} position @param {Triple} normal @param {Viewpoint} viewpoint @param {Layers} layers */
function sideOf(position, normal, { toEye }, { hides }) {
  return dot(normal, toEye) < -1e-6 || hides(position) ? "behind" : "front";
}

/** @param {Marking} marking @param {Viewpoint} viewpoint @param {Cut | null} cut @param {Layers} layers */
function drawLine({ symbol, label, glyphs }, viewpoint, cut, layers) {
  const paths = { front: "", behind: "" };
  const middles = [];
  for (const [position, normal, vector] of glyphs) {
    const start = viewpoint.model.centred(position);
    const [first, last] = [start, plus(start, vector)].map((end) => beyond(cut, end));
    if (first >= 0 && last >= 0) continue;
    const crossing = first / (first - last);
    const ends = [first < 0 ? 0 : crossing, last < 0 ? 1 : crossing].map((part) => viewpoint.project(plus(start, vector, part)));
    const side = symbol === "profile" ? "front" : sideOf(plus(start, vector, 0.5), normal, viewpoint, layers);
    paths[side] += pathThrough(...ends);
    const middle = between(ends[0], ends[1]);
    if (side === "front" && viewpoint.shows(middle)) middles.push(middle);
  }
  layers.front.append(svg("path", { class: symbol, d: paths.front }));
  layers.behind.append(svg("path", { class: symbol, d: paths.behind }));
  const mark = middles.sort((a, b) => a[0] - b[0])[Math.floor(0.8 * middles.length)];
  if (mark && symbol === "profile") layers.labels.add(label, plus(mark, [0, -9]), symbol);
  else if (mark) layers.front.append(svg("path", { class: "flow", d: waterMark(mark) }));
}

/**
 * The two ends come first, so that a load shows its whole width.
 * @param {import("./symbols.js").Stamp[]} stamps @param {number} spacing
 */
function spread(stamps, spacing) {
  /** @type {typeof stamps} */
  const kept = [];
  for (const stamp of [...stamps.slice(-1), ...stamps]) {
    const [x, y] = stamp.pixel;
    if (kept.every(({ pixel }) => Math.hypot(pixel[0] - x, pixel[1] - y) >= spacing)) kept.push(stamp);
  }
  return kept;
}

/** @param {Marking} marking @param {Viewpoint} viewpoint @param {Cut | null} cut @param {Layers} layers */
function drawSymbols({ symbol, label, glyphs }, viewpoint, cut, layers) {
  for (const side of /** @type {const} */ (["behind", "front"])) {
    const stamps = glyphs
      .map(([position, normal, vector]) => [viewpoint.model.centred(position), normal, vector])
      .filter(([position, normal]) => beyond(cut, position) < 0 && sideOf(position, normal, viewpoint, layers) === side)
      .map(([position, normal, vector]) => ({
        pixel: viewpoint.project(position),
        along: viewpoint.flatten(vector),
        outwards: viewpoint.flatten(normal),
        towardsEye: dot(vector, viewpoint.toEye),
      }))
      .filter(({ pixel }) => viewpoint.shows(pixel));
    if (stamps.length === 0) continue;
    const isOnLine = viewpoint.isPlane && stamps.some(({ outwards }) => Math.hypot(...outwards) > 0);
    const spacing = symbol === "probe" ? 0 : isOnLine ? SPACING.line : SUPPORTS.includes(symbol) ? SPACING.supportedArea : SPACING.area;
    layers[side].append(svg("path", { class: symbol, d: spread(stamps, spacing).map(SYMBOLS[symbol]).join("") }));
    if (side === "front" && LABELLED.includes(symbol))
      layers.labels.add(label, placeOfLabel(stamps[Math.floor(stamps.length / 2)], symbol, label.length), symbol);
  }
}

/**
 * Supports, loads and water, where the undeformed model has them.
 * @param {Marking[]} markings @param {Viewpoint} viewpoint @param {Cut | null} cut @param {Layers} layers
 */
export function drawMarkings(markings, viewpoint, cut, layers) {
  for (const marking of markings) (LINES.includes(marking.symbol) ? drawLine : drawSymbols)(marking, viewpoint, cut, layers);
}

/**
 * Of gravity and an earthquake together, in the frame's corner.
 * @param {Triple} acceleration @param {Viewpoint} viewpoint
 */
export function accelerationArrow(acceleration, viewpoint) {
  const along = viewpoint.flatten(acceleration);
  if (Math.hypot(...along) === 0) return svg("g");
  const middle = [14, viewpoint.height - 17];
  const shortened = plus([0, 0], along, 0.8 / Math.hypot(...acceleration));
  const stamp = { pixel: plus(middle, shortened, 15), along: shortened, outwards: [0, 0], towardsEye: 0 };
  return svg("g", { class: "axes" }, [
    svg("path", { class: "fixed", d: SYMBOLS.force(stamp) }),
    svg("text", { x: middle[0] + 13, y: middle[1], class: "name" }, ["g"]),
  ]);
}

import { pathThrough, svg } from "./dom.js";
import { between, dot, numberText, plus, roundStep, ticks } from "./numbers.js";
import { RULERS } from "./viewpoint.js";

const PIXELS_PER_TICK = 42;
const PIXELS_OF_DIGIT = 8;
const TICK_LENGTH = 5;
const LEAST_SCALE_BAR = 40;
/** A close view has its box far outside the frame, and more ticks than this would be wasted on it. */
const MOST_TICKS = 200;

/** @typedef {import("./viewpoint.js").Viewpoint} Viewpoint */

/** @param {number[]} pixel @param {string} text @param {string} kind */
function textAt([x, y], text, kind = "") {
  return svg("text", { x, y, class: kind }, [text]);
}

/**
 * Those from one position to another along an axis.
 * @param {Viewpoint} viewpoint @param {number} axis @param {Triple} from @param {Triple} to
 */
function ticksBetween(viewpoint, axis, from, to) {
  const centre = viewpoint.model.centre[axis];
  const pixels = Math.hypot(...plus(viewpoint.project(to), viewpoint.project(from), -1));
  const digits = Math.log10(Math.abs(centre) / (to[axis] - from[axis]) + 1) + 3;
  const count = Math.min(pixels / Math.max(PIXELS_PER_TICK, PIXELS_OF_DIGIT * digits), MOST_TICKS);
  const { step, values } = ticks(centre + from[axis], centre + to[axis], count);
  return values.map((value) => ({
    text: numberText(value, step),
    pixel: viewpoint.project(from.map((own, k) => (k === axis ? value - centre : own))),
  }));
}

/**
 * Along the left and the bottom of the frame, where they stay while the model moves.
 * @param {Viewpoint} viewpoint
 */
export function rulers(viewpoint) {
  const { width, height, model } = viewpoint;
  const [left, bottom] = [RULERS.left, height - RULERS.bottom];
  const [origin, alongX, alongY] = [[left, bottom], [width - 12, bottom], [left, 22]].map((pixel) => viewpoint.unproject(pixel));
  const xTicks = ticksBetween(viewpoint, 0, origin, alongX);
  const yTicks = ticksBetween(viewpoint, 1, origin, alongY);
  const strokes = [
    pathThrough([left, 0], [left, bottom], [width, bottom]),
    ...xTicks.map(({ pixel }) => pathThrough(pixel, plus(pixel, [0, TICK_LENGTH]))),
    ...yTicks.map(({ pixel }) => pathThrough(pixel, plus(pixel, [-TICK_LENGTH, 0]))),
  ];
  // Site coordinates are too long to lie across the ruler.
  const isLong = yTicks.some(({ text }) => text.length > 5);
  const isRound = model.data.sketch && model.data.sketch.is_axisymmetric;
  const axis = viewpoint.project(model.centred([0, 0, 0]))[0];
  return svg("g", { class: "axes" }, [
    svg("path", { class: "profile", d: isRound ? pathThrough([axis, 0], [axis, bottom]) : "" }),
    svg("path", { class: "margin", d: pathThrough([0, 0], [left, 0], [left, bottom], [width, bottom], [width, height], [0, height]) }),
    svg("path", { d: strokes.join("") }),
    ...xTicks.map(({ pixel, text }) => textAt(plus(pixel, [0, 14]), text, "x")),
    ...yTicks.map(({ pixel, text }) => textAt(plus(pixel, [isLong ? -14 : -8, 0]), text, isLong ? "y upright" : "y end")),
    textAt([(left + width) / 2, height - 7], isRound ? "x, the radius" : "x", "name"),
    textAt([left - 14, 8], "y", "name"),
  ]);
}

/**
 * The model's box, with a scale on the edge along each axis that lies farthest out.
 * @param {Viewpoint} viewpoint
 */
export function boxAxes(viewpoint) {
  const { least, greatest } = viewpoint.model;
  const group = svg("g", { class: "axes" });
  for (const axis of [0, 1, 2]) {
    const along = viewpoint.flatten([0, 1, 2].map((k) => (k === axis ? 1 : 0)));
    const length = Math.hypot(...along);
    if (length < 0.2) continue;
    // Scales lie below the model, and that of an upright axis on its left.
    const sense = Math.sign(Math.abs(along[0]) > 1e-6 ? along[0] : along[1]);
    const outwards = plus([0, 0], [-along[1], along[0]], sense / length);
    const starts = [0, 1, 2, 3].map((corner) => least.map((low, k) => ((corner >> ((k - axis + 2) % 3)) & 1 ? greatest[k] : low)));
    const endOf = (/** @type {Triple} */ start) => start.map((own, k) => (k === axis ? greatest[k] : own));
    for (const start of starts)
      group.append(svg("path", { class: "box", d: pathThrough(viewpoint.project(start), viewpoint.project(endOf(start))) }));

    const [from] = starts.sort((a, b) => dot(viewpoint.flatten(plus(b, a, -1)), outwards));
    const ends = [from, endOf(from)].map((position) => viewpoint.project(position));
    const marks = ticksBetween(viewpoint, axis, from, endOf(from)).filter(({ pixel }) => viewpoint.shows(pixel));
    const strokes = [pathThrough(...ends), ...marks.map(({ pixel }) => pathThrough(pixel, plus(pixel, outwards, 16)))];
    group.append(svg("path", { d: strokes.join("") }), textAt(plus(between(ends[0], ends[1]), outwards, 46), "xyz"[axis], "name"));
    for (const { pixel, text } of marks) group.append(textAt(plus(pixel, outwards, 27), text, "xyz"[axis]));
  }
  return group;
}

/**
 * For a close view in 3D, which has lost sight of its axes.
 * @param {Viewpoint} viewpoint
 */
export function scaleBar({ width, height, pixelsPerLength }) {
  const length = roundStep(LEAST_SCALE_BAR / pixelsPerLength);
  const [left, right, y] = [width - 10 - length * pixelsPerLength, width - 10, height - 8];
  return svg("g", { class: "axes" }, [
    svg("path", { d: pathThrough([left, y - TICK_LENGTH], [left, y], [right, y], [right, y - TICK_LENGTH]) }),
    textAt([(left + right) / 2, y - 10], numberText(length)),
  ]);
}

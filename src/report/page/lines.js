// Bars, and in 2D plates and interfaces too. They are drawn over the view, since WebGL has only thin lines.
import { pathThrough, svg } from "./dom.js";
import { between, dot, plus } from "./numbers.js";
import { colourOf, css, PLAIN } from "./scale.js";
import { displaced, GROUP, STRIDE, VALUE, vertexOf } from "./soup.js";

/**
 * In pixels.
 * @type {Record<PartKind, number>}
 */
const WIDTHS = { solid: 0, plates: 4, bars: 2.5, interfaces: 1.5 };
const COLOURED_WIDTH = 6;
/** An interface is drawn so far into its soil, which keeps the two sides of a wall apart. */
const INTERFACE_OFFSET = 5;
const PICKING_DISTANCE = 6;

/** @typedef {import("./viewpoint.js").Viewpoint} Viewpoint */

/** @param {Figure} figure @param {Viewpoint} viewpoint @param {number} magnification */
function segmentsOf(figure, viewpoint, magnification) {
  return Array.from({ length: figure.lines.length / STRIDE / 2 }, (_, k) => {
    const vertices = [vertexOf(figure.lines, 2 * k), vertexOf(figure.lines, 2 * k + 1)];
    const ends = vertices.map((vertex) => viewpoint.project(displaced(vertex, magnification)));
    const [x, y] = plus(ends[1], ends[0], -1);
    const offset = figure.part.kind === "interfaces" ? INTERFACE_OFFSET / (Math.hypot(x, y) || 1) : 0;
    return { vertices, ends: ends.map((end) => plus(end, [y, -x], offset)) };
  });
}

/** @param {Figure} figure @param {Viewpoint} viewpoint @param {number} magnification @param {Scale} scale
 * @param {import("./labels.js").Labels | null} labels */
export function drawLines(figure, viewpoint, magnification, scale, labels) {
  const { part, field } = figure;
  const segments = segmentsOf(figure, viewpoint, magnification);
  /** @type {Map<string, string>} */
  const paths = new Map();
  for (const { vertices: [first, last], ends } of field ? segments : []) {
    const colour = css(colourOf(scale, (first[VALUE] + last[VALUE]) / 2));
    paths.set(colour, (paths.get(colour) || "") + pathThrough(...ends));
  }
  for (const group of labels && part.kind !== "interfaces" ? viewpoint.model.groupsOf(part) : []) {
    const own = segments.filter(({ vertices, ends }) => vertices[0][GROUP] === group && viewpoint.shows(ends[0]));
    if (labels && own.length > 0) labels.add(part.names[group], plus(own[Math.floor(own.length * 0.6)].ends[0], [0, -11]), part.kind);
  }
  const whole = segments.map(({ ends }) => pathThrough(...ends)).join("");
  return svg("g", { class: `structure ${part.kind}` }, [
    svg("path", { d: whole, stroke: css(PLAIN[part.kind]), "stroke-width": field ? COLOURED_WIDTH + 1.5 : WIDTHS[part.kind] }),
    ...[...paths].map(([stroke, d]) => svg("path", { d, stroke, "stroke-width": COLOURED_WIDTH })),
  ]);
}

/**
 * The nearest point of the lines, if a pixel is on one.
 * @param {Figure} figure
 * @param {Viewpoint} viewpoint
 * @param {number} magnification
 * @param {number[]} pixel
 * @returns {Hit | null}
 */
export function pickLine(figure, viewpoint, magnification, pixel) {
  let nearest = PICKING_DISTANCE;
  let hit = null;
  for (const { vertices, ends } of segmentsOf(figure, viewpoint, magnification)) {
    const along = plus(ends[1], ends[0], -1);
    const part = Math.min(Math.max(dot(plus(pixel, ends[0], -1), along) / (dot(along, along) || 1), 0), 1);
    const distance = Math.hypot(...plus(plus(ends[0], along, part), pixel, -1));
    if (distance >= nearest) continue;
    nearest = distance;
    hit = { figure, vertex: between(vertices[0], vertices[1], part) };
  }
  return hit;
}

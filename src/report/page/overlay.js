import { boxAxes, rulers, scaleBar } from "./axes.js";
import { byId } from "./dom.js";
import { Labels } from "./labels.js";
import { drawLines } from "./lines.js";
import { accelerationArrow, drawMarkings } from "./markings.js";
import { plus } from "./numbers.js";
import { displaced, GROUP, STRIDE, vertexOf } from "./soup.js";

/**
 * For each layer of a plane solid, the vertex nearest its centroid, which itself may lie outside it.
 * @param {Figure} solid
 */
export function layerPlaces({ triangles: soup }) {
  /** @type {Map<number, {moments: number[], miss: number, start: number}>} */
  const layers = new Map();
  const middle = (/** @type {number} */ k) => (soup[k] + soup[k + STRIDE] + soup[k + 2 * STRIDE]) / 3;
  for (let start = 0; start < soup.length; start += 3 * STRIDE) {
    const side = (/** @type {number} */ corner, /** @type {number} */ axis) => soup[start + corner * STRIDE + axis] - soup[start + axis];
    const area = Math.abs(side(1, 0) * side(2, 1) - side(1, 1) * side(2, 0));
    const layer = layers.get(soup[start + GROUP]) || { moments: [0, 0, 0], miss: Infinity, start };
    layer.moments = plus(layer.moments, [middle(start), middle(start + 1), 1], area);
    layers.set(soup[start + GROUP], layer);
  }
  for (let start = 0; start < soup.length; start += 3 * STRIDE) {
    const layer = layers.get(soup[start + GROUP]);
    if (!layer) continue;
    const [x, y, area] = layer.moments;
    const miss = Math.hypot(middle(start) - x / area, middle(start + 1) - y / area);
    if (miss < layer.miss) Object.assign(layer, { miss, start });
  }
  return [...layers.values()].map(({ start }) => vertexOf(soup, start / STRIDE));
}

/**
 * Draws what keeps its size on the screen: the axes, the symbols, the lines of structures and the names.
 * @param {import("./viewpoint.js").Viewpoint} viewpoint
 * @param {{settings: Settings, figures: Figure[], scale: Scale, layers: number[][]}} shown
 * @param {((position: Triple) => boolean) | null} hides which symbols lie behind the model; null to draw none
 */
export function drawOverlay(viewpoint, { settings, figures, scale, layers }, hides) {
  const { model } = viewpoint;
  const [behind, front] = [byId("behind"), byId("front")];
  for (const sheet of [behind, front]) {
    sheet.setAttribute("viewBox", `0 0 ${viewpoint.width} ${viewpoint.height}`);
    sheet.replaceChildren();
  }
  if (!viewpoint.isPlane) behind.append(boxAxes(viewpoint));
  const labels = new Labels(viewpoint);
  // The chosen structure comes last, and so lies on top.
  for (const figure of figures.filter(({ lines }) => lines.length > 0).sort((a, b) => Number(!!a.field) - Number(!!b.field)))
    front.append(drawLines(figure, viewpoint, settings.magnification, scale, hides ? labels : null));
  if (hides) {
    drawMarkings(model.markingsOf(settings.frame), viewpoint, settings.cut, { front, behind, labels, hides });
    for (const vertex of layers) {
      const pixel = viewpoint.project(displaced(vertex, settings.magnification));
      if (viewpoint.shows(pixel)) labels.add(model.nameOf(figures[0].part, vertex[GROUP]), pixel, "layer");
    }
  }
  front.append(labels.group, viewpoint.isPlane ? rulers(viewpoint) : scaleBar(viewpoint));
  const stage = model.sketchOf(settings.frame);
  if (stage && !settings.frame.is_initial) front.append(accelerationArrow(stage.acceleration, viewpoint));
}

import { fieldNamed } from "./model.js";
import { borderOf, soupOf, VALUE } from "./soup.js";

const LARGE_PART_OF_SCALE = 0.1;

/** @param {Part} part @param {Settings} settings @param {number} dimension */
function isShown(part, { choice, showsStructures }, dimension) {
  if (part.kind === "solid" || (choice && choice.kind === part.kind)) return true;
  if (!showsStructures) return false;
  if (dimension < 2) return true;
  // Plates and interfaces share their faces, and the one would hide the other's colours.
  return !choice || (choice.kind !== "interfaces" && part.kind === "plates");
}

/**
 * Round a structure that has the field, or else round the places at which the solid's is large. Null if it has none.
 * @param {import("./model.js").Model} model @param {Figure} figure @param {Scale} scale @returns {Box | null}
 */
export function boxOfInterest(model, { part, field }, scale) {
  const channels = model.channelsOf(part, field);
  const threshold = part.kind === "solid" ? LARGE_PART_OF_SCALE * Math.max(-scale.low, scale.high) : -1;
  const box = { least: [Infinity, Infinity, Infinity], greatest: [-Infinity, -Infinity, -Infinity] };
  channels[VALUE].forEach((value, point) => {
    for (let axis = 0; axis < 3 && Math.abs(value) > threshold; ++axis) {
      box.least[axis] = Math.min(box.least[axis], channels[axis][point]);
      box.greatest[axis] = Math.max(box.greatest[axis], channels[axis][point]);
    }
  });
  return box.least.some((least, axis) => least < box.greatest[axis]) ? box : null;
}

/**
 * The parts that the settings show, with the solid first.
 * @param {import("./model.js").Model} model @param {Settings} settings
 */
export function figuresOf(model, settings) {
  const { frame, choice, cut } = settings;
  return frame.parts.filter((part) => isShown(part, settings, model.meshOf(part).dimension)).map((part) => {
    const mesh = model.meshOf(part);
    const field = choice && choice.kind === part.kind ? fieldNamed(part, choice.name) : undefined;
    const channels = model.channelsOf(part, field);
    const faces = [[], [], mesh.cells, mesh.faces][mesh.dimension];
    const section = mesh.dimension === 3 && cut ? mesh.cells : [];
    return /** @type {Figure} */ ({
      part,
      field,
      triangles: soupOf(model, [...faces, ...section], channels, cut),
      lines: soupOf(model, mesh.dimension === 1 ? mesh.cells : [], channels, cut),
      outline: soupOf(model, mesh.outline, channels, cut),
      edges: soupOf(model, settings.showsEdges && mesh.detail !== "merged" ? faces : [], channels, cut, borderOf),
    });
  });
}

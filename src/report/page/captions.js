import { valueText } from "./fields.js";
import { fallsShort } from "./model.js";
import { numberText, plus } from "./numbers.js";
import { GROUP, VALUE } from "./soup.js";

/** @typedef {import("./model.js").Model} Model */

/**
 * Says what the view shows, since a print has no controls.
 * @param {Model} model @param {Settings} settings
 */
export function captionOf(model, { frame, cut, magnification }) {
  const stage = model.sketchOf(frame);
  const sentences = [frame.is_initial ? "The initial state" : `Stage ${frame.label}${stage ? `: ${stage.notes.join(", ")}` : ""}`];
  if (magnification !== 0) sentences.push(`Displacements are drawn ${magnification} times their size`);
  if (cut) sentences.push(`Cut at ${"xyz"[cut.axis]} = ${numberText(cut.at + model.centre[cut.axis], model.size / 1000)}`);
  if (!model.data.sketch) sentences.push("This folder has no record of its supports and loads");
  return `${sentences.join(". ")}.`;
}

/** @param {Model} model @param {Part} part */
function thinningOf(model, part) {
  const { detail, spacing, keeps_layers: keepsLayers, cell_count: cells } = model.meshOf(part);
  const subject = `The view of the ${part.kind} is thinned to keep this page small: of its ${cells} cells`;
  if (detail === "whole") return [];
  if (detail === "corners") return [`${subject} it has only the corners.`];
  const loss = keepsLayers ? "" : ", so anything thinner than that can be missing";
  return [`${subject} the nodes within about ${Number(spacing.toPrecision(2))} of each other are merged${loss}.`];
}

/**
 * Says where the view is other than it seems.
 * @param {Model} model @param {Frame} frame @param {Figure[]} figures @param {boolean} hasWebGl
 */
export function caveatOf(model, frame, figures, hasWebGl) {
  const sentences = figures.flatMap(({ part }) => thinningOf(model, part));
  if (sentences.length > 0 && figures.some(({ field }) => field))
    sentences.push("Values between the kept nodes are rough, but the legend's range is that of all nodes. results.pvd has everything.");
  if (fallsShort(frame)) {
    sentences.unshift(`This is the state at load factor ${numberText(frame.load_factor)}: only that part of the stage's change ` +
      "in loads, supports, water and ground has come about. The symbols are those of its end.");
  }
  if (!hasWebGl) sentences.push("This browser has no WebGL, so the view is slower and its contours are rougher.");
  return sentences.join(" ");
}

/**
 * The lines that tell what is under the pointer.
 * @param {Model} model @param {Hit} hit @param {number} pixel its length
 */
export function readingOf(model, { figure, vertex }, pixel) {
  const position = plus(model.centre, vertex).slice(0, model.data.dimension).map((value) => numberText(value, pixel));
  const place = `${model.nameOf(figure.part, Math.round(vertex[GROUP]))} at (${position.join(", ")})`;
  const sign = model.meshOf(figure.part).detail === "whole" ? "=" : "≈";
  return figure.field ? `${figure.field.name} ${sign} ${valueText(figure.field, vertex[VALUE])}\n${place}` : place;
}

import { valueText } from "./fields.js";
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

/**
 * Says where the view is less than the results.
 * @param {Model} model @param {Figure[]} figures @param {boolean} hasWebGl
 */
export function caveatOf(model, figures, hasWebGl) {
  const sentences = [];
  for (const { part } of figures) {
    const { detail, spacing, cell_count: cells } = model.meshOf(part);
    const subject = `The view of the ${part.kind} is thinned to keep this page small:`;
    if (detail === "corners") sentences.push(`${subject} it has the values at the corners of the ${cells} cells alone.`);
    if (detail === "merged")
      sentences.push(`${subject} nodes of the ${cells} cells within about ${Number(spacing.toPrecision(2))} of each other are merged.`);
  }
  if (sentences.length > 0)
    sentences.push("A narrow peak can be missing, but the legend's range is that of all nodes. results.pvd has everything.");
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
  return figure.field ? `${figure.field.name} = ${valueText(figure.field, vertex[VALUE])}\n${place}` : place;
}

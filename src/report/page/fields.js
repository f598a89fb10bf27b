import { fieldNamed } from "./model.js";
import { numberText, roundStep } from "./numbers.js";

/** The largest displacement is drawn as at most this part of the model's size. */
const SHOWN_MOTION = 0.05;
/** A stored value is within half a step of the true one, so finer digits than these would be noise. */
const STEPS_OF_LAST_DIGIT = 10;

/** @param {Field | undefined} field */
function isNonzero(field) {
  return field !== undefined && (field.least !== 0 || field.greatest !== 0);
}

/**
 * Every field of any frame, but the components that are 0 in all.
 * @param {Frame[]} frames
 */
export function fieldChoices(frames) {
  /** @type {Map<string, FieldChoice>} */
  const all = new Map();
  const offered = new Set();
  for (const { kind, fields } of [...frames].reverse().flatMap((frame) => frame.parts)) {
    for (const field of fields) {
      const key = kind === "solid" ? field.name : `${kind}.${field.name}`;
      if (!all.has(key)) all.set(key, { key, kind, name: field.name, group: kind === "solid" ? field.of || "scalars" : kind });
      if (!field.of || field.name === "displacement" || isNonzero(field)) offered.add(key);
    }
  }
  return [...all.values()].filter((choice) => offered.has(choice.key));
}

/**
 * The key of the field that best shows what has happened in a frame; empty for its layers.
 * @param {Frame} frame
 */
export function tellingField(frame) {
  const telling = ["plastic_strain", "plastic_multiplier", "flow_velocity", "displacement"];
  const found = telling.find((name) => isNonzero(fieldNamed(frame.parts[0], name))) || "";
  if (found !== "flow_velocity") return found;
  return ["excess_pore_pressure", "head"].find((name) => isNonzero(fieldNamed(frame.parts[0], name))) || found;
}

/**
 * A round number at which the deformed shape shows.
 * @param {Frame} frame @param {number} size of the model
 */
export function fittingMagnification(frame, size) {
  const motion = fieldNamed(frame.parts[0], "displacement");
  return motion && motion.greatest > 0 ? Number(numberText(roundStep(SHOWN_MOTION * size / motion.greatest / 2.5))) : 1;
}

/** @param {Field} field @param {number} value as it was interpolated */
export function valueText(field, value) {
  if (Number.isNaN(value)) return "not a number";
  // A parabola through three nodes can dip below a floor of 0 between them.
  const kept = Math.min(Math.max(value, field.least >= 0 ? 0 : -Infinity), field.greatest <= 0 ? 0 : Infinity);
  return numberText(kept, field.packed ? STEPS_OF_LAST_DIGIT * field.packed.step : 0);
}

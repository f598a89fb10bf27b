import { roundStep } from "./numbers.js";
import { VALUE } from "./soup.js";

// Both get darker as a value gets larger, so they also read in grey and to the colour-blind.
const WARM = [[250, 246, 228], [250, 214, 125], [240, 140, 70], [200, 50, 60], [100, 15, 75]];
const COOL = [[240, 245, 247], [170, 212, 226], [90, 160, 205], [45, 95, 170], [25, 35, 105]];
const LAYERS = [[222, 196, 145], [160, 190, 150], [190, 160, 170], [150, 178, 205], [205, 160, 115], [185, 185, 180],
  [225, 220, 150], [130, 170, 170], [215, 165, 155], [170, 165, 205], [160, 140, 115]];
/** @type {Record<PartKind, number[]>} */
export const PLAIN = { solid: [228, 226, 220], plates: [60, 70, 90], bars: [0, 125, 85], interfaces: [150, 90, 190] };

const MOST_BANDS = 16;
/** A few points at a footing's edge flow far more than any band, so the scales of these leave them off. */
const PEAKED_FIELDS = ["plastic_strain", "plastic_multiplier", "shear_multiplier", "gamma_p"];
const KEPT_OF_PEAKED = 0.98;
/** Below this part of the peak, a cell does not count as flowing. */
const LEAST_FLOW = 1e-4;

/** @param {number[][]} stops @param {number} part from 0 to 1 */
function blend(stops, part) {
  const place = part * (stops.length - 1);
  const k = Math.min(Math.floor(place), stops.length - 2);
  return stops[k].map((value, channel) => Math.round(value + (place - k) * (stops[k + 1][channel] - value)));
}

/**
 * Warm above 0 and cool below it.
 * @param {number} low @param {number} high @param {number} bands @returns {Scale}
 */
export function scaleBetween(low, high, bands) {
  const nearest = low > 0 ? low : high < 0 ? -high : 0;
  const width = (high - low) / bands;
  const reach = Math.max(-low, high) - nearest - width;
  const colours = Array.from({ length: bands }, (_, band) => {
    const middle = low + (band + 0.5) * width;
    const part = reach > width / 2 ? Math.max(Math.abs(middle) - nearest - width / 2, 0) / reach : 0;
    return blend(middle < 0 ? COOL : WARM, Math.min(part, 1));
  });
  return { low, high, colours };
}

/**
 * The value that most of the flowing ground stays below. Cells count by their sizes, since an adapted mesh crowds them at a peak.
 * @param {import("./model.js").Model} model @param {Part} part @param {Field} field
 */
function valueBelowPeaks(model, part, field) {
  const { cells, dimension } = model.meshOf(part);
  const channels = model.channelsOf(part, field);
  const flowing = [];
  for (const block of cells) {
    const nodes = new Uint32Array(model.bytes(block.nodes));
    const count = model.data.forms[block.form].weights[0].length;
    for (let first = 0; first < nodes.length; first += count) {
      const at = (/** @type {number} */ channel) => Array.from(nodes.subarray(first, first + count), (node) => channels[channel][node]);
      const value = Math.max(...at(VALUE));
      if (!(value > LEAST_FLOW * field.greatest)) continue;
      const sides = [0, 1, 2].slice(0, dimension).map(at).map((places) => Math.max(...places) - Math.min(...places));
      flowing.push({ value, size: sides.reduce((product, side) => product * side) });
    }
  }
  let left = (1 - KEPT_OF_PEAKED) * flowing.reduce((sum, { size }) => sum + size, 0);
  const found = flowing.sort((a, b) => b.value - a.value).find(({ size }) => (left -= size) < 0);
  return found ? found.value : field.greatest;
}

/**
 * With bands between round numbers.
 * @param {import("./model.js").Model} model @param {Part} part @param {Field} field
 */
export function scaleFor(model, part, field) {
  if (!field.packed) return scaleBetween(field.least, field.least, 1);
  const peakless = PEAKED_FIELDS.includes(field.name) ? valueBelowPeaks(model, part, field) : field.greatest;
  const top = Math.max(peakless, field.least + field.packed.step);
  const step = roundStep((top - field.least) / MOST_BANDS);
  // A bound that only rounding puts past a round number gets no band of its own.
  const first = Math.floor(field.least / step + 0.01);
  const last = Math.ceil(top / step - 0.01);
  return scaleBetween(first * step, last * step, last - first);
}

/** @param {Scale} scale @param {number} value */
export function partOf(scale, value) {
  return (scale.high > scale.low && (value - scale.low) / (scale.high - scale.low)) || 0;
}

/** @param {Scale} scale @param {number} value */
export function colourOf(scale, value) {
  const { colours } = scale;
  return colours[Math.min(Math.max(Math.floor(partOf(scale, value) * colours.length), 0), colours.length - 1)];
}

/** @param {number} material */
export function layerColour(material) {
  return LAYERS[material % LAYERS.length];
}

/** @param {number[]} colour */
export function css(colour) {
  return `rgb(${colour})`;
}

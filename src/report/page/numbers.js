
const SHOWN_DIGITS = 5;

/**
 * The least of 1, 2 and 5 times a power of ten that is not below a size.
 * @param {number} size
 */
export function roundStep(size) {
  const decade = 10 ** Math.floor(Math.log10(size));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= size * (1 - 1e-9)) || 10);
}

/**
 * The multiples of a round step within a range, of which there are at most about `count`.
 * @param {number} low @param {number} high @param {number} count
 */
export function ticks(low, high, count) {
  const step = roundStep((high - low) / Math.max(count, 1));
  const first = Math.ceil(low / step - 1e-6);
  const length = Math.floor(high / step + 1e-6) - first + 1;
  return { step, values: Array.from({ length: length || 0 }, (_, k) => (first + k) * step) };
}

/**
 * With no digit finer than the resolution, or without one, with five digits.
 * @param {number} value
 */
export function numberText(value, resolution = 0) {
  const unit = resolution > 0 ? 10 ** Math.floor(Math.log10(resolution) + 1e-9) : 0;
  const rounded = Number(unit > 0 ? (Math.round(value / unit) * unit).toPrecision(12) : value.toPrecision(SHOWN_DIGITS));
  const size = Math.abs(rounded);
  return size > 0 && (size < 1e-4 || size >= 1e8) ? rounded.toExponential() : String(rounded);
}

/**
 * With five digits, or as many more as it takes to tell the values of a range apart.
 * @param {number} value @param {number} range
 */
export function textWithin(value, range) {
  return numberText(value, Math.abs(value) > range ? range / 10 ** (SHOWN_DIGITS - 2) : 0);
}

/** @param {number[]} first @param {number[]} second */
export function dot(first, second) {
  return first.reduce((sum, value, k) => sum + value * second[k], 0);
}

/**
 * The first plus a multiple of the second.
 * @param {number[]} first @param {number[]} second
 */
export function plus(first, second, factor = 1) {
  return first.map((value, k) => value + factor * second[k]);
}

/** @param {number[]} first @param {number[]} last */
export function between(first, last, part = 0.5) {
  return plus(first, plus(last, first, -1), part);
}

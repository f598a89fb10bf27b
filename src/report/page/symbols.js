import { pathThrough } from "./dom.js";
import { dot, plus } from "./numbers.js";

const LONGEST_ARROW = 30;
const SHORTEST_ARROW = 7;

/** The symbols whose glyphs are pieces of a line. */
export const LINES = ["water_level", "water_table", "profile"];

/**
 * A glyph as the screen has it. `along` and `outwards` are shortened where they point at the eye.
 * @typedef {{pixel: number[], along: number[], outwards: number[], towardsEye: number}} Stamp
 */

/**
 * A path through points that are given along a direction and across it.
 * @param {number[]} pixel @param {number[]} direction @param {number[][]} points
 */
function turned(pixel, direction, ...points) {
  const length = Math.hypot(...direction);
  const [x, y] = length > 1e-3 ? plus([0, 0], direction, 1 / length) : [0, 1];
  return pathThrough(...points.map(([along, across]) => plus(plus(pixel, [x, y], along), [-y, x], across)));
}

/** @param {number[]} pixel @param {number} radius */
function circle([x, y], radius) {
  return `${pathThrough([x - radius, y])}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
}

/** @param {number[]} pixel @param {number[]} direction */
function triangle(pixel, direction) {
  return `${turned(pixel, direction, [0, 0], [8, -4.5], [8, 4.5])}Z`;
}

/**
 * It lies outside its face, so a push ends there and a pull starts there.
 * @param {Stamp} stamp
 */
function arrow({ pixel, along, outwards }) {
  const length = Math.max(LONGEST_ARROW * Math.hypot(...along), SHORTEST_ARROW);
  const tip = dot(along, outwards) > 1e-3 ? length : 0;
  return `${turned(pixel, along, [tip - length, 0], [tip, 0])}${turned(pixel, along, [tip, 0], [tip - 6, -2.5], [tip - 6, 2.5])}Z`;
}

/** @param {Stamp} stamp */
function roller({ pixel, along, outwards }) {
  const leaning = dot(along, outwards);
  const direction = leaning > 1e-3 ? along : plus([0, 0], along, -1);
  return triangle(pixel, direction) + turned(pixel, direction, [11, -6], [11, 6]);
}

/**
 * An arc, counterclockwise if its axis points at the eye. An axis that lies across the view is an arrow with two heads.
 * @param {Stamp} stamp
 */
function couple({ pixel, along, towardsEye }) {
  if (Math.hypot(...along) > Math.abs(towardsEye)) {
    const heads = [LONGEST_ARROW, LONGEST_ARROW - 6].map((tip) => turned(pixel, along, [tip - 6, -3], [tip, 0], [tip - 6, 3]));
    return turned(pixel, along, [0, 0], [LONGEST_ARROW, 0]) + heads.join("");
  }
  const sense = towardsEye >= 0 ? -1 : 1;
  const arc = Array.from({ length: 13 }, (_, k) => plus(pixel, [Math.cos(k * Math.PI / 8), sense * Math.sin(k * Math.PI / 8)], 9));
  return pathThrough(...arc) + turned(arc[12], [1, 0], [-3, -3.5], [2, 0], [-3, 3.5]);
}

/**
 * The path of each symbol.
 * @type {Record<string, (stamp: Stamp) => string>}
 */
export const SYMBOLS = {
  fixed: ({ pixel, outwards }) => triangle(pixel, outwards) + turned(pixel, outwards, [8, -7], [8, 7]),
  roller,
  clamp: ({ pixel }) => `${turned(pixel, [1, 0], [-2.5, -2.5], [2.5, -2.5], [2.5, 2.5], [-2.5, 2.5])}Z`,
  tie: ({ pixel }) => `${turned(pixel, [1, 0], [-4, 0], [0, -4], [4, 0], [0, 4])}Z`,
  motion: arrow,
  force: arrow,
  free_water: arrow,
  couple,
  flow: ({ pixel }) => circle(pixel, 2.6),
  probe: ({ pixel }) => circle(pixel, 3.5) + turned(pixel, [1, 0], [-6, 0], [6, 0]) + turned(pixel, [0, 1], [-6, 0], [6, 0]),
};

/**
 * The mark that stands on a water level.
 * @param {number[]} pixel
 */
export function waterMark(pixel) {
  return triangle(pixel, [0, -1]);
}

/**
 * Where the label of a symbol has room.
 * @param {Stamp} stamp @param {string} symbol @param {number} letters
 */
export function placeOfLabel({ pixel, along, outwards }, symbol, letters) {
  const away = [outwards, plus([0, 0], along, -1)].find((direction) => Math.hypot(...direction) > 1e-3) || [0, 1.6];
  const reach = SYMBOLS[symbol] === arrow && Math.abs(dot(along, away)) > 0.3 ? LONGEST_ARROW + 8 : 12;
  return [pixel[0] + away[0] * (reach + 3.3 * letters), pixel[1] + away[1] * reach];
}

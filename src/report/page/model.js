import { plus } from "./numbers.js";

const MISSING_LEVEL = 65535;
const LOADS = ["force", "couple", "motion"];

/** The page's data. The positions that it gives count from the model's centre, which keeps their digits in single precision. */
export class Model {
  /** @param {ViewData} data @param {string} arrays */
  constructor(data, arrays) {
    this.data = data;
    this.arrays = arrays;
    this.centre = data.least.map((least, axis) => (least + data.greatest[axis]) / 2);
    this.least = this.centred(data.least);
    this.greatest = this.centred(data.greatest);
    this.size = Math.hypot(...plus(data.greatest, data.least, -1));
    this.sketches = new Map((data.sketch ? data.sketch.stages : []).map((stage) => [stage.name, stage]));
    this.reach = this.boxWithWater();
    /** @type {Map<number, ArrayBuffer>} */
    this.decoded = new Map();
  }

  /** @param {Triple} position */
  centred(position) {
    return plus(position, this.centre, -1);
  }

  /**
   * What a view of the whole must show. A water table far from the model is left to the key.
   * @returns {Box}
   */
  boxWithWater() {
    const { up, frames } = this.data;
    const box = { least: [...this.least], greatest: [...this.greatest] };
    for (const { symbol, glyphs } of frames.flatMap((frame) => this.markingsOf(frame))) {
      for (const [position, , vector] of symbol === "water_table" ? glyphs : []) {
        const heights = [position, plus(position, vector)].map((end) => this.centred(end)[up]);
        if (heights.some((height) => Math.abs(height) > this.size)) continue;
        box.least[up] = Math.min(box.least[up], ...heights);
        box.greatest[up] = Math.max(box.greatest[up], ...heights);
      }
    }
    return box;
  }

  /**
   * An array is decoded only when it is first shown, so a large page opens as fast as a small one.
   * @param {Span} span
   */
  bytes([start, end]) {
    if (start === end) return new ArrayBuffer(0);
    let buffer = this.decoded.get(start);
    if (!buffer) {
      const text = atob(this.arrays.slice(start, end));
      const bytes = new Uint8Array(text.length);
      for (let k = 0; k < text.length; ++k) bytes[k] = text.charCodeAt(k);
      this.decoded.set(start, (buffer = bytes.buffer));
    }
    return buffer;
  }

  /** @param {Part} part */
  meshOf(part) {
    return this.data.meshes[part.mesh];
  }

  /**
   * At each point of a part. A field that it lacks is 0.
   * @param {Part} part @param {Field | undefined} field
   */
  valuesOf(part, field) {
    const values = new Float64Array(this.bytes(this.meshOf(part).points).byteLength / 12);
    if (!field || !field.packed) return values.fill(field ? field.least : 0);
    const { first, step, levels } = field.packed;
    new Uint16Array(this.bytes(levels)).forEach((level, k) => {
      values[k] = level === MISSING_LEVEL ? NaN : (first + level) * step;
    });
    return values;
  }

  /**
   * The first seven numbers of a soup's vertex, each as an array by point.
   * @param {Part} part @param {Field | undefined} field
   */
  channelsOf(part, field) {
    const mesh = this.meshOf(part);
    const offsets = new Float32Array(this.bytes(mesh.points));
    const positions = this.centred(mesh.origin).map((origin, axis) =>
      new Float64Array(offsets.length / 3).map((_, k) => origin + offsets[3 * k + axis]));
    const motions = ["ux", "uy", "uz"].map((name) => this.valuesOf(part, fieldNamed(part, name)));
    return [...positions, ...motions, this.valuesOf(part, field)];
  }

  /** @param {Part} part @param {number} group */
  nameOf(part, group) {
    if (part.kind !== "solid") return part.names[group];
    return (this.data.sketch && this.data.sketch.materials[group]) || `material ${group}`;
  }

  /**
   * The materials or structures that a part has.
   * @param {Part} part
   */
  groupsOf(part) {
    /** @type {Set<number>} */
    const groups = new Set();
    for (const block of this.meshOf(part).cells) new Uint16Array(this.bytes(block.groups)).forEach((group) => groups.add(group));
    return [...groups].sort((a, b) => a - b);
  }

  /** @param {Frame} frame */
  sketchOf(frame) {
    return this.sketches.get(frame.stage);
  }

  /**
   * The initial state has its supports, and no load yet.
   * @param {Frame} frame
   */
  markingsOf(frame) {
    const { sketch } = this.data;
    const stage = this.sketchOf(frame);
    if (!sketch || !stage) return [];
    const before = fallsShort(frame) ? sketch.stages[sketch.stages.indexOf(stage) - 1] : undefined;
    const isNew = (/** @type {StoredMarking} */ { symbol, label }) =>
      LOADS.includes(symbol) && !(before && before.markings.some((earlier) => earlier.label === label));
    return stage.markings.filter(({ symbol }) => !frame.is_initial || !LOADS.includes(symbol)).map((marking) => ({
      ...marking,
      label: marking.label + (fallsShort(frame) && isNew(marking) ? " (not reached)" : ""),
      glyphs: sketch.glyph_sets[marking.glyph_set],
    }));
  }
}

/** @param {Part} part @param {string} name */
export function fieldNamed(part, name) {
  return part.fields.find((field) => field.name === name);
}

/**
 * Whether it shows a stage that ended or stopped before its loads were on.
 * @param {Frame} frame
 */
export function fallsShort(frame) {
  return !frame.is_initial && frame.load_factor !== 1;
}

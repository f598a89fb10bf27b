// A soup is a flat array of the vertices of unconnected lines or triangles.
// A vertex is its position, its displacement, the field's value, and its cell's group.

export const DISPLACEMENT = 3;
export const VALUE = 6;
export const GROUP = 7;
export const STRIDE = 8;

/** @param {ArrayLike<number>} soup @param {number} index */
export function vertexOf(soup, index) {
  return Array.from({ length: STRIDE }, (_, k) => soup[index * STRIDE + k]);
}

/**
 * Where a vertex is drawn.
 * @param {number[]} vertex @param {number} magnification
 */
export function displaced(vertex, magnification) {
  return [0, 1, 2].map((axis) => vertex[axis] + magnification * vertex[DISPLACEMENT + axis]);
}

/**
 * Negative for what a cut keeps.
 * @param {Cut | null} cut @param {ArrayLike<number>} numbers
 */
export function beyond(cut, numbers, start = 0) {
  return cut ? cut.sign * (numbers[start + cut.axis] - cut.at) : -1;
}

/** Collects what a cut leaves of the simplices of one cell after another. */
class Collector {
  /** @param {Cut | null} cut */
  constructor(cut) {
    this.cut = cut;
    this.numbers = new Float64Array(1024 * STRIDE);
    this.length = 0;
    /** The vertices at the points of the present cell's lattice. */
    this.lattice = new Float64Array(0);
  }

  /** @param {number} point */
  distance(point) {
    return beyond(this.cut, this.lattice, point * STRIDE);
  }

  /**
   * Adds the vertex at which the cut crosses the line between two points, or the point if both are one.
   * @param {number} from @param {number} to
   */
  add(from, to) {
    if (this.length === this.numbers.length) {
      const full = this.numbers;
      (this.numbers = new Float64Array(2 * full.length)).set(full);
    }
    const { lattice, numbers } = this;
    const part = from === to ? 0 : this.distance(from) / (this.distance(from) - this.distance(to));
    for (let k = 0; k < STRIDE; ++k) {
      const first = lattice[from * STRIDE + k];
      numbers[this.length++] = first + part * (lattice[to * STRIDE + k] - first);
    }
  }

  /**
   * Adds a line, or a convex polygon as triangles.
   * @param {number[][]} corners pairs of points, as `add` takes them
   */
  addFigure(corners) {
    const order = [[], [], [0, 1], [0, 1, 2], [0, 1, 2, 0, 2, 3]][corners.length];
    for (const k of order) this.add(corners[k][0], corners[k][1]);
  }

  /**
   * Lines and triangles are clipped, and a tetrahedron gives its section.
   * @param {number[]} simplex
   */
  addSimplex(simplex) {
    let keptCount = 0;
    for (const point of simplex) keptCount += this.distance(point) < 0 ? 1 : 0;
    if (keptCount === simplex.length && simplex.length < 4) simplex.forEach((point) => this.add(point, point));
    if (keptCount === simplex.length || keptCount === 0) return;

    const [a, b, c] = simplex.filter((point) => this.distance(point) < 0);
    const [p, q, r] = simplex.filter((point) => this.distance(point) >= 0);
    if (simplex.length === 2) this.addFigure([[a, a], [a, p]]);
    else if (simplex.length === 3) this.addFigure(keptCount === 1 ? [[a, a], [a, p], [a, q]] : [[a, a], [b, b], [b, p], [a, p]]);
    else if (keptCount === 2) this.addFigure([[a, p], [a, q], [b, q], [b, p]]);
    else this.addFigure(keptCount === 1 ? [[a, p], [a, q], [a, r]] : [[a, p], [b, p], [c, p]]);
  }
}

/**
 * The lines round a form of triangles, which are those that only one of them has.
 * @param {Form} form
 */
export function borderOf(form) {
  /** @type {Map<string, number[]>} */
  const lone = new Map();
  for (const [a, b, c] of form.simplices) {
    for (const line of [[a, b], [b, c], [c, a]]) {
      const key = String(line.sort());
      if (!lone.delete(key)) lone.set(key, line);
    }
  }
  return [...lone.values()];
}

/**
 * @param {import("./model.js").Model} model
 * @param {Block[]} blocks
 * @param {Float64Array[]} channels
 * @param {Cut | null} cut
 * @param {(form: Form) => number[][]} simplicesOf
 */
export function soupOf(model, blocks, channels, cut, simplicesOf = (form) => form.simplices) {
  const collector = new Collector(cut);
  for (const block of blocks) {
    const form = model.data.forms[block.form];
    const simplices = simplicesOf(form);
    const isVolume = simplices[0].length === 4;
    const nodeCount = form.weights[0].length;
    const nodes = new Uint32Array(model.bytes(block.nodes));
    const terms = form.weights.flatMap((row, point) => row.map((weight, node) => ({ start: point * STRIDE, node, weight })))
      .filter((term) => term.weight !== 0);
    const lattice = (collector.lattice = new Float64Array(form.weights.length * STRIDE));

    new Uint16Array(model.bytes(block.groups)).forEach((group, cell) => {
      let keptCount = 0;
      for (let k = 0; k < nodeCount; ++k) {
        if (!cut || cut.sign * (channels[cut.axis][nodes[cell * nodeCount + k]] - cut.at) < 0) ++keptCount;
      }
      if (keptCount === 0 || (isVolume && keptCount === nodeCount)) return;
      lattice.fill(0);
      for (const { start, node, weight } of terms) {
        const point = nodes[cell * nodeCount + node];
        for (let k = 0; k < GROUP; ++k) lattice[start + k] += weight * channels[k][point];
        lattice[start + GROUP] = group;
      }
      for (const simplex of simplices) collector.addSimplex(simplex);
    });
  }
  return collector.numbers.subarray(0, collector.length);
}

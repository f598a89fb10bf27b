import { svg } from "./dom.js";
import { RULERS } from "./viewpoint.js";

const LETTER = { width: 6.6, height: 14 };
const LONGEST = 40;
/** The lines above and below its place that a label tries in turn. */
const SHIFTS = [0, -1, 1, -2, 2];

/** Names in the view, of which none covers another. The key under the view has them all. */
export class Labels {
  /** @param {import("./viewpoint.js").Viewpoint} viewpoint */
  constructor(viewpoint) {
    this.viewpoint = viewpoint;
    this.group = svg("g", { class: "labels" });
    /** @type {{x: number, y: number, half: number}[]} */
    this.placed = [];
  }

  /** @param {string} whole @param {number[]} pixel of its middle @param {string} kind its class */
  add(whole, pixel, kind) {
    const { width, isPlane } = this.viewpoint;
    const text = whole.length > LONGEST ? `${whole.slice(0, LONGEST - 1)}…` : whole;
    const half = text.length * LETTER.width / 2;
    const x = Math.min(Math.max(pixel[0], (isPlane ? RULERS.left : 0) + half + 2), width - half - 2);
    const isFree = (/** @type {number} */ y) => y > LETTER.height / 2 && this.viewpoint.shows([x, y + LETTER.height / 2]) &&
      this.placed.every((other) => Math.abs(other.x - x) > other.half + half || Math.abs(other.y - y) >= LETTER.height - 1);
    const y = SHIFTS.map((lines) => pixel[1] + lines * LETTER.height).find(isFree);
    if (y === undefined) return;
    this.placed.push({ x, y, half });
    this.group.append(svg("text", { x, y, class: kind }, [text]));
  }
}

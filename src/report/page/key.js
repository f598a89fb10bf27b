import { html, svg } from "./dom.js";
import { css, PLAIN } from "./scale.js";
import { LINES, SYMBOLS } from "./symbols.js";

/** @param {Record<string, string | number>} path @param {string} text */
function item(path, text) {
  return html("li", {}, [svg("svg", { viewBox: "0 0 24 22" }, [svg("path", path)]), text]);
}

/** @param {Marking} marking */
function markingItem({ symbol, label }) {
  if (LINES.includes(symbol)) return item({ class: symbol, d: "M1 11H23" }, label);
  const isArrow = SYMBOLS[symbol] === SYMBOLS.force;
  const y = isArrow ? 20 : ["fixed", "roller"].includes(symbol) ? 5 : 11;
  const stamp = { pixel: [12, y], along: [0, 0.6], outwards: [0, isArrow ? -1 : 1], towardsEye: 1 };
  return item({ class: symbol, d: SYMBOLS[symbol](stamp) }, label);
}

/**
 * What each symbol and structure of a frame is.
 * @param {import("./model.js").Model} model @param {Frame} frame
 */
export function keyOf(model, frame) {
  const structures = frame.parts.slice(1).map((part) => item({ d: "M1 11H23", stroke: css(PLAIN[part.kind]), "stroke-width": 3 },
    `${part.kind}: ${model.groupsOf(part).map((group) => part.names[group]).join(", ")}`));
  return [...model.markingsOf(frame).map(markingItem), ...structures];
}

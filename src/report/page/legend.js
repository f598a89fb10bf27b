import { html } from "./dom.js";
import { numberText, textWithin } from "./numbers.js";
import { css, layerColour } from "./scale.js";

const PIXELS_OF_LETTER = 7.5;

/** @param {string} title @param {Field} field @param {Scale} scale @param {number} width of the bar, in pixels */
export function fieldLegend(title, field, scale, width) {
  if (!field.packed && scale.low === scale.high) return [html("b", {}, [title]), ` is ${numberText(field.least)} everywhere`];
  const bands = scale.colours.length;
  const step = (scale.high - scale.low) / bands;
  const texts = Array.from({ length: bands + 1 }, (_, k) => numberText(scale.low + k * step, step / 100));
  const room = PIXELS_OF_LETTER * (2 + Math.max(...texts.map((text) => text.length)));
  const every = Math.ceil(room / (width / bands));
  const zero = Math.max(texts.indexOf("0"), 0);
  const labels = texts.map((text, k) => html("span", { style: `left:${100 * k / bands}%` }, [text]))
    .filter((_, k) => (k - zero) % every === 0);
  const isExceeded = field.greatest > scale.high + step / 10 || field.least < scale.low - step / 10;
  const range = `from ${[field.least, field.greatest].map((end) => textWithin(end, field.greatest - field.least)).join(" to ")}`;
  return [
    html("div", {}, [html("b", {}, [title]), ` ${range}${isExceeded ? "; values off the scale take its last colour" : ""}`]),
    html("div", { class: "bar" }, [...scale.colours.map((colour) => html("i", { style: `background:${css(colour)}` })), ...labels]),
  ];
}

/** @param {import("./model.js").Model} model @param {Part} solid */
export function layerLegend(model, solid) {
  const items = model.groupsOf(solid).map((material) =>
    html("li", {}, [html("i", { style: `background:${css(layerColour(material))}` }), model.nameOf(solid, material)]));
  return [html("ul", { class: "key" }, items)];
}

import { byId, control, html } from "./dom.js";
import { fieldChoices, fittingMagnification, tellingField } from "./fields.js";

/** A mesh of more cells than this is a blot at first sight, and so starts without its edges. */
const MOST_CELLS_WITH_EDGES = 6000;
/** A cut lies this part of the model's size inside its place, so that it never runs along faces. */
const NUDGE_OF_CUT = 1e-5;

/** The menus and boxes round the view. */
export class Controls {
  /** @param {import("./model.js").Model} model */
  constructor(model) {
    this.model = model;
    const { frames, dimension } = model.data;
    const last = frames[frames.length - 1];
    this.choices = fieldChoices(frames);
    const isSolved = this.choices.length > 0;

    byId("stage").append(...frames.map((frame, k) => html("option", { value: k }, [frame.label])));
    control("stage").value = String(isSolved ? frames.length - 1 : 0);
    for (const group of new Set(this.choices.map((choice) => choice.group))) {
      const own = this.choices.filter((choice) => choice.group === group);
      byId("field").append(html("optgroup", { label: group }, own.map(({ key, name }) => html("option", { value: key }, [name]))));
    }
    control("field").value = tellingField(last);
    control("edges").checked = model.meshOf(last.parts[0]).cell_count <= MOST_CELLS_WITH_EDGES;

    const structures = frames.some((frame) => frame.parts.length > 1);
    const needs = { solved: isSolved, solid: dimension === 3, structures, stages: frames.length > 1 };
    for (const [need, isMet] of Object.entries(needs))
      document.querySelectorAll(`[data-needs="${need}"]`).forEach((element) => element.toggleAttribute("hidden", !isMet));
    this.followStage();
  }

  frame() {
    return this.model.data.frames[Number(control("stage").value)];
  }

  choice() {
    return this.choices.find(({ key }) => key === control("field").value) || null;
  }

  /** @param {number} stages forwards, or backwards if negative */
  step(stages) {
    control("stage").value = String(Number(control("stage").value) + stages);
    this.followStage();
  }

  followStage() {
    const frame = this.frame();
    const { frames } = this.model.data;
    control("magnification").placeholder = String(fittingMagnification(frame, this.model.size));
    control("earlier").disabled = frame === frames[0];
    control("later").disabled = frame === frames[frames.length - 1];
    control("edges").disabled = this.model.meshOf(frame.parts[0]).detail === "merged";
  }

  /** Limits are for one field, and a buried structure shows its colours only through the soil. */
  followField() {
    control("low").value = control("high").value = "";
    const choice = this.choice();
    control("transparent").checked = this.model.data.dimension === 3 && choice !== null && choice.kind !== "solid";
  }

  /**
   * It takes away the side that is nearer the eye.
   * @param {Triple} toEye @returns {Cut | null}
   */
  cut(toEye) {
    const axis = ["x", "y", "z"].indexOf(control("section").value);
    control("position").disabled = axis < 0;
    if (axis < 0) return null;
    const { least, greatest, size } = this.model;
    const sign = toEye[axis] >= 0 ? 1 : -1;
    const nudge = NUDGE_OF_CUT * size;
    const at = least[axis] + control("position").valueAsNumber * (greatest[axis] - least[axis]) - sign * nudge;
    return { axis, sign, at: Math.min(Math.max(at, least[axis] + nudge), greatest[axis] - nudge) };
  }

  /** @param {Triple} toEye @returns {Settings} */
  settings(toEye) {
    const magnification = control("magnification");
    return {
      frame: this.frame(),
      choice: this.choice(),
      cut: this.cut(toEye),
      magnification: control("deformed").checked ? Number(magnification.value || magnification.placeholder) : 0,
      showsEdges: control("edges").checked,
      showsStructures: control("structures").checked,
      isTransparent: control("transparent").checked,
    };
  }
}

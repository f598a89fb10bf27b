import { captionOf, caveatOf, readingOf } from "./captions.js";
import { Controls } from "./controls.js";
import { byId, control } from "./dom.js";
import { boxOfInterest, figuresOf } from "./figures.js";
import { keyOf } from "./key.js";
import { fieldLegend, layerLegend } from "./legend.js";
import { pickLine } from "./lines.js";
import { textWithin } from "./numbers.js";
import { drawOverlay, layerPlaces } from "./overlay.js";
import { scaleBetween, scaleFor } from "./scale.js";
import { Surfaces } from "./surfaces.js";
import { Viewpoint } from "./viewpoint.js";

const ZOOM_OF_BUTTON = 1.6;
const BANDS_BETWEEN_LIMITS = 10;
const GAP_OF_READING = 14;

/**
 * Makes a function that works at most once for each frame of the screen.
 * @param {() => void} work
 */
function throttled(work) {
  let isDue = false;
  return () => {
    if (!isDue) requestAnimationFrame(() => { isDue = false; work(); });
    isDue = true;
  };
}

/** The view of the model, which follows its controls and the pointer. */
export class Viewer {
  /** @param {import("./model.js").Model} model */
  constructor(model) {
    this.model = model;
    /** @type {number[] | null} Where the mouse rests, or a finger was last lifted. */
    this.pointer = null;
    this.controls = new Controls(model);
    this.viewpoint = new Viewpoint(model, byId("frame"), throttled(() => this.followViewpoint()));
    this.surfaces = new Surfaces(this.viewpoint, byId("surfaces"));
    this.viewpoint.fit();
    this.shown = this.build();
    this.draw();
    this.listen();
  }

  listen() {
    const { controls, viewpoint } = this;
    /** @param {string} id @param {string} type @param {() => void} action */
    const on = (id, type, action = () => {}) => byId(id).addEventListener(type, () => { action(); this.update(); });
    on("stage", "change", () => controls.followStage());
    on("earlier", "click", () => controls.step(-1));
    on("later", "click", () => controls.step(1));
    on("field", "change", () => controls.followField());
    on("magnification", "change", () => { control("deformed").checked = true; });
    for (const id of ["deformed", "edges", "structures", "transparent", "markings", "section", "low", "high"]) on(id, "change");
    byId("position").addEventListener("input", throttled(() => this.update()));
    byId("closer").addEventListener("click", () => viewpoint.zoom(ZOOM_OF_BUTTON));
    byId("farther").addEventListener("click", () => viewpoint.zoom(1 / ZOOM_OF_BUTTON));
    byId("focus").addEventListener("click", () => this.focus());
    byId("fit").addEventListener("click", () => viewpoint.fit());
    // A phone's window changes its height as the page scrolls, which must not undo a zoom.
    window.addEventListener("resize", () => {
      if (byId("frame").clientWidth === viewpoint.width || matchMedia("print").matches) return;
      viewpoint.fit();
      this.update();
    });

    const frame = byId("frame");
    const follow = (/** @type {PointerEvent} */ event) => this.read(event.buttons === 0 ? viewpoint.pixelOf(event) : null);
    frame.addEventListener("pointermove", follow);
    frame.addEventListener("pointerup", follow);
    frame.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.read(null));
  }

  update() {
    this.shown = this.build();
    this.draw();
  }

  focus() {
    const figure = this.shown.figures.find(({ field }) => field);
    this.viewpoint.fillWith((figure && boxOfInterest(this.model, figure, this.shown.scale)) || this.model.reach);
  }

  followViewpoint() {
    const { cut } = this.shown.settings;
    if (cut && cut.sign * this.viewpoint.toEye[cut.axis] < 0) this.shown = this.build();
    this.draw();
  }

  /**
   * The user's limits, where those make a range.
   * @param {Figure | undefined} figure that has the field
   */
  scaleOf(figure) {
    if (!figure || !figure.field) return scaleBetween(0, 0, 1);
    const automatic = scaleFor(this.model, figure.part, figure.field);
    const [low, high] = /** @type {const} */ (["low", "high"]).map((end) => {
      control(end).placeholder = textWithin(automatic[end], automatic.high - automatic.low);
      return control(end).value === "" ? automatic[end] : control(end).valueAsNumber;
    });
    return low < high && (low !== automatic.low || high !== automatic.high) ? scaleBetween(low, high, BANDS_BETWEEN_LIMITS) : automatic;
  }

  /** Makes all that depends on the controls. */
  build() {
    const { model } = this;
    const settings = this.controls.settings(this.viewpoint.toEye);
    const { frame, choice } = settings;
    const figures = figuresOf(model, settings);
    const coloured = figures.find((figure) => figure.field);
    const scale = this.scaleOf(coloured);
    this.surfaces.show(figures, settings, scale);

    const legend = byId("legend");
    const title = !choice ? "" : choice.kind === "solid" ? choice.name : `${choice.name} of the ${choice.kind}`;
    if (coloured && coloured.field) legend.replaceChildren(...fieldLegend(title, coloured.field, scale, legend.clientWidth));
    else legend.replaceChildren(...(choice ? [`This stage has no ${title}.`] : layerLegend(model, frame.parts[0])));
    byId("limits").hidden = !coloured;
    byId("key").replaceChildren(...keyOf(model, frame));
    byId("caption").textContent = captionOf(model, settings);
    byId("caveat").textContent = caveatOf(model, frame, figures, this.surfaces.hasWebGl);
    return { settings, figures, scale, layers: this.viewpoint.isPlane ? layerPlaces(figures[0]) : [] };
  }

  draw() {
    this.surfaces.render();
    drawOverlay(this.viewpoint, this.shown, control("markings").checked ? this.surfaces.hiding(this.shown.settings) : null);
    this.read(this.pointer);
  }

  /**
   * A line that has the field comes before any face, and one that lacks it only where no face has the field.
   * @param {number[]} pixel
   */
  pick(pixel) {
    const { figures, settings } = this.shown;
    const hits = [...figures.map((figure) => pickLine(figure, this.viewpoint, settings.magnification, pixel)), this.surfaces.pick(pixel)];
    return hits.find((hit) => hit && hit.figure.field) || hits.find((hit) => hit);
  }

  /**
   * Shows what lies at a pixel, on the side of it that has more room.
   * @param {number[] | null} pixel
   */
  read(pixel) {
    const { width, height, pixelsPerLength } = this.viewpoint;
    this.pointer = pixel;
    const reading = byId("reading");
    const hit = pixel && this.viewpoint.shows(pixel) && this.pick(pixel);
    reading.hidden = !hit;
    reading.textContent = hit ? readingOf(this.model, hit, 1 / pixelsPerLength) : "";
    if (!hit || !pixel) return;
    const [x, y] = pixel;
    reading.style.left = `${Math.max(x < width / 2 ? x + GAP_OF_READING : x - GAP_OF_READING - reading.offsetWidth, 0)}px`;
    reading.style.top = `${y < height / 4 ? y + GAP_OF_READING : y - GAP_OF_READING - reading.offsetHeight}px`;
  }
}

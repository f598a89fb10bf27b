import { MOUSE, OrthographicCamera, TOUCH, Vector3 } from "three/build/three.module.js";
import { OrbitControls } from "three/examples/jsm/controls/OrbitControls.js";
import { between, dot, plus } from "./numbers.js";

/** Any model has this size in the scene, since the controls ignore moves below a fixed length. */
const SCENE_SIZE = 1000;
const EYE_DISTANCE = 5 * SCENE_SIZE;
const ZOOM_LIMITS = [0.1, 5000];
/** In pixels: for the axes, and for the symbols that stand round a model. */
export const RULERS = { left: 46, bottom: 34 };
const SYMBOL_ROOM = 36;
const LEAST_HEIGHT = 240;
const PART_OF_WINDOW = 0.68;

/** The camera and the gestures that move it. It is orthographic, so that all is to scale. */
export class Viewpoint {
  /** @param {import("./model.js").Model} model @param {HTMLElement} frame @param {() => void} onChange */
  constructor(model, frame, onChange) {
    this.model = model;
    this.frame = frame;
    this.isPlane = model.data.dimension === 2;
    this.sceneScale = SCENE_SIZE / model.size;
    this.margins = [RULERS.left + (this.isPlane ? 1.3 : 2) * SYMBOL_ROOM, RULERS.bottom + 2 * SYMBOL_ROOM];
    this.width = this.height = 1;
    this.right = this.upward = this.toEye = this.middle = [0, 0, 0];
    this.pixelsPerLength = 1;

    this.camera = new OrthographicCamera(-1, 1, 1, -1, 0, 2 * EYE_DISTANCE);
    this.camera.up.set(0, 0, 0).setComponent(model.data.up, 1);
    this.controls = new OrbitControls(this.camera, frame);
    Object.assign(this.controls, { screenSpacePanning: true, zoomSpeed: 3, minZoom: ZOOM_LIMITS[0], maxZoom: ZOOM_LIMITS[1] });
    if (this.isPlane) {
      this.controls.enableRotate = false;
      this.controls.mouseButtons.LEFT = MOUSE.PAN;
      this.controls.touches.ONE = TOUCH.PAN;
    }
    this.controls.addEventListener("change", () => {
      this.follow();
      onChange();
    });
    this.keepPointerStillInZoom();
    // A plane model that is all in sight has nowhere to move, so one finger scrolls the page there.
    const leaveToPage = (/** @type {TouchEvent} */ event) => {
      if (this.isPlane && this.camera.zoom < 1.01 && event.touches.length === 1) event.stopPropagation();
    };
    for (const type of /** @type {const} */ (["touchstart", "touchmove"])) window.addEventListener(type, leaveToPage, { capture: true });
  }

  /** The controls zoom about the middle, so the view is then moved back under the pointer. */
  keepPointerStillInZoom() {
    let before = this.middle;
    const underPointer = (/** @type {WheelEvent} */ event) => this.unproject(this.pixelOf(event));
    window.addEventListener("wheel", (event) => { before = underPointer(event); }, { capture: true, passive: true });
    this.frame.addEventListener("wheel", (event) => this.move(plus(before, underPointer(event), -1)), { passive: false });
  }

  follow() {
    this.camera.updateMatrixWorld();
    [this.right, this.upward, this.toEye] = [0, 4, 8].map((start) => this.camera.matrixWorld.elements.slice(start, start + 3));
    this.middle = plus([0, 0, 0], this.controls.target.toArray(), 1 / this.sceneScale);
    this.pixelsPerLength = this.sceneScale * this.camera.zoom * this.width / (2 * this.camera.right);
  }

  /** @param {Triple} offset */
  move(offset) {
    const shift = new Vector3(...plus([0, 0, 0], offset, this.sceneScale));
    this.camera.position.add(shift);
    this.controls.target.add(shift);
    this.refresh();
  }

  /** @param {number} factor */
  zoom(factor) {
    this.camera.zoom = Math.min(Math.max(this.camera.zoom * factor, ZOOM_LIMITS[0]), ZOOM_LIMITS[1]);
    this.refresh();
  }

  refresh() {
    this.camera.updateProjectionMatrix();
    this.controls.update();
    this.controls.dispatchEvent({ type: "change" });
  }

  /** Shows the whole model, in 3D from above the corner at which its coordinates are least. It also gives the frame its height. */
  fit() {
    const { up } = this.model.data;
    const eye = this.isPlane ? [0, 0, 1] : [0, 1, 2].map((axis) => [0.9, -0.9, -1.4][(axis - up + 3) % 3]);
    this.camera.position.fromArray(eye).setLength(EYE_DISTANCE);
    this.controls.target.set(0, 0, 0);
    this.refresh();

    const [across, tall] = this.spanOf(this.model.reach);
    this.width = this.frame.clientWidth;
    const wanted = (this.width - this.margins[0]) * tall / across + this.margins[1];
    this.height = Math.round(Math.max(Math.min(wanted, PART_OF_WINDOW * window.innerHeight), LEAST_HEIGHT));
    this.frame.style.aspectRatio = `${this.width} / ${this.height}`;
    const [right, top] = [this.width, this.height].map((pixels) => pixels * this.pixelFor(this.model.reach) * this.sceneScale / 2);
    Object.assign(this.camera, { left: -right, right, top, bottom: -top });
    this.fillWith(this.model.reach);
  }

  /**
   * Its width and its height as it is seen.
   * @param {Box} box
   */
  spanOf({ least, greatest }) {
    return [this.right, this.upward].map((axis) => dot(plus(greatest, least, -1), axis.map(Math.abs)));
  }

  /**
   * The length of a pixel at which a box fills the frame.
   * @param {Box} box
   */
  pixelFor(box) {
    return Math.max(...this.spanOf(box).map((span, k) => span / Math.max([this.width, this.height][k] - this.margins[k], 1)));
  }

  /**
   * In 3D the view then turns about its middle.
   * @param {Box} box
   */
  fillWith(box) {
    this.zoom(this.pixelFor(this.model.reach) / this.pixelFor(box) / this.camera.zoom);
    const middle = between(box.least, box.greatest);
    const rulers = this.isPlane ? [RULERS.left, RULERS.bottom, 0] : [0, 0, 0];
    this.move(plus(plus(middle, this.middle, -1), rulers, -0.5 / this.pixelsPerLength));
  }

  /**
   * How a direction looks on the screen, whose y runs downwards.
   * @param {Triple} vector
   */
  flatten(vector) {
    return [dot(vector, this.right), -dot(vector, this.upward)];
  }

  /**
   * The pixel of a position.
   * @param {Triple} position
   */
  project(position) {
    return plus([this.width / 2, this.height / 2], this.flatten(plus(position, this.middle, -1)), this.pixelsPerLength);
  }

  /**
   * A position that has this pixel.
   * @param {number[]} pixel
   */
  unproject([x, y]) {
    const across = plus(this.middle, this.right, (x - this.width / 2) / this.pixelsPerLength);
    return plus(across, this.upward, (this.height / 2 - y) / this.pixelsPerLength);
  }

  /** @param {MouseEvent} event */
  pixelOf(event) {
    const box = this.frame.getBoundingClientRect();
    return [(event.clientX - box.left) * this.width / box.width, (event.clientY - box.top) * this.height / box.height];
  }

  /** @param {number[]} pixel */
  shows([x, y]) {
    return x >= (this.isPlane ? RULERS.left : 0) && x <= this.width && y >= 0 && y <= this.height - (this.isPlane ? RULERS.bottom : 0);
  }
}

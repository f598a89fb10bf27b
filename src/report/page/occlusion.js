import { DoubleSide, MeshDepthMaterial, RGBADepthPacking, WebGLRenderTarget } from "three/build/three.module.js";
import { dot, plus } from "./numbers.js";

/** A symbol this part of the model's size behind a face still counts as on it. */
const THICKNESS_OF_FACE = 0.002;
/** So many pixels round a symbol are looked at, since a face that is seen edgeways falls steeply from one to the next. */
const NEIGHBOURHOOD = [[0, 0], [-2, -2], [2, -2], [-2, 2], [2, 2]];

/** Tells which symbols the faces of a 3D model hide, from a picture of their depths. */
export class Occlusion {
  /** @param {import("./viewpoint.js").Viewpoint} viewpoint @param {any} renderer one of WebGL */
  constructor(viewpoint, renderer) {
    this.viewpoint = viewpoint;
    this.renderer = renderer;
    this.target = new WebGLRenderTarget(1, 1);
    this.material = new MeshDepthMaterial({ depthPacking: RGBADepthPacking, side: DoubleSide });
  }

  /** @param {any} scene @returns {(position: Triple) => boolean} */
  testFor(scene) {
    const { renderer, target, viewpoint } = this;
    const { width, height, camera, sceneScale, toEye } = viewpoint;
    target.setSize(width, height);
    scene.overrideMaterial = this.material;
    renderer.setRenderTarget(target);
    renderer.render(scene, camera);
    const bytes = new Uint8Array(4 * width * height);
    renderer.readRenderTargetPixels(target, 0, 0, width, height, bytes);
    renderer.setRenderTarget(null);
    scene.overrideMaterial = null;

    // The leading byte of a depth is its opacity, and the background has none.
    const depthAt = (/** @type {number[]} */ [x, y]) => {
      const start = 4 * (Math.floor(height - y) * width + Math.floor(x));
      return camera.far * (bytes[start + 3] + bytes[start + 2] / 256 + bytes[start + 1] / 65536) / 256 || Infinity;
    };
    return (position) => {
      const distance = dot(plus(camera.position.toArray(), position, -sceneScale), toEye);
      const depth = distance - THICKNESS_OF_FACE * viewpoint.model.size * sceneScale;
      return NEIGHBOURHOOD.every((offset) => depthAt(plus(viewpoint.project(position), offset)) < depth);
    };
  }
}

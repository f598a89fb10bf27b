import {
  BufferAttribute, BufferGeometry, DataTexture, DirectionalLight, AmbientLight, DoubleSide, LineBasicMaterial, LineSegments, Mesh,
  MeshBasicMaterial, MeshLambertMaterial, Raycaster, RGBAFormat, Scene, Triangle, Vector3, VertexColors, WebGLRenderer,
} from "three/build/three.module.js";
import { SVGRenderer } from "three/examples/jsm/renderers/SVGRenderer.js";
import { plus } from "./numbers.js";
import { Occlusion } from "./occlusion.js";
import { colourOf, layerColour, partOf, PLAIN } from "./scale.js";
import { DISPLACEMENT, GROUP, STRIDE, VALUE, vertexOf } from "./soup.js";

const SEE_THROUGH_OPACITY = 0.16;
/**
 * Faces that coincide are drawn in this order of depth, behind all lines.
 * @type {Record<PartKind, number>}
 */
const DEPTH_OFFSETS = { solid: 3, interfaces: 2, plates: 1, bars: 1 };
/** In the scene's units, for each of those. */
const PICKING_DEPTH = 1e-3;
/** Without WebGL whole triangles are sorted by depth, so what lies on them is moved so far towards the eye. */
const LIFT_WITHOUT_DEPTH = 15;
/** At least so many pixels for each of the screen's keep a print sharp. */
const LEAST_PIXEL_RATIO = 1.5;

/** Null where the browser has no WebGL, as on many remote desktops. */
function makeWebGlRenderer() {
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("webgl", { alpha: true, antialias: true, preserveDrawingBuffer: true });
  if (!context) return null;
  const renderer = new WebGLRenderer({ canvas, context, alpha: true });
  renderer.setPixelRatio(Math.max(window.devicePixelRatio, LEAST_PIXEL_RATIO));
  return renderer;
}

/** The faces of a model and the lines on them, as three.js draws them. */
export class Surfaces {
  /** @param {import("./viewpoint.js").Viewpoint} viewpoint @param {HTMLElement} holder */
  constructor(viewpoint, holder) {
    this.viewpoint = viewpoint;
    const accelerated = makeWebGlRenderer();
    this.hasWebGl = accelerated !== null;
    this.renderer = accelerated || new SVGRenderer();
    holder.append(this.renderer.domElement);
    this.occlusion = accelerated && !viewpoint.isPlane ? new Occlusion(viewpoint, accelerated) : null;
    this.scene = new Scene();
    this.lamp = new DirectionalLight(0xffffff, 0.22);
    this.scene.add(new AmbientLight(0xffffff, 0.82), this.lamp);
    /** @type {any[]} */
    this.objects = [];
    this.size = "";
  }

  /** @param {Figure[]} figures @param {Settings} settings @param {Scale} scale */
  show(figures, settings, scale) {
    for (const object of this.objects.splice(0)) {
      this.scene.remove(object);
      for (const resource of [object.geometry, object.material, object.material.map]) if (resource) resource.dispose();
    }
    const { magnification } = settings;
    for (const figure of figures) {
      this.addFaces(figure, settings, scale);
      this.addLines(figure.edges, magnification, { color: 0x000000, transparent: true, opacity: 0.16 });
      this.addLines(figure.outline, magnification, { color: 0x303030 });
      if (magnification !== 0) this.addLines(figure.outline, 0, { color: 0xa8a8a8 });
    }
  }

  /** @param {Float64Array} soup @param {number} magnification */
  geometryOf(soup, magnification) {
    const positions = new Float32Array(soup.length / STRIDE * 3);
    for (let start = 0, next = 0; start < soup.length; start += STRIDE) {
      for (let k = start; k < start + 3; ++k)
        positions[next++] = this.viewpoint.sceneScale * (soup[k] + magnification * soup[k + DISPLACEMENT]);
    }
    return new BufferGeometry().setAttribute("position", new BufferAttribute(positions, 3));
  }

  /** @param {any} object */
  add(object) {
    this.objects.push(object);
    this.scene.add(object);
  }

  /** @param {Float64Array} soup @param {number} magnification @param {object} style */
  addLines(soup, magnification, style) {
    if (soup.length > 0) this.add(new LineSegments(this.geometryOf(soup, magnification), new LineBasicMaterial(style)));
  }

  /** @param {Figure} figure @param {Settings} settings @param {Scale} scale */
  addFaces(figure, settings, scale) {
    const { triangles, part } = figure;
    if (triangles.length === 0) return;
    const geometry = this.geometryOf(triangles, settings.magnification);
    const isClear = settings.isTransparent && part.kind === "solid";
    const style = {
      side: DoubleSide, transparent: isClear, opacity: isClear ? SEE_THROUGH_OPACITY : 1, depthWrite: !isClear,
      polygonOffset: true, polygonOffsetFactor: DEPTH_OFFSETS[part.kind], polygonOffsetUnits: DEPTH_OFFSETS[part.kind],
      ...(figure.field && this.hasWebGl ? paintBands(geometry, triangles, scale) : paintTriangles(geometry, figure, settings, scale)),
    };
    const { isPlane } = this.viewpoint;
    if (!isPlane) geometry.computeVertexNormals();
    if (!isPlane && !this.hasWebGl) shadeColours(geometry);
    const material = isPlane || !this.hasWebGl ? new MeshBasicMaterial(style) : new MeshLambertMaterial(style);
    this.add(Object.assign(new Mesh(geometry, material), { userData: { figure, isClear } }));
  }

  render() {
    const { width, height, camera, toEye, upward, right } = this.viewpoint;
    if (this.size !== `${width} ${height}`) this.renderer.setSize(width, height, false);
    this.size = `${width} ${height}`;
    this.lamp.position.fromArray(plus(plus(toEye, upward, 0.6), right, 0.25));
    for (const object of this.hasWebGl ? [] : this.objects) {
      const isOnSolid = !object.isMesh || object.userData.figure.part.kind !== "solid";
      object.position.fromArray(plus([0, 0, 0], toEye, isOnSolid ? LIFT_WITHOUT_DEPTH : 0));
    }
    this.renderer.render(this.scene, camera);
    if (!this.hasWebGl) this.renderer.domElement.style.backgroundColor = "transparent";
  }

  /**
   * Whether the faces hide a symbol. They hide none if they are seen through, or have moved away from the symbols.
   * @param {Settings} settings @returns {(position: Triple) => boolean}
   */
  hiding({ isTransparent, magnification }) {
    return this.occlusion && !isTransparent && magnification === 0 ? this.occlusion.testFor(this.scene) : () => false;
  }

  /**
   * The nearest face at a pixel. One that is seen through counts only if there is no other.
   * @param {number[]} pixel @returns {Hit | null}
   */
  pick([x, y]) {
    const { width, height, camera } = this.viewpoint;
    const caster = new Raycaster();
    caster.setFromCamera({ x: 2 * x / width - 1, y: 1 - 2 * y / height }, camera);
    // A plate lies on the solid's faces, and is drawn in front of them.
    const depth = (/** @type {any} */ hit) => hit.distance + hit.object.material.polygonOffsetUnits * PICKING_DEPTH;
    /** @type {any[]} */
    const hits = caster.intersectObjects(this.objects.filter((object) => object.isMesh));
    hits.sort((a, b) => a.object.userData.isClear - b.object.userData.isClear || depth(a) - depth(b));
    if (hits.length === 0) return null;

    const { object, face, point } = hits[0];
    const { figure } = object.userData;
    const indices = [face.a, face.b, face.c];
    const corners = indices.map((index) => new Vector3().fromBufferAttribute(object.geometry.attributes.position, index));
    const triangle = new Triangle(...corners);
    const shares = triangle.getBarycoord(point, new Vector3()).toArray();
    const vertex = indices.reduce((sum, index, k) => plus(sum, vertexOf(figure.triangles, index), shares[k]), Array(STRIDE).fill(0));
    return { figure, vertex };
  }
}

/**
 * The value picks its colour at each pixel, which draws true contours.
 * @param {any} geometry @param {Float64Array} soup @param {Scale} scale
 */
function paintBands(geometry, soup, scale) {
  const places = new Float32Array(soup.length / STRIDE * 2);
  for (let k = 0; k < soup.length / STRIDE; ++k) places[2 * k] = partOf(scale, soup[k * STRIDE + VALUE]);
  geometry.setAttribute("uv", new BufferAttribute(places, 2));
  const texels = Uint8Array.from(scale.colours.flatMap((colour) => [...colour, 255]));
  return { map: new DataTexture(texels, scale.colours.length, 1, RGBAFormat) };
}

/**
 * With one colour for each.
 * @param {any} geometry @param {Figure} figure @param {Settings} settings @param {Scale} scale
 */
function paintTriangles(geometry, { triangles, field, part }, settings, scale) {
  const colours = new Float32Array(triangles.length / STRIDE * 3);
  for (let start = 0, next = 0; start < triangles.length; start += 3 * STRIDE) {
    const mean = (triangles[start + VALUE] + triangles[start + STRIDE + VALUE] + triangles[start + 2 * STRIDE + VALUE]) / 3;
    const showsLayers = !settings.choice && part.kind === "solid";
    const colour = field ? colourOf(scale, mean) : showsLayers ? layerColour(triangles[start + GROUP]) : PLAIN[part.kind];
    for (let k = 0; k < 9; ++k) colours[next++] = colour[k % 3] / 255;
  }
  geometry.setAttribute("color", new BufferAttribute(colours, 3));
  return { vertexColors: VertexColors };
}

/**
 * The lights of SVGRenderer add to a face's colour, and so would falsify it.
 * @param {any} geometry
 */
function shadeColours({ attributes: { color, normal } }) {
  for (let k = 0; k < color.count; ++k) {
    const light = 0.78 + 0.22 * Math.abs(0.2 * normal.getX(k) + 0.55 * normal.getY(k) + 0.81 * normal.getZ(k));
    color.setXYZ(k, light * color.getX(k), light * color.getY(k), light * color.getZ(k));
  }
}

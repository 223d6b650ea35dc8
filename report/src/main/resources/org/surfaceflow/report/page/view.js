// Draws a surface with three, and lets the reader orbit it.
import * as THREE from "three";
import { OrbitControls } from "./OrbitControls.js";
import { rampCanvas } from "./colours.js";
import { boundsOf } from "./surface.js";

const FIELD_OF_VIEW = 24;
/** How much of the view a surface may take; captions lie above and below. */
const FILL = { x: 0.94, y: 0.8 };
const CREASE = Math.cos((28 * Math.PI) / 180);

export class SurfaceView {
  #bounds;
  #renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true, preserveDrawingBuffer: true });
  #scene = new THREE.Scene();
  #camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW, 1, 0.005, 100);
  #controls;
  #skin = new THREE.Mesh(
    new THREE.BufferGeometry(),
    new THREE.MeshPhongMaterial({
      specular: 0x1c1c1c,
      shininess: 45,
      side: THREE.DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    }),
  );
  #wires = new THREE.Mesh(
    this.#skin.geometry,
    new THREE.MeshBasicMaterial({ color: 0x101828, wireframe: true, transparent: true, opacity: 0.2 }),
  );
  #markers = new THREE.Group();
  #ramps = new Map();

  /** Throws if the browser has no WebGL. The camera starts where it sees all the surfaces to be shown. */
  constructor(container, surfaces) {
    this.#bounds = boundsOf(surfaces);
    const lamp = new THREE.DirectionalLight(0xffffff, 2.1);
    lamp.position.set(-2, 3, 3);
    this.#camera.add(lamp, lamp.target);
    this.#camera.up.set(0, 0, 1);
    this.#scene.add(this.#camera, this.#skin, this.#wires, this.#markers, new THREE.AmbientLight(0xffffff, 1.75));
    container.append(this.canvas);
    this.#controls = new OrbitControls(this.#camera, this.canvas);
    this.#controls.maxDistance = 50;
    this.#controls.addEventListener("change", () => this.#render());
    this.#resize(container);
    this.fit(surfaces);
    new ResizeObserver(() => this.#resize(container)).observe(container);
  }

  get canvas() {
    return this.#renderer.domElement;
  }

  /** Looks mostly along the thinnest side, which shows the most of a flat shape. */
  fit(surfaces) {
    const [x, y, z] = this.#bounds.sides;
    const from = z < 0.7 * Math.min(x, y) ? [0.3, -0.8, 1] : x < 0.7 * y ? [1, 0.55, 0.5] : [0.55, -1, 0.5];
    const { target } = this.#controls;
    target.set(...boundsOf(surfaces).centre.map((coordinate, axis) => this.#scaled(coordinate, axis)));
    this.#camera.position.set(...from).add(target);
    this.#camera.lookAt(target);
    this.#camera.position.set(...from).setLength(this.#distanceToSee(surfaces)).add(target);
    this.#controls.update();
  }

  #distanceToSee(surfaces) {
    const slope = Math.tan((FIELD_OF_VIEW * Math.PI) / 360) / this.#camera.zoom;
    const toCamera = this.#camera.quaternion.clone().invert();
    const point = new THREE.Vector3();
    let distance = 0;
    for (const { axes } of surfaces) {
      for (let v = 0; v < axes[0].length; v++) {
        point.set(this.#scaled(axes[0][v], 0), this.#scaled(axes[1][v], 1), this.#scaled(axes[2][v], 2));
        point.sub(this.#controls.target).applyQuaternion(toCamera);
        const reach = Math.max(Math.abs(point.x) / (FILL.x * this.#camera.aspect), Math.abs(point.y) / FILL.y);
        distance = Math.max(distance, point.z + reach / slope);
      }
    }
    return distance;
  }

  /** Draws the plane normal · x = offset under the surfaces. From behind, it can be seen through. */
  showWall({ normal, offset }) {
    const up = new THREE.Vector3(...normal);
    const { centre, sides, radius } = this.#bounds;
    const wall = new THREE.Mesh(new THREE.PlaneGeometry(), WALL_PAINT);
    wall.quaternion.setFromUnitVectors(new THREE.Vector3(0, 0, 1), up);
    const width = (...axis) => {
      const along = new THREE.Vector3(...axis).applyQuaternion(wall.quaternion).toArray();
      return sides.reduce((sum, side, k) => sum + Math.abs(along[k]) * side, 0) / radius + 2 * WALL_MARGIN;
    };
    wall.scale.set(width(1, 0, 0), width(0, 1, 0), 1);
    wall.position.copy(up).multiplyScalar((offset - up.dot(new THREE.Vector3(...centre))) / radius);
    wall.renderOrder = -1;
    this.#scene.add(wall);
  }

  /**
   * The colouring is {values, perTriangle, range, stops}, or {values, perTriangle, rgb} with an array for each channel, or
   * null for a plain surface. Markers are positions.
   */
  show(surface, { colouring = null, wireframe = false, markers = [] } = {}) {
    this.#skin.geometry.dispose();
    this.#skin.geometry = this.#wires.geometry = this.#geometry(surface, colouring);
    this.#skin.material.map = colouring?.stops ? this.#ramp(colouring.stops) : null;
    this.#skin.material.vertexColors = Boolean(colouring?.rgb);
    this.#skin.material.color.set(colouring ? 0xffffff : 0x8fb4dc);
    this.#skin.material.needsUpdate = true;
    this.#wires.visible = wireframe;
    this.#mark(markers);
    this.#render();
  }

  /** The scene has radius 1 about the origin, as single precision would lose a small surface far away. */
  #scaled(coordinate, axis) {
    return (coordinate - this.#bounds.centre[axis]) / this.#bounds.radius;
  }

  #geometry({ axes, corners }, colouring) {
    const positions = new Float32Array(3 * corners.length);
    for (let i = 0; i < positions.length; i++) {
      positions[i] = this.#scaled(axes[i % 3][corners[(i / 3) | 0]], i % 3);
    }
    const geometry = new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(positions, 3));
    geometry.computeVertexNormals();
    smoothNormals(geometry.attributes.normal.array, corners, axes[0].length);
    if (colouring?.rgb) geometry.setAttribute("color", new THREE.BufferAttribute(cornerColours(corners, colouring), 3));
    else if (colouring) geometry.setAttribute("uv", new THREE.BufferAttribute(rampCoordinates(corners, colouring), 2));
    return geometry;
  }

  #ramp(stops) {
    if (!this.#ramps.has(stops)) {
      const texture = new THREE.CanvasTexture(rampCanvas(stops));
      Object.assign(texture, { colorSpace: THREE.SRGBColorSpace, generateMipmaps: false, minFilter: THREE.LinearFilter });
      this.#ramps.set(stops, texture);
    }
    return this.#ramps.get(stops);
  }

  #mark(positions) {
    this.#markers.clear();
    for (const position of positions) {
      const marker = new THREE.Mesh(MARKER_SHAPE, MARKER_PAINT);
      marker.position.set(...position.map((coordinate, axis) => this.#scaled(coordinate, axis)));
      this.#markers.add(marker);
    }
  }

  #resize({ clientWidth: width, clientHeight: height }) {
    // A hidden container has no size, and would leave the camera without an aspect.
    if (!width || !height) return;
    // At least twice the pixels, so that a saved picture is sharp on a slide.
    this.#renderer.setPixelRatio(Math.max(2, devicePixelRatio));
    this.#renderer.setSize(width, height, false);
    this.#camera.aspect = width / height;
    this.#camera.zoom = Math.min(1, this.#camera.aspect);
    this.#camera.updateProjectionMatrix();
    this.#render();
  }

  #render() {
    for (const marker of this.#markers.children) marker.scale.setScalar(this.#controls.getDistance());
    this.#renderer.render(this.#scene, this.#camera);
  }
}

/** In radii of the scene. */
const WALL_MARGIN = 0.06;
// It neither hides nor fights a film that is thinner than the depth buffer can tell.
const WALL_PAINT = new THREE.MeshBasicMaterial({ color: 0xc9ced6, depthWrite: false });

// Events happen inside necks, so their markers show through the surface.
const MARKER_SHAPE = new THREE.SphereGeometry(0.004, 24, 12);
const MARKER_PAINT = new THREE.MeshBasicMaterial({ color: 0xe8590c, depthTest: false, transparent: true, opacity: 0.85 });

/** Turns each corner's flat normal into its vertex's mean normal, except at creases. */
function smoothNormals(normals, corners, vertexCount) {
  const sums = new Float32Array(3 * vertexCount);
  for (let i = 0; i < normals.length; i++) sums[3 * corners[(i / 3) | 0] + (i % 3)] += normals[i];
  const mean = new THREE.Vector3();
  const flat = new THREE.Vector3();
  corners.forEach((vertex, corner) => {
    mean.fromArray(sums, 3 * vertex).normalize();
    if (mean.dot(flat.fromArray(normals, 3 * corner)) > CREASE) mean.toArray(normals, 3 * corner);
  });
}

/** Values, not colours, are interpolated across a triangle, so each colour drawn is one of the legend's. */
function rampCoordinates(corners, { values, perTriangle, range: [low, high] }) {
  const uv = new Float32Array(2 * corners.length);
  corners.forEach((vertex, corner) => {
    const value = values[perTriangle ? (corner / 3) | 0 : vertex];
    if (Number.isNaN(value)) return;
    uv[2 * corner] = (value - low) / (high - low);
    uv[2 * corner + 1] = 1;
  });
  return uv;
}

/** Files have sRGB colours, and three takes linear ones. */
function cornerColours(corners, { values, perTriangle }) {
  const colours = new Float32Array(3 * corners.length);
  const colour = new THREE.Color();
  corners.forEach((vertex, corner) => {
    const [red, green, blue] = values.map((channel) => channel[perTriangle ? (corner / 3) | 0 : vertex]);
    if (Number.isNaN(red + green + blue)) colour.set(0x9aa0a8);
    else colour.setRGB(red, green, blue, THREE.SRGBColorSpace);
    colour.toArray(colours, 3 * corner);
  });
  return colours;
}

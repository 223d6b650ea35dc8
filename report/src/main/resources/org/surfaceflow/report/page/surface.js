// Undoes SurfacePacker.java and Quantiser.java.
import { block } from "./data.js";

const TOP = 0xfffe;

/** Returns the coordinates by axis, the corners, the fields per vertex, and the quality and fields per triangle. */
export function unpackSurface({ vertexCount, fieldCount, faceFieldCount, corners, values }) {
  const indices = new (vertexCount <= 0xffff ? Uint16Array : Uint32Array)(block(corners));
  const bytes = new DataView(block(values));
  let at = 0;

  function column(length) {
    const least = bytes.getFloat64(at, true);
    const greatest = bytes.getFloat64(at + 8, true);
    const numbers = new Float64Array(length);
    at += 16;
    for (let i = 0; i < length; i++, at += 2) {
      const code = bytes.getUint16(at, true);
      numbers[i] = code > TOP ? NaN : least + (code / TOP) * (greatest - least);
    }
    return numbers;
  }

  const columns = (length, items) => Array.from({ length }, () => column(items));
  return {
    corners: indices,
    axes: columns(3, vertexCount),
    fields: columns(fieldCount, vertexCount),
    quality: column(indices.length / 3),
    faceFields: columns(faceFieldCount, indices.length / 3),
  };
}

/** Returns the centre, sides and half diagonal of the box around some surfaces. */
export function boundsOf(surfaces) {
  const extreme = (pick, axis) => pick(...surfaces.map((surface) => surface.axes[axis].reduce((a, b) => pick(a, b))));
  const ranges = [0, 1, 2].map((axis) => [extreme(Math.min, axis), extreme(Math.max, axis)]);
  const sides = ranges.map(([low, high]) => high - low);
  return { centre: ranges.map(([low, high]) => (low + high) / 2), sides, radius: Math.hypot(...sides) / 2 };
}

// What can colour the surface, and over which range.
import { BLUE_RED, CATEGORIES, VIRIDIS } from "./page/colours.js";
import { run } from "./run.js";

export const FIELDS = {
  curvature: { name: "Mean curvature", of: (surface) => surface.fields[0], stops: VIRIDIS },
  speed: { name: "Normal speed", of: (surface) => surface.fields[1], stops: BLUE_RED, signed: true },
  quality: {
    name: "Triangle quality",
    legend: "Triangle quality 2r/R (1 is equilateral)",
    of: (surface) => surface.quality,
    stops: VIRIDIS,
    perTriangle: true,
  },
  ...Object.fromEntries(run.fields.map((field, index) => [`input-${index}`, ofInput(field)])),
};

/** Takes what FieldColumns.java says of a field of the input. */
function ofInput(field) {
  const column = (surface, offset = 0) => (field.perTriangle ? surface.faceFields : surface.fields)[field.column + offset];
  if (field.rgb) return { ...field, of: (surface) => [0, 1, 2].map((channel) => column(surface, channel)) };
  if (!field.labels) return { ...field, of: column, stops: VIRIDIS };
  return { ...field, of: (surface) => column(surface).map((rank) => Math.round(rank) % CATEGORIES.length), stops: CATEGORIES };
}

/** A few corners would otherwise take the whole colour map. */
const OUTLIERS = 0.02;

/** A sphere's curvature varies only by the mesh's noise, which should not fill the map. */
const LEAST_SPREAD = 0.1;

/** Returns the range of a field's colours on a surface, or null if it has no values there. */
export function rangeOf(field, surface) {
  if (field.rgb) return [0, 1];
  if (field.labels) return [0, CATEGORIES.length - 1];
  const sorted = field.of(surface).filter(Number.isFinite).sort();
  if (sorted.length === 0) return null;
  if (field === FIELDS.quality) return [Math.min(0.9, Math.floor(10 * sorted[0]) / 10), 1];
  const skipped = Math.floor(OUTLIERS * sorted.length);
  const [low, high] = [sorted[skipped], sorted.at(-1 - skipped)];
  const size = Math.max(Math.abs(low), Math.abs(high)) || Math.max(-sorted[0], sorted.at(-1)) || 1;
  if (field.signed) return [-size, size];
  const margin = Math.max(0, LEAST_SPREAD * size - (high - low)) / 2;
  return [low - margin, high + margin];
}

export function union(ranges) {
  const known = ranges.filter(Boolean);
  return known.length === 0 ? null : [Math.min(...known.map(([low]) => low)), Math.max(...known.map(([, high]) => high))];
}

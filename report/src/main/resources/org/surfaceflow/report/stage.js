// The 3D view with its controls, caption and legend.
import { gradient } from "./page/colours.js";
import { byId, element } from "./page/dom.js";
import { count, number, ticks } from "./page/format.js";
import { unpackSurface } from "./page/surface.js";
import { SurfaceView } from "./page/view.js";
import { FIELDS, rangeOf, union } from "./fields.js";
import { frameNear, history, rowAt, run } from "./run.js";

/** Beyond this many vertices, wires hide the surface. */
const MOST_WIRED = 12000;

/** Returns the function that shows a frame. */
export function createStage() {
  const surfaces = run.frames.map(unpackSurface);
  const view = openView(surfaces);
  if (run.wall) view?.showWall(run.wall);
  const fixedRanges = {};
  let current = 0;

  function colouring() {
    const key = byId("field").value;
    const field = FIELDS[key];
    if (!field) return null;
    const range = byId("fixed-range").checked
      ? (fixedRanges[key] ??= union(surfaces.map((surface) => rangeOf(field, surface))))
      : rangeOf(field, surfaces[current]);
    return range && { ...field, range, values: field.of(surfaces[current]) };
  }

  function show(frame) {
    current = frame;
    const { time } = run.frames[frame];
    const row = rowAt(time);
    byId("time").textContent = `t = ${number(time)}`;
    byId("mesh").textContent = `step ${count(history.step[row])} · ${count(history.vertices[row])} vertices`;
    const events = run.events.filter((event) => Math.abs(frameNear(event.time) - frame) <= 2);
    const lines = [...new Set(events.map((event) => `● ${event.kind} at t = ${number(event.time)}`))];
    // A scan may have hundreds of events at once.
    byId("nearby").textContent = (lines.length > 5 ? [...lines.slice(0, 4), "…"] : lines).join("\n");
    if (!view) return;
    const colours = colouring();
    showLegend(colours);
    view.show(surfaces[frame], {
      colouring: colours,
      wireframe: byId("wireframe").checked,
      markers: events.map((event) => event.position),
    });
  }

  byId("field").append(...Object.entries(FIELDS).map(([key, { name }]) => new Option(name, key)), new Option("None", "none"));
  byId("wireframe").checked = run.frames.every((frame) => frame.vertexCount <= MOST_WIRED);
  for (const id of ["field", "fixed-range", "wireframe"]) byId(id).onchange = () => show(current);
  byId("fit").onclick = () => view?.fit([surfaces[current]]);
  byId("save").onclick = () => view && element("a", { href: view.canvas.toDataURL(), download: `frame-${current + 1}.png` }).click();
  return show;
}

function openView(surfaces) {
  try {
    return new SurfaceView(byId("view"), surfaces);
  } catch (error) {
    byId("view").append(element("p", { className: "unavailable" }, `The 3D view needs WebGL. ${error.message}`));
    return null;
  }
}

function showLegend(colouring) {
  byId("legend").hidden = !colouring || Boolean(colouring.rgb);
  if (byId("legend").hidden) return;
  const { name, legend, stops, values, range } = colouring;
  byId("legend-name").textContent = legend ?? name;
  byId("legend").classList.toggle("labels", Boolean(colouring.labels));
  if (colouring.labels) {
    const swatches = colouring.labels.slice(0, stops.length).map((label, rank) => {
      const swatch = element("span", {}, label);
      swatch.style.borderColor = stops[rank];
      return swatch;
    });
    byId("legend-ticks").replaceChildren(...swatches, colouring.labels.length > stops.length ? "…" : "");
    return;
  }
  const [low, high] = range;
  const labels = ticks([low, (low + high) / 2, high], 2);
  if (values.some((value) => value < low)) labels[0] = `≤ ${labels[0]}`;
  if (values.some((value) => value > high)) labels[2] = `≥ ${labels[2]}`;
  byId("ramp").style.background = gradient(stops);
  byId("legend-ticks").replaceChildren(...labels.map((label) => element("span", {}, label)));
}

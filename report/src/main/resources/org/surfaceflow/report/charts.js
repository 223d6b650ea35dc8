// The charts of the history, with events marked and a line at the frame shown.
import { byId, element } from "./page/dom.js";
import { number } from "./page/format.js";
import { fractionAt, linePlot } from "./page/plot.js";
import { frameNear, history, rowAt, run, volumeDrift } from "./run.js";

const EVENT_COLOUR = "#e8590c";
const ROUND_OFF = 1e-15;
const REMESH_COLOUR = "#8a94a3";

/** The start and changes of the mesh have no step size, multiplier or iterations. */
const ofSteps = (values) => values.map((value, row) => (history.tau[row] > 0 ? value : NaN));

const CHARTS = [
  { title: ["Energy"], values: history.energy, digits: 7 },
  { title: ["Volume drift (V − V₀)/V₀"], values: volumeDrift, leastY: ROUND_OFF, digits: 2 },
  { title: ["Worst triangle σ", element("sub", {}, "max")], values: history.sigmaMax, logY: Math.max(...history.sigmaMax) > 50 },
  { title: ["Multiplier λ"], values: ofSteps(history.multiplier), digits: 7 },
  { title: ["Step size τ"], values: ofSteps(history.tau), logY: true, digits: 3 },
  { title: ["Iterations"], values: ofSteps(history.iterations), fromZero: true, stepped: true },
];
if (run.bodies) {
  CHARTS.push({
    title: ["Volume of each body"],
    times: run.bodies.times,
    lines: run.bodies.lines.map(({ body, volumes }) => ({ body, values: volumes.map((volume) => volume ?? NaN) })),
    digits: 4,
  });
}

/** Returns the function that moves the charts' lines to a frame. A click on a chart calls seek. */
export function createCharts(seek) {
  const charts = CHARTS.map((measure) => new Chart(measure, seek));
  const drawAll = () => charts.forEach((chart) => chart.draw(byId("axis").value));
  const firstTime = history.time.find((time) => time > 0);
  byId("axis").querySelector("[value=log]").disabled = !firstTime;
  // On a linear axis, the first quarter of the steps would then be a sliver.
  const quarterTime = history.time[Math.ceil((history.time.length - 1) / 4)];
  byId("axis").value = firstTime && quarterTime < history.time.at(-1) / 25 ? "log" : "time";
  byId("axis").onchange = drawAll;
  if (run.events.length > 0) byId("key").append(element("span", { className: "event" }, "┆ event "));
  if (history.changesMesh.includes(1)) byId("key").append("╷ mesh changed");
  drawAll();
  return (frame) => charts.forEach((chart) => chart.moveTo(run.frames[frame].time));
}

class Chart {
  #measure;
  #seek;
  #plot;
  #axis;
  #time = 0;
  #box = element("div", { className: "plot" });
  #readout = element("output");
  #playhead = element("div", { className: "playhead" });

  constructor(measure, seek) {
    this.#measure = measure;
    this.#seek = seek;
    const caption = element("figcaption", {}, element("span", {}, ...measure.title), this.#readout);
    byId("charts").append(element("figure", { className: measure.lines ? "wide" : "" }, caption, this.#box));
  }

  draw(axis) {
    this.#axis = axis;
    this.#plot?.destroy();
    const { times, lines = [this.#measure] } = this.#measure;
    const steps = times ? times.map((time) => history.step[rowAt(time)]) : history.step;
    this.#plot = linePlot(this.#box, axis === "step" ? steps : this.#times(), lines, {
      ...this.#measure,
      logX: axis === "log",
      cursor: { sync: { key: "history" }, drag: { dist: 6 } },
      hooks: { draw: [() => this.#decorate()], setCursor: [() => this.#read()] },
    });
    this.#plot.over.append(this.#playhead);
    this.#plot.over.title = "Click to show this moment, drag to zoom, double-click to zoom out";
    this.#plot.over.onclick = () => this.#seek(frameNear(this.#times()[this.#row()]));
  }

  moveTo(time) {
    this.#time = time;
    this.#placePlayhead();
    this.#read();
  }

  /** Returns the row under the pointer, or else that of the frame. A logarithmic axis lacks the rows at time zero. */
  #row() {
    const { cursor, data } = this.#plot;
    const times = this.#times();
    return Number.isInteger(cursor.idx) ? cursor.idx + times.length - data[0].length : rowAt(this.#time, times);
  }

  #times() {
    return this.#measure.times ?? history.time;
  }

  #read() {
    const { values, lines, digits } = this.#measure;
    this.#readout.textContent = lines ? this.#readBodies() : number(values[this.#row()], digits);
  }

  /** Names the body whose line is nearest to the pointer, or else counts them. */
  #readBodies() {
    const row = this.#row();
    const present = this.#measure.lines.filter(({ values }) => Number.isFinite(values[row]));
    const { idx, top } = this.#plot.cursor;
    if (!Number.isInteger(idx) || present.length === 0) return `${present.length} shown`;
    const distance = ({ values }) => Math.abs(this.#plot.valToPos(values[row] / this.#plot.unitY, "y") - top);
    const { body, values } = present.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    return `body ${body}: ${number(values[row], this.#measure.digits)}`;
  }

  #fraction(time) {
    return fractionAt(this.#plot, this.#axis === "step" ? history.step[rowAt(time)] : time);
  }

  #placePlayhead() {
    const fraction = this.#fraction(this.#time);
    this.#playhead.hidden = Number.isNaN(fraction);
    this.#playhead.style.left = `${100 * fraction}%`;
  }

  #decorate() {
    const remeshings = history.time.filter((_, row) => history.changesMesh[row]);
    // An event's time may be an estimate just beyond the last step.
    const events = run.events.map((event) => Math.min(event.time, history.time.at(-1)));
    this.#mark(remeshings, REMESH_COLOUR, 0.06, []);
    this.#mark(events, EVENT_COLOUR, 1, [4 * devicePixelRatio, 3 * devicePixelRatio]);
    this.#placePlayhead();
  }

  #mark(times, colour, length, dashes) {
    const { ctx, bbox } = this.#plot;
    ctx.save();
    Object.assign(ctx, { strokeStyle: colour, lineWidth: 1.5 * devicePixelRatio });
    ctx.setLineDash(dashes);
    ctx.beginPath();
    for (const time of times) {
      const x = bbox.left + this.#fraction(time) * bbox.width;
      ctx.moveTo(x, bbox.top + bbox.height);
      ctx.lineTo(x, bbox.top + bbox.height * (1 - length));
    }
    ctx.stroke();
    ctx.restore();
  }
}

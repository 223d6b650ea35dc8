// Line plots in one style, with uPlot.
import { power, ticks } from "./format.js";

const LINE_COLOURS = ["#1f63b5", "#d9480f", "#2b8a3e", "#7048e8", "#495057"];

/** Further lines step round the colour wheel by the golden angle, so that none repeats. */
export const lineColour = (index) => LINE_COLOURS[index] ?? `hsl(${(index * 137.5) % 360}, 65%, 40%)`;

const FONT = "11px system-ui, sans-serif";
const LOGARITHMIC = 3;

/**
 * Draws series, each {values, stepped}, over x, to fill the container. Values that an axis cannot show are left out.
 * Further options are {logX, logY, fromZero, leastY, hooks, cursor}: the y axis spans at least ±leastY, and the last two
 * are uPlot's.
 */
export function linePlot(container, x, series, options = {}) {
  const { logX = false, logY = false, fromZero = false, leastY = 0, hooks, cursor } = options;
  const shown = (values) => values.filter((_, i) => !logX || x[i] > 0);
  const drawable = (value) => (Number.isFinite(value) && (!logY || value > 0) ? value : null);
  const unitX = unitOf(x);
  const unitY = unitOf([leastY, ...series.flatMap(({ values }) => values)]);
  const rangeY = (_, low, high) =>
    leastY > Math.max(-low, high) * unitY ? padded(-leastY / unitY, leastY / unitY) : padded(low, high, fromZero);
  const size = () => ({ width: container.clientWidth, height: container.clientHeight });
  const plot = new uPlot(
    {
      ...size(),
      padding: [8, 18, 0, 0],
      legend: { show: false },
      scales: {
        x: { time: false, distr: logX ? LOGARITHMIC : 1, range: logX ? logRange : linearRange },
        y: logY ? { distr: LOGARITHMIC, range: decades } : { range: rangeY },
      },
      axes: [
        { ...axis(logX, 52, unitX), size: 26 },
        { ...axis(logY, 22, unitY), size: labelWidth },
      ],
      series: [{}, ...series.map(line)],
      hooks,
      cursor: { y: false, ...cursor },
    },
    [shown(x).map((value) => value / unitX), ...series.map(({ values }) => shown(values).map((y) => drawable(y / unitY)))],
    container,
  );
  const observer = new ResizeObserver(() => plot.setSize(size()));
  observer.observe(container);
  (plot.hooks.destroy ??= []).push(() => observer.disconnect());
  return Object.assign(plot, { unitX, unitY });
}

/** Returns how far along a plot's x axis a value lies, from 0 to 1, or NaN beyond its ends. */
export function fractionAt(plot, value) {
  const { min, max, distr } = plot.scales.x;
  const x = value / plot.unitX;
  if (x < min || x > max) return NaN;
  return distr === LOGARITHMIC ? Math.log(x / min) / Math.log(max / min) : (x - min) / (max - min);
}

/** uPlot works from about 1e-16 to 1e16, but times are in any unit of length to the fourth power. */
function unitOf(values) {
  const largest = values.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);
  return largest > 0 && (largest < 1e-3 || largest > 1e6) ? 10 ** Math.floor(Math.log10(largest)) : 1;
}

function line({ stepped }, index) {
  return {
    stroke: lineColour(index),
    width: 1.75,
    spanGaps: true,
    points: { size: 4, space: 12 },
    ...(stepped && { paths: uPlot.paths.stepped({ align: -1 }) }),
  };
}

function axis(logarithmic, space, unit) {
  const style = { font: FONT, stroke: "#5b6472", grid: { stroke: "#edf0f4", width: 1 }, ticks: { show: false }, space };
  const room = (plot, index) => (index === 0 ? plot.width - 80 : plot.height - 34) / space;
  return {
    ...style,
    incrs: [1e9], // unused, but uPlot draws no axis unless one of these fits
    filter: (_, values) => values,
    splits: (plot, index, low, high) => (logarithmic ? logTicks : linearTicks)(low, high, Math.max(2, room(plot, index))),
    values: (_, values) => (logarithmic ? values.map((v) => power(v * unit)) : ticks(values.map((v) => v * unit))),
  };
}

function linearTicks(low, high, most) {
  const least = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(least));
  const gap = power * [1, 2, 5, 10].find((factor) => factor * power >= least);
  const first = Math.ceil(low / gap);
  return Array.from({ length: Math.floor(high / gap) - first + 1 }, (_, i) => (first + i) * gap);
}

function logTicks(low, high, most) {
  const [first, last] = [Math.ceil(Math.log10(low) - 1e-9), Math.floor(Math.log10(high) + 1e-9)];
  if (last <= first) return linearTicks(low, high, most / 1.5);
  const stride = Math.ceil((last - first) / most);
  return Array.from({ length: Math.floor((last - first) / stride) + 1 }, (_, i) => Number(`1e${first + i * stride}`));
}

const labelWidth = (_, labels) => Math.max(54, 14 + 6.2 * Math.max(0, ...(labels ?? []).map((label) => label.length)));

const linearRange = (_, low, high) => (high > low ? [low, high] : high < 0 ? [2 * high, 0] : [0, 2 * high || 1]);
const logRange = (_, low, high) => (high > low ? [low, high] : [low / 10, high * 10]);
const decades = (_, low, high) => (low > 0 ? [low / 1.5, high * 1.5] : [1, 10]);

function padded(low, high, fromZero) {
  if (low === null) return [0, 1];
  if (fromZero) return [0, Math.max(5, high * 1.1)];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-12 * size ? (high - low) / 12 : size / 100 || 1e-15;
  return [low - margin, high + margin];
}

// Cards that hold a table or a plot of several lines.
import { element } from "./dom.js";
import { lineColour, linePlot } from "./plot.js";

export const box = (className, ...children) => element("div", { className }, ...children);

export function table(caption, header, rows) {
  const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const body = element("table", {}, row("th", header), ...rows.map((cells) => row("td", cells)));
  return box("card", element("h3", {}, caption), body);
}

/** The lines of a plot may have different times, so each is spread over the times of all. */
function drawPlot(container, { lines, logX, logY }) {
  const x = [...new Set(lines.flatMap((line) => line.x))].sort((a, b) => a - b);
  const series = lines.map((line) => {
    const known = new Map(line.x.map((at, i) => [at, line.y[i]]));
    return { values: x.map((at) => known.get(at) ?? NaN) };
  });
  linePlot(container, x, series, { logX, logY });
}

export function addPlots(parent, plots) {
  const areas = plots.map(() => box("plot"));
  const key = ({ label }, i) => element("span", { style: `color: ${lineColour(i)}` }, `━ ${label}`);
  const card = ({ title, axis, lines }, i) =>
    box("card", element("h3", {}, `${title}, against ${axis}`), areas[i], box("key", ...lines.map(key)));
  parent.append(box("plots", ...plots.map(card)));
  plots.forEach((plot, i) => drawPlot(areas[i], plot));
}

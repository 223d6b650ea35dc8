// Lays out a study: for each example its verdicts, tables, plots and surfaces.
import { data } from "./data.js";
import { element } from "./dom.js";
import { addGallery } from "./gallery.js";
import { LINE_COLOURS, linePlot } from "./plot.js";

const box = (className, ...children) => element("div", { className }, ...children);

function table(caption, header, rows) {
  const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const body = element("table", {}, row("th", header), ...rows.map((cells) => row("td", cells)));
  return box("card", element("h3", {}, caption), body);
}

function verdicts(claims) {
  const badge = (verdict) => element("span", { className: `verdict ${verdict.replace(" ", "-")}` }, verdict);
  const rows = claims.map(([verdict, ...rest]) => [badge(verdict), ...rest]);
  return box("claims", table("The paper's claims", ["verdict", "claim", "measured", "criterion", "cause or condition"], rows));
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

function addPlots(parent, plots) {
  const areas = plots.map(() => box("plot"));
  const key = ({ label }, i) => element("span", { style: `color: ${LINE_COLOURS[i]}` }, `━ ${label}`);
  const card = ({ title, axis, lines }, i) =>
    box("card", element("h3", {}, `${title}, against ${axis}`), areas[i], box("key", ...lines.map(key)));
  parent.append(box("plots", ...plots.map(card)));
  plots.forEach((plot, i) => drawPlot(areas[i], plot));
}

const links = data.sections.map(({ name }) => element("a", { href: `#${name}` }, name));
document.body.append(element("h1", {}, data.title), element("p", {}, data.introduction));
if (links.length > 1) document.body.append(element("nav", {}, ...links));

for (const { name, title, paragraphs, notes, claims, tables, plots, gallery } of data.sections) {
  const section = element("section", { id: name }, element("h2", {}, title), element("p", {}, paragraphs.join(" ")));
  document.body.append(section);
  if (notes.length) section.append(box("notes", ...notes.map((note) => element("p", {}, note))));
  if (claims.length) section.append(verdicts(claims));
  section.append(box("tables", ...tables.map(({ caption, header, rows }) => table(caption, header, rows))));
  addPlots(section, plots);
  addGallery(section, gallery);
}

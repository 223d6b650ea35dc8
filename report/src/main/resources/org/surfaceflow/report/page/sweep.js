// Lays out a sweep: its charts, and a row for each run.
import { addPlots, table } from "./cards.js";
import { data } from "./data.js";
import { element } from "./dom.js";
import { number } from "./format.js";

const section = element("section", { className: "sweep" });
document.body.append(element("h1", {}, data.title), section);
addPlots(section, data.plots);
const rounded = (cell, column) => (cell && data.measures.includes(data.header[column]) ? number(Number(cell), 6) : cell);
const rows = data.rows.map((row) => row.map(rounded));
section.append(table("The runs; the charts leave out those that failed or were interrupted", data.header, rows));

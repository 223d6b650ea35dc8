// Lays out a study: for each example its verdicts, tables, plots and surfaces.
import { addPlots, box, table } from "./cards.js";
import { data } from "./data.js";
import { element } from "./dom.js";
import { addGallery } from "./gallery.js";

function verdicts(claims) {
  const badge = (verdict) => element("span", { className: `verdict ${verdict.replace(" ", "-")}` }, verdict);
  const rows = claims.map(([verdict, ...rest]) => [badge(verdict), ...rest]);
  return box("claims", table("The paper's claims", ["verdict", "claim", "measured", "criterion", "cause or condition"], rows));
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

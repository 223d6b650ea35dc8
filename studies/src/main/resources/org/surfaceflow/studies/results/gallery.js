// Rows of surfaces. Browsers allow few WebGL canvases, so one view draws all the pictures, and opens on a click.
import { element } from "./dom.js";
import { number } from "./format.js";
import { unpackSurface } from "./surface.js";
import { SurfaceView } from "./view.js";

export function addGallery(parent, runs) {
  const pictures = runs.flatMap((run) => run.pictures);
  for (const picture of pictures) picture.surface = unpackSurface(picture.surface);
  const stage = element("div", { className: "stage" });
  const dialog = element("dialog", {}, stage, element("button", { onclick: () => dialog.close() }, "Close"));
  parent.append(dialog);
  // The view takes its size from the stage, which has none while the dialog is shut.
  dialog.open = true;
  try {
    const view = new SurfaceView(stage, pictures.map((picture) => picture.surface));
    for (const { label, pictures } of runs) {
      const row = element("div", { className: "pictures" }, ...pictures.map((picture) => figure(view, dialog, picture)));
      parent.append(element("div", { className: "card" }, element("h3", {}, label), row));
    }
  } catch (error) {
    parent.append(element("p", {}, `The surfaces need WebGL. ${error.message}`));
  }
  dialog.open = false;
  stage.classList.add("large");
}

function figure(view, dialog, { time, sigmaMax, surface }) {
  const caption = `t = ${number(time)}, σ max = ${number(sigmaMax, 3)}`;
  const show = () => {
    view.fit([surface]);
    view.show(surface, { wireframe: true });
  };
  const open = () => {
    dialog.showModal();
    show();
  };
  show();
  const image = element("img", { src: view.canvas.toDataURL(), alt: caption, title: "Click to turn it", onclick: open });
  return element("figure", {}, image, element("figcaption", {}, caption));
}

// Colour maps that stay readable in grey and with colour blindness, as evenly spaced stops.

export const VIRIDIS = ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"];
export const BLUE_RED = ["#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f2f0ee", "#fddbc7", "#f4a582", "#d6604d", "#b2182b"];

// Paul Tol's muted scheme, for labels.
export const CATEGORIES = ["#88ccee", "#cc6677", "#ddcc77", "#117733", "#332288", "#aa4499", "#44aa99", "#999933", "#882255"];

export const gradient = (stops) => `linear-gradient(to right, ${stops.join(", ")})`;

/** Returns the map as a canvas: its top row is the ramp, and its bottom row the grey of missing values. */
export function rampCanvas(stops) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 256, height: 2 });
  const context = canvas.getContext("2d");
  const ramp = context.createLinearGradient(0, 0, canvas.width, 0);
  stops.forEach((colour, i) => ramp.addColorStop(i / (stops.length - 1), colour));
  context.fillStyle = ramp;
  context.fillRect(0, 0, canvas.width, 1);
  context.fillStyle = "#9aa0a8";
  context.fillRect(0, 1, canvas.width, 1);
  return canvas;
}

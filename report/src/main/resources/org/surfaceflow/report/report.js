// Links the parts of the report to one slider.
import { createCharts } from "./charts.js";
import { Player } from "./player.js";
import { run } from "./run.js";
import { createStage } from "./stage.js";
import { showSummary } from "./summary.js";

const seek = (frame) => player.seek(frame);
showSummary(seek);
const listeners = [createStage(), createCharts(seek)];
const player = new Player(run.frames.length, (frame) => listeners.forEach((show) => show(frame)));
// The last frame is the result, unless nothing is left to see.
seek(run.status === "vanished" ? 0 : run.frames.length - 1);

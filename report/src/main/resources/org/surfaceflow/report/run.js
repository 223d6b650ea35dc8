// The run's data, and look-ups by time.
import { block, data } from "./page/data.js";

export const run = data;

/** One array for each column of HistoryTable.java. */
export const history = {};
const { columns } = run.history;
const table = new Float64Array(block(run.history.block));
columns.forEach((name, column) => {
  history[name] = Array.from({ length: table.length / columns.length }, (_, row) => table[row * columns.length + column]);
});

/** Returns the last row that is not after a time. */
export const rowAt = (time, times = history.time) => Math.max(0, times.findLastIndex((rowTime) => rowTime <= time));

/** Returns the number of the frame nearest to a time. */
export function frameNear(time) {
  const distances = run.frames.map((frame) => Math.abs(frame.time - time));
  return distances.lastIndexOf(distances.reduce((a, b) => Math.min(a, b)));
}

export const volumeDrift = history.volume.map((volume) => (volume - run.initialVolume) / run.initialVolume);

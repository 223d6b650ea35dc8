// The page's text: heading, main figures, notes, events and settings.
import { byId, definitions, element } from "./page/dom.js";
import { count, number } from "./page/format.js";
import { frameNear, history, run, volumeDrift } from "./run.js";

export function showSummary(seek) {
  byId("title").textContent = document.title;
  byId("status").textContent = run.status;
  byId("status").classList.toggle("success", run.success);
  byId("message").textContent = run.message;
  byId("figures").append(
    ...definitions([
      ["Final time", number(history.time.at(-1))],
      ["Steps", count(history.step.at(-1))],
      ["Energy", `${number(history.energy[0])} → ${number(history.energy.at(-1))}`],
      ["Largest volume drift", number(Math.max(...volumeDrift.map(Math.abs)), 2)],
      ["Stepping", `${number(run.steppingSeconds, 2)} s`],
    ]),
  );
  byId("notes").textContent = run.notes.join(" ");
  byId("notes").hidden = run.notes.length === 0;
  byId("warnings").hidden = run.warnings.length === 0;
  byId("warning-list").append(...run.warnings.map((warning) => element("li", {}, warning)));
  byId("events").hidden = run.events.length === 0;
  byId("event-list").append(...run.events.map((event) => eventItem(event, seek)));
  byId("settings").append(...definitions(run.settings));
}

function eventItem({ kind, time, position }, seek) {
  const text = `${kind} at t = ${number(time, 6)} near (${position.map((x) => number(x)).join(", ")})`;
  const onclick = () => {
    seek(frameNear(time));
    byId("stage").scrollIntoView({ block: "nearest" });
  };
  return element("li", {}, element("button", { type: "button", onclick }, text));
}

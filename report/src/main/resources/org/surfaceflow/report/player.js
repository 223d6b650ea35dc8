// The time slider and its play button.
import { byId } from "./page/dom.js";

const MILLISECONDS = { film: 5000, shortestFrame: 30, longestFrame: 300 };

export class Player {
  #slider = byId("slider");
  #last;
  #onFrame;
  #timer = null;

  constructor(frameCount, onFrame) {
    this.#last = frameCount - 1;
    this.#onFrame = onFrame;
    this.#slider.max = this.#last;
    this.#slider.oninput = () => this.seek(this.#slider.valueAsNumber);
    byId("play").onclick = () => (this.#timer === null ? this.#play() : this.#pause());
  }

  seek(frame) {
    this.#pause();
    this.#show(frame);
  }

  #show(frame) {
    this.#slider.value = frame;
    byId("frame").textContent = `${frame + 1} / ${this.#last + 1}`;
    this.#onFrame(frame);
  }

  #play() {
    byId("play").textContent = "Pause";
    this.#playFrom((this.#slider.valueAsNumber + 1) % (this.#last + 1));
  }

  #playFrom(frame) {
    this.#show(frame);
    if (frame === this.#last) {
      this.#pause();
    } else {
      const { film, shortestFrame, longestFrame } = MILLISECONDS;
      const delay = Math.max(shortestFrame, Math.min(longestFrame, film / this.#last));
      this.#timer = setTimeout(() => this.#playFrom(frame + 1), delay);
    }
  }

  #pause() {
    clearTimeout(this.#timer);
    this.#timer = null;
    byId("play").textContent = "Play";
  }
}

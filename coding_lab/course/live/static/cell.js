// A code cell: its editor and buttons, what is kept of it, and one run of it.

import { onSingleClick } from "./clicks.js";
import { editor } from "./editor.js";
import { Output } from "./output.js";
import { Stopped } from "./python.js";
import { cellStore } from "./store.js";

const NOTES = {
  stopped: "Stopped. This cell will not run again until you press Run.",
  plot: "This is the stored picture: plots are not drawn in the browser.",
  matplotlib: "Plots are not drawn in the browser. Use JupyterLab for matplotlib.",
  waiting: "Waiting for Python…",
  clicked: "Your click is kept until Python is ready.",
  failed: "Python could not be loaded, so this cannot run.",
  orphan: "This may need a cell above that is stopped.",
  back: "Your code is back. Press Run to see what it gives.",
};
const SLOW = 300; // ms, after which a run shows its outputs as they come

function make(tag, parent, properties) {
  return Object.assign(parent.appendChild(document.createElement(tag)), properties);
}

export class Cell {
  awake = false; // whether the present Python has run it
  stopped = false;
  running = false;
  #setAside = []; // the student's versions that "Restore original" replaced, the latest last

  // `lesson` has the notebook's name, run(cell) and stop().
  constructor(element, number, lesson) {
    const { id, kind, source } = element.dataset;
    Object.assign(this, { element, id, kind });
    this.output = new Output(element.querySelector(".output"));
    const code = element.querySelector(".code");
    this.editor = editor(code.querySelector("pre"), {
      label: `Code cell ${number}`,
      onInput: () => this.#keep(),
      onRun: () => lesson.run(this),
    });
    this.editor.set(source);
    this.original = this.source;

    this.button = make("button", make("div", code, { className: "tools" }), { type: "button" });
    onSingleClick(this.button, () => (this.element.dataset.state === "running" ? lesson.stop() : lesson.run(this)));
    const under = make("div", element, { className: "under tools" });
    this.output.area.before(under);
    this.undo = make("button", under, { type: "button", className: "undo" });
    onSingleClick(this.undo, () => this.#bringBack());
    this.said = make("span", under);
    this.restore = make("button", under, { type: "button", textContent: "Restore original" });
    onSingleClick(this.restore, () => {
      if (this.running) lesson.stop();
      this.#setAside = [...this.#otherVersions, this.source];
      this.#replace(this.original);
      lesson.run(this);
    });

    this.store = cellStore(lesson.notebook, id, (kept) => this.#take(kept));
    // A page that the Back button revives has missed what was typed elsewhere, and would overwrite it.
    addEventListener("pageshow", ({ persisted }) => {
      const kept = this.store.read();
      if (persisted && Object.keys(kept).length) this.#take(kept);
    });
    const kept = this.store.read();
    this.#take({ ...kept, stopped: kept.stopped || kept.running }); // the page was left while it ran
  }

  get source() {
    return this.editor.get();
  }

  get edited() {
    return this.source !== this.original;
  }

  // Whether waking has still to run it.
  get due() {
    return !this.awake && !this.stopped && (this.kind !== "plot" || this.edited);
  }

  get #otherVersions() {
    return this.#setAside.filter((version) => version.trim() && version !== this.source);
  }

  // Undo "Restore original". Anything typed since then is set aside in its turn.
  #bringBack() {
    const versions = this.#otherVersions;
    const latest = versions.pop();
    this.#setAside = this.edited ? [this.source, ...versions] : versions;
    this.#replace(latest);
    if (!this.running) this.show(this.element.dataset.state, "back");
  }

  #replace(source) {
    this.#unfold();
    this.editor.replace(source);
  }

  #take({ source, stopped, setAside }) {
    this.#setAside = Array.isArray(setAside) ? setAside.filter((version) => typeof version === "string") : [];
    const text = typeof source === "string" ? source : this.original;
    if (text !== this.source) this.editor.set(text);
    this.stopped = Boolean(stopped);
    if (!this.running) this.rest();
    this.#mark();
  }

  #keep() {
    const { edited, source, stopped } = this;
    const running = edited && this.element.dataset.state === "running";
    this.store.write({
      ...(edited && { source }),
      ...(stopped && { stopped }),
      ...(running && { running }),
      ...(this.#setAside.length > 0 && { setAside: this.#setAside }),
    });
    this.#mark();
  }

  #unfold() {
    this.element.querySelector("details.source")?.setAttribute("open", "");
  }

  #mark() {
    this.element.toggleAttribute("data-edited", this.edited);
    this.restore.hidden = !this.edited;
    this.undo.hidden = !this.#otherVersions.length;
    this.undo.textContent = this.edited ? "Swap with my earlier code" : "Bring my code back";
  }

  show(state, note = state) {
    this.element.dataset.state = state;
    if (state === "stopped") this.#unfold();
    this.said.textContent = NOTES[note] ?? "";
    this.button.textContent = state === "running" ? "Stop" : "Run";
    this.button.title = state === "running" ? "" : "Shift+Enter";
    this.button.className = state === "running" ? "stop" : "";
  }

  rest() {
    if (this.stopped) this.show("stopped");
    else this.show(this.awake ? "awake" : "asleep", this.kind === "plot" ? "plot" : "");
  }

  // Gives the name of its error, or "".
  async run(python, waking) {
    const wasStopped = this.stopped;
    this.stopped = false;
    this.running = true;
    if (wasStopped) this.#keep();
    this.output.begin();
    const slow = setTimeout(() => {
      this.show("running");
      if (this.edited) this.#keep();
      if (!waking) this.output.show();
    }, SLOW);
    try {
      const fault = await python.ask("run", { cell: this.id, source: this.source });
      clearTimeout(slow);
      if (waking) await this.output.released;
      if (!python.alive) throw new Stopped();
      this.awake = true;
      if (fault === "plot") this.output.showStored();
      else this.output.show(waking);
      this.show("awake", fault === "plot" && (this.kind === "plot" ? "plot" : "matplotlib"));
      if (this.edited) this.#keep();
      return fault;
    } finally {
      clearTimeout(slow);
      if (python.alive) this.running = false;
    }
  }

  // Its Python is gone. If this cell was running, it is the one to blame.
  sleep() {
    this.awake = false;
    this.stopped ||= this.running;
    if (this.running) this.output.show(true), this.output.dropClicks();
    const lostItsStatement = this.running && this.id.startsWith("task-") && !this.output.area.hasChildNodes();
    if (lostItsStatement) this.output.showStored();
    this.output.sleep();
    this.rest();
    if (this.running) this.#keep();
    this.running = false;
  }
}

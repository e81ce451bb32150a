// Keep the student at the cell whose button woke the lesson, while all the cells run.

import { Nicety, member, replaceMethod } from "./nicety.js";

const STUDENT_MOVES = ["wheel", "touchmove", "pointerdown", "keydown"];
const SETTLING_MS = 5000; // outputs go on changing size for a while after the last cell has run

/**
 * Scroll so that a cell is `start` pixels from the top, or as much higher as shows its output.
 * @param {Internal} notebook
 * @param {Internal} cell
 * @param {number} start
 */
function scrollBack(notebook, cell, start) {
  const index = notebook.widgets.indexOf(cell);
  if (notebook.activeCellIndex !== index) notebook.activeCellIndex = index;
  if (!member(notebook, "isVisible")) return;
  if (!cell.node.offsetHeight) {
    // JupyterLab draws only the cells near the screen. It rejects a scroll that another replaces.
    notebook.scrollToItem(index).catch(() => {});
    return;
  }
  const page = notebook.outerNode;
  const codeHeight = distance(cell.node, cell.outputArea.node);
  const lowestThatFits = page.clientHeight - cell.node.offsetHeight;
  const wanted = Math.max(-codeHeight, Math.min(start, lowestThatFits));
  const excess = distance(page, cell.node) - wanted;
  if (Math.abs(excess) > 1) page.scrollTop += excess;
}

/**
 * How far the top of `lower` is below the top of `upper`, in pixels.
 * @param {HTMLElement} upper
 * @param {HTMLElement} lower
 */
function distance(upper, lower) {
  return lower.getBoundingClientRect().top - upper.getBoundingClientRect().top;
}

/** Holds one cell in view, from now until the student moves or shortly after `release`. */
export class Hold {
  #nicety = new Nicety("keeping your place while a lesson runs");
  #stop = new AbortController();
  #notebook;
  #cell;

  /**
   * @param {Internal} notebook
   * @param {Internal} cell
   */
  constructor(notebook, cell) {
    this.#notebook = notebook;
    this.#cell = cell;
    const options = { capture: true, passive: true, signal: this.#stop.signal };
    for (const name of STUDENT_MOVES) addEventListener(name, () => this.#stop.abort(), options);
    this.#nicety.attempt(() => this.#keep(distance(notebook.outerNode, cell.node)));
  }

  /** @param {number} start Where the cell was, in pixels from the top of the notebook's view. */
  #keep(start) {
    if (this.#stop.signal.aborted || this.#cell.isDisposed) return;
    scrollBack(this.#notebook, this.#cell, start);
    requestAnimationFrame(() => this.#nicety.attempt(() => this.#keep(start)));
  }

  /**
   * Start Run All, which would otherwise go to the last cell and go on pulling the page there.
   * @param {() => Promise<unknown>} runAll
   */
  withoutScrolling(runAll) {
    const stayPut = async () => {};
    const undo = this.#nicety.attempt(() =>
      replaceMethod(this.#notebook, "scrollToItem", () => stayPut),
    );
    try {
      return runAll();
    } finally {
      undo?.();
      this.#nicety.attempt(() => {
        this.#notebook.activeCellIndex = this.#notebook.widgets.indexOf(this.#cell);
      });
    }
  }

  release() {
    setTimeout(() => this.#stop.abort(), SETTLING_MS);
  }
}

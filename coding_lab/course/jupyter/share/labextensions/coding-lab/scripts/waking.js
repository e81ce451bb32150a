// A picture's "Run the lesson" button names JupyterLab's Run All. This points it at a command that
// also starts a stopped kernel, runs past errors, and keeps the student's place.

import { Nicety, member } from "./nicety.js";
import { RUN_ALL } from "./outputs.js";
import { Hold } from "./scrolling.js";

const WAKE = "coding-lab:wake";
const BUTTON = `[data-commandlinker-command="${RUN_ALL}"], [data-commandlinker-command="${WAKE}"]`;

/** The notebook panels whose lessons are being woken now. */
const waking = new WeakSet();

/**
 * While a lesson wakes, a slip in a student's own cell must not leave the widgets after it blank.
 * @param {Internal} panel
 */
export function runPastErrors(panel) {
  const nicety = new Nicety("running a lesson past an error");
  const kernels = new WeakSet();

  function adaptKernel() {
    const kernel = member(panel.sessionContext, "session")?.kernel;
    if (!kernel || kernels.has(kernel)) return;
    kernels.add(kernel);
    nicety.changeArgument(kernel, "requestExecute", (request) => {
      if (!waking.has(panel)) return request;
      if (typeof request.code !== "string") throw new TypeError("the request has no code");
      return { ...request, stop_on_error: false };
    });
  }

  nicety.attempt(() => {
    panel.sessionContext.kernelChanged.connect(() => nicety.attempt(adaptKernel));
    adaptKernel();
  });
}

/**
 * Wait for the notebook's kernel, and start one if there is none.
 * @param {Internal} panel
 */
async function startKernel(panel) {
  const context = panel.sessionContext;
  await context.ready;
  const session = member(context, "session");
  const kernel = session && member(session, "kernel");
  if (kernel && kernel.status !== "dead") return;
  const name = panel.model.defaultKernelName || context.specsManager.specs.default;
  await context.changeKernel({ name });
}

/**
 * Run all of a notebook's cells, whichever of the niceties around that fail.
 * @param {Internal} app
 * @param {Internal} panel
 * @param {Internal} cell The cell whose button was pressed.
 */
async function wake(app, panel, cell) {
  if (waking.has(panel)) return;
  waking.add(panel);
  const hold = new Hold(panel.content, cell);
  try {
    await new Nicety("starting a stopped kernel").attemptAsync(() => startKernel(panel));
    // Run All acts on the notebook in front, and the student may have left it meanwhile.
    new Nicety("returning to the lesson").attempt(() => app.shell.activateById(panel.id));
    await hold.withoutScrolling(() => app.commands.execute(RUN_ALL, { activate: false }));
  } finally {
    waking.delete(panel);
    hold.release();
  }
}

/**
 * Add the command, and point a button at it just before JupyterLab handles the button's click.
 * So JupyterLab still asks its question about trust.
 * @param {Internal} app
 * @param {Set<Internal>} panels The notebook panels that are open.
 */
export function addWakeCommand(app, panels) {
  const nicety = new Nicety("waking a lesson in place");
  /** @type {{panel: Internal, cell: Internal} | null} */
  let pressed = null;

  /** @param {HTMLElement} button */
  function redirect(button) {
    for (const panel of panels) {
      /** @type {Internal[]} */
      const cells = panel.content.widgets;
      const cell = cells.find(({ node }) => node.contains(button));
      if (!cell) continue;
      pressed = { panel, cell };
      button.dataset.commandlinkerCommand = WAKE;
    }
  }

  /** @param {MouseEvent} event */
  function onClick({ target }) {
    const button = target instanceof Element ? target.closest(BUTTON) : null;
    if (!(button instanceof HTMLElement && button.textContent.includes("Run the lesson"))) return;
    button.dataset.commandlinkerCommand = RUN_ALL; // which stays, if the nicety is off
    nicety.attempt(() => redirect(button));
  }

  nicety.attempt(() => {
    app.commands.addCommand(WAKE, {
      label: "Run the lesson",
      describedBy: { args: { type: "object", properties: {} } },
      execute: () => pressed && wake(app, pressed.panel, pressed.cell).catch(console.error),
    });
    document.addEventListener("click", onClick, { capture: true });
  });
}

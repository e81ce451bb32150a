// Two time limits, in anywidget and under Voilà, that would cost a slow machine its widgets.

import { Nicety, member } from "./nicety.js";

const ANYWIDGET_LIMIT_MS = 2000;
const OUR_LIMIT_MS = 120_000;

/**
 * anywidget gives a widget's script two seconds to load. One that takes longer, as during Run All
 * on a slow machine, is drawn but never hears from Python again. Give it two minutes.
 */
export function waitForScripts() {
  new Nicety("waiting for slow widget scripts").changeArgument(AbortSignal, "timeout", (wait) => {
    if (wait !== ANYWIDGET_LIMIT_MS) return wait;
    const caller = new Error().stack ?? "";
    return caller.includes("/anywidget/") ? OUR_LIMIT_MS : wait;
  });
}

/**
 * Voilà draws its outputs while the widgets are still on their way. The widget manager then waits
 * two seconds for each, and gives up for good on any that arrive after its last look. Look again.
 * @param {Internal} app
 */
export function waitForModels(app) {
  const nicety = new Nicety("waiting for late widgets");
  nicety.attemptAsync(async () => {
    const manager = await member(app.widgetManagerPromise, "promise");
    nicety.changeResult(manager, "get_model", (found, args, lookAgain) =>
      found.catch((/** @type {unknown} */ error) => {
        if (nicety.attempt(() => manager.has_model(...args))) return lookAgain(...args);
        throw error;
      }),
    );
  });
}

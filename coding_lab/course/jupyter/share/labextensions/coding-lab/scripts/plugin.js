// The plugin: it adds each nicety to JupyterLab or Voilà. A lesson works without any of them, and
// each has a guard of its own (see nicety.js).

import { Nicety, member } from "./nicety.js";
import { redrawPictures, showPictures } from "./pictures.js";
import { restoreWidgets, savePictures } from "./saving.js";
import { waitForModels, waitForScripts } from "./slow-machines.js";
import { addWakeCommand, runPastErrors } from "./waking.js";

const PHONE_WIDTH = 760;

/** @param {Internal} app */
function foldSidebarOnPhones(app) {
  new Nicety("folding the file browser away on a phone").attemptAsync(async () => {
    await member(app, "restored");
    if (innerWidth <= PHONE_WIDTH) app.shell.collapseLeft();
  });
}

/** Add the styles of stored pictures, which the server extension puts in the page's settings. */
function addPictureStyles() {
  new Nicety("styling pictures").attempt(() => {
    const settings = document.getElementById("jupyter-config-data")?.textContent;
    if (!settings) throw new TypeError("the page has no settings");
    const style = document.createElement("style");
    style.textContent = JSON.parse(settings).codingLabStyle ?? "";
    document.head.append(style);
  });
}

/**
 * Adapt each notebook as it opens.
 * @param {Internal} app
 * @returns {Set<Internal>} The notebook panels that are open, kept up to date.
 */
function adaptNotebooks(app) {
  const panels = new Set();
  const models = new WeakSet(); // two views of one file share a model

  /** @type {(panel: Internal, context: Internal) => void} */
  function createNew(panel, context) {
    const showsPictures = showPictures(panel);
    redrawPictures(panel);
    runPastErrors(panel);
    new Nicety("adapting the notebook's file").attempt(() => {
      const model = member(context, "model");
      if (models.has(model)) return;
      models.add(model);
      savePictures(model);
      // With its id back, a widget whose Python has gone would show an error, not its picture.
      if (showsPictures) restoreWidgets(model);
    });
    new Nicety("waking a lesson in place").attempt(() => {
      panel.disposed.connect(() => panels.delete(panel));
      panels.add(panel);
    });
  }

  new Nicety("adapting notebooks").attempt(() => {
    app.docRegistry.addWidgetExtension("Notebook", { createNew });
  });
  return panels;
}

/** @param {Internal} app */
function activate(app) {
  waitForScripts();
  if (app.name === "Voila") {
    waitForModels(app);
    return;
  }
  foldSidebarOnPhones(app);
  addPictureStyles();
  addWakeCommand(app, adaptNotebooks(app));
}

export const plugin = { id: "coding-lab:lessons", autoStart: true, activate };

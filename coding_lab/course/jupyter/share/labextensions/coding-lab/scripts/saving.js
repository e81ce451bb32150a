// What goes into a notebook's file. There a widget's id is metadata, so that any reader of the
// file shows the picture. The id is kept for a page that is reloaded while its kernel lives.
//
// This runs whenever any notebook is saved or opened. It only ever builds a copy, so after an
// error JupyterLab goes on with its own JSON, untouched.

import { Nicety } from "./nicety.js";
import { RUN_ALL, WIDGET, hasPicture, htmlOf } from "./outputs.js";

// The pictures of the first release had this label in place of a button.
const OLD_LABEL = /<div (style="[^"]*)">Picture only: choose Run → Run All Cells<\/div>/;

/**
 * Whether a value is a plain JSON object. A copy of anything else might not save as it does.
 * @param {unknown} value
 */
function isPlain(value) {
  if (typeof value !== "object" || value === null) return false;
  return [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/**
 * Copy a JSON object with some of its keys replaced.
 * @param {Internal} json
 * @param {object} changes
 */
function copyWith(json, changes) {
  if (!isPlain(json)) throw new TypeError("the notebook is not plain JSON");
  return { ...json, ...changes };
}

/**
 * Copy a notebook's JSON, with each output that has a picture passed through `change`.
 * @param {Internal} notebook
 * @param {(output: Internal) => Internal} change
 */
function changePictures(notebook, change) {
  /** @param {Internal} output */
  const changeOutput = (output) => (hasPicture(output.data) ? change(output) : output);
  /** @param {Internal} cell */
  const changeCell = (cell) => {
    if (!cell.outputs) return cell;
    return copyWith(cell, { outputs: cell.outputs.map(changeOutput) });
  };
  return copyWith(notebook, { cells: notebook.cells.map(changeCell) });
}

/**
 * Copy an output, with the widget's id moved from one of its parts to the other.
 * @param {Internal} output
 * @param {"data" | "metadata"} from
 * @param {"data" | "metadata"} to
 */
function moveWidget(output, from, to) {
  const { [WIDGET]: view, ...rest } = output[from] ?? {};
  if (!view) return output;
  return copyWith(output, { [from]: rest, [to]: copyWith(output[to] ?? {}, { [WIDGET]: view }) });
}

/**
 * Copy an output, with a button in place of the first release's label.
 * @param {Internal} output
 */
function withButton(output) {
  const button =
    `<button type="button" data-commandlinker-command="${RUN_ALL}" $1;cursor:pointer">` +
    "Picture only · ▶ Run the lesson</button>";
  const html = htmlOf(output.data).replace(OLD_LABEL, button);
  return copyWith(output, { data: copyWith(output.data, { "text/html": html }) });
}

/** @param {Internal} model A notebook's model. */
export function savePictures(model) {
  new Nicety("saving widgets as pictures").changeResult(model, "toJSON", (notebook) =>
    changePictures(notebook, (output) => moveWidget(output, "data", "metadata")),
  );
}

/** @param {Internal} model A notebook's model. */
export function restoreWidgets(model) {
  new Nicety("finding widgets after a reload").changeArgument(model, "fromJSON", (notebook) =>
    changePictures(notebook, (output) => withButton(moveWidget(output, "metadata", "data"))),
  );
}

// Show a widget whose Python has gone as its picture, in place of "model not found". Only what is
// drawn changes, so the notebook is not marked as edited.

import { Nicety, member } from "./nicety.js";
import { WIDGET, hasPicture } from "./outputs.js";

const SETTLING_MS = 300; // how long the kernel must be quiet before pictures are looked at again

/** @param {MimeBundle} data */
function isOurWidget(data) {
  return Boolean(data[WIDGET]) && hasPicture(data);
}

/**
 * Whether the notebook's kernel still has this widget. It throws when it cannot tell, because a
 * wrong "no" would leave a working widget as a picture.
 * @param {Internal} panel
 * @param {MimeBundle} data
 */
function isLive(panel, data) {
  const session = member(panel.sessionContext, "session");
  const kernel = session && member(session, "kernel");
  if (!kernel) return false;
  const answer = kernel.hasComm(member(data[WIDGET], "model_id"));
  if (typeof answer !== "boolean") throw new TypeError("hasComm gave neither true nor false");
  return answer;
}

/**
 * Choose the picture whenever an output is drawn and its widget is not live.
 * @param {Internal} panel
 * @returns {boolean} Whether JupyterLab could be adapted to do so.
 */
export function showPictures(panel) {
  const nicety = new Nicety("showing stopped widgets as pictures");
  const renderers = nicety.attempt(() => member(panel.content, "rendermime"));
  return nicety.changeResult(renderers, "preferredMimeType", (preferred, [data]) => {
    if (!isOurWidget(data) || isLive(panel, data)) return preferred;
    return "text/html";
  });
}

/**
 * Have JupyterLab draw some of our widgets' outputs again.
 * @param {Internal} panel
 * @param {(data: MimeBundle, node: HTMLElement) => boolean} isStale
 */
function redraw(panel, isStale) {
  if (panel.isDisposed) return;
  for (const { outputArea: area } of panel.content.widgets) {
    if (!area) continue; // not a code cell
    const drawn = Math.min(area.widgets.length, area.model.length);
    for (let index = 0; index < drawn; index++) {
      const output = area.model.get(index);
      if (isOurWidget(output.data) && isStale(output.data, area.widgets[index].node)) {
        area.onModelChanged(area.model, { type: "set", newIndex: index, newValues: [output] });
      }
    }
  }
}

/**
 * Change between a widget and its picture as the kernel loses and finds it.
 * @param {Internal} panel
 */
export function redrawPictures(panel) {
  const nicety = new Nicety("redrawing pictures");
  let timer = 0;

  /** @type {(data: MimeBundle, node: HTMLElement) => boolean} */
  function isLivePicture(data, node) {
    return node.querySelector("[data-mime-type='text/html']") !== null && isLive(panel, data);
  }

  /** @param {Internal} message */
  function onMessage({ header, content }) {
    // A widget closes when its cell runs again, and a duplicate of that cell would go blank.
    if (header.msg_type === "comm_close") {
      redraw(panel, (data) => [content.comm_id, ""].includes(data[WIDGET].model_id));
    }
    // After a reload, the kernel hands back the widgets that it still has.
    if (header.msg_type === "status" || content.data?.method === "update_states") {
      clearTimeout(timer);
      timer = setTimeout(() => nicety.attempt(() => redraw(panel, isLivePicture)), SETTLING_MS);
    }
  }

  /** @type {(sender: unknown, message: Internal) => void} */
  const listener = (_sender, message) => nicety.attempt(() => onMessage(message));
  nicety.attempt(() => panel.sessionContext.iopubMessage.connect(listener));
}

// How the plugin knows the output of a Coding Lab widget. Such an output has two forms: the
// widget's id, and a picture in plain HTML for when there is no Python behind it.

export const WIDGET = "application/vnd.jupyter.widget-view+json";
export const RUN_ALL = "notebook:run-all-cells";

/**
 * An output's HTML. A file may store it as a list of lines.
 * @param {MimeBundle | undefined} data
 * @returns {string}
 */
export function htmlOf(data) {
  return [data?.["text/html"] ?? []].flat().join("");
}

/** @param {MimeBundle | undefined} data */
export function hasPicture(data) {
  return htmlOf(data).includes(">Picture only");
}

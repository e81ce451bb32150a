// A button that changes or moves when pressed must not pass a double click on to what takes its place.

const WITHIN_MS = 500;
const WITHIN_PIXELS = 12;

/** @type {MouseEvent | null} */
let first = null;

/**
 * Whether an event belongs to a further click of the same double click. A touch screen may not
 * count its taps in `detail`, so their time and place are compared too.
 * @param {MouseEvent} event
 */
function isRepeat(event) {
  if (!first || !event.detail) return false; // a key has no `detail`
  const apart = Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY);
  return event.detail > 1 || (event.timeStamp - first.timeStamp < WITHIN_MS && apart < WITHIN_PIXELS);
}

/** @param {MouseEvent} event */
function dropRepeat(event) {
  if (isRepeat(event)) {
    event.preventDefault();
    event.stopImmediatePropagation();
  } else {
    first = null;
  }
}

for (const name of /** @type {const} */ (["mousedown", "click", "dblclick"])) {
  addEventListener(name, dropRepeat, true);
}

/**
 * Have a button act once, however many clicks follow in a burst and whatever they land on.
 * @param {HTMLElement} button
 * @param {() => void} action
 */
export function onSingleClick(button, action) {
  button.addEventListener("click", (event) => {
    first = event.detail ? event : null;
    action();
  });
}

// The second click of a double click lands on whatever the first one has put under the pointer.

/** @typedef {{detail: number, clientX?: number, clientY?: number}} Press a click, or a key */

/**
 * Whether a press was inside a box. A key has no place, and is where the last one was.
 * @param {Press} press
 * @param {DOMRect} box
 */
function pressedIn({ clientX: x, clientY: y }, box) {
  if (x === undefined || y === undefined) return true;
  return box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
}

/**
 * Make a function that says whether a press counts. A repeat counts only on the action that the
 * first press had, as on a bit that is flipped twice, and never on a control with data-once.
 * A touch screen calls quick taps on two neighbours a repeat too, so the place is compared.
 * @returns {(press: Press, target: Element) => boolean}
 */
export function clickJudge() {
  /** @type {{action: string | null, box: DOMRect} | undefined} */
  let first;
  return (press, target) => {
    const control = target.closest("[data-act]") ?? target;
    const action = control.getAttribute("data-act");
    if (press.detail > 1 && (!first || pressedIn(press, first.box))) {
      return action === first?.action && !control.hasAttribute("data-once");
    }
    first = { action, box: control.getBoundingClientRect() };
    return true;
  };
}

// Makes JupyterLab look, to the plugin alone, as a later release might. A real release changes its
// own callers too, so JupyterLab's code still gets the true member here.

/** Whether the plugin is what reads or writes the member that calls this. */
function askedByPlugin() {
  const [, , , caller] = new Error().stack.split("\n");
  return caller.includes("/extensions/coding-lab/");
}

/** The prototype that defines this member. The object may have the plugin's version of its own. */
function definer(object, name) {
  const prototype = Object.getPrototypeOf(object);
  return Object.hasOwn(prototype, name) ? prototype : definer(prototype, name);
}

const CHANGES = {
  missing: () => undefined,
  throwing() {
    throw new Error("changed");
  },
  "throwing when called": () => () => {
    throw new Error("changed");
  },
  "of another shape": () => () => ({}),
};

/**
 * Change a method or a getter for all objects of the class of `example`.
 * `how` is "read-only" or a key of CHANGES.
 */
window.changeInternal = (example, name, how) => {
  const owner = definer(example, name);
  const { value, get, set } = Object.getOwnPropertyDescriptor(owner, name);
  Object.defineProperty(owner, name, {
    get() {
      if (how !== "read-only" && askedByPlugin()) return CHANGES[how]();
      return get ? get.call(this) : value;
    },
    set(given) {
      if (how === "read-only" && askedByPlugin()) throw new TypeError(`${name} is read-only`);
      if (set) set.call(this, given);
      else Object.defineProperty(this, name, { value: given, writable: true, configurable: true });
    },
  });
};

/** Have a notebook's toJSON give JSON that saves as before, but is of a shape of its own. */
window.reshapeJSON = (model, how) => {
  const owner = definer(model, "toJSON");
  const original = owner.toJSON;
  const opaque = (json) => Object.create({ toJSON: () => json });
  owner.toJSON = function () {
    const json = original.call(this);
    if (how === "cells") return { ...json, cells: opaque(json.cells) };
    const cells = json.cells.map((cell) => {
      if (!cell.outputs) return cell;
      // Only `data` can be read, so a copy of such an output would lose the rest.
      const reshape = (output) => Object.assign(opaque(output), { data: output.data });
      return { ...cell, outputs: cell.outputs.map(reshape) };
    });
    return { ...json, cells };
  };
};

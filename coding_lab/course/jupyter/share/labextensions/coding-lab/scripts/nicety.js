// The guard around everything that the plugin does to JupyterLab, Voilà or anywidget. Their
// internals may change in any release, and that must cost no more than the nicety that used them.

/**
 * Read a property that must exist, though it may be null. Use this where a renamed property would
 * otherwise pass for "no kernel" or "no outputs".
 * @param {Internal} owner
 * @param {string} name
 * @returns {Internal}
 */
export function member(owner, name) {
  const value = owner[name];
  if (value === undefined) throw new TypeError(`${name} is missing`);
  return value;
}

/**
 * Replace a method of one object.
 * @param {Internal} owner
 * @param {string} name
 * @param {(original: Function) => Function} makeReplacement
 * @returns {() => void} A function that puts the original back.
 */
export function replaceMethod(owner, name, makeReplacement) {
  const original = owner[name];
  if (typeof original !== "function") throw new TypeError(`${name} is not a method`);
  const wasOwn = Object.hasOwn(owner, name);
  owner[name] = makeReplacement(original.bind(owner));
  return () => {
    if (wasOwn) owner[name] = original;
    else delete owner[name];
  };
}

/** One thing that the plugin adds. Its first error switches it off, with a console warning. */
export class Nicety {
  #description;
  #isOff = false;

  /** @param {string} description What is lost without it, such as "styling pictures". */
  constructor(description) {
    this.#description = description;
  }

  /** @param {unknown} error */
  #switchOff(error) {
    if (this.#isOff) return;
    this.#isOff = true;
    console.warn(`Coding Lab has switched off ${this.#description}:`, error);
  }

  /**
   * Do some work, unless the nicety is off. This never throws.
   * @template T
   * @param {() => T} work
   * @returns {T | undefined} The result, or undefined if the work failed or was not done.
   */
  attempt(work) {
    if (this.#isOff) return undefined;
    try {
      return work();
    } catch (error) {
      this.#switchOff(error);
      return undefined;
    }
  }

  /**
   * As `attempt`, for work that gives a promise. This never rejects.
   * @param {() => Promise<unknown>} work
   */
  async attemptAsync(work) {
    try {
      await this.attempt(work);
    } catch (error) {
      this.#switchOff(error);
    }
  }

  /**
   * Pass a method's result through `change`. If that fails, the caller gets the method's own
   * result, so `change` must not alter it. An error of the method itself reaches the caller.
   * @param {Internal} owner
   * @param {string} name
   * @param {(result: Internal, args: Internal[], original: Function) => Internal} change
   * @returns {boolean} Whether the method could be replaced.
   */
  changeResult(owner, name, change) {
    return this.#wrap(owner, name, (original, args) => {
      const result = original(...args);
      return this.attempt(() => change(result, args, original)) ?? result;
    });
  }

  /**
   * Pass a method's first argument through `change`, which must not alter it. If that fails, or
   * the method throws on what it is given, the method gets the caller's own argument.
   * @param {Internal} owner
   * @param {string} name
   * @param {(argument: Internal) => Internal} change
   * @returns {boolean} Whether the method could be replaced.
   */
  changeArgument(owner, name, change) {
    return this.#wrap(owner, name, (original, args) => {
      const [first, ...rest] = args;
      const changed = this.attempt(() => change(first)) ?? first;
      if (changed === first) return original(...args);
      try {
        return original(changed, ...rest);
      } catch (error) {
        const result = original(...args); // if this throws too, the change was not to blame
        this.#switchOff(error);
        return result;
      }
    });
  }

  /**
   * @param {Internal} owner
   * @param {string} name
   * @param {(original: Function, args: Internal[]) => Internal} call
   */
  #wrap(owner, name, call) {
    const undo = this.attempt(() =>
      replaceMethod(owner, name, (original) => {
        return (/** @type {Internal[]} */ ...args) => call(original, args);
      }),
    );
    return undo !== undefined;
  }
}

// Types that the scripts' JSDoc comments may name. Only tsc reads this file.

/** An object of JupyterLab or Voilà. Its shape is not promised, so it is checked as it is used. */
type Internal = any;

/** A cell's output in each of its forms, by mime type. */
type MimeBundle = Record<string, any>;

// What JupyterLab and Voilà load first. The plugin shares no module with them, so it needs no
// build: their loader asks only for this object. plugin.js lists what the plugin does.
//
// This folder must not be called `static`. JupyterLab lets a browser keep the files of such a
// folder for a year, so a student would not get a newer plugin.
{
  const page = /** @type {Internal} */ (window);
  page._JUPYTERLAB ??= {};
  page._JUPYTERLAB["coding-lab"] = {
    async init() {},
    async get() {
      const { plugin } = await import("./plugin.js");
      return () => ({ __esModule: true, default: plugin });
    },
  };
}

"""Time the standard array in real JupyterLab, beside a plain HTML widget that is sent again.

    python tests/benchmarks/widgets.py

Click to paint runs from a click in the page until the frame that shows the kernel's answer has
been drawn. First render runs from executing the cell, with the imports done and one widget
already shown, until the same. Both are medians.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

sys.path.insert(0, str(Path(__file__).parents[1]))
from lab import Lab, jupyterlab, launch  # noqa: E402

CLICKS, RENDERS = 60, 5
SETUP = """
import ipywidgets
from oversized import random

def plain(C):
    rows = [[str(v) for v in row] for row in C.standard_array().rows]
    table, button, clicks = ipywidgets.HTML(), ipywidgets.Button(), iter(range(10**6))
    def draw(_=None):
        n = next(clicks)
        lines = (f"<tr style='{'color:red' * (i == n % 64)}'><td>" + "<td>".join(row)
                 for i, row in enumerate(rows))
        table.value = f"<p role=status>{n}</p><table>{''.join(lines)}</table>"
    button.on_click(draw)
    draw()
    return ipywidgets.VBox([button, table])

explore.venn()
"""
CASES = {
    "`standard_array`, 4,096 cells": "explore.standard_array(random(12, 6), window=(64, 64))",
    "`standard_array(golay(23))`": "explore.standard_array(golay(23))",
    "Plain HTML widget, 4,096 cells": "plain(random(12, 6))",
}
MEASURE = """async ([clicks, renders]) => {
  const cell = [...document.querySelectorAll(".jp-CodeCell")].at(-1);
  const status = () => cell.querySelector("[role=status]");
  const timed = async (act, changed) => {
    await new Promise((done) => setTimeout(done, 200 + 17 * Math.random()));
    const start = performance.now();
    await new Promise((done) => {
      const watcher = new MutationObserver(() => changed() && (watcher.disconnect(), done()));
      watcher.observe(cell, { subtree: true, childList: true, characterData: true });
      act();
    });
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
  };
  const first = [], painted = [];
  for (let i = 0; i < renders; i++) {
    const old = status();
    const run = () => jupyterapp.commands.execute("notebook:run-cell");
    first.push(await timed(run, () => status() && status() !== old));
    await new Promise((done) => setTimeout(done, 1000));
  }
  const targets = cell.querySelectorAll("td[data-act], .jupyter-button");
  targets[0].scrollIntoView({ block: "center" });
  for (let i = 1; i <= clicks; i++) {
    const old = status().textContent;
    const target = targets[(i * 197) % Math.min(targets.length, 640)];
    painted.push(await timed(() => target.click(), () => status().textContent !== old));
  }
  return [first, painted];
}"""


def main():
    setup = f"import sys; sys.path.insert(0, {sys.path[0]!r})\n{SETUP}"
    print("| Widget | First render, ms | Click to paint, ms |\n|---|--:|--:|")
    with (
        tempfile.TemporaryDirectory() as home,
        jupyterlab(Path(home)) as course,
        sync_playwright() as playwright,
    ):
        browser = launch(playwright)
        for name, cell in CASES.items():
            lab = Lab(browser.new_page(viewport={"width": 1280, "height": 720}), *course)
            lab.run(setup, cell)
            lab.page.locator(".jp-CodeCell").last.get_by_role("status").wait_for()
            first, painted = map(statistics.median, lab.page.evaluate(MEASURE, [CLICKS, RENDERS]))
            print(f"| {name} | {first:.0f} | {painted:.0f} |", flush=True)
            lab.close()


if __name__ == "__main__":
    main()

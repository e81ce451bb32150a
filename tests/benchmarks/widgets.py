"""Time the standard array in real JupyterLab, beside a plain HTML widget that is sent again.

    python -m tests.benchmarks.widgets

Click to paint runs from the press of an instant mouse click until the frame that shows the
kernel's answer has been drawn. First render runs from executing the cell, with the imports done
and one widget already shown, until the same. Both are medians.
"""

import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.support.files import ROOT
from tests.support.lab import Lab, jupyterlab, launch

CLICKS, RENDERS = 60, 5
SETUP = """
import ipywidgets
from tests.support.oversized import random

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
    "Plain HTML widget, 2 cells": "plain(repetition(1))",  # what JupyterLab itself takes
}
WATCH = """() => {
  const cell = [...document.querySelectorAll(".jp-CodeCell")].at(-1);
  const status = () => cell.querySelector("[role=status]");
  const painted = async (start, changed) => {
    await new Promise((done) => {
      const watcher = new MutationObserver(() => changed() && (watcher.disconnect(), done()));
      watcher.observe(cell, { subtree: true, childList: true, characterData: true });
    });
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
  };
  window.render = () => {
    const old = status();
    jupyterapp.commands.execute("notebook:run-cell");
    return painted(performance.now(), () => status() && status() !== old);
  };
  window.clicks = [];
  cell.addEventListener("pointerdown", ({ timeStamp }) => {
    const old = status().textContent;
    clicks.push(painted(timeStamp, () => status().textContent !== old));
  }, true);
  window.spots = () => {
    cell.scrollIntoView();
    return [...cell.querySelectorAll("td[data-act], .jupyter-button")]
      .map((target) => target.getBoundingClientRect())
      .filter((box) => box.right < innerWidth - 100 && box.bottom < innerHeight - 50)
      .map((box) => [box.x + box.width / 2, box.y + box.height / 2]);
  };
}"""


def measure(page):
    page.evaluate(WATCH)
    renders = []
    for _ in range(RENDERS):
        renders.append(page.evaluate("render()"))
        time.sleep(1)
    spots = page.evaluate("spots()")
    for i in range(1, CLICKS + 1):
        page.mouse.click(*spots[i * 197 % len(spots)])
        time.sleep(0.4)
    clicks = page.evaluate("Promise.all(clicks)")
    assert len(clicks) == CLICKS
    return statistics.median(renders), statistics.median(clicks)


def main():
    setup = f"import sys; sys.path.insert(0, {str(ROOT)!r})\n{SETUP}"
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
            first, painted = measure(lab.page)
            print(f"| {name} | {first:.0f} | {painted:.0f} |", flush=True)
            lab.close()


if __name__ == "__main__":
    main()

"""Time and weigh the live site, beside a bare page that loads Pyodide and imports NumPy.

    CODING_LAB_PYODIDE=DIR python -m tests.benchmarks.live [ROUNDS]

A visit is timed from the request for the page until a click on its first explorer has been
painted. A first visit has a new browser profile, and a second follows it in a new browser. The
host is on loopback, so the times hold no network. Sizes are of what the visit fetched, under gzip.
Times are medians. Click to paint is measured as widgets.py measures it in JupyterLab.
"""

import gzip
import shutil
import statistics
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

from playwright.sync_api import sync_playwright

from coding_lab.course import output
from coding_lab.course.live import runtime
from coding_lab.course.site.pages import site
from tests.support.hosting import Quiet, file_host, lesson, runtime_folder
from tests.support.lab import Lab, jupyterlab, launch

CLICKS = 40
OPTIONS = {
    "executable_path": shutil.which("chromium"),
    "args": ["--disable-background-networking", "--disable-component-update", "--disable-gpu"],
}
BARE = """<script>window.done = new Promise((resolve) => {
  new Worker("bare.js").onmessage = () => resolve(performance.now()) })</script>"""
BARE_WORKER = """importScripts("runtime/pyodide/pyodide.js");
loadPyodide({ indexURL: "runtime/pyodide/", packages: ["numpy"] })
  .then((pyodide) => postMessage(pyodide.runPython("import numpy; 1")))"""
PAINTED = """window.painted = async (box, changed) => {
  if (!changed()) await new Promise((done) => {
    const watcher = new MutationObserver(() => changed() && (watcher.disconnect(), done()));
    watcher.observe(box, { subtree: true, childList: true, characterData: true });
  });
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  return performance.now();
};"""
FIRST_CLICK = """async () => {
  if (window.done) return done;
  const cell = [...document.querySelectorAll("[data-kind=widget]")]
    .find((cell) => cell.textContent.includes("explore."));
  cell.scrollIntoView();
  await painted(cell, () => cell.querySelector(".cl-root"));
  cell.querySelector(".cl-root [data-act]:not([data-act=reset], [aria-pressed=true])")
    .dispatchEvent(new MouseEvent("click", { bubbles: true }));
  const text = cell.textContent;
  return painted(cell, () => cell.textContent !== text);
}"""
WATCH = """(root) => {
  window.clicks = [];
  const said = () => root.querySelector("[role=status]").textContent;
  root.addEventListener("pointerdown", ({ timeStamp }) => {
    const old = said();
    clicks.push(painted(root, () => said() !== old).then((now) => now - timeStamp));
  }, true);
  root.scrollIntoView();
  return [...root.querySelectorAll("td[data-act], svg [data-act]")]
    .map((target) => target.getBoundingClientRect())
    .filter((box) => box.right < root.getBoundingClientRect().right - 40 && box.bottom < 650)
    .map((box) => [box.x + box.width / 2, box.y + box.height / 2]);
}"""
WIDGETS = {
    "`venn`": "explore.venn()",
    "`standard_array`, 4,096 cells": "explore.standard_array(LinearCode("
    "[[int(j in (i, i + 6, (i + 1) % 6 + 6)) for j in range(12)] for i in range(6)]"
    "), window=(64, 64))",
}
fetched = set()


class Counting(Quiet):
    def send_response(self, code, message=None):
        if code == 200:
            fetched.add(Path(self.translate_path(self.path)))
        super().send_response(code, message)


@cache
def weight(path):
    return len(gzip.compress(path.read_bytes(), 6)) / 1e6


def visit(playwright, profile, url):
    fetched.clear()
    with playwright.chromium.launch_persistent_context(profile, **OPTIONS) as browser:
        page = browser.new_page()
        page.add_init_script(PAINTED)
        page.goto(url, wait_until="domcontentloaded")
        seconds = page.evaluate(FIRST_CLICK) / 1000
        if page.locator("#status").count():
            page.wait_for_selector("#status[data-state=live]", state="attached", timeout=300_000)
        time.sleep(1.5)  # as a reader would stay, while the caches are written
    return seconds, sum(map(weight, fetched))


def visits(playwright, root, host, rounds):
    pages = {"Bare Pyodide and NumPy": "bare.html"}
    for form, name in (("runtime", "`--live --runtime`"), ("default", "`--live`")):
        pages[f"{name}, index"] = f"{form}/index.html"
        pages[f"{name}, 7.4"] = f"{form}/7.4-hamming-codes.html"
    runs = {name: [] for name in pages}
    for _ in range(rounds):  # in turn, so that a busy spell falls on all alike
        for name, path in pages.items():
            with tempfile.TemporaryDirectory(dir=root) as profile:
                (first, size), (second, _) = (
                    visit(playwright, profile, f"{host}/{path}") for _ in range(2)
                )
            runs[name].append((first, second, size))
    print("| Page | First visit, s | × bare | Second visit, s | × bare | Fetched, MB |")
    print("|---|--:|--:|--:|--:|--:|")
    rows = {name: [*map(statistics.median, zip(*runs[name], strict=True))] for name in pages}
    bare = next(iter(rows.values()))
    for name, (first, second, size) in rows.items():
        times = f"{first:.1f} | {first / bare[0]:.2f} | {second:.1f} | {second / bare[1]:.2f}"
        print(f"| {name} | {times} | {size:.1f} |")
    whole = sum(weight(path) for path in (root / "runtime").rglob("*") if path.is_file())
    print(f"\nEvery file of the `--runtime` site, under gzip: {whole:.1f} MB.\n", flush=True)


def click_to_paint(page, root):
    page.evaluate(f"() => {{ {PAINTED} }}")
    spots = root.evaluate(WATCH)
    for i in range(1, CLICKS + 1):
        page.mouse.click(*spots[i * 197 % len(spots)])
        time.sleep(0.25)
    return statistics.median(page.evaluate("Promise.all(clicks)"))


def clicks(playwright, root, host):
    print("| Click to paint, ms | Live site | JupyterLab |\n|---|--:|--:|")
    start = "from coding_lab import LinearCode, explore"
    course = [lesson(root, f"w{i}", start, cell) for i, cell in enumerate(WIDGETS.values())]
    output.write(root / "clicks", site(live=True, course=course), "site")
    with jupyterlab(root) as server, launch(playwright) as browser:
        for i, (name, cell) in enumerate(WIDGETS.items()):
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            page.goto(f"{host}/clicks/w{i}.html")
            page.wait_for_selector("#status[data-state=live]", timeout=300_000)
            time.sleep(2)
            here = click_to_paint(page, page.locator(".cl-root"))
            lab = Lab(page, *server)
            there = click_to_paint(page, lab.run(cell).last)
            print(f"| {name} | {here:.0f} | {there:.0f} |", flush=True)
            lab.close()


def main(rounds):
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        root = Path(scratch)
        (root / "bare.html").write_text(BARE)
        (root / "bare.js").write_text(BARE_WORKER)
        output.write(root / "runtime", site(live=True, runtime=runtime_folder()), "site")
        runtime.DISTRIBUTION = "../../runtime/pyodide/"  # the same files, with no network
        output.write(root / "default", site(live=True), "site")
        with file_host(root, Counting) as host:
            visits(playwright, root, host, rounds)
            clicks(playwright, root, host)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 3)

"""Real servers on loopback, and a real browser to drive them."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import nbformat
import pytest

from coding_lab.course.lessons import lessons

COMMAND = [sys.executable, "-m", "coding_lab.course"]
LAB_OPTIONS = [
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
SETTINGS = {
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false"},
}
# Run All ends by scrolling to the last cell. A click during that would miss.
SCROLLED = """async () => {
  const page = document.querySelector(".jp-WindowedPanel-outer");
  for (let was; was !== (was = `${page.scrollTop} ${page.scrollHeight}`); )
    await new Promise((done) => setTimeout(done, 500));
}"""

WATCH_WAKING = """() => {
  window.waking = "";
  jupyterapp.commands.commandExecuted.connect((_, { id, result }) => {
    if (id === "coding-lab:wake") (waking = "begun"), result.then(() => (waking = "done"));
  });
}"""


def each_lesson():
    """For parametrize. One lesson is quick enough for every run."""
    marks = {True: (), False: pytest.mark.slow}
    return [pytest.param(e, id=e.section, marks=marks[e.section == "7.4"]) for e in lessons()]


def launch(playwright):
    """The system's Chromium if there is one, or else Playwright's own."""
    found = map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])
    return playwright.chromium.launch(
        executable_path=next(filter(None, found), None),
        args=["--disable-background-networking", "--disable-component-update", "--disable-gpu"],
    )


@contextmanager
def server(command, home, timeout=90):
    """Run a server with settings of its own, and give the address that it prints."""
    for plugin, values in SETTINGS.items():
        file = home / "config/lab/user-settings" / f"{plugin.replace(':', '/')}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    places = {"JUPYTER_CONFIG_DIR": "config", "JUPYTER_DATA_DIR": "data", "IPYTHONDIR": "ipython"}
    env = os.environ | {name: str(home / folder) for name, folder in places.items()}
    env.pop("CODING_LAB_WORK", None)  # a served lesson keeps its work beside itself
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    log = home / "server.log"
    with log.open("w") as stream:
        options = ["--no-browser", f"--port={port}"]
        process = subprocess.Popen([*command, *options], env=env, stdout=stream, stderr=stream)
    try:
        deadline = time.monotonic() + timeout
        address = rf"http://(?:localhost|127\.0\.0\.1):{port}/\S*"
        while not (found := re.search(address, log.read_text(errors="replace"))):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        while socket.socket().connect_ex(("127.0.0.1", port)) and time.monotonic() < deadline:
            time.sleep(0.1)
        yield found[0]
    finally:
        process.terminate()
        process.wait(30)


def shoot(page, state, target=None, widths=(390, 1280)):
    """With CODING_LAB_SHOTS set to a folder, take screenshots as on a phone and a projector."""
    for width in widths if (folder := os.environ.get("CODING_LAB_SHOTS")) else ():
        if width != page.viewport_size["width"]:
            page.set_viewport_size({"width": width, "height": 720})
            page.wait_for_timeout(1000)
        if target:
            target.evaluate("node => node.scrollIntoView({block: 'end'})")
        page.screenshot(path=Path(folder, f"{state}-{width}.png"))


def write_notebook(path, *cells):
    """A cell that starts with "# " is Markdown."""
    notebook = nbformat.v4.new_notebook()
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    start = "from coding_lab import *\nfrom coding_lab import explore, practice"
    for cell in (start, *cells):
        new = nbformat.v4.new_markdown_cell if cell[:2] == "# " else nbformat.v4.new_code_cell
        notebook.cells.append(new(cell))
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, path)


class Lab:
    """One browser tab on a JupyterLab."""

    numbers = count()

    def __init__(self, page, url, folder):
        self.page, self.folder = page, folder
        self.base, self.token = re.match(r"(.+?)/lab.*token=(\w+)", url).groups()

    def do(self, command, **arguments):
        self.page.evaluate(
            "async ([c, a]) => { await jupyterapp.commands.execute(c, a) }", [command, arguments]
        )

    def open(self, name):
        space = f"w{os.getpid()}-{next(self.numbers)}"
        self.page.goto(f"{self.base}/lab/workspaces/{space}/tree/{name}?token={self.token}")
        self.page.wait_for_function(
            """() => window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status
                     === 'idle' && !document.querySelector('#jupyterlab-splash')""",
            timeout=90_000,
        )
        self.page.evaluate("jupyterapp.shell.collapseLeft()")

    def run_all(self):
        self.do("notebook:run-all-cells")
        self.page.evaluate(SCROLLED)
        errors = self.page.locator("[data-mime-type='application/vnd.jupyter.stderr']")
        assert errors.all_inner_texts() == []

    def run(self, *cells):
        """Run these cells in a new notebook, in a folder of its own, and give its widgets."""
        name = f"scratch-{next(self.numbers)}/scratch.ipynb"
        write_notebook(self.folder / name, *cells)
        self.open(name)
        self.run_all()
        return self.page.locator(".cl-root")

    def wake(self, widget):
        """Press a picture's button, and agree if JupyterLab asks about trust."""
        self.page.evaluate(WATCH_WAKING)
        widget.get_by_role("button", name="Run the lesson").click()
        self.page.wait_for_function("waking || document.querySelector('.jp-Dialog')")
        if not self.page.evaluate("waking"):
            self.page.locator(".jp-Dialog").get_by_role("button", name=re.compile("^Run")).click()
        self.page.wait_for_function("waking === 'done'", timeout=120_000)
        self.page.evaluate(SCROLLED)

    def theme(self, name):
        self.do("apputils:change-theme", theme=f"JupyterLab {name}")
        self.page.wait_for_selector(
            f"body[data-jp-theme-name='JupyterLab {name}']", state="attached"
        )
        self.page.wait_for_selector("#jupyterlab-splash", state="detached")

    def close(self):
        self.page.evaluate("window.jupyterapp?.serviceManager.sessions.shutdownAll()")
        self.page.close()


@contextmanager
def jupyterlab(home):
    """Start the course as a student does, on copies of the lessons. Give its address and folder."""
    folder = home / "lessons"
    with server([*COMMAND, "start", "--dir", folder, *LAB_OPTIONS], home) as url:
        yield url, folder

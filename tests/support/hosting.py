"""A plain file host on loopback, and small courses to put on it."""

import os
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat import v4

from coding_lab.course.lessons import Lesson
from coding_lab.course.live import runtime

NO_WORK = {"CODING_LAB_WORK": ""}


def runtime_folder():
    """The Pyodide that CODING_LAB_PYODIDE names. With none, skip: it cannot be installed by pip."""
    if not (folder := os.environ.get("CODING_LAB_PYODIDE")):
        pytest.skip(
            f"the live site's tests need Pyodide: {runtime.HOW_TO_GET}, and set "
            "CODING_LAB_PYODIDE to its folder"
        )
    return Path(folder)


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass

    def handle(self):
        try:
            super().handle()
        except ConnectionError:  # the page was closed
            return


@contextmanager
def file_host(folder, handler=Quiet):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def lesson(folder, name, *sources):
    """A notebook of these cells, with its outputs stored. One that starts with # is Markdown."""
    cells = [
        (v4.new_markdown_cell if source[0] == "#" else v4.new_code_cell)(source, id=f"cell-{i}")
        for i, source in enumerate([f"# {name}", *sources])
    ]
    notebook = v4.new_notebook(cells=cells)
    NotebookClient(notebook, store_widget_state=False).execute(env=os.environ | NO_WORK)
    nbformat.write(notebook, path := Path(folder, f"{name}.ipynb"))
    return Lesson(name, path)

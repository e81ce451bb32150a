"""Run the lessons and store their outputs, so that they read whole with no kernel.

Widgets are stored as their HTML pictures. Nothing that varies between runs is kept.
"""

import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

WIDGET = "application/vnd.jupyter.widget-view+json"
KEPT = {"kernelspec", "@deathbeds/jupyterlab-deck"}


def refresh(path: Path) -> bool:
    """Run one lesson and store its outputs. Return whether the file changed."""
    os.environ["CODING_LAB_WORK"] = ""  # an author's own answers stay out of the lessons
    before = path.read_text("utf-8")
    notebook = nbformat.reads(before, as_version=4)
    NotebookClient(
        notebook,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": path.parent}},
    ).execute()
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET, None)
    kept = {key: value for key, value in notebook.metadata.items() if key in KEPT}
    notebook.metadata = kept | {"language_info": {"name": "python", "pygments_lexer": "ipython3"}}
    after = nbformat.writes(notebook) + "\n"
    if after != before:
        path.write_text(after, "utf-8", newline="\n")
    return after != before


if __name__ == "__main__":
    everything = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))
    for lesson in map(Path, sys.argv[1:] or everything):
        print(lesson.name, "updated" if refresh(lesson) else "unchanged")

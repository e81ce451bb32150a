"""In real JupyterLab, a changed internal costs one nicety, and the notebook still saves whole."""

import re
import shutil
import subprocess
import sys
from itertools import count
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from tests.support.files import ROOT
from tests.support.lab import write_notebook

WIDGET = "application/vnd.jupyter.widget-view+json"
PLUGIN = "/lab/extensions/coding-lab/scripts/"
SAVING = "saving widgets as pictures"
RELOADING = "finding widgets after a reload"
PICTURES = "showing stopped widgets as pictures"
REDRAWING = "redrawing pictures"
PAST_ERRORS = "running a lesson past an error"
STARTING = "starting a stopped kernel"
HOLDING = "keeping your place while a lesson runs"
# What the changes below may name, taken from a notebook that is open already.
NAMES = """
  const panel = jupyterapp.shell.currentWidget;
  const { model, content: notebook, sessionContext: context } = panel;
  const { kernel } = context.session;
  const { outputArea } = notebook.widgets.find((cell) => cell.outputArea);
"""
QUICK_CHANGES = [
    ("changeInternal(model, 'toJSON', 'missing')", {SAVING}),
    ("reshapeJSON(model, 'outputs')", {SAVING}),
]
SLOW_CHANGES = [
    ("changeInternal(model, 'toJSON', 'read-only')", {SAVING}),
    ("reshapeJSON(model, 'cells')", {SAVING}),
    ("changeInternal(model, 'fromJSON', 'throwing')", {RELOADING}),
    ("changeInternal(notebook.rendermime, 'preferredMimeType', 'missing')", {PICTURES}),
    ("changeInternal(kernel, 'hasComm', 'of another shape')", {PICTURES}),
    ("changeInternal(context, 'session', 'missing')", {PICTURES, PAST_ERRORS, STARTING}),
    ("changeInternal(context, 'iopubMessage', 'missing')", {REDRAWING}),
    ("changeInternal(outputArea, 'onModelChanged', 'throwing when called')", {REDRAWING}),
    ("changeInternal(kernel, 'requestExecute', 'missing')", {PAST_ERRORS}),
    ("changeInternal(context, 'kernelChanged', 'throwing')", {PAST_ERRORS}),
    ("changeInternal(notebook, 'outerNode', 'missing')", {HOLDING}),
    ("changeInternal(notebook, 'scrollToItem', 'read-only')", {HOLDING}),
    ("changeInternal(jupyterapp.shell, 'activateById', 'missing')", {"returning to the lesson"}),
]
numbers = count()


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """A lesson as it is shipped, with a widget, printed text and a value."""
    path = tmp_path_factory.mktemp("stored") / "stored.ipynb"
    write_notebook(path, "explore.venn()", "print('printed'); 6 * 7")
    subprocess.run([sys.executable, ROOT / "tools/refresh.py", path], check=True)
    return path


@pytest.fixture
def switched_off(lab):
    """The niceties that the plugin has warned of. None of its errors may go uncaught."""
    warned, uncaught = set(), []

    def note(message):
        if found := re.match("Coding Lab has switched off (.*?):", message.text):
            warned.add(found[1])

    lab.page.on("console", note)
    lab.page.on("pageerror", lambda error: uncaught.append(error.stack or ""))
    yield warned
    assert [stack for stack in uncaught if PLUGIN in stack] == []


def copy_into(lab, stored):
    name = f"changed-{next(numbers)}.ipynb"
    shutil.copy(stored, lab.folder / name)
    return name


def open_after(lab, change, stored):
    """Change JupyterLab, and then open a copy of the lesson. Give the copy's name."""
    lab.page.add_init_script(path=Path(__file__).with_name("changed_internals.js"))
    lab.open(copy_into(lab, stored))
    lab.page.evaluate(f"() => {{ {NAMES} {change}; window.first = panel; }}")
    name = copy_into(lab, stored)
    lab.do("docmanager:open", path=name)
    lab.page.wait_for_function(
        """() => jupyterapp.shell.currentWidget !== first
              && jupyterapp.shell.currentWidget.sessionContext.session?.kernel?.status === 'idle'"""
    )
    lab.page.evaluate("first.dispose()")
    return name


def check_widget_answers(lab):
    venn = lab.page.locator(".cl-root")
    venn.get_by_role("button", name="bit 5:").click()
    expect(venn).to_contain_text("Only bit 5 lies")


def saved_widget(lab, name):
    """Save the lesson, check that every output is in its file, and give the widget's."""
    lab.do("docmanager:save")
    notebook = nbformat.read(lab.folder / name, 4)
    nbformat.validate(notebook)
    widget, printed, value = (output for cell in notebook.cells for output in cell.outputs)
    assert "Picture only" in widget.data["text/html"]
    assert (printed.text, value.data["text/plain"]) == ("printed\n", "42")
    return widget


@pytest.mark.parametrize(
    "change, lost",
    [
        ("", set()),
        *QUICK_CHANGES,
        *(pytest.param(*case, marks=pytest.mark.slow) for case in SLOW_CHANGES),
    ],
    ids=lambda value: (value or "no change") if isinstance(value, str) else "",
)
def test_a_changed_internal_costs_only_its_niceties(lab, switched_off, stored, change, lost):
    name = open_after(lab, change, stored)
    lab.wake(lab.page.locator(".jp-NotebookPanel"))
    check_widget_answers(lab)

    # Only a live widget has an id, so this also shows that the file was written anew.
    widget = saved_widget(lab, name)
    assert WIDGET in (widget.data if SAVING in lost else widget.metadata)
    assert (WIDGET in widget.data) != (WIDGET in widget.metadata)

    # A duplicate loses its widget when the first cell runs again, and is then redrawn.
    select_widget = "jupyterapp.shell.currentWidget.content.activeCellIndex = 1"
    for command in ("notebook:duplicate-below", "notebook:run-cell"):
        lab.page.evaluate(select_widget)
        lab.do(command)
    if not lost & {PICTURES, REDRAWING}:
        expect(lab.page.locator(".jp-CodeCell").nth(2)).to_contain_text("Picture only")
    assert switched_off == lost


@pytest.mark.slow
def test_a_lesson_runs_and_saves_when_the_plugin_cannot_load(lab, stored):
    lab.page.route(f"**{PLUGIN}saving.js", lambda route: route.abort())
    lab.open(name := copy_into(lab, stored))
    lab.run_all()
    check_widget_answers(lab)
    assert WIDGET in saved_widget(lab, name).data


@pytest.mark.slow
def test_a_kernel_without_its_hook_warns_in_the_log_and_not_in_the_lesson(lab):
    lab.run(
        "import ipykernel.comm; ipykernel.version_info = (7, 4, 0)",
        "ipykernel.comm.comm.BaseComm._reply_subshell_for = None",
        "explore.venn()",
    )
    check_widget_answers(lab)
    log = (lab.folder.parent / "server.log").read_text("utf-8")
    assert "switched off keeping fast clicks in order" in log


def test_a_browser_may_not_keep_an_old_plugin(page, course):
    base, token = re.match(r"(.+?)/lab.*token=(\w+)", course[0]).groups()
    for script in ("remoteEntry.js", "plugin.js"):
        response = page.request.get(f"{base}{PLUGIN}{script}?token={token}")
        assert response.ok and response.headers["cache-control"] == "no-cache"

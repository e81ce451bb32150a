"""A task's cell answers, whatever is left in it: in Jupyter's kernel and in the live site's."""

import json
import subprocess
import sys

import pytest

from tests.support.files import ROOT
from tests.support.tasks import solution

CHECK = 'practice.task("sphere").check(sphere)'
PASSED, FAILED, STATEMENT = "✓ sphere is right", "sphere fails", "Task: sphere(n, t, q)"
WRONG = "def sphere(n, t, q):\n    return 0"
# For each case: the cell's id, its source, and what it must show, once each.
CELLS = {
    "only the function": ("task-sphere", solution("sphere"), [PASSED]),
    "only a wrong function": ("task-sphere", WRONG, [FAILED]),
    "with its check": ("task-sphere", f"{WRONG}\n{CHECK}  # go\n", [FAILED]),
    "check commented out": ("task-sphere", f"{WRONG}\n# {CHECK}", [FAILED]),
    "check not last": ("task-sphere", f"{WRONG}\n{CHECK}\nprint(1)", [FAILED]),
    "other arguments": ("task-sphere", "def sphere(a, b, c): return 0", [FAILED]),
    "emptied": ("task-sphere", "# nothing", [STATEMENT]),
    "renamed": ("task-sphere", "def ball(n, t, q): return 0", [STATEMENT]),
    "syntax error": ("task-sphere", "def sphere(n, t q)\n    return 0", ["SyntaxError", STATEMENT]),
    "bad indent": ("new", f"def sphere():\nreturn 0\n{CHECK}", ["IndentationError", STATEMENT]),
    "other error": ("task-sphere", f"1 / 0\n{WRONG}\n{CHECK}", ["ZeroDivisionError", STATEMENT]),
    "a new cell": ("new", WRONG, [FAILED]),
    "a namesake": ("new", "def sphere(radius): return 0", []),
    "no task": ("new", "def ball(:", ["SyntaxError"]),
}  # fmt: skip
SIGNS = [PASSED, FAILED, STATEMENT, "SyntaxError", "IndentationError", "ZeroDivisionError"]

# Each host runs the cells that it is sent, and prints a list of what each showed.
IPYTHON = """
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

shell = InteractiveShell.instance()

def run(cell, source):
    with capture_output() as shown:
        result = shell.run_cell(source, cell_id=cell)
    error = result.error_before_exec or result.error_in_exec
    texts = [each.data["text/plain"] for each in shown.outputs]
    return f"{type(error).__name__} {result.result} {texts}"
"""
LIVE = """
from coding_lab.course.live.session import Session

session = Session((sent := []).append)

def run(cell, source):
    sent.clear()
    session.do_run(cell, source)
    return "".join(str(json.loads(message)["output"]) for message in sent)
"""
RUN_ALL = """
run("first", "from coding_lab import practice")
cases = json.load(sys.stdin)
print(json.dumps({case: run(cell, source) for case, (cell, source, _) in cases.items()}))
"""


@pytest.fixture(scope="module", params=[IPYTHON, LIVE], ids=["IPython", "live"])
def shown(request, tmp_path_factory):
    home = tmp_path_factory.mktemp("ipython")
    start = f"import json, os, sys\nos.environ.update(CODING_LAB_WORK='', IPYTHONDIR={str(home)!r})"
    command = [sys.executable, "-c", start + request.param + RUN_ALL]
    said = subprocess.check_output(command, input=json.dumps(CELLS), text=True, cwd=ROOT)
    return json.loads(said)


@pytest.mark.parametrize("case", CELLS)
def test_what_a_cell_shows(shown, case):
    counts = {sign: shown[case].count(sign) for sign in SIGNS if sign in shown[case]}
    assert counts == dict.fromkeys(CELLS[case][2], 1)

"""A task's cell always answers, even if it lacks its `.check` line or cannot be run.

JupyterLab and the live site both show `response` under each cell that they have run.
"""

import re
import sys
from collections.abc import Mapping
from typing import Any

from ...typeset.report import Shown
from .catalogue import TASKS
from .shown import Task
from .spec import Spec


def _specs(source: str, cell_id: str) -> list[Spec]:
    """The tasks that a cell is about. The text is searched, since it may not be valid Python.

    A lesson's cell for a task has an id such as "task-make-table". Any other cell must check the
    task, or define a function with just the task's name and arguments.
    """
    names = [name for name in TASKS if cell_id == f"task-{name}".replace("_", "-")]
    names += re.findall(r"""(?m)^[^#\n]*\btask\(["'](\w+)["']\)\.check\b""", source)
    for name, parameters in re.findall(r"(?m)^def (\w+)\s*\(([^()]*)", source):
        if name in TASKS and tuple(re.findall(r"\w+", parameters)) == TASKS[name].parameters:
            names.append(name)
    return [TASKS[name] for name in dict.fromkeys(names) if name in TASKS]


def _speaks_for_itself(source: str) -> bool:
    """Whether the cell uses a task. A bare check shows nothing unless it comes last."""
    lines = [code for line in source.splitlines() if (code := line.partition("#")[0].rstrip())]
    heard = [line for line in lines[:-1] if not line.startswith("practice.task(")] + lines[-1:]
    return any(re.search(r"(\btask|\.check)\(", line) for line in heard)


def response(source: str, cell_id: str, namespace: Mapping[str, Any], failed: bool) -> list[Shown]:
    """What to show after a cell's own output. `failed` says that the cell ended in an error."""
    specs = _specs(source, cell_id)
    if failed:
        return [Task(spec) for spec in specs]
    if _speaks_for_itself(source):
        return []
    shown: list[Shown] = []
    for spec in specs:
        is_defined = re.search(rf"(?m)^(def +{spec.name}\b|{spec.name} *=)", source)
        if is_defined and callable(function := namespace.get(spec.name)):
            shown.append(Task(spec).check(function))
        else:
            shown.append(Task(spec))
    return shown


def respond_in_ipython() -> None:
    """If this is IPython, have it show the response after each cell from now on."""
    ipython = sys.modules.get("IPython")
    if not (ipython and (shell := ipython.get_ipython())):
        return

    def after_cell(result: Any) -> None:
        if result is None or isinstance(result.error_in_exec, KeyboardInterrupt):
            return
        cell, failed = result.info, not result.success
        for each in response(cell.raw_cell, cell.cell_id or "", shell.user_ns, failed):
            ipython.display.display(each)

    shell.events.register("post_run_cell", after_cell)

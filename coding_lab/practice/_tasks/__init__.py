"""Functions for the student to write, checked by mathematics.

Each task is a `spec.Spec`, listed in `matrices`, `distances` or `decoding` beside the functions
that draw its inputs and mark its results. `running` calls the student's function once, under the
`meter` and kept `quiet`. `judging` tries it on all the inputs, `shown` presents the task and the
verdict, and `cells` answers a cell that did not ask.
"""

from difflib import get_close_matches

from .._catalogue import kinds
from .catalogue import TASKS
from .cells import respond_in_ipython
from .cells import response as cell_response
from .shown import Task, ready

__all__ = ["TASKS", "cell_response", "ready", "task", "tasks"]

respond_in_ipython()


def tasks(section: str | None = None) -> list[str]:
    """The names of the tasks, of all sections or of one, such as "7.4"."""
    kinds(section)  # refuses a section that does not exist
    return [name for name, spec in TASKS.items() if section is None or spec.section == str(section)]


def task(name: str) -> Task:
    """What to write, with an example. Its `check(function)` tries the function."""
    if not isinstance(name, str) or name not in TASKS:
        close = "".join(f" Try {each!r}." for each in get_close_matches(str(name), TASKS, 1))
        raise ValueError(f"There is no task {name!r}.{close} practice.tasks() lists them.")
    return Task(TASKS[name])

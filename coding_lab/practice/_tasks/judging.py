"""Trying a function on all of a task's inputs, and naming the pattern in its failures."""

import inspect
import re
import time
from copy import copy
from dataclasses import dataclass

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...limits import LimitError
from ...reading.errors import Unreadable
from ...typeset.report import series
from .._feedback import Mistake
from . import running
from .running import Function, Run, Stopped
from .spec import Arguments, Spec

ALL_SECONDS = 20.0
GENERAL = ("wrong", "raised", "form", "no-result")  # less telling than which fields fail
BINARY_ONLY = "It is right over GF(2), so it may be binary only."
PRIME_ONLY = (
    "It is right over every prime field. GF(4) is not the integers mod 4, so leave out % and let "
    "words do the arithmetic."
)
FROM_ZERO = "Positions count from 1 in select, column and support, but from 0 in v[j] and range(n)."
NO_CHANGE = (
    "A word or a matrix never changes. Change a copy, list(v) or M.tolist(), or add a word to it."
)
MEMBERS: dict[type, str] = {
    Word: "A word has len(v), v[j], v.q, v.weight and v.support, and list(v) is a list to change.",
    Matrix: "A matrix has M.shape, M.q, M.T, M[i], M.column(j), M.rank() and M.tolist().",
}


@dataclass(frozen=True)
class Verdict:
    """The name of a function's mistake, or "" if it is right, and a message that says why."""

    mistake: str
    why: str
    arguments: Arguments = ()  # the smallest input that fails
    q: int = 2
    run: Run | None = None


def _advice(error: BaseException | None) -> str:
    """A hint to follow Python's message, if the error is a common slip with words or matrices."""
    if isinstance(error, IndexError):
        return FROM_ZERO
    if isinstance(error, AttributeError):
        return MEMBERS.get(type(error.obj), "")
    return NO_CHANGE if re.match("'(Word|Matrix)' object does.* support item", str(error)) else ""


def _raised(run: Run) -> tuple[str, str]:
    """The mistake's name and message, for a run that ended in an exception."""
    where = f" at {run.line}" if run.line else ""
    if isinstance(run.error, Stopped):
        return "endless", (
            f"It was stopped after {running.SECONDS:g} seconds{where}\n"
            "Look for a loop that never ends, or a search through far too many words."
        )
    said = f"It raised {type(run.error).__name__}{where}\n{run.error!s:.300}"
    if isinstance(run.error, LimitError):
        return "too-many", f"{said}\nList only the words that you need, and not all qⁿ."
    if re.search("position must be at least 1|There is no position", str(run.error)):
        return "positions-from-0", f"{said}\n{FROM_ZERO}"
    return "raised", f"{said}\n{_advice(run.error)}".rstrip()


def _fault(spec: Spec, run: Run, arguments: Arguments) -> tuple[str, str] | None:
    """The mistake's name and message for one run, or None if its result is right."""
    if run.error:
        return _raised(run)
    if run.result is None:
        return "no-result", "Nothing came back. Every path through it must end in `return`."
    try:
        spec.mark(run.result, *arguments)
    except Mistake as mistake:
        return mistake.args
    except (Unreadable, LimitError) as error:  # the result is not of the form that was asked for
        return "form", error.message  # the advice would be to change the field
    return None


def _unready(spec: Spec, function: Function) -> Verdict | None:
    """A verdict if the function cannot be tried: it is or calls a stub, or has other arguments."""
    if running.is_stub(function):
        return Verdict("not-written", f"{spec.name} is not written yet.")
    if stubs := [each.__name__ for each in running.with_helpers(function) if running.is_stub(each)]:
        return Verdict("waiting", f"It calls {series(stubs)}, which you have not written yet.")
    try:
        inspect.signature(function).bind(*spec.parameters)
    except TypeError:
        return Verdict("parameters", f"It must take these arguments: {spec.signature}.")
    except ValueError:  # a built-in function does not say what it takes
        pass
    return None


def judge(spec: Spec, function: Function) -> Verdict:
    """Run a function on the task's inputs, smallest first, and report its most telling failure.

    A function that is right over GF(2) is tried over every field, to see whether it is right for
    binary codes only, or for prime fields only.
    """
    if verdict := _unready(spec, function):
        return verdict
    failures: dict[int, Verdict] = {}  # the first for each field
    cases, deadline = spec.cases, time.monotonic() + ALL_SECONDS
    for q, arguments in cases:
        if q in failures:
            continue
        run = running.run(function, tuple(copy(x) if type(x) is list else x for x in arguments))
        if fault := _fault(spec, run, arguments):
            failures[q] = Verdict(*fault, arguments, q, run)
        late = time.monotonic() > deadline
        if late and not failures:
            return Verdict("slow", f"It is right so far, but took over {ALL_SECONDS:g} seconds.")
        if failures and (late or 2 in failures or isinstance(run.error, Stopped)):
            return next(iter(failures.values()))
    if not failures:
        fields = series(f"GF({q})" for q in sorted({q for q, _ in cases}))
        return Verdict("", f"{spec.name} is right on all {len(cases)} inputs, over {fields}.")
    for verdict in failures.values():
        if verdict.mistake not in GENERAL:
            return verdict
    first = next(iter(failures.values()))
    name, advice = (
        ("prime-only", PRIME_ONLY)
        if set(failures) == {4}
        else ("binary-only", f"{BINARY_ONLY} {spec.beyond_binary}")
    )
    return Verdict(name, f"{first.why}\n{advice}", first.arguments, first.q, first.run)

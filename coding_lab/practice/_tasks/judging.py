"""Trying a function on all of a task's inputs, and naming the pattern in its failures."""

import inspect
import re
from copy import copy
from dataclasses import dataclass, replace

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...limits import LimitError
from ...reading.errors import Unreadable
from ...typeset.report import series
from .._feedback import Mistake
from . import meter, running
from .inspecting import Function, is_stub, returns_a_value, with_helpers
from .running import Run
from .spec import Arguments, Spec

# The steps that a call may take; see `_allowance`.
LEAST_STEPS = 300_000
STEPS_FOR_A_WORD = 50_000
MOST_STEPS = 20_000_000
ALL_STEPS = 60_000_000  # for all the inputs together
UNFINISHED = "unfinished"  # in place of a mistake's name, when the clock ran out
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
    remark: str = ""  # on a function that is right


def _allowance(arguments: Arguments, q: int) -> int:
    """The steps for one input, which grow with the qⁿ words that a slow method might try.

    The smallest inputs come first, so most endless loops are stopped early.
    """
    first = arguments[0]
    if isinstance(first, int):
        n = first
    elif isinstance(first, Word):
        n = len(first)
    else:  # a code, a matrix or a list of words
        n = first.n if isinstance(first, LinearCode) else len(first[0])
    return min(LEAST_STEPS + STEPS_FOR_A_WORD * q**n, MOST_STEPS)


def _advice(error: BaseException | None) -> str:
    """A hint to follow Python's message, if the error is a common slip with words or matrices."""
    if isinstance(error, IndexError):
        return FROM_ZERO
    if isinstance(error, AttributeError):
        return MEMBERS.get(type(error.obj), "")
    return NO_CHANGE if re.match("'(Word|Matrix)' object does.* support item", str(error)) else ""


def _stopped(reason: meter.Stopped, where: str) -> tuple[str, str]:
    """The mistake's name and message, for a run that the check brought to an end."""
    if isinstance(reason, meter.OutOfTime):
        return UNFINISHED, (
            f"The check ran out of time{where}\n"
            "This device may be slow or busy, so nothing is recorded. Run the cell again.\n"
            "If it always stops at that line, see whether the line can be given less to do."
        )
    if isinstance(reason, meter.TooDeep):
        return "raised", (
            f"A RecursionError came {meter.DEEPEST} calls deep{where}\n"
            "Look for a case in which it calls itself for ever."
        )
    if isinstance(reason, running.TooLong):
        return "endless", (
            f"Its result was stopped after {running.MOST_ITEMS:,} items{where}\n"
            "Look for a generator that never ends, or a list of far too many words."
        )
    return "endless", (
        f"It took far too many steps, and was stopped{where}\n"
        "Look for a loop that never ends, or a search through far too many words."
    )


def _raised(run: Run) -> tuple[str, str]:
    """The mistake's name and message, for a run that ended in an exception."""
    where = f" at {run.place}" if run.place else ""
    if isinstance(run.error, meter.Stopped):
        return _stopped(run.error, where)
    said = f"It raised {type(run.error).__name__}{where}\n{run.error!s:.300}"
    if isinstance(run.error, LimitError):
        return "too-many", f"{said}\nList only the words that you need, and not all qⁿ."
    if re.search("position must be at least 1|There is no position", str(run.error)):
        return "positions-from-0", f"{said}\n{FROM_ZERO}"
    return "raised", f"{said}\n{_advice(run.error)}".rstrip()


def _why_none(function: Function, run: Run) -> str:
    """Say how a function came to give None."""
    if not returns_a_value(function):
        return "Nothing came back. It needs a `return`, with the result after it."
    if run.place and re.match(r"return\b", run.place.text):
        return f"It gave None at {run.place}"
    return (
        "It came to its end without reaching a `return`, and so gave None.\n"
        "Follow it by hand on this input. Does a range stop one short, or is a case left out?"
    )


def _fault(
    spec: Spec, function: Function, run: Run, arguments: Arguments
) -> tuple[str, str] | None:
    """The mistake's name and message for one run, or None if its result is right."""
    if run.error:
        return _raised(run)
    if run.result is None:
        return "no-result", _why_none(function, run)
    try:
        spec.mark(run.result, *arguments)
    except Mistake as mistake:
        return mistake.args
    except (Unreadable, LimitError) as error:  # the result is not of the form that was asked for
        return "form", error.message  # the advice would be to change the field
    return None


def _unready(spec: Spec, function: Function) -> Verdict | None:
    """A verdict if the function cannot be tried: it is or calls a stub, or has other arguments."""
    if is_stub(function):
        return Verdict("not-written", f"{spec.name} is not written yet.")
    if stubs := [each.__name__ for each in with_helpers(function) if is_stub(each)]:
        return Verdict("waiting", f"It calls {series(stubs)}, which you have not written yet.")
    try:
        inspect.signature(function).bind(*spec.parameters)
    except TypeError:
        return Verdict("parameters", f"It must take these arguments: {spec.signature}.")
    except ValueError:  # a built-in function does not say what it takes
        pass
    return None


def _passed(spec: Spec, shortcut: tuple[str, running.Place] | None) -> Verdict:
    """The verdict on a right function, which names any call that did its work for it."""
    fields = series(f"GF({q})" for q in sorted({q for q, _ in spec.cases}))
    why = f"{spec.name} is right on all {len(spec.cases)} inputs, over {fields}."
    if not shortcut:
        return Verdict("", why)
    name, place = shortcut
    call = "@ with a whole matrix" if name == "__rmatmul__" else f"`{name}`"
    remark = (
        f"But the helper's {call} did the work, at {place}\n"
        "You will learn more if you write that part yourself."
    )
    return Verdict("", why, remark=remark)


def _most_telling(spec: Spec, failures: dict[int, Verdict]) -> Verdict:
    """Choose among the failures, by field, of a function that is right over GF(2)."""
    for verdict in failures.values():
        if verdict.mistake not in GENERAL:
            return verdict
    first = next(iter(failures.values()))
    if set(failures) == {4}:
        return replace(first, mistake="prime-only", why=f"{first.why}\n{PRIME_ONLY}")
    advice = f"{BINARY_ONLY} {spec.beyond_binary}"
    return replace(first, mistake="binary-only", why=f"{first.why}\n{advice}")


def judge(spec: Spec, function: Function) -> Verdict:
    """Run a function on the task's inputs, smallest first, and report its most telling failure.

    A function that is right over GF(2) is tried over every field, to see whether it is right for
    binary codes only, or for prime fields only.
    """
    if verdict := _unready(spec, function):
        return verdict
    failures: dict[int, Verdict] = {}  # the first for each field
    steps, shortcut = 0, None
    for q, arguments in spec.cases:
        if q in failures:
            continue
        if steps > ALL_STEPS and not failures:
            return Verdict("slow", "It is right so far, but takes far too many steps to finish.")
        copies = tuple(copy(x) if type(x) is list else x for x in arguments)
        run = running.run(function, copies, _allowance(arguments, q), spec.shortcuts)
        steps, shortcut = steps + run.steps, shortcut or run.shortcut
        if fault := _fault(spec, function, run, arguments):
            failures[q] = Verdict(*fault, arguments, q, run)
        give_up = steps > ALL_STEPS or isinstance(run.error, meter.Stopped)
        if failures and (give_up or 2 in failures):
            return next(iter(failures.values()))
    return _most_telling(spec, failures) if failures else _passed(spec, shortcut)

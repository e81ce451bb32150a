"""Calling a student's function once: it may raise, print, or never end."""

import inspect
import linecache
import re
import traceback
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextvars import copy_context
from dataclasses import dataclass
from itertools import islice
from types import FrameType
from typing import Any

import numpy as np

from ...algebra.word import Word
from .inspecting import Function
from .meter import Meter, Stopped, is_students
from .quiet import quiet

MOST_ITEMS = 10**5  # in any one part of a result
_MOST_LEVELS = 4  # of lists inside lists. No right result has as many.


class TooLong(Stopped):
    """The result has more than `MOST_ITEMS` items, and may have no end."""


@dataclass(frozen=True)
class Place:
    """A line of the student's code, numbered as in its cell."""

    function: str
    number: int
    text: str

    @classmethod
    def of(cls, frame: FrameType, number: int | None) -> "Place":
        code = frame.f_code
        number = number or code.co_firstlineno
        text = linecache.getline(code.co_filename, number).strip()
        return cls(code.co_qualname.partition(".")[0], number, text)

    def __str__(self) -> str:
        place = f"line {self.number}, in {self.function}"
        return f"{place}: {self.text}" if self.text else place


@dataclass
class Run:
    """What came of one call of the student's function."""

    result: Any = None
    error: BaseException | None = None
    place: Place | None = None  # where it returned, raised or was stopped
    printed: str = ""
    steps: int = 0
    shortcut: tuple[str, Place] | None = None  # a call that does the task's work, and its line

    def note_shortcut(self, frame: FrameType) -> None:
        """Keep the first call that the student made of the helper, unless only to check or look."""
        caller, module = frame.f_back, frame.f_globals.get("__name__", "")
        if self.shortcut or not caller or not module.startswith("coding_lab."):
            return
        if is_students(caller):
            place = Place.of(caller, caller.f_lineno)
            if not re.match(r"(assert|print|display)\b", place.text):
                self.shortcut = frame.f_code.co_name, place


def _settled(value: Any, levels: int = _MOST_LEVELS) -> Any:
    """A result with every generator, map or other lazy part of it run to its end."""
    if isinstance(value, np.ndarray) and value.dtype == object:
        value = value.tolist()
    if not levels or isinstance(value, Word | str | bytes) or hasattr(value, "shape"):
        return value
    if not isinstance(value, Iterable):
        return value

    items = list(islice(value, MOST_ITEMS + 1))
    if len(items) > MOST_ITEMS:
        raise TooLong
    settled = [_settled(item, levels - 1) for item in items]
    if isinstance(value, Mapping):
        values = [_settled(value[key], levels - 1) for key in items]
        return dict(zip(map(_hashable, settled), values, strict=True))
    if isinstance(value, set | frozenset):
        return set(map(_hashable, settled))
    return tuple(settled) if isinstance(value, tuple) else settled


def _hashable(value: Any) -> Any:
    """A settled value in a form that can be a key."""
    if isinstance(value, list | tuple):
        return tuple(map(_hashable, value))
    return frozenset(value) if isinstance(value, set) else value


def _failing_place(error: BaseException) -> Place | None:
    """The student's innermost line, where the error began."""
    while isinstance(error, Stopped) and isinstance(error.__context__, Stopped):
        error = error.__context__  # it was raised again, to get past an `except`
    own = [step for step in traceback.walk_tb(error.__traceback__) if is_students(step[0])]
    return Place.of(*own[-1]) if own else None


def run(
    function: Function, arguments: tuple[Any, ...], allowance: int, shortcuts: Collection[str] = ()
) -> Run:
    """Call the function, for at most `allowance` steps, and catch what it raises and prints.

    `shortcuts` names the helper's functions that would do its work for it.
    """
    done = Run()
    meter = Meter(allowance, shortcuts, done.note_shortcut)

    def attempt() -> Iterator[None]:
        try:
            done.result = meter.call(lambda: _settled(function(*arguments)))
            done.place = Place.of(*meter.last_line) if meter.last_line else None
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            done.error, done.place = error, _failing_place(error)
        yield

    # A stopped call is not let clean up, so it may leave a `work_limit` set, or an exception
    # marked as being handled. A context of its own holds the first, and a generator the second.
    with quiet(getattr(inspect.unwrap(function), "__globals__", {})) as printed:
        copy_context().run(next, attempt())
    done.printed, done.steps = printed.text, meter.steps
    return done

"""Calling a student's function: it may raise, print, or never end."""

import dis
import inspect
import io
import linecache
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from textwrap import dedent
from types import CodeType, FrameType, FunctionType
from typing import Any

SECONDS = 3.0  # for one call
MOST_ITEMS = 10**5  # taken from a generator
MOST_PRINTED = 600
_OUR_FOLDER = str(Path(__file__).parents[2])
_STUB_OPERATIONS = {
    "RESUME",
    "NOP",
    "PRECALL",
    "CALL",
    "PUSH_NULL",
    "RETURN_VALUE",
    "RAISE_VARARGS",
}
Function = Callable[..., Any]


class Stopped(BaseException):
    """Raised in a call that has run too long. `except Exception` does not catch it."""


@dataclass
class Run:
    """What came of one call of the student's function."""

    result: Any = None
    error: BaseException | None = None
    line: str = ""  # where the student's own code was when it raised or was stopped
    printed: str = ""


class _Printed(io.StringIO):
    """Keeps the start of what is printed, so that an endless loop cannot flood the notebook."""

    def write(self, text: str) -> int:
        super().write(text[: max(0, MOST_PRINTED - self.tell())])
        return len(text)


@contextmanager
def _alarm() -> Iterator[None]:
    """Raise `Stopped` in the student's call once its time is up, by means of a signal."""

    def ring(_: int, frame: FrameType | None) -> None:
        if frame and not _call_is_over(frame):
            raise Stopped

    handler = signal.signal(signal.SIGALRM, ring)
    # The alarm repeats, in case a bare `except` swallows it.
    timer = signal.setitimer(signal.ITIMER_REAL, SECONDS, 0.002)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, *timer)
        signal.signal(signal.SIGALRM, handler)


def _call_is_over(frame: FrameType) -> bool:
    """Whether this frame is outside the student's call, where `Stopped` must not be raised."""
    return all(each.f_code is not _call.__code__ for each, _ in traceback.walk_stack(frame))


@contextmanager
def _trace() -> Iterator[None]:
    """Do as `_alarm` does where there are no signals: on Windows, in a thread or in a browser.

    A trace function looks at the clock before each line of the student's code.
    """
    deadline, tracer, watching = time.monotonic() + SECONDS, sys.gettrace(), True

    class Again(Stopped):
        """Raising this ends the tracing. If a bare `except` discards it, tracing starts again."""

        def __del__(self) -> None:
            if watching:
                for frame, _ in islice(traceback.walk_stack(inspect.currentframe()), 1, 2):
                    frame.f_trace = look
                sys.settrace(look)

    def look(frame: FrameType, event: str, _: object) -> Any:
        late = time.monotonic() > deadline and frame.f_code.co_name != "__del__"
        if late and not _call_is_over(frame):
            raise Again
        return None if frame.f_code.co_filename.startswith(_OUR_FOLDER) else look

    sys.settrace(look)
    try:
        yield
    finally:
        watching = False
        sys.settrace(tracer)


def _has_alarm() -> bool:
    in_main = threading.current_thread() is threading.main_thread()
    return hasattr(signal, "setitimer") and sys.platform != "emscripten" and in_main


def _call(function: Function, arguments: tuple[Any, ...]) -> Any:
    """Call the function. If it returns a generator, run that too while the clock is on."""
    result = function(*arguments)
    return list(islice(result, MOST_ITEMS)) if isinstance(result, Iterator) else result


def run(function: Function, arguments: tuple[Any, ...]) -> Run:
    """Call the function with a time limit, and catch what it raises and prints."""
    done, printed = Run(), _Printed()
    time_limit = _alarm() if _has_alarm() else _trace()
    with redirect_stdout(printed), time_limit:
        try:
            done.result = _call(function, arguments)
        except (Exception, Stopped, SystemExit) as error:
            done.error = error
    if done.error:
        done.line = _own_line(done.error, getattr(function, "__globals__", None))
    done.printed = printed.getvalue()
    return done


def _own_line(error: BaseException, namespace: object) -> str:
    """The innermost line that is the student's, numbered as in its cell."""
    steps = [
        step for step in traceback.walk_tb(error.__traceback__) if step[0].f_globals is namespace
    ]
    if not steps:
        return ""
    frame, number = steps[-1]
    number = number or frame.f_code.co_firstlineno
    text = linecache.getline(frame.f_code.co_filename, number).strip()
    place = f"line {number}, in {frame.f_code.co_qualname.partition('.')[0]}"
    return f"{place}: {text}" if text else place


def is_stub(function: Function) -> bool:
    """Whether the body is only `...`, `pass`, a docstring or `raise NotImplementedError`."""
    if not isinstance(function, FunctionType):
        return False
    refuses = function.__code__.co_names == ("NotImplementedError",)
    return all(
        step.opname in _STUB_OPERATIONS
        or (step.opname.endswith("CONST") and (refuses or step.argval in (None, ...)))
        or (step.opname == "LOAD_GLOBAL" and refuses)
        for step in dis.get_instructions(function)
    )


def _global_names(code: CodeType) -> Iterator[str]:
    """The global names that some code uses, even in its inner functions."""
    yield from (step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL")
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _global_names(inner)


def with_helpers(function: Function) -> list[Function]:
    """The function, then those of the student's own that it calls."""
    found = [function]
    for each in found:
        if isinstance(each, FunctionType):
            for other in map(each.__globals__.get, _global_names(each.__code__)):
                own = isinstance(other, FunctionType) and other.__globals__ is each.__globals__
                if own and other and other not in found:
                    found.append(other)
    return found


def source(function: Function) -> str:
    """The text of the function and its helpers, as far as Python still has it."""
    texts = []
    for each in reversed(with_helpers(function)):
        with suppress(OSError, TypeError):
            texts.append(dedent(inspect.getsource(each)).rstrip())
    return "\n\n".join(texts)

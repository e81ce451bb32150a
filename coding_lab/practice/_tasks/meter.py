"""Counting the work that a student's function does, and stopping it when that is too much.

Work is counted in steps, and not in seconds, so a slow device gives the same verdict as a fast one.
A step is a line of the student's code, or a call of any Python function, the helper's included.
"""

import dis
import sys
import time
from collections.abc import Callable, Collection
from functools import cache, lru_cache
from pathlib import Path
from types import CodeType, FrameType
from typing import Any, NoReturn

DEEPEST = 200  # calls of the student's functions, one inside another; a browser's stack is small
# A step may hide a long built-in call, so the clock is a last resort. It allows for a device
# many times slower than a browser on a laptop.
LEAST_SECONDS = 60.0
SECONDS_FOR_A_STEP = 1 / 10_000
_STEPS_BETWEEN_LOOKS = 50
_GRACE = 100_000  # steps in which a library may finish, so that it is not left in mid-change
_FOLDERS = (Path(__file__).parents[2], Path(dis.__file__).parent)  # ours, and Python's


class Stopped(BaseException):
    """Raised in a call that may not go on. No `except` in the student's code can hold it."""


class TooMuchWork(Stopped):
    """The call has used all of its steps."""


class TooDeep(Stopped):
    """The call has gone deeper than `DEEPEST`."""


class OutOfTime(Stopped):
    """The call has steps left, but has taken too long. The device may be the cause."""


@cache
def _is_library(file: str | None) -> bool:
    """Whether a module's file belongs to the helper, to Python or to an installed package."""
    if not file:
        return False
    installed = not {"site-packages", "dist-packages"}.isdisjoint(Path(file).parts)
    return installed or any(map(Path(file).is_relative_to, _FOLDERS))


def is_students(frame: FrameType) -> bool:
    return not _is_library(frame.f_globals.get("__file__"))


@lru_cache(100)
def _jumps_to_itself(code: CodeType) -> bool:
    """Whether the code has a loop like `while True: pass`, in which Python 3.11 sees no lines."""
    steps = dis.get_instructions(code)
    return any(step.opname == "JUMP_BACKWARD" and step.argval == step.offset for step in steps)


class _WhenDropped:
    """Calls a function as soon as nothing refers to this object."""

    def __init__(self, action: Callable[[], None]) -> None:
        self._action = action

    def __del__(self) -> None:
        self._action()


class Meter:
    """Makes one call under a trace function, which counts its steps.

    `watched` names functions of the helper. `on_watched` is given the frame of each call of one.
    """

    def __init__(
        self, allowance: int, watched: Collection[str], on_watched: Callable[[FrameType], None]
    ) -> None:
        self.steps = 0
        self.last_line: tuple[FrameType, int] | None = None  # where the outermost call ended
        self._allowance = allowance
        self._watched, self._on_watched = frozenset(watched), on_watched
        self._deadline = time.monotonic() + max(LEAST_SECONDS, allowance * SECONDS_FOR_A_STEP)
        self._next_look = 0
        self._depth = 0
        self._reason: type[Stopped] | None = None

    def call(self, function: Callable[[], Any]) -> Any:
        """Give the function's result, or raise what it raises, or raise `Stopped`."""
        tracer, recursion_limit = sys.gettrace(), sys.getrecursionlimit()
        # At Python's own limit the trace function would fail, so `DEEPEST` must come first.
        sys.setrecursionlimit(recursion_limit + 10 * DEEPEST)
        sys.settrace(self._on_call)
        try:
            return function()
        finally:
            sys.settrace(tracer)
            sys.setrecursionlimit(recursion_limit)

    def _on_call(self, frame: FrameType, event: str, _: object) -> Any:
        """Count a call. Give the trace function for its lines, if they are to be followed."""
        name = frame.f_code.co_name
        if name == "_find_and_load":  # an import costs steps only the first time, so count none
            sys.settrace(lambda *_: None)
            return self._in_import
        self.steps += 1
        if not _is_library(frame.f_globals.get("__file__")):  # `is_students`, less one call
            frame.f_trace_opcodes = _jumps_to_itself(frame.f_code)
            self._depth += 1
            if self._depth > DEEPEST:
                self._reason, self._next_look = self._reason or TooDeep, 0
            return self._in_students_code
        if name in self._watched:
            self._on_watched(frame)
        if self.steps > self._allowance + _GRACE:
            self._stop(frame, TooMuchWork)
        return None

    def _in_import(self, frame: FrameType, event: str, _: object) -> Any:
        if event == "return":
            sys.settrace(self._on_call)
        return self._in_import

    def _in_students_code(self, frame: FrameType, event: str, _: object) -> Any:
        if event in ("line", "opcode"):
            self.steps += 1
            if self.steps >= self._next_look:
                self._look(frame)
        elif event == "return":
            self._depth -= 1
            if not self._depth:
                self.last_line = frame, frame.f_lineno
        return self._in_students_code

    def _look(self, frame: FrameType) -> None:
        """Stop the call if it is past a limit. Once it is, every further line stops it again."""
        if self._reason:
            self._stop(frame, self._reason)
        if self.steps > self._allowance:
            self._stop(frame, TooMuchWork)
        if time.monotonic() > self._deadline:
            self._stop(frame, OutOfTime)
        self._next_look = self.steps + _STEPS_BETWEEN_LOOKS

    def _stop(self, frame: FrameType, reason: type[Stopped]) -> NoReturn:
        """Raise the reason in this frame, and go on tracing.

        When a trace function raises, Python switches tracing off and then drops the frame's
        `f_trace`. That is the moment to switch it on again. An `except` that would swallow the
        exception is then stopped at its own first line.
        """

        def resume() -> None:
            frame.f_trace = self._in_students_code if is_students(frame) else None
            sys.settrace(self._on_call)

        self._reason, self._next_look = reason, 0
        frame.f_trace = _WhenDropped(resume)  # type: ignore[assignment]
        raise reason

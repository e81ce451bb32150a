"""What a function finds around it while it is checked: it cannot flood the notebook, or wait."""

import builtins
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

MOST_PRINTED = 600  # characters


class Printed:
    """Keeps the start of what is printed or displayed."""

    def __init__(self) -> None:
        self.text = ""

    def write(self, text: str) -> int:
        self.text += text[: MOST_PRINTED - len(self.text)]
        return len(text)

    def display(self, *values: Any, **options: Any) -> None:
        for value in values:
            if len(self.text) < MOST_PRINTED:
                self.write(f"{value}\n")


def _no_input(prompt: str = "") -> str:
    raise RuntimeError("A check cannot answer input(). Use the function's arguments instead.")


@contextmanager
def _replaced(names: dict[str, Any], name: str, value: Any) -> Iterator[None]:
    """Give a name another value for a while, in a namespace or in an object's `vars`."""
    before = {name: names[name]} if name in names else {}
    names[name] = value
    try:
        yield
    finally:
        names.pop(name, None)
        names.update(before)


@contextmanager
def quiet(namespace: dict[str, Any]) -> Iterator[Printed]:
    """Collect all output, refuse `input`, and have `sleep` return at once.

    `namespace` is the student's, which may hold these functions under names of its own.
    """
    printed, sleep, checking = Printed(), time.sleep, threading.current_thread()

    def no_sleep(seconds: float) -> None:
        if threading.current_thread() is not checking:
            sleep(seconds)

    stand_ins: list[tuple[object, str, object]] = [
        (time, "sleep", no_sleep),
        (builtins, "input", _no_input),
        (builtins, "display", printed.display),
        (sys.modules.get("IPython.display"), "display", printed.display),
    ]
    # The streams are changed, and not exchanged, since a logger holds on to the one that it found.
    for stream in (sys.stdout, sys.stderr):
        stand_ins += [(stream, "write", printed.write), (stream, "flush", lambda: None)]

    with ExitStack() as stack:
        for owner, name, stand_in in stand_ins:
            if hasattr(owner, name) and hasattr(owner, "__dict__"):
                real = getattr(owner, name)
                for alias in [alias for alias, value in namespace.items() if value is real]:
                    stack.enter_context(_replaced(namespace, alias, stand_in))
                stack.enter_context(_replaced(vars(owner), name, stand_in))
        yield printed

"""A progress bar on standard error."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")
WIDTH = 30


def with_bar(items: Iterable[T], total: int, label: str) -> Iterator[T]:
    """Yield the items, and show how many of `total` are done.

    In a terminal the bar is redrawn in place. A log gets a line for each quarter.
    """
    terminal, shown = sys.stderr.isatty(), 0
    for done, item in enumerate(items, 1):
        yield item
        if (step := done * (100 if terminal else 4) // total) > shown:
            shown, bar = step, "#" * (done * WIDTH // total)
            end = "\r" if terminal and done < total else "\n"
            print(f"{label} [{bar:{WIDTH}}] {done * 100 // total:3}%", end=end, file=sys.stderr)

"""How large a job may be, and the progress line of a long one. See docs/limits.md."""

import math
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Real

from .refusal import Refusal

MAX_Q = 256
MAX_LENGTH = 1024
MAX_LINE = 400_000
MAX_ROWS = 2**16  # of typed text
MAX_ENTRIES = MAX_LENGTH**2
MAX_CHARACTERS = 2_000_000
MAX_LISTED = 2**18  # Word objects made at once
MAX_BYTES = 2**26  # any one working array
MAX_TIES = 1000
QUIET_SECONDS = 1.0  # before a job starts to show its progress

# A step is one operation on 64 packed symbols; other work is weighted to match.
STEPS: ContextVar[float] = ContextVar("steps", default=10**10)
COSETS: ContextVar[float] = ContextVar("cosets", default=2**22)
TRIAL_SHARE = 1 / 25  # of the limit, for a search that may end early but whose worst case is over


class LimitError(Refusal):
    """The job is past a stated limit. A stopped distance search sets `bounds` to (low, high)."""

    bounds: tuple[int, int] | None = None


@contextmanager
def work_limit(steps: float | None = None, *, cosets: float | None = None) -> Iterator[None]:
    """Inside the `with` block, allow searches of so many steps and tables of so many cosets."""
    changes = [(var, new) for var, new in ((STEPS, steps), (COSETS, cosets)) if new is not None]
    for var, new in changes:
        if not isinstance(new, Real):
            raise TypeError(f"{var.name} must be a number such as 10**11, not {new!r}.")
        if not new > 0:
            raise ValueError(f"{var.name} must be positive, such as 10**11, not {new!r}.")
    tokens = [(var, var.set(new)) for var, new in changes]
    try:
        yield
    finally:
        for var, token in tokens:
            var.reset(token)


def amount(count: float) -> str:
    """A count in few characters, however large it is.

    >>> amount(4096), amount(2**50)
    ('4,096', '1.1e15')
    """
    if abs(count) < 10**9:
        return f"{int(count):,}"
    if count < 0:
        return "-" + amount(-count)
    exponent = math.floor(math.log10(count))
    return f"{10 ** (math.log10(count) - exponent):.1f}e{exponent}"


def check_length(n: int) -> None:
    if n > MAX_LENGTH:
        raise LimitError(
            f"A length of {amount(n)} is past the limit of {MAX_LENGTH:,}. Try a shorter code."
        )


def check_text(text: str) -> None:
    if len(text) > MAX_CHARACTERS:
        raise LimitError(
            f"The text has {amount(len(text))} characters, past the limit of {MAX_CHARACTERS:,}. "
            "Give just the matrix."
        )


def check_rows(count: int) -> None:
    if count > MAX_ROWS:
        raise LimitError(
            f"Text of {count:,} rows is past the limit of {MAX_ROWS:,}. Give just the matrix."
        )


def check_entries(count: int) -> None:
    if count > MAX_ENTRIES:
        raise LimitError(
            f"A matrix of {amount(count)} entries is past the limit of {MAX_ENTRIES:,}. "
            "Try a smaller one.",
            "decode_many takes a NumPy array of any number of words.",
        )


def check_listing(count: int, advice: str) -> None:
    if count > MAX_LISTED:
        raise LimitError(
            f"That is a list of {amount(count)} words, past the limit of {MAX_LISTED:,}.", advice
        )


class Job:
    """One search: it counts steps against the limit, and shows progress once it is slow.

    If it is refused, `remedy` says what anyone can do, and `advice` what can be done in Python.
    """

    def __init__(self, name: str, remedy: str = "Try a smaller code.", advice: str = "") -> None:
        self.name, self.remedy, self.advice = name, remedy, advice
        self.limit = STEPS.get()
        self.spent = 0
        self.total: float = math.inf
        self.started = time.monotonic()
        self.shown_at = 0.0

    def __enter__(self) -> "Job":
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        if self.shown_at:
            self._show("stopped" if failure else "done", end="\n")

    def require(self, steps: int) -> None:
        """Announce work that must all be done. Refuse it now if it is too much."""
        self.expect(steps)
        if self.total > self.limit:
            raise self._refusal()

    def expect(self, steps: int) -> None:
        """Announce the worst case of work that may end early."""
        self.total = self.spent + steps

    def spend(self, steps: int) -> None:
        """Count work about to be done, and stop the job if that passes its allowance.

        The allowance is the limit, or only a share of it if the worst case is past the limit.
        """
        self.spent += steps
        allowance = self.limit if self.total <= self.limit else self.limit * TRIAL_SHARE
        if self.spent > allowance:
            raise self._refusal()
        self.report(self.spent / min(self.total, self.limit))

    def report(self, share: float) -> None:
        """Show the share that is done, if the job is slow, at most four times a second."""
        now = time.monotonic()
        if now - self.started >= QUIET_SECONDS and now - self.shown_at >= 0.25:
            self.shown_at = now
            self._show(f"{min(share, 1):.0%}")

    def reserve(self, size: int) -> None:
        """Call before making an array of this many bytes. It is refused if it is past the limit."""
        if size > MAX_BYTES:
            raise LimitError(
                f"{self.name} needs a table of {amount(size)} bytes, past the limit of "
                f"{MAX_BYTES:,}. {self.remedy}",
                self.advice,
            )

    def _show(self, state: str, end: str = "") -> None:
        seconds = time.monotonic() - self.started
        print(f"\r{self.name}: {state:<7} {seconds:.0f} s", end=end, file=sys.stderr, flush=True)

    def _refusal(self) -> LimitError:
        needed = self.total if self.total != math.inf else self.spent / TRIAL_SHARE
        size = f"up to {amount(needed)}" if self.total != math.inf else "an unknown number of"
        more = (
            f"To allow more, run it inside `with work_limit(10**{int(math.log10(needed)) + 1}):`."
        )
        return LimitError(
            f"{self.name} takes {size} steps, and the limit is {amount(self.limit)}. {self.remedy}",
            f"{self.advice} {more}".lstrip(),
        )

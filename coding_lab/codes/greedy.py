"""Building H a column at a time, so that no d − 1 columns are dependent."""

from bisect import bisect_left
from collections.abc import Callable

import numpy as np

from ..algebra.field import Array, Field
from ..algebra.word import Word
from ..limits import MAX_LENGTH, LimitError, amount
from .bounds import Bounds
from .listing import messages

MOST_COLUMNS = 2**16  # possible columns: each has an entry in a table


def check_room(checks: int, q: int) -> None:
    """Raise LimitError if an H with this many rows has too many possible columns to list."""
    if checks > 16 or q**checks > MOST_COLUMNS:
        most = max(c for c in range(1, 17) if q**c <= MOST_COLUMNS)
        raise LimitError(
            f"Over GF({q}) the checks must be at most {most}, not {amount(checks)}, to stay within "
            f"{MOST_COLUMNS:,} possible columns."
        )


class Builder:
    """The columns of an H with `checks` rows, chosen so far, for a code of distance at least d.

    A column is free to come next unless it is a combination of d − 2 or fewer of them.
    """

    def __init__(self, checks: int, d: int, field: Field) -> None:
        check_room(checks, field.q)
        self.d, self.field, self.columns = d, field, list[Word]()
        size = field.q**checks
        self._all = messages(range(size), checks, field.q)
        self._places = field.q ** np.arange(checks)[::-1]
        # For each possible column: the fewest that make it, and the last of them, with its factor.
        self._needs = np.full(size, d - 1, np.uint8)
        self._last, self._factor = np.zeros(size, int), np.zeros(size, int)
        self._needs[0] = 0

    @property
    def free(self) -> Array:
        """The columns that could come next, as rows, in counting order."""
        return self._all[self._needs > self.d - 2]

    def dependency(self, column: Word) -> Word | None:
        """The coefficients of the fewest columns that sum to this one, or None if it is free."""
        if self._needs[column.array @ self._places] > self.d - 2:
            return None
        coefficients = [0] * len(self.columns)
        while column.weight:
            at = column.array @ self._places
            j, factor = int(self._last[at]), int(self._factor[at])
            coefficients[j], column = factor, column - factor * self.columns[j]
        return Word.wrap(coefficients, self.field)

    def add(self, column: Word) -> None:
        """Add a free column, and note the columns that are no longer free."""
        multiples = self.field.mul[1:, column.array]
        for count in reversed(range(self.d - 2)):  # longest first, so that no new sum is used again
            made = self.field.add(self._all[self._needs == count, None], multiples) @ self._places
            sums, factors = np.nonzero(self._needs[made] > count + 1)
            better = made[sums, factors]
            self._needs[better], self._last[better] = count + 1, len(self.columns)
            self._factor[better] = factors + 1
        self.columns.append(column)

    def finish(self) -> list[Word]:
        """Add the first free column again and again until there is none, and give all columns."""
        while len(self.columns) < MAX_LENGTH and (free := self._needs > self.d - 2).any():
            self.add(Word.wrap(self._all[free.argmax()], self.field))
        return self.columns


def length_bounds(checks: int, d: int, q: int) -> tuple[int, int]:
    """The n that Gilbert–Varshamov promises, and the most that the other bounds allow.

    Neither is followed past MAX_LENGTH.

    >>> length_bounds(9, 5, 2)
    (15, 31)
    """

    def longest(k: Callable[[Bounds], int]) -> int:
        def fails(n: int) -> bool:
            return k(Bounds(n, d, q)) < n - checks

        return checks + bisect_left(range(checks + 1, MAX_LENGTH + 1), True, key=fails)

    if d > checks + 1:
        return checks, checks
    return (
        longest(lambda b: b.gilbert_varshamov),
        longest(lambda b: min(b.singleton, b.sphere_packing, b.griesmer)),
    )

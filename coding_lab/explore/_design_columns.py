"""The designer's columns: why one is refused, and how they are fitted to other settings."""

from collections.abc import Iterable, Sequence

from ..algebra.field import GF
from ..algebra.word import Word
from ..codes.greedy import Builder
from ..codes.witnesses import combination


def refusal(column: Word, sum_of: Word, d: int) -> str:
    """Why a column cannot be added. `sum_of` has the coefficients of the columns that sum to it."""
    if not column.weight:
        return f"A zero column checks nothing: it would make d = 1, not {d}."
    count = sum_of.weight + 1
    return (
        f"{column} = {combination(sum_of, 'column')}. "
        f"That makes {count} dependent columns, so d would be {count}, not {d}."
    )


def resized(column: Word, checks: int, q: int) -> Word:
    """A column with zeros added on top, or with its top cut off. In another field it is zero."""
    symbols = [0] * checks + (list(column) if column.q == q else [])
    return Word.wrap(symbols[-checks:], GF(q))


def fitted(columns: Iterable[Word], checks: int, d: int, q: int) -> Builder:
    """A builder with these columns resized, but without those that are then refused."""
    built = Builder(checks, d, GF(q))
    for column in (resized(column, checks, q) for column in columns):
        if built.dependency(column) is None:
            built.add(column)
    return built


def count_lost(before: Sequence[Word], after: Sequence[Word]) -> int:
    """How many columns are gone or have lost a symbol. Zeros on top make no difference."""

    def essence(column: Word) -> tuple[int, bytes]:
        return column.q, bytes(list(column)).lstrip(b"\0")

    kept = set(map(essence, after))
    return sum(essence(column) not in kept for column in before)

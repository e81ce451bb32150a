"""The result of reading a text, and the check that its rows make a rectangle."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ..limits import check_entries, check_length
from ..typeset.report import counted
from .errors import Unreadable

if TYPE_CHECKING:
    from .symbols.entries import Entry
    from .text.nesting import Items

TWO_MATRICES = "This text seems to hold more than one matrix. Give one at a time."


class Prose(NamedTuple):
    """Words that were read as no part of the rows.

    The `role` is "title" for words above or before the rows, "label" for a name such as G = beside
    a row, "remark" for words after the rows, or "comment".
    """

    role: str
    items: "Items"


class Reading:
    """The rows of a text, and what else the reader noticed in it."""

    def __init__(self, rows: "list[list[Entry | None]]", width: int) -> None:
        self.rows, self.width = rows, width  # an entry of None is an erasure
        self.aside: list[str] = []  # the titles and other text that was not read as rows
        self.prose: list[Prose] = []  # those and the labels, for a caller to whom they matter
        self.operation = False  # whether the prose names one, as in "the inverse of"
        self.warnings: list[str] = []  # one for each place that could be read another way
        self.gaps: list[int] = []  # for each blank line between rows, how many rows are above it
        self.moduli: list[tuple[str, tuple[int, ...]]] = []  # as in `Alphabet.moduli`
        # A pasted session may hold the matrix twice: typed at a prompt, and printed in reply.
        # Then `rows` are the printed ones, and the caller should check them against these.
        self.typed: Reading | None = None


def check_shape(lengths: Sequence[int]) -> None:
    """Refuse rows of these lengths if they are unequal, or past the limits."""
    check_length(max(lengths, default=0))
    check_entries(sum(lengths))
    for number, length in enumerate(lengths, 1):
        if length != lengths[0]:
            raise Unreadable(
                f"The rows must be equally long, but row {number} has {counted(length, 'symbol')} "
                f"and row 1 has {lengths[0]}. Look for a symbol missing or typed twice."
            )

"""What the reader gives."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..limits import check_entries, check_length
from ..typeset.report import counted

if TYPE_CHECKING:
    from .symbols.entries import Entry

TWO_MATRICES = "This text seems to hold more than one matrix. Give one at a time."


class Reading:
    def __init__(self, rows: "list[list[Entry | None]]", width: int) -> None:
        self.rows, self.width = rows, width  # None is an erasure
        self.aside: list[str] = []  # the titles, and the like
        self.warnings: list[str] = []  # where there was a second reading
        self.gaps: list[int] = []  # the numbers of rows above blank lines
        self.moduli: list[tuple[str, tuple[int, ...]]] = []
        self.typed: Reading | None = None  # the rows at a prompt, which these should echo


def check_shape(lengths: Sequence[int]) -> None:
    check_length(max(lengths, default=0))
    check_entries(sum(lengths))
    for number, length in enumerate(lengths, 1):
        if length != lengths[0]:
            raise ValueError(
                f"The rows must be equally long, but row {number} has {counted(length, 'symbol')} "
                f"and row 1 has {lengths[0]}. Look for a symbol missing or typed twice."
            )

"""Cells such as 10110, which hold several symbols with no gaps, taken apart."""

import re

from ...limits import check_entries, check_length
from ..symbols.entries import Alphabet
from .cells import RawCell, Row, RowBlock, text_of


def unpacked(block: RowBlock, alphabet: Alphabet, width: int | None, word: bool) -> list[Row]:
    """The rows with a cell for each symbol."""
    rows = block.rows
    if alphabet.q > 10:
        return _wide(rows, block.bracketed, alphabet, width)
    lengths = [_lengths(row) for row in rows]
    longest = max((max(found, default=0) for found in lengths), default=0)
    if longest < 2:
        return rows
    first, gap, alone = lengths[0], rows[0].gap, len(rows) == 1 and not block.settled
    cells = [cell for row in rows for cell in row.cells]
    sure = longest > 2 or any(_is_surely_packed(cell) for cell in cells)
    if word and len(rows) == 1 and first and sure and gap != ",":
        return [_spread(rows[0].cells)]
    listed = gap == "," and block.bracketed and not block.settled and sure
    if ((alone and gap != "|") or listed) and all(found and min(found) > 1 for found in lengths):
        return [_spread([cell]) for cell in cells]
    patterns = {tuple(found) for found in lengths if len(found) > 1 and max(found) > 1}
    firsts = [row.cells[0] for row in rows]
    numbered = any(firsts == [str(i + start) for i in range(len(rows))] for start in (0, 1))
    if numbered and len(rows) > 1 and gap != "|" and len(first) > 1 and longest > 2:
        raise ValueError(
            "The first column has two readings, symbols or the numbers of the rows. "
            "Remove it, or close the gap after it."
        )
    result = []
    for row, found in zip(rows, lengths, strict=True):
        if (
            len(found) == 1
            or found
            and max(found) > 1
            and _joins(row, found, len(patterns) == 1, alone)
        ):
            row = _spread(row.cells)
        result.append(row)
    return result


def _is_surely_packed(cell: RawCell) -> bool:
    return isinstance(cell, str) and len(cell) > 1 and (cell[0] == "0" or not cell.isdecimal())


def _lengths(row: Row) -> list[int]:
    """Of its cells, if each is plain."""
    return [] if list in set(map(type, row.cells)) else list(map(len, row.cells))


def _joins(row: Row, lengths: list[int], regular: bool, alone: bool) -> bool:
    """Whether groups of digits make one row, as in 1000 011."""
    if row.gap == "|" and len(lengths) == 2:
        return regular or min(lengths) > 1 or max(lengths) > 2
    if max(lengths) < 3 or (alone and row.gap != "|"):
        return False
    if min(lengths) > 1 and (row.gap == "," or (len(set(lengths)) == 1 and row.gap != "|")):
        raise ValueError(
            f"'{' '.join(map(text_of, row.cells[:20])):.30}' has two readings, one row or several. "
            "Put each row on a line of its own, with no gaps in it."
        )
    return row.gap != "," and (regular or (min(lengths) > 1 and lengths[0] > 2))


def _spread(cells: list[RawCell]) -> Row:
    check_length(sum(map(len, cells)))
    return Row([symbol for cell in cells if isinstance(cell, str) for symbol in cell], "")


def _wide(rows: list[Row], bracketed: bool, alphabet: Alphabet, width: int | None) -> list[Row]:
    """Past GF(10) a run of digits may be one symbol, so only a row's sole cell is unpacked."""
    if alphabet.q == 11:
        rows = [_spread(row.cells) if _is_isbn(row) else row for row in rows]
    cells = [row.cells[0] for row in rows if len(row.cells) == 1 and isinstance(row.cells[0], str)]
    if len(cells) < len(rows):
        return rows
    check_entries(sum(map(len, cells)))
    longest = max(map(len, cells))
    if longest > len(str(alphabet.q - 1)) or longest == width or any(map(_is_surely_packed, cells)):
        return [_spread([cell]) for cell in cells]
    if longest > 1 and longest == min(map(len, cells)) and not bracketed and width != 1:
        raise ValueError(
            f"Over {alphabet}, {cells[0]} has two readings. Write {' '.join(cells[0])} for "
            f"separate symbols, or [{cells[0]}] for one."
        )
    return rows


def _is_isbn(row: Row) -> bool:
    if len(row.cells) > 8 or max(_lengths(row), default=0) < 3:
        return False
    return bool(re.fullmatch("[0-9?]{9}[0-9Xx?]", "".join(map(text_of, row.cells))))

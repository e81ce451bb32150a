"""Cells such as 10110, which hold several symbols with no gaps, taken apart."""

import re

from ...limits import check_entries, check_length
from ..errors import Unreadable
from ..symbols.entries import Alphabet
from .cells import RawCell, Row, RowBlock, text_of


def unpacked(block: RowBlock, alphabet: Alphabet, width: int | None, word: bool) -> list[Row]:
    """The block's rows, with one cell for each symbol.

    Groups of digits may be rows, as in the single line 101 011, or parts of a row, as in
    1000 011 above 0100 101. `width` and `word` are as in `reader.read_rows`.
    """
    rows = block.rows
    if alphabet.q > 10:
        return _unpacked_in_large_field(rows, block.bracketed, alphabet, width)
    lengths = [_cell_lengths(row) for row in rows]
    longest = max((max(found, default=0) for found in lengths), default=0)
    if longest < 2:
        return rows
    first, gap = lengths[0], rows[0].gap
    alone = len(rows) == 1 and not block.settled  # one line, which may hold several rows
    cells = [cell for row in rows for cell in row.cells]
    sure = longest > 2 or any(_is_surely_packed(cell) for cell in cells)
    if word and len(rows) == 1 and first and sure and gap != ",":
        return [_spread_symbols(rows[0].cells)]
    listed = gap == "," and block.bracketed and not block.settled and sure
    if ((alone and gap != "|") or listed) and all(found and min(found) > 1 for found in lengths):
        return [_spread_symbols([cell]) for cell in cells]
    patterns = {tuple(found) for found in lengths if len(found) > 1 and max(found) > 1}
    regular = len(patterns) == 1
    firsts = [row.cells[0] for row in rows]
    numbered = any(firsts == [str(i + start) for i in range(len(rows))] for start in (0, 1))
    if numbered and len(rows) > 1 and gap != "|" and len(first) > 1 and longest > 2:
        raise Unreadable(
            "The first column has two readings, symbols or the numbers of the rows. "
            "Remove it, or close the gap after it."
        )
    result = []
    for row, found in zip(rows, lengths, strict=True):
        grouped = max(found, default=0) > 1
        if len(found) == 1 or (grouped and _groups_make_one_row(row, found, regular, alone)):
            row = _spread_symbols(row.cells)
        result.append(row)
    return result


def _is_surely_packed(cell: RawCell) -> bool:
    """Whether a cell such as 01 or 1a must be several symbols, as it cannot be one number."""
    return isinstance(cell, str) and len(cell) > 1 and (cell[0] == "0" or not cell.isdecimal())


def _cell_lengths(row: Row) -> list[int]:
    """The lengths of a row's cells, or [] unless all of them are strings."""
    return [] if list in set(map(type, row.cells)) else list(map(len, row.cells))


def _groups_make_one_row(row: Row, lengths: list[int], regular: bool, alone: bool) -> bool:
    """Whether groups of digits with these lengths make one row, as in 1000 011.

    `regular` says that all rows are grouped alike, and `alone` that there is no other line.
    """
    if row.gap == "|" and len(lengths) == 2:
        return regular or min(lengths) > 1 or max(lengths) > 2
    if max(lengths) < 3 or (alone and row.gap != "|"):
        return False
    if min(lengths) > 1 and (row.gap == "," or (len(set(lengths)) == 1 and row.gap != "|")):
        raise Unreadable(
            f"'{' '.join(map(text_of, row.cells[:20])):.30}' has two readings, one row or several. "
            "Put each row on a line of its own, with no gaps in it."
        )
    return row.gap != "," and (regular or (min(lengths) > 1 and lengths[0] > 2))


def _spread_symbols(cells: list[RawCell]) -> Row:
    """One row, with a cell for each character of these cells."""
    check_length(sum(map(len, cells)))
    return Row([symbol for cell in cells if isinstance(cell, str) for symbol in cell], "")


def _unpacked_in_large_field(
    rows: list[Row], bracketed: bool, alphabet: Alphabet, width: int | None
) -> list[Row]:
    """Unpack only a row that is a single cell, since past GF(10) two digits may be one symbol."""
    if alphabet.q == 11:
        rows = [_spread_symbols(row.cells) if _is_isbn(row) else row for row in rows]
    cells = [row.cells[0] for row in rows if len(row.cells) == 1 and isinstance(row.cells[0], str)]
    if len(cells) < len(rows):
        return rows
    check_entries(sum(map(len, cells)))
    longest = max(map(len, cells))
    if longest > len(str(alphabet.q - 1)) or longest == width or any(map(_is_surely_packed, cells)):
        return [_spread_symbols([cell]) for cell in cells]
    if longest > 1 and longest == min(map(len, cells)) and not bracketed and width != 1:
        raise Unreadable(
            f"Over {alphabet}, {cells[0]} has two readings. Write {' '.join(cells[0])} for "
            f"separate symbols, or [{cells[0]}] for one."
        )
    return rows


def _is_isbn(row: Row) -> bool:
    if len(row.cells) > 8 or max(_cell_lengths(row), default=0) < 3:
        return False
    return bool(re.fullmatch("[0-9?]{9}[0-9Xx?]", "".join(map(text_of, row.cells))))

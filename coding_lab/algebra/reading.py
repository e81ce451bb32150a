"""The one reader of typed words and matrices. See docs/input.md for the forms.

It refuses, or warns, wherever the text has two readings.
"""

import re
import warnings
from collections.abc import Sequence
from functools import cache

import numpy as np

from ..limits import MAX_CHARACTERS, LimitError, amount, check_entries, check_length, check_rows
from ..typeset.report import counted
from .field import Array, Field
from .symbols import text_symbol
from .unwrap import Unwrapped, column_names, unwrap

Rows = list[list[str]]
_DIGITS = re.compile("[0-9]+")
_PACKED = re.compile("[0-9]{2,}|[0-9A-Za-z]*[0-9][OoIl][0-9A-Za-z]*|[OoIl]+[0-9][0-9A-Za-z]*")
_EMPTY = re.compile(r"\W*(?:text\{|Matrix\(')?empty ([0-9]{1,4}) by ([0-9]{1,4}) matrix\b.{0,12}")


def read_matrix(text: str, field: Field, width: int | None = None, word: bool = False) -> Array:
    """Read text. A known `width`, or that one `word` is meant, settles some two-way readings."""
    if len(text) > MAX_CHARACTERS:
        raise LimitError(
            f"The text has {amount(len(text))} characters, past the limit of {MAX_CHARACTERS:,}. "
            "Give just the matrix."
        )
    if (empty := _EMPTY.fullmatch(text.strip())) and not int(empty[1]) * int(empty[2]):
        return np.zeros((int(empty[1]), int(empty[2])), np.uint8)
    found = unwrap(text, field)
    if word and found.bracketed and not "".join(found.lines).strip():
        return np.zeros((1, 0), np.uint8)
    rows = _cells(found, field, word)
    if not rows:
        titles = " Lines that hold words are taken as titles." * bool(found.titles)
        raise ValueError(f"The text has no rows of symbols.{titles} Type something like 1011 0101.")
    size_line = len(rows) > 1 and not found.bracketed and _is_size_line(rows, field)
    rows = _unpacked(rows[size_line:], found, field, width, word)
    check_shape([len(row) for row in rows[:1]] * len(rows))

    @cache
    def value(token: str) -> int:
        return text_symbol(token, field)

    values = []
    for number, row in enumerate(rows, 1):
        try:
            values.append(list(map(value, row)))
        except ValueError:  # read it again, to name the row
            where = "" if word and len(rows) == 1 else f" in row {number}"
            values.append([text_symbol(token, field, where) for token in row])
    check_shape([len(row) for row in rows])
    for title in found.titles:
        _check_title(title, len(rows[0]), field)
    return np.array(values, np.uint8)


def check_shape(lengths: Sequence[int]) -> None:
    check_length(max(lengths, default=0))
    check_entries(sum(lengths))
    for number, length in enumerate(lengths, 1):
        if length != lengths[0]:
            raise ValueError(
                f"The rows must be equally long, but row {number} has {counted(length, 'symbol')} "
                f"and row 1 has {lengths[0]}. Look for a symbol missing or typed twice."
            )


def _cells(found: Unwrapped, field: Field, word: bool) -> Rows:
    """Split the lines into rows, and the rows into cells."""
    lines = [line.strip(" ").rstrip(";") for line in found.lines if line.strip()]
    if len(lines) == 1 and not found.settled:
        lines = re.split(r";| / |(?<=[0-9]{2})/(?=[0-9]{2})", lines[0])
        single = all(len(line.strip()) == 1 for line in lines)
        if len(lines) > 1 and single and not (found.bracketed or word):
            raise ValueError(
                "This has two readings, a row or a column. Write 1 0 1 for a row, "
                "or [1; 0; 1] for a column."
            )
    check_rows(len(lines))
    rows = [_split(line, field) for line in lines]
    margin = min((next((j for j, c in enumerate(row) if c), len(row)) for row in rows), default=0)
    for number, row in enumerate(rows, 1):
        del row[:margin]
        if "" in row or not row:
            raise ValueError(f"A symbol is missing: row {number} has an empty entry. Type its 0.")
    return rows


def _split(line: str, field: Field) -> list[str]:
    line = line.strip(" |")
    if field.q <= 10 and re.fullmatch(r"[0-9]+ ?\| ?[0-9]+", line):
        return [re.sub("[ |]", "", line)]
    separator = next((s for s in "&;\t," if s in line.strip("\t")), "\t" if "\t" in line else "")
    if not separator or (separator == "\t" and " " in line.strip()):
        if re.search(r"\| ?\|", line) or "\t\t" in line.strip():
            return re.split(r" ?[|\t] ?", line)  # with its empty cell
        return line.replace("|", " ").split()
    line = re.sub(f"(?:{separator} ?)?\\|(?: ?{separator})?", separator, line)
    cells = [cell.strip() for cell in line.rstrip(separator + " \t").split(separator)]
    if spaced := next((cell for cell in cells if " " in cell), None):
        raise ValueError(
            f"'{spaced:.30}' has two readings, a whole row or part of one. Put each row on a line "
            "of its own, with one kind of separator between symbols."
        )
    return cells


def _is_size_line(rows: Rows, field: Field) -> bool:
    """Whether the first row is `n k` (or `k n`), the size of the rest."""
    if len(rows[0]) != 2 or not all(re.fullmatch("[1-9][0-9]{0,3}", cell) for cell in rows[0]):
        return False
    size = [int(cell) for cell in rows[0]]
    n, k = len(rows[1][0]) if len(rows[1]) == 1 else len(rows[1]), len(rows) - 1
    could_be_row = max(size) < field.q
    if size != [n, k] and (size != [k, n] or could_be_row):
        return False
    is_row = could_be_row and len(rows[1]) == 2
    if could_be_row:
        taken = "a row" if is_row else "the size"
        warnings.warn(
            f"The first line, {n} {k}, has two readings: a row, or the size n k. It is read as "
            f"{taken}. Rows in brackets, such as [{n} {k}], are always rows.",
            stacklevel=5,
        )
    return not is_row


def _unpacked(rows: Rows, found: Unwrapped, field: Field, width: int | None, word: bool) -> Rows:
    """Where cells hold packed digits, such as 10110, take them apart."""
    if field.q > 10:
        return _unpacked_wide(rows, found.bracketed, field, width)
    if any(len(row) == 1 for row in rows):
        alone = iter(_digits([row[0] for row in rows if len(row) == 1]))
        return [next(alone) if len(row) == 1 else row for row in rows]
    grouped = len(rows[0][0]) > 2 and "," not in found.lines[0]
    if word and grouped and all(_DIGITS.fullmatch(cell) for row in rows for cell in row):
        return _digits(["".join(row) for row in rows])
    if not all(_PACKED.fullmatch(cell) for row in rows for cell in row):
        return rows
    if len(rows) == 1 and not found.settled:
        return _digits(rows[0])
    if grouped and len(set(map(len, rows[0]))) > 1:
        return _digits(["".join(row) for row in rows])
    if grouped:
        raise ValueError(
            f"'{' '.join(rows[0]):.30}' has two readings, one row or several. "
            "Put each row on a line of its own, with no gaps in it."
        )
    return rows


def _digits(cells: list[str]) -> Rows:
    check_length(max(map(len, cells)))
    check_entries(sum(map(len, cells)))
    return [list(cell) if _PACKED.fullmatch(cell) else [cell] for cell in cells]


def _unpacked_wide(rows: Rows, bracketed: bool, field: Field, width: int | None) -> Rows:
    """Past GF(10) a run of digits may be one symbol, so only a row's sole cell is unpacked."""
    if field.q == 11 and len(rows) == 1:
        text = " ".join(rows[0])
        isbn = re.sub("(?<=[0-9])[ -](?=[0-9Xx])", "", text)
        if re.fullmatch("[0-9]{9}[0-9Xx]", isbn) and re.search("[0-9]{3}", text):
            return [[*isbn[:9], isbn[9].upper().replace("X", "10")]]
        rows = [["10" if cell in "Xx" else cell for cell in rows[0]]]
    cells = [row[0] for row in rows]
    if not all(len(row) == 1 and _DIGITS.fullmatch(row[0]) for row in rows):
        for cell in (cell for row in rows for cell in row if re.fullmatch("0[0-9]+", cell)):
            raise ValueError(
                f"Over {field}, {cell:.30} has two readings. Put spaces between symbols."
            )
        return rows
    longest = max(map(len, cells))
    if longest > len(str(field.q - 1)) or longest == width or any(c[0] == "0" != c for c in cells):
        return _digits(cells)
    if longest > 1 and longest == min(map(len, cells)) and not bracketed and width != 1:
        raise ValueError(
            f"Over {field}, {cells[0]} has two readings. Write {' '.join(cells[0])} for "
            f"separate symbols, or [{cells[0]}] for one."
        )
    return rows


def _check_title(title: str, width: int, field: Field) -> None:
    """A line passed over as a title must not be a mistyped row."""
    names = column_names(title)
    if len(names) == width - 1 and re.search(r"[0-9]$", names[0] + names[-1]):
        raise ValueError(
            f"There are {len(names)} column names and {width} columns. "
            "If the first column numbers the rows, remove it."
        )
    if len(names) > width and all(name[-1].isdigit() for name in names):
        raise ValueError(
            f"There are {len(names)} column names and {width} columns. Is a column empty?"
        )
    cells = re.findall(r"[^\s,;|&\[\]()\"]+", title)
    symbols = [c for c in cells if re.fullmatch(r"-?[0-9]{1,3}", c) and int(c) < field.q]
    packed = any(
        len(c) == width > 2 and _DIGITS.fullmatch(c) and int(max(c)) < field.q for c in cells
    )
    if packed or len(symbols) >= max(2, width - 1) or (symbols and len(cells) == width == 2):
        raise ValueError(
            f"'{title.strip():.40}' has two readings, a title or a row. "
            "Start a title with #, or take the words out of the row."
        )

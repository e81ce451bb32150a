"""What programs print round a table: sizes, blocks of columns, and numbers for rows and columns."""

import re

from ..errors import OutsideField, Unreadable
from ..symbols.entries import Alphabet
from ..text.nesting import Group, Item, Items, at, flat, quoted, whole
from .cells import RawCell, Row, text_of
from .headings import INDEXES, column_names, in_sequence

_SIZE = re.compile(
    r"(?:[^\W\d]\w*=)?\[?([1-9][0-9]{0,4})(?:rows)?[x×]([1-9][0-9]{0,4})"
    r"(?:columns\]|(?:[a-z]+[0-9]*)?(?:array|matrix)|(?:Bit)?Matrix(?:\{\w+\})?:)?"
)
_COLUMNS = re.compile(r"Columns?([0-9]{1,4})(?:(?:through|and|to)([0-9]{1,4}))?:?")


def _spelling(line: Items) -> str:
    """A short line's text with no spaces, to match against a pattern. A long line gives ""."""
    return "".join(token.text for token in flat(line)) if len(line) < 10 else ""


def stated_size(line: Items) -> tuple[int, int] | None:
    """The (k, n) of a line that only states a size, or else None.

    MATLAB prints "G = 4×7", Julia "4×7 Matrix{Int64}:", and pandas "[4 rows x 7 columns]".
    """
    if at(line, 0).kind == "number" and at(line, 1).value not in ("*", "x"):
        return None
    found = _SIZE.fullmatch(_spelling(line).replace("\\times", "×"))
    return (int(found[1]), int(found[2])) if found else None


def is_summary(line: Items) -> bool:
    """Whether a line is GAP's <an immutable 4x7 matrix over GF2> or the like, with no entries."""
    first = line[0]
    items = first.inside if isinstance(first, Group) else line
    start = "".join(item.text for item in items[:6])
    return bool(re.match(r"<an?(immutable|GF2vector|[0-9]+x[0-9]+matrix)", start))


def stated_columns(line: Items) -> tuple[int, int] | None:
    """The first and last column that a line announces, or else None.

    MATLAB prints a wide matrix in blocks headed "Columns 1 through 13". R has "[,1] [,2]".
    """
    if at(line, 0).value.startswith("Column") and (found := _COLUMNS.fullmatch(_spelling(line))):
        return int(found[1]), int(found[2] or found[1])
    numbers = []
    for item in line:
        inside = item.inside if isinstance(item, Group) else []
        if len(inside) != 2 or inside[0].value != "," or not (number := whole(inside[1])):
            return None
        numbers.append(number)
    return (numbers[0], numbers[-1]) if numbers else None


def stated_place(line: Items) -> tuple[str, int] | None:
    """The place that R prints at the start of a line, or else None.

    It is ("row", 2) for a matrix's "[2,]", and ("entry", 14) for a vector's "[14]".
    """
    first = line[0]
    if not isinstance(first, Group) or first.value != "[" or not at(line, 1).space:
        return None
    number, marks = whole(at(first.inside, 0)), [item.value for item in first.inside[1:3]]
    if not number or marks not in ([], [","]) or line[1].kind == "group":
        return None
    if marks:
        return "row", number
    if line[1].kind in ("number", "sign") or line[1].value in ("TRUE", "FALSE", '"'):
        return "entry", number
    return None


def side_by_side(rows: list[Row], blocks: list[tuple[int, int, int]]) -> list[Row]:
    """Join the rows of a wide matrix that was printed as several blocks of columns.

    Each of `blocks` is the index in `rows` of its first row, and then its first and last column.
    """
    joined: list[Row] = []
    done = 0
    stops = [start for start, _, _ in blocks[1:]] + [len(rows)]
    for (start, first, last), stop in zip(blocks, stops, strict=True):
        block = rows[start:stop]
        if first != done + 1 or blocks[0][0]:
            raise Unreadable(
                f"A block starts at column {first}, where column {done + 1} is due. "
                "Give all the blocks of one matrix, in order."
            )
        if not block or (done and len(block) != len(joined)):
            raise Unreadable(
                f"The block from column {first} has {len(block)} rows, and the first has "
                f"{len(joined)}. Is part of the matrix missing?"
            )
        joined = joined or [Row([], ",") for _ in block]
        named: list[str] = []  # R may name the rows
        for number, (row, part) in enumerate(zip(joined, block, strict=True), 1):
            if len(part.cells) == last - first + 2 and text_of(part.cells[0])[:1].isalpha():
                named.append(text_of(part.cells.pop(0)))
            if len(part.cells) != last - first + 1:
                raise Unreadable(
                    f"Columns {first} to {last} of row {number} hold {len(part.cells)} symbols. "
                    "Look for a symbol missing or typed twice."
                )
            row.cells += part.cells
        if named and not (len(named) == len(block) > 1 and in_sequence(named)):
            raise Unreadable(f"Cannot read {named[0]} at the start of a row. Remove it.")
        done = last
    return joined


def _counts_up(cells: list[RawCell]) -> bool:
    """Whether the cells are 0, 1, 2, … or 1, 2, 3, …"""
    return any(cells == [str(i + start) for i in range(len(cells))] for start in (0, 1))


def without_numbers(
    rows: list[Row], lines: list[list[Item]], heading: list[Item], alphabet: Alphabet
) -> tuple[list[Row], str]:
    """Remove the numbers of the rows, and of the columns, where the text shows them to be such.

    Return the rows, and a phrase for what was removed, which is "" if nothing was. `lines` are the
    rows as they were written, and `heading` is the title just above them.
    """
    if not all(row.cells for row in rows):
        return rows, ""
    firsts, rest = [row.cells[0] for row in rows], [Row(row.cells[1:], row.gap) for row in rows]
    names = column_names(heading)
    width, given = len(rest[0].cells), [name for name in names if name]
    if isinstance(firsts[0], list) and width:
        texts = list(map(text_of, firsts))
        if _is_numbered_list(texts, rows):
            return rest, "the numbers of the rows"
        named = len(rows) > 1 and texts[0][:1] not in alphabet.letters | set("OoIlz")
        if named and re.fullmatch(r"[^\W\d]+[01]", texts[0]) and in_sequence(texts):
            return rest, "the names of the rows"
    if len(given) == width and _counts_up(firsts) and _is_aligned([heading, *lines[:1]]):
        return rest, "the column that numbers the rows"
    if width > 2 and _counts_up(firsts):
        short = len(given) == width and (not names[0] or in_sequence(given))
        if short or (
            len(given) == width + 1
            and given[0].lower().strip(":0") in INDEXES
            and in_sequence(given[1:])
        ):
            return rest, "the column that numbers the rows"
    head = rows[0].cells[1:] if rows[0].cells[0] == "" else rows[0].cells
    if len(rows) > 1 and len(head) > 1 and _counts_up(head) and _counts_up(firsts[1:]):
        fits = all(len(row.cells) == len(head) for row in rest[1:])
        no_row = len(head) > 2 and int(text_of(head[-1])) >= alphabet.q
        corner = rows[0].cells[0] == "" and len(head) > 3 and len(rows) > 2
        if fits and (no_row or corner or _is_aligned(lines)):
            return rest[1:], "the numbers of the rows and columns"
    if len(rows) > 1 and len(head) > 3 and _counts_up(head):
        try:
            alphabet.digits(text_of(head[-1]), " in row 1")
        except Unreadable as error:
            remedy = "If that line numbers the columns, remove it."
            if isinstance(error, OutsideField):
                raise OutsideField(error.fact, error.q, f"{error.rule} {remedy}") from None
            raise Unreadable(f"{error.message} {remedy}") from None
    return rows, ""


def _is_numbered_list(texts: list[str], rows: list[Row]) -> bool:
    """Whether the rows start 1. 2. 3. and these are no numbers with a decimal point."""
    if not any(texts == [f"{i}{mark}" for i in range(1, len(texts) + 1)] for mark in ".):"):
        return False
    floats = texts[0] == "1." and text_of(rows[0].cells[1])[-1:] in (".", "")
    if len(rows) == 1 and not floats and texts[0] == "1.":
        raise Unreadable(
            "1. has two readings, a symbol or the number of a line. Remove it or its point."
        )
    return not floats


def _is_aligned(lines: list[list[Item]]) -> bool:
    """Whether the first line stands over all but the first column of the next, as pandas prints."""
    if len(lines) < 2 or any(len(item.space) < 2 for item in lines[0]):
        return False
    head, row = (sum(len(item.space + item.text) for item in line) for line in lines[:2])
    return head == row and len(lines[0][0].space) > len(lines[1][0].space) + 2


def ruled_heading_warnings(rows: list[Row], rules: list[int]) -> list[str]:
    """Warn of a first row such as 1 2 3 4, if the table's only inner rule is just below it."""
    inner = [rule for rule in rules if 0 < rule < len(rows)]
    if inner != [1] or len(rows[0].cells) < 3 or not _counts_up(rows[0].cells):
        return []
    return [
        "The line above the rule has two readings: a row, or the numbers of the columns. "
        "It is read as a row. Remove that line, or the rule."
    ]


def size_line(rows: list[Row], alphabet: Alphabet) -> tuple[bool, str]:
    """Return whether the first row is the size of the rest, as `n k` or `k n`, and any warning."""
    cells = list(map(text_of, rows[0].cells[:3]))
    if (
        len(rows) < 2
        or len(cells) != 2
        or not all(re.fullmatch("[1-9][0-9]{0,3}", c) for c in cells)
    ):
        return False, ""
    size, second = [int(cell) for cell in cells], rows[1].cells
    packed = len(second) == 1 and isinstance(second[0], str)
    n = len(second[0]) if packed else len(second)
    k = len(rows) - 1
    could_be_row = max(size) < alphabet.q
    if size != [n, k] and (size != [k, n] or could_be_row):
        return False, ""
    is_row = could_be_row and len(second) == 2
    warning = (
        f"The first line, {n} {k}, has two readings: a row, or the size n k. It is read as "
        f"{'a row' if is_row else 'the size'}. Rows in brackets, such as [{n} {k}], are "
        "always rows."
    )
    return not is_row, warning if could_be_row else ""


def check_place(kind: str, number: int, due: int, line: Items) -> None:
    """Refuse a line that R numbers as another row or entry than the one that is `due`."""
    if number != due:
        raise Unreadable(
            f"'{quoted(line, 20)}' starts at {kind} {number}, where {kind} {due} is due. "
            "Is part of it missing, or is there more than one matrix?"
        )

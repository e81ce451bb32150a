"""One row, split into its cells.

row       = cell, {separator, cell}
separator = "&" | ";" | tab | "," | space, of which the first that occurs is the row's; or "|"
"""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from math import ceil

from ..errors import Unreadable
from ..symbols.entries import Alphabet
from ..text.nesting import Group, Item, Items, at, quoted, split, trimmed
from ..text.source import expanded
from ..text.tokens import Token, tokenize

# A cell that is not yet read as an entry. A plain one is a string: one number, or several symbols
# of one character each, such as "10110". Any other, such as a+1, is a list of items.
RawCell = str | list[Item]
SIZE_APART = "The size is given apart from the entries. Write one list for each row."


@dataclass(slots=True)
class Row:
    cells: list[RawCell]
    gap: str  # the separator: "|" if nothing but bars divides the row


@dataclass
class RowBlock:
    """Some rows that stand together in the text, and what is known of how they were written."""

    rows: list[Row]
    bracketed: bool = False  # in brackets, where "10" is one symbol if the field has such a symbol
    settled: bool = False  # each `Row` is known to be one row, and not several as 101 011 may be
    whole: bool = False  # it is a complete matrix, so no row can be added
    spaced: bool = False  # its rows stand side by side, with no commas between
    indent: int = 0  # the number of spaces at the start of its line
    transposed: str = ""  # the mark of a transpose after it, such as ' or ^T
    sizes: list[tuple[int, int]] = field(default_factory=list)  # each stated (k, n); 0 is open


def cut_into_rows(block: RowBlock, k: int, n: int) -> RowBlock:
    """A flat list as k rows of n cells. One of the two may be 0, and is then worked out."""
    cells = block.rows[0].cells
    if not (k or n):
        raise Unreadable(SIZE_APART)
    k, n = k or ceil(len(cells) / n), n or ceil(len(cells) / k)
    if not 0 < k * n == len(cells):
        raise Unreadable(
            f"The text says that the matrix is {k}×{n}, but its list holds {len(cells)} symbols. "
            "Is part of it missing?"
        )
    rows = [Row(cells[i : i + n], ",") for i in range(0, k * n, n)]
    return RowBlock(rows, bracketed=True, settled=True, whole=True, sizes=block.sizes)


def read_row(items: Items, alphabet: Alphabet, indented: bool = True) -> Row:
    """Split a row into cells. With `indented`, leading tabs are empty cells, as in a spreadsheet.

    >>> read_row(tokenize("1, 0, 12"), Alphabet(13))
    Row(cells=['1', '0', '12'], gap=',')
    """
    items = _without_frame(items)
    if at(items, 0).value == "|":
        items = items[1:]
    values = {item.value for item in items}
    if values & {'"', "'"}:
        items = _unquoted(items)
    if alphabet.q == 11 and "-" in values and (isbn := _isbn(expanded(items))):
        return Row([isbn], "")
    items = trimmed(items, right=(",", ";", "&", "|"))
    gap = _separator(items)
    if any(item.kind == "run" and (item.value[3:].strip(" ") or " ") != gap for item in items):
        items = expanded(items)
    parts = (
        _split_at_spaces(items, alphabet) if gap in " \t" else _split_at_mark(items, gap, alphabet)
    )
    indented &= gap == "\t" and not any(item.space == " " for item in items)
    cells: list[RawCell] = [""] * (items[0].space.count("\t") if indented else 0)
    for part in parts:
        if len(part) == 1 and part[0].kind == "run":
            texts = part[0].text.split(part[0].value[3:])
            cells += (text if text.isdecimal() else _run_cell(text, alphabet.q) for text in texts)
        else:
            cells.append(_cell(part, alphabet))
    bars = sum(item.value == "|" for item in items) if "|" in values else 0
    return Row(cells, "|" if gap != "," and 0 < bars == len(cells) - 1 else gap)


def text_of(cell: RawCell) -> str:
    return cell if isinstance(cell, str) else quoted(cell, 30)


def _without_frame(items: Items) -> list[Item]:
    """Remove the pieces of tall brackets at a row's ends, and sympy's "mod 2" after its entries."""
    pieces = [i for i, item in enumerate(items) if item.kind == "piece"]
    inner = [i for i, item in enumerate(items) if item.kind != "piece"] if pieces else []
    if inner and any(inner[0] < i < inner[-1] for i in pieces):
        raise Unreadable(
            f"In '{quoted(items)}' something stands outside the rows' brackets, or there is more "
            "than one matrix. Give just the entries of one."
        )
    return [n for n in items if n.kind != "piece" and not (n.kind == "field" and "mod" in n.text)]


def _separator(items: Items) -> str:
    """What separates the row's cells: "&", ";", a tab, "," or a space."""
    values = {item.value for item in items}
    if found := next((mark for mark in "&;" if mark in values), ""):
        return found
    tabs = [i for i, item in enumerate(items) if i and "\t" in item.space]
    if any("," not in (items[i - 1].value, items[i].value) for i in tabs):
        return "\t"
    return "," if "," in values else " "


def _unquoted(items: Items) -> list[Item]:
    """Drop the quotes round cells. A quoted cell with a decimal comma, "1,0", becomes a group."""
    result: list[Item] = []
    several = sum(item.value in ('"', "'") for item in items) > 2
    opened: Item | None = None
    inside: list[Item] = []
    for item in items:
        if opened is None and item.value in ('"', "'"):
            opened, inside = item, []
        elif opened is None:
            result.append(item)
        elif item.value != opened.value:
            inside.append(item)
        else:
            assert isinstance(opened, Token) and isinstance(item, Token)
            if several and any(part.value in (",", ";") for part in inside):
                result.append(Group(opened.but(value="("), inside, item))
            elif inside and isinstance(inside[0], Token):
                result += [inside[0].but(space=opened.space), *inside[1:]]
            else:
                result += inside
            opened = None
    return result if opened is None else [*result, opened, *inside]


def _isbn(items: Items) -> str:
    """The ten symbols of an ISBN such as 0-19-853803-0, or "" if the items are not one."""
    groups = ["".join(item.value for item in part) for part in split(items, "-")]
    text = "".join(groups)
    signs = any(
        n.value == "-" and n.space and not at(items, i + 1).space for i, n in enumerate(items)
    )
    return text if all(groups) and not signs and re.fullmatch("[0-9]{9}[0-9Xx]", text) else ""


def _has_root(items: Items, alphabet: Alphabet) -> bool:
    """Whether any of the items is a name for α."""
    return any(
        item.kind == "root" or item.value in alphabet.roots or item.value == "z" for item in items
    )


def _split_at_spaces(items: Items, alphabet: Alphabet) -> list[list[Item]]:
    """Split a row at its spaces, tabs and bars, but not at those round the + of a polynomial."""
    parts: list[list[Item]] = []
    barred, joins = True, False  # whether a bar came just before; whether an operator did
    for i, item in enumerate(items):
        if item.value == "|":
            if barred:
                parts.append([])
            barred, joins = True, False
            continue
        if i and not barred and "\t" in item.space:
            parts += [[]] * (item.space.count("\t") - 1)
        if barred or (
            item.space and not joins and not _continues_cell(parts[-1], items, i, alphabet)
        ):
            parts.append([item])
        else:
            parts[-1].append(item)
        barred, joins = False, item.kind == "sign" and item.value in "+-*^" and len(parts[-1]) > 1
    return parts


def _continues_cell(part: Items, items: Items, i: int, alphabet: Alphabet) -> bool:
    """Whether item i, which has a space before it, belongs to the cell `part` all the same.

    The + of "a + 1" does, and the − of "1 −1" does not.
    """
    item = items[i]
    if item.kind not in ("sign", "super") or "\t" in item.space:
        return False
    if item.value not in ("+", "-"):
        return True
    algebraic = _has_root(part[-4:], alphabet)
    if at(items, i + 1).space:
        return item.value == "+" or algebraic
    term = [after for after in items[i + 1 : i + 3] if not after.space]
    if item.value == "+" and (algebraic or _has_root(term, alphabet)):
        raise Unreadable(
            f"'{quoted([*part, *items[i : i + 2]], 30)}' has two readings, one symbol or two. "
            "Write a+1 with no space in it."
        )
    return False


def _split_at_mark(items: Items, gap: str, alphabet: Alphabet) -> list[list[Item]]:
    """Split a row at the mark `gap`, and at bars. A bar beside the mark adds no empty cell."""
    parts: list[list[Item]] = []
    for part in split(items, gap):
        if len(part) < 2 and at(part, 0).value != "|":
            parts.append(part)
        else:
            parts += filter(None, split(part, "|"))
    for part in parts:
        for before, item in zip(part, part[1:], strict=False):
            product = gap == "&" and before.kind == "number" and item.value in alphabet.roots
            if item.space and not (product or {"sign", "super"} & {before.kind, item.kind}):
                raise _row_or_part(part)
            unary = item.value in ("+", "-") and before.kind == "number" and item.space
            if unary and not _has_root(part[:20], alphabet):
                raise _row_or_part(part)
    return parts


def _row_or_part(part: Items) -> Unreadable:
    return Unreadable(
        f"'{quoted(part, 30)}' has two readings, a whole row or part of one. Put each row on a "
        "line of its own, with one kind of separator between symbols."
    )


@lru_cache(1024)
def _run_cell(text: str, q: int) -> RawCell:
    """The cell for one entry of a run. A long row repeats a few entries, so they are cached."""
    return _cell(list(tokenize(text)), Alphabet(q))


def _cell(part: list[Item], alphabet: Alphabet) -> RawCell:
    """A cell's items as a string if they are plain symbols, or else unchanged."""
    if len(part) == 1 and part[0].kind == "number":
        return part[0].value if part[0].value.isdecimal() else part
    if len(part) > 1 and isinstance(part[-1], Group) and (inner := _numpy_scalar(part)):
        return _cell(inner, alphabet)
    if any(item.kind not in ("number", "word", "mark") for item in part):
        return part
    text = "".join(item.value for item in part)
    letters = "abwαωβ" if alphabet.q == 4 else "Xx" if alphabet.q == 11 else ""
    coefficient = alphabet.q == 4 and re.fullmatch("[23][awαω]", text)
    return part if text.strip("0123456789?" + letters) or coefficient else text


def _numpy_scalar(part: list[Item]) -> list[Item]:
    """The items inside NumPy's np.int64(1), or [] if the cell is anything else."""
    name = "".join(item.value for item in part[:-1][:5])
    group = part[-1]
    assert isinstance(group, Group)
    return group.inside if re.fullmatch(r"np\.(u?int|float)[0-9]+", name) else []

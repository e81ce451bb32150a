"""One row, split into its cells.

row       = cell, {separator, cell}
separator = "&" | ";" | tab | "," | space, of which the first that occurs is the row's; or "|"
"""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from ..symbols.entries import Alphabet
from ..text.nesting import Group, Item, Items, at, quoted, split, trimmed
from ..text.source import expanded
from ..text.tokens import Token, tokenize

RawCell = str | list[Item]  # a string has one character for each symbol, or is one number


@dataclass(slots=True)
class Row:
    cells: list[RawCell]
    gap: str  # the separator: "|" if nothing but bars divides the row


@dataclass
class RowBlock:
    rows: list[Row]
    bracketed: bool = False  # then "10" is one symbol, in a field that has such a symbol
    settled: bool = False  # then each row is known to be exactly one row
    whole: bool = False  # then it is a whole matrix, and no row can be added
    spaced: bool = False  # then its rows stand side by side, with no commas between
    indent: int = 0
    transposed: str = ""  # the mark
    sizes: list[tuple[int, int]] = field(default_factory=list)  # what the text says they are


def read_row(items: Items, alphabet: Alphabet, indented: bool = True) -> Row:
    """With `indented`, tabs at the start are empty cells, as in a spreadsheet."""
    items = _unframed(items)
    items = items[at(items, 0).value == "|" :]
    values = {item.value for item in items}
    if values & {'"', "'"}:
        items = _unquoted(items)
    if alphabet.q == 11 and "-" in values and (isbn := _isbn(expanded(items))):
        return Row([isbn], "")
    items = trimmed(items, right=(",", ";", "&", "|"))
    gap = _separator(items)
    if any(item.kind == "run" and (item.value[3:].strip(" ") or " ") != gap for item in items):
        items = expanded(items)
    parts = _by_space(items, alphabet) if gap in " \t" else _by_mark(items, gap, alphabet)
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


def _unframed(items: Items) -> list[Item]:
    """The row less the pieces of tall brackets at its ends, and sympy's "mod 2" after entries."""
    pieces = [i for i, item in enumerate(items) if item.kind == "piece"]
    inner = [i for i, item in enumerate(items) if item.kind != "piece"] if pieces else []
    if inner and any(inner[0] < i < inner[-1] for i in pieces):
        raise ValueError(
            f"In '{quoted(items)}' something stands outside the rows' brackets, or there is more "
            "than one matrix. Give just the entries of one."
        )
    return [n for n in items if n.kind != "piece" and not (n.kind == "field" and "mod" in n.text)]


def _separator(items: Items) -> str:
    values = {item.value for item in items}
    if found := next((mark for mark in "&;" if mark in values), ""):
        return found
    tabs = [i for i, item in enumerate(items) if i and "\t" in item.space]
    if any(items[i - 1].value != "," != items[i].value for i in tabs):
        return "\t"
    return "," if "," in values else " "


def _unquoted(items: Items) -> list[Item]:
    """Quotes in pairs round cells are dropped. A quoted comma is a decimal one, as in "1,0"."""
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
    """Ten symbols in groups with dashes between."""
    groups = ["".join(item.value for item in part) for part in split(items, "-")]
    text = "".join(groups)
    signs = any(
        n.value == "-" and n.space and not at(items, i + 1).space for i, n in enumerate(items)
    )
    return text if all(groups) and not signs and re.fullmatch("[0-9]{9}[0-9Xx]", text) else ""


def _is_root(items: Items, alphabet: Alphabet) -> bool:
    return any(
        item.kind == "root" or item.value in alphabet.roots or item.value == "z" for item in items
    )


def _by_space(items: Items, alphabet: Alphabet) -> list[list[Item]]:
    """A space ends a cell, except about the + or − within a polynomial."""
    parts: list[list[Item]] = []
    barred, joins = True, False
    for i, item in enumerate(items):
        if item.value == "|":
            parts += [[]] * barred
            barred, joins = True, False
            continue
        if i and not barred and "\t" in item.space:
            parts += [[]] * (item.space.count("\t") - 1)
        if barred or (item.space and not joins and not _continues(parts[-1], items, i, alphabet)):
            parts.append([item])
        else:
            parts[-1].append(item)
        barred, joins = False, item.kind == "sign" and item.value in "+-*^" and len(parts[-1]) > 1
    return parts


def _continues(part: Items, items: Items, i: int, alphabet: Alphabet) -> bool:
    item = items[i]
    if item.kind not in ("sign", "super") or "\t" in item.space:
        return False
    if item.value not in ("+", "-"):
        return True
    algebraic = _is_root(part[-4:], alphabet)
    if at(items, i + 1).space:
        return item.value == "+" or algebraic
    term = [after for after in items[i + 1 : i + 3] if not after.space]
    if item.value == "+" and (algebraic or _is_root(term, alphabet)):
        raise ValueError(
            f"'{quoted([*part, *items[i : i + 2]], 30)}' has two readings, one symbol or two. "
            "Write a+1 with no space in it."
        )
    return False


def _by_mark(items: Items, gap: str, alphabet: Alphabet) -> list[list[Item]]:
    """A bar beside a separator is the same separator."""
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
            if unary and not _is_root(part[:20], alphabet):
                raise _row_or_part(part)
    return parts


def _row_or_part(part: Items) -> ValueError:
    return ValueError(
        f"'{quoted(part, 30)}' has two readings, a whole row or part of one. Put each row on a "
        "line of its own, with one kind of separator between symbols."
    )


@lru_cache(1024)
def _run_cell(text: str, q: int) -> RawCell:
    return _cell(list(tokenize(text)), Alphabet(q))


def _cell(part: list[Item], alphabet: Alphabet) -> RawCell:
    if len(part) == 1 and part[0].kind == "number":
        return part[0].value if part[0].value.isdecimal() else part
    if len(part) > 1 and isinstance(part[-1], Group) and (inner := _scalar(part)):
        return _cell(inner, alphabet)
    if any(item.kind not in ("number", "word", "mark") for item in part):
        return part
    text = "".join(item.value for item in part)
    letters = "abwαωβ" if alphabet.q == 4 else "Xx" if alphabet.q == 11 else ""
    coefficient = alphabet.q == 4 and re.fullmatch("[23][awαω]", text)
    return part if text.strip("0123456789?" + letters) or coefficient else text


def _scalar(part: list[Item]) -> list[Item]:
    """The number in NumPy's np.int64(1)."""
    name = "".join(item.value for item in part[:-1][:5])
    group = part[-1]
    assert isinstance(group, Group)
    return group.inside if re.fullmatch(r"np\.(u?int|float)[0-9]+", name) else []

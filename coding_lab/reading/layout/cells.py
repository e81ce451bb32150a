"""One row, split into its cells.

row       = cell, {separator, cell}
separator = "&" | ";" | tab | "," | space, of which the first that occurs is the row's; or "|"
"""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from ..symbols.entries import Alphabet
from ..text.nodes import Group, Node, Nodes, at, quoted, split, trimmed
from ..text.source import expanded
from ..text.tokens import Token, tokenize

Cell = str | list[Node]  # a string has one character for each symbol, or is one number


@dataclass(slots=True)
class Row:
    cells: list[Cell]
    gap: str  # the separator: "|" if nothing but bars divides the row


@dataclass
class Block:
    rows: list[Row]
    bracketed: bool = False  # then "10" is one symbol, in a field that has such a symbol
    settled: bool = False  # then each row is known to be exactly one row
    whole: bool = False  # then it is a whole matrix, and no row can be added
    spaced: bool = False  # then its rows stand side by side, with no commas between
    indent: int = 0
    transposed: str = ""  # the mark
    sizes: list[tuple[int, int]] = field(default_factory=list)  # what the text says they are


def read_row(nodes: Nodes, alphabet: Alphabet, indented: bool = True) -> Row:
    """With `indented`, tabs at the start are empty cells, as in a spreadsheet."""
    nodes = _unframed(nodes)
    nodes = nodes[at(nodes, 0).value == "|" :]
    values = {node.value for node in nodes}
    if values & {'"', "'"}:
        nodes = _unquoted(nodes)
    if alphabet.q == 11 and "-" in values and (isbn := _isbn(expanded(nodes))):
        return Row([isbn], "")
    nodes = trimmed(nodes, right=(",", ";", "&", "|"))
    gap = _separator(nodes)
    if any(node.kind == "run" and (node.value[3:].strip(" ") or " ") != gap for node in nodes):
        nodes = expanded(nodes)
    parts = _by_space(nodes, alphabet) if gap in " \t" else _by_mark(nodes, gap, alphabet)
    indented &= gap == "\t" and not any(node.space == " " for node in nodes)
    cells: list[Cell] = [""] * (nodes[0].space.count("\t") if indented else 0)
    for part in parts:
        if len(part) == 1 and part[0].kind == "run":
            texts = part[0].text.split(part[0].value[3:])
            cells += (text if text.isdecimal() else _run_cell(text, alphabet.q) for text in texts)
        else:
            cells.append(_cell(part, alphabet))
    bars = sum(node.value == "|" for node in nodes) if "|" in values else 0
    return Row(cells, "|" if gap != "," and 0 < bars == len(cells) - 1 else gap)


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else quoted(cell, 30)


def _unframed(nodes: Nodes) -> list[Node]:
    """The row less the pieces of tall brackets at its ends, and sympy's "mod 2" after entries."""
    pieces = [i for i, node in enumerate(nodes) if node.kind == "piece"]
    inner = [i for i, node in enumerate(nodes) if node.kind != "piece"] if pieces else []
    if inner and any(inner[0] < i < inner[-1] for i in pieces):
        raise ValueError(
            f"In '{quoted(nodes)}' something stands outside the rows' brackets, or there is more "
            "than one matrix. Give just the entries of one."
        )
    return [n for n in nodes if n.kind != "piece" and not (n.kind == "field" and "mod" in n.text)]


def _separator(nodes: Nodes) -> str:
    values = {node.value for node in nodes}
    if found := next((mark for mark in "&;" if mark in values), ""):
        return found
    tabs = [i for i, node in enumerate(nodes) if i and "\t" in node.space]
    if any(nodes[i - 1].value != "," != nodes[i].value for i in tabs):
        return "\t"
    return "," if "," in values else " "


def _unquoted(nodes: Nodes) -> list[Node]:
    """Quotes in pairs round cells are dropped. A quoted comma is a decimal one, as in "1,0"."""
    result: list[Node] = []
    several = sum(node.value in ('"', "'") for node in nodes) > 2
    opened: Node | None = None
    inside: list[Node] = []
    for node in nodes:
        if opened is None and node.value in ('"', "'"):
            opened, inside = node, []
        elif opened is None:
            result.append(node)
        elif node.value != opened.value:
            inside.append(node)
        else:
            assert isinstance(opened, Token) and isinstance(node, Token)
            if several and any(part.value in (",", ";") for part in inside):
                result.append(Group(opened.but(value="("), inside, node))
            elif inside and isinstance(inside[0], Token):
                result += [inside[0].but(space=opened.space), *inside[1:]]
            else:
                result += inside
            opened = None
    return result if opened is None else [*result, opened, *inside]


def _isbn(nodes: Nodes) -> str:
    """Ten symbols in groups with dashes between."""
    groups = ["".join(node.value for node in part) for part in split(nodes, "-")]
    text = "".join(groups)
    signs = any(
        n.value == "-" and n.space and not at(nodes, i + 1).space for i, n in enumerate(nodes)
    )
    return text if all(groups) and not signs and re.fullmatch("[0-9]{9}[0-9Xx]", text) else ""


def _is_root(nodes: Nodes, alphabet: Alphabet) -> bool:
    return any(
        node.kind == "root" or node.value in alphabet.roots or node.value == "z" for node in nodes
    )


def _by_space(nodes: Nodes, alphabet: Alphabet) -> list[list[Node]]:
    """A space ends a cell, except about the + or − within a polynomial."""
    parts: list[list[Node]] = []
    barred, joins = True, False
    for i, node in enumerate(nodes):
        if node.value == "|":
            parts += [[]] * barred
            barred, joins = True, False
            continue
        if i and not barred and "\t" in node.space:
            parts += [[]] * (node.space.count("\t") - 1)
        if barred or (node.space and not joins and not _continues(parts[-1], nodes, i, alphabet)):
            parts.append([node])
        else:
            parts[-1].append(node)
        barred, joins = False, node.kind == "sign" and node.value in "+-*^" and len(parts[-1]) > 1
    return parts


def _continues(part: Nodes, nodes: Nodes, i: int, alphabet: Alphabet) -> bool:
    node = nodes[i]
    if node.kind not in ("sign", "super") or "\t" in node.space:
        return False
    if node.value not in ("+", "-"):
        return True
    algebraic = _is_root(part[-4:], alphabet)
    if at(nodes, i + 1).space:
        return node.value == "+" or algebraic
    term = [after for after in nodes[i + 1 : i + 3] if not after.space]
    if node.value == "+" and (algebraic or _is_root(term, alphabet)):
        raise ValueError(
            f"'{quoted([*part, *nodes[i : i + 2]], 30)}' has two readings, one symbol or two. "
            "Write a+1 with no space in it."
        )
    return False


def _by_mark(nodes: Nodes, gap: str, alphabet: Alphabet) -> list[list[Node]]:
    """A bar beside a separator is the same separator."""
    parts: list[list[Node]] = []
    for part in split(nodes, gap):
        if len(part) < 2 and at(part, 0).value != "|":
            parts.append(part)
        else:
            parts += filter(None, split(part, "|"))
    for part in parts:
        for before, node in zip(part, part[1:], strict=False):
            product = gap == "&" and before.kind == "number" and node.value in alphabet.roots
            if node.space and not (product or {"sign", "super"} & {before.kind, node.kind}):
                raise _row_or_part(part)
            unary = node.value in ("+", "-") and before.kind == "number" and node.space
            if unary and not _is_root(part[:20], alphabet):
                raise _row_or_part(part)
    return parts


def _row_or_part(part: Nodes) -> ValueError:
    return ValueError(
        f"'{quoted(part, 30)}' has two readings, a whole row or part of one. Put each row on a "
        "line of its own, with one kind of separator between symbols."
    )


@lru_cache(1024)
def _run_cell(text: str, q: int) -> Cell:
    return _cell(list(tokenize(text)), Alphabet(q))


def _cell(part: list[Node], alphabet: Alphabet) -> Cell:
    if len(part) == 1 and part[0].kind == "number":
        return part[0].value if part[0].value.isdecimal() else part
    if len(part) > 1 and isinstance(part[-1], Group) and (inner := _scalar(part)):
        return _cell(inner, alphabet)
    if any(node.kind not in ("number", "word", "mark") for node in part):
        return part
    text = "".join(node.value for node in part)
    letters = "abwαωβ" if alphabet.q == 4 else "Xx" if alphabet.q == 11 else ""
    coefficient = alphabet.q == 4 and re.fullmatch("[23][awαω]", text)
    return part if text.strip("0123456789?" + letters) or coefficient else text


def _scalar(part: list[Node]) -> list[Node]:
    """The number in NumPy's np.int64(1)."""
    name = "".join(node.value for node in part[:-1][:5])
    group = part[-1]
    assert isinstance(group, Group)
    return group.inside if re.fullmatch(r"np\.(u?int|float)[0-9]+", name) else []

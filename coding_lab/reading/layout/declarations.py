"""The size that a program's declaration gives to its array, as in int G[3][5] = {…}."""

import re
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from ..errors import Unreadable
from ..text.nesting import Item, Items, at, quoted, trimmed, whole
from ..text.tokens import Token, vocabulary
from .cells import SIZE_APART, RowBlock, cut_into_rows

_TYPE = r"(?:u?int\w*|char|bool\w*|byte|short|long|unsigned|double|float\w*|[ui](?:8|16|32|64))"
_SIZE = r"(?:\w*|\.\.\.|-1)"
_PARTS = {"TYPE": _TYPE, "ROWS": f"(?P<rows>{_SIZE})", "WIDTH": f"(?P<width>{_SIZE})"}
_PARTS["COUNT"] = r"(?P<count>\w+)"


def _patterns(*forms: str) -> list[re.Pattern[str]]:
    """Patterns for a declaration that is spelt with a space only between two words."""
    return [re.compile(re.sub("[A-Z]{4,}", lambda part: _PARTS[part[0]], form)) for form in forms]


# In these languages a flat list fills the array row by row.
_BY_ROWS = _patterns(
    r"TYPE\b.*\[ROWS\]\[WIDTH\]",  # C, C++ and Java
    r"TYPE\b.*?\[ROWS\*WIDTH\]",
    r"\w\[ROWS\]\[WIDTH\]=",
    r"\[ROWS\]\[WIDTH\]TYPE",  # Go
    r"\[\[TYPE;WIDTH\];ROWS\]",  # Rust
    r"array<(?:std::)?array<[\w: ]+,WIDTH>,ROWS>",  # C++
    r"vector<.*\(ROWS,(?:std::)?vector<[\w: ]+>\(WIDTH[,)]",
    r"^(?:\w+=)?\w+\.reshape\(\(?ROWS,WIDTH\)+$",  # NumPy
    r"new TYPE\[ROWS,WIDTH\]",  # C#
    r"MatrixSpace\([^,]+,ROWS,WIDTH\)$",  # SageMath and Magma
    r"TYPE \w+\[COUNT\]",  # a vector in C, Go, Rust and C++
    r"\[COUNT\]TYPE",
    r"\[TYPE;COUNT\]",
    r"array<[\w: ]+,COUNT>",
)
_OTHERS = _patterns(
    r"Matrix<[\w: ]+,ROWS,WIDTH[,>]",  # Eigen
    r"Matrix\{ROWS,WIDTH[,}]",  # Julia
    r"MatrixX\w \w+\(ROWS,WIDTH\)",
    r"(?i)(?:dimension|::\w+|^integer \w+)\(ROWS,WIDTH\)",  # Fortran, which fills columns
    r"(?i)(?:dimension|::\w+|^integer \w+)\(COUNT\)",
    r"(?:zeros|empty|NullMat)\(\(?ROWS,WIDTH[,)]",  # NumPy, MATLAB and GAP
    r"reshape\(\w+,[(\[]?ROWS,WIDTH[,)\]]",  # MATLAB fills columns too
)
_KEYWORDS = vocabulary("const static let mut var final new std array integer dimension parameter")
_SIZES_ONLY = re.compile(r"new .*|(\w+\.)?(zeros|empty|NullMat|K?MatrixSpace|reshape)\((?!\[).*\)")
_LONGEST = 40  # items before the entries


class Declaration(NamedTuple):
    """A size is 0 if it is left open, or is a name that the text does not define."""

    text: str
    shape: tuple[int, int] | None  # the rows and columns, for an array of two dimensions
    entries: int  # how many there are, for an array of one
    by_rows: bool

    def shaped(self, block: RowBlock) -> RowBlock:
        """The block, cut into rows if it is one flat list. Refuse it if its size is another."""
        if self.shape is None:
            count = sum(len(row.cells) for row in block.rows)
            if self.entries not in (0, count):
                raise Unreadable(
                    f"'{self.text}' declares {self.entries} symbols, but the text holds {count}. "
                    "Is part of it missing?"
                )
            return block
        rows, width = self.shape
        if len(block.rows) == 1 and block.bracketed and not block.whole and rows != 1:
            if not self.by_rows:
                raise Unreadable(SIZE_APART)
            block = cut_into_rows(block, rows, width)
        block.sizes.append(self.shape)
        return block


def defined_numbers(comments: Items) -> dict[str, int]:
    """The number that each line such as #define N 7 gives to a name."""
    return {
        at(comments, i + 1).value: whole(at(comments, i + 2)) or 0
        for i, item in enumerate(comments)
        if item.value == "define"
    }


def read_declaration(
    line: list[Item], defined: Mapping[str, int]
) -> tuple[Declaration, list[Item]] | None:
    """The size that a line declares, and the line in the plain form "G = …". Or None.

    >>> from ..text.nesting import nest
    >>> from ..text.tokens import tokenize
    >>> declaration, rest = read_declaration(nest(tokenize("int G[K][2] = {1, 0};")), {"K": 1})
    >>> declaration.shape, quoted(rest)
    ((1, 2), 'G = {1, 0}')
    """
    if at(line, 0).kind != "word":
        return None
    head, entries = _before_entries(trimmed(line, right=(";",)))
    if not _may_declare(head):
        return None
    spelling = re.sub(r" (?!\w)|(?<!\w) ", "", quoted(head, 200))
    for pattern in _BY_ROWS + _OTHERS:
        if found := pattern.search(spelling):
            sizes = {part: _size(text, defined) for part, text in found.groupdict().items()}
            shape = (sizes["rows"], sizes["width"]) if "rows" in sizes else None
            text, count = quoted(trimmed(head, right=("=",))), sizes.get("count", 0)
            return Declaration(text, shape, count, pattern in _BY_ROWS), _named(head, entries)
    return None


def _may_declare(head: Items) -> bool:
    """Whether these items are few, have brackets for a size, and hold no symbol outside them."""
    if len(head) > _LONGEST or not any(item.kind == "group" or item.value == "<" for item in head):
        return False
    return not any(
        item.kind == "number" and item.space and before.value != ","
        for before, item in pairwise(head)
    )


def _size(text: str, defined: Mapping[str, int]) -> int:
    return int(text[:9]) if text.isdecimal() else defined.get(text, 0)


def _before_entries(line: list[Item]) -> tuple[list[Item], list[Item]]:
    """Split a line where its entries start, if it has any."""
    start = next((i + 1 for i, item in enumerate(line) if item.value in ("=", ":=")), len(line))
    if line[-1].value == "{" and at(line, start).value != "{":  # Go and Java put a type before it
        start = len(line) - 1
    elif _SIZES_ONLY.fullmatch(quoted(line[start:], 80)):
        start = len(line)
    return line[:start], line[start:]


def _named(head: list[Item], entries: list[Item]) -> list[Item]:
    """The entries, after the array's name and =. With no entries, the line is not needed."""
    if not entries:
        return []
    declared = head[: next((i for i, n in enumerate(head) if n.value in ("=", ":=")), len(head))]
    names = [
        item
        for item in declared
        if item.kind == "word" and item.value not in _KEYWORDS and not re.match(_TYPE, item.value)
    ]
    equals = Token("relation", "=", "=", entries[0].start, " ")
    return [names[-1], equals, *entries] if names else entries

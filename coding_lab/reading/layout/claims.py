"""Compares what the words round a matrix say of it with the rows that were read.

A sentence may speak of another matrix, so these are warnings and not refusals. Each function
returns a list of one warning or none.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from ..text.nesting import Items, at, flat, quoted, whole
from .titles import names_a_code, parameters

_OPERATION = re.compile(
    "minus|negat(ive|ed)|twice|multiplied|squared|cubed|inver(se|ted)|conjugate"
)
_SIZE = re.compile(r"(?<![\w.+])([1-9][0-9]{0,3}) ?(?:[x×]|\\times|-?by-?) ?([1-9][0-9]{0,3})\b")


def operation_warnings(lines: Sequence[Items], word: bool) -> list[str]:
    """Warn of "the transpose of" or "minus the matrix". For one `word`, a transpose is harmless."""
    for line in lines:
        for text in (token.value.lower() for token in flat(line) if token.kind == "word"):
            transpose = "transpos" in text and not word
            if transpose or _OPERATION.fullmatch(text):
                what = "a transpose" if transpose else f"an operation, {text}"
                return [f"'{quoted(line)}' names {what}. The rows are read as written."]
    return []


def transpose_warnings(label: Items) -> list[str]:
    """Warn of a label such as "Hᵀ =", as the rows after it are not those of H."""
    raised = any(
        (b.kind == "super" and b.value in ("T", "t")) or (a.value == "^" and b.value in ("T", "⊤"))
        for a, b in pairwise(label[:4])
    )
    if not raised or label[0].value not in ("G", "H"):
        return []
    return [
        f"The text names a transpose, {quoted(label[:-1])}. It is read as it is written, "
        f"so its columns are the rows of {label[0].value}."
    ]


def size_warnings(lines: Sequence[Items], shape: tuple[int, int]) -> list[str]:
    """Warn if the text names sizes, and the matrix's `shape` fits none of them."""
    rows, width = shape
    verdicts: list[tuple[bool, str]] = []  # for each size named: whether it fits, and its words
    named: dict[str, int] = {}
    for line in lines:
        for k, n in _SIZE.findall(quoted(line, 200)):
            verdicts.append(((int(k), int(n)) == shape, f"a {k}×{n} matrix"))
        for i, item in enumerate(line):
            if (found := parameters(item)) and names_a_code(line, i):
                named |= {"n": found[0], "k": found[1]}
            elif at(line, i + 1).value in ("=", ":") and (number := whole(at(line, i + 2))):
                named[item.value] = number
    if "rows" in named and "columns" in named:  # Octave's text file
        k, n = named["rows"], named["columns"]
        verdicts.append(((k, n) == shape, f"a {k}×{n} matrix"))
    if named.get("n") == width and (k := named.get("k")) and rows > 1:
        verdicts.append((rows >= k or rows == width - k, f"a [{width}, {k}] code"))
    if not verdicts or any(fits for fits, _ in verdicts):
        return []
    return [
        f"The text names {verdicts[0][1]}, but it holds {rows}×{width} symbols. "
        "They are read as written. Is part of the matrix missing?"
    ]

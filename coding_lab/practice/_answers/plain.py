"""The quick path for an answer that is only symbols, typed as the helper prints them.

A class report marks tens of thousands of answers, and most are of this sort.
"""

from functools import cache

from ...algebra.field import Field
from .sentences import LONGEST

_SEPARATORS = str.maketrans(",;", "  ")


def plain_rows(text: str, field: Field, width: int) -> list[list[int]]:
    r"""The rows of a text that holds words of this width and nothing else. Otherwise [].

    A line is packed words, or one word with spaces between its symbols, or a printed matrix's row.

    >>> from ...algebra.field import GF
    >>> plain_rows("101, 011\n[1 1 | 0]", GF(2), 3), plain_rows("G = 101", GF(2), 3)
    ([[1, 0, 1], [0, 1, 1], [1, 1, 0]], [])
    """
    if len(text) > LONGEST or width < 3 or field.q > 7:  # then other readings are possible
        return []
    symbols = _symbols(field)
    rows = []
    for line in text.strip().splitlines():
        if line.startswith("[") and line.endswith("]"):
            line = line[1:-1].replace(" | ", " ")
        cells = line.split()
        spaced = len(cells) == width and all(cell in symbols for cell in cells)
        for word in [cells] if spaced else line.translate(_SEPARATORS).split():
            if len(word) != width or not all(name in symbols for name in word):
                return []
            rows.append([symbols[name] for name in word])
    return rows


@cache
def _symbols(field: Field) -> dict[str, int]:
    return {name: symbol for symbol, name in enumerate(field.names)}

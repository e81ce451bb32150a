"""The reader's entry point. It imports the grammar only for a text that needs it, to start fast."""

from ..limits import MAX_LENGTH
from .rows import Reading


def read_rows(
    text: str, q: int, width: int | None = None, word: bool = False, erasures: bool = False
) -> Reading:
    r"""Read a text as rows of entries of GF(q).

    Some texts could be one row or several. They are settled by `width`, the length that a row is
    known to have, or by `word`, which says that one row is meant. With `erasures`, ? is an entry.

    >>> reading = read_rows("My code\nG = [1 0 2; 0 1 -1]", 3)
    >>> reading.rows, reading.aside
    ([[1, 0, 2], [0, 1, -1]], ['My code'])
    """
    if 0 < len(text) <= MAX_LENGTH and q <= 10 and not text.strip("0123456789"[:q]):
        return Reading([list(map(int, text))], len(text))
    from .matrices import read_matrix

    return read_matrix(text, q, width, word, erasures)

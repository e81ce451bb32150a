"""Text that is too long, or too wordy, to be a matrix is refused before the grammar sees it."""

from ...limits import MAX_LINE, LimitError, check_rows, check_text
from ..symbols.entries import TRUTHS
from .tokens import Token

MOST_TITLES = 2000
MOST_WORDS = 10_000  # outside comments, and beyond those of a label such as "Row 1:" on each line
_WORDS_IN_A_LABEL = 2
_WORDS_IN_ENTRIES = {*TRUTHS, "wbar", "abar", "np", "int", "uint", "float", "mod", "array"}


def check_size(text: str) -> None:
    check_text(text)
    lines = text.splitlines()
    check_rows(len(lines))
    if (longest := max(map(len, lines), default=0)) > MAX_LINE:
        raise LimitError(
            f"A line of {longest:,} characters is past the limit of {MAX_LINE:,}. "
            "Put each row on a line of its own."
        )


def limit_titles(count: int) -> None:
    if count > MOST_TITLES:
        raise LimitError(
            f"The lines of words are past the limit of {MOST_TITLES:,}. Give just the matrix."
        )


def counted_words(line: list[Token], above: int) -> int:
    """Return the count of words so far, given the count `above` this line. Refuse too many.

    A relation such as = counts as a word. A word that can be part of an entry does not.
    """
    words = [
        token.text
        for token in line
        if token.kind == "relation"
        or (token.kind == "word" and len(token.value) > 1 and token.value not in _WORDS_IN_ENTRIES)
    ]
    count = above + max(0, len(words) - _WORDS_IN_A_LABEL)
    if count > MOST_WORDS:
        raise LimitError(
            f"The words in this text, such as '{words[0]:.30}', are past the limit of "
            f"{MOST_WORDS:,}. Give just the matrix."
        )
    return count

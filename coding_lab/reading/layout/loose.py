"""Words in loosely spaced tokens, for a caller that knows how long each word must be.

The reader must find a matrix's shape from its layout, so it refuses a layout that has two
readings. The answer to an exercise has a known shape, so there any mix of separators will do.
"""

from collections.abc import Sequence

from ..symbols.entries import Alphabet, Entry
from ..symbols.runs import symbols_at
from ..text.depth import partner
from ..text.tokens import Token, vocabulary

_WITHIN_A_WORD = vocabulary(", | &")
_BETWEEN_WORDS = vocabulary("; : = -> <- <-> < > and so \\") | {"\n"}


def one_word(tokens: Sequence[Token], alphabet: Alphabet) -> list[Entry] | None:
    """The symbols of a row or a column, perhaps in brackets. None if the tokens are anything else.

    >>> from ..text.tokens import tokenize
    >>> one_word(tokenize("(1, 0 -1)^T"), Alphabet(3)), one_word(tokenize("(1) 0"), Alphabet(3))
    ([1, 0, -1], None)
    """
    if len(tokens) > 1 and _is_transpose(tokens[-1]):
        tokens = tokens[:-1]
    if len(tokens) > 2 and tokens[0].value == tokens[-1].value == "'":
        tokens = tokens[1:-1]
    brackets = [i for i, token in enumerate(tokens) if token.kind in ("open", "close")]
    start, stop = 0, len(tokens)
    if brackets:  # then one pair must hold all the symbols
        start, stop = brackets[0], brackets[-1]
        if tokens[start].kind != "open" or partner(tokens, start) != stop:
            return None
    entries: list[Entry] = []
    i = 0
    while i < len(tokens):
        if tokens[i].kind in ("open", "close") or tokens[i].value in (",", ";", "|", "\n"):
            i += 1
        elif start <= i < stop and (found := symbols_at(tokens, i, alphabet)):
            more, i = found
            entries += more
        else:
            return None
    return entries or None


def _is_transpose(token: Token) -> bool:
    return token.value == "'" or (token.kind in ("super", "word") and token.value in ("T", "t"))


def _has_bar(tokens: Sequence[Token]) -> bool:
    return any(token.value == "|" for token in tokens)


def words_of_lengths(
    tokens: Sequence[Token], alphabet: Alphabet, lengths: Sequence[int]
) -> list[list[Entry]] | None:
    """Cut the tokens into words that have these lengths in turn, over and over.

    The result is None if a word would end inside a group of digits, or run on past a bracket, a
    line's end or another mark that parts words.

    >>> from ..text.tokens import tokenize
    >>> words_of_lengths(tokenize("00 -> 000, 01 -> 0 0 1"), Alphabet(2), [2, 3])
    [[0, 0], [0, 0, 0], [0, 1], [0, 0, 1]]
    """
    words: list[list[Entry]] = []
    current: list[Entry] = []
    i = 0
    while i < len(tokens):
        token, length = tokens[i], lengths[len(words) % len(lengths)]
        parts_words = token.value.lower() in _BETWEEN_WORDS or token.kind in ("open", "close")
        if parts_words and current:
            return None
        if parts_words or token.value in _WITHIN_A_WORD:
            i += 1
            continue
        if not (found := symbols_at(tokens, i, alphabet)):
            return None
        entries, i = found
        # Over a prime field only a bar may split a word's packed digits, as in 100|011.
        partial = len(entries) not in (1, length) and (token.spaced or not current)
        if partial and alphabet.m == 1 and not _has_bar(tokens[max(0, i - 2) : i + 1]):
            return None
        current = current + entries
        if len(current) > length:
            return None
        if len(current) == length:
            words.append(current)
            current = []
    return words if words and not current and len(words) % len(lengths) == 0 else None

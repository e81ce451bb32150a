"""Symbols in a run of tokens that has no fixed separator, such as 10a²1 or 1, 0 -1.

This finds only where each symbol ends. What it means is for `Alphabet.entry` to say.
"""

from collections.abc import Sequence

from ..errors import Unreadable
from ..text.nesting import at
from ..text.tokens import Token
from .entries import TRUTHS, Alphabet, Entry

MOST_TOKENS = 12  # in one entry
_BINDING = ("+", "*", "^")  # an entry goes on past a space on either side of these


def symbols_at(
    tokens: Sequence[Token], index: int, alphabet: Alphabet
) -> tuple[list[Entry], int] | None:
    """The symbols that start at an index, and the index after them. None if none starts there.

    A token gives several symbols if they are packed, as in 101 or aab. A digit of q or more is
    given as it is, since working may hold one that is reduced in its next step.

    >>> from ..text.tokens import tokenize
    >>> symbols_at(tokenize("102 1"), 0, Alphabet(2))
    ([1, 0, 2], 1)
    >>> symbols_at(tokenize("1 a^3 0"), 1, Alphabet(4))
    ([Polynomial(terms=((1, 0),))], 3)
    """
    run = _joined(tokens, index)
    first = run[0]
    if len(run) == 1 and first.kind == "number" and first.value.isdecimal():
        return _digits(first, alphabet), index + 1
    packed: list[Entry] = []
    if alphabet.q == 4 and first.kind == "word" and set(first.value) <= alphabet.letters:
        *head, run[0] = (first.but(value=letter) for letter in first.value)
        packed = [alphabet.entry([letter]) for letter in head]
    if _may_start_entry(run[0], alphabet):
        for size in range(len(run), 0, -1):
            if (entry := _entry(run[:size], alphabet)) is not None:
                return [*packed, entry], index + size
    if first.kind == "number" and first.value.isdecimal():
        return _digits(first, alphabet), index + 1
    if first.value == "-" and at(run, 1).kind == "number" and run[1].value.isdecimal():
        negated, *rest = map(int, run[1].value)  # in -101 the sign is that of the first symbol
        if negated < alphabet.q:
            return [-negated, *rest], index + 2
    return None


def _joined(tokens: Sequence[Token], index: int) -> list[Token]:
    """The tokens from an index on that stand close enough to be one entry."""
    run = [tokens[index]]
    for token in tokens[index + 1 : index + MOST_TOKENS]:
        bound = token.kind == "super" or token.value in _BINDING or run[-1].value in _BINDING
        if token.kind not in ("number", "word", "sign", "super") or (token.space and not bound):
            break
        if token.start > run[-1].end + len(token.space):  # the caller took a comma from between
            break
        run.append(token)
    return run


def _may_start_entry(token: Token, alphabet: Alphabet) -> bool:
    if token.kind == "word":
        return token.value in alphabet.letters or token.value in TRUTHS or token.value == "z"
    return token.kind == "number" or token.value == "-"


def _digits(token: Token, alphabet: Alphabet) -> list[Entry]:
    """A symbol for each digit. Past GF(10), the whole number is one symbol."""
    return [int(token.value[:9])] if alphabet.q > 10 else [*map(int, token.value)]


def _entry(tokens: list[Token], alphabet: Alphabet) -> Entry | None:
    """The one entry that these tokens are, or None.

    A + with a space by it may add two words, as in 1 a + 0 1. So it is taken as part of an entry
    only if no term is zero, and none cancels another.
    """
    try:
        entry = alphabet.entry(tokens)
    except Unreadable:
        return None
    if not isinstance(entry, int) and any(token.space for token in tokens[1:]):
        signs = sum(token.value in ("+", "-") for token in tokens[1:])
        if sum(factor != 0 for factor, _ in entry.terms) != signs + 1:
            return None
    return entry

"""The word that a statement gives, as in "u = v - e = 110111 - 000010 = 110101"."""

from collections.abc import Mapping

from ...algebra.field import Field
from ...algebra.word import Word
from ...reading.errors import Unreadable
from ...reading.layout.loose import one_word
from ...reading.symbols.entries import Entry
from ...reading.text.depth import with_depths
from .arithmetic import NoValue, Quantity
from .claims import Reader
from .labels import Asked
from .numbers import without_modulus
from .sentences import Tokens, respelt, said, split, unreadable
from .values import alphabet_of, not_a_symbol, unreduced, word_of


def word_in(
    tokens: Tokens,
    field: Field,
    asked: Asked,
    known: Mapping[str, Word],
    sums: bool = False,
    bare: bool = True,
) -> Word:
    """The word that these tokens give for what was asked. Any equation on the way must be true.

    `known` holds the words that may be used by name. With `sums`, a sum of words need not be
    worked out. Unless `bare`, only a word that has its label counts.
    """
    large: list[int] = []
    if len(tokens) > 3 and (tokens[0].value, tokens[-1].value) == ("<", ">"):
        tokens = tokens[1:-1]
    if not tokens or any(token.value in ("<", ">", "<=", ">=") for token in tokens):
        unreadable(tokens)
    if field.p == 2:
        tokens = [respelt(t, "sign", "+", t.text) if said(t) == "xor" else t for t in tokens]

    def one_symbol(piece: Tokens) -> bool:
        """Whether the piece after a comma is just the next symbol, as in "1, 0, 1"."""
        entries = one_word(split(piece, ["="])[0], alphabet_of(field)) or []
        return len(entries) == 1 and piece[0].value not in known

    def evaluate(side: Tokens) -> Quantity:
        found = _evaluate(side, field, known, large)
        return Quantity(found.value) if sums and not large else found

    def same(a: Quantity, b: Quantity) -> bool:  # "syndrome 101 = column 5" is no false equation
        return len(a.value) != len(b.value) or bool(a.value == b.value)

    reader = Reader(asked, evaluate, same, one_symbol, symbols=alphabet_of(field).letters)
    try:
        return reader.read(without_modulus(tokens, field.q, field.p), bare).value
    except Unreadable:
        if large:
            raise not_a_symbol(large[0], field) from None
        raise


def word_value(tokens: Tokens, field: Field) -> Word | None:
    """The value of a word that is written out, or of a sum of such. None for anything else."""
    large: list[int] = []
    try:
        found = _evaluate(tokens, field, {}, large)
    except (NoValue, Unreadable):
        return None
    return None if large else found.value


def _evaluate(
    tokens: Tokens, field: Field, known: Mapping[str, Word], large: list[int]
) -> Quantity:
    """The value of a word, a name, or a sum of them. Numbers of q or more are added to `large`."""
    if len(tokens) == 1 and tokens[0].value in known and field.m == 1:
        return Quantity(known[tokens[0].value], final=False)
    subtracts = any(  # 110-011 is a difference, where 1-1 is two symbols
        t.value == "-" and not t.spaced and len(before.value) > 1 and len(after.value) > 1
        for before, t, after in zip(tokens, tokens[1:], tokens[2:], strict=False)
    )
    if not subtracts and (entries := one_word(tokens, alphabet_of(field))):
        over = unreduced(entries, field)
        if len(entries) > 1:
            large += over
        return Quantity(_reduced(entries, field), final=not over)
    terms: list[Tokens] = [[]]
    signs = [1]
    for token, depth in with_depths(tokens):
        if token.value in ("+", "-") and not depth and terms[-1] and (token.spaced or field.m == 1):
            terms.append([])
            signs.append(1 if token.value == "+" else -1)
        else:
            terms[-1].append(token)
    words = [sign * _term(term, field, known) for sign, term in zip(signs, terms, strict=True)]
    if len(set(map(len, words))) > 1:
        raise NoValue
    return Quantity(sum(words), final=False)


def _term(tokens: Tokens, field: Field, known: Mapping[str, Word]) -> Word:
    """The value of a word or a name, perhaps times a symbol, as in 2*v or 2(1, 0, 1)."""
    pieces = split(tokens, ["*"])
    if len(pieces) == 1 and len(tokens) > 3 and tokens[0].kind != tokens[1].kind == "open":
        pieces = [tokens[:1], tokens[1:]]
    if len(pieces) > 2 or not all(pieces):
        raise NoValue
    if len(pieces[-1]) == 1 and pieces[-1][0].value in known:
        word = known[pieces[-1][0].value]
    else:
        word = _literal(pieces[-1], field)
    if len(pieces) == 1:
        return word
    if len(factor := _literal(pieces[0], field)) != 1:
        raise NoValue
    return factor[0] * word


def _literal(tokens: Tokens, field: Field) -> Word:
    """A word that is written out. Anything else raises NoValue."""
    if not (entries := one_word(tokens, alphabet_of(field))):
        raise NoValue
    return _reduced(entries, field)


def _reduced(entries: list[Entry], field: Field) -> Word:
    """The word with these entries. Over a prime field, numbers are reduced mod q."""
    if field.m == 1:
        entries = [entry % field.q if isinstance(entry, int) else entry for entry in entries]
    return word_of(entries, field)

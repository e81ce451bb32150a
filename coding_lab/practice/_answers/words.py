"""Answers that are one word."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from ...algebra.field import Field
from ...algebra.word import Word, as_word
from ...reading.text.tokens import Token, tokenize
from .._feedback import Mistake
from .arithmetic import NoValue, Quantity
from .claims import Reader, clauses
from .labels import Asked
from .numbers import without_modulus
from .sentences import LONGEST, Tokens, clean, respelt, said, split, unreadable

ENCODED = Asked(
    "the codeword",
    "u, c, x, aG, mG, uG, word, encoding, encoded, encoded word, encoded message, codeword u",
    steps="row rows r g a m",
)
CODEWORD = Asked(
    "the codeword",
    "u, c, x, aG, mG, v-e, r-e, y-e, v+e, v - leader, v - error, word, decoded, "
    "decoded word, head, column head, top of column, decoded codeword, corrected, "
    "corrected word, sent, sent word, word sent, nearest codeword, codeword u",
)
SYNDROME = Asked(
    "the syndrome",
    "s, s(v), syn, syn(v), vH^T, vHt, Hv, Hv^T, s^T, syndrome s, syndrome of v",
    steps="column columns col c h v",
)
LEADER = Asked(
    "a leader",
    "leader, coset leader, e, error, error pattern, l, v+u, v-u, "
    "lightest word, min weight word, minimum weight word",
    units="least lowest smallest minimum weight",
)
MESSAGE = Asked("the message", "a, m, message a, original message, decoded message")
_FILLED = Asked("the codeword", f"v, erased symbols, missing symbols, {CODEWORD.labels}")
_ALPHAS = {"a": 2, "α": 2, "w": 2, "ω": 2, "b": 3, "β": 3}  # in GF(4)


def symbols(tokens: Tokens, field: Field, i: int) -> tuple[list[int], int]:
    """The symbols written at tokens[i], and where the next start. They may be too large."""
    token, after = tokens[i], tokens[i + 1 : i + 3]
    values = [said(t) for t in after]
    if token.value == "-" and after and not after[0].spaced and after[0].kind == "number":
        first, *rest = map(int, after[0].value) if after[0].value.isdecimal() else [field.q]
        if first < field.q:
            return [int(field.neg[first]), *rest], i + 2
    elif token.kind == "number" and token.value.isdecimal():
        if field.q == 4 and token.value == "1" and values[:1] == ["+"] and _is_alpha(after[1:]):
            return [3], i + 3
        return [int(token.value[:9])] if field.q > 10 else list(map(int, token.value)), i + 1
    elif field.q == 4 and token.kind == "word" and set(token.value) <= set(_ALPHAS):
        found = [_ALPHAS[letter] for letter in token.value]
        if found[-1] == 2 and after and after[0].kind == "super" and values[0] == "2":
            return [*found[:-1], 3], i + 2
        if found[-1] == 2 and values == ["+", "1"]:
            return [*found[:-1], 3], i + 3
        if values[:1] == ["+"] and after[1:] and not after[1].spaced and values[1][0] == "1":
            raise ValueError("Put a space between symbols, as in 1 a a+1.")
        return found, i + 1
    raise NoValue


def _is_alpha(tokens: Tokens) -> bool:
    return bool(tokens) and _ALPHAS.get(tokens[0].value) == 2


def _is_transpose(token: Token) -> bool:
    return token.value == "'" or token.kind in ("super", "word") and said(token) == "t"


def _plain(tokens: Tokens, field: Field) -> list[int]:
    """One word, perhaps in brackets, perhaps as a column."""
    if len(tokens) > 1 and _is_transpose(tokens[-1]):
        tokens = tokens[:-1]
    if len(tokens) > 2 and tokens[0].value == tokens[-1].value == "'":
        tokens = tokens[1:-1]
    found, i, depth, closed = list[int](), 0, 0, False
    while i < len(tokens):
        kind = tokens[i].kind
        if kind in ("open", "close") or tokens[i].value in ",;|\n":
            depth += (kind == "open") - (kind == "close")
            closed |= kind == "close" and not depth
            if depth < 0 or kind == "open" and depth == 1 and found:
                raise NoValue
            i += 1
        elif closed:
            raise NoValue
        else:
            more, i = symbols(tokens, field, i)
            found += more
    if depth or not found:
        raise NoValue
    return found


def _term(tokens: Tokens, field: Field, known: Mapping[str, Word]) -> Word:
    """A word or a name, perhaps times a symbol."""
    pieces = split(tokens, ["*"])
    if len(pieces) == 1 and len(tokens) > 3 and tokens[0].kind != tokens[1].kind == "open":
        pieces = [tokens[:1], tokens[1:]]
    if len(pieces) > 2 or not all(pieces):
        raise NoValue
    if len(pieces[-1]) == 1 and pieces[-1][0].value in known:
        word = known[pieces[-1][0].value]
    else:
        word = _reduced(_plain(pieces[-1], field), field)
    for factor in (_reduced(_plain(piece, field), field) for piece in pieces[:-1]):
        if len(factor) != 1:
            raise NoValue
        word = factor[0] * word
    return word


def _reduced(found: list[int], field: Field) -> Word:
    if field.m > 1 and max(found) >= field.q:
        raise ValueError(f"{max(found)} is not in {field}, whose symbols are 0, 1, a and a+1.")
    return Word.wrap([x % field.q for x in found], field)


def _evaluate(
    tokens: Tokens, field: Field, known: Mapping[str, Word], large: list[int]
) -> Quantity:
    """A word, or a sum of words. Symbols that still need reducing are noted in `large`."""
    if len(tokens) == 1 and tokens[0].value in known and field.q != 4:
        return Quantity(known[tokens[0].value], final=False)
    subtracts = any(
        t.value == "-" and not t.spaced and len(before.value) > 1 and len(after.value) > 1
        for before, t, after in zip(tokens, tokens[1:], tokens[2:], strict=False)
    )
    try:
        if not subtracts:
            found = _plain(tokens, field)
            large += [x for x in found if x >= field.q and len(found) > 1]
            return Quantity(_reduced(found, field), final=max(found) < field.q)
    except NoValue:
        pass
    terms: list[Tokens] = [[]]
    signs, depth = [1], 0
    for token in tokens:
        depth += (token.kind == "open") - (token.kind == "close")
        if token.value in "+-" and not depth and terms[-1] and (token.spaced or field.m == 1):
            terms.append([])
            signs.append(1 if token.value == "+" else -1)
        else:
            terms[-1].append(token)
    words = [sign * _term(term, field, known) for sign, term in zip(signs, terms, strict=True)]
    if len(set(map(len, words))) > 1:
        raise NoValue
    return Quantity(sum(words), final=False)


def word_in(
    tokens: Tokens,
    field: Field,
    asked: Asked,
    known: Mapping[str, Word],
    sums: bool = False,
    bare: bool = True,
) -> Word:
    """With `sums`, a sum of words need not be worked out. Unless `bare`, it needs its label."""
    large: list[int] = []
    if len(tokens) > 3 and (tokens[0].value, tokens[-1].value) == ("<", ">"):
        tokens = tokens[1:-1]
    if any(token.value in ("<", ">", "<=", ">=") for token in tokens):
        unreadable(tokens)
    if field.p == 2:
        tokens = [respelt(t, "sign", "+", t.text) if said(t) == "xor" else t for t in tokens]

    def one_symbol(piece: Tokens) -> bool:
        try:
            return len(_plain(split(piece, ["="])[0], field)) == 1 and piece[0].value not in known
        except NoValue:
            return False

    def evaluate(side: Tokens) -> Quantity:
        found = _evaluate(side, field, known, large)
        return Quantity(found.value) if sums and not large else found

    def same(a: Quantity, b: Quantity) -> bool:  # "syndrome 101 = column 5" is no false equation
        return len(a.value) != len(b.value) or bool(a.value == b.value)

    reader = Reader(asked, evaluate, same, one_symbol)
    try:
        return reader.read(without_modulus(tokens, field.q, field.p), bare).value
    except ValueError:
        if large:
            raise ValueError(f"{large[0]} is not in {field}: reduce it mod {field.q}.") from None
        raise


def _by_symbols(tokens: Tokens, field: Field, length: int, asked: Asked) -> Word | None:
    """From "a1 = 1, a2 = 0, …", if the letter names what was asked for."""
    given = {}
    for clause in clauses(tokens):
        if len(clause) < 4 or said(clause[0]) not in asked.names or clause[2].value != "=":
            return None
        if clause[1].value in given:
            return None
        given[clause[1].value] = clause[3:]
    if set(given) != set(places := [str(j) for j in range(1, length + 1)]):
        return None
    found = [word_in(given[j], field, Asked("each symbol"), {}) for j in places]
    return Word.wrap([x[0] for x in found], field) if {*map(len, found)} == {1} else None


def _after_received(text: str, erasures: int) -> str:
    """Less the received word in "??1101 -> 111101", whose question marks are no hedge."""
    received, *rest = split(tokenize(text[:LONGEST]), ["->", "=>"])
    plain = all(t.kind != "word" or set(t.value) <= {"v", *_ALPHAS} for t in received)
    if rest and rest[0] and plain and sum(t.value == "?" for t in received) == erasures:
        return text[rest[0][0].start :]
    return text


def filled(answer: Any, field: Field, n: int, erased: Sequence[int]) -> Word:
    """A whole word; or just its symbols at these positions, in order or as "v2 = 1, v5 = 0"."""
    tokens = []
    if isinstance(answer, str):
        tokens = clean(answer := _after_received(answer, len(erased)))
    if sum(token.value == "=" for token in tokens) >= len(erased) > 1:
        with suppress(Mistake, ValueError):
            names = [
                Asked(f"v{p}", f"x{p}, u{p}, c{p}, position {p}, {letter}".strip(", "))
                for p, letter in zip(erased, [*"xyz", *[""] * n], strict=False)
            ]
            found = [word_in(tokens, field, asked, {}, bare=False) for asked in names]
            return Word.wrap([x for (x,) in found], field)
    yours = word(answer, field, n, _FILLED, any_length=True)
    if len(yours) not in (n, len(erased)):
        raise ValueError(f"Give the whole word, all {n} symbols, not {len(yours)}.")
    return yours


def word(
    answer: Any,
    field: Field,
    length: int,
    asked: Asked,
    known: Mapping[str, Word] | None = None,
    any_length: bool = False,
) -> Word:
    """`known` holds the question's own words, for the working to use."""
    if isinstance(answer, str):
        tokens = clean(answer)
        pasted = any(t.value in ("begin", "array", "Matrix") for t in tokens)
        if not pasted and field.q > 4 and field.m > 1:  # polynomials in α need the full reader
            pasted, answer = True, answer[(split(tokens, ["="])[-1] or tokens)[0].start :]
        if not pasted:
            spelt = _by_symbols(tokens, field, length, asked)
            answer = word_in(tokens, field, asked, known or {}) if spelt is None else spelt
    if any_length:
        return Word(answer, field.q)
    return as_word(answer, field, length, asked.name)

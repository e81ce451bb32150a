"""Answers that are several words: a matrix, a list or a table."""

import warnings
from collections.abc import Iterator, Mapping, Set
from itertools import takewhile
from typing import Any

import numpy as np

from ...algebra.field import GF, Field
from ...algebra.matrix import Matrix
from ...algebra.word import Word, as_word
from ...reading.text.tokens import written
from .._feedback import Mistake
from .arithmetic import NoValue
from .labels import FILLER, Asked, label
from .numbers import without_modulus
from .sentences import Tokens, clean, respelt, said, split, unreadable, vocabulary, with_reasons
from .words import symbols, word_in

_ANY = "matrix, rows, basis, span, a basis"
GENERATOR = Asked("G", f"G', generator, generator matrix, generator matrix G, C, {_ANY}")
REDUCED = Asked(
    "G",
    f"G', Gs, Gsys, (I|P), [I|P], (I|A), systematic form, rref, rref(G), generator matrix, {_ANY}",
)
CHECKS = Asked(
    "H",
    "H', parity check matrix, parity-check matrix, check matrix, parity check matrix H, "
    f"(-P^T|I), [-P^T|I], (P^T|I), [P^T|I], (I|-P^T), [I|-P^T], {_ANY}",
)
DUAL = Asked(
    "a basis",
    "H, B, dual, dual basis, basis of the dual, basis of C^⊥, C^⊥, C⊥, G^⊥, C perp, "
    f"generator matrix of the dual, dual generator matrix, {CHECKS.labels}",
)
TABLE = Asked("the leaders", "leaders, coset leaders, leader, e, table, syndrome table")
_HEADING = vocabulary("syndrome syndromes s coset leader leaders e error errors pattern table vh t")
MOST_LABELS = 6
_ROW = vocabulary("row word leader")
_DENIALS = vocabulary("not no wrong incorrect false transpose transposed")
_THINGS = vocabulary("""a g h p generator parity - check matrix dual codewords syndromes messages
    coset leaders""")
_ON_COLUMNS = vocabulary("""add append the other remaining missing new extra columns cols of h has
    are""")
_BETWEEN = vocabulary(", ; : = -> <- <-> < > and so & \\") | {"\n"}


def _cut(tokens: Tokens, field: Field, lengths: list[int]) -> list[Word] | None:
    """Words of these lengths in turn, if the spacing and the marks allow that reading."""
    words: list[Word] = []
    current: list[int] = []
    i = 0
    while i < len(tokens):
        token, length = tokens[i], lengths[len(words) % len(lengths)]
        if token.value == "|" or said(token) in _BETWEEN or token.kind in ("open", "close"):
            if current and token.value not in ",|&":
                return None
            i += 1
            continue
        try:
            found, i = symbols(tokens, field, i)
        except NoValue:
            return None
        if max(found) >= field.q:
            advice = f": reduce it mod {field.q}" * (field.m == 1)
            raise ValueError(f"{max(found)} is not in {field}{advice}.")
        alone = token.spaced or not current
        beside_bar = any(t.value == "|" for t in tokens[max(0, i - 2) : i + 1])
        if len(found) not in (1, length) and field.m == 1 and alone and not beside_bar:
            return None
        if len(current := current + found) > length:
            return None
        if len(current) == length:
            words.append(Word.wrap(current, field))
            current = []
    return words if words and not current and len(words) % len(lengths) == 0 else None


def _names_a_row(tokens: Tokens) -> bool:
    """As "g1" and "row 2" do, or the number of a line."""
    if not tokens:
        return False
    *name, number = tokens
    named = all(t.kind == "word" and (len(t.value) == 1 or said(t) in _ROW) for t in name)
    return number.value.isdecimal() and len(number.value) < 3 and named


def _names_another(side: Tokens, after: Tokens) -> bool:
    marked = bool(after) and after[0].value in ("=", ":")
    return marked and len(label(side)) < 3 and not _names_a_row(side)


def _leads_in(side: Tokens, after: Tokens) -> bool:
    """A remark before a colon, such as "after swapping back:", that is no name and no denial."""
    words = {said(token) for token in side}
    remark = len(side) > 1 and not words & _DENIALS and not words <= _THINGS | FILLER
    return bool(after) and after[0].value == ":" and remark


def _is_blocks(side: Tokens) -> bool:
    """A formula such as [Pᵀ | I₃]."""
    letters = {token.value for token in side if token.kind == "word"}
    return "I" in letters and letters <= set("IPATt") and any(t.value == "|" for t in side)


def _lines(tokens: Tokens) -> Iterator[Tokens]:
    """A row's name starts a line, as in "g1 = 101, g2 = 011"."""
    for line in filter(None, split(tokens, ["\n", ";"])):
        start = 0
        for i in range(3, len(line) - 2):
            named = line[i].kind == "word" and _names_a_row(line[i : i + 2])
            if named and line[i + 2].value in "=:" and line[i - 1].kind not in ("sign", "relation"):
                yield line[start : i - (line[i - 1].value in (",", "and"))]
                start = i
        yield line[start:]


def _by_lines(tokens: Tokens, field: Field, width: int) -> list[Word] | None:
    """One word to a line, after its name or the sum that gives it."""
    words = []
    for line in _lines(tokens):
        marks = [i for i, token in enumerate(line[:4]) if token.value in ("=", ":", ".", ")")]
        if marks and _names_a_row(line[: marks[0]]):
            line = line[marks[0] + 1 :]
        try:
            words.append(word_in(line, field, Asked("a row"), {}) if line else None)
        except ValueError:
            return None
    found = [word for word in words if word is not None and len(word) == width]
    return found if len(found) == len(words) > 1 else None


def _after_label(tokens: Tokens, field: Field, asked: Asked) -> Tokens:
    """What follows "H =", or a heading, once that is seen to name what was asked for."""
    for labels in range(MOST_LABELS):
        first = split(tokens, ["=", ":", "~", "is", "are", "\n"])[0]
        letters = [t for t in first if t.kind == "word"]
        if field.m > 1 and all(set(t.value) <= set("abwαβω") or t.value == "and" for t in letters):
            letters = []
        if all(t.value == "and" for t in letters) or any(t.value == "begin" for t in first):
            break
        stop = next((i for i, t in enumerate(first) if t.kind in ("number", "open")), len(first))
        own = label(split(first, [","])[-1]) in asked.names - {""} or label(first) in asked.names
        if own or labels and _is_blocks(first):
            tokens = tokens[len(first) + 1 :]
        elif stop and label(first[:stop]) in asked.names:
            tokens = tokens[stop:]
        elif _names_another(first, tokens[len(first) : len(first) + 1]):
            raise Mistake(
                "label", f"You speak of '{written(first)}', but the question asks for {asked.name}."
            )
        elif said(first[0]) in ("array", "np", "matrix") or _names_a_row(first):
            break
        elif _leads_in(first, tokens[len(first) : len(first) + 1]):
            tokens = tokens[len(first) + 1 :]
        else:
            unreadable(first, f"Give just {asked.name}.")
        while tokens and tokens[0].value in "\n:=":
            tokens = tokens[1:]
    return tokens


def matrix(answer: Any, q: int, width: int, asked: Asked) -> Matrix:
    """Rows, which need not turn out to have the `width` that is expected."""
    if not isinstance(answer, str):
        return Matrix(list(answer) if isinstance(answer, Set) else answer, q)
    field = GF(q)
    whole = clean(answer)
    main = with_reasons(without_modulus(whole, q, field.p))[0]
    if not (tokens := _after_label(main, field, asked)):
        unreadable(main, f"Give {asked.name}, written out.")
    if [token.value for token in tokens[:2]] == ["0", ","] and len(tokens[-1].value) == width:
        return matrix(answer.replace("0", "0" * width, 1), q, width, asked)  # 0 is the zero word
    numbered = len(tokens) > 1 and tokens[1].value in (".", ")")
    separate = not any(
        token.kind == "relation" or token.value in (":", "so") for token in tokens[1:-1]
    )
    words = _cut(tokens, field, [width]) if separate and not numbered else None
    if words := words or _by_lines(tokens, field, width):
        return Matrix.wrap(np.array([word.array for word in words]), field)
    text = list(answer.rstrip().removesuffix("."))  # for the reader, less what has been understood
    for token in set(whole) - {token for token in tokens if token.value != "and"}:
        text[token.start : token.end] = " " * len(token.text)
    with warnings.catch_warnings(action="ignore"):  # a remark on how it was read is no verdict
        return Matrix("".join(text), q)


def by_columns(answer: Any, q: int, height: int) -> Matrix | None:
    """The matrix of "columns 011, 101, …". For any other form, None."""
    tokens = clean(answer) if isinstance(answer, str) else []
    lead = list(takewhile(lambda token: said(token) in _ON_COLUMNS, tokens))
    if not {"columns", "cols"} & set(map(said, lead)):
        return None
    words = _cut(tokens[len(lead) :], GF(q), [height])
    return Matrix.wrap(np.array([word.array for word in words]).T, GF(q)) if words else None


def table(answer: Any, field: Field, checks: int, n: int) -> list[tuple[Word, Word]]:
    """Syndromes with their leaders, as a mapping or as text. For anything else, []."""
    if isinstance(answer, Mapping):
        return [
            (as_word(s, field, checks, "a syndrome"), as_word(e, field, n, "a leader"))
            for s, e in answer.items()
        ]
    if not isinstance(answer, str):
        return []
    heading: list[str] = []
    body: Tokens = []
    for line in split(clean(answer), ["\n"]):
        if all(said(t) in _HEADING or t.value in "|-+:=,&" for t in line) and not body:
            heading += map(said, line)
        elif not all(token.value in "|-+:=" for token in line):  # a rule
            kept = [t for t in line if said(t) not in _HEADING]
            body += [*kept, respelt(line[-1], "newline", "\n", "")]
    names = [word[0] == "s" for word in heading if word in _HEADING and word[0] in "sle"]
    orders = [[checks, n], [n, checks]]
    for lengths in orders[:: -1 if names[:1] == [False] else 1]:
        if words := _cut(body, field, lengths):
            first, second = words[::2], words[1::2]
            pairs = (first, second) if lengths[0] == checks else (second, first)
            return list(zip(*pairs, strict=True))
    return []

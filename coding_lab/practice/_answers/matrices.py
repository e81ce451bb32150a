"""Answers that are a matrix, or a list of words.

The text goes to the reader of `Matrix` first. Only if that finds no rows of the expected length is
it read as a statement, with reasons, chains of labels, or a sum on each line.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from ...algebra.field import GF, Field
from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...reading.errors import Unreadable
from ...reading.layout.loose import words_of_lengths
from .._feedback import Mistake
from .labels import Asked, label
from .matrix_labels import check_name, check_names
from .numbers import without_modulus
from .pasted import check_closing_field, check_field, denies, read_pasted, readings
from .plain import plain_rows
from .sentences import Tokens, clean, said, split, unreadable, vocabulary, with_reasons
from .values import alphabet_of, matrix_of, python_matrix, word_of
from .word_sums import word_in

MOST_LABELS = 6
_ROW = vocabulary("row word leader")
_ENDS_A_LABEL = ("=", ":", "~", "is", "are", "\n")
_A_ROW = Asked("a row")


def matrix(answer: Any, q: int, width: int, asked: Asked) -> Matrix:
    r"""Read an answer as rows over GF(q). They need not turn out to have the expected `width`.

    >>> from .matrix_labels import GENERATOR
    >>> matrix("[1 0 1]\nG = [0 1 1]\n[1 1 1]", 2, 3, GENERATOR).tolist()
    [[1, 0, 1], [0, 1, 1], [1, 1, 1]]
    """
    field = GF(q)
    if not isinstance(answer, str):
        return python_matrix(answer, field)
    if rows := plain_rows(answer, field, width):
        return Matrix.wrap(np.array(rows), field)
    if (whole := _pasted_among_reasons(answer, field, width, asked)) is None:
        return _stated(answer, field, width, asked)
    if whole.shape[1] == width:
        return whole
    try:  # it may be several words on a line, which the reader has taken for one row
        stated = _stated(answer, field, width, asked)
    except (Unreadable, Mistake):
        return whole
    return stated if stated.shape[1] == width else whole


def pasted_width(answer: str, field: Field, expected: int) -> int:
    """The length of the rows that the reader of `Matrix` finds in a text, or 0 if it finds none."""
    try:
        return int(read_pasted(answer, field, expected).array.shape[1])
    except Unreadable:
        return 0


def cut(tokens: Tokens, field: Field, lengths: list[int]) -> list[Word]:
    """The tokens as words that have these lengths in turn, or [] if they cannot be cut so."""
    rows = words_of_lengths(tokens, alphabet_of(field), lengths) or []
    return [word_of(row, field) for row in rows]


def _pasted(text: str, field: Field, width: int, asked: Asked) -> Matrix:
    """The rows that `Matrix` reads, if the prose round them offers them as what was asked for."""
    pasted = read_pasted(text, field, width)
    check_names(pasted, asked)
    return Matrix.wrap(pasted.array, field)


def _pasted_among_reasons(text: str, field: Field, width: int, asked: Asked) -> Matrix | None:
    """Like `_pasted`, for the whole text or else for its conclusion. None if neither is read."""
    for _, part, _ in readings(text):
        with suppress(Unreadable):
            return _pasted(part, field, width, asked)
    return None


def _stated(text: str, field: Field, width: int, asked: Asked) -> Matrix:
    """The rows of a statement's conclusion, once its reasons and labels are taken off."""
    whole = clean(text)
    rest = without_modulus(whole, field.q, field.p)
    check_closing_field(rest, field)
    main = with_reasons(rest)[0]
    if not (tokens := _after_labels(main, field, asked)):
        unreadable(main, f"Give {asked.name}, written out.")
    if [token.value for token in tokens[:2]] == ["0", ","] and len(tokens[-1].value) == width > 1:
        zero = tokens[0]  # a lone 0 that starts a list is the zero word
        return _stated(text[: zero.start] + "0" * width + text[zero.end :], field, width, asked)
    numbered = len(tokens) > 1 and tokens[1].value in (".", ")")
    related = any(token.kind == "relation" or token.value in (":", "so") for token in tokens[1:-1])
    words = [] if numbered or related else cut(tokens, field, [width])
    if words := words or _by_lines(tokens, field, width):
        return matrix_of(words)
    characters = list(text.rstrip().removesuffix("."))
    for token in set(whole) - {token for token in tokens if token.value != "and"}:
        characters[token.start : token.end] = " " * len(token.text)
    return _pasted("".join(characters), field, width, asked)


def _after_labels(tokens: Tokens, field: Field, asked: Asked) -> Tokens:
    """What follows labels such as "H =" and "after the swap:". A wrong label raises Mistake."""
    lead = 0  # the number of tokens in the labels so far
    for _ in range(MOST_LABELS):
        if not (size := _label_size(tokens[lead:], field, asked)):
            break
        lead += size
        while lead < len(tokens) and tokens[lead].value in ("\n", ":", "="):
            lead += 1
    check_field(tokens[:lead], field)
    for line in reversed(split(tokens[:lead], ["\n"])):
        if check_name(line, asked):
            break
    return tokens[lead:]


def _label_size(tokens: Tokens, field: Field, asked: Asked) -> int:
    """How many tokens a label at the start takes up, with its mark. 0 if there is no label."""
    first = split(tokens, _ENDS_A_LABEL)[0]
    symbols = alphabet_of(field).letters
    letters = [t.value for t in first if t.kind == "word" and t.value != "and"]
    if all(set(word) <= symbols for word in letters) or "begin" in map(said, first):
        return 0
    if label(split(first, [","])[-1]) in asked.names - {""} or label(first) in asked.names:
        return len(first) + 1
    if denies(first):
        unreadable(first, f"Give just {asked.name}.")
    stop = next((i for i, t in enumerate(first) if t.kind in ("number", "open")), len(first))
    if stop and label(first[:stop]) in asked.names:  # with no mark, as in "rows 101 and 011"
        return stop
    mark = tokens[len(first)].value if len(first) < len(tokens) else ""
    if mark in ("=", ":") and not _names_a_row(first):
        is_formula = mark == "=" and all(len(t.value) < 3 for t in first if t.kind == "number")
        return len(first) + 1 if mark == ":" or is_formula else 0
    return 0


def _names_a_row(tokens: Tokens) -> bool:
    """Whether the tokens are the name of one row, such as "g1", "row 2" or just "2"."""
    if not tokens:
        return False
    *name, number = tokens
    named = all(t.kind == "word" and (len(t.value) == 1 or said(t) in _ROW) for t in name)
    return number.value.isdecimal() and len(number.value) < 3 and named


def _lines(tokens: Tokens) -> Iterator[Tokens]:
    """Split at line ends and semicolons, and before each row's name in "g1 = 101, g2 = 011"."""
    for line in filter(None, split(tokens, ["\n", ";"])):
        start = 0
        for i in range(3, len(line) - 2):
            named = line[i].kind == "word" and _names_a_row(line[i : i + 2])
            if named and line[i + 2].value in "=:" and line[i - 1].kind not in ("sign", "relation"):
                stop = i - 1 if line[i - 1].value in (",", "and") else i
                yield line[start:stop]
                start = i
        yield line[start:]


def _by_lines(tokens: Tokens, field: Field, width: int) -> list[Word]:
    """One word for each line, which may start with its name or the sum that gives it.

    The result is [] unless there are several lines, each with a word of this width.
    """
    words = []
    for line in _lines(tokens):
        marks = [i for i, token in enumerate(line[:4]) if token.value in ("=", ":", ".", ")")]
        if marks and _names_a_row(line[: marks[0]]):
            line = line[marks[0] + 1 :]
        try:
            words.append(word_in(line, field, _A_ROW, {}))
        except Unreadable:
            return []
        except Mistake as mistake:
            if mistake.args[0] == "arithmetic":
                raise
            return []
    return words if len(words) > 1 and all(len(word) == width for word in words) else []

"""What the reader found, or a Python value given as an answer, as a Word, a Matrix or numbers."""

import operator
from collections.abc import Iterable, Iterator, Sequence, Set
from contextlib import contextmanager
from functools import cache
from itertools import islice
from typing import Any

import numpy as np

from ...algebra.convert import field_of, word_array
from ...algebra.field import Field
from ...algebra.matrix import Matrix, as_matrix
from ...algebra.symbols import entry_symbol
from ...algebra.word import Word, as_word
from ...limits import MAX_LENGTH, LimitError
from ...reading.errors import Unreadable
from ...reading.symbols.entries import Alphabet, Entry

TOO_LARGE = 10**18


@cache
def alphabet_of(field: Field) -> Alphabet:
    """The field's symbols, for text that defines no names of its own."""
    return Alphabet(field.q)


@contextmanager
def within_limits() -> Iterator[None]:
    """Inside this block, an answer that is past one of the reader's limits is `Unreadable`."""
    try:
        yield
    except LimitError:
        raise Unreadable("That is far too large to be the answer.") from None


def unreduced(entries: Iterable[Entry], field: Field) -> list[int]:
    """Those entries that are numbers of q or more."""
    return [entry for entry in entries if isinstance(entry, int) and entry >= field.q]


def not_a_symbol(number: int, field: Field) -> Unreadable:
    """The refusal of a number of q or more."""
    if field.m == 1:
        return Unreadable(f"{number} is not in {field}: reduce it mod {field.q}.")
    return Unreadable(f"{number} is not in {field}. Use 0, 1, a, a+1 and the like.")


def word_of(entries: Sequence[Entry], field: Field) -> Word:
    """The word with these entries, which must all be in the field."""
    if large := unreduced(entries, field):
        raise not_a_symbol(large[0], field)
    return Word.wrap([entry_symbol(entry, field) for entry in entries], field)


def matrix_of(words: Sequence[Word]) -> Matrix:
    """The matrix whose rows are these words of equal length."""
    return Matrix.wrap(np.array([word.array for word in words]), words[0].field)


def python_word(value: Any, field: Field, length: int | None = None, name: str = "") -> Word:
    """Anything that `Word` takes. If `length` is given, a refusal calls the word `name`."""
    if isinstance(value, Word) and value.field is field and length in (None, len(value)):
        return value
    with within_limits():
        if length is None:
            return Word.wrap(word_array(value, field_of(value, field.q)), field)
        return as_word(value, field, length, name, Unreadable)


def python_matrix(value: Any, field: Field) -> Matrix:
    """Anything that `Matrix` takes, or a set of words."""
    with within_limits():
        return as_matrix(list(value) if isinstance(value, Set) else value, field)


def python_items(value: Any) -> list[Any]:
    """The items of a list, an array or the like. Anything else is one item."""
    if not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0:
        return [value]
    return list(islice(value, MAX_LENGTH))


def is_whole(value: Any) -> bool:
    """Whether a value is an integer of Python, NumPy or sympy. True and False are not."""
    if isinstance(value, np.ndarray):
        return value.ndim == 0 and value.dtype.kind in "iu"
    return hasattr(type(value), "__index__") and not isinstance(value, bool | np.bool_)


def whole_numbers(value: Any) -> list[int]:
    """The numbers in a Python integer or a list of them. None may be negative.

    >>> whole_numbers(3), whole_numbers(np.array([1, 4]))
    ([3], [1, 4])
    """
    numbers = []
    for item in python_items(value):
        if not is_whole(item):
            raise Unreadable(
                f"Give whole numbers, with no quotes or point, not {type(item).__name__}."
            )
        number = operator.index(item)
        if abs(number) >= TOO_LARGE:
            raise Unreadable("That number is far too large.")
        if number < 0:
            raise Unreadable(f"The answer must be at least 0, not {number}.")
        numbers.append(number)
    return numbers

"""A word: a row of symbols over GF(q)."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any, overload

import numpy as np

from ..limits import check_length, check_listing
from ..reading.errors import Unreadable
from ..reading.reader import read_rows
from ..typeset import latex
from ..typeset.markup import el
from ..typeset.report import counted, output
from .convert import field_of, is_flat, is_row, is_sympy, matrix_array, word_array
from .field import GF, Array, Field, whole_number
from .products import OverField
from .symbols import symbol
from .text import reading_array


class Word(OverField):
    """An immutable row of symbols.

    >>> w = Word("0120", q=3)
    >>> print(w + w, -w, w.weight, w.support, w @ w)
    0210 0210 2 (2, 3) 2
    """

    __slots__ = ("_field", "_symbols")
    _field: Field
    _symbols: bytes

    def __init__(self, symbols: Any, q: int | None = None) -> None:
        try:
            self._field = field_of(symbols, q)
            self._symbols = word_array(symbols, self._field).tobytes()
        except Unreadable as error:
            raise error.builtin() from None

    @classmethod
    def wrap(cls, array: Any, field: Field) -> "Word":
        """Make a word from symbols that are known to be in the field, with no checks."""
        word = object.__new__(cls)
        word._field, word._symbols = field, np.asarray(array, np.uint8).tobytes()
        return word

    @classmethod
    def all(cls, n: int, q: int = 2) -> list["Word"]:
        """Every word of length n, in counting order."""
        field = GF(q)
        check_length(n := whole_number(n, "n"))
        check_listing(field.q**n, "Try a smaller n.")
        return [cls.wrap(symbols, field) for symbols in product(range(field.q), repeat=n)]

    @property
    def field(self) -> Field:
        return self._field

    @property
    def q(self) -> int:
        return self._field.q

    @property
    def weight(self) -> int:
        """How many symbols are not zero."""
        return len(self) - self._symbols.count(0)

    @property
    def support(self) -> tuple[int, ...]:
        """The positions, from 1, of the symbols that are not zero."""
        return tuple(position for position, x in enumerate(self, 1) if x)

    @property
    def array(self) -> Array:
        return np.frombuffer(self._symbols, np.uint8)

    def select(self, positions: Iterable[int]) -> "Word":
        """The symbols at these positions, counted from 1, in the order given."""
        return Word.wrap(self.array[indices(positions, len(self))], self._field)

    def __len__(self) -> int:
        return len(self._symbols)

    def __iter__(self) -> Iterator[int]:
        return iter(self._symbols)

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> "Word": ...
    def __getitem__(self, index: int | slice) -> "int | Word":
        if isinstance(index, slice):
            return Word.wrap(self.array[index], self._field)
        return self._symbols[index]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self.array.astype(dtype or int)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Word):
            return NotImplemented
        return self.q == other.q and self._symbols == other._symbols

    def __hash__(self) -> int:
        return hash(self._symbols)

    def _partner(self, other: Any) -> Array:
        """The other operand's symbols. It must be a word of this field and length."""
        return as_word(other, self._field, len(self), "the other word").array

    def __add__(self, other: Any) -> "Word":
        return Word.wrap(self._field.add(self.array, self._partner(other)), self._field)

    def __radd__(self, other: Any) -> "Word":
        return self if type(other) is int and other == 0 else self + other  # sum() starts at 0

    def __sub__(self, other: Any) -> "Word":
        return Word.wrap(self._field.subtract(self.array, self._partner(other)), self._field)

    def __rsub__(self, other: Any) -> "Word":
        return -self + other

    def __neg__(self) -> "Word":
        return -1 * self

    def __mul__(self, scalar: Any) -> "Word":
        if is_sympy(scalar) or is_row(scalar):
            raise TypeError("* multiplies a word by one symbol. For a product use @, as in a @ G.")
        return Word.wrap(self._field.mul[symbol(scalar, self._field)][self.array], self._field)

    __rmul__ = __mul__

    def __matmul__(self, other: Any) -> Any:
        """The scalar product with a word, or the word that is this one times a matrix."""
        if isinstance(other, OverField) and not isinstance(other, Word):
            return NotImplemented  # Matrix takes over
        array = matrix_array(other, field_of(other, self.q), len(self), word=is_flat(other))
        if is_flat(other) or (isinstance(other, str) and len(array) == 1 != len(self)):
            return int(self._field.matmul(self.array[None], self._partner(other)[:, None])[0, 0])
        row = as_word(self, self._field, len(array), "a word that multiplies this matrix")
        return Word.wrap(self._field.matmul(row.array[None], array)[0], self._field)

    def __rmatmul__(self, other: Any) -> int:
        if not (is_flat(other) or isinstance(other, str)):
            raise TypeError("Words are rows, so write v @ H.T.")
        return int(self @ Word(other, self.q))

    def __str__(self) -> str:
        names = [self._field.names[x] for x in self._symbols]
        if not names or (len(names) == 1 and len(names[0]) > 1 and names[0].isdecimal()):
            return f"({''.join(names)})"  # bare, 10 would read as 1 0
        return ("" if self._field.m == 1 and self.q < 10 else " ").join(names)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __repr__(self) -> str:
        return f"Word('{self}')" if self.q == 2 else f"Word('{self}', q={self.q})"

    def latex(self) -> str:
        """For LaTeX's math mode."""
        return latex.math(str(self))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(f"({self})" if " " in str(self) else str(self))

    def _repr_html_(self) -> str:
        return output(el("span", str(self), role="mono"))


def as_word(
    value: Any, field: Field, length: int, name: str, error: type[ValueError] = ValueError
) -> Word:
    """Read a value as a word that must have this field and length.

    A word of another length raises `error`, whose message calls the word that was due `name`.
    """
    field_of(value, field.q)
    word = value if isinstance(value, Word) else Word.wrap(word_array(value, field, length), field)
    if len(word) != length:
        raise error(
            f"{word!s:.60} has {counted(len(word), 'symbol')}, but {name} has length {length}. "
            f"Give exactly {length}."
        )
    return word


def with_erasures(value: Any, field: Field, length: int) -> tuple[Word, tuple[int, ...]]:
    """Read a word in which ? or None marks an erasure.

    The result is the word with 0 at each erasure, and the erased positions, counted from 1.

    >>> with_erasures("1?1", GF(2), 3)
    (Word('101'), (2,))
    """
    if isinstance(value, str):
        reading = read_rows(value, field.q, length, word=True, erasures=True)
        marks = [entry is None for row in reading.rows for entry in row]
        value = reading_array(reading, field)
    elif isinstance(value, list | tuple) or getattr(value, "dtype", None) in ("O", "U1"):
        marks = [x is None or (isinstance(x, str) and x.strip() == "?") for x in value]
        value = [0 if erased else x for x, erased in zip(value, marks, strict=True)]
    else:
        marks = []
    erased = tuple(position for position, mark in enumerate(marks, 1) if mark)
    if erased and len(marks) != length:
        raise ValueError(
            f"The word has {counted(len(marks), 'place')}, counting each ?, but the code has "
            f"length {length}. Give exactly {length}."
        )
    return as_word(value, field, length, "the code"), erased


def indices(positions: Iterable[int], n: int) -> list[int]:
    """Turn positions, which run from 1 to n, into Python indices. Any other is refused."""
    chosen = [whole_number(position, "A position", least=1) - 1 for position in positions]
    if chosen and max(chosen) >= n:
        raise ValueError(f"There is no position {max(chosen) + 1}: positions run from 1 to {n}.")
    return chosen

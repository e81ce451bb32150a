"""Text, lists, NumPy and sympy values as arrays of symbols."""

from collections.abc import Iterable, Mapping, Set, Sized
from itertools import islice
from numbers import Number
from typing import Any

import numpy as np
import sympy
from sympy.polys.matrices import DomainMatrix

from ..limits import MAX_ENTRIES, MAX_LENGTH, MAX_ROWS, check_entries, check_length
from ..reading.errors import Unreadable, WrongType
from ..reading.rows import check_shape
from .field import GF, Array, Field
from .symbols import check_galois, galois_order, integer_symbol, symbol
from .text import text_array


def field_of(value: Any, q: int | None) -> Field:
    """GF(q), or if q is None the value's own field, or else GF(2). A mismatch is refused."""
    parts = value if isinstance(value, list | tuple) else [value]
    own = sorted({order for part in parts[:MAX_ROWS] if (order := _order(part))})
    field = GF(q if q is not None else own[0] if own else 2)
    for other in own:
        if other != field.q:
            raise Unreadable(
                f"Fields cannot be mixed: this is over GF({other}), and {field} is needed.",
                "Give everything the same q.",
            )
    for part in parts[:MAX_ROWS]:
        check_galois(part, field)
    return field


def _order(value: Any) -> int | None:
    """The size of the field that a value carries with it, or None if it carries none."""
    if isinstance(value, DomainMatrix):
        domain = value.domain
        if getattr(domain, "is_FiniteExtension", False):
            return int(domain.domain.mod**domain.rank)
        return int(domain.mod) if domain.is_FiniteField else None
    if order := galois_order(value):
        return order
    field = getattr(value, "field", None)
    return field.q if isinstance(field, Field) else None


def is_sympy(value: Any) -> bool:
    return isinstance(value, DomainMatrix | sympy.MatrixBase)


def is_flat(value: Any) -> bool:
    """Whether a value is one row of symbols, such as [1, 0], and not rows, such as ["10", "01"]."""
    if isinstance(value, list | tuple | range):
        packed = any(
            isinstance(x, str) and len(x) > 1 and x.replace(" ", "").isdecimal() for x in value
        )
        return not packed and not any(map(is_row, value))
    return hasattr(value, "__array__") and not is_sympy(value) and np.asarray(value).ndim == 1


def is_row(item: Any) -> bool:
    """Whether an item is a collection of symbols, and not a single symbol or a text."""
    scalar = isinstance(item, str) or getattr(item, "ndim", 1) == 0
    return isinstance(item, Iterable) and not scalar


def symbol_array(array: Array, field: Field) -> Array:
    """Check that a NumPy array of any shape holds symbols of the field, and give it as uint8."""
    if array.dtype.kind in "iub":
        low, high = int(array.min(initial=0)), int(array.max(initial=0))
        for extreme in (high, low):
            integer_symbol(extreme, field)
        if low == 0:
            return array.astype(np.uint8)
    if array.dtype.kind == "O":
        values = [symbol(entry, field) for entry in array.flat]
        return np.array(values, np.uint8).reshape(array.shape)
    distinct, places = np.unique(array, return_inverse=True)
    return np.array([symbol(x, field) for x in distinct.tolist()], np.uint8)[places]


def matrix_array(value: Any, field: Field, width: int | None = None, word: bool = False) -> Array:
    """Any text or value that `Matrix` takes, as a two-dimensional array. A flat list is one row.

    `width` is the length that a row is known to have, and `word` says that one row is meant. They
    only settle what could be read in two ways, and are not enforced.
    """
    if isinstance(value, str):
        return text_array(value, field, width, word)
    if is_sympy(value):
        check_entries(value.shape[0] * value.shape[1])
        return _from_sympy(value, field)
    if isinstance(value, Number):
        raise WrongType(
            'A Python number loses its leading zeros, so put the digits in quotes, as in "0110".'
        )
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        if array.ndim not in (1, 2):
            raise Unreadable(
                f"A matrix has rows and columns, but this has {array.ndim} dimensions."
            )
        check_entries(array.size)
        if array.dtype.kind not in "US":
            return symbol_array(np.atleast_2d(array), field)
        value = array.tolist()
    items = _items(value, MAX_ENTRIES)
    if not items and not word:
        raise Unreadable("There are no rows. For the zero code, give a row of zeros.")
    texts = word and len(items) > 1 and all(isinstance(item, str) for item in items)
    rows_given = any(map(is_row, items))
    if texts or not (rows_given or (items and all(isinstance(item, str) for item in items))):
        items = [items]
    rows = []
    for number, item in enumerate(items, 1):
        rows.append(_row(item, field, width, f" in row {number}"))
        check_entries(number * len(rows[-1]))
    check_shape([len(row) for row in rows])
    return np.array(rows, np.uint8)


def word_array(value: Any, field: Field, length: int | None = None) -> Array:
    """Any text or value that `Word` takes, as a flat array. A column will do for a row."""
    array = matrix_array(value, field, length, word=True)
    if 1 not in array.shape:
        raise Unreadable(
            f"A word is one row, but this has {len(array)} rows of {array.shape[1]} symbols.",
            "Give one of them, or use Matrix.",
        )
    check_length(array.size)
    return array.ravel()


def _items(value: Any, most: int) -> list[Any]:
    """The items of an ordered collection, of which no more than `most` + 1 are taken."""
    if not isinstance(value, Iterable) or isinstance(value, Mapping | Set | bytes):
        advice = "To read a file, use Matrix.load(path)." if hasattr(value, "__fspath__") else ""
        raise WrongType(
            f'Expected text such as "1011", a list or an array, not {type(value).__name__}.', advice
        )
    if isinstance(value, Sized):
        check_entries(len(value))
    items = list(islice(value, most + 1))
    check_entries(len(items))
    return items


def _row(item: Any, field: Field, width: int | None, where: str) -> Any:
    """The symbols of one row. `where`, such as " in row 2", goes into a refusal."""
    if (
        type(item) is list
        and set(map(type, item)) == {int}
        and 0 <= min(item) <= max(item) < field.q
    ):
        return item
    if isinstance(item, str) or hasattr(item, "__array__"):
        return word_array(item, field_of(item, field.q), width)
    entries = _items(item, MAX_LENGTH)
    check_length(len(entries))
    return [symbol(x, field, where) for x in entries]


def _from_sympy(matrix: Any, field: Field) -> Array:
    """A sympy matrix as an array. If it is over a finite field, that must be this one."""
    if _order(matrix) is None:
        rows = (matrix.to_Matrix() if isinstance(matrix, DomainMatrix) else matrix).tolist()
        values = [[symbol(entry, field) for entry in row] for row in rows]
    elif matrix.domain.is_FiniteField if field.m == 1 else matrix.domain == field.domain:
        values = [[field.symbol(entry) for entry in row] for row in matrix.to_list()]
    else:
        raise Unreadable(
            f"sympy's {matrix.domain} is not this course's {field}, which is built on the Conway "
            "polynomial. (sympy's GF(4) is the integers mod 4.) Give the entries as integers."
        )
    return np.array(values, np.uint8).reshape(matrix.shape)

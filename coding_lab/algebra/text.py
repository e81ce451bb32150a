"""What the reader found in a text, as an array of symbols."""

import warnings
from itertools import chain

import numpy as np

from ..reading.errors import Unreadable
from ..reading.reader import read_rows
from ..reading.rows import TWO_MATRICES, Reading
from .field import Array, Field
from .symbols import check_modulus, entry_symbol


def text_array(text: str, field: Field, width: int | None = None, word: bool = False) -> Array:
    """Read a text as an array, and issue the reader's warnings. See `read_rows` for the rest."""
    reading = read_rows(text, field.q, width, word)
    array = reading_array(reading, field)
    for warning in reading.warnings:
        warnings.warn(warning, stacklevel=4)
    return array


def reading_array(reading: Reading, field: Field) -> Array:
    """The reader's rows as an array of symbols, in which an erasure is 0.

    This makes the checks that need arithmetic: that any modulus is ours, and that the text does not
    hold two matrices.
    """
    entries = set(chain.from_iterable(reading.rows))
    symbols = {entry: entry_symbol(entry or 0, field) for entry in entries}
    if max(symbols.values(), default=0) >= field.p:  # GF(p) is the same under any modulus
        check_modulus(reading.moduli, field)
    values = bytes(map(symbols.__getitem__, chain.from_iterable(reading.rows)))
    array = np.frombuffer(values, np.uint8).reshape(len(reading.rows), reading.width).copy()
    if reading.typed and not np.array_equal(array, reading_array(reading.typed, field)):
        raise Unreadable(TWO_MATRICES)
    if len(reading.gaps) == 1 and _are_dual(array, reading.gaps[0], field):
        raise Unreadable(
            f"{TWO_MATRICES} The rows below row {reading.gaps[0]} are a parity-check matrix "
            "for those above."
        )
    return array


def _are_dual(array: Array, k: int, field: Field) -> bool:
    """Whether two blocks look like G and H. The two halves of an identity matrix do not."""
    G, H = array[:k], array[k:]
    overlap = (G.any(axis=0) & H.any(axis=0)).any()
    return bool(len(G) + len(H) == G.shape[1] > 2 and overlap and not field.matmul(G, H.T).any())

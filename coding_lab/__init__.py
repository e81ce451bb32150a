"""Linear error-correcting codes over GF(q), with the working shown.

>>> C = hamming(3)
>>> print(C.encode("0110"), C.decode("1100111"))
1100110 1100110

The names below are public, as are those of `coding_lab.explore` and `coding_lab.practice`.

The mathematics is in three folders. To read it, start with algebra/ (fields, words and matrices),
go on to codes/ (LinearCode), and leave search/ for last. The `__init__.py` of each says which file
to open first.
"""

from .algebra.matrix import Matrix
from .algebra.word import Word
from .codes.bounds import bounds
from .codes.code import LinearCode
from .codes.families import golay, hamming, parity_check, repetition
from .limits import LimitError, work_limit

__all__ = [
    "LimitError",
    "LinearCode",
    "Matrix",
    "Word",
    "bounds",
    "golay",
    "hamming",
    "parity_check",
    "repetition",
    "work_limit",
]

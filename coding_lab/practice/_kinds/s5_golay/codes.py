"""The two perfect Golay codes, built once."""

from functools import cache

import numpy as np

from ....algebra.word import Word
from ....codes.families import golay

LENGTH = {2: 23, 3: 11}  # by q
golay_code = cache(golay)


@cache
def lightest(q: int) -> list[Word]:
    """Every codeword of weight d."""
    code = golay_code(LENGTH[q])
    words = np.asarray(code.codewords())
    return [Word.wrap(u, code.field) for u in words[np.count_nonzero(words, axis=1) == code.d]]

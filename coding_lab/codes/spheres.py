"""How the spheres about the codewords lie in the space of all words."""

from itertools import combinations, product

import numpy as np

from ..algebra.field import GF, Array
from ..algebra.word import Word
from ..limits import check_listing
from .bounds import shells
from .code import LinearCode
from .listing import messages

COUNTED = 2**16  # a space of up to this many words is gone through, word by word


def patterns(n: int, weight: int, q: int) -> list[Word]:
    """Every word of this length and weight."""
    return [
        Word.wrap(np.bincount(places, sizes, n) if places else [0] * n, GF(q))
        for places in combinations(range(n), weight)
        for sizes in product(range(1, q), repeat=weight)
    ]


def sphere(centre: Word, radius: int) -> list[Word]:
    """The words within this distance of the centre, nearest first.

    >>> print(*sphere(Word("110"), 1))
    110 010 100 111
    """
    n, q = len(centre), centre.q
    check_listing(sum(shells(n, radius, q)), "Try a smaller radius.")
    return [centre + e for weight in range(radius + 1) for e in patterns(n, weight, q)]


def depths(code: LinearCode, radius: int) -> Array:
    """How many spheres about codewords hold each word, with the words in counting order.

    v is in the sphere about u when v − u has weight at most `radius`. So this counts the words of
    such a weight in the coset of v.
    """
    words = messages(range(code.q**code.n), code.n, code.q)
    coset = code.field.matmul(words, code.H.array.T) @ code.q ** np.arange(code.n - code.k)
    light = np.count_nonzero(words, axis=1) <= radius
    return np.bincount(coset[light], minlength=coset.max() + 1)[coset]


def census(code: LinearCode, radius: int) -> tuple[int, int] | None:
    """How many words lie in no sphere, and how many in several. None if there is no quick way."""
    if code.q**code.n <= COUNTED:
        depth = depths(code, radius)
        return int((depth == 0).sum()), int((depth > 1).sum())
    if radius <= code.t:
        return code.q**code.n - code.q**code.k * sum(shells(code.n, radius, code.q)), 0
    return None

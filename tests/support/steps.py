"""Steps posed on random codes, with random givens."""

import random
from functools import cache

from coding_lab import Word
from coding_lab.practice._steps import STEPS, pose
from tests.support import brute

# Each is small enough to try every word: (q, n, k).
SIZES = [(2, 6, 3), (2, 7, 2), (3, 5, 2), (3, 4, 3), (4, 4, 2), (5, 4, 2), (7, 3, 2), (8, 3, 2)]
SIZES += [(9, 3, 2)]


def random_word(rng, n, q):
    return Word([rng.randrange(q) for _ in range(n)], q)


def random_givens(rng, name, C):
    if name == "erasures":
        lost = rng.choice([j for j, column in enumerate(C.H.T) if column.weight])
        u = C.encode(random_word(rng, C.k, C.q))
        return {"word": [None if j == lost else x for j, x in enumerate(u)]}
    make = {
        "word": lambda: random_word(rng, C.n, C.q),
        "message": lambda: random_word(rng, C.k, C.q),
        "positions": lambda: [rng.randint(1, C.n)],
        "p": lambda: rng.choice(["0.1", "1/20", 0.03]),
        "other": lambda: rng.choice(
            [brute.disguised(rng, C), brute.random_code(rng, C.n, C.k, C.q)]
        ),
    }
    return {given: make[given]() for given in STEPS[name].givens}


@cache
def posed(name, seeds=2):
    """The step of this name on codes of each size."""
    rng = random.Random(name)
    codes = [brute.random_code(rng, n, k, q) for q, n, k in SIZES for _ in range(seeds)]
    return [pose(name, C, **random_givens(rng, name, C)) for C in codes]


def other_basis(rng, M):
    """Other rows with the same span."""
    return brute.random_code(rng, len(M), len(M), M.q).G @ M


def spoilt(value, place=0):
    """A word or a matrix with one entry changed."""
    array = value.array.astype(int)
    array.flat[place] = (array.flat[place] + 1) % value.q
    return type(value)(array, value.q)

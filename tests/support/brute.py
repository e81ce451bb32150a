"""Slow, plain versions of the searches, and random codes to try them on."""

import random
from itertools import product

from coding_lab import LinearCode, Matrix, Word

LENGTHS = {2: 9, 3: 6, 4: 5, 5: 4, 7: 4, 8: 3, 9: 3}


def random_matrix(rng, k, n, q):
    return Matrix([[rng.randrange(q) for _ in range(n)] for _ in range(k)], q)


def awkward_matrices(rng, count, most, q):
    """Matrices of up to `most` rows and columns. Many have zero columns or dependent rows."""
    for _ in range(count):
        k, n, zeros = rng.randint(1, most), rng.randint(1, most), rng.choice([0, 0.4, 0.8])
        rows = [[rng.randrange(q) for _ in range(n)] for _ in range(k)]
        yield Matrix([[0 if rng.random() < zeros else x for x in row] for row in rows], q)


def random_code(rng, n, k, q):
    if k == 0:
        return random_code(rng, n, n, q).dual()
    while (G := random_matrix(rng, k, n, q)).rank() < k:
        pass
    return LinearCode(G)


def small_codes(count, seed=0):
    rng = random.Random(seed)
    for i in range(count):
        q = list(LENGTHS)[i % len(LENGTHS)]
        n = rng.randint(max(1, LENGTHS[q] - 3), LENGTHS[q])
        yield random_code(rng, n, rng.randint(0, n), q)


def codewords(C):
    zero = Word([0] * C.n, C.q)
    return [
        sum((x * row for x, row in zip(a, C.G, strict=True)), zero)
        for a in product(range(C.q), repeat=C.k)
    ]


def order(word):
    """The tie rule."""
    return word.weight, word.support, list(word)


def leaders(C):
    found = {}
    for v in sorted(Word.all(C.n, C.q), key=order):
        found.setdefault(C.syndrome(v), v)
    return found


def disguised(rng, C, scaling=False):
    """An equivalent code, on another basis."""
    columns = [(rng.randrange(1, C.q) if scaling else 1) * column for column in C.G.T]
    rng.shuffle(columns)
    return LinearCode(random_code(rng, C.k, C.k, C.q).G @ Matrix(columns).T)

import copy
import pickle
import random
from itertools import product

import numpy as np
import pytest
import sympy
from sympy.polys.matrices import DomainMatrix

from coding_lab import LinearCode, Matrix, Word, golay, hamming, repetition
from coding_lab.algebra.elimination import row_reduce
from coding_lab.algebra.field import CONWAY, GF, ORDERS
from tests.support.brute import random_matrix


def test_every_prime_power_is_a_field():
    assert [q for q in range(2, 257) if len(sympy.factorint(q)) == 1] == ORDERS


@pytest.mark.parametrize("q", ORDERS)
def test_tables_agree_with_sympy(q):
    field, rng = GF(q), random.Random(q)
    assert len(field.elements) == q
    for _ in range(30):
        a, b = rng.randrange(q), rng.randrange(1, q)
        x, y = field.elements[a], field.elements[b]
        assert list(Word([a], q) + Word([b], q)) == [field.symbol(x + y)]
        assert list(Word([a], q) - Word([b], q)) == [field.symbol(x - y)]
        assert list(a * Word([b], q)) == [field.symbol(x * y)]
        assert field.mul[b, field.inv[b]] == 1


@pytest.mark.parametrize("q", CONWAY)
def test_moduli_are_conway_polynomials(q):
    """By definition: the first primitive polynomial, in Conway's order, to suit the subfields."""
    field = GF(q)
    p, m = field.p, field.m

    def is_root(coefficients, x):
        total = 0
        for c in coefficients:
            total = field.sums[field.mul[total, x], c]
        return total == 0

    def suits(e):
        return all(
            is_root(
                CONWAY.get(p**d, (1, -sympy.primitive_root(p) % p)),
                field.powers[e * (q - 1) // (p**d - 1) % (q - 1)],
            )
            for d in sympy.divisors(m)[:-1]
        )

    roots = [field.powers[e] for e in range(1, q - 1) if np.gcd(e, q - 1) == 1 and suits(e)]
    signed = (
        [1, *((-1) ** i * c % p for i, c in enumerate(cs, 1))] for cs in product(range(p), repeat=m)
    )
    assert tuple(next(f for f in signed if any(is_root(f, x) for x in roots))) == CONWAY[q]


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9, 27, 131, 256])
def test_sympy_and_the_tables_give_the_same_matrices(q):
    rng = random.Random(q)
    for _ in range(8):
        A, B = random_matrix(rng, 4, 3, q), random_matrix(rng, 3, 6, q)
        M = A @ B
        assert M.tolist() == GF(q).matmul(A._array, B._array).tolist()
        assert M.rref().tolist() == row_reduce(GF(q), M._array)[0].tolist()
        assert M.rank() == M.to_sympy().rank() <= 3
        assert Matrix(M.to_sympy()) == M


def test_sources_of_a_matrix():
    rows = [[1, 0, 2], [0, 1, 1]]
    sources = [
        rows, np.array(rows), np.array(rows, float), np.array([[1, 0, -1], [0, 1, 1]]),
        sympy.Matrix(rows), ["102", "011"], [Word(row, 3) for row in rows], iter(rows),
        DomainMatrix.from_list(rows, sympy.GF(3)), DomainMatrix.from_list(rows, sympy.ZZ),
    ]  # fmt: skip
    assert [Matrix(source, q=3).tolist() for source in sources] == [rows] * len(sources)
    assert Matrix(np.array([[True, False]])).tolist() == [[1, 0]]


def test_values_are_immutable_and_portable():
    array = np.array([[1, 0, 1]], np.uint8)
    M = Matrix(array)
    array[0, 0] = np.asarray(M)[0, 1] = 0
    assert M.tolist() == [[1, 0, 1]]
    for value, name in [(M, "q"), (M[0], "weight"), (hamming(3), "d"), (hamming(3), "G")]:
        with pytest.raises(AttributeError):
            setattr(value, name, 1)
    for value in (M, Word("1 a", 4), hamming(2, 4)):
        assert pickle.loads(pickle.dumps(value)) == copy.deepcopy(value) == value


def test_numpy_scalars_use_the_field():
    assert np.int64(2) * Word("1 2 3", q=4) == Word("2 3 1", q=4)
    assert [1, 1] @ Matrix("12 21", q=3) == Word("00", q=3)


BAD = [
    (lambda: Word("012"), "2 is not in GF(2); perhaps q=3"),
    (lambda: Word([0, 5], q=5), "5 is not in GF(5); perhaps q=7"),
    (lambda: Word([-3], q=3), "-3 is not in GF(3)"),
    (lambda: Word(110), "in quotes"),
    (lambda: Word([0.5]), "0.5 is not a symbol"),
    (lambda: Word(None), "NoneType"),
    (lambda: Matrix([[1, 0], [1]]), "row 2 has 1 symbol and row 1 has 2"),
    (lambda: Matrix(np.array([[1, 256]])), "256 is not in GF(2)"),
    (lambda: Matrix(np.array([[1, np.nan]])), "nan is not a symbol"),
    (lambda: Matrix(DomainMatrix.from_list([[1]], sympy.GF(4))), "integers mod 4"),
    (lambda: Matrix("1", q=6), "6 is not a prime power"),
    (lambda: Matrix("1", q="3"), "whole number"),
    (lambda: Matrix("101") @ Matrix("101"), "Is a .T missing?"),
    (lambda: Word("01") * Matrix("10 01"), "use @"),
    (lambda: Word("01") + Word("01", q=3), "Fields cannot be mixed"),
    (lambda: Word("01") + Word("011"), "has length 2"),
    (lambda: Word("01").select([0]), "at least 1"),
    (lambda: LinearCode(Matrix("11", q=3), q=2), "Fields cannot be mixed"),
    (lambda: hamming(3).encode("011"), "has 3 symbols, but a message for this code has length 4"),
    (lambda: hamming(3).decode(Word("0000000", q=3)), "Fields cannot be mixed"),
    (lambda: hamming(3).decode_many(np.zeros((2, 6), int)), "(N, 7)"),
    (lambda: hamming(3).decode_many(np.full((2, 7), 2)), "2 is not in GF(2)"),
    (lambda: hamming(3).message("1000000"), "not a codeword"),
    (lambda: hamming(3).error_probability(5), "from 0 to 1"),
    (lambda: hamming(3).error_probability("p"), "sympy symbol"),
    (lambda: LinearCode("111", H="110 001"), "row 2 of H has product 1 with row 1 of G"),
    (lambda: LinearCode("111", H="110 110"), "has rank 1"),
    (lambda: LinearCode("111", H="11"), "G has 3 columns and H has 2"),
    (lambda: repetition(0), "at least 1"),
    (lambda: golay(7), "23 or 24"),
    (lambda: repetition(4).standard_array(["0111"]), "1000 is in the same coset and lighter"),
    (lambda: repetition(4).standard_array(["0011", "1100"]), "same coset"),
    (lambda: repetition(3, 3).equivalence(repetition(3)), "Fields cannot be mixed"),
]


@pytest.mark.parametrize(("action", "message"), BAD, ids=[message for _, message in BAD])
def test_bad_input_says_what_to_do(action, message):
    with pytest.raises((ValueError, TypeError)) as caught:
        action()
    assert message in str(caught.value)

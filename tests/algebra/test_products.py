"""Products through NumPy and sympy are over the field, or are refused."""

import random
from itertools import permutations
from types import SimpleNamespace

import numpy as np
import pytest
import sympy
from sympy.combinatorics import Permutation

from coding_lab import LinearCode, Matrix, Word, hamming
from tests.support.brute import random_matrix

pytestmark = pytest.mark.filterwarnings("error")
FIELDS = [2, 3, 4, 7, 8, 9, 251, 256]
PRODUCTS = [  # of a 3×4 and a 4×3 matrix, and two words of length 4
    lambda A, B, u, v: np.dot(A, B),
    lambda A, B, u, v: np.dot(u, B),
    lambda A, B, u, v: np.dot(A, v),
    lambda A, B, u, v: np.dot(u, v),
    lambda A, B, u, v: np.inner(A, v),
    lambda A, B, u, v: np.outer(u, v),
    lambda A, B, u, v: np.tensordot(A, B, axes=1),
    lambda A, B, u, v: np.tensordot(A, B, ([0, 1], [1, 0])),
    lambda A, B, u, v: np.einsum("ij,jk->ki", A, B),
    lambda A, B, u, v: np.einsum("ij,j,ji->i", A, u, B),
    lambda A, B, u, v: np.einsum(u, [0], v, [0]),
    lambda A, B, u, v: np.kron(A, B),
    lambda A, B, u, v: np.convolve(u, v),
    lambda A, B, u, v: np.convolve(u, v, mode="same"),
    lambda A, B, u, v: np.cross(u[:3], v[:3]),
    lambda A, B, u, v: np.matmul(A, B),
    lambda A, B, u, v: np.matmul(u, B),
    lambda A, B, u, v: np.linalg.multi_dot([A, B, A]),
    lambda A, B, u, v: np.linalg.matrix_power(np.matmul(A, B), 5),
]


def elements(x):
    """The same entries as sympy's field elements, which NumPy multiplies one by one."""
    return np.frompyfunc(x.field.elements.__getitem__, 1, 1)(np.array(x))


def operands(q):
    rng = random.Random(q)
    A, B, words = (random_matrix(rng, k, n, q) for k, n in [(3, 4), (4, 3), (2, 4)])
    return A, B, *words


@pytest.mark.parametrize("q", FIELDS)
def test_products_agree_with_sympys_field(q):
    ours = operands(q)
    field = ours[0].field
    for number, product in enumerate(PRODUCTS):
        expected = np.frompyfunc(lambda x: field.symbol(field.domain.zero + x), 1, 1)(
            product(*map(elements, ours))
        )
        assert np.array_equal(product(*ours), expected), number
    A, B, u, v = ours
    assert np.vdot(u, v) == np.correlate(u, v)[0] == u @ v
    assert np.array_equal(np.dot(list(u), B), u @ B)
    assert np.array_equal(np.dot(np.array(A, float), B), A @ B)
    assert np.array_equal(
        np.polymul([0, 1, *u], Word([1, *v], q)), np.convolve([1, *u], Word([1, *v], q))
    )


@pytest.mark.parametrize("q", FIELDS)
def test_rank_determinant_and_inverse(q):
    rng = random.Random(q)
    for n in [1, 2, 3, 4] * 4:
        M = random_matrix(rng, n, n, q)
        entries, field = elements(M), M.field
        terms = [
            Permutation(list(p)).signature() * np.prod(entries[range(n), p])
            for p in permutations(range(n))
        ]
        assert np.linalg.det(M) == field.symbol(sum(terms, field.domain.zero))
        assert np.linalg.matrix_rank(M) == M.to_sympy().rank()
        if np.linalg.det(M):
            assert np.array_equal(M @ np.linalg.inv(M), np.eye(n))
            assert np.array_equal(M @ np.linalg.matrix_power(M, -2), np.linalg.inv(M))
            assert M @ np.linalg.solve(M, M[0]) == M[0]
        else:
            with pytest.raises(np.linalg.LinAlgError, match="singular over GF"):
                np.linalg.inv(M)


@pytest.mark.parametrize("q", FIELDS)
def test_polynomials(q):
    A, _, u, v = operands(q)
    field, g = u.field, Word([q - 1, *v[:2]], q)
    for f in (u, v, *A):
        quotient, rest = np.polydiv(f, g)
        assert len(rest) < len(g)
        total = np.polyadd(Word(np.convolve(quotient, g), q), rest)
        assert Word(total, q) == f and not np.polysub(f, total).any()
        powers = [field.symbol(field.elements[q - 1] ** i) for i in (3, 2, 1, 0)]
        assert np.polyval(f, [q - 1, 0]).tolist() == [f @ powers, f[3]]


def test_reducing_by_hand_still_works():
    C = hamming(2, q=3)
    assert not np.dot(C.G, C.H.T).any()
    assert Word(np.dot([2, -1], C.G) % 3, 3) == C.encode("22")
    with pytest.warns(UserWarning, match="ordinary numbers"):
        assert Word(np.dot([5, 8], C.G) % 3, 3) == C.encode("22")
    with pytest.warns(UserWarning, match="ordinary numbers"):
        assert np.dot(Word("101"), [4, 2, 1]) == 5


@pytest.mark.skipif(not hasattr(np, "matvec"), reason="new in NumPy 2.2")
@pytest.mark.parametrize("q", FIELDS)
def test_products_with_a_vector(q):
    A, B, u, v = operands(q)
    assert np.vecdot(u, v) == u @ v
    assert np.matvec(A, v).tolist() == list(v @ A.T)
    assert np.vecmat(u, B).tolist() == list(u @ B)


def test_sums_counts_and_moves_are_numpys_own():
    M, w = Matrix("122 221", q=3), Word("122", q=3)
    assert (sum(w), np.count_nonzero(M), np.trace(M), np.array(M).sum()) == (5, 6, 3, 10)
    assert (np.sum(M), np.max(w), np.min(M), np.any(w), np.all(M)) == (10, 2, 1, True, True)
    assert np.sum(M, axis=0).tolist() == [3, 4, 3]
    assert np.cumsum(w).tolist() == [1, 3, 5]
    assert np.einsum("ij->i", M).tolist() == [5, 5]
    assert np.hstack([M, np.eye(2)]).shape == (2, 5)
    assert np.vstack([M, w]).tolist() == [[1, 2, 2], [2, 2, 1], [1, 2, 2]]
    assert np.array_equal(np.roll(w, 1), [2, 1, 2]) and np.shape(M) == (2, 3)
    assert np.linalg.norm(w, 0) == 3
    assert (np.array(M) @ np.array(M).T).tolist() == [[9, 8], [8, 9]]
    assert (np.array(w) == w) is False


@pytest.mark.parametrize(
    "call",
    [
        np.linalg.eig, np.linalg.pinv, np.linalg.svd, np.linalg.slogdet, np.cumprod, np.square,
        lambda M: np.polyder(M[0]), lambda M: np.vander(M[0]),
        lambda M: np.linalg.lstsq(M, M[0]), lambda M: np.dot(M, M, np.zeros((2, 2), int)),
    ],
)  # fmt: skip
def test_the_rest_is_refused(call):
    with pytest.raises(TypeError, match=r"GF\(3\).*np.array"):
        call(Matrix("12 21", q=3))


def test_fields_are_not_mixed():
    with pytest.raises(ValueError, match="cannot be mixed"):
        np.dot(Word("11"), Word("11", q=3))


@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize("form", [np.array, Matrix.tolist, lambda M: sympy.Matrix(M.tolist())])
def test_operators_take_any_form_on_either_side(q, form):
    A, B, u, v = operands(q)
    assert form(A) @ B == A @ form(B) == A @ B
    assert form(A) + B.T == A + form(B.T) == A + B.T
    assert form(A) - B.T == A - form(B.T) == A - B.T
    assert u @ form(B) == u @ B == B.T @ list(u) == B.T @ np.array(u) == np.array(u) @ B
    assert u @ list(v) == np.array(u) @ v == u @ v


def test_sympys_own_operators():
    A, B, u, v = operands(3)
    for form in (Matrix.to_sympy, sympy.Matrix):
        assert form(A) + B.T == A + B.T
        assert A * form(B) == A @ B
    assert sympy.Matrix(A) * B == A @ B
    assert sympy.Matrix([list(u)]) + v == u + v
    assert sympy.Integer(2) * A == -A and sympy.Integer(2) * u == -u
    with pytest.raises(TypeError, match="use @"):
        sympy.Matrix(A) * u
    with pytest.raises(TypeError, match="x.* is not a symbol"):
        sympy.Matrix([sympy.symbols("x y z")]) * A


def galois_array(rows, order, modulus):
    """An array with the attributes that the galois package gives its classes."""
    about = {"order": order, "irreducible_poly": SimpleNamespace(coeffs=modulus)}
    return np.array(rows).view(type("FieldArray", (np.ndarray,), about))


def test_a_galois_array_brings_its_field():
    G = galois_array([[1, 0, 1], [0, 1, 1]], 3, [1, 1])
    assert Matrix(G).q == LinearCode(G).q == Word(G[0]).q == Matrix(list(G)).q == 3
    assert Word(galois_array([2, 7], 8, [1, 0, 1, 1])) == Word("2 7", q=8)
    with pytest.raises(ValueError, match=r"over GF\(3\)"):
        Matrix(G, q=2)
    with pytest.raises(ValueError, match="another modulus"):
        Word(galois_array([2, 7], 8, [1, 1, 0, 1]))

"""sympy's path and NumPy's give the same linear algebra, and both agree with brute force."""

import random
from itertools import product

import numpy as np
import pytest

from coding_lab.algebra import linear
from coding_lab.algebra.field import GF
from tests.support.brute import awkward_matrices


@pytest.fixture(params=["sympy", "tables"])
def either_path(request, monkeypatch):
    if request.param == "tables":
        monkeypatch.setattr(linear, "HAND_ENTRIES", 0)


def dot(field, u, v):
    total = 0
    for x, y in zip(u, v, strict=True):
        total = field.sums[total, field.mul[x, y]]
    return int(total)


def span(field, rows):
    messages = product(range(field.q), repeat=len(rows))
    return {tuple(dot(field, a, column) for column in rows.T) for a in messages}


@pytest.mark.parametrize(("q", "n"), [(2, 6), (3, 4), (4, 4), (5, 3), (8, 3), (9, 3)])
def test_each_path_agrees_with_brute_force(either_path, q, n):
    field = GF(q)
    for matrix in awkward_matrices(random.Random(q), 15, n, q):
        M = matrix.array
        words = span(field, M)
        rank = linear.rank(field, M)
        assert q**rank == len(words)

        reduced, pivots = linear.rref(field, M)
        assert span(field, reduced) == words
        assert pivots == sorted({np.flatnonzero(word)[0] for word in words if any(word)})
        assert np.array_equal(reduced[:, pivots], np.eye(len(M), rank))

        space = product(range(q), repeat=M.shape[1])
        dual = {v for v in space if not any(dot(field, v, row) for row in M)}
        basis = linear.orthogonal_basis(field, M)
        assert span(field, basis) == dual and q ** len(basis) == len(dual)

        assert linear.product(field, M, M.T).tolist() == [[dot(field, u, v) for v in M] for u in M]
        if rank == len(M):
            R = linear.right_inverse(field, M)
            assert np.array_equal([[dot(field, u, v) for v in R.T] for u in M], np.eye(rank))


@pytest.mark.parametrize("q", [2, 3, 4, 7, 8, 9, 25, 131, 256])
def test_both_paths_give_the_same_arrays(q, monkeypatch):
    field = GF(q)

    def results(M):
        reduced, pivots = linear.rref(field, M)
        arrays = [
            reduced,
            linear.orthogonal_basis(field, M),
            linear.right_inverse(field, reduced[: len(pivots)][::-1]),
            linear.product(field, M, M.T),
        ]
        return pivots, [(array.dtype, array.shape, array.tolist()) for array in arrays]

    matrices = [M.array for M in awkward_matrices(random.Random(q), 25, 9, q)]
    by_sympy = [results(M) for M in matrices]
    monkeypatch.setattr(linear, "HAND_ENTRIES", 0)
    assert [results(M) for M in matrices] == by_sympy

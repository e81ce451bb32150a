"""The quick constructors give just what LinearCode gives, with no sympy."""

import random
import warnings

import pytest

from coding_lab import LinearCode, Matrix
from coding_lab.codes.bases import independent
from coding_lab.practice._fast import spans
from tests.support.brute import awkward_matrices
from tests.support.spies import sympy_calls

FIELDS = [2, 3, 4, 5, 9]


def outcome(make, *matrices):
    """The code's matrices as printed, with their dividers, and any warnings; or the error."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            code = make(*matrices)
        except ValueError as error:
            return str(error)
    return str(code.G), str(code.H), [str(each.message) for each in caught]


@pytest.mark.parametrize("q", FIELDS)
def test_the_codes_are_the_helpers(q):
    for M in awkward_matrices(random.Random(q), 40, 7, q):
        assert spans.rank(M) == M.rank()
        assert outcome(spans.code_of, M) == outcome(LinearCode, M)
        assert outcome(spans.checked_by, M) == outcome(LinearCode.from_parity_check, M)
        H = spans.complement(M)
        for other in (H, H[::-1], H[1:], H[:, ::-1], 0 * H, M.T, Matrix(H.array % 2)):
            expected = outcome(lambda G, H: LinearCode(G, H=H), M, other)
            assert outcome(spans.code_with, M, other) == expected


@pytest.mark.parametrize("q", FIELDS)
def test_independent_rows_need_no_sympy(q):
    matrices = [independent(M) for M in awkward_matrices(random.Random(q), 20, 7, q)]
    with sympy_calls() as calls:
        for M in matrices:
            spans.code_with(M, spans.code_of(M).H)
            spans.checked_by(M)
    assert calls == []

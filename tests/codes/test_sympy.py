"""A hand-sized code is worked out by sympy, over its true field, and a large one is not."""

import random

import pytest
from sympy.polys.agca.extensions import FiniteExtension
from sympy.polys.matrices import DomainMatrix

from coding_lab import LinearCode, Matrix, Word, hamming
from coding_lab.algebra import linear
from tests.support.brute import random_code, random_matrix
from tests.support.spies import sympy_calls

FIELDS = [2, 3, 4, 9]
# Each job, on a new code C, and the methods of DomainMatrix that it needs.
JOBS = {
    "rank": (lambda C: C.G.rank(), {"rref"}),
    "G": (lambda C: LinearCode.from_parity_check(C.H).G, {"rref", "nullspace_from_rref"}),
    "H": (lambda C: LinearCode(C.G).H, {"rref", "nullspace_from_rref"}),
    "dual": (lambda C: LinearCode(C.G).dual(), {"rref", "nullspace_from_rref"}),
    "message": (lambda C: C.message(C.G[0]), {"rref", "matmul"}),
    "G and H": (lambda C: LinearCode(C.G, H=C.H), {"rref", "nullspace_from_rref", "matmul"}),
    "systematic G": (lambda C: C.systematic_form().G, {"rref"}),
    "punctured": (lambda C: C.punctured([1]), {"rref", "nullspace_from_rref"}),
    "shortened": (lambda C: C.shortened([1]), {"rref", "nullspace_from_rref"}),
    "product": (lambda C: C.G @ C.H.T, {"matmul"}),
}


@pytest.mark.parametrize("q", FIELDS)
@pytest.mark.parametrize("name", JOBS)
def test_a_hand_sized_code_is_worked_over_its_field(name, q):
    job, methods = JOBS[name]
    C = random_code(random.Random(q), 7, 4, q)
    with sympy_calls() as calls:
        job(C)
    assert {method for method, _ in calls} == methods
    for _, domain in calls:
        if q in (2, 3):
            assert domain.is_FiniteField and domain.mod == q
        else:
            assert isinstance(domain, FiniteExtension) and domain.domain.mod**domain.rank == q


@pytest.mark.parametrize("q", FIELDS)
@pytest.mark.parametrize("name", JOBS)
def test_a_large_code_needs_no_sympy(name, q):
    C = random_code(random.Random(q), 40, 6, q)
    with sympy_calls() as calls:
        JOBS[name][0](C)
    assert calls == []


@pytest.mark.parametrize(("n", "by_sympy"), [(15, True), (16, False)])
def test_the_line_lies_at_150_entries(n, by_sympy):
    G = random_code(random.Random(n), n, 10, 3).G
    with sympy_calls() as calls:
        LinearCode(G).message(G[0])
    assert bool(calls) == by_sympy


def test_one_function_decides(monkeypatch):
    C = random_code(random.Random(0), 7, 4, 3)
    monkeypatch.setattr(linear, "is_hand_sized", lambda rows, columns: False)
    with sympy_calls() as calls:
        for job, _ in JOBS.values():
            job(C)
    assert calls == []


def test_the_results_are_those_that_sympy_gives(monkeypatch):
    """Negate what sympy returns, and H, G, the dual and the message are all negated."""
    C = LinearCode("1011 0112", q=3)
    for name in ("nullspace_from_rref", "matmul"):
        true = getattr(DomainMatrix, name)
        monkeypatch.setattr(DomainMatrix, name, lambda *given, true=true: -true(*given))
    assert LinearCode(C.G).H == LinearCode(C.G).dual().G == -C.H
    assert LinearCode.from_parity_check(C.H).G == -C.G
    assert C.message(C.encode("12")) == -Word("12", q=3)


def test_the_rank_is_the_one_that_sympy_gives(monkeypatch):
    monkeypatch.setattr(DomainMatrix, "rref", lambda M, method: (M, (0,)))
    assert Matrix("10 01").rank() == 1


def test_word_products_and_searches_need_no_sympy():
    C = hamming(2, q=4)
    other = LinearCode(C.G.select([2, 1, 3, 4, 5]))
    v = random_matrix(random.Random(0), 1, 5, 4)[0]
    with sympy_calls() as calls:
        C.encode("123"), C.syndrome(v), C.decode(v), list(C.syndrome_table())
        C.d, C.weight_distribution(), C.equivalence(other)
    assert calls == []

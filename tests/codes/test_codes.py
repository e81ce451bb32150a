"""The helper against SageMath's answers, and against brute force."""

import random
from collections import Counter
from fractions import Fraction
from itertools import permutations, product

import numpy as np
import pytest
import sympy

from coding_lab import LinearCode, Matrix, Word, golay, hamming, repetition, work_limit
from coding_lab.limits import Job
from coding_lab.search import distance
from coding_lab.search.breadth_first import BreadthFirst
from coding_lab.search.syndromes import Syndromes
from coding_lab.search.trellis import Trellis
from tests.support import brute
from tests.support.files import data

REFERENCE = data("reference_codes")
SMALL = list(brute.small_codes(70))


@pytest.mark.parametrize("case", REFERENCE)
def test_reference_code(case):
    C = LinearCode(case["G"], case["q"])
    assert (C.n, C.k, C.d) == (case["n"], case["k"], case["d"])
    assert C.G.rref().tolist() == case["rref"]
    assert C.weight_distribution() == case["weights"]
    assert C.dual().weight_distribution() == case["dual_weights"]
    leader_weights = np.count_nonzero(C.standard_array().leaders, axis=1)
    assert np.bincount(leader_weights).tolist() == case["leader_weights"]
    assert C.covering_radius == case["covering_radius"]
    assert list(C.encode(case["message"])) == case["codeword"]
    assert list(C.message(case["codeword"])) == case["message"]
    assert distance.search(C.field, C.G.array)[0] == case["d"]


@pytest.mark.parametrize("C", SMALL)
def test_structure(C):
    words = brute.codewords(C)
    assert C.codewords() == words
    assert not np.any(np.asarray(C.G @ C.H.T))
    assert LinearCode(LinearCode(C.H).H) == C == LinearCode.from_parity_check(C.H)
    counts = Counter(u.weight for u in words)
    assert C.weight_distribution() == [counts[w] for w in range(C.n + 1)]
    assert all(u @ Word([1] * (C.n + 1), C.q) == 0 for u in C.extended().G)
    assert LinearCode(C.extended().G, H=C.extended().H).k == C.k

    form = C.systematic_form()
    assert form.G[:, : C.k].tolist() == np.eye(C.k).tolist()
    assert LinearCode(form.G, H=form.H) == LinearCode(C.G.select(form.permutation))
    assert (form.steps[-1].matrix if form.steps else C.G) == form.G
    assert LinearCode(form.G).H == form.H
    assert LinearCode.from_parity_check(form.H).G == form.G
    if C.k:
        found = C.dependent_columns()
        assert len(found.positions) == C.d == min(u.weight for u in words[1:])
        assert (found.coefficients @ C.H.select(found.positions).T).weight == 0


@pytest.mark.parametrize("C", SMALL)
def test_cosets_and_decoding(C):
    leaders, space = brute.leaders(C), Word.all(C.n, C.q)
    array = C.standard_array()
    assert list(C.syndrome_table().items()) == list(leaders.items())
    assert sorted(tuple(v) for row in array.rows for v in row) == [tuple(v) for v in space]
    assert array.line == sum(e.weight <= C.t for e in leaders.values())
    assert C.is_perfect == (array.line == len(leaders))
    expected = [list(v - leaders[C.syndrome(v)]) for v in space]
    untabled, words = LinearCode(C.G, H=C.H), brute.codewords(C)
    with work_limit(cosets=0.5):
        for code in (C, untabled):
            assert code.decode_many(np.array(space)).tolist() == expected
            for v in random.Random(0).choices(space, k=4):
                coset = sorted((v - u for u in words), key=brute.order)
                working = code.explain_decoding(v)
                assert [working.leader, *working.ties] == [
                    e for e in coset if e.weight == coset[0].weight
                ]
                assert working.codeword == code.decode(v)
    p = Fraction(1, 10)
    wrong = [v.weight for v, u in zip(space, expected, strict=True) if any(u)]
    assert C.error_probability(p) == sum((p / (C.q - 1)) ** w * (1 - p) ** (C.n - w) for w in wrong)


MEDIUM = [(2, 30, 15), (2, 40, 14), (2, 20, 16), (2, 300, 14), (3, 20, 9), (3, 70, 9), (4, 16, 7),
          (5, 12, 6), (8, 11, 5), (9, 10, 5), (131, 6, 2)]  # fmt: skip


@pytest.mark.parametrize(("q", "n", "k"), MEDIUM)
@pytest.mark.parametrize("seed", range(3))
def test_searches_that_split_the_code_into_pieces(q, n, k, seed):
    rng = random.Random(seed)
    C = brute.random_code(rng, n, k, q)
    words = C._codewords(range(q**k))
    weights = np.count_nonzero(words, axis=1)
    assert C.weight_distribution() == np.bincount(weights, minlength=n + 1).tolist()
    d, word = distance.search(C.field, C.G.array)
    assert d == C.d == weights[1:].min() == np.count_nonzero(word)
    assert word in C
    v = brute.random_matrix(rng, 1, n, q)[0]
    far = np.count_nonzero(words != np.array(v), axis=1)
    nearest = sorted((v - Word(u, q) for u in words[far == far.min()]), key=brute.order)
    with work_limit(cosets=1):
        working = C.explain_decoding(v)
    assert [working.leader, *working.ties] == nearest


@pytest.mark.parametrize(
    ("q", "n", "k"), [(2, 26, 8), (3, 15, 5), (4, 12, 4), (27, 6, 3), (256, 4, 2)]
)
def test_large_tables_agree_with_the_other_decoder(q, n, k):
    C = brute.random_code(random.Random(q), n, k, q)
    leaders = np.array(C.standard_array().leaders)[:: q ** (n - k) // 600]
    with work_limit(cosets=1):
        assert not LinearCode(C.G).decode_many(leaders).any()
    assert not C.decode_many(leaders).any()


@pytest.mark.parametrize(
    ("q", "n", "k"), [(2, 6, 3), (2, 6, 4), (3, 4, 2), (4, 4, 2), (4, 4, 3), (5, 3, 2)]
)
@pytest.mark.parametrize("scaling", [False, True])
def test_equivalence_against_every_rearrangement(q, n, k, scaling):
    rng = random.Random(q * n)
    C = brute.random_code(rng, n, k, q)
    factors = list(product(range(1, q if scaling else 2), repeat=n))
    orbit = {
        LinearCode(Matrix([x * column for x, column in zip(xs, columns, strict=True)]).T)
        for columns in permutations(C.G.T)
        for xs in factors
    }
    others = [brute.random_code(rng, n, k, q) for _ in range(25)]
    for D in others + [brute.disguised(rng, C, both) for both in (False, True) * 5]:
        witness = C.equivalence(D, scaling=scaling)
        assert (witness is not None) == (D in orbit)
        assert witness is None or all(witness(u) in D for u in C.G)


@pytest.mark.parametrize(
    "C", [golay(24), golay(23), golay(12), hamming(5), hamming(2, 8), hamming(3, 3)]
)
@pytest.mark.parametrize("scaling", [False, True])
def test_equivalence_of_very_regular_codes(C, scaling):
    D = brute.disguised(random.Random(1), C, scaling)
    witness = C.equivalence(D, scaling=scaling)
    assert LinearCode([witness(u) for u in C.G]) == D


def test_equal_weights_do_not_make_codes_equivalent():
    e8 = hamming(3).extended().G.tolist()
    twice = LinearCode([row + [0] * 8 for row in e8] + [[0] * 8 + row for row in e8])
    d16 = LinearCode([[0] * 2 * i + [1] * 4 + [0] * (12 - 2 * i) for i in range(7)] + [[1, 0] * 8])
    assert twice.weight_distribution() == d16.weight_distribution()
    assert twice.equivalence(d16) is None


def test_dependent_rows_are_named_and_dropped():
    with pytest.warns(UserWarning, match="rows 2 and 4 of G"):
        assert Matrix("110 011") == LinearCode("110 000 011 101").G
    with pytest.warns(UserWarning, match="row 2 of H"):
        assert LinearCode.from_parity_check("111 111").k == 2


def test_the_zero_code_and_the_whole_space():
    whole = LinearCode("10 01")
    zero = whole.dual()
    assert (whole.d, whole.t, whole.decode("11"), len(whole.syndrome("11"))) == (
        1,
        0,
        Word("11"),
        0,
    )
    assert (zero.k, zero.encode([]), zero.decode("11")) == (0, Word("00"), Word("00"))
    for ask in (lambda: zero.d, zero.dependent_columns):
        with pytest.raises(ValueError, match="no non-zero word"):
            ask()


def test_other_leaders():
    C = repetition(4)
    assert C.standard_array(["0011"]).rows[5] == [Word("0011"), Word("1100")]
    full = ["0000", "0001", "0010", "0100", "1000", "0110", "0011", "1010"]
    assert [str(e) for e in C.standard_array(leaders=full).leaders] == full


def test_error_probability_keeps_the_kind_of_p():
    p, C = sympy.Symbol("p"), repetition(3)
    assert sympy.expand(C.error_probability(p)) == 3 * p**2 - 2 * p**3
    assert C.error_probability(sympy.Rational(1, 2)) == sympy.Rational(1, 2)
    assert C.error_probability(1e-12) == pytest.approx(3e-24, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("q", "n", "k"), [(2, 25, 11), (2, 57, 47), (3, 19, 11), (4, 9, 3), (9, 6, 3), (27, 5, 3)]
)
def test_the_two_leader_searches_agree(q, n, k):
    C = brute.random_code(random.Random(n), n, k, q)
    syndromes, rows = Syndromes(C.field, C.H.array), np.arange(q ** (n - k))
    a, b = (search(syndromes, Job("Test")) for search in (Trellis, BreadthFirst))
    assert a.starts == b.starts
    assert np.array_equal(a.row, b.row)
    assert np.array_equal(a.leaders(rows), b.leaders(rows))

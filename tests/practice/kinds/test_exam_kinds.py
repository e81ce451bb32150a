"""The kinds that other courses' exams ask for, checked against brute force."""

from fractions import Fraction
from math import comb

import numpy as np
import pytest

from coding_lab import LinearCode, Matrix, Word
from coding_lab.practice import KINDS
from coding_lab.typeset.report import Report
from tests.support import brute
from tests.support.problems import both_levels, each, mistakes


def least_weight(words):
    return min(u.weight for u in words if u.weight)


@each("linearity")
def test_linearity(name, q):
    seen = set()
    for problem in both_levels(name, q):
        words = problem.given["words"]
        if len(words) > 40:
            continue
        inside, n = set(words), len(words[0])
        made = {c * u + v for u in words for v in words for c in range(q)} | {0 * words[0]}
        sizes = [k for k in range(n + 1) if q**k == len(words)]
        found = mistakes(problem, [f"yes, k = {k}" for k in {*range(n + 1), len(words)}])
        assert found.get("", []) == [f"yes, k = {k}" for k in sizes if made <= inside]
        offered = mistakes(problem, [*list(made)[:30], *Word.all(n, q)[:20]])
        assert set(offered.get("", [])) >= set(list(made)[:30]) - inside
        assert not set(offered.get("", [])) & inside and ("" in offered) <= (not made <= inside)
        seen |= {*found, *offered}
    assert seen == {"", *problem.mistakes}


def test_the_equations_on_show_have_those_solutions():
    problems = [p for seed in range(40) if (p := KINDS["linearity"].problem(seed, 3, 2)).equations]
    linear = [problem for problem in problems if problem.linear]
    assert len(linear) > 3
    for problem in linear:
        code = LinearCode.from_equations("; ".join(problem.question[1:]), 3, problem.n)
        assert set(code.codewords()) == set(problem.given["words"])


@each("convention")
def test_convention(name, q):
    seen = set()
    for problem in both_levels(name, q):
        G, v, wanted = (problem.given[key] for key in ("G", "word", "wanted"))
        (k, n), code = G.shape, LinearCode(G)
        assert np.array_equal(G[:, n - k :], np.eye(k))
        minus, unit = np.array(-G[:, : n - k].T), np.eye(n - k, dtype=int)
        plus = np.array(G[:, : n - k].T)
        H, ours, unsigned = (
            Matrix(np.hstack(halves), q) for halves in [(unit, minus), (minus, unit), (unit, plus)]
        )
        assert not np.any(np.array(G @ H.T))
        if wanted == "parameters":
            d = least_weight(brute.codewords(code))
            answers = [(n, q**k, d), (n, k, d), (n, 99, d), (n + 1, q**k, d), (n, q**k, d + 1)]
        else:
            answers = [M if wanted == "H" else v @ M.T for M in (H, ours, unsigned)]
        assert problem.check(answers[0])
        seen |= set(mistakes(problem, answers))
    assert seen >= {"our-way", "dimension", "size", "length", "distance", *["sign"] * (q % 2)}


@each("puncture_shorten")
def test_puncture_shorten(name, q):
    seen = set()
    for problem in both_levels(name, q):
        code, gone = problem.given["code"], problem.given["positions"]
        kept = [p for p in range(1, code.n + 1) if p not in gone]
        words = brute.codewords(code)
        both = [
            LinearCode.from_codewords(
                {u.select(kept) for u in words if not (short and u.select(gone).weight)}, q
            )
            for short in (problem.given["shorten"], not problem.given["shorten"])
        ]
        if problem.given["wanted"] == "G":
            answers = [both[0].G, both[1].G, code.G, both[0].G.T]
        else:
            answers = [[C.n, C.k, least_weight(brute.codewords(C))] for C in both]
            answers += [[code.n, *answers[0][1:]], [*answers[0][:2], 9]]
        found = list(mistakes(problem, answers))
        assert found[:2] == ["", "confused"] and len(found) == 4
        seen |= set(found)
    assert seen == {"", "confused", "kept", "transposed", "length", "distance"}


@each("detect_correct")
def test_detect_correct(name, q):
    seen = set()
    for problem in both_levels(name, q):
        d, a, wanted, G = (problem.given[key] for key in ("d", "a", "wanted", "G"))
        assert G is None or d == least_weight(brute.codewords(LinearCode(G)))
        right = {  # b errors leave a word d − b from the nearest other codeword
            "design": d,
            "correct": max(t for t in range(d) if t < d - t),
        }.get(wanted, max(b for b in range(d) if d - b > a))
        found = mistakes(problem, range(16))
        assert found[""] == [right]
        seen |= set(found)
    assert seen | {"half"} == {"", *problem.mistakes}


@each("erasures")
def test_erasures(name, q):
    seen = set()
    for problem in both_levels(name, q):
        code, erased, v = (problem.given[key] for key in ("code", "erased", "word"))
        rest = [p for p in range(1, code.n + 1) if p not in erased]
        (u,) = [u for u in brute.codewords(code) if u.select(rest) == v.select(rest)]
        found = mistakes(problem, Word.all(len(erased), q))
        assert found[""] == [u.select(erased)] and problem.check(u)
        named = ", ".join(f"v{p} = {code.field.names[u[p - 1]]}" for p in erased[::-1])
        assert problem.check(named), named
        seen |= {*found, problem.check(u + np.eye(code.n)[rest[0] - 1]).mistake}
    assert seen == {"", "changed", "not-codeword", *["sign"] * (q % 2)}


@each("existence")
def test_existence(name, q):
    seen = set()
    for problem in both_levels(name, q):
        n, k, d = (problem.given[key] for key in "nkd")
        ball = lambda n, r: sum(comb(n, i) * (q - 1) ** i for i in range(r + 1))  # noqa: E731
        right = {
            "no, Singleton": d > n - k + 1,
            "no, sphere packing": q**k * ball(n, (d - 1) // 2) > q**n,
            "no, Griesmer": sum(-(-d // q**i) for i in range(k)) > n,
            "yes, GV": ball(n - 1, d - 2) < q ** (n - k),
        }
        right |= {"undecided": not any(right.values()), "yes, Singleton": False, "no, GV": False}
        found = mistakes(problem, right)
        assert found[""] == [answer for answer, holds in right.items() if holds]
        seen |= set(found)
    assert seen == {"", *problem.mistakes}


@each("macwilliams")
def test_macwilliams(name, q):
    for problem in both_levels(name, q):
        code = LinearCode(problem.given["matrix"])
        weights = [u.weight for u in brute.codewords(code.dual())]
        counts = [weights.count(w) for w in range(code.n + 1)]
        assert problem.check(counts) and problem.check(code.dual().weight_enumerator())
        assert problem.check([q**code.k * count for count in counts]).mistake == "undivided"
        assert problem.check(own := code.weight_distribution()).mistake == "own" * (own != counts)
        table = problem.working[-2].rows
        columns = [
            [int(x.replace("−", "-")) for x in column] for column in zip(*table, strict=True)
        ]
        assert [sum(column[:-2]) for column in columns] == [column[-2] for column in columns]


@each("error_chance")
def test_error_chance(name, q):
    seen = set()
    for problem in both_levels(name, q)[::2]:
        code, p = LinearCode.from_parity_check(problem.given["matrix"]), problem.given["p"]
        chance = lambda e: (p / (q - 1)) ** e.weight * (1 - p) ** (code.n - e.weight)  # noqa: B023, E731
        errors = Word.all(code.n, q)
        for s, e in code.syndrome_table().items() if problem.level == 2 else ():
            assert e.weight < 2 or f"{s} {e}" in " ".join(str(Report(*problem.working)).split())
        wrong = sum(chance(e) for e in errors if code.decode(e).weight)
        above = sum(chance(e) for e in errors if e.weight > code.t)
        for answer in [wrong, f"{float(wrong):#.2g}", f"{float(100 * wrong):#.3g}%"]:
            assert problem.check(answer)
        slips = [1 - wrong, 1 - (1 - p) ** code.n, above, wrong + (1 - p) ** code.n]
        seen |= set(mistakes(problem, [*slips, wrong * Fraction(101, 100), 2 * wrong]))
    assert seen >= {"right", "any-error", "no-error", "rounding", "value"}


@pytest.mark.parametrize(
    ("code", "answer", "mistake"),
    [
        (LinearCode("1111"), lambda p: 1 - (1 - p) ** 4 - 4 * p * (1 - p) ** 3, "below-line"),
        (LinearCode("1011 0112", 3), lambda p: 1 - (1 - p) ** 4 - 8 * p * (1 - p) ** 3, "values"),
    ],
)
def test_slips_in_the_chance(code, answer, mistake):
    problem = KINDS["error_chance"].problem(0, code.q, 1, code)
    assert problem.check(answer(problem.given["p"])).mistake == mistake

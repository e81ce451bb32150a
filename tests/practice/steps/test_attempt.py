"""Several steps on one code: a student's choices are honoured, and a slip is blamed once."""

import random

import pytest

from coding_lab import LinearCode, Matrix, Word, hamming, work_limit
from coding_lab.practice._steps import STEPS, pose
from coding_lab.practice._steps.attempt import SHOWN, Attempt
from tests.support import brute
from tests.support.steps import SIZES, other_basis, random_givens, random_word, spoilt

TIED = LinearCode("1011 0101")  # 0100 and 0001 lead the same coset


def attempt(C, *names, **givens):
    def own(name):
        return {given: givens[given] for given in STEPS[name].givens}

    return Attempt({name: pose(name, C, **own(name)) for name in names})


def verdicts(work, **answers):
    return [work.answer(name, answer).mistake for name, answer in answers.items()]


@pytest.mark.parametrize(("q", "n", "k"), SIZES)
def test_the_students_own_G_and_H_are_used_from_then_on(q, n, k):
    rng = random.Random(q * n)
    C = brute.random_code(rng, n, k, q)
    G, H = other_basis(rng, C.G), other_basis(rng, C.H)
    a, v = random_word(rng, k, q), random_word(rng, n, q)
    work = attempt(C, "G", "H", "encode", "syndrome", "codeword", "message", message=a, word=v)
    assert verdicts(work, G=G, H=H, codeword=(u := C.decode(v))) == [""] * 3
    for name, length, right in [
        ("encode", n, a @ G),
        ("syndrome", n - k, v @ H.T),
        ("message", k, LinearCode(G).message(u)),
    ]:
        assert [w for w in Word.all(length, q) if work.verdict(name, w)] == [right]
        assert work.posed(name).answer == right


def test_a_tied_leader_is_right_and_is_kept_to():
    for leader, other in [("0100", "0001"), ("0001", "0100")]:
        work, v = attempt(TIED, "leader", "codeword", "message", word="1111"), Word("1111")
        u, w = v - Word(leader), v - Word(other)
        assert work.verdict("codeword", u) and work.verdict("codeword", w)
        assert verdicts(work, leader=leader, codeword=u, message=u[:2]) == [""] * 3
        assert work.verdict("codeword", w).mistake == "subtraction"
        assert not work.verdict("message", w[:2])
        assert f"leader {leader}" in work.posed("codeword").working[0]


@pytest.mark.parametrize("name", STEPS)
def test_work_from_a_wrong_matrix_follows(name):
    """Each step, after a slip in each matrix that it may be worked from."""
    rng, seen = random.Random(name), set()
    sources = {"H": ["systematic", "G"], "leader": ["H"], "codeword": ["H"], "message": ["G"]}
    sources = sources.get(name, [each for each in STEPS[name].worked_from if each in STEPS])
    for source in sources:
        for _ in range(12):
            C = LinearCode("1021 0112", q=3) if rng.random() < 0.3 else hamming(3)
            slip = spoilt(C.H if source == "H" else C.G, rng.randrange(2 * C.n))
            if slip.rank() < len(slip):
                continue
            slipped = LinearCode.from_parity_check(slip) if source == "H" else LinearCode(slip)
            givens = random_givens(rng, name, C)
            try:
                following = pose(name, slipped, **givens).answer
            except ValueError:  # no codeword of the wrong code fits the erasures
                continue
            if name == "message":  # the right codeword, solved for with the wrong G
                u, messages = C.decode(givens["word"]), Word.all(C.k, C.q)
                places = [row.support[0] for row in slip.rref()]
                following = next(a for a in messages if not (a @ slip - u).select(places).weight)
            work = Attempt({"first": pose(source, C), "then": pose(name, C, **givens)})
            assert work.answer("first", slip).missed
            seen.add(work.answer("then", following).mistake)
    assert seen <= {"", "follows"} and ("follows" in seen) == bool(sources)


def test_a_slip_in_a_number_or_a_word_is_blamed_once():
    work = attempt(hamming(3), "d", "t", "perfect", "mds")
    assert verdicts(work, d=5, t=2, perfect="no", mds="no") == ["too-large", *["follows"] * 2, ""]
    assert verdicts(work, t=3) == ["too-large"]
    work = attempt(hamming(3), "syndrome", "leader", "codeword", "message", word="1000000")
    said = verdicts(work, syndrome="010", leader="0100000", codeword="1100000")
    assert said == ["symbol", "follows", "follows"]
    assert verdicts(work, message="no solution") == ["follows"]
    work = attempt(TIED, "codewords", "weights", "coset", "leader", word="1111")
    assert verdicts(work, codewords="0000 1011 0101", weights="1 0 1 1 0") == ["missing", "follows"]
    assert verdicts(work, coset="1111 1010", leader="1010") == ["missing", "follows"]
    work = attempt(TIED, "reduce", "k")
    assert verdicts(work, reduce="1011 0000", k=1) == ["dependent", "follows"]


def test_mending_a_line_marks_the_later_ones_again():
    work = attempt(hamming(3), "d", "t")
    assert verdicts(work, t=2, d=5) == ["too-large"] * 2
    assert work.verdicts["t"].mistake == "follows"
    work.answer("d", 3)
    assert work.verdicts["t"].mistake == "too-large"
    assert work.answer("d", "3 or 5").mistake == "unreadable" and work.verdicts["d"]


def test_an_answer_about_one_word_is_not_carried_to_another():
    C = hamming(3)
    work = Attempt({"s": pose("syndrome", C, word="1000000")})
    work.answer("s", "010")
    work.steps["same"] = pose("leader", C, word="1000000")
    work.steps["other"] = pose("leader", C, word="0010000")
    assert verdicts(work, same="0100000", other="0100000") == ["follows", "other-coset"]


def test_a_shown_answer_keeps_to_the_students_H_and_is_gone_on_from():
    C = hamming(3)
    H = Matrix(list(C.H)[::-1])
    work = attempt(C, "H", "syndrome", "codeword", word="1000000")
    work.answer("H", H)
    work.show("syndrome")
    assert work.values["syndrome"] == Word("100") and work.answer("syndrome", "100")
    assert work.verdicts["syndrome"] is SHOWN and work.answer("codeword", "0000000")


def test_a_search_past_the_limit_is_not_marked():
    work = attempt(brute.random_code(random.Random(0), 60, 30, 2), "d")
    with work_limit(10):
        feedback = work.answer("d", 7)
    assert feedback.mistake == "unreadable" and "limit" in feedback.message and not work.verdicts

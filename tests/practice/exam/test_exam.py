"""The mock exam: its marks, its follow-through and its records."""

import json
import random

import numpy as np
import pytest

from coding_lab import LinearCode, Matrix, Word, practice
from tests.support import brute
from tests.support.widgets import actions, boxes, click, text

PAPERS = [(seed, q) for q in (2, 3, 4, 5) for seed in range(3)]


def paper(exam):
    return exam._sitting.paper


def worked(exam, **given):
    """Each part as a student would work it, from the parts before. `given` overrides some."""
    p, k = paper(exam), paper(exam).k
    G = given.get("systematic", p.G.rref())
    H = given.get("H", LinearCode(G).H)
    code = LinearCode.from_parity_check(H)
    d = given.get("d", min(u.weight for u in brute.codewords(code) if u.weight))
    leaders = code.syndrome_table()
    table = given.get("table", {s: leaders[s] for s in p.syndromes})
    s = given.get("syndrome", p.word @ H.T)
    u = given.get("codeword", p.word - table.get(s, leaders[s]))
    a = next(a for a in Word.all(k, p.q) if (a @ p.G)[:k] == u[:k])
    lines = "\n".join(f"{s} : {e}" for s, e in table.items())
    values = [G, H, f"d = {d}", (d - 1) // 2, lines, s, u, a]
    return dict(zip(exam.parts, map(str, values), strict=True))


def sit(exam, answers):
    return {part for part, answer in answers.items() if not exam.check(part, answer)}


def spoilt(value, i):
    array = np.array(value)
    array.flat[i] = (array.flat[i] + 1) % value.q
    return type(value)(array, value.q)


@pytest.mark.parametrize(("seed", "q"), PAPERS)
def test_right_work_earns_every_mark_with_any_valid_H(seed, q):
    exam = practice.exam(seed, q)
    assert not sit(exam, worked(exam)) and exam.marks == exam.out_of == 20
    exam, H = practice.exam(seed, q), paper(exam).H
    other = brute.random_code(random.Random(seed), len(H), len(H), q).G @ H
    feedback = [exam.check(*pair) for pair in worked(exam, H=other).items()]
    assert {each.message for each in feedback} == {"Right."}


@pytest.mark.parametrize(("seed", "q"), PAPERS)
def test_a_slip_costs_only_its_own_part(seed, q):
    p = paper(practice.exam(seed, q))
    table = dict(p.answers["table"])
    table[p.syndrome] = spoilt(table[p.syndrome], 0)
    slips = {
        "systematic": spoilt(p.reduced, p.n - 1),
        "H": spoilt(p.H, 0),
        "d": 5,
        "table": table,
        "syndrome": spoilt(p.syndrome, 0),
        "codeword": spoilt(p.sent, 0),
    }
    for part, slip in slips.items():
        exam = practice.exam(seed, q)
        assert sit(exam, worked(exam, **{part: slip})) == {part}
        exam = practice.exam(seed, q)  # nor need the later parts follow it
        assert sit(exam, worked(exam) | {part: worked(exam, **{part: slip})[part]}) == {part}


def test_only_what_follows_is_right():
    exam = practice.exam(0)
    p = paper(exam)
    exam.check("H", H := spoilt(p.H, p.word.support[0] - 1))
    right = {s for s in Word.all(4) if exam.check("syndrome", s)}
    assert right == {p.syndrome, p.word @ H.T} and len(right) == 2
    assert "your own earlier" in exam.check("syndrome", p.word @ H.T).message
    assert not exam.check("H", Matrix([[0] * 7] * 4)) and not exam.check("syndrome", "0000")
    assert [a for a in Word.all(3) if exam.check("message", a)] == [p.message]
    assert exam.check("message", p.sent[:3]).mistake == "read-off"
    assert [u for u in Word.all(7) if practice.exam(0).check("codeword", u)] == [p.sent]


def test_parts_may_come_in_any_order():
    exam = practice.exam(1)
    assert not exam.check("t", "2")
    exam.check("d", "5")
    assert exam.marks == 1
    exam.check("d", paper(exam).d)
    assert exam.marks == 2  # t = 2 followed from d = 5 alone
    assert exam.check("d", "3 or 4").mistake == "unreadable" and exam.marks == 2


def test_an_answer_that_is_asked_for_keeps_to_the_students_own_H():
    exam = practice.exam(0, 3)
    p = paper(exam)
    exam.check("H", H := Matrix([-row for row in p.H]))
    exam.part = "syndrome"
    exam._act("show", answer="")
    assert f"= {p.word @ H.T}." in exam._frame["html"] and p.word @ H.T != p.syndrome
    assert exam.check("codeword", p.sent).message == "Right." and exam.marks == 5


def test_a_word_outside_the_code_may_be_said_to_have_no_message():
    exam = practice.exam(2, 3)
    p = paper(exam)
    assert exam.check("message", "no solution").mistake == "has-message"
    exam.check("codeword", spoilt(p.sent, 6))
    assert "say that there is no solution" in exam.check("message", -p.message).message
    for answer in ["no solution", "There is none.", "none, it is not a codeword", p.message]:
        assert exam.check("message", answer), answer
    assert not exam.check("message", "no idea") and not exam.check("message", "not 012")


def test_work_is_recorded_and_comes_back(work_path):
    exam = practice.exam(2, 3)
    exam.check("t", 1)
    assert not work_path.exists()
    exam, answers = practice.exam(2, 3), worked(exam)
    exam._act("check", answer="100000\n010000")
    exam._act("check", answer=answers["systematic"])
    exam._act("go:H", answer=answers["systematic"])
    exam._act("show", answer="")
    assert "(−Pᵀ | I)" in exam._frame["html"] and "shown 0/3" in exam._frame["html"]
    for part in exam.parts[1:]:
        exam.part = part
        exam._act("check", answer=answers[part])
    assert "Finished: 17 out of 20 (14 at the first try)" in exam._frame["html"]

    again = practice.exam(2, 3)
    assert again.marks == 17 and "✓ Right." in again._frame["html"]
    records = [json.loads(line) for line in work_path.read_text("utf-8").splitlines()]
    junk = [{"item": "exam"}, records[0] | {"q": 6}, records[0] | {"part": "x"}, {"item": "name"}]
    forged = records[-1] | {"answer": "000", "correct": True}
    (result,) = practice.mark_exams([*junk, *records, forged])
    assert (result.seed, result.q, result.marks, result.finished) == (2, 3, 14, True)


def test_another_paper_is_offered_again(work_path):
    exam = practice.exam()
    exam._act("another")
    exam._act("go:t", answer="")
    exam._act("check", answer="1")
    again = practice.exam()
    assert again.marks == 0 and "Go on with paper 1" in again._frame["html"]
    again._act("resume")
    assert (again.seed, again.marks) == (1, 1)


def sit_on_screen(exam, answers):
    for part, answer in answers.items():
        click(exam, f"go:{part}")
        click(exam, "check", answer=answer)


@pytest.mark.parametrize("away", [("another",), ("set:q", "3")])
def test_reset_goes_back_to_the_first_paper_and_keeps_its_marks(work_path, away):
    exam = practice.exam(1)
    question, answers = str(exam.question), worked(exam)
    message = answers.pop("message")
    sit_on_screen(exam, answers)
    exam._act(*away)
    assert exam.marks == 0
    click(exam, "reset")
    assert (str(exam.question), exam.marks) == (question, 17)
    sit_on_screen(exam, {"message": message})
    assert exam.marks == practice.exam(1).marks == 20


def test_undo_brings_back_the_paper_the_part_and_the_typing(work_path):
    exam = practice.exam()
    click(exam, "another")
    click(exam, "go:d")
    click(exam, "reset", answer="d = ")
    click(exam, "history:undo")
    assert (exam.seed, exam.part, exam._frame["retyped"]["answer"]) == (1, "d", "d = ")


def after_a_slip(exam):
    """Answer every part from an (I | P) that has a row of weight 1, so that d is wrong too."""
    array = np.array(paper(exam).reduced)
    array[0, 3:] = 0
    answers = worked(exam, systematic=Matrix(array, exam.q))
    sit_on_screen(exam, {part: answers[part] for part in exam.parts[:4]})
    assert exam.marks == 6


@pytest.mark.parametrize(("seed", "q"), PAPERS[::3])
def test_mending_a_part_takes_the_marks_of_what_no_longer_follows(work_path, seed, q):
    exam = practice.exam(seed, q)
    right = worked(exam)
    after_a_slip(exam)
    sit_on_screen(exam, {"systematic": right["systematic"]})
    for shown in (exam, practice.exam(seed, q)):
        assert shown.marks == 6 and "part 2 (H) no longer follows" in text(shown)
        assert "Hredo 0/3" in text(shown) and "dfollows 2/2" in text(shown)
    click(exam, "go:d")
    assert "✓ Right" not in text(exam) and "open:working" not in actions(exam)
    sit_on_screen(exam, {"H": right["H"]})
    assert exam.marks == 7 and "part 3 (d) no longer follows" in text(exam)
    sit_on_screen(exam, {"d": right["d"], "t": right["t"]})
    assert exam.marks == 9 and "no longer" not in text(exam)


def test_seeing_the_answer_to_a_slip_costs_nothing_more(work_path):
    exam = practice.exam()
    after_a_slip(exam)
    click(exam, "go:systematic")
    assert "show" not in actions(exam)  # it cannot be undone, so it takes two different clicks
    click(exam, "open:give-up")
    click(exam, "show")
    assert exam.marks == 6
    exam = practice.exam(1)
    H = spoilt(paper(exam).H, paper(exam).word.support[0] - 1)
    answers = worked(exam, H=H)
    sit_on_screen(exam, {part: answers[part] for part in ("H", "syndrome")})
    exam.part = "H"
    exam._act("show", answer="")
    sit_on_screen(exam, {"d": worked(exam)["d"]})  # which has the later parts marked again
    assert "Syndromefollows 2/2" in text(exam) and exam.marks == 4


def test_an_answer_that_cannot_be_read_is_not_shown_with_a_tick(work_path):
    exam = practice.exam()
    sit_on_screen(exam, {"t": "1"})
    for unread in ("dunno", "1" + " " * 20_000):
        click(exam, "check", answer=unread)
        again = practice.exam()
        again.part = "t"
        for shown in (exam, again):
            assert boxes(shown)["answer"] == unread and shown.marks == 1
            assert "Your earlier answer still stands" in text(shown)
            assert "✓ Right" not in text(shown)


def test_marks_that_are_in_no_record_say_so():
    exam = practice.exam()
    exam.check("t", 1)
    assert "which are not saved" in text(exam)


def test_the_picture_shows_the_whole_paper_and_no_answer():
    exam = practice.exam()
    blank = exam._picture()
    sit(exam, worked(exam))
    assert exam._picture() == blank and "<details" not in blank
    assert all(paper(exam).question(part) in blank for part in exam.parts)
    assert str(paper(exam).sent) not in blank + repr(exam)


@pytest.mark.parametrize("q", [2, 4])
def test_each_part_shows_its_working_and_its_form(q):
    exam = practice.exam(0, q)
    for part in exam.parts:
        assert "U+" not in exam.solution(part).latex()
        assert "An answer looks like" in exam.check(part, "the blue one").message
    assert "G is (I | P)" not in str(exam.solution("H"))  # the paper's G is not
    assert paper(exam).reduced.grid().text().splitlines()[0] in str(exam.solution("H"))
    assert str(paper(exam).message) in str(exam.solution("message")) and exam.marks == 0


def test_bad_requests():
    for call, message in [
        (lambda: practice.exam(q=7), "2, 3, 4 and 5 only"),
        (lambda: practice.exam(-1), "at least 0"),
        (lambda: practice.exam().check("G", "1"), "no part 'G'"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()

"""progress() and the class report mark a work file by the same code."""

import pytest

from coding_lab.course.report import marking
from coding_lab.course.report.students import Student
from coding_lab.practice import FAULT, NO_QUESTION, Answer, Question
from coding_lab.practice._progress.checklist import DONE, TRIED, TimedMarker
from coding_lab.practice._steps import STEPS

QUESTION = Question("encode", 0, 2, 1)
RIGHT = str(QUESTION.problem().answer)
EXAM = {"item": "exam", "seed": 0, "q": 2, "part": "t", "answer": "1"}


def both(question, text):
    """Whether progress() and the report count a kind as solved, and the report's notes."""
    answers = [Answer(question, text, False)]
    state = TimedMarker().states({question.kind: answers}, 60)[question.kind]
    (marked,) = marking.mark([Student("file", answers=answers)])
    assert state in (DONE, TRIED)
    return state == DONE, marked.solved() == 1, marked.student.notes


@pytest.mark.parametrize(
    ("text", "solved"), [(RIGHT, True), ("000000", False), (RIGHT + " " * 20_000, False)]
)
def test_they_agree(text, solved):
    assert both(QUESTION, text) == (solved, solved, [])


@pytest.mark.parametrize("change", [{"q": 6}, {"level": 3}])
def test_a_question_that_is_not_set(change):
    question = QUESTION._replace(**change)
    assert question.mark([RIGHT]) == {RIGHT: NO_QUESTION}
    assert both(question, RIGHT) == (False, False, ["1 answer passed over: no such question"])


def test_a_marker_that_fails_stops_neither_and_the_report_says_so(monkeypatch):
    def fail(self, yours):
        raise KeyError("planted")

    monkeypatch.setattr(STEPS["encode"], "mark", fail)
    monkeypatch.setattr(STEPS["t"], "mark", fail)
    note = "1 answer passed over: a fault in Coding Lab stopped its marking"
    assert QUESTION.mark([RIGHT]) == {RIGHT: FAULT}
    assert both(QUESTION, RIGHT) == (False, False, [note])
    assert TimedMarker().best_paper([EXAM], 60).marks == 0
    assert marking.mark([Student("file", exam_records=[EXAM])])[0].student.notes == [note]

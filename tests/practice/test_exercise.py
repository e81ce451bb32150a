"""An exercise shows what its records say."""

import json

import pytest

from coding_lab import practice
from coding_lab.course.report import marking, students
from coding_lab.course.report.inbox import File
from coding_lab.practice._steps import STEPS
from tests.support.classroom import answered, right, work
from tests.support.widgets import boxes, click, load, text

GOOD = right("encode")


def encode():
    return practice.exercise("encode", seed=1)


def standing(path):
    """How `encode` stands in the report, which must know every line."""
    (marked,) = marking.mark([students.read(File("work.jsonl", path.read_bytes()))])
    assert marked.student.notes == []
    return marked.standings.get("encode")


def reset(exercise):
    click(exercise, "reset")
    return exercise


def go_away_and_come_back(exercise):
    exercise._act("set:q", "3")
    exercise._act("set:q", "2")
    return exercise


@pytest.mark.parametrize("forget", [reset, go_away_and_come_back, lambda _: encode()])
def test_an_opened_solution_is_not_forgotten(work_path, forget):
    exercise = encode()
    for _ in range(3):
        click(exercise, "help:solution")
    click(exercise := forget(exercise), "check", answer=GOOD)
    opening, answer = map(json.loads, work_path.read_text("utf-8").splitlines())
    assert (opening["item"], answer["saw_solution"]) == ("solution", True)
    assert standing(work_path) == "shown" and "does not count as solved" in text(exercise)
    assert "Encode (right only after its solution)" in text(practice.progress())
    click(exercise, "another")
    click(exercise, "check", answer=right("encode", 2))
    assert standing(work_path) == "later" and "Encode: done" in practice.progress()._frame["html"]


def test_reading_the_solution_afterwards_takes_nothing_away(work_path):
    click(exercise := encode(), "check", answer=GOOD)
    click(exercise, "help:solution")
    click(exercise, "check")
    assert standing(work_path) == "at-once" and "does not count" not in text(exercise)


def test_in_a_released_file_one_sight_counts_for_that_questions_later_answers(work_path):
    seen = answered("encode", "0" * len(GOOD), saw_solution=True)
    work_path.write_bytes(work(seen, answered("encode", GOOD, saw_solution=False)))
    assert standing(work_path) == "shown" and "does not count as solved" in text(encode())
    work_path.write_bytes(work(seen, answered("encode", right("encode", 2), seed=2)))
    assert standing(work_path) == "later"


def test_a_call_for_the_solution_is_recorded_only_in_a_notebook(work_path, monkeypatch):
    monkeypatch.delenv("JPY_SESSION_NAME", raising=False)
    encode().solution()
    assert not work_path.exists()
    monkeypatch.setenv("JPY_SESSION_NAME", "mine.ipynb")
    encode().solution()
    assert "You have opened this solution" in text(encode())


def test_load_reaches_the_widgets_on_the_page(work_path):
    exercise, other = encode(), practice.exercise("dual")
    frame = other._frame
    load(practice.progress(), work(answered("encode", GOOD)))
    assert boxes(exercise)["answer"] == GOOD and "✓ Right" in text(exercise)
    assert other._frame is frame  # a widget whose records are the same is not drawn again


def test_reset_empties_the_box_and_undo_fills_it_again(work_path):
    click(exercise := encode(), "check", answer=GOOD)
    click(exercise, "reset", answer="10")
    assert boxes(exercise)["answer"] == "" and "You solved this question earlier" in text(exercise)
    click(exercise, "history:undo")
    assert "✓ Right" in text(exercise) and exercise._frame["retyped"]["answer"] == "10"


def test_where_no_work_is_kept_a_widget_remembers_only_its_own():
    click(exercise := encode(), "check", answer=GOOD)
    assert "✓ Right" in text(exercise) and "✓ Right" not in text(encode())


def test_a_stored_answer_that_breaks_a_marker_does_not_stop_the_widget(work_path, monkeypatch):
    work_path.write_bytes(work(answered("encode", GOOD)))
    monkeypatch.setattr(STEPS["encode"], "mark", lambda *_: 1 / 0)
    assert boxes(exercise := encode())["answer"] == GOOD and "✓" not in text(exercise)


@pytest.mark.parametrize(
    ("make", "action"),
    [
        (encode, "check"),
        (encode, "help:solution"),
        (practice.exam, "check"),
        (practice.exam, "show"),
    ],
)
def test_a_late_click_is_not_filed_under_the_next_question(work_path, make, action):
    widget = make()
    sent = {"fields": {"answer": GOOD}, "page": widget._frame["page"]}
    seed = widget.seed
    for act in ("another", "another", action):  # all before the first is answered
        widget._received(sent | {"act": act})
    assert widget.seed == seed + 2 and "nothing was done" in widget.problem
    assert not work_path.exists()
    widget._received(sent | {"act": action, "page": widget._frame["page"]})
    assert work_path.exists()

"""A prediction shows its result only after the student has committed."""

import json
import re

import pytest
import sympy

from coding_lab import Word, hamming, practice
from tests.support.widgets import click, text


def shown(widget):
    return widget._frame["html"]


def saved(path):
    return [json.loads(line) for line in path.read_text("utf-8").splitlines()]


@pytest.mark.parametrize(
    ("answer", "choices", "right", "wrong"),
    [
        (hamming(3).d, None, ["3", 3, "3."], ["4", "at least 3", "3 or 4"]),
        (hamming(3).rate, None, ["4/7", sympy.Rational(4, 7)], ["3/7"]),
        (True, None, ["yes", True], ["no", False, "not sure"]),
        (Word("0120", q=3), None, ["0120", "0 1 2 0", [0, 1, 2, 0]], ["0210", "012"]),
        ("fewer", ["more", "fewer"], ["fewer"], ["more", "less"]),
    ],
)
def test_a_plain_call_marks_and_writes_nothing(work_path, answer, choices, right, wrong):
    widget = practice.predict("Which?", answer, choices)
    assert all(map(widget.check, right)) and not any(map(widget.check, wrong))
    assert not work_path.exists()


@pytest.mark.parametrize(
    ("question", "right", "miss", "unmarked"),
    [
        ("A code has t = 1. What is d?", "d = 3", "t = 3", "3 or 4"),
        ("Predict the dimension of this code.", "k = 3", "n = 3", "about 3"),
        ("With d = 7, how many errors are corrected?", "at most 3", "d = 3", "3 cosets"),
        ("How many non-zero codewords are there?", "3 codewords", "at most 3", "d = 3"),
        ("What is the covering radius?", "radius = 3", "radius 4", "d = 3"),
        ("What is n − k?", "n - k = 3", "n - k > 3", "k = 3"),
        ("What is A₄?", "A4 = 3", "A4 = 7", "A3 = 3"),
        ("Which is the most likely weight?", "weight 3", "weight 2", "d = 3"),
        ("Combien ?", "3", "4", "t = 3"),
    ],
)
def test_a_label_must_name_what_the_question_asks_for(question, right, miss, unmarked):
    widget = practice.predict(question, 3)
    assert widget.check(right) and widget.check(miss).missed
    assert widget.check(unmarked).mistake == "unreadable"


def test_the_right_value_under_another_name_is_explained():
    widget = practice.predict("What is d?", 3)
    widget._act("commit", guess="t = 3")
    assert "but the question asks for d. The answer is 3." in shown(widget)


def test_the_result_waits_and_the_guess_is_kept(work_path):
    widget = practice.predict("How <b>many</b>?", 8855)
    assert "8855" not in shown(widget) + repr(widget) and "&lt;b&gt;" in shown(widget)
    assert "8855" in widget._picture().split("<details")[1]
    for unreadable in ("", "dunno"):
        widget._act("commit", guess=unreadable)
        assert "8855" not in shown(widget) and not work_path.exists()
    for _ in range(2):
        widget._act("commit", guess="7")
    assert "You said 7. The answer is 8855." in shown(widget)
    assert [(r["question"], r["guess"], r["result"], r["correct"]) for r in saved(work_path)] == [
        ("How <b>many</b>?", "7", "8855", False)
    ]
    tomorrow = practice.predict("How <b>many</b>?", 8855)
    assert "You said 7" in shown(tomorrow)
    assert "You said" not in shown(practice.predict("How <b>many</b>?", 12))
    tomorrow._act("reset")
    assert "8855" not in shown(tomorrow)
    tomorrow._act("skip")
    assert "Skipped. The answer is 8855." in shown(tomorrow) and saved(work_path)[1]["guess"] == ""


@pytest.mark.parametrize(("answer", "choices"), [(False, None), (11, [9, 11]), ("b:", ["a", "b:"])])
def test_choices_are_buttons(answer, choices):
    widget = practice.predict("Which?", answer, choices)
    widget._act("choose:1")
    assert "As you predicted" in shown(widget)


@pytest.mark.parametrize(
    "arguments", [(3, "Why?"), ("Why?", "c", ["a", "b"]), ("Why?", "a", "ab"), ("Why?", None)]
)
def test_a_bad_request(arguments):
    with pytest.raises((TypeError, ValueError)):
        practice.predict(*arguments)


@pytest.mark.parametrize(
    ("first", "counted", "said"),
    [
        ("skip", "", "You skipped this"),
        ("choose:1", "0 of 1 right", "and it was wrong"),
        ("choose:0", "1 of 1 right", "and it was right"),
    ],
)
def test_a_guess_made_after_the_result_never_counts(work_path, monkeypatch, first, counted, said):
    monkeypatch.setenv("JPY_SESSION_NAME", "7.2-equivalence.ipynb")
    click(practice.predict("Is it?", True), first)
    for notebook in ("7.2-equivalence.ipynb", "7.3-a-copy.ipynb"):
        monkeypatch.setenv("JPY_SESSION_NAME", notebook)
        widget = practice.predict("Is it?", True)
        click(widget, "reset")
        click(widget, "choose:0")
        assert "Right this time" in text(widget) and said in text(widget)
        assert "".join(re.findall(r"\d of \d right", text(practice.progress()))) == counted

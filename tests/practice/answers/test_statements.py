"""Answers as statements, and guesses.

The data files are model-labelled. In them, `may_refuse` marks a right answer that may be left
unmarked as unreadable, though never called wrong.
"""

import re
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
import sympy

from coding_lab import Word, practice
from coding_lab.practice import KINDS
from coding_lab.practice._predict.guesses import answer_text, mark_guess
from tests.support.files import data

ANSWERS = data("answers") + data("hurried_answers") + data("worked_answers")
CASES = [case for case in ANSWERS if case["kind"] != "exam"]


def fair(feedback, case):
    return feedback.correct == case["right"] or case.get("may_refuse") and not feedback.missed


@cache
def problem(kind, seed=0, q=2, level=1):
    return KINDS[kind].problem(seed, q, level)


def problem_of(case):
    return problem(case["kind"], case["seed"], case["q"], case.get("level", 1))


@pytest.mark.parametrize("kind", KINDS)
def test_answers_as_students_write_them(kind):
    cases = [case for case in CASES if case["kind"] == kind]
    assert {case["right"] for case in cases} == {True, False}
    for case in cases:
        feedback = problem_of(case).check(case["answer"])
        assert fair(feedback, case), (case, feedback)
        assert feedback.mistake in ("", *KINDS[kind].mistakes)


def test_exam_answers_as_students_write_them():
    for case in (case for case in ANSWERS if case["kind"] == "exam"):
        feedback = practice.exam(case["seed"], case["q"]).check(case["part"], case["answer"])
        assert fair(feedback, case), (case, feedback)


def test_guesses_as_students_write_them():
    for case in data("hurried_guesses"):
        result = Word(case["result"], case["q"]) if "q" in case else case["result"]
        feedback = mark_guess(case["answer"], result, question=case["question"])
        assert fair(feedback, case), (case, feedback)


@pytest.mark.parametrize(
    "spoil",
    ["maybe {}", "{}?", "not {}", "{} or not", "I think {}", "{}, no wait", "anything but {}"],
)
def test_a_hedge_or_a_denial_spoils_any_right_answer(spoil):
    for case in CASES:
        simple = not re.search(r"^Q\d|so |=.*, \w+ ?=", case["answer"]) and len(case["answer"]) < 14
        if (
            case["right"]
            and simple
            and case["kind"] not in ("equivalence", "linearity", "existence")
        ):
            assert not problem_of(case).check(spoil.format(case["answer"])), case


@pytest.mark.parametrize(
    "text",
    [
        "9^9^9",
        "2^99999999",
        "999^1000*999^1000",
        "C(10^9, 5)",
        "1e999999",
        "1/0",
        "0^-1",
        "(" * 200 + "1" + ")" * 200,
        "-" * 500 + "1",
        "1+" * 5000 + "1",
        "__import__('os')",
    ],
)
def test_arithmetic_is_bounded(text):
    assert problem("golay_sphere").check(text).mistake == "unreadable"


@pytest.mark.parametrize(
    ("answer", "mistake"),
    [
        ("t = 1", "label"),
        ("d ≥ 4", "inequality"),
        ("2 + 3 = 4", "arithmetic"),
        ("[7, 2, 4]", "arithmetic"),
        ("n = 6 k = 2 d = 4", ""),
        ("d > 3 and d <= 4, so d = 4", ""),
        ("n − k", "unreadable"),  # which is 4, but is not worked out
        ("4, no 3", "unreadable"),
    ],
)
def test_what_is_wrong_with_a_statement_is_named(answer, mistake):
    assert problem("minimum_distance").check(answer).mistake == mistake


def test_symbols_of_gf4():
    task = next(
        task for seed in range(99) if {2, 3} <= set((task := problem("encode", seed, 4)).answer)
    )
    for a, b, gap in [("a", "a+1", " "), ("α", "α²", ", "), ("w", "1+w", " "), ("a", "b", "")]:
        assert task.check("u = (" + gap.join(["0", "1", a, b][x] for x in task.answer) + ")")


@pytest.mark.parametrize("level", [1, 2])
@pytest.mark.parametrize("kind", KINDS)
def test_the_example_of_the_form_is_not_the_answer(kind, level):
    for seed in range(4):
        task = problem(kind, seed, KINDS[kind].fields[0], level)
        feedback = task.check("the blue one")
        example = feedback.message.partition("An answer looks like ")[2]
        assert example and not feedback.missed and not task.check(example)


def example_in(feedback):
    return feedback.message.partition("looks like ")[2].removesuffix(".")


@pytest.mark.parametrize("kind", ["minimum_distance", "existence", "syndrome"])
def test_seeing_one_example_does_not_mean_that_the_other_is_the_answer(kind):
    tasks = [problem(kind, seed) for seed in range(30)]
    free = [task for task in tasks if not any(map(task.check, task.examples()))]
    assert {task.examples().index(example_in(task.check("?"))) for task in free} == {0, 1}


def test_a_question_keeps_its_example_whatever_is_typed():
    for answer in (3, 0.5, Word("000")):
        shown = [
            {example_in(mark_guess(text, answer, question=f"Case {i}?")) for text in "?@&"}
            for i in range(12)
        ]
        assert {len(examples) for examples in shown} == {1} and len(set().union(*shown)) == 2


def test_a_first_miss_is_told_where_to_look_and_a_second_is_told_more():
    exercise = practice.exercise("encode", seed=21)
    shown = lambda: exercise._frame["html"]  # noqa: E731
    for _ in range(3):
        exercise._act("check", answer="01100 or so")
        assert "Not marked." in shown() and "✗" not in shown() and "Hint:" not in shown()
    exercise._act("check", answer="011000")
    assert "✗ Look again at symbol 6" in shown() and "1·1" not in shown()
    exercise._act("check", answer="011000")
    assert "That is 1·1 = 1." in shown() and "Hint:" in shown()


def test_a_first_miss_hands_over_nothing():
    for seed in range(10):
        task = problem("weights", seed)
        words = map(str, task.given["code"].codewords())
        message = task.check([1, 7, 0, 0, 0, 0]).message
        assert "weight 1" in message and not any(word in message for word in words)
        assert not {"23", "24", "253", "276"} & set(
            problem("golay_sphere", seed).check(7).message.replace(",", " ").split()
        )
        for kind in ("encode", "syndrome"):
            task = problem(kind, seed, 3)
            message = task.check(task.answer + np.eye(len(task.answer))[1]).message
            assert "=" not in message and str(task.answer) not in message


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "coset_leader"])
def test_a_first_miss_never_quotes_the_answer(kind):
    """Each question is given the answers to the others, and the wrong ones in the data."""
    for level in (1, 2):
        tasks = [problem(kind, seed, KINDS[kind].fields[0], level) for seed in range(6)]
        wrong = [case["answer"] for case in CASES if case["kind"] == kind and not case["right"]]
        for task in tasks:
            whole = re.compile(rf"(?<![\w.]){re.escape(str(task.answer))}(?!\w)")
            for answer in [other.answer for other in tasks] + wrong:
                if (feedback := task.check(answer)).missed and len(str(task.answer)) > 2:
                    echoed = whole.search(f"{answer} {task.given}")
                    assert echoed or not whole.search(feedback.message), (answer, feedback)


def test_a_widget_never_speaks_of_q():
    for answer in ["GF(3)\n1 0 1\n0 1 1", "1 0 2\n1 1 0", "a 1 0", "[1 7 0]"]:
        message = problem("generator").check(answer).message
        assert "q=" not in message and "q is" not in message


@pytest.mark.parametrize(
    ("answer", "right", "wrong", "unread"),
    [
        (
            3,
            ["3", "it is 3", "three", 3.0, np.int8(3)],
            ["4", "3.1", ">= 3"],
            ["3?", "d = 3", True],
        ),
        (np.int64(2048), ["2^11", "2,048"], ["2.0e3", "2^11 = 2047"], ["lots"]),
        (49, ["forty-nine", "Forty nine"], ["forty", "nineteen"], ["forty nine hundred"]),
        (20, ["twenty"], ["twenty-one"], ["twenty first", "one hundred and twenty", "twenty odd"]),
        (31, ["thirty-one", "forty - nine"], ["forty-nine"], ["thirty-something"]),
        (-1, ["−1"], ["1"], ["x"]),
        (0.002031, ["0.0020", "0.2031%", "≈ 2.03e-3", 0.00203], ["0.002", "0.0021"], ["small"]),
        (6.792e-6, ["6.8e-6", "6.8 × 10⁻⁶", "6.8*10^-6"], ["6.7e-6", "7e-6"], ["1 or 2"]),
        (0.5, ["0.5", "1/2", "50%", "0,5", "50,0 %"], ["0.49"], [None]),
        (Fraction(4, 7), ["4/7", "8/14", "0.57", "57%"], ["0.6", "3/7"], ["4/0"]),
        (sympy.sqrt(2), ["1.41"], ["1.42"], ["root"]),
        (np.True_, ["Yes", "true", "y", True], ["no", False], ["no idea", "yes no", "1"]),
        (Word("012", 3), ["012", "(0, 1, -1)", [0, 1, 2]], ["011"], ["01", "013"]),
        (Word("1 a", 8), ["1 a", "u = 1 α"], ["1 1"], ["="]),
    ],
)
def test_guesses(answer, right, wrong, unread):
    assert [
        guess for guess in [*right, answer, answer_text(answer)] if not mark_guess(guess, answer)
    ] == []
    assert all(mark_guess(guess, answer).missed for guess in wrong)
    for guess in unread:
        feedback = mark_guess(guess, answer)
        assert feedback.mistake == "unreadable", guess
        assert not mark_guess(feedback.message.partition("looks like ")[2], answer)


def test_choices_and_answers_that_cannot_be_asked():
    choices = ["It rises", "It falls", 3]
    assert mark_guess("it  falls.", "It falls", choices) and mark_guess("3", np.int64(3), choices)
    assert mark_guess("It rises", 3, choices).missed and not mark_guess("4", 3, choices).missed
    for answer, options in [("text", None), ([1], None), (np.nan, None), (4, choices), (1, [1, 1])]:
        with pytest.raises((TypeError, ValueError), match="answer|choices"):
            answer_text(answer, options)

"""What cannot be read is "Not marked". A bug in a marker is never passed off as that."""

import pickle
import random
from decimal import Decimal
from functools import cache, partial
from pathlib import Path

import numpy as np
import pytest
import sympy

from coding_lab import Matrix, Word, hamming, practice
from coding_lab.algebra.field import GF
from coding_lab.algebra.matrix import as_matrix
from coding_lab.practice import KINDS
from coding_lab.practice._answers import claims, matrices, word_sums
from coding_lab.practice._predict.guesses import mark_guess
from coding_lab.reading.errors import Unreadable
from coding_lab.reading.text.tokens import tokenize
from coding_lab.refusal import without_advice
from tests.support.files import data
from tests.support.pastes import READ

CASES = data("answers") + data("hurried_answers") + data("hurried_guesses")
ODD = [
    None, {}, [], set(), 2.5, float("nan"), 1j, object(), b"101", True, -1, 10**30, [None], [[]],
    {1: 2}, [1, [2]], ["a", "b"], [""], range(10**9), np.array(2.5), np.array([]), np.eye(2),
    np.zeros((2, 2, 2)), np.zeros((0, 6), int), sympy.Symbol("x"), sympy.oo, sympy.Matrix([]),
    Decimal("nan"), Word("1 a", 8), Word([]), Matrix("1 a; 0 1", 8), hamming(3), print, Path("x"),
    "1" * 2000, [0] * 2000, "()", "empty 0 by 6 matrix",
]  # fmt: skip


@cache
def checker(kind, seed, q, level_or_part):
    if kind == "exam":
        return partial(practice.exam(seed, q).check, level_or_part)
    return KINDS[kind].problem(seed, q, level_or_part).check


def check(case, answer):
    if "question" in case:
        result = Word(case["result"], case["q"]) if "q" in case else case["result"]
        return mark_guess(answer, result, question=case["question"])
    last = case.get("part") or case.get("level", 1)
    return checker(case["kind"], case["seed"], case["q"], last)(answer)


def mark_damaged_answers(count):
    """Splice pieces of other answers and of pasted texts into labelled answers, and mark them."""
    rng = random.Random(0)
    texts = [case["answer"] for case in CASES] + [text for _, text, _ in READ]
    pieces = [[t.space + t.text for t in tokenize(str(text))] for text in texts]
    for _ in range(count):
        i = rng.randrange(len(CASES))
        text = list(pieces[i] if rng.random() < 0.9 else rng.choice(pieces))
        at = rng.randrange(len(text) + 1)
        text[at : at + rng.randint(0, 2)] = rng.sample(rng.choice(pieces), 1)
        message = check(CASES[i], "".join(text)).message
        assert message.endswith((".", "?")) and "Pass q" not in message, text
        assert "perhaps q" not in message and "Python," not in message, text


def test_damaged_answers_get_a_verdict_and_never_a_fault():
    mark_damaged_answers(3000)


def planted(error):
    def fail(*_, **__):
        raise error("planted")

    return fail


@pytest.mark.parametrize("error", [TypeError, ValueError])
@pytest.mark.parametrize(
    ("owner", "name"),
    [
        (claims.Reader, "_verify"),
        (matrices, "check_names"),
        (word_sums, "_term"),
        (Word, "__sub__"),
    ],
)
def test_damaged_answers_would_show_a_bug(monkeypatch, owner, name, error):
    monkeypatch.setattr(owner, name, planted(error))
    with pytest.raises(error, match="planted"):
        mark_damaged_answers(3000)


@pytest.mark.parametrize(
    ("mark", "error"),
    [
        (planted(TypeError), TypeError),
        (planted(ValueError), ValueError),
        (lambda answer: Matrix(None), TypeError),
        (lambda answer: Word("2"), ValueError),
        (lambda answer: Word("01") + Word("011"), ValueError),
    ],
)
def test_a_bug_in_a_marker_surfaces(monkeypatch, mark, error):
    task = KINDS["encode"].problem(0, 2)
    monkeypatch.setattr(task, "mark", mark)
    with pytest.raises(error):
        task.check("101")


@pytest.mark.parametrize("kind", [*KINDS, "exam"])
def test_an_odd_python_value_gets_a_verdict(kind):
    if kind == "exam":
        checks = [checker(kind, 0, 3, part) for part in practice.exam().parts]
    else:
        checks = [checker(kind, seed, KINDS[kind].fields[-1], 1) for seed in range(3)]
    for each in checks:
        verdicts = [each(value).mistake for value in ODD]
        assert verdicts[0] == verdicts[ODD.index(1j)] == "unreadable"


@pytest.mark.parametrize("answer", [3, 0.25, Word("011")])
def test_an_odd_python_value_is_no_right_guess(answer):
    assert not any(mark_guess(value, answer) for value in ODD)


@pytest.mark.parametrize(
    ("value", "error", "advice"),
    [
        ("102", ValueError, "perhaps q=3"),
        ("Ternary\n101", ValueError, "Pass q=3, or correct the text."),
        ("x1 + x2 = 0", ValueError, "In Python, LinearCode.from_equations"),
        (Path("G.csv"), TypeError, "To read a file, use Matrix.load(path)."),
    ],
)
def test_advice_is_apart_from_the_message(value, error, advice):
    with pytest.raises(Unreadable) as own:
        as_matrix(value, GF(2))
    with pytest.raises(error) as public:
        Matrix(value)
    assert public.type is error and str(public.value) == str(own.value)
    assert own.value.advice.startswith(advice) and advice in str(own.value)
    assert advice not in own.value.message == without_advice(public.value)
    assert str(pickle.loads(pickle.dumps(own.value))) == str(own.value)

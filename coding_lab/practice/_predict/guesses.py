"""Marking a prediction, whose answer is whatever value the cell computed."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from numbers import Rational
from typing import Any

import numpy as np
import sympy

from ...algebra.word import Word
from ...reading.errors import Unreadable
from ...typeset.report import raised
from .. import _answers as read
from .._feedback import Feedback, Mistake, check, examples_like

Choices = Sequence[Any] | None
_TRUTHS = bool | np.bool_ | sympy.logic.boolalg.BooleanAtom


def _value(answer: Any) -> bool | int | Fraction | float | Word:
    """The cell's answer as a plain Python value or a Word. Any other type is the author's error."""
    if isinstance(answer, Word):
        return answer
    if isinstance(answer, _TRUTHS):
        return bool(answer)
    if isinstance(answer, Rational):
        exact = Fraction(int(answer.numerator), int(answer.denominator))
        return int(exact) if exact.denominator == 1 else exact
    real = isinstance(answer, sympy.Expr) and answer.is_number and answer.is_real
    if not (real or isinstance(answer, float | np.floating)):
        raise TypeError(
            "The answer to a prediction is a number, True or False, a Word, or one of `choices`, "
            f"not {type(answer).__name__}."
        )
    if not math.isfinite(answer):
        raise ValueError(f"The answer to a prediction must be finite, not {answer}.")
    return float(answer)


def _choice_text(choice: Any) -> str:
    return ("no", "yes")[bool(choice)] if isinstance(choice, _TRUTHS) else str(choice)


def _place(value: Any, choices: Sequence[Any]) -> int | None:
    """The index of the choice that a value is, or None. Case and spacing matter only in a tie."""
    texts = [_choice_text(choice) for choice in choices]
    text = _choice_text(value)
    if text in texts:
        return texts.index(text)
    *loose, own = ("".join(t.casefold().split()).removesuffix(".") for t in [*texts, text])
    if loose.count(own) == 1:
        return loose.index(own)
    return next((i for i, choice in enumerate(choices) if (choice == value) is True), None)


def _right_choice(answer: Any, choices: Sequence[Any]) -> int:
    """The index of the answer among the choices, after checking that the choices are usable."""
    if isinstance(choices, str) or len(set(map(_choice_text, choices))) != max(2, len(choices)):
        raise ValueError("choices must be a list of two or more different things.")
    if (place := _place(answer, choices)) is None:
        raise ValueError(f"The answer {answer!r:.60} is not one of the choices.")
    return place


def answer_text(answer: Any, choices: Choices = None) -> str:
    """The answer as text for display. Typed back as a guess, that text is marked right.

    >>> answer_text(True), answer_text(2**12), answer_text(6.79209e-6), answer_text(Fraction(4, 7))
    ('yes', '4096', '6.792 × 10⁻⁶', '4/7')
    """
    if choices is not None:
        return _choice_text(choices[_right_choice(answer, choices)])
    value = _value(answer)
    if isinstance(value, float):
        digits, _, power = f"{value:.4g}".partition("e")
        if float(f"{value:.4g}") != value:
            digits = f"{value:#.4g}".partition("e")[0].removesuffix(".")
        return f"{digits} × 10{raised(int(power)).replace('-', '⁻')}" if power else digits
    return f"{value:,}" if type(value) is int and abs(value) > 99999 else _choice_text(value)


def _mark_truth(guess: Any, value: bool, question: str) -> None:
    if isinstance(guess, str):
        guess = read.yes_or_no(guess, read.property_in(question))
    if not isinstance(guess, _TRUTHS):
        raise Unreadable("Say yes or no.")
    if bool(guess) != value:
        raise Mistake("wrong", "Not so.")


def _mark_number(guess: Any, value: int | Fraction | float, question: str) -> None:
    exact = isinstance(value, int)
    yours = read.quantity(guess, read.asked_by(question, rough=not exact))
    if yours.value == value or not exact and yours.agrees(Fraction(value)):
        return
    if not exact and yours.agrees(Fraction(value), figures=1):
        raise Mistake("rough", "Close, but that has only one significant figure, and it takes two.")
    if yours.value < value:
        raise Mistake("too-small", "Too small.")
    raise Mistake("too-large", "Too large.")


def _mark_word(guess: Any, value: Word, question: str) -> None:
    if read.word(guess, value.field, len(value), read.asked_by(question, word=True)) != value:
        raise Mistake("wrong", "Not that word.")


def mark_guess(guess: Any, answer: Any, choices: Choices = None, question: str = "") -> Feedback:
    """Mark a guess against the computed `answer`.

    A number that is not whole must be right to the digits given, and to at least two. Any label in
    the guess must name what `question` asks for.

    >>> mark_guess("about 0.2%", 0.002031).mistake, mark_guess("2.0e-3", 0.002031).correct
    ('rough', True)
    """
    if choices is not None:
        right = _right_choice(answer, choices)

        def mark(guess: Any) -> None:
            if (place := _place(guess, choices)) is None:
                raise Unreadable(f"Choose one of these: {'; '.join(map(_choice_text, choices))}.")
            if place != right:
                raise Mistake("wrong", "Not that one.")

        return check(mark, guess, list, question)
    value = _value(answer)
    if isinstance(value, bool):
        return check(lambda guess: _mark_truth(guess, value, question), guess, list, question)
    examples = examples_like(value) if isinstance(value, int | Word) else ["0.25", "0.037"]
    marker: Callable[..., None] = _mark_word if isinstance(value, Word) else _mark_number
    return check(lambda guess: marker(guess, value, question), guess, lambda: examples, question)

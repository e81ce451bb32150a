"""A question whose result stays hidden until the student has committed to a guess."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import traitlets

from ...panel import parts
from ...panel.base import ENLARGE
from ...panel.recorded import RecordPanel
from ...typeset.markup import Node, el
from ...work.file import running_lesson
from ...work.records import Record
from .._feedback import UNREADABLE, Feedback
from .._results import first_guesses
from .guesses import answer_text, mark_guess

LONGEST_GUESS = 2000
_MISSTATED = ("label", "inequality", "arithmetic")  # such a guess may hold the right value


class Predict(RecordPanel):
    """A question to guess at. `answer` is a number, a truth value, a word, or one of `choices`."""

    title = "Predict"
    guess = traitlets.Unicode(None, allow_none=True)  # None until it is made, and "" for a skip

    def __init__(self, question: str, answer: Any, choices: Iterable[Any] | None = None) -> None:
        if not isinstance(question, str) or not question.strip():
            raise TypeError(f"The question comes first, as text, not {question!r:.40}.")
        if isinstance(choices, str):
            raise TypeError(f'choices is a list, such as ["more", "fewer"], not {choices!r:.40}.')
        self._question, self._answer = question, answer
        self._choices = None if choices is None else list(choices)
        self._result = answer_text(answer, self._choices)
        self._advice = ""
        super().__init__(guess=self._last_guess())

    def basis(self) -> list[Record]:
        return self.work.find("prediction", question=self._question)

    def _last_guess(self) -> str | None:
        saved = self.work.last("prediction", question=self._question, result=self._result)
        return saved["guess"] if saved else None

    def catch_up(self) -> None:
        if self.is_behind():
            self.guess = self._last_guess()
        super().catch_up()

    def check(self, guess: Any) -> Feedback:
        """Mark a guess, given as text or as a value. Nothing is shown or recorded."""
        return mark_guess(guess, self._answer, self._choices, self._question)

    def __repr__(self) -> str:
        offered = f" ({' / '.join(self._offered)})" if self._offered else ""
        return f"Predict: {self._question}{offered}"

    @property
    def _offered(self) -> list[str]:
        """The texts of the buttons to choose from, or [] if the guess is typed."""
        if self._choices is not None:
            return [answer_text(choice, self._choices) for choice in self._choices]
        truth = isinstance(self._answer, bool | np.bool_)
        return [answer_text(value) for value in (True, False)] if truth else []

    def _commit(self, guess: str, correct: bool) -> None:
        self.guess, self._advice = guess, ""
        self.work.add(
            "prediction",
            question=self._question,
            guess=guess,
            result=self._result,
            correct=correct,
            lesson=running_lesson(),
        )

    def do_commit(self, guess: str | None = None) -> None:
        if self.guess is not None:  # a second click, on its way while the first was answered
            return
        guess = self.typed["guess"] if guess is None else guess
        if len(guess) > LONGEST_GUESS:
            raise ValueError(f"A guess may have up to {LONGEST_GUESS:,} characters.")
        if (feedback := self.check(guess)).mistake == UNREADABLE:
            self._advice = feedback.message
        else:
            self._commit(guess, feedback.correct)

    def do_choose(self, index: str) -> None:
        self.do_commit(self._offered[int(index)])

    def do_skip(self) -> None:
        if self.guess is None:
            self._commit("", False)

    def do_reset(self) -> None:
        """Ask again. The guess stays in the work file, so there is nothing to undo."""
        self.guess, self._advice = None, ""
        self.refill_fields()

    def corner(self) -> list[Node]:
        return [parts.button("Skip", "skip"), ENLARGE] if self.guess is None else [ENLARGE]

    def _controls(self) -> list[Node]:
        if self.guess is not None:
            return [parts.button("Ask again", "reset")]
        if offered := self._offered:
            return [parts.button(text, f"choose:{i}") for i, text in enumerate(offered)]
        return [
            parts.field("guess", "Your guess:", enter="commit", draft=f"guess {self._question}"),
            parts.button("Commit", "commit"),
        ]

    def _counted_instead(self) -> Record | None:
        """The earlier guess or skip that counts, if the one on the screen would not."""
        records = self.basis()
        counted = first_guesses(records)
        if not counted or (self.guess is not None and counted[-1] is records[-1]):
            return None
        return counted[-1]

    def _reminder(self) -> Node | None:
        """What counts, once the result has been seen."""
        if not (first := self._counted_instead()):
            return None
        if not first["guess"]:
            said = "You skipped this and saw the answer, so no guess at it counts."
        elif first["correct"]:
            said = "Only your first guess counts, and it was right."
        else:
            said = "Only your first guess counts, and it was wrong."
        return el("div", said, role="para small")

    def _outcome(self) -> Node:
        if self.guess is None:
            return parts.para(self._advice)
        if not self.guess:
            return parts.para(f"Skipped. The answer is {self._result}.")
        if feedback := self.check(self.guess):
            opening = "Right this time" if self._counted_instead() else "As you predicted"
            return parts.notice(f"{opening}: {self._result}.", "good")
        why = f" {feedback.message}" if feedback.mistake in _MISSTATED else ""
        return parts.notice(f"You said {self.guess}.{why} The answer is {self._result}.", "bad")

    def view(self) -> list[Node]:
        said = self._outcome(), self._reminder(), parts.work_note()
        folded = el("summary", "Unfold the answer"), parts.para(self._result)
        return [
            parts.para(self._question),
            parts.para(*self._controls()),
            el("div", *said, role="live-only", aria_role="status"),
            el("details", *folded, role="para small still-only"),
        ]

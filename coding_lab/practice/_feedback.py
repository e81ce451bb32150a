"""The verdict on an answer: right, wrong in a named way, or not readable."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Any

from ..algebra.matrix import Matrix
from ..algebra.word import Word
from ..typeset.markup import Node, el
from ..typeset.report import Block, Shown, output

UNREADABLE = "unreadable"
# The reader may suggest another field. In an exercise, it is the answer that must change.
_ADVICE_ON_Q = re.compile(r"; perhaps q=[0-9]+|(?<=\.) (?:Pass|Try|Give) [^.]*\bq\b[^.]*\.")


class Mistake(Exception):
    """Raised by a marker: the mistake's name, where to look, and perhaps `more`."""


@dataclass(frozen=True, repr=False)
class Feedback(Shown):
    """`mistake` is a short name for what went wrong, or "" if nothing did.

    `more` gives away part of the working, so a widget keeps it for a second miss.
    """

    mistake: str
    message: str
    more: str = ""

    @property
    def correct(self) -> bool:
        return not self.mistake

    @property
    def missed(self) -> bool:
        """Whether the answer is wrong. One that could not be read is neither right nor wrong."""
        return self.mistake not in ("", UNREADABLE)

    def __bool__(self) -> bool:
        return self.correct

    def blocks(self) -> list[Block]:
        return [("✓ " if self else "✗ " if self.missed else "Not marked. ") + self.message]

    def node(self, more: bool = False) -> Node:
        text = self.as_text() + f" {self.more}" * bool(more and self.more)
        return el(
            "div", text, role=f"notice {'good' if self else 'bad' if self.missed else 'leader'}"
        )

    def _repr_html_(self) -> str:
        return output(self.node())


def judge(mark: Callable[[Any], object], answer: Any) -> Feedback:
    """What a marker makes of an answer."""
    if isinstance(answer, str) and not answer.strip():
        return Feedback(UNREADABLE, "Type an answer first.")
    try:
        mark(answer)
    except Mistake as mistake:
        return Feedback(*mistake.args)
    except (ValueError, TypeError) as error:
        said = re.sub(r"\bq is ([0-9]+)", r"the question is over GF(\1)", str(error))
        return Feedback(UNREADABLE, _ADVICE_ON_Q.sub("", said))
    return Feedback("", "Right.")


def check(
    mark: Callable[[Any], object], answer: Any, examples: Callable[[], list[str]], question: object
) -> Feedback:
    """As `judge`, but what cannot be read gets an example of the form that is not right.

    The question picks which of the first two examples is tried first. In a fixed order, the sight
    of the second would tell a student that the first is the answer.
    """
    feedback = judge(mark, answer)
    if feedback.mistake == UNREADABLE:
        forms = examples()
        if Random(str(question)).random() < 0.5:
            forms = [*reversed(forms[:2]), *forms[2:]]
        for example in forms:
            if not judge(mark, example):
                return Feedback(UNREADABLE, f"{feedback.message} An answer looks like {example}.")
    return feedback


def examples_like(value: Any) -> list[str]:
    """Answers of the same form as a value, which do not depend on its symbols."""
    if isinstance(value, Word):
        patterns = [[(j + i) % value.q for j in range(len(value))] for i in (1, 0)]
        return [str(Word.wrap(pattern, value.field)) for pattern in patterns]
    if isinstance(value, Matrix | list) and isinstance(value[0], Word):
        first, second = examples_like(value[0])
        return [f"{first}; {second}; …", f"{second}; {first}; …"]
    return ["1 3", "2 4", "1 2 3 4"] if isinstance(value, list | tuple) else ["7", "12"]

"""The step linear: is a set of words a linear code?"""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.witnesses import term
from ...reading.errors import Unreadable
from ...typeset.report import Block, raised, series
from .. import _answers as read
from .._answers import Fact
from .._fast import searches, spans
from .._feedback import Mistake, examples_like
from . import truths
from .step import Step


@dataclass(eq=False)
class Linear(Step):
    """The code is the span of the set. A yes may come with the dimension, which is then marked."""

    words: Matrix | None = None  # the set, each word once; by default, the code's own words
    by_equations: bool = False  # whether the student was shown its equations, and not its words

    name, title, form, width = "linear", "Linear?", "Yes, or no and a word", 24
    question = (
        "Is this set a linear code? If not, give a word that it lacks, though it is a sum or a "
        "multiple of its words."
    )
    hint = (
        "A linear code holds the zero word, every sum of its words and every multiple. One that is "
        "missing disproves it. If none is, there are qᵏ words."
    )
    mistakes = {
        "not-linear": "Took a set that lacks a sum or a multiple for a linear code.",
        "size": "Gave the number of words in place of the dimension.",
        "dimension": "Saw that the set is linear, but gave the wrong dimension.",
        "present": "Gave, as missing, a word that is in the set.",
        "no-sum": "Gave, as missing, a word that is no combination of the set's words.",
    }

    @cached_property
    def linear(self) -> bool:
        return self.words is None or len(self.words) == self.code.q**self.code.k

    @cached_property
    def lacking(self) -> tuple[str, Word]:
        """A sum or a multiple that the set lacks: how it is made, and its value."""
        assert self.words is not None, "a code lacks nothing"
        words = list(self.words)
        if (zero := 0 * words[0]) not in words:
            return f"0·{term(words[0])}", zero
        if pair := searches.missing_sum(words):
            u, v = pair
            return f"{term(u)} + {term(v)}", u + v
        multiple = searches.missing_multiple(words)
        assert multiple, "the set is linear"
        c, u = multiple
        return f"{self.code.field.factor(c)}·{term(u)}", c * u

    @cached_property
    def answer(self) -> str:
        return f"yes, k = {self.code.k}" if self.linear else f"no, {self.lacking[1]} is missing"

    @cached_property
    def working(self) -> list[Block]:
        if not self.linear:
            how, word = self.lacking
            fails = "does not solve the equations" if self.by_equations else "is not in the list"
            return [f"No. From its own words we get {how} = {word}, which {fails}."]
        q, k = self.code.q, self.code.k
        if self.words is None:
            return [f"Yes. It is every combination of the rows of G, so a subspace, with k = {k}."]
        first = spans.reduction(self.words.T.tolist(), self.code.field)[1]
        return [
            f"Yes. The combinations of {series(self.words[i] for i in first)} are "
            f"{q}{raised(k)} = {q**k} different words, and they are just those in the "
            f"list. So it is a subspace, with k = {k}."
        ]

    def examples(self) -> list[str]:
        inside = self.code.G[0] if self.words is None else self.words[0]
        return [f"no, {word} is missing" for word in [*examples_like(inside), inside]]

    def facts(self) -> list[Fact]:
        code = self.code
        if self.linear:
            return truths.without(
                super().facts(), truths.DIMENSION, truths.RANK, truths.PARAMETERS, truths.SPACE
            )
        assert self.words is not None, "a code is linear"
        size = truths.number(truths.SIZE, len(self.words), code.q**code.k)  # or that of its span
        return [truths.equations(code.field), truths.number(truths.LENGTH, code.n), size]

    def read(self, answer: Any) -> bool | int | Word:
        """True for a bare yes, the dimension for a yes that gives it, or the word of a no."""
        if answer is True:
            return True
        if isinstance(answer, str) and not any(map(str.isdecimal, answer)):
            with suppress(Unreadable):
                if read.yes_or_no(answer, ["linear"]):
                    return True
        return read.linearity(answer, self.code.field, self.code.n)

    def _mark_lacking(self, yours: Word) -> None:
        if yours in (self.code if self.words is None else list(self.words)):
            where = "solves the equations" if self.by_equations else "is in the list"
            raise Mistake("present", f"Look again: {yours} {where}.")
        if yours not in self.code:
            raise Mistake(
                "no-sum",
                f"{yours} is not in the set, but no sum or multiple of its words gives it, so "
                "it shows nothing.",
            )

    def mark(self, yours: bool | int | Word) -> None:
        if isinstance(yours, Word):
            return self._mark_lacking(yours)
        if not self.linear:
            look = "more sums and multiples"
            if self.by_equations:
                look = "what each equation does to a sum"
            raise Mistake("not-linear", f"Try {look}, and look for the zero word.")
        if yours is True or yours == self.code.k:
            return
        if yours == self.code.q**self.code.k:
            raise Mistake("size", f"{yours} is the number of words, which is qᵏ. Find k.")
        count = "Which equations are independent?" if self.by_equations else "Count the words."
        raise Mistake("dimension", f"It is linear, but not of dimension {yours}. {count}")

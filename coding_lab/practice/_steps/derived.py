"""The steps punctured, shortened and extended: a generator matrix of a new code."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from ...algebra.matrix import Matrix
from ...codes.bases import without
from ...codes.code import LinearCode
from ...codes.witnesses import combination, marked_columns
from ...typeset.report import Block, numbered
from .. import _answers as read
from .._answers import Fact
from .._fast import spans
from .._feedback import Mistake
from . import marking, truths
from .step import AS_POSED, Step


class _Derived(Step):
    """`answer` is one generator matrix of the new code, and any other basis is right too."""

    form = marking.ROWS
    mistakes = {
        **marking.SHAPE,
        **marking.INDEPENDENCE,
        "other-code": "Gave a row that is not in the new code.",
    }
    worked_from = ("G", AS_POSED, "systematic", "reduce")

    @cached_property
    def lines(self) -> int:
        return self.code.k

    @cached_property
    def making(self) -> list[Block]:
        """The working, as far as the new code's matrix."""
        raise NotImplementedError

    @cached_property
    def working(self) -> list[Block]:
        return [*self.making, "Any other basis of the same code is right too."]

    def facts(self) -> list[Fact]:
        """A name such as n may be that of either code."""
        both = super().facts() + truths.of_code(spans.code_of(self.answer))
        return truths.without(both, truths.G, truths.CODEWORDS)

    def slip(self) -> tuple[Matrix, Mistake]:
        """The matrix that the usual slip leads to."""
        raise NotImplementedError

    def mark(self, yours: Matrix) -> None:
        if not spans.same_span(yours, self.answer):
            slipped, mistake = self.slip()
            if spans.same_span(yours, slipped) and not spans.same_span(slipped, self.answer):
                raise mistake
            for i, row in enumerate(yours, 1):
                if not spans.in_span(row, self.answer):
                    raise Mistake(
                        "other-code",
                        f"Row {i} of yours, {row}, is not in the new code. Which codeword of the "
                        "old one would it come from? Positions count from 1.",
                    )
        marking.mark_independent(yours, "G", len(self.answer), "more to span the new code")


@dataclass(eq=False)
class Deleting(_Derived):
    """Puncturing and shortening, which both delete positions."""

    positions: list[int]  # from 1, in rising order

    givens = ("positions",)
    mistakes = _Derived.mistakes | {
        "confused": "Punctured in place of shortening, or the other way round.",
        "kept": "Did not delete the positions.",
    }

    @classmethod
    def from_givens(cls, code: LinearCode, **givens: Any) -> Self:
        step = cls(code, sorted(read.positions(givens["positions"], code.n)))
        if not len(step.answer):
            raise ValueError(f"At {step.there}, that leaves only the zero word. Give fewer.")
        return step

    @property
    def there(self) -> str:
        return numbered("position", self.positions)

    def _confused_with(self, other: "type[Deleting]") -> tuple[Matrix, Mistake]:
        why = f"That is the {other.name} code. Which codewords should be kept?"
        return other(self.code, self.positions).answer, Mistake("confused", why)

    def read(self, answer: Any) -> Matrix:
        n = self.code.n
        left = n - len(self.positions)
        yours = read.matrix(answer, self.code.q, left, read.GENERATOR)
        if yours.shape[1] == n:
            raise Mistake("kept", f"Your rows still have {n} symbols. What must be deleted?")
        return marking.of_width(yours, left)


class Punctured(Deleting):
    name, title = "punctured", "Puncture"
    hint = "To puncture, delete those positions from every codeword, and so from G."

    @cached_property
    def question(self) -> str:
        return f"Puncture the code at {self.there}. Give a generator matrix of the new code."

    @cached_property
    def answer(self) -> Matrix:
        return without(self.code.G, self.positions)

    @cached_property
    def making(self) -> list[Block]:
        G = marked_columns(self.code.G, tuple(self.positions), "G")
        return [G, f"Delete {self.there}:", self.answer.grid()]

    def slip(self) -> tuple[Matrix, Mistake]:
        return self._confused_with(Shortened)


class Shortened(Deleting):
    name, title = "shortened", "Shorten"
    hint = "To shorten, keep only the codewords that are 0 there, and then delete those positions."

    @cached_property
    def question(self) -> str:
        return f"Shorten the code at {self.there}. Give a generator matrix of the new code."

    @cached_property
    def answer(self) -> Matrix:
        return self.code.shortened(self.positions).G

    @cached_property
    def making(self) -> list[Block]:
        gaps = [p - 1 - i for i, p in enumerate(self.positions)]
        kept = Matrix.wrap(np.insert(self.answer.array, gaps, 0, axis=1), self.code.field)
        sums = "; ".join(combination(self.code.message(u), "row") for u in kept)
        return [
            f"Combine the rows of G to get 0 at {self.there}. "
            f"A basis of such codewords is: {sums}.",
            marked_columns(kept, tuple(self.positions), ""),
            f"Delete {self.there}:",
            self.answer.grid(),
        ]

    def slip(self) -> tuple[Matrix, Mistake]:
        return self._confused_with(Punctured)


class Extended(_Derived):
    name, title = "extended", "Extend"
    question = "Extend the code by an overall check, at the end. Give a generator matrix."
    hint = "Give each row of G one more symbol, so that the symbols of the row add up to 0."
    mistakes = _Derived.mistakes | {"sign": "Appended the sum of a row, in place of minus the sum."}

    @cached_property
    def answer(self) -> Matrix:
        return self.code.extended().G

    @cached_property
    def making(self) -> list[Block]:
        return [
            "The new symbol of each row is minus the sum of its others:",
            marked_columns(self.answer, (self.code.n + 1,), "G"),
        ]

    def read(self, answer: Any) -> Matrix:
        return marking.rows(answer, self.code.n + 1, self.code.q, read.GENERATOR)

    def slip(self) -> tuple[Matrix, Mistake]:
        unsigned = marking.negated(self.answer, [self.code.n])
        return unsigned, Mistake("sign", marking.LOST_MINUS.format(self.code.field))

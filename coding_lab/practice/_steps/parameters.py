"""The steps k, d and t."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ...typeset.report import Block, counted, raised
from .. import _answers as read
from .._answers import Fact
from .._fast import searches, spans
from .._feedback import Mistake
from . import truths
from . import workings as show
from .step import AS_POSED, Own, Step

DIMENSION = read.Asked("k", "dimension, dim, dim(C), rank, dimension k")


@dataclass(eq=False)
class Dimension(Step):
    own_rank: int | None = None  # k, as a matrix of the student's own would have it

    name, title, form = "k", "k", "k"
    not_working = (truths.DIMENSION, truths.RANK)
    question = "Find the dimension k."
    hint = "k counts the rows of a basis. From H, it is n less the number of independent checks."
    mistakes = {
        "size": "Gave the number of codewords in place of the dimension.",
        "checks": "Gave the number of check digits, n − k, in place of k.",
        "length": "Gave the length in place of the dimension.",
        "dimension": "Miscounted the independent rows.",
    }

    @cached_property
    def answer(self) -> int:
        return self.code.k if self.own_rank is None else self.own_rank

    @cached_property
    def working(self) -> list[Block]:
        n, k, q = self.code.n, self.code.k, self.code.q
        return [
            (self.code.G.grid("G"), self.code.H.grid("H")),
            f"G has {counted(k, 'independent row')}, and H has {n - k}. "
            f"So k = {n} − {n - k} = {k}, and there are {q}{raised(k)} codewords.",
        ]

    def read(self, answer: Any) -> int:
        return read.number(answer, DIMENSION, {"n": self.code.n, "q": self.code.q})

    def mark(self, yours: int) -> None:
        n, k = self.code.n, self.answer
        if yours == k:
            return
        if yours == self.code.q**k:
            raise Mistake("size", f"{yours} is the number of codewords, which is qᵏ. Find k.")
        if yours == n - k:
            raise Mistake("checks", f"{yours} is the number of checks, n − k. Now find k.")
        if yours == n:
            raise Mistake("length", f"{yours} is the length. How many symbols are free to choose?")
        raise Mistake("dimension", f"It is not {yours}. Count only the rows that are independent.")

    def versions(self, own: Own) -> Iterator[Step]:
        yield self
        for name in ("G", "reduce", "systematic"):
            if name in own:
                yield replace(self, own_rank=spans.rank(own[name]))
        if "H" in own:
            yield replace(self, own_rank=self.code.n - spans.rank(own["H"]))


class Distance(Step):
    name, title, form = "d", "d", "d"
    question = "Find the minimum distance d."
    hint = (
        "Look for a zero column, a multiple of another column, three dependent columns, and so on."
    )
    mistakes = {
        "zero": "Counted the zero word, and so gave d = 0.",
        "too-small": "Gave too small a d: that many columns are never dependent.",
        "too-large": "Missed a smaller set of dependent columns.",
    }
    worked_from = ("H", AS_POSED, "systematic", "reduce", "G")
    not_working = (truths.DISTANCE, truths.EQUATIONS)

    @cached_property
    def answer(self) -> int:
        return searches.minimum_distance(self.code)

    @cached_property
    def working(self) -> list[Block]:
        return show.dependency(self.code)

    def facts(self) -> list[Fact]:
        return super().facts() + truths.of_columns(self.code)

    def read(self, answer: Any) -> int:
        return read.distance(answer, self.code, self.answer)

    def mark(self, yours: int) -> None:
        if yours < 1:
            raise Mistake(
                "zero", "d is the least weight of a non-zero codeword, so it is at least 1."
            )
        if yours < self.answer:
            raise Mistake(
                "too-small",
                f"d = {yours} needs {counted(yours, 'dependent column')} of H. Which are they?",
                f"Here {show.ruled_out(yours + 1)}.",
            )
        if yours > self.answer:
            column = searches.lightest_codeword(self.code).support[-1]
            raise Mistake(
                "too-large",
                f"d = {yours} needs every {yours - 1} columns of H to be independent. Some are "
                f"not: look at column {column}.",
            )


@dataclass(eq=False)
class FromDistance(Step):
    """A step that is worked from d, so that it can follow from the student's own."""

    own_d: int | None = None

    @cached_property
    def d(self) -> int:
        return self.own_d or searches.minimum_distance(self.code)

    def facts(self) -> list[Fact]:
        code = self.code
        from_d = truths.of_distance(code.n, code.k, code.q, lambda: self.d)
        return super().facts() + truths.without(from_d, *self.not_working)

    def versions(self, own: Own) -> Iterator[Step]:
        if own.get("d", 0) > 0:
            yield replace(self, own_d=own["d"])
        yield self


def mark_radius(yours: int, d: int, advice: str) -> None:
    """How many errors a code of distance d corrects. `advice` says how to find that."""
    if 2 * yours == d:
        raise Mistake("half", f"{yours} errors can leave a word halfway between two codewords.")
    if yours > (d - 1) // 2:
        raise Mistake("too-large", f"{yours} is too many. {advice}")
    if yours < (d - 1) // 2:
        raise Mistake("too-small", f"{yours} is too few. {advice}")


class Radius(FromDistance):
    name, title, form = "t", "t", "t"
    not_working = (truths.RADIUS,)
    question = "How many errors is the code sure to correct?"
    hint = "t is the greatest radius at which spheres about codewords d apart do not meet."
    mistakes = {
        "half": "Took d/2 errors to be corrected, though that can be a tie.",
        "too-large": "Claimed more errors than the distance allows.",
        "too-small": "Claimed fewer errors than the distance allows.",
    }

    @cached_property
    def answer(self) -> int:
        return (self.d - 1) // 2

    @cached_property
    def working(self) -> list[Block]:
        return [show.radius(self.d)]

    def read(self, answer: Any) -> int:
        return read.number(answer, read.RADIUS)

    def mark(self, yours: int) -> None:
        mark_radius(yours, self.d, self.hint)

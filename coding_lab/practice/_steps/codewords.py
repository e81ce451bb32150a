"""The steps encode, codewords and weights."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from ...algebra.matrix import Matrix
from ...algebra.word import Word, as_word
from ...codes.code import LinearCode
from ...codes.listing import messages
from ...codes.witnesses import combination
from ...typeset.grid import Grid
from ...typeset.report import Block, counted
from .. import _answers as read
from .._answers import Fact
from .._fast import searches
from .._feedback import Mistake, examples_like
from . import marking, truths
from . import workings as show
from .step import AS_POSED, Own, Step

_CODEWORDS = read.Asked("the codewords", "C, code, words, codewords of C")


@dataclass(eq=False)
class Encode(Step):
    message: Word

    name, title, form, givens = "encode", "Encode", "The codeword", ("message",)
    mistakes = {
        "other-message": "Added the wrong rows of G, and so encoded another message.",
        "symbol": "Made a slip in adding the rows of G.",
    }
    worked_from = ("G", AS_POSED)

    @classmethod
    def from_givens(cls, code: LinearCode, **givens: Any) -> Self:
        return cls(code, as_word(givens["message"], code.field, code.k, "a message for this code"))

    @cached_property
    def question(self) -> str:
        return f"Encode the message {self.message}."

    @cached_property
    def answer(self) -> Word:
        return self.message @ self.code.G

    @cached_property
    def hint(self) -> str:
        rows = combination(self.message, "row")
        return f"u = aG = {rows}. Add position by position, with no carries."

    @cached_property
    def working(self) -> list[Block]:
        return [show.encoding(self.message, self.code.G), f"So u = {self.answer}."]

    def facts(self) -> list[Fact]:
        rows = truths.of_rows(self.code.G, "row r g")
        return [
            *super().facts(),
            *truths.with_stages([*rows, truths.word(truths.MESSAGE, self.message)]),
        ]

    def read(self, answer: Any) -> Word:
        return read.word(answer, self.code.field, self.code.n, read.ENCODED, {"a": self.message})

    def mark(self, yours: Word) -> None:
        code, a = self.code, self.message
        if yours == self.answer:
            return
        if yours in code:
            b = code.message(yours)
            raise Mistake("other-message", f"{yours} is a codeword, but it encodes {b}, not {a}.")
        j = (yours - self.answer).support[0]
        raise Mistake(
            "symbol",
            f"Look again at symbol {j} of your {yours}. It is the message times column {j} of G, "
            f"over {code.field}.",
            f"That is {show.product(a, code.G.column(j))}.",
        )


def first_codewords(code: LinearCode, count: int) -> Matrix:
    """So many codewords, or all if there are fewer, in the counting order of their messages."""
    listed = messages(range(min(count, code.q**code.k)), code.k, code.q)
    return Matrix.wrap(code.field.matmul(listed, code.G.array), code.field)


def mark_complete(yours: Matrix, code: LinearCode, noun: str, ask: Callable[[Word], str]) -> None:
    """Codewords, of which none may be missing. `ask` words a question about one that is."""
    different = set(yours)
    if len(different) < code.q**code.k:
        u = next(u for u in first_codewords(code, len(different) + 1) if u not in different)
        have = counted(len(different), f"different {noun}")
        raise Mistake("missing", f"You have {have} of {code.q**code.k}. {ask(u)}")


class Codewords(Step):
    name, title, form = "codewords", "Codewords", marking.WORDS
    question = "List the codewords."
    hint = "Encode every message, the zero message too."
    mistakes = marking.SHAPE | {
        "not-codeword": "Listed a word that is not a codeword.",
        "missing": "Left out a codeword.",
    }
    worked_from = ("G", AS_POSED, "systematic", "reduce", "H")
    not_working = (truths.CODEWORDS,)

    @cached_property
    def lines(self) -> int:
        return min(self.code.q**self.code.k, 9)

    @cached_property
    def answer(self) -> list[Word]:
        return list(self.code.codewords())

    @cached_property
    def working(self) -> list[Block]:
        codewords = first_codewords(self.code, show.MOST_LISTED)
        rows = [[str(self.code.message(u)), str(u)] for u in codewords]
        return [Grid(rows, head=["a", "aG"]), *show.rows_left_out(self.code.q**self.code.k)]

    def examples(self) -> list[str]:
        return examples_like(self.code.G)

    def read(self, answer: Any) -> Matrix:
        return marking.rows(answer, self.code.n, self.code.q, _CODEWORDS)

    def mark(self, yours: Matrix) -> None:
        code = self.code
        if (i := marking.first_outside(yours, code)) is not None:
            raise Mistake("not-codeword", f"{yours[i]} is no combination of the rows of G.")
        mark_complete(yours, code, "codeword", lambda u: f"What does {code.message(u)} encode to?")


def mark_counts(yours: list[int], counts: list[int], advice: str) -> None:
    """A weight distribution. `advice` says how to find one count."""
    if yours[0] != 1:
        raise Mistake("zero-word", f"You count {yours[0]} of weight 0. Which words have weight 0?")
    if sum(yours) != sum(counts):
        raise Mistake(
            "total", f"Your counts add up to {sum(yours)}, but there are {sum(counts)} codewords."
        )
    for w, count in enumerate(counts):
        if yours[w] != count:
            raise Mistake(
                "count",
                f"The total is right, but look again at weight {w}. {advice}",
                f"You have too {'few' if yours[w] < count else 'many'} of that weight.",
            )


@dataclass(eq=False)
class Weights(Step):
    own_words: Matrix | None = None  # the student's own list of the codewords

    name, title, width = "weights", "Weights", 20
    mistakes = {
        "zero-word": "Did not count the zero word exactly once.",
        "total": "Gave counts that do not add up to the number of codewords.",
        "count": "Counted some words under the wrong weight.",
    }
    worked_from = Codewords.worked_from
    not_working = (truths.WEIGHTS,)

    @cached_property
    def form(self) -> str:
        return f"{self.code.n + 1} counts"

    @cached_property
    def question(self) -> str:
        return f"How many codewords have weight 0, 1, …, {self.code.n}?"

    @cached_property
    def answer(self) -> list[int]:
        if self.own_words is None:
            return searches.weight_distribution(self.code)
        weights = [word.weight for word in set(self.own_words)]
        return [weights.count(w) for w in range(self.code.n + 1)]

    @cached_property
    def hint(self) -> str:
        return (
            f"Encode all {self.code.q**self.code.k} messages, and count the non-zero symbols of "
            "each codeword."
        )

    @cached_property
    def working(self) -> list[Block]:
        table = show.counts([self.answer], ["count"])
        if sum(self.answer) > show.MOST_LISTED:
            return ["There are too many codewords to list here. A count of them all gives:", table]
        return [*show.by_weight(self.code.G), table]

    def examples(self) -> list[str]:
        return [show.spaced([1, 0, 5] + [0] * (self.code.n - 2))]

    def facts(self) -> list[Fact]:
        return [*super().facts(), truths.number(read.Asked("total"), self.code.q**self.code.k)]

    def read(self, answer: Any) -> list[int]:
        return read.counts(answer, self.code.n)

    def mark(self, yours: list[int]) -> None:
        if yours != self.answer:
            advice = "A word's weight is the number of its non-zero symbols."
            mark_counts(yours, self.answer, advice)

    def versions(self, own: Own) -> Iterator[Step]:
        yield from super().versions(own)
        if "codewords" in own:
            yield replace(self, own_words=own["codewords"])

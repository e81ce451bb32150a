"""The steps syndrome and table."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.listing import messages
from ...codes.witnesses import combination, marked_columns
from ...typeset.report import Block, counted, series
from .. import _answers as read
from .._answers import Fact
from .._fast import searches
from .._feedback import Mistake
from . import marking, truths
from . import workings as show
from .step import AS_POSED, Step

Rows = list[tuple[Word, Word]]  # of a syndrome table: each syndrome with its leader


@dataclass(eq=False)
class Syndrome(Step):
    word: Word

    name, title, form, givens = "syndrome", "Syndrome", "The syndrome", ("word",)
    hint = "Each row of H gives one symbol: its scalar product with v."
    mistakes = {
        "reversed": "Wrote the syndrome back to front.",
        "symbol": "Made a slip in a product of the word with a row of H.",
    }
    worked_from = ("H", AS_POSED)
    not_working = (truths.COSETS,)  # "syndrome s" is spelt as "syndromes" is

    @cached_property
    def question(self) -> str:
        return f"Find the syndrome of v = {self.word}."

    @cached_property
    def answer(self) -> Word:
        return self.code.syndrome(self.word)

    @cached_property
    def working(self) -> list[Block]:
        v = self.word
        return [
            marked_columns(self.code.H, v.support),
            f"vHᵀ = {combination(v, 'column')} = {self.answer}.",
        ]

    def facts(self) -> list[Fact]:
        received = truths.of_received(self.code, self.word)
        others = truths.without(received, truths.SYNDROME, truths.WEIGHT, truths.POSITION)
        return [*super().facts(), *truths.of_columns(self.code), *others]

    def read(self, answer: Any) -> Word:
        code = self.code
        return read.word(answer, code.field, len(code.H), read.SYNDROME, {"v": self.word})

    def mark(self, yours: Word) -> None:
        v, s = self.word, self.answer
        if yours == s:
            return
        if yours == s[::-1]:
            raise Mistake("reversed", f"Look at the order of {yours}: row 1 of H gives symbol 1.")
        i = (yours - s).support[0]
        raise Mistake(
            "symbol",
            f"Look again at symbol {i} of your {yours}. It is v times row {i} of H, "
            f"over {v.field}.",
            f"That is {show.product(v, self.code.H[i - 1])}.",
        )


@dataclass(eq=False)
class Table(Step):
    """Rows of a syndrome table. Any lightest word with its row's syndrome is right."""

    syndromes: list[Word] | None = None  # the rows that are asked for; by default, any will do

    name, title, form, lines = "table", "Table", "A syndrome and its leader to a line", 4
    hint = (
        "An error of size x at position j has syndrome x times column j. Try pairs of columns "
        "only for the syndromes that are left."
    )
    mistakes = marking.SHAPE | {
        "count": "Gave too many or too few rows of the table.",
        "other-coset": "Put a word beside a syndrome that is not its own.",
        "lighter": "Gave a word with the right syndrome, but not a lightest one.",
    }
    worked_from = ("H", AS_POSED)

    def _first_syndromes(self, count: int) -> list[Word]:
        """Those that are asked for; or else so many, if there are, in counting order."""
        if self.syndromes is not None:
            return self.syndromes
        checks, q = len(self.code.H), self.code.q
        numbers = range(min(count, q**checks))
        return list(Matrix.wrap(messages(numbers, checks, q), self.code.field))

    @cached_property
    def question(self) -> str:
        if self.syndromes is None:
            return "Make a syndrome table, or some of its rows."
        return f"Give a leader for each of the syndromes {series(self.syndromes, 32)}."

    @cached_property
    def answer(self) -> dict[Word, Word]:
        table = self.code.syndrome_table()
        return {s: table[s] for s in self._first_syndromes(show.MOST_LISTED)}

    @cached_property
    def working(self) -> list[Block]:
        rows = len(self.syndromes or self.code.syndrome_table())
        return [
            "Write each syndrome with as few columns of H as possible. Any tied leader will do.",
            (marked_columns(self.code.H, ()), show.table(list(self.answer.items()))),
            *show.rows_left_out(rows),
        ]

    def examples(self) -> list[str]:
        zero = 0 * self.code.G[0]
        return [f"{self._first_syndromes(1)[0]} : {zero}, and so on"]

    def read(self, answer: Any) -> Rows:
        """Leaders stand beside their syndromes, or alone in the order of the syndromes."""
        code = self.code
        if not (pairs := read.table(answer, code.field, len(code.H), code.n)):
            leaders = marking.rows(answer, code.n, code.q, read.TABLE)
            syndromes = self._first_syndromes(len(leaders))
            if len(leaders) > len(syndromes):
                raise Mistake("count", f"You gave {len(leaders)} words for {len(syndromes)} rows.")
            pairs = list(zip(syndromes, leaders, strict=False))
        wanted, table = self.syndromes or [], dict(pairs)
        if missing := [s for s in wanted if s not in table]:
            raise Mistake(
                "count",
                f"Your table has {counted(len(wanted) - len(missing), 'row')} of the "
                f"{len(wanted)}. There is no leader for {series(missing)}.",
            )
        return pairs

    def mark(self, yours: Rows) -> None:
        leaders = read.matrix_of([e for _, e in yours])
        syndromes = marking.syndromes(leaders, self.code)
        weights = searches.leader_weight_of_each(self.code, leaders)
        for (s, e), syndrome, least in zip(yours, syndromes, weights, strict=True):
            if syndrome != s:
                raise Mistake("other-coset", f"Your {e} has syndrome {syndrome}, not {s}.")
            if least < e.weight:
                raise Mistake(
                    "lighter",
                    f"{e} has syndrome {s}, but it is no leader: fewer columns of H give {s}.",
                    f"{counted(least, 'column').capitalize()} will do.",
                )

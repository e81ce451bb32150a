"""Exercises for section 7.7: syndromes and their table."""

from functools import cached_property
from random import Random
from typing import Any

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...codes.witnesses import combination, marked_columns
from ...typeset.report import Block, counted, series
from .. import _answers as read
from .._fast import searches
from .._feedback import Mistake
from .._steps import marking
from .._steps import workings as show
from . import sampling as draw
from .cosets import Decode
from .problem import Problem

SYNDROME = {
    "reversed": "Wrote the syndrome back to front.",
    "symbol": "Made a slip in a product of the word with a row of H.",
}
TABLE = marking.SHAPE | {
    "count": "Gave too many or too few rows of the table.",
    "other-coset": "Put a word beside a syndrome that is not its own.",
    "lighter": "Gave a word with the right syndrome, but not a lightest one.",
}
TABLE_HINT = (
    "An error of size x at position j has syndrome x times column j. Try pairs of columns "
    "only for the syndromes that are left."
)


def table_rows(answer: Any, syndromes: list[Word], n: int) -> list[tuple[Word, Word]]:
    """A leader for each of these syndromes, given in their order or beside them."""
    field = syndromes[0].field
    if not (pairs := read.table(answer, field, len(syndromes[0]), n)):
        leaders = marking.rows(answer, n, field.q, read.TABLE)
        if len(leaders) > len(syndromes):
            raise Mistake("count", f"You gave {len(leaders)} words for {len(syndromes)} rows.")
        pairs = list(zip(syndromes, leaders, strict=False))
    table = dict(pairs)
    if missing := [s for s in syndromes if s not in table]:
        raise Mistake(
            "count",
            f"Your table has {counted(len(syndromes) - len(missing), 'row')} of the "
            f"{len(syndromes)}. There is no leader for {series(missing)}.",
        )
    return pairs


class Syndrome(Problem):
    takes_code, form, mistakes = True, "The syndrome", SYNDROME
    hint = "Each row of H gives one symbol: its scalar product with v."

    def draw(self, rng: Random) -> None:
        q, (k, n) = self.q, draw.shape(self.q, self.level)
        self.code = code = self.own or LinearCode.from_parity_check(draw.matrix(rng, n - k, n, q))
        weight = 3 if self.level == 1 else code.n // 2 + 1
        self.word = draw.word(rng, code.n, q, min(weight, code.n - 1))
        self.answer, self.given = code.syndrome(self.word), {"code": code, "word": self.word}

    @cached_property
    def question(self) -> list[Block]:
        text = f"Find the syndrome of v = {self.word} over {self.field}."
        return [text, marked_columns(self.code.H, ())]

    @cached_property
    def working(self) -> list[Block]:
        v = self.word
        return [
            marked_columns(self.code.H, v.support),
            f"vHᵀ = {combination(v, 'column')} = {self.answer}.",
        ]

    def mark(self, answer: Any) -> None:
        yours = read.word(answer, self.field, len(self.answer), read.SYNDROME, {"v": self.word})
        marking.mark_syndrome(yours, self.word, self.code.H)


class SyndromeTable(Problem):
    takes_code, form, lines, hint, mistakes = True, marking.WORDS, 4, TABLE_HINT, TABLE

    def draw(self, rng: Random) -> None:
        self.need_few(cosets=32)
        r, n = {2: [(3, 5), (4, 7)], 3: [(2, 3), (2, 5)]}[self.q][self.level - 1]
        self.code = self.own or LinearCode.from_parity_check(draw.matrix(rng, r, n, self.q))
        self.syndromes = list(
            Matrix.wrap(searches.every_word(len(self.code.H), self.q), self.field)
        )
        self.given = {"code": self.code}

    @cached_property
    def labour(self) -> int:
        return searches.heavy_leaders(self.code.H)

    @cached_property
    def answer(self) -> list[Word]:
        table = self.code.syndrome_table()
        return [table[s] for s in self.syndromes]

    @cached_property
    def question(self) -> list[Block]:
        return [
            f"Make a syndrome table over {self.field}: give a leader for each of "
            f"{series(self.syndromes, 32)}, in that order or beside its syndrome.",
            marked_columns(self.code.H, ()),
        ]

    @cached_property
    def working(self) -> list[Block]:
        return [
            "Write each syndrome with as few columns of H as possible. Any tied leader will do.",
            show.table(list(zip(self.syndromes, self.answer, strict=True))),
        ]

    def mark(self, answer: Any) -> None:
        marking.mark_table(table_rows(answer, self.syndromes, self.code.n), self.code.H)


class SyndromeDecode(Decode):
    hint = "Work out s = vHᵀ, look up its leader, and subtract the leader from v."

    def draw(self, rng: Random) -> None:
        self.need_few(codewords=4096, cosets=32)
        k, n = {2: [(3, 6), (4, 8)], 3: [(2, 4), (3, 6)]}[self.q][self.level - 1]
        self.pose(rng, lambda: LinearCode(draw.systematic(rng, k, n, self.q)))

    @cached_property
    def question(self) -> list[Block]:
        table, height = self.code.syndrome_table(), 8 if self.q == 2 else 9
        parts = (table.grid(i, min(i + height, len(table))) for i in range(0, len(table), height))
        return [
            f"Decode {self.word} over {self.field}, with this syndrome table.",
            (self.code.H.grid("H"), *parts),
        ]

    @cached_property
    def working(self) -> list[Block]:
        return self.code.explain_decoding(self.word).blocks()

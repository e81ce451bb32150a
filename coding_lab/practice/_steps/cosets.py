"""The steps coset and leaders."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, repeat
from typing import Any

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...typeset.grid import Grid
from ...typeset.report import Block, counted
from .. import _answers as read
from .._answers import Fact
from .._fast import searches
from .._feedback import Mistake, examples_like
from . import marking, truths
from . import workings as show
from .codewords import Codewords, first_codewords, mark_complete
from .step import Step

OTHER_COSET = {"other-coset": "Gave a word from another coset."}
_LEADERS = read.Asked("the leaders", "leaders, coset leaders, leader, e")


def coset_table(code: LinearCode, v: Word) -> list[Block]:
    """Each codeword, with its sum with v and the weight of that."""
    codewords = first_codewords(code, show.MOST_LISTED)
    rows = [[str(u), str(v + u), str((v + u).weight)] for u in codewords]
    return [Grid(rows, head=["u", "v + u", "weight"]), *show.rows_left_out(code.q**code.k)]


def mark_member(yours: Word, code: LinearCode, v: Word) -> None:
    """The word must be in the coset of v."""
    if yours - v not in code:
        raise Mistake(
            "other-coset",
            f"{yours} is in another coset: it differs from {v} by {yours - v}, no codeword.",
        )


@dataclass(eq=False)
class Coset(Step):
    word: Word

    name, title, form, givens = "coset", "Coset", marking.WORDS, ("word",)
    hint = "List the codewords, the zero word too, and add v to each."
    mistakes = marking.SHAPE | OTHER_COSET | {"missing": "Left out a word of the coset."}
    worked_from = Codewords.worked_from

    @cached_property
    def lines(self) -> int:
        return min(self.code.q**self.code.k, 9)

    @cached_property
    def question(self) -> str:
        return f"List the coset of v = {self.word}."

    @cached_property
    def answer(self) -> list[Word]:
        return [self.word + u for u in self.code.codewords()]

    @cached_property
    def working(self) -> list[Block]:
        return [*coset_table(self.code, self.word), "The middle column is the coset."]

    def examples(self) -> list[str]:
        return examples_like(self.code.G)

    def facts(self) -> list[Fact]:
        received = truths.of_received(self.code, self.word)
        return super().facts() + truths.without(
            received, truths.CODEWORD, truths.WEIGHT, truths.POSITION
        )

    def read(self, answer: Any) -> Matrix:
        asked = read.Asked("the coset", f"v+C, C+v, {self.word}+C, C+{self.word}, words")
        return marking.rows(answer, self.code.n, self.code.q, asked)

    def mark(self, yours: Matrix) -> None:
        code, v = self.code, self.word
        differences = Matrix.wrap(code.field.subtract(yours.array, v.array), code.field)
        if (i := marking.first_outside(differences, code)) is not None:
            mark_member(yours[i], code, v)
        mark_complete(differences, code, "word", lambda u: f"What is v plus the codeword {u}?")


@dataclass(eq=False)
class Leaders(Step):
    """The leaders of a standard array. The whole array, row by row, is an answer too."""

    whole: bool = False  # whether all are asked for, from the top; or else any, in any order

    name, title, form, lines = "leaders", "Leaders", marking.WORDS, 4
    hint = (
        "Write the codewords in a row. Then, again and again, take a lightest word that is not "
        "there yet and add it to every codeword."
    )
    mistakes = marking.SHAPE | {
        "used": "Began a row with a word that is already in the array.",
        "lighter": "Began a row while a lighter word was still unused.",
        "entry": "Gave the whole array, with an entry that is not its leader plus its codeword.",
        "unfinished": "Stopped before the array held every word.",
    }
    worked_from = Codewords.worked_from

    @cached_property
    def question(self) -> str:
        if self.whole:
            return "Build a standard array. Give its leaders, from the top."
        return "Give the leaders of a standard array, or some of them."

    @cached_property
    def answer(self) -> list[Word]:
        leaders = self.code.standard_array().leaders
        return list(leaders) if self.whole else leaders[: show.MOST_LISTED]

    @cached_property
    def working(self) -> list[Block]:
        return [
            "Each row starts with a lightest word that is not in the rows above it:",
            *self.code.standard_array().blocks(),
            "Where words tie, any of them may lead, and in any order.",
        ]

    def examples(self) -> list[str]:
        return examples_like(self.code.G)

    def read(self, answer: Any) -> Matrix:
        return marking.rows(answer, self.code.n, self.code.q, _LEADERS)

    def _first_column(self, array: list[Word]) -> list[Word]:
        """The leaders of a whole array, once its other entries are seen to be right."""
        width = self.code.q**self.code.k
        for i, word in enumerate(array):
            row, column = divmod(i, width)
            leader, head = array[row * width], array[column]
            if head not in self.code or head in array[:column] or word != leader + head:
                raise Mistake(
                    "entry",
                    f"Look again at {word} in row {row + 1}. The codewords head the "
                    "columns, and each entry is its row's leader plus its column's head.",
                )
        return array[::width]

    def _allowed_weights(self, leaders: Matrix) -> list[int]:
        """The most that each of these leaders may weigh."""
        if not self.whole:
            return searches.leader_weight_of_each(self.code, leaders)
        counts = searches.leader_counts(self.code)
        rising = chain.from_iterable(repeat(w, count) for w, count in enumerate(counts))
        return list(islice(rising, len(leaders)))

    def mark(self, yours: Matrix) -> None:
        code, leaders = self.code, list(yours)
        if len(leaders) == code.q**code.n:
            leaders = self._first_column(leaders)
        if leaders[0].weight and self.whole:  # the zero word goes without saying
            leaders.insert(0, 0 * leaders[0])
        column = read.matrix_of(leaders)
        allowed, syndromes = self._allowed_weights(column), marking.syndromes(column, code)
        rows: dict[Word, int] = {}  # by syndrome
        for i, (word, syndrome) in enumerate(zip(leaders, syndromes, strict=True)):
            if (row := rows.setdefault(syndrome, i)) < i:
                raise Mistake(
                    "used",
                    f"Row {i + 1}: {word} is already in row {row + 1}. It is the leader "
                    f"{leaders[row]} plus the codeword {word - leaders[row]}.",
                )
            if word.weight > allowed[i]:
                fault = f"{word} is no leader. Its coset has a lighter word."
                if self.whole:
                    fault = (
                        f"it is too soon for {word}. A lighter word is not yet in the rows "
                        "above it."
                    )
                more = f"Look among the words of weight {allowed[i]}."
                raise Mistake("lighter", f"Row {i + 1}: {fault}", more)
        if self.whole and len(leaders) < code.q ** len(code.H):
            raise Mistake(
                "unfinished",
                f"Good so far, but with {counted(len(leaders), 'row')} the array holds only "
                f"{len(leaders) * code.q**code.k} of the {code.q**code.n} words.",
            )

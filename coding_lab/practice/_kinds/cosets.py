"""Exercises for section 7.6: cosets and the standard array."""

from collections.abc import Callable
from functools import cached_property
from random import Random
from typing import Any

import numpy as np

from ...algebra.word import Word
from ...codes.code import LinearCode
from ...typeset.grid import Grid
from ...typeset.report import Block, counted, series
from .. import _answers as read
from .._fast import searches
from .._feedback import Mistake
from .._steps import marking
from . import sampling as draw
from .problem import Problem

OTHER_COSET = {"other-coset": "Gave a word from another coset."}


def _small_code(rng: Random, q: int, level: int) -> LinearCode:
    """A code with few codewords, and over GF(2) and GF(3) with 8 or 9 cosets."""
    k, n = {2: [(2, 5), (3, 6)], 3: [(1, 3), (2, 4)]}.get(q, [(1, 3), (1, 6)])[level - 1]
    return LinearCode(draw.matrix(rng, k, n, q))


class _OneCoset(Problem):
    takes_code = True

    def pose(self, rng: Random, code: LinearCode) -> None:
        self.need_few(codewords=32)
        self.code, self.word = code, draw.no_leader(rng, code)
        self.given = {"code": code, "word": self.word}

    def table(self) -> Grid:
        v = self.word
        rows = [[str(u), str(v + u), str((v + u).weight)] for u in self.code.codewords()]
        return Grid(rows, head=["u", "v + u", "weight"])

    @cached_property
    def members(self) -> list[Word]:
        coset = self.field.add(searches.span(self.code.G), self.word.array)
        return [Word.wrap(row, self.field) for row in coset]

    def mark_member(self, yours: Word) -> None:
        if yours not in self.members:
            v = self.word
            raise Mistake(
                "other-coset",
                f"{yours} is in another coset: it differs from {v} by {yours - v}, no codeword.",
            )


class Coset(_OneCoset):
    form, hint = marking.WORDS, "List the codewords, the zero word too, and add v to each."
    mistakes = marking.SHAPE | OTHER_COSET | {"missing": "Left out a word of the coset."}

    def draw(self, rng: Random) -> None:
        self.pose(rng, self.own or _small_code(rng, self.q, self.level))
        self.answer, self.lines = self.members, min(len(self.members), 9)

    @cached_property
    def question(self) -> list[Block]:
        text = f"List the coset of v = {self.word}, in the code over {self.field} with"
        return [text, self.code.G.grid("G")]

    @cached_property
    def working(self) -> list[Block]:
        return [self.table(), "The middle column is the coset."]

    def mark(self, answer: Any) -> None:
        asked = read.Asked("the coset", f"v+C, C+v, {self.word}+C, C+{self.word}, words")
        yours = list(marking.rows(answer, self.code.n, self.q, asked))
        for word in yours:
            self.mark_member(word)
        for member in self.members:
            if member not in yours:
                raise Mistake(
                    "missing",
                    f"You have {counted(len(set(yours)), 'different word')} of "
                    f"{len(self.members)}. What is v plus the codeword {member - self.word}?",
                )


class CosetLeader(_OneCoset):
    form = "A leader"
    hint = "Add each codeword to v, and keep a sum with the fewest non-zero symbols."
    asked = read.LEADER
    mistakes = OTHER_COSET | {
        "lighter": "Gave a word of the coset, but not a lightest one.",
        "codeword": "Gave the nearest codeword in place of the leader.",
    }

    def draw(self, rng: Random) -> None:
        sizes = {2: [(3, 6), (3, 8)], 3: [(2, 4), (2, 6)], 4: [(1, 4), (2, 5)], 5: [(1, 4), (1, 6)]}
        k, n = sizes[self.q][self.level - 1]
        self.pose(rng, self.own or LinearCode(draw.matrix(rng, k, n, self.q)))

    @cached_property
    def answer(self) -> Word:
        return self.word - self.code.decode(self.word)

    @cached_property
    def question(self) -> list[Block]:
        text = f"Find a leader of the coset of v = {self.word}, over {self.field}."
        return [text, self.code.G.grid("G")]

    @cached_property
    def working(self) -> list[Block]:
        ties = self.code.explain_decoding(self.word).ties
        others = f" It ties with {series(ties)}: any of them will do." * bool(ties)
        return [self.table(), f"{self.answer} is lightest.{others}"]

    def mark(self, answer: Any) -> None:
        yours = read.word(answer, self.field, self.code.n, self.asked, {"v": self.word})
        if yours in (leaders := searches.lightest(self.code, self.word)):
            return
        if self.word - yours in leaders:
            raise Mistake("codeword", f"{yours} is a nearest codeword. A leader is the error.")
        self.mark_member(yours)
        raise Mistake(
            "lighter", f"{yours} is no leader: {self.answer} is in the same coset and lighter."
        )


class StandardArray(Problem):
    takes_code, form, lines = True, marking.WORDS, 4
    hint = (
        "Write the codewords in a row. Then, again and again, take a lightest word that is not "
        "there yet and add it to every codeword."
    )
    asked = read.Asked("the leaders", "leaders, coset leaders, leader, e")
    mistakes = marking.SHAPE | {
        "used": "Began a row with a word that is already in the array.",
        "lighter": "Began a row while a lighter word was still unused.",
        "entry": "Gave the whole array, with an entry that is not its leader plus its codeword.",
        "unfinished": "Stopped before the array held every word.",
    }

    def draw(self, rng: Random) -> None:
        self.need_few(codewords=9, cosets=32)
        self.code = self.own or draw.until(
            lambda: _small_code(rng, self.q, self.level),
            # Where every single error leads a coset, the leaders can be guessed.
            lambda code: self.level == 1 or searches.distance(code.G) == 2,
        )
        self.given = {"code": self.code}

    @cached_property
    def labour(self) -> int:
        return searches.heavy_leaders(self.code.H)

    @cached_property
    def answer(self) -> list[Word]:
        return list(self.code.standard_array().leaders)

    @cached_property
    def question(self) -> list[Block]:
        return [
            f"Build a standard array of this code over {self.field}. Give its leaders, from the "
            "top.",
            self.code.G.grid("G"),
        ]

    @cached_property
    def working(self) -> list[Block]:
        return [
            "Each row starts with a lightest word that is not in the rows above it:",
            *self.code.standard_array().blocks(),
            "Where words tie, any of them may lead, and in any order.",
        ]

    def leaders_of(self, array: list[Word]) -> list[Word]:
        """From the whole array, row by row."""
        width = self.q**self.code.k
        for i, word in enumerate(array):
            leader, head = array[i - i % width], array[i % width]
            if head not in self.code or head in array[: i % width] or word != leader + head:
                raise Mistake(
                    "entry",
                    f"Look again at {word} in row {i // width + 1}. The codewords head the "
                    "columns, and each entry is its row's leader plus its column's head.",
                )
        return array[::width]

    def mark(self, answer: Any) -> None:
        code = self.code
        yours = list(marking.rows(answer, code.n, self.q, self.asked))
        if len(yours) == self.q**code.n:
            yours = self.leaders_of(yours)
        leaders = [0 * yours[0], *yours[not yours[0].weight :]]  # zero goes without saying
        cosets = searches.syndrome_numbers(np.array([e.array for e in leaders]), code.H).tolist()
        least = sorted(searches.leader_weights(code.H).tolist())
        for i, (word, coset) in enumerate(zip(leaders, cosets, strict=True)):
            if (row := cosets.index(coset)) < i:
                raise Mistake(
                    "used",
                    f"Row {i + 1}: {word} is already in row {row + 1}. It is the leader "
                    f"{leaders[row]} plus the codeword {word - leaders[row]}.",
                )
            if word.weight > least[i]:
                raise Mistake(
                    "lighter",
                    f"Row {i + 1}: it is too soon for {word}. A lighter word is not yet in the "
                    "rows above it.",
                    f"Look among the words of weight {least[i]}.",
                )
        if len(leaders) < len(least):
            raise Mistake(
                "unfinished",
                f"Good so far, but with {counted(len(leaders), 'row')} the array holds only "
                f"{len(leaders) * self.q**code.k} of the {self.q**code.n} words.",
            )


class Decode(Problem):
    """Decode a word with no tie, so that the table on show gives the only right answer."""

    takes_code, form, mistakes = True, "The codeword", marking.DECODING

    def pose(self, rng: Random, draw_code: Callable[[], LinearCode]) -> None:
        if self.own:
            alone = (searches.lightest(self.own, e) for e in _units(self.own))
            self.need(
                any(len(ties) == 1 and ties[0].weight for ties in alone),
                "some single error that is the only leader of its coset",
            )
        self.code, self.word = draw.until(
            lambda: (code := self.own or draw_code(), draw.no_leader(rng, code)),
            lambda pair: len(searches.lightest(*pair)) == 1,
        )
        (self.error,) = searches.lightest(self.code, self.word)
        self.answer, self.given = self.word - self.error, {"code": self.code, "word": self.word}

    def mark(self, answer: Any) -> None:
        yours = marking.decoded(answer, self.code, self.word, self.error)
        marking.mark_decoding(self.code, self.word, [self.error], yours)


def _units(code: LinearCode) -> list[Word]:
    return [Word.wrap(row, code.field) for row in np.eye(code.n)]


class ArrayDecode(Decode):
    hint = "Find the word. Its row tells you the error, and its column the codeword."

    def draw(self, rng: Random) -> None:
        self.need_few(codewords=9, cosets=32)
        self.pose(rng, lambda: _small_code(rng, self.q, self.level))

    @cached_property
    def question(self) -> list[Block]:
        text = f"Decode {self.word} with this standard array over {self.field}."
        return [text, *self.code.standard_array().blocks()]

    @cached_property
    def working(self) -> list[Block]:
        return [
            f"{self.word} is in the row of the leader {self.error}, and its column is headed by "
            f"{self.answer}."
        ]

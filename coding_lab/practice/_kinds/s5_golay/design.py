"""Count codewords with the design of an extended Golay code."""

from dataclasses import replace
from functools import cached_property
from math import comb
from random import Random
from typing import Any

from ....typeset.report import Block, counted, numbered
from ... import _answers as read
from ..._answers import Fact
from ..._feedback import Mistake
from ..._steps import truths
from ..problem import SMALL, Problem


class GolayDesign(Problem):
    name, section, title = "golay_design", "7.5", "Count with the design"
    fields = SMALL
    form = "The count"
    mistakes = {
        "overcount": "Counted a word once for each set of five positions in it.",
        "signs": "Counted sets of positions, though u and −u share one.",
        "zeros": "Did not take away the words that are non-zero where they must be zero.",
        "count": "Miscounted the words in some other way.",
    }

    def draw(self, rng: Random) -> None:
        self.n, self.weight = (24, 8) if self.q == 2 else (12, 6)
        places = range(1, self.n + 1)
        if self.level == 1:
            self.positions, self.zeros = sorted(rng.sample(places, rng.randint(2, 4))), list[int]()
        else:
            i, j = rng.choice([(1, 1), (2, 1), (3, 1), (4, 1), (2, 2), (3, 2)])
            both = rng.sample(places, i + j)
            self.positions, self.zeros = sorted(both[:i]), sorted(both[i:])
        i, j = len(self.positions), len(self.zeros)
        self.answer = sum((-1) ** m * comb(j, m) * self.through(i + m) for m in range(j + 1))
        self.labour = j
        self.given = {name: getattr(self, name) for name in ("n", "weight", "positions", "zeros")}
        self.hint = (
            "Count the sets of five positions that include these. How many of them lie in one word?"
        )
        if self.zeros:
            self.hint += " Then take away the words that are also non-zero where they must be zero."

    def through(self, i: int) -> int:
        """How many words are non-zero at i given positions."""
        return (self.q - 1) * comb(self.n - i, 5 - i) // comb(self.weight - i, 5 - i)

    @cached_property
    def question(self) -> list[Block]:
        at = numbered("position", self.positions)
        if len(self.positions) > 1:
            at = f"all of {at}"
        if self.zeros:
            at += f", and zero at {numbered('position', self.zeros)}"
        return [
            f"In the Golay code of length {self.n}, any 5 positions lie in exactly "
            f"{counted(self.q - 1, 'word')} of weight {self.weight}. How many words of weight "
            f"{self.weight} are non-zero at {at}?"
        ]

    def _counting(self, i: int) -> str:
        """The working for the words that are non-zero at i fixed positions."""
        n, w = self.n, self.weight
        sets, in_each = comb(n - i, 5 - i), comb(w - i, 5 - i)
        if i == 5:
            return f"Fix 5 positions. A set of five is in {counted(self.q - 1, 'word')}."
        count = str(sets) if self.q == 2 else f"{self.q - 1}·{sets}"
        if in_each > 1:
            count += f"/{in_each}"
        return (
            f"Fix {counted(i, 'position')}. That leaves C({n - i}, {5 - i}) = {sets} sets of five, "
            f"each in {counted(self.q - 1, 'word')}. Every such word holds C({w - i}, {5 - i}) = "
            f"{in_each} of the sets. So {count} = {self.through(i)} are non-zero there."
        )

    @cached_property
    def working(self) -> list[Block]:
        first, j = len(self.positions), len(self.zeros)
        blocks: list[Block] = [self._counting(i) for i in range(first, first + j + 1)]
        take = "Take away those that are non-zero where they must be zero"
        counts = [self.through(i) for i in range(first, first + j + 1)]
        if j == 1:
            blocks.append(f"{take}: {counts[0]} − {counts[1]} = {self.answer}.")
        elif j == 2:
            blocks.append(
                f"{take}, and put back those taken away twice: "
                f"{counts[0]} − 2·{counts[1]} + {counts[2]} = {self.answer}."
            )
        return blocks

    def facts(self) -> list[Fact]:
        n, w, signs = self.n, self.weight, self.q - 1
        fixed = range(len(self.positions), len(self.positions) + len(self.zeros) + 1)
        fives = [comb(size - i, 5 - i) for size in (n, w) for i in (0, *fixed)]
        found = [
            truths.equations(self.field),
            truths.number(truths.Q, self.q),
            truths.number(read.Asked("n", "length"), n),
            truths.number(
                read.Asked("sets", "sets of five, subsets"), *fives, self.answer // signs
            ),
        ]
        for i in range(6):
            through = self.through(i), self.through(i) // signs
            found.append(truths.number(read.Asked(f"λ{i}"), *through, may_answer=True))
        return found

    def mark(self, answer: Any) -> None:
        asked = replace(read.COUNT, echo=f"words of weight {self.weight}")
        if (yours := read.number(answer, asked)) == self.answer:
            return
        q, i = self.q, len(self.positions)
        fives, each = comb(self.n - i, 5 - i), comb(self.weight - i, 5 - i)
        if yours == (q - 1) * fives:
            raise Mistake("overcount", f"{yours} counts a word once for each set of five in it.")
        if yours * (q - 1) == self.answer:
            raise Mistake("signs", f"{yours} counts sets of positions. Can two words share one?")
        if yours == self.through(i):
            zeros = numbered("position", self.zeros)
            raise Mistake("zeros", f"{yours} includes words that are not zero at {zeros}.")
        raise Mistake(
            "count",
            f"{yours:,} is too {'few' if yours < self.answer else 'many'}. Count in two ways the "
            "pairs of a word and a set of five in it that includes the non-zero positions.",
            f"There are {fives} such sets, and one word holds {each} of them.",
        )

"""Exercises for section 7.5: spheres, decoding and designs in the Golay codes."""

from dataclasses import replace
from functools import cache, cached_property
from math import comb
from random import Random
from typing import Any

import numpy as np

from ...algebra.word import Word
from ...codes.bounds import shells
from ...codes.decoding import word_cells
from ...codes.families import golay
from ...typeset.grid import Grid
from ...typeset.report import Block, counted, numbered, series
from .. import _answers as read
from .._feedback import Mistake
from .._steps import workings as show
from . import sampling as draw
from .problem import Problem

LENGTH = {2: 23, 3: 11}
_golay = cache(golay)


@cache
def _lightest(q: int) -> list[Word]:
    code = _golay(LENGTH[q])
    words = np.asarray(code.codewords())
    return [Word.wrap(u, code.field) for u in words[np.count_nonzero(words, axis=1) == code.d]]


class GolaySphere(Problem):
    form = "The count"
    hint = "For each distance i, choose i positions that may change, then a wrong symbol for each."
    mistakes = {
        "centre": "Left the centre out of the sphere.",
        "shell": "Counted only the words at exactly the radius.",
        "values": "Counted the positions of the errors, and not their values.",
        "fixed": "Let errors fall in the positions that must agree.",
        "count": "Miscounted the sphere in some other way.",
    }

    def draw(self, rng: Random) -> None:
        self.n, self.radius = LENGTH[self.q] + rng.randint(0, 1), rng.randint(2, 4)
        self.centre = draw.codeword(rng, _golay(self.n))
        self.fixed = 0 if self.level == 1 else rng.randint(2, 6)
        self.answer = sum(shells(self.n - self.fixed, self.radius, self.q))
        self.labour = self.radius
        self.given = {"n": self.n, "radius": self.radius, "fixed": self.fixed}

    @cached_property
    def question(self) -> list[Block]:
        agree = f", and agree with it in the first {self.fixed} positions" * bool(self.fixed)
        return [
            f"The Golay codeword {self.centre} has length {self.n}, over {self.field}. How many "
            f"words lie within distance {self.radius} of it{agree}?"
        ]

    @cached_property
    def working(self) -> list[Block]:
        free = self.n - self.fixed
        return [
            f"Only {self.n} − {self.fixed} = {free} positions may differ. " * bool(self.fixed)
            + "Choose the positions that differ, then their symbols. The centre does not matter.",
            show.sphere(free, self.radius, self.q) + ".",
        ]

    def mark(self, answer: Any) -> None:
        q, free, radius = self.q, self.n - self.fixed, self.radius
        yours = read.number(answer, read.COUNT, {"n": self.n, "q": q, "r": radius})
        if yours == self.answer:
            return
        counts = shells(free, radius, q)
        slips = {
            sum(shells(self.n, radius, q)): (
                "fixed",
                "counts words that do not agree at the start",
            ),
            sum(counts) - 1: ("centre", "misses a distance. Which is the least that counts?"),
            counts[-1]: ("shell", f"counts only the words at distance exactly {radius}"),
            sum(shells(free, radius, 2)): (
                "values",
                f"counts only where the errors are. Each also has {q - 1} possible values",
            ),
        }
        if yours in slips:
            name, why = slips[yours]
            raise Mistake(name, f"{yours:,} {why}" + "." * (why[-1] != "?"))
        raise Mistake(
            "count",
            f"{yours:,} is too {'few' if yours < self.answer else 'many'}. Count the words at "
            f"each distance from 0 to {radius} separately, and add.",
            f"Distances 0 and 1 give {series(counts[:2])} words.",
        )


class GolayDecode(Problem):
    form = "Positions"
    mistakes = {
        "true-errors": "Gave the true errors, though there are more than the decoder corrects.",
        "too-many": "Changed more than t symbols.",
        "no-codeword": "Changed positions that lead to no codeword.",
    }

    def draw(self, rng: Random) -> None:
        self.code = code = _golay(LENGTH[self.q])
        words = rng.sample(_lightest(self.q), 3)
        u = rng.choice(words)
        kept = rng.sample(u.support, code.t + 1)
        self.error = Word.wrap([x * (j in kept) for j, x in enumerate(u, 1)], self.field)
        self.sent = 0 * u if self.level == 1 else draw.codeword(rng, code)
        self.word, self.words = self.sent + self.error, [self.sent + w for w in words]
        self.answer, self.nearest = (u - self.error).support, "abc"[words.index(u)]
        self.given = {"code": code, "word": self.word, "sent": self.sent}
        self.hint = f"Find the distance from v to each codeword. Only one can be within {code.t}."

    @cached_property
    def question(self) -> list[Block]:
        code, v, plain = self.code, self.word, self.level == 1
        rows = [word_cells(v, "error" * plain, v)]
        rows += [word_cells(w, "codeword" * plain, w) for w in [self.sent][plain:] + self.words]
        return [
            f"The {'zero word' if plain else 'word u'} of the [{code.n}, {code.k}, {code.d}] Golay "
            "code was sent, and v arrived. The words a, b and c are codewords. Which positions "
            "does the decoder change?",
            Grid(
                rows,
                head=[str(j + 1) for j in range(code.n)],
                stubs=list("vabc" if plain else "vuabc"),
                line=1,
            ),
        ]

    @cached_property
    def working(self) -> list[Block]:
        code, distances = self.code, series((self.word - w).weight for w in self.words)
        return [
            f"v is at distance {code.t + 1} from the word sent, and its distances to a, b and c "
            f"are {distances}. Only one codeword is within t = {code.t}, so v decodes to "
            f"{self.nearest}. The decoder changes {numbered('position', self.answer)}, making "
            f"{code.d} errors."
        ]

    def mark(self, answer: Any) -> None:
        yours, t = tuple(sorted(read.positions(answer, self.code.n))), self.code.t
        if yours == self.error.support:
            raise Mistake(
                "true-errors",
                f"Those are the true errors, but there are {t + 1}. The decoder looks for a "
                f"codeword within distance {t}, and the word sent is not one.",
            )
        if len(yours) > t:
            raise Mistake(
                "too-many",
                f"You change {len(yours)} symbols. The code is perfect, so {t} always do.",
            )
        if yours != self.answer:
            raise Mistake(
                "no-codeword",
                f"No change at just {numbered('position', yours)} turns v into a codeword.",
            )


class GolayDesign(Problem):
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
            + " Then take away the words that are also non-zero where they must be zero." * bool(j)
        )

    def through(self, i: int) -> int:
        """How many words are non-zero at i given positions."""
        return (self.q - 1) * comb(self.n - i, 5 - i) // comb(self.weight - i, 5 - i)

    @cached_property
    def question(self) -> list[Block]:
        at = "all of " * (len(self.positions) > 1) + numbered("position", self.positions)
        zeros = f", and zero at {numbered('position', self.zeros)}" * bool(self.zeros)
        return [
            f"In the Golay code of length {self.n}, any 5 positions lie in exactly "
            f"{counted(self.q - 1, 'word')} of weight {self.weight}. How many words of weight "
            f"{self.weight} are non-zero at {at}{zeros}?"
        ]

    @cached_property
    def working(self) -> list[Block]:
        n, w, first, j = self.n, self.weight, len(self.positions), len(self.zeros)
        blocks: list[Block] = [
            f"Fix {counted(i, 'position')}. That leaves C({n - i}, {5 - i}) = {comb(n - i, 5 - i)} "
            f"sets of five, each in {counted(self.q - 1, 'word')}. Every such word holds "
            f"C({w - i}, {5 - i}) = {comb(w - i, 5 - i)} of the sets. So {self.q - 1}·"
            f"{comb(n - i, 5 - i)}/{comb(w - i, 5 - i)} = {self.through(i)} are non-zero there."
            for i in range(first, first + j + 1)
        ]
        if j:
            back = f" + {self.through(first + j)}" * (j == 2)
            blocks.append(
                "Take away those that are non-zero where they must be zero"
                + ", and put back those taken away twice" * (j == 2)
                + f": {self.through(first)} − {'2·' * (j == 2)}{self.through(first + 1)}{back} = "
                f"{self.answer}."
            )
        return blocks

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

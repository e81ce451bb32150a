"""Count the words in a sphere about a Golay codeword."""

from functools import cached_property
from random import Random
from typing import Any

from ....codes.bounds import shells
from ....typeset.report import Block, series
from ... import _answers as read
from ..._answers import Fact
from ..._feedback import Mistake
from ..._steps import truths
from ..._steps import workings as show
from .. import sampling as draw
from ..problem import SMALL, Problem
from .codes import LENGTH, golay_code


class GolaySphere(Problem):
    name, section, title = "golay_sphere", "7.5", "Count a sphere"
    fields = SMALL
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
        self.centre = draw.codeword(rng, golay_code(self.n))
        self.fixed = 0 if self.level == 1 else rng.randint(2, 6)
        self.answer = sum(shells(self.n - self.fixed, self.radius, self.q))
        self.labour = self.radius
        self.given = {"n": self.n, "radius": self.radius, "fixed": self.fixed}

    @cached_property
    def question(self) -> list[Block]:
        agree = f", and agree with it in the first {self.fixed} positions" if self.fixed else ""
        return [
            f"The Golay codeword {self.centre} has length {self.n}, over {self.field}. How many "
            f"words lie within distance {self.radius} of it{agree}?"
        ]

    @cached_property
    def working(self) -> list[Block]:
        free = self.n - self.fixed
        how = "Choose the positions that differ, then their symbols. The centre does not matter."
        if self.fixed:
            how = f"Only {self.n} − {self.fixed} = {free} positions may differ. {how}"
        return [how, show.sphere(free, self.radius, self.q) + "."]

    def facts(self) -> list[Fact]:
        code, counts = golay_code(self.n), shells(self.n - self.fixed, self.radius, self.q)
        found = [
            truths.equations(self.field),
            truths.number(truths.Q, self.q),
            truths.number(truths.LENGTH, self.n, self.n - self.fixed),
            truths.number(
                read.Asked("free positions", "positions may differ"), self.n - self.fixed
            ),
            truths.number(read.Asked("r", "radius"), self.radius),
            truths.number(read.Asked("t"), self.radius, code.t),
            truths.number(truths.DIMENSION, code.k),
        ]
        for i, count in enumerate(counts):
            names = read.Asked(f"distance {i}", f"words at distance {i}, weight {i}", units="words")
            found.append(truths.number(names, count, sum(counts[: i + 1]), may_answer=True))
        return found

    def mark(self, answer: Any) -> None:
        q, free, radius = self.q, self.n - self.fixed, self.radius
        yours = read.number(answer, read.COUNT, {"n": self.n, "q": q, "r": radius})
        if yours == self.answer:
            return
        counts = shells(free, radius, q)
        slips = {
            sum(shells(self.n, radius, q)): (
                "fixed",
                "counts words that do not agree at the start.",
            ),
            sum(counts) - 1: ("centre", "misses a distance. Which is the least that counts?"),
            counts[-1]: ("shell", f"counts only the words at distance exactly {radius}."),
            sum(shells(free, radius, 2)): (
                "values",
                f"counts only where the errors are. Each also has {q - 1} possible values.",
            ),
        }
        if yours in slips:
            name, why = slips[yours]
            raise Mistake(name, f"{yours:,} {why}")
        raise Mistake(
            "count",
            f"{yours:,} is too {'few' if yours < self.answer else 'many'}. Count the words at "
            f"each distance from 0 to {radius} separately, and add.",
            f"Distances 0 and 1 give {series(counts[:2])} words.",
        )

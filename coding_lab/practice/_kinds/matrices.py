"""Exercises for section 7.1: G, H and the dual."""

from functools import cached_property
from random import Random
from typing import Any

import numpy as np

from ...algebra.elimination import null_space
from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...codes.witnesses import combination
from ...typeset.grid import Grid
from ...typeset.report import Block, counted, lowered, numbered
from .. import _answers as read
from .._fast import spans
from .._feedback import Mistake
from .._steps import marking
from .._steps import workings as show
from . import sampling as draw
from .problem import Problem


class Encode(Problem):
    takes_code, form = True, "The codeword"
    mistakes = {
        "other-message": "Added the wrong rows of G, and so encoded another message.",
        "symbol": "Made a slip in adding the rows of G.",
    }

    def draw(self, rng: Random) -> None:
        code = self.own or LinearCode(draw.matrix(rng, *draw.shape(self.q, self.level), self.q))
        weight = min(code.k, (code.k + 1) // 2 + rng.randint(0, 1)) if self.own else self.level + 1
        self.code, self.message = code, draw.word(rng, code.k, self.q, weight)
        self.answer = self.message @ code.G
        self.given = {"code": code, "message": self.message}

    @cached_property
    def question(self) -> list[Block]:
        return [f"Encode the message {self.message} over {self.field}.", self.code.G.grid("G")]

    @cached_property
    def hint(self) -> str:
        rows = combination(self.message, "row")
        return f"u = aG = {rows}. Add position by position, with no carries."

    @cached_property
    def working(self) -> list[Block]:
        return [show.encoding(self.message, self.code.G), f"So u = {self.answer}."]

    def mark(self, answer: Any) -> None:
        code, a = self.code, self.message
        yours = read.word(answer, self.field, code.n, read.ENCODED, {"a": a})
        if yours == self.answer:
            return
        if yours in code:
            b = code.message(yours)
            raise Mistake("other-message", f"{yours} is a codeword, but it encodes {b}, not {a}.")
        j = (yours - self.answer).support[0]
        raise Mistake(
            "symbol",
            f"Look again at symbol {j} of your {yours}. It is the message times column {j} of G, "
            f"over {self.field}.",
            f"That is {marking.product(a, code.G.column(j))}.",
        )


class Membership(Problem):
    takes_code, form = True, "Their numbers"
    hint = "Put each word into the equation of every row of H. A codeword gives 0 every time."
    mistakes = {
        "fails-check": "Took a word that fails a parity check for a codeword.",
        "missed": "Left out a codeword.",
    }

    def draw(self, rng: Random) -> None:
        q, (k, n) = self.q, draw.shape(self.q, self.level)
        code = self.own or LinearCode.from_parity_check(draw.matrix(rng, n - k, n, q))
        numbers = range(1, self.level + 4)
        self.need(code.n >= len(numbers), f"a length of at least {len(numbers)}")
        inside = sorted(rng.sample(numbers, rng.randint(1, min(len(numbers), q**code.k) - 1)))

        def another(i: int) -> Word:
            return draw.until(
                lambda: draw.codeword(rng, code) + draw.word(rng, code.n, q, i not in inside),
                lambda v: not self.own or (v in code) == (i in inside),
            )

        self.words = draw.until(
            lambda: list(map(another, numbers)), lambda words: len(set(words)) == len(words)
        )
        self.code, self.answer, self.given = code, inside, {"code": code, "words": self.words}
        self.stubs = [f"word {i}" for i in numbers]

    @cached_property
    def question(self) -> list[Block]:
        return [
            f"Which of these are codewords of the code over {self.field} that H checks?",
            (self.code.H.grid("H"), Grid([[str(v)] for v in self.words], stubs=self.stubs)),
        ]

    @cached_property
    def working(self) -> list[Block]:
        table = [[str(v), str(self.code.syndrome(v))] for v in self.words]
        return [
            Grid(table, head=["v", "vHᵀ"], stubs=self.stubs),
            f"By Lemma 7.10 the codewords are those with vHᵀ = 0: {numbered('word', self.answer)}.",
        ]

    def mark(self, answer: Any) -> None:
        yours = read.chosen(answer, self.words)
        for i, v in enumerate(self.words, 1):
            if i in yours and i not in self.answer:
                row = self.code.syndrome(v).support[0]
                raise Mistake(
                    "fails-check",
                    f"Test word {i} again: work out its product with row {row} of H.",
                    f"That is {marking.product(v, self.code.H[row - 1])}.",
                )
        if len(yours) < len(self.answer):
            left = [i for i in range(1, len(self.words) + 1) if i not in yours]
            raise Mistake(
                "missed", f"You left out a codeword. Test {numbered('word', left)} again."
            )


class _Complement(Problem):
    """Find a basis of the solutions of vMᵀ = 0."""

    takes_code, form, mistakes = True, marking.ROWS, marking.BASIS
    name: str  # of M
    asked: read.Asked

    def pose(self, M: Matrix) -> None:
        r, n = M.shape
        self.need(r <= 8, f"at most 8 rows in {self.name}")
        self.M, self.given, self.lines = M, {"matrix": M}, n - r
        self.solved = self.name == "H" and np.array_equal(M.array[:, n - r :], np.eye(r))
        steps, self.pivots = (
            ([], list(range(n - r, n))) if self.solved else spans.reduction(M.tolist(), M.field)
        )
        self.labour = len(steps)

    @cached_property
    def equations(self) -> Matrix:
        return self.M if self.solved else show.reduced(self.M)[0]

    @cached_property
    def answer(self) -> Matrix:
        basis = null_space(self.field, self.equations.array, self.pivots)
        return Matrix.wrap(basis, self.field).divided(self.name == "G")

    @cached_property
    def hint(self) -> str:
        return (
            f"Each row of {self.name} is an equation in {self.M.shape[1]} unknowns. Solving them "
            f"leaves {counted(self.lines, 'free unknown')}, and each gives one row of the answer."
        )

    @cached_property
    def working(self) -> list[Block]:
        n = self.M.shape[1]
        blocks: list[Block] = [f"We need every v that has product 0 with each row of {self.name}."]
        if self.labour:
            blocks += [
                "Row operations do not change the solutions, so reduce:",
                show.reduced(self.M)[1],
            ]
        blocks.append("Each row gives one symbol in terms of the free ones:")
        for i, (row, p) in enumerate(zip(self.equations, self.pivots, strict=True), 1):
            rest = Word.wrap([x * (j != p) for j, x in enumerate(row)], self.field)
            minus = f"−({show.linear(rest)}) = " * (self.field.p > 2 and rest.weight > 0)
            blocks.append(
                f"Row {i} says {show.linear(row)} = 0, so v{lowered(p + 1)} = "
                f"{minus}{show.linear(-rest)}."
            )
        free = [p + 1 for p in range(n) if p not in self.pivots]
        return [
            *blocks,
            f"So we may choose {numbered('position', free)}. Set each in turn to 1 and the others "
            "to 0, and work out the rest:",
            Grid(
                [[self.field.names[x] for x in row] for row in self.answer],
                head=[f"v{lowered(p + 1)}" for p in range(n)],
                stubs=[f"v{lowered(p)} = 1" for p in free],
            ),
            "These words are the rows of the answer. Any other basis of their span is right too.",
            self.answer.grid(),
        ]

    def mark(self, answer: Any) -> None:
        r, n = self.M.shape
        yours = marking.rows(answer, n, self.q, self.asked)
        choices = (self.pivots, range(r), range(n - r, n)) if self.field.p > 2 else ()
        if any(marking.lost_minus(yours, self.M, solved) for solved in choices):
            raise Mistake("sign", marking.LOST_MINUS.format(self.field))
        marking.mark_complement(yours, self.asked.name.removeprefix("a "), self.M, self.name)


class Generator(_Complement):
    name, asked = "H", read.GENERATOR

    def draw(self, rng: Random) -> None:
        k, n = draw.shape(self.q, self.level)
        if self.own:
            self.pose(self.own.H)
        elif self.level == 1:
            self.pose(LinearCode(draw.systematic(rng, k, n, self.q)).H)
        else:
            self.pose(draw.mixed(rng, draw.systematic(rng, n - k, n, self.q), 3, 5))

    @cached_property
    def question(self) -> list[Block]:
        text = f"Find a generator matrix of the code over {self.field} that H checks."
        return [text, self.M.grid("H")]


class Dual(_Complement):
    name, asked = "G", read.DUAL

    def draw(self, rng: Random) -> None:
        k, n = self.level + 1, 2 * self.level + (3 if self.q == 2 else 2)
        self.pose(self.own.G if self.own else draw.matrix(rng, k, n, self.q))

    @cached_property
    def question(self) -> list[Block]:
        text = f"G generates a code over {self.field}. Find a basis of its dual."
        return [text, self.M.grid("G")]

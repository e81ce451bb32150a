"""An exercise for section 7.1: is this set a linear code?"""

from functools import cached_property
from random import Random
from typing import Any

import numpy as np

from ...algebra.field import Array
from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.witnesses import term
from ...typeset.grid import Grid
from ...typeset.report import Block, counted, lowered, raised, series
from .. import _answers as read
from .._fast import searches, spans
from .._feedback import Mistake, examples_like
from .._steps import workings as show
from . import sampling as draw
from .problem import Problem


class Linearity(Problem):
    """From a list of words, or at level 2 as often from equations."""

    form, width = "Yes and k, or no and a word", 24
    hint = (
        "A linear code holds the zero word, every sum of its words and every multiple. One that is "
        "missing disproves it. If none is, there are qᵏ words."
    )
    mistakes = {
        "not-linear": "Took a set that lacks a sum or a multiple for a linear code.",
        "size": "Gave the number of words in place of the dimension.",
        "dimension": "Saw that the set is linear, but gave the wrong dimension.",
        "present": "Gave, as missing, a word that is in the set.",
        "no-sum": "Gave, as missing, a word that is no combination of the set's words.",
    }

    def draw(self, rng: Random) -> None:
        linear = rng.random() < 0.4
        self.equations: list[str] = []
        by_equations = self.level == 2 and rng.random() < 0.5
        array = draw.until(
            lambda: (self._solved if by_equations else self._listed)(rng, linear),
            lambda words: (
                1 < len(words) == len(set(map(bytes, words)))
                and (len(words) == self.q ** spans.row_rank(words.tolist(), self.field)) == linear
            ),
        )
        self.set, self.linear = Matrix.wrap(array, self.field), linear
        self.n, self.k = array.shape[1], spans.rank(self.set)
        self.labour, self.given = (by_equations, linear), {"words": list(self.set)}

    def _listed(self, rng: Random, linear: bool) -> Array:
        """q^k words, so that counting them settles nothing."""
        q = self.q
        k = {2: self.level + 1, 3: self.level}.get(q, 1)
        n = 2 + self.level + rng.randint(1, 2)
        words = searches.span(draw.matrix(rng, k, n, q)).copy()
        if not linear:
            spoilt = rng.randrange(1, len(words)) if rng.random() < 0.8 else slice(None)
            words[spoilt] = self.field.add(words[spoilt], draw.word(rng, n, q, 1).array)
        return words[rng.sample(range(len(words)), len(words))]

    def _solved(self, rng: Random, linear: bool) -> Array:
        """The solutions of two or three equations, the last of which may follow from the others."""
        q, field = self.q, self.field
        n = rng.randint(5, 7) if q == 2 else rng.randint(4, 5) if q == 3 else 4
        self.rows = rows = [draw.word(rng, n, q, rng.randint(2, 3)) for _ in range(2)]
        rows.append(rows[0] + rows[1] if rng.random() < 0.5 else draw.word(rng, n, q, 2))
        words = searches.every_word(n, q)
        left = field.matmul(words, np.array([row.array for row in rows]).T)
        right, sides = np.zeros_like(left), ["0"] * 3
        if not linear and rng.random() < 0.3:
            right[:, 0], sides[0] = 1, "1"
        elif not linear:
            i, j = sorted(rng.sample(range(n), 2))
            right[:, 2] = field.mul[words[:, i], words[:, j]]
            sides[2] = f"x{lowered(i + 1)}x{lowered(j + 1)}"
        self.equations = [f"{show.linear(r, 'x')} = {s}" for r, s in zip(rows, sides, strict=True)]
        fair = len(set(rows)) == 3 and rows[2].weight
        return words[(left == right).all(axis=1)] if fair else words[:0]

    @cached_property
    def lacking(self) -> tuple[str, Word]:
        """A sum or a multiple that the set lacks."""
        words = self.given["words"]
        if (zero := 0 * words[0]) not in words:
            return f"0·{term(words[0])}", zero
        if pair := searches.missing_sum(words):
            u, v = pair
            return f"{term(u)} + {term(v)}", u + v
        multiple = searches.missing_multiple(words)
        assert multiple, "the set is linear"
        c, u = multiple
        return f"{self.field.factor(c)}·{term(u)}", c * u

    @cached_property
    def answer(self) -> str:
        return f"yes, k = {self.k}" if self.linear else f"no, {self.lacking[1]} is missing"

    @cached_property
    def question(self) -> list[Block]:
        ask = (
            f"a linear code over {self.field}? If so, give its dimension k. If not, give a word "
            "that it lacks, though it is a sum or a multiple of its words."
        )
        if self.equations:
            words = f"x₁ … x{lowered(self.n)}"
            return [f"Do the words {words} that solve these equations make {ask}", *self.equations]
        texts = [f"({u})" if self.q == 4 else str(u) for u in self.set]
        across = 4 if self.q == 2 else self.q
        rows = [texts[i : i + across] for i in range(0, len(texts), across)]
        return [f"Is this set {ask}", Grid(rows)]

    @cached_property
    def working(self) -> list[Block]:
        if not self.linear:
            how, word = self.lacking
            fails = "does not solve the equations" if self.equations else "is not in the list"
            return [f"No. From its own words we get {how} = {word}, which {fails}."]
        k, n = self.k, self.n
        if self.equations:
            H = Matrix.wrap(np.array([row.array for row in self.rows]), self.field)
            return [
                "Yes. Each equation is linear with 0 on the right, so sums and multiples of "
                "solutions are solutions. Reduce the rows of coefficients:",
                show.reduced(H)[1],
                f"There {'is' if n - k == 1 else 'are'} {counted(n - k, 'independent equation')}, "
                f"so k = {n} − {n - k} = {k}.",
            ]
        pivots = spans.reduction(self.set.T.tolist(), self.field)[1]
        return [
            f"Yes. The combinations of {series(self.set[i] for i in pivots)} are "
            f"{self.q}{raised(k)} = {self.q**k} different words, and they are just those in the "
            f"list. So it is a subspace, with k = {k}."
        ]

    def examples(self) -> list[str]:
        return [f"no, {word} is missing" for word in [*examples_like(self.set[0]), self.set[0]]]

    def mark(self, answer: Any) -> None:
        yours, words = read.linearity(answer, self.field, self.n), self.given["words"]
        if isinstance(yours, Word):
            if yours in words:
                where = "solves the equations" if self.equations else "is in the list"
                raise Mistake("present", f"Look again: {yours} {where}.")
            if not spans.in_span(yours, self.set):
                raise Mistake(
                    "no-sum",
                    f"{yours} is not in the set, but no sum or multiple of its words gives it, so "
                    "it shows nothing.",
                )
        elif not self.linear:
            look = (
                "what each equation does to a sum" if self.equations else "more sums and multiples"
            )
            raise Mistake("not-linear", f"Try {look}, and look for the zero word.")
        elif yours != self.k:
            if yours == len(words):
                raise Mistake("size", f"{yours} is the number of words, which is qᵏ. Find k.")
            count = "Which equations are independent?" if self.equations else "Count the words."
            raise Mistake("dimension", f"It is linear, but not of dimension {yours}. {count}")

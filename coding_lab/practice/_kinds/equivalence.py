"""Exercises for section 7.2: equivalence and the Singleton bound."""

from functools import cached_property
from random import Random
from typing import Any

import numpy as np

from ...algebra.matrix import Matrix
from ...codes.bounds import digits_for
from ...codes.code import LinearCode
from ...codes.witnesses import combination
from ...typeset.report import Block, counted, raised, series
from .. import _answers as read
from .._fast import searches, spans
from .._feedback import Mistake
from .._steps import workings as show
from .._steps.marking import spaced
from . import sampling as draw
from .problem import Problem


class Equivalence(Problem):
    takes_code, form = True, "Column numbers, or no"
    hint = (
        "List both codes and compare their weights. If those agree, pair off words of the same "
        "weight and see where each column must go."
    )
    mistakes = {
        "is-equivalent": "Said that equivalent codes are not.",
        "no-order": "Said that the codes are equivalent, and gave no order of the columns.",
        "inverse": "Gave the inverse permutation: where each column goes.",
        "image": "Gave an order of the columns that does not lead to the other code.",
    }

    def draw(self, rng: Random) -> None:
        q = self.q
        if self.own:
            k, n = self.own.G.shape
            self.need_few(codewords=27)
            self.need(2 <= k <= n - 2 and n <= 9, "2 ≤ k ≤ n − 2 and a length of at most 9")
            A = self.own.G
        else:
            k, n = (self.level + 1, self.level + 4) if q == 2 else (2, 2 * self.level + 2)
            A = draw.systematic(rng, k, n, q)
        self.labour = self.alike = alike = rng.random() < (2 / 3 if self.level == 1 else 3 / 4)

        def other() -> Matrix:
            mixer = draw.matrix(rng, k, k, q)
            rows = A.select(draw.order(rng, n)) if alike else draw.matrix(rng, k, n, q)
            return spans.times(mixer, rows)

        B = draw.until(
            other,
            lambda B: (
                not spans.same_span(A, B) if alike else searches.weights(A) != searches.weights(B)
            ),
        )
        self.first, self.second = self.own or LinearCode(A), LinearCode(B)
        self.given = {"first": self.first, "second": self.second}

    @cached_property
    def answer(self) -> Any:
        witness = self.first.equivalence(self.second)
        return witness.permutation if witness else "no"

    @cached_property
    def question(self) -> list[Block]:
        return [
            f"Do A and B generate equivalent codes over {self.field}? If so, list the columns of A "
            "in an order that gives the code of B. If not, say no.",
            (self.first.G.grid("A"), self.second.G.grid("B")),
        ]

    @cached_property
    def working(self) -> list[Block]:
        C, D = self.first, self.second
        if not self.alike:
            return [
                "List the codewords, and count those of each weight:",
                show.counts([searches.weights(C.G), searches.weights(D.G)], ["A", "B"]),
                "Moving columns changes no weight, so the codes are not equivalent.",
            ]
        moved = C.G.select(self.answer)
        sums = [f"{u} is {combination(D.message(u), 'row')} of B" for u in moved]
        return [
            f"They are equivalent. With its columns in the order {spaced(self.answer)}, A becomes",
            moved.grid(),
            f"Here {series(sums)}. So it generates the code of B.",
        ]

    def examples(self) -> list[str]:
        n = self.first.n
        return [spaced([2, 1, *range(3, n + 1)]), spaced(range(1, n + 1))]

    def mark(self, answer: Any) -> None:
        C, D = self.first, self.second
        yours = read.order(answer, C.n)
        if yours is True:
            raise Mistake("no-order", "Then show it: give the new order of the columns of A.")
        if yours is False:
            if self.alike:
                raise Mistake(
                    "is-equivalent",
                    "Some order does work. List the words of both codes, and match the lightest "
                    "non-zero words first.",
                )
            return
        for i, row in enumerate(C.G.select(yours), 1):
            if row in D:
                continue
            if spans.orthogonal(C.G.select((np.argsort(yours) + 1).tolist()), D.H):
                raise Mistake(
                    "inverse",
                    f"{spaced(yours)} says where each column goes. List instead which column of A "
                    "comes first, which second, and so on.",
                )
            raise Mistake(
                "image",
                f"In the order {spaced(yours)}, row {i} of A becomes {row}, "
                "which is no combination of the rows of B.",
            )


class Singleton(Problem):
    form = "n"
    asked = read.Asked("n", "length", bound="≥", units="symbols digits bits")
    mistakes = {
        "checks-only": "Gave the number of check digits in place of the length.",
        "too-short": "Gave a length that the Singleton bound rules out.",
        "too-long": "Gave a greater length than the bound needs.",
    }

    def draw(self, rng: Random) -> None:
        self.k, self.t, self.size = rng.randint(3, 40), rng.randint(2, 9), 0
        if self.level == 2:  # k must be found from the number of messages
            self.size = rng.randint(2, 99) * 10 ** rng.randint(1, 3)
            self.k = digits_for(self.size, self.q)
        self.answer, self.given = self.k + 2 * self.t, {"k": self.k, "t": self.t}

    @cached_property
    def question(self) -> list[Block]:
        load = f"{self.size:,} different messages" if self.size else f"{self.k} information digits"
        return [
            f"A linear code over {self.field} must carry {load} and correct {self.t} "
            "errors. What is the least length that the Singleton bound allows?"
        ]

    @cached_property
    def hint(self) -> str:
        first = "Find the least k for which qᵏ codewords are enough. " * bool(self.size)
        return first + "Correcting t errors needs d ≥ 2t + 1. Put that into d ≤ n − k + 1."

    @cached_property
    def working(self) -> list[Block]:
        q, k, t = self.q, self.k, self.t
        first = f"{q}{raised(k - 1)} < {self.size:,} ≤ {q}{raised(k)}, so k is at least {k}. "
        return [
            first * bool(self.size) + f"We need d ≥ 2·{t} + 1 = {2 * t + 1}, and d ≤ n − {k} + 1. "
            f"So n ≥ {k + 2 * t}. The bound does not promise that such a code exists."
        ]

    def mark(self, answer: Any) -> None:
        k, t = self.k, self.t
        n = read.number(answer, self.asked, {"k": k, "t": t, "d": 2 * t + 1, "q": self.q})
        if n == 2 * t:
            raise Mistake("checks-only", f"{n} counts only the check digits. What else is sent?")
        if n < k:
            raise Mistake("too-short", f"A length of {n} cannot even hold the information digits.")
        if n < k + 2 * t:
            raise Mistake(
                "too-short",
                f"With n = {n} the bound leaves d too small. What d do {t} errors need?",
                f"It gives d ≤ {n - k + 1}, which corrects {counted((n - k) // 2, 'error')}.",
            )
        if n > k + 2 * t:
            raise Mistake(
                "too-long",
                f"With n = {n} the bound allows a greater d than {t} errors need.",
                f"It allows d = {n - k + 1}, but {2 * t + 1} is enough.",
            )

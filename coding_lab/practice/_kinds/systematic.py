"""Exercises for section 7.2: systematic form, and from G to H."""

from functools import cached_property
from random import Random
from typing import Any

import numpy as np

from ...algebra.matrix import Matrix
from ...codes.code import LinearCode
from ...typeset.report import Block, counted
from .. import _answers as read
from .._fast import spans
from .._feedback import Mistake
from .._steps import marking
from .._steps import workings as show
from . import sampling as draw
from .problem import Problem

REDUCING = marking.SHAPE | {
    "height": "Lost or gained a row in reducing.",
    "other-code": "Made a slip in a row operation, which changed the code.",
    "unfinished": "Stopped before the left block was I.",
}
SIGN = "You used Pᵀ where −Pᵀ is needed. Over {}, −1 is not 1."


def _starts_independent(G: Matrix) -> bool:
    return spans.rank(G[:, : len(G)]) == len(G)


class SystematicForm(Problem):
    takes_code, form, mistakes = True, marking.ROWS, REDUCING

    def draw(self, rng: Random) -> None:
        if self.own:
            self.need(self.own.k <= 8, "k of at most 8")
            self.need(_starts_independent(self.own.G), "a G whose first k columns are independent")
            self.need(spans.operations(self.own.G), "a G that is not yet (I | P)")
            self.code = self.own
        else:
            target = draw.systematic(rng, *draw.shape(self.q, self.level), self.q)
            self.code = LinearCode(draw.mixed(rng, target, *((3, 3), (5, 7))[self.level - 1]))
        self.given, self.lines = {"code": self.code}, self.code.k

    @cached_property
    def labour(self) -> int:
        return spans.operations(self.code.G)

    @cached_property
    def answer(self) -> Matrix:
        return self.code.systematic_form().G

    @cached_property
    def question(self) -> list[Block]:
        text = f"Bring G to the form (I | P) over {self.field}, by row operations."
        return [text, self.code.G.grid("G")]

    @cached_property
    def hint(self) -> str:
        first = self.code.systematic_form().steps[0].description
        return f"Make one column of I at a time. First: {first}."

    @cached_property
    def working(self) -> list[Block]:
        return [show.reduced(self.code.G)[1], self.answer.grid("G")]

    def mark(self, answer: Any) -> None:
        marking.mark_reduced(marking.rows(answer, self.code.n, self.q, read.REDUCED), self.code)


class _FindH(Problem):
    """The known slips are the sign of P, and a column move left in place."""

    takes_code, form = True, marking.ROWS

    def pose(self, code: LinearCode) -> None:
        self.need(code.k <= 12, "k of at most 12")
        self.code, self.given, self.lines = code, {"code": code}, code.n - code.k

    @cached_property
    def labour(self) -> int:
        return spans.operations(self.code.G)

    @cached_property
    def question(self) -> list[Block]:
        text = f"Find a parity-check matrix of the code over {self.field} with"
        return [text, self.code.G.grid("G")]

    @cached_property
    def answer(self) -> Matrix:
        form = self.code.systematic_form()
        return form.H.select((np.argsort(form.permutation) + 1).tolist())

    @cached_property
    def working(self) -> list[Block]:
        reducing: list[Block] = ["First reduce the rows:", show.reduced(self.code.G)[1]]
        return [
            *(reducing if self.labour else []),
            *self.from_reduced(),
            self.answer.divided(True).grid("H"),
            "Any basis of the same row space is right too.",
        ]

    def from_reduced(self) -> list[Block]:
        raise NotImplementedError

    def mark(self, answer: Any) -> None:
        code = self.code
        yours = marking.rows(answer, code.n, self.q, read.CHECKS)
        if not spans.orthogonal(yours, code.G):
            form = code.systematic_form()
            unsigned = marking.negated(form.H, range(code.k))
            sign = SIGN.format(self.field)
            swap = (
                "You did not undo the column swap: yours checks the code whose columns stand in "
                f"the order {marking.spaced(form.permutation)}."
            )
            for slip, name, why in [
                (unsigned.select((np.argsort(form.permutation) + 1).tolist()), "sign", sign),
                (form.H, "swap", swap),
                (unsigned, "sign-and-swap", f"{sign} {swap}"),
            ]:
                if spans.same_span(yours, slip):
                    raise Mistake(name, why)
        marking.mark_complement(yours, "H", code.G, "G")


class ParityCheck(_FindH):
    mistakes = marking.BASIS

    def draw(self, rng: Random) -> None:
        if self.own:
            self.need(_starts_independent(self.own.G), "a G whose first k columns are independent")
            return self.pose(self.own)
        G = draw.systematic(rng, *draw.shape(self.q, self.level), self.q)
        self.pose(LinearCode(G if self.level == 1 else draw.mixed(rng, G, 3, 5)))

    @cached_property
    def hint(self) -> str:
        start = "Reduce G to (I | P). Then" if self.labour else "G is (I | P), so"
        rows = counted(self.lines, "row")
        return f"{start} H = (−Pᵀ | I), with {rows}. Each row of P becomes a column."

    def from_reduced(self) -> list[Block]:
        P = self.code.systematic_form().G[:, self.code.k :]
        return ["G is (I | P), so H = (−Pᵀ | I).", (P.grid("P"), (-P.T).grid("−Pᵀ"))]


class ColumnSwap(_FindH):
    hint = "Swap columns to reach (I | P), write down (−Pᵀ | I), then swap the same ones back."
    mistakes = marking.BASIS | {
        "swap": "Did not undo the column swap.",
        "sign-and-swap": "Lost the minus sign, and did not undo the column swap.",
    }

    def draw(self, rng: Random) -> None:
        if self.own:
            self.need(
                not _starts_independent(self.own.G), "a G whose first k columns are dependent"
            )
            return self.pose(self.own)
        k, n = draw.shape(self.q, self.level)
        order = [*range(1, k), k + 1, k, *range(k + 2, n + 1)]
        G = draw.until(
            lambda: draw.systematic(rng, k, n, self.q).select(order),
            lambda G: not G[k - 1, k - 1] and not spans.same_span(G, G.select(order)),
        )
        self.pose(LinearCode(G if self.level == 1 else draw.mixed(rng, G, 3, 5)))

    def from_reduced(self) -> list[Block]:
        form = self.code.systematic_form()
        pivots = spans.reduction(self.code.G.tolist(), self.field)[1]
        swaps = [f"{i + 1} and {p + 1}" for i, p in enumerate(pivots) if i != p]
        return [
            f"The first {self.code.k} columns are dependent. Swap columns {', then '.join(swaps)}:",
            (form.G.grid(caption="(I | P)"), form.H.grid(caption="(−Pᵀ | I)")),
            f"That checks the swapped code, so swap back columns {', then '.join(swaps[::-1])}:",
        ]

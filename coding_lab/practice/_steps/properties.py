"""The steps that ask yes or no: self_orthogonal, self_dual, perfect and mds."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from ...codes.bounds import shells
from ...reading.errors import Unreadable
from ...typeset.report import Block, raised
from .. import _answers as read
from .._fast import spans
from .._feedback import Mistake
from . import workings as show
from .parameters import FromDistance
from .step import AS_POSED, Own, Step


class _YesOrNo(Step):
    form = "Yes or no"
    adjective: ClassVar[str]  # as in "the code is perfect", which says yes
    mistakes = {
        "does-not-hold": "Said that the code has a property that it lacks.",
        "holds": "Said that the code lacks a property that it has.",
    }

    @cached_property
    def question(self) -> str:
        return f"Is the code {self.adjective}?"

    def examples(self) -> list[str]:
        return []  # with two answers, an example that is not right would give the other away

    def read(self, answer: Any) -> bool:
        if isinstance(answer, bool | np.bool_):
            return bool(answer)
        if not isinstance(answer, str):
            raise Unreadable("Say yes or no.")
        return read.yes_or_no(answer, self.adjective.lower().split("-"))

    def mark(self, yours: bool) -> None:
        if yours != self.answer:
            raise Mistake("does-not-hold" if yours else "holds", f"Look again. {self.hint}")


class SelfOrthogonal(_YesOrNo):
    name, title, adjective = "self_orthogonal", "Self-orthogonal?", "self-orthogonal"
    hint = "Work out the product of every two rows of G, and of each row with itself."
    worked_from = ("G", AS_POSED, "systematic", "reduce")

    @cached_property
    def answer(self) -> bool:
        return spans.orthogonal(self.code.G, self.code.G)

    @cached_property
    def working(self) -> list[Block]:
        G = self.code.G
        products = spans.times(G, G.T)
        if not products.array.any():
            return [products.grid("GGᵀ"), "Every product of rows is 0, so the code is in its dual."]
        i, j = np.argwhere(products.array)[0].tolist()
        other = "itself" if i == j else f"row {j + 1}"
        return [
            products.grid("GGᵀ"),
            f"Row {i + 1} of G with {other} gives {show.product(G[i], G[j])}, so that row is not "
            "in the dual.",
        ]


class SelfDual(SelfOrthogonal):
    name, title, adjective = "self_dual", "Self-dual?", "self-dual"
    hint = "The code must lie in its dual, so GGᵀ = 0, and be just as large, so k = n − k."

    @cached_property
    def answer(self) -> bool:
        return 2 * self.code.k == self.code.n and spans.orthogonal(self.code.G, self.code.G)

    @cached_property
    def working(self) -> list[Block]:
        n, k = self.code.n, self.code.k
        if 2 * k != n:
            return [f"No: the code has dimension {k}, but its dual has {n} − {k} = {n - k}."]
        return [f"The code and its dual both have dimension {k}.", *super().working]


class Perfect(_YesOrNo, FromDistance):
    name, title, adjective = "perfect", "Perfect?", "perfect"
    hint = "Find t, and count the words in a sphere of radius t. Do qᵏ such spheres hold all qⁿ?"

    @cached_property
    def answer(self) -> bool:
        n, k, q = self.code.n, self.code.k, self.code.q
        return sum(shells(n, min(n, (self.d - 1) // 2), q)) == q ** (n - k)

    @cached_property
    def working(self) -> list[Block]:
        n, k, q, t = self.code.n, self.code.k, self.code.q, (self.d - 1) // 2
        verdict = "So it is perfect." if self.answer else "So it is not perfect."
        size = f"has {show.sphere(n, t, q)} words" if t else "holds only its centre"
        return [
            f"Here d = {self.d}, so t = {t}, and a sphere {size}. "
            f"To fill the space it needs qⁿ⁻ᵏ = {q}{raised(n - k)} = {q ** (n - k)}. {verdict}"
        ]

    def versions(self, own: Own) -> Iterator[Step]:
        yield from super().versions(own)
        if own.get("t", -1) >= 0:
            yield replace(self, own_d=2 * own["t"] + 1)


class Mds(_YesOrNo, FromDistance):
    name, title, adjective = "mds", "MDS?", "MDS"
    hint = "An MDS code meets the Singleton bound. Compare d with n − k + 1."

    @cached_property
    def answer(self) -> bool:
        return self.d == self.code.n - self.code.k + 1

    @cached_property
    def working(self) -> list[Block]:
        n, k = self.code.n, self.code.k
        verdict = "So it is MDS." if self.answer else "So it is not MDS."
        return [f"Here d = {self.d}, and n − k + 1 = {n} − {k} + 1 = {n - k + 1}. {verdict}"]

"""Exercises for section 7.2: another book's conventions, and new codes from old."""

from functools import cached_property
from random import Random
from typing import Any

import numpy as np

from ...algebra.matrix import Matrix
from ...codes.bases import without
from ...codes.code import LinearCode
from ...codes.witnesses import combination, marked_columns
from ...typeset.grid import Grid
from ...typeset.report import Block, numbered, raised
from .. import _answers as read
from .._fast import searches, spans
from .._feedback import Mistake
from .._steps import marking
from .._steps import workings as show
from . import sampling as draw
from .problem import Problem
from .syndromes import SYNDROME
from .systematic import SIGN

LENGTH, DIMENSION = read.Asked("n", "length"), read.Asked("k", "dimension")
PARAMETERS = {
    "length": "Gave the wrong length.",
    "distance": "Gave the wrong minimum distance.",
}


def _mark_length_and_distance(n: int, d: int, G: Matrix, where: str) -> None:
    if n != G.shape[1]:
        raise Mistake("length", f"Look again at the length: {where}")
    if d != searches.distance(G):
        raise Mistake(
            "distance",
            f"Look again at d = {d}. It is the least weight of any non-zero codeword, and sums of "
            "rows count too.",
        )


class Convention(Problem):
    """G = (P | I), words as columns, and (n, M, d). The seed chooses which is asked about."""

    takes_code = True
    mistakes = (
        marking.BASIS
        | SYNDROME
        | PARAMETERS
        | {
            "our-way": "Used H = (−Pᵀ | I), which belongs to G = (I | P).",
            "dimension": "Gave k where (n, M, d) has M, the number of codewords.",
            "size": "Gave the wrong number of codewords.",
        }
    )

    def draw(self, rng: Random) -> None:
        self.need_few(codewords=4096)
        k, n = self.own.G.shape if self.own else draw.shape(self.q, self.level)
        self.labour = self.wanted = rng.choice(["H", "syndrome", "parameters"])
        if self.own:
            self.need(spans.rank(self.own.G[:, n - k :]) == k, "its last k columns independent")
            self.G = self.own.systematic_form(identity="right").G
        else:
            n += (self.wanted == "parameters") * rng.randint(0, self.level)
            k -= self.wanted == "parameters" and self.q**k > 27
            moved = draw.systematic(rng, k, n, self.q).array
            self.G = Matrix.wrap(np.roll(moved, -k, axis=1), self.field, n - k)
        self.P, unit = self.G[:, : n - k], np.eye(n - k, dtype=np.uint8)
        self.H = Matrix.wrap(np.hstack([unit, (-self.P.T).array]), self.field, n - k)
        self.ours = Matrix.wrap(np.hstack([(-self.P.T).array, unit]), self.field)
        self.word = draw.word(rng, n, self.q, n // 2 + 1)
        self.given = {"G": self.G, "word": self.word, "wanted": self.wanted, "code": self.own}
        self.form, self.lines = {
            "H": (marking.ROWS, n - k),
            "syndrome": ("s, from the top", 1),
            "parameters": ("(n, M, d)", 1),
        }[self.wanted]
        self.hint = {
            "H": "The identity of H stands under P, and −Pᵀ under the identity of G.",
            "syndrome": "Write down H first. Then Hv is vHᵀ, only written downwards.",
            "parameters": "M counts the codewords: how many messages are there? For d, list them.",
        }[self.wanted]

    @cached_property
    def answer(self) -> Any:
        if self.wanted == "parameters":
            return self.G.shape[1], self.q ** len(self.G), searches.distance(self.G)
        return self.H if self.wanted == "H" else self.word @ self.H.T

    @cached_property
    def question(self) -> list[Block]:
        G, book = self.G.grid("G"), "Another book writes G = (P | I)"
        if self.wanted == "H":
            return [f"{book}. Find a parity-check matrix of its code over {self.field} with", G]
        if self.wanted == "parameters":
            text = (
                f"{book}, and says (n, M, d) for a code of M words. What is (n, M, d) for its code "
                f"over {self.field} with"
            )
            return [text, G]
        v = Grid([[self.field.names[x]] for x in self.word], "v", brackets=True)
        text = f"{book}, H = (I | −Pᵀ), words as columns, and s = Hv. Find s, over {self.field}."
        return [text, (G, v)]

    @cached_property
    def working(self) -> list[Block]:
        (k, n), v = self.G.shape, self.word
        if self.wanted == "parameters":
            return [
                f"G has {n} columns, so n = {n}. It has k = {k} rows, so M = {self.q}{raised(k)} = "
                f"{self.q**k}.",
                *show.least_weight(self.G),
                f"So it is a {self.answer} code. We would write {[n, k, self.answer[2]]}.",
            ]
        blocks: list[Block] = [
            "With G = (P | I), H = (I | −Pᵀ) gives GHᵀ = P − P = 0.",
            (self.P.grid("P"), (-self.P.T).grid("−Pᵀ")),
            marked_columns(self.H, () if self.wanted == "H" else v.support),
        ]
        if self.wanted == "H":
            return [*blocks, "Any basis of the same row space is right too."]
        return [*blocks, f"Hv = {combination(v, 'column')}, which reads {self.answer} downwards."]

    def examples(self) -> list[str]:
        return ["(20, 64, 5)"] if self.wanted == "parameters" else super().examples()

    def mark(self, answer: Any) -> None:
        (k, n), v = self.G.shape, self.word
        unsigned = marking.negated(self.H, range(n - k, n))
        slips = [
            (unsigned, "sign", SIGN.format(self.field)),
            (self.ours, "our-way", "You took H = (−Pᵀ | I). Which side of this G is I on?"),
        ]
        if self.wanted == "parameters":
            names = [LENGTH, read.Asked("M", "|C|, size"), read.DISTANCE]
            length, size, d = read.several(answer, names, q=self.q)
            if size == k:
                raise Mistake("dimension", f"{k} is the dimension, but M counts the codewords.")
            if size != self.q**k:
                raise Mistake("size", f"Look again at M = {size}. Each message gives a codeword.")
            _mark_length_and_distance(length, d, self.G, "it counts the columns of G.")
        elif self.wanted == "H":
            yours = marking.rows(answer, n, self.q, read.CHECKS)
            for slip, name, why in [] if spans.orthogonal(yours, self.G) else slips:
                if spans.same_span(yours, slip):
                    raise Mistake(name, why)
            marking.mark_complement(yours, "H", self.G, "G")
        else:
            s = read.word(answer, self.field, n - k, read.SYNDROME, {"v": v})
            for slip, name, why in slips:
                if s == v @ slip.T != self.answer:
                    raise Mistake(name, why)
            marking.mark_syndrome(s, v, self.H)


class PunctureShorten(Problem):
    takes_code = True
    mistakes = (
        marking.SHAPE
        | PARAMETERS
        | {
            "confused": "Punctured in place of shortening, or the other way round.",
            "kept": "Did not delete the positions.",
            "other-code": "Gave a row that is not in the new code.",
            "dependent": marking.BASIS["dependent"],
            "too-few": marking.BASIS["too-few"],
            "dimension": "Gave the wrong dimension for the new code.",
        }
    )

    def draw(self, rng: Random) -> None:
        self.need_few(codewords=4096)
        k, n = self.own.G.shape if self.own else draw.shape(self.q, self.level)
        self.need(
            k > 1 and searches.distance(self.own.G) > 1 if self.own else 1, "k and d of 2 or more"
        )
        self.shorten, self.wanted = rng.random() < 0.5, rng.choice(["G", "G", "parameters"])
        if not self.own:
            G = draw.with_distance(rng, k, n, self.q, 3).select(draw.order(rng, n))
        self.code = code = self.own or LinearCode(G)
        two = self.level == 2 and (k > 3 if self.shorten else searches.distance(code.G) > 2)
        self.positions = sorted(rng.sample(range(1, n + 1), 1 + two))
        self.labour = self.shorten, self.wanted
        self.given = {
            name: getattr(self, name) for name in ("code", "positions", "shorten", "wanted")
        }
        self.form, self.lines = (marking.ROWS, k) if self.wanted == "G" else ("[n, k, d]", 1)
        self.hint = (
            "To shorten, keep only the codewords that are 0 there, and then delete those positions."
            if self.shorten
            else "To puncture, delete those positions from every codeword, and so from G."
        )

    def _made(self, shorten: bool) -> Matrix:
        if shorten:
            return self.code.shortened(self.positions).G
        return without(self.code.G, self.positions)

    @cached_property
    def new(self) -> Matrix:
        return self._made(self.shorten)

    @cached_property
    def answer(self) -> Any:
        if self.wanted == "G":
            return self.new
        return [self.new.shape[1], len(self.new), searches.distance(self.new)]

    @cached_property
    def question(self) -> list[Block]:
        wanted = "a generator matrix" if self.wanted == "G" else "[n, k, d]"
        return [
            f"{'Shorten' if self.shorten else 'Puncture'} this code over {self.field} at "
            f"{numbered('position', self.positions)}. Give {wanted} for the new code.",
            marked_columns(self.code.G, (), "G"),
        ]

    @cached_property
    def working(self) -> list[Block]:
        chosen, there = tuple(self.positions), numbered("position", self.positions)
        if self.shorten:
            places = [p - 1 - i for i, p in enumerate(chosen)]
            kept = Matrix.wrap(np.insert(self.new.array, places, 0, axis=1), self.field)
            sums = "; ".join(combination(self.code.message(u), "row") for u in kept)
            blocks: list[Block] = [
                f"Combine the rows of G to get 0 at {there}. A basis of such codewords is: {sums}.",
                marked_columns(kept, chosen, ""),
            ]
        else:
            blocks = [marked_columns(self.code.G, chosen, "G")]
        blocks += [f"Delete {there}:", self.new.grid()]
        if self.wanted == "G":
            return [*blocks, "Any other basis of the same code is right too."]
        return [*blocks, *show.least_weight(self.new), f"So the new code is {self.answer}."]

    def examples(self) -> list[str]:
        return super().examples() if self.wanted == "G" else ["[30, 6, 5]"]

    def mark(self, answer: Any) -> None:
        k, n = self.new.shape
        did = "punctured" if self.shorten else "shortened"
        confused = Mistake("confused", f"That is the {did} code. Which codewords should be kept?")
        if self.wanted == "parameters":
            names = [LENGTH, DIMENSION, read.DISTANCE]
            length, dimension, d = read.several(answer, names, q=self.q)
            if length == n and dimension != k:
                if dimension == len(self._made(not self.shorten)):
                    raise confused
                raise Mistake("dimension", "Look again at k: how many codewords are left?")
            return _mark_length_and_distance(length, d, self.new, "how many positions are left?")
        if (width := read.matrix(answer, self.q, n, read.GENERATOR).shape[1]) == self.code.n:
            raise Mistake("kept", f"Your rows still have {width} symbols. What must be deleted?")
        yours = marking.rows(answer, n, self.q, read.GENERATOR)
        if not spans.same_span(yours, self.new):
            if spans.same_span(yours, self._made(not self.shorten)):
                raise confused
            for i, row in enumerate(yours, 1):
                if not spans.in_span(row, self.new):
                    raise Mistake(
                        "other-code",
                        f"Row {i} of yours, {row}, is not in the new code. Which codeword of the "
                        "old one would it come from? Positions count from 1.",
                    )
        marking.mark_independent(yours, "G", k, "more to span the new code")

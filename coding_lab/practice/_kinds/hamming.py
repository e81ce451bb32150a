"""Exercises for section 7.4: building and decoding Hamming codes, and sphere packing."""

from functools import cache, cached_property
from random import Random
from typing import Any

import numpy as np

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.bounds import digits_for, shells
from ...codes.code import LinearCode
from ...codes.families import hamming
from ...codes.witnesses import combination, marked_columns
from ...typeset.grid import Cell, Grid
from ...typeset.report import Block, counted, raised
from .. import _answers as read
from .._feedback import Mistake
from .._steps import marking
from .._steps import workings as show
from . import sampling as draw
from .problem import Problem


@cache
def _in_order(q: int, level: int) -> Matrix:
    """Over GF(4) and GF(5), three checks are too many to do by hand."""
    return hamming({2: level + 2, 3: level + 1}.get(q, 2), q).H


def _shuffled(rng: Random, q: int, level: int) -> Matrix:
    H = _in_order(q, level)
    columns = H.select(draw.order(rng, H.shape[1])).array
    return Matrix.wrap(H.field.mul[[rng.randrange(1, q) for _ in columns.T], columns], H.field)


def _directions(H: Matrix) -> list[Word]:
    """Each column, scaled to start with 1."""
    field, columns = H.field, H.array.T
    first = columns[np.arange(len(columns)), (columns != 0).argmax(axis=1)]
    return list(Matrix.wrap(field.mul[field.inv[first][:, None], columns], field))


class HammingMatrix(Problem):
    form = "The whole of H, one row to a line"
    hint = (
        "Add columns for as long as you can find one that is neither zero nor a multiple of an "
        "earlier one."
    )
    mistakes = {
        "shape": "Gave too many or too few columns or rows for a Hamming code.",
        "transposed": "Wrote the columns of H as rows.",
        "zero": "Gave a zero column.",
        "given": "Changed a column that was given.",
        "multiple": "Gave a column that is a multiple of another.",
    }

    def draw(self, rng: Random) -> None:
        self.answer = H = _shuffled(rng, self.q, self.level)
        self.start = H[:, : self.level + 1]
        self.given, self.lines = {"start": self.start}, len(H)

    @cached_property
    def question(self) -> list[Block]:
        rows = [[*(Cell(self.field.names[x]) for x in row), Cell("…")] for row in self.start]
        return [
            f"Complete this to a parity-check matrix of a Hamming code over {self.field}.",
            Grid(rows, "H", brackets=True),
        ]

    @cached_property
    def working(self) -> list[Block]:
        each = "non-zero column once" if self.q == 2 else "non-zero column or one multiple of it"
        n = self.answer.shape[1]
        text = f"H must hold each {each}: {n} in all. The rest may come in any order."
        return [text, self.answer.grid("H")]

    def examples(self) -> list[str]:
        return ["; ".join(f"{row} …" for row in self.start)]

    def mark(self, answer: Any) -> None:
        q, (c, n) = self.q, self.answer.shape
        if (yours := read.by_columns(answer, q, c)) is None:
            yours = read.matrix(answer, q, n, read.CHECKS)
        begun = self.start.shape[1]
        if yours.shape == (c, n - begun) and yours[:, :begun] != self.start:  # just the rest
            yours = Matrix.wrap(np.hstack([self.start.array, yours.array]), self.field)
        if yours.shape == (n, c):
            raise Mistake("transposed", f"Yours is transposed: H has {c} rows, as it was begun.")
        if yours.shape != (c, n):
            raise Mistake(
                "shape",
                f"Yours is {len(yours)}×{yours.shape[1]}. It needs c = {c} rows, and as many "
                "columns as there can be with none zero and none a multiple of another.",
                f"That is ({q}{raised(c)} − 1)/({q} − 1) = {n} columns.",
            )
        start = list(self.start.T)
        for j, column in enumerate(yours.T, 1):
            if not column.weight:
                raise Mistake("zero", f"Column {j} is zero, so an error there would go unseen.")
            if j <= len(start) and column != start[j - 1]:
                raise Mistake("given", f"Column {j} was given as {start[j - 1]}, read downwards.")
        directions = _directions(yours)
        for j, direction in enumerate(directions, 1):
            if (i := directions.index(direction) + 1) < j:
                x = next(x for x in range(1, q) if yours.column(j) == x * yours.column(i))
                times = "" if x == 1 else f"{self.field.names[x]} times "
                raise Mistake(
                    "multiple",
                    f"Your column {j} is {times}column {i}, so errors at those two positions "
                    "cannot be told apart.",
                )


class HammingDecode(Problem):
    takes_code, form, width = True, "The codeword", 17
    hint = "Work out s = vHᵀ, and find the column of H that it is a multiple of."
    mistakes = marking.DECODING | {
        "position": "Changed a position whose column does not match the syndrome.",
        "as-number": "Read the syndrome as a binary number, though H is not in binary order.",
    }

    def draw(self, rng: Random) -> None:
        q = self.q
        code = self.own or LinearCode.from_parity_check(_shuffled(rng, q, self.level))
        if self.own:
            different = {column for column in _directions(code.H) if column.weight}
            perfect = len(different) == code.n == (q ** len(code.H) - 1) // (q - 1)
            self.need(perfect, "the parameters of a Hamming code")
        self.answer, self.error = draw.codeword(rng, code), draw.word(rng, code.n, q, 1)
        self.code, self.word = code, self.answer + self.error
        self.given = {"code": code, "word": self.word}

    @cached_property
    def question(self) -> list[Block]:
        text = f"Decode {self.word} in the Hamming code over {self.field} with"
        return [text, marked_columns(self.code.H, ())]

    @cached_property
    def working(self) -> list[Block]:
        e = self.error
        return [
            marked_columns(self.code.H, e.support),
            f"The syndrome is vHᵀ = {combination(self.word, 'column')} = {self.code.syndrome(e)}.",
            f"That is {combination(e, 'column')}. So the error is {e}, and subtracting it gives "
            f"{self.answer}.",
        ]

    def mark(self, answer: Any) -> None:
        code, v, e = self.code, self.word, self.error
        yours = marking.decoded(answer, code, v, e)
        changed = (yours - v).support
        if len(changed) == 1 and changed != e.support and yours != e:
            p, s = changed[0], code.syndrome(e)
            spelled = self.q == 2 and p == int(str(s), 2)
            raise Mistake(
                "as-number" if spelled else "position",
                f"You changed position {p}, but column {p} does not match the syndrome. "
                + (
                    "The syndrome spells the position only if H is in binary order."
                    if spelled
                    else "Work out vHᵀ again."
                ),
                f"The syndrome is {s}, and column {p} is {code.H.column(p)}.",
            )
        marking.mark_decoding(code, v, [e], yours)


class SpherePacking(Problem):
    form = "k"
    asked = read.Asked("k", "dimension, dim", bound="≤", units="symbols digits bits")
    mistakes = {
        "checks": "Gave the number of check digits, n − k, in place of k.",
        "too-large": "Gave a dimension that the sphere-packing bound rules out.",
        "too-small": "Gave a smaller dimension than the bound allows.",
    }

    def draw(self, rng: Random) -> None:
        self.n = n = rng.randint(5, 70) if self.level == 1 else rng.randint(12, 99)
        self.labour = self.t = 1 if self.level == 1 else rng.randint(2, 4)
        self.size = sum(shells(n, self.t, self.q))
        self.c = digits_for(self.size, self.q)
        self.answer, self.given = n - self.c, {"n": n, "t": self.t}
        sphere = "1 + n(q − 1)" + " + C(n, 2)(q − 1)²" * (self.t > 1) + " + …" * (self.t > 2)
        self.hint = (
            f"A sphere of radius {self.t} has {sphere} words, and qⁿ⁻ᵏ must be at least that."
        )

    @cached_property
    def question(self) -> list[Block]:
        errors = ["one error", "two errors", "three errors", "four errors"][self.t - 1]
        return [
            f"A linear code of length {self.n} over {self.field} corrects {errors}. What is the "
            "greatest dimension that the sphere-packing bound allows?"
        ]

    @cached_property
    def working(self) -> list[Block]:
        q, c = self.q, self.c
        return [
            f"A sphere has {show.sphere(self.n, self.t, q)} words. The least power of {q} that is "
            f"as large is {q}{raised(c)} = {q**c}. So n − k ≥ {c}, and k ≤ {self.answer}."
        ]

    def mark(self, answer: Any) -> None:
        n, q = self.n, self.q
        k = read.number(answer, self.asked, {"n": n, "t": self.t, "q": q})
        if k == self.answer:
            return
        if k == self.c:
            raise Mistake("checks", f"{k} is the number of check digits, n − k. Now find k.")
        if not 0 <= k <= n:
            side = "too-large" if k > n else "too-small"
            raise Mistake(side, f"k lies between 0 and the length, {n}.")
        leaves = f"k = {k} leaves {counted(n - k, 'check digit')}, so {q}{raised(n - k)} syndromes"
        more = f"A sphere has {self.size} words."
        if k > self.answer:
            raise Mistake("too-large", f"{leaves}: too few for the words of a sphere.", more)
        raise Mistake("too-small", f"{leaves}. Fewer would do for the words of a sphere.", more)

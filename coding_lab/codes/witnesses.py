"""Answers that carry their own proof: dependent columns, and an equivalence."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..algebra.field import Field
from ..algebra.matrix import SHOWN_COLUMNS, Matrix
from ..algebra.word import Word, as_word
from ..typeset.grid import Cell, Grid
from ..typeset.report import Block, Shown, numbered


def combination(word: Word, noun: str) -> str:
    """A word as the coefficients of a sum.

    >>> combination(Word("102", q=3), "column")
    'column 1 + 2·column 3'
    """
    factors = ["" if x == 1 else f"{word.field.factor(x)}·" for x in word]
    terms = [f"{factors[p - 1]}{noun} {p}" for p in word.support]
    return " + ".join(terms if len(terms) <= 12 else [*terms[:10], "…", terms[-1]]) or "0"


def term(word: Word) -> str:
    """A word as part of a sum or a list: in brackets, if its symbols have spaces between."""
    return f"({word})" if " " in str(word) else str(word)


def marked_columns(H: Matrix, positions: tuple[int, ...], name: str = "H") -> Grid:
    """A matrix under its position numbers, with some columns highlighted."""

    def role(_: int, j: int) -> str:
        return "chosen" if j + 1 in positions else ""

    head = [Cell(str(j + 1), role(0, j)) for j in range(min(H.shape[1], SHOWN_COLUMNS))]
    if H.shape[1] > SHOWN_COLUMNS:
        head.append(Cell(""))  # above the dots
    return H.grid(name, role, head=head)


@dataclass(frozen=True, repr=False)
class Dependency(Shown):
    """Dependent columns of H. Their coefficients are the symbols of `codeword`."""

    codeword: Word
    _H: Matrix

    @property
    def positions(self) -> tuple[int, ...]:
        """Which columns they are, counted from 1."""
        return self.codeword.support

    @property
    def coefficients(self) -> tuple[int, ...]:
        """What to multiply each by, so that they sum to zero."""
        return tuple(x for x in self.codeword if x)

    def blocks(self) -> list[Block]:
        return [
            marked_columns(self._H, self.positions),
            f"{combination(self.codeword, 'column')} = 0, so {self.codeword} is a codeword.",
            f"No fewer columns are dependent, so d = {self.codeword.weight}.",
        ]


@dataclass(frozen=True, repr=False)
class Equivalence(Shown):
    """A map from one code onto another. Call it on a word to get the word's image.

    Symbol j of the image is scalars[j − 1] times the symbol at position permutation[j − 1].
    """

    permutation: tuple[int, ...]
    scalars: tuple[int, ...]
    _field: Field

    def __call__(self, word: Any) -> Word:
        moved = as_word(word, self._field, len(self.permutation), "the code").select(
            self.permutation
        )
        return Word.wrap(self._field.mul[np.array(self.scalars), moved.array], self._field)

    def blocks(self) -> list[Block]:
        rows = [[str(p) for p in self.permutation]]
        stubs = ["takes the symbol at"]
        if scaled := [j for j, x in enumerate(self.scalars, 1) if x != 1]:
            rows.append([self._field.names[x] for x in self.scalars])
            stubs.append("times")
        rows.insert(0, [str(j + 1) for j in range(len(self.permutation))])
        how = (
            f"Equivalent, with {numbered('position', scaled)} scaled:" if scaled else "Equivalent:"
        )
        return [how, Grid(rows, stubs=["new position", *stubs])]

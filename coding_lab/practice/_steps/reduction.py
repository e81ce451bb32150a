"""The steps reduce and systematic: row operations on G."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...algebra.matrix import Matrix
from ...codes.code import LinearCode
from ...codes.systematic import SystematicForm
from ...reading.errors import Unreadable
from ...typeset.report import Block
from .. import _answers as read
from .._fast import spans
from .._feedback import Mistake, examples_like
from . import marking, truths
from . import workings as show
from .step import AS_POSED, Step

_ROW_OPERATIONS = marking.SHAPE | {
    "height": "Lost or gained a row in reducing.",
    "other-code": "Made a slip in a row operation, which changed the code.",
}
_ARROW = re.compile("~|→|->")
_MOVES = re.compile("swap|change|switch|order|↔|<->", re.IGNORECASE)
_COLUMNS = re.compile(r"\b(col|c_?[0-9])", re.IGNORECASE)


def needs_swap(G: Matrix) -> bool:
    """Whether the first k columns are dependent, so that row operations cannot reach (I | P)."""
    return spans.rank(G[:, : len(G)]) < len(G)


def _mark_rows(yours: Matrix, unswapped: Matrix, code: LinearCode, whose: str) -> None:
    """Row operations keep k rows, each a codeword once its columns are back in their places."""
    if len(yours) != code.k:
        raise Mistake("height", f"Row operations keep all {code.k} rows; {whose} has {len(yours)}.")
    if (i := marking.first_outside(unswapped, code)) is not None:
        raise Mistake(
            "other-code",
            f"Row {i + 1} of {whose}, {yours[i]}, is no combination of the rows of G. Go over the "
            "operations that made it: each acts on the whole row.",
        )


class _Reducing(Step):
    form = marking.ROWS
    worked_from = ("reduce", "G", AS_POSED)
    not_working = (truths.G, truths.CODEWORDS)

    @cached_property
    def lines(self) -> int:
        return self.code.k

    @cached_property
    def hint(self) -> str:
        if not (steps := self.code.systematic_form().steps):
            return "Look at the first columns of G. Is there anything left to do?"
        return f"Make one column of I at a time. First: {steps[0].description}."

    def examples(self) -> list[str]:
        return examples_like(self.code.G)


class Reduce(_Reducing):
    """One matrix on the way from G, or several in turn. Any row operations will do."""

    name, title = "reduce", "Row reduction"
    question = "Reduce G by row operations, and give each matrix on the way."
    mistakes = _ROW_OPERATIONS | {"dependent": "Made one row a combination of the others."}

    @cached_property
    def answer(self) -> Matrix:
        return self.code.G.rref()

    @cached_property
    def working(self) -> list[Block]:
        return [show.reduction(self.code.G)]

    def _is_whole_matrix(self, item: Any) -> bool:
        """Tells an item of a list of matrices from an item of a list of rows."""
        with suppress(Unreadable, Mistake):
            return len(read.matrix(item, self.code.q, self.code.n, read.REDUCED)) > 1
        return isinstance(item, Matrix)

    def read(self, answer: Any) -> list[Matrix]:
        matrices = [answer]
        if isinstance(answer, str):
            matrices = [part for part in _ARROW.split(answer) if part.strip()] or matrices
        elif isinstance(answer, list | tuple) and answer and self._is_whole_matrix(answer[0]):
            matrices = list(answer)
        return [marking.rows(each, self.code.n, self.code.q, read.REDUCED) for each in matrices]

    def carried(self, yours: list[Matrix]) -> Matrix:
        return yours[-1]

    def mark(self, yours: list[Matrix]) -> None:
        for number, M in enumerate(yours, 1):
            whose = f"matrix {number}" if len(yours) > 1 else "yours"
            _mark_rows(M, M, self.code, whose)
            if spans.rank(M) < self.code.k:
                raise Mistake(
                    "dependent",
                    f"The rows of {whose} are dependent. A row operation can always be undone, so "
                    "it never loses a row's part in the code.",
                )


class Swapped(NamedTuple):
    """A matrix whose column j is the code's column order[j − 1]."""

    matrix: Matrix
    order: list[int]

    @property
    def moved(self) -> bool:
        return self.order != sorted(self.order)


@dataclass(eq=False)
class Systematic(_Reducing):
    """(I | P) or (P | I). A swap of columns is named on a line of its own, in words."""

    plain: bool = False  # whether only (I | P) will do, with no column moved

    name, title = "systematic", "Systematic form"
    question = "Bring G to systematic form. If you swap columns, say which."
    mistakes = _ROW_OPERATIONS | {
        "unfinished": "Stopped before the left block was I.",
        "unnamed-swap": "Swapped columns, and did not say which.",
    }

    @cached_property
    def answer(self) -> Matrix | SystematicForm:
        form = self.code.systematic_form()
        return form if needs_swap(self.code.G) else form.G

    @cached_property
    def working(self) -> list[Block]:
        G = self.code.G
        blocks: list[Block] = [show.reduction(G)]
        if needs_swap(G):
            blocks.append(show.why_swap(G))
        return [*blocks, self.code.systematic_form().G.grid("G")]

    def read(self, answer: Any) -> Swapped:
        n, order = self.code.n, list(range(1, self.code.n + 1))
        if isinstance(answer, SystematicForm):
            answer, order = answer.G, list(answer.permutation)
        elif isinstance(answer, str) and not self.plain:
            lines = answer.splitlines()
            if notes := [line for line in lines if _MOVES.search(line) and _COLUMNS.search(line)]:
                answer = "\n".join(line for line in lines if line not in notes)
                named = read.order("\n".join(notes), n)
                order = named if isinstance(named, list) else order
        return Swapped(marking.rows(answer, n, self.code.q, read.REDUCED), order)

    def carried(self, yours: Swapped) -> Matrix:
        return marking.put_back(*yours) if yours.moved else yours.matrix

    def _swapped_unsaid(self, yours: Swapped) -> bool:
        """Whether the matrix is the usual systematic form, but for naming its swap."""
        if self.plain or yours.moved:
            return False
        usual = self.code.systematic_form().G
        return yours.matrix == usual and not spans.same_span(usual, self.code.G)

    def mark(self, yours: Swapped) -> None:
        code, M = self.code, yours.matrix
        if self._swapped_unsaid(yours):
            raise Mistake(
                "unnamed-swap",
                "That generates an equivalent code. Say which columns you swapped, on a line of "
                "its own, as in: swap columns 1 and 2.",
            )
        _mark_rows(M, self.carried(yours), code, "yours")
        identity = Matrix.wrap(np.eye(code.k), code.field)
        if not self.plain and M[:, code.n - code.k :] == identity:
            return
        for j, unit in enumerate(identity, 1):
            if M.column(j) != unit:
                raise Mistake(
                    "unfinished",
                    f"Your rows are codewords, but column {j} reads {M.column(j)} downwards, "
                    f"where I has {unit}.",
                )

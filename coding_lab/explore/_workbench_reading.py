"""The workbench's matrix: reading it, and saying what was read."""

import warnings
from itertools import chain
from typing import NamedTuple

from ..algebra.field import GF
from ..algebra.matrix import Matrix
from ..algebra.text import reading_array
from ..codes.bases import TRANSPOSED
from ..codes.code import LinearCode
from ..limits import LimitError, amount
from ..panel import parts
from ..reading.errors import OutsideField, TwoFields
from ..reading.reader import read_rows
from ..refusal import without_advice
from ..typeset.grid import Grid
from ..typeset.markup import Node, el
from ..typeset.report import counted

SHOWN_TITLES = 5


class Form(NamedTuple):
    """What the workbench's box and its two menus hold."""

    text: str
    q: int
    kind: str


def refusal(error: ValueError) -> str:
    """An error's message. Advice to pass another q gives way to advice on the field menu."""
    if isinstance(error, TwoFields):
        return f"{error.message} Choose GF({error.q}) in the field menu, or correct the text."
    if isinstance(error, OutsideField):
        return f"{error.message} If it is no slip, perhaps choose GF({error.q}) in the field menu."
    return without_advice(error)


class ReadMatrix:
    """A form's `matrix` and `code`, and any `warning` about them. Bad text raises ValueError."""

    def __init__(self, form: Form) -> None:
        self.form, field = form, GF(form.q)
        build = LinearCode if form.kind == "G" else LinearCode.from_parity_check
        self._reading = read_rows(form.text, field.q)
        self.matrix = Matrix.wrap(reading_array(self._reading, field), field)
        with warnings.catch_warnings(record=True, action="always", category=UserWarning) as said:
            self.code = build(self.matrix)
        sentences = [*self._reading.warnings, *(str(w.message) for w in said)]
        self.warning = " ".join(sentences).replace(TRANSPOSED, "")  # `notes` says that, better

    def notes(self) -> list[Node]:
        """The matrix's size and any titles, and an offer to mend what looks like a slip."""
        k, n = self.matrix.shape
        nodes = [el("div", self._size_and_titles(), role="para small when-small")]
        if doubt := self._doubt_of_field():
            button = parts.button("Use GF(3)", "ternary", once=True)
            nodes.append(el("div", f"{doubt} ", button, role="notice leader"))
        if k > n:
            button = parts.button("Transpose", "transpose", once=True)
            nodes.append(el("div", f"{TRANSPOSED.strip()} ", button, role="notice leader"))
        return nodes

    def _size_and_titles(self) -> str:
        (k, n), aside, gaps = self.matrix.shape, self._reading.aside, self._reading.gaps
        said = f"Read as {self.form.kind}: {counted(k, 'row')} of {counted(n, 'symbol')}."
        if aside:
            titles = [f"“{title}”" for title in aside[:SHOWN_TITLES]]
            more = f" and {len(aside) - SHOWN_TITLES:,} more" if len(aside) > SHOWN_TITLES else ""
            said += (
                f" Set aside as {'titles' if aside[1:] else 'a title'}: {', '.join(titles)}{more}."
            )
        if 0 < len(gaps) < k - 1:
            said += f" The gap below row {gaps[0]} was passed over: all the rows are one matrix."
        return said

    def _doubt_of_field(self) -> str:
        """A hint if there is a minus sign that does nothing, as in any field where 1 + 1 = 0."""
        entries = chain.from_iterable(self._reading.rows)
        negative = next((x for x in entries if isinstance(x, int) and x < 0), None)
        if negative is None or self.code.field.p != 2:
            return ""
        return (
            f"−{-negative} was read as {-negative}, since they are equal in {self.code.field}. "
            "If the matrix is over another field, choose that in the field menu."
        )

    def summary(self) -> list[Node]:
        """G, H, the weights, d and t. A fact that is past a limit is replaced by the reason."""
        code = self.code
        try:
            facts = (
                f"d = {code.d}, so t = {code.t}. It is {'' if code.is_perfect else 'not '}perfect."
            )
        except ValueError as error:
            facts = without_advice(error)
        try:
            pairs = [(w, count) for w, count in enumerate(code.weight_distribution()) if count]
            rows = [[str(w) for w, _ in pairs], [amount(count) for _, count in pairs]]
            weights = Grid(rows, stubs=["weight", "codewords"], label="Weights").node()
        except LimitError as error:
            weights = parts.para(without_advice(error))
        grids = [code.G.grid("G"), code.H.grid("H")]
        if self.matrix != getattr(code, self.form.kind):  # dependent rows were dropped
            grids.insert(0, self.matrix.grid(caption="As read"))
        return [parts.beside(*grids), weights, parts.para(facts)]

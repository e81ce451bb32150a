"""Dependent columns of H are codewords, and the fewest of them give d."""

import numpy as np

from ..algebra.elimination import null_space, row_reduce
from ..algebra.word import Word
from ..codes.decoding import word_cells
from ..codes.witnesses import combination
from ..limits import LimitError
from ..panel import parts
from ..typeset.grid import Cell, Grid
from ..typeset.markup import Node
from ..typeset.report import counted
from ._code_panel import CodePanel, PositionsTrait


class Columns(CodePanel):
    """Pick `positions`, and read the `codeword` that they give, or None."""

    title = "Dependent columns"
    prompt = "Click the numbers to pick columns of H. Find the fewest that are dependent."
    positions = PositionsTrait()

    @property
    def codeword(self) -> Word | None:
        field, chosen = self.code.field, [p - 1 for p in self.positions]
        relations = null_space(field, *row_reduce(field, self.code.H.array[:, chosen]))
        if not len(relations):
            return None
        relation = min(relations, key=np.count_nonzero)
        symbols = np.zeros(self.code.n, np.uint8)
        symbols[chosen] = field.mul[field.inv[relation[relation > 0][0]]][relation]
        return Word.wrap(symbols, field)

    def do_reveal(self) -> None:
        picked, self.positions = self.positions, self.code.dependent_columns().positions
        if not set(picked) <= set(self.positions):
            self.offer_undo("This set takes the place of the columns that you picked.")

    def view(self) -> list[Node]:
        code, u = self.code, self.codeword
        rows = parts.rows_under(code.H, self.positions)
        found = [Cell("·")] * code.n if u is None else word_cells(u, "codeword")
        grid = Grid(
            [parts.toggles("positions", code.n, self.positions, "column"), *rows, found],
            stubs=["pick", *("H" if i == 0 else "" for i in range(len(rows))), "codeword"],
            line=len(rows) + 1,
            label="The columns of H",
        )
        return [
            parts.by_position(grid),
            parts.too_large(code.H, "H", "Its columns can still be picked by number."),
            parts.para(parts.button("Show me a smallest set", "reveal", "live-only")),
            parts.status(*self._verdict(u)),
        ]

    def _verdict(self, u: Word | None) -> list[Node]:
        if not self.code.k:
            return [parts.para("In the zero code all columns are independent, and there is no d.")]
        if not self.positions:
            return [parts.para("No column is picked yet.")]
        if u is None:
            return [parts.para("Independent: no non-zero codeword fits in these positions.")]
        spare = len(self.positions) - u.weight
        relation = f"Dependent: {combination(u, 'column')} = 0."
        if spare:
            relation += f" That leaves {counted(spare, 'picked column')} unused."
        try:
            smallest = u.weight == self.code.d
            more = "A smaller dependent set exists: keep hunting."
        except LimitError:
            smallest, more = False, "This code is too large to say here whether fewer will do."
        if smallest and spare:
            more = "But the aim is the fewest: unpick those that are not needed."
        elif smallest:
            return [
                parts.para(relation),
                parts.notice(f"No fewer will do, so d = {u.weight}.", "good"),
            ]
        return [parts.para(relation), parts.para(f"So d ≤ {u.weight}. {more}")]

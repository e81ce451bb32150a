"""u = aG: the chosen rows of G add up to the codeword."""

from ..algebra.word import Word
from ..codes.decoding import word_cells
from ..codes.witnesses import combination
from ..panel import parts
from ..typeset.grid import Cell, Grid
from ..typeset.markup import Node
from ._code_panel import CodePanel, WordTrait


class Encoder(CodePanel):
    """Set the `message`, and read the `codeword`."""

    title = "Encoder"
    prompt = "Click a message symbol to change it. Each one multiplies the row of G beside it."
    message = WordTrait("k")

    @property
    def codeword(self) -> Word:
        return self.code.encode(self.message)

    def view(self) -> list[Node]:
        code, a, u = self.code, self.message, self.codeword
        if not code.k:
            return [
                parts.para(
                    "This is the zero code. G has no rows, so the one codeword is ",
                    parts.tag(u, "codeword"),
                )
            ]
        total = parts.para(
            parts.tag(a), " encodes to ", parts.tag(u, "codeword"), f" = {combination(a, 'row')}"
        )
        keys = parts.digits("message", a, parts.where_non_zero(a, "chosen"))
        drawn = code.G.array.size <= parts.DRAWN_ENTRIES
        return [
            (self._sum(keys) if drawn else Grid([keys])).node(),
            parts.too_large(code.G, "G", "The message and its codeword are still shown."),
            parts.word_field("message", "Or type a message:", a),
            parts.status(total, parts.para(f"All sums are taken in {code.field}.")),
        ]

    def _sum(self, keys: list[Cell]) -> Grid:
        """The sum aG as a table: each symbol's button beside its row of G, and the total below."""
        code, rows = self.code, []
        scaled = code.q > 2  # then the multiples are worth showing
        for key, x, row in zip(keys, self.message, code.G, strict=True):
            role = "chosen" if x else ""
            multiple = [Cell("="), *word_cells(x * row, role)] if scaled else []
            rows.append([key, Cell("×"), *word_cells(row, "" if scaled else role), *multiple])
        lead = len(rows[0]) - code.n
        rows.append([Cell("")] * lead + word_cells(self.codeword, "codeword"))
        stubs = [f"row {i + 1}" for i in range(code.k)] + ["sum"]
        return Grid(rows, stubs=stubs, line=code.k, label="Multiples of the rows of G")

"""s = vHᵀ: each check, and the columns of H that add up to the syndrome."""

import numpy as np

from ..algebra.word import Word
from ..codes.witnesses import combination
from ..panel import parts
from ..typeset.grid import Cell, Grid
from ..typeset.markup import Node
from ..typeset.report import numbered
from ._code_panel import CodePanel, WordTrait


class Syndromes(CodePanel):
    """Set the `word`, and read its `syndrome`."""

    title = "Checks and syndrome"
    prompt = "Click a symbol of v to change it. Each row of H is one check, and should give 0."
    word = WordTrait()

    @property
    def syndrome(self) -> Word:
        return self.code.syndrome(self.word)

    def view(self) -> list[Node]:
        code, v, s = self.code, self.word, self.syndrome
        rows = parts.rows_under(code.H, v.support)
        results = [
            Cell(
                f"gives {code.field.names[x]} " + ("✗ fails" if x else "✓ holds"),
                "bad" if x else "good",
            )
            for x in s[: len(rows)]
        ]
        grid = Grid(
            [parts.digits("word", v), *rows],
            head=parts.position_numbers(code.n),
            stubs=["v", *(f"check {i + 1}" for i in range(len(rows)))],
            notes=["", *results],
            line=1,
            label="The word above the rows of H",
        )
        columns = f" = {combination(v, 'column')}" if v.weight else ""
        total = parts.para("Syndrome vHᵀ = ", parts.tag(s), columns)
        return [
            parts.by_position(grid),
            parts.too_large(code.H, "H", "The word and its syndrome are still shown."),
            parts.word_field("word", "Or type a word:", v),
            parts.status(total, self._verdict(s)),
        ]

    def _verdict(self, s: Word) -> Node:
        if not len(s):
            return parts.notice("With k = n there are no checks: every word is a codeword.", "good")
        if not s.weight:
            return parts.notice("Every check holds: v is a codeword.", "good")
        field, H = s.field, self.code.H.array
        # Scale each column of H to agree with s at its first non-zero symbol, then compare.
        lead = s.support[0] - 1
        sizes = field.mul[s[lead], field.inv[H[lead]]]
        matches = np.flatnonzero((field.mul[sizes, H] == s.array[:, None]).all(axis=0))
        verb = "fails" if s.weight == 1 else "fail"
        text = f"{numbered('Check', s.support)} {verb}: v is no codeword. "
        if len(matches) == 1:
            j = int(matches[0])
            times = "" if sizes[j] == 1 else f"{field.names[sizes[j]]} times "
            text += f"One error would explain it: the syndrome is {times}column {j + 1}."
        elif len(matches):
            places = numbered("position", matches + 1)
            text += f"One error would explain it, but could be at any of {places}."
        else:
            text += "No single error would explain it."
        return parts.notice(text, "bad")

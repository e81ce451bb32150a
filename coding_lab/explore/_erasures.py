"""Rub out positions, and see which codewords still fit."""

from ..algebra.field import Array
from ..algebra.matrix import Matrix
from ..algebra.word import Word
from ..codes import erasures
from ..codes.decoding import word_cells
from ..codes.listing import Words, messages
from ..limits import LimitError, amount
from ..panel import parts
from ..typeset.grid import Cell, Grid
from ..typeset.markup import Node, el
from ..typeset.report import counted, lowered, numbered
from ._code_panel import CodePanel, PositionsTrait, WordTrait

LISTED = 32  # a code with no more words than this is shown whole
FITS, CHECKS = 4, 6  # the most codewords of a larger code, and the most equations, on show


class Erasures(CodePanel):
    """Set the `message` and what is `erased`; read `sent`, `received`, `fits` and `decoded`."""

    title = "Erasures"
    prompt = "Click a position number to rub out its symbol. Which codewords still fit?"
    message = WordTrait("k")
    erased = PositionsTrait()

    @property
    def sent(self) -> Word:
        return self.code.encode(self.message)

    def _symbols(self) -> list[str]:
        names, erased = self.code.field.names, set(self.erased)
        return ["?" if p in erased else names[x] for p, x in enumerate(self.sent, 1)]

    @property
    def received(self) -> str:
        """The word with a ? for each erasure, as `fill_erasures` takes it."""
        return (" " if self.code.field.m > 1 or self.code.q > 10 else "").join(self._symbols())

    @property
    def fits(self) -> Words:
        """The codewords that agree with what is left. The first is the one that was sent."""
        return self._fitting(self._hidden_basis())

    def _hidden_basis(self) -> Matrix:
        """A basis of the codewords that are zero outside the erased positions."""
        return erasures.solve(self.code.H, self.sent, self.erased)[1]

    def _fitting(self, hidden: Matrix) -> Words:
        """The sent word plus each combination of the rows of `hidden`, listed only on demand."""
        field, sent = self.code.field, self.sent

        def arrays(places: range) -> Array:
            chosen = messages(places, len(hidden), field.q)
            return field.add(field.matmul(chosen, hidden.array), sent.array)

        return Words(field.q ** len(hidden), field, arrays)

    @property
    def decoded(self) -> Word | None:
        """The one codeword that fits, or None if several do."""
        return None if self.fits[1:2] else self.sent

    def _equations(self) -> Node:
        """The checks as equations in the erased symbols."""
        field, lines = self.code.field, []
        for i, row in enumerate(erasures.equations(self.code.H, self.sent, self.erased), 1):
            terms = [
                f"x{lowered(p)}" if x == 1 else f"{field.factor(x)}x{lowered(p)}"
                for p, x in zip(self.erased, row, strict=False)
                if x
            ]
            if len(terms) > 9:
                terms[8:-1] = ["…"]
            if terms:
                lines.append(f"check {i}: {' + '.join(terms)} = {field.names[row[-1]]}")
        if len(lines) > CHECKS:
            lines[CHECKS:] = [f"and {len(lines) - CHECKS} more"]
        heading = el("div", "vHᵀ = 0 asks for:", role="small") if lines else None
        return el("div", heading, *(el("div", line, role="small") for line in lines))

    def _candidates(self, fits: Words) -> Node:
        code = self.code
        if code.q**code.k <= LISTED and code.q**code.k * len(self.received) <= 400:
            fitting = set(fits)
            chips = [
                parts.tag(u, "codeword chip")
                if u in fitting
                else el("s", str(u), role="mono tag chip")
                for u in code.codewords()
            ]
            return el(
                "div",
                el("div", "Every codeword; those struck out do not fit:", role="small"),
                *chips,
            )
        heading = "The codewords that fit"
        if fits[FITS : FITS + 1]:  # there may be too many for len()
            heading += f" (the first {FITS})"
        chips = [el("div", parts.tag(u, "codeword")) for u in fits[:FITS]]
        return el("div", el("div", heading + ":", role="small"), *chips)

    def _verdict(self, count: int, lightest: Word | None) -> list[Node]:
        """Say whether the word is recovered.

        It is lost if some non-zero codeword lies within the erased positions. `lightest` is one.
        """
        lost = len(self.erased)
        try:
            sure = self.code.detects
            luck = "; with more, it depends which." if sure < lost and count == 1 else "."
            promise = f"Up to d − 1 = {sure} can always be filled{luck}" if self.code.k else ""
        except LimitError:
            promise = ""
        if lightest is not None:
            why = f"H is dependent in {numbered('column', lightest.support)}, all rubbed out."
            said = parts.notice(f"{amount(count)} codewords fit, so the word is lost. {why}", "bad")
        elif lost:
            said = parts.notice(
                f"One codeword fits, which fills {counted(lost, 'erasure')}.", "good"
            )
        else:
            said = parts.para("Nothing is rubbed out yet.")
        return [said, parts.para(promise)]

    def view(self) -> list[Node]:
        code, hidden = self.code, self._hidden_basis()
        unknown, symbols = {p for u in hidden for p in u.support}, self._symbols()
        rows = [
            parts.toggles("erased", code.n, self.erased, "erase position"),
            word_cells(self.sent, "codeword"),
            [Cell(x, "chosen" if x == "?" else "") for x in symbols],
            [
                Cell("?", "error")
                if j + 1 in unknown
                else Cell(cell.text, "leader" if symbols[j] == "?" else "")
                for j, cell in enumerate(word_cells(self.sent))
            ],
        ]
        words = Grid(rows, stubs=["rub out", "sent", "received", "filled in"], label="The erasures")
        message = parts.message_row(self.message)
        lightest = min(hidden, key=lambda u: u.weight, default=None)
        return [
            parts.beside(el("div", message, parts.by_position(words)), self._equations()),
            self._candidates(self._fitting(hidden)),
            parts.status(*self._verdict(code.q ** len(hidden), lightest)),
        ]

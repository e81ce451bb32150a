"""H₇ in three circles, which are its checks; or on the Fano plane, whose lines are codewords."""

from typing import Any

import traitlets

from ..algebra.word import Word
from ..codes.decoding import word_cells
from ..codes.families import hamming
from ..panel import parts
from ..typeset.grid import Grid
from ..typeset.markup import Node
from ..typeset.report import counted, numbered, series
from . import _venn_pictures as pictures
from ._code_panel import CodePanel, WordTrait

PICTURES: dict[object, str] = {"circles": "Three circles", "fano": "Fano plane"}
PROMPTS = {
    "circles": "Every circle should hold an even number of 1s. Click a bit to flip it.",
    "fano": "The four points off each side should add up to 0. Click a bit to flip it.",
}


class Venn(CodePanel):
    """Set the `message`, the `error` and the `picture`; read the `received` and `decoded` words."""

    title, prompt = PICTURES["circles"], PROMPTS["circles"]
    message = WordTrait("k")
    error = WordTrait()
    picture = traitlets.Enum(list(PROMPTS), "circles")

    def __init__(self, **state: Any) -> None:
        super().__init__(hamming(3), **{"message": "0110"} | state)

    @traitlets.observe("picture")
    def _retitle(self, change: Any) -> None:
        self.title, self.prompt = PICTURES[self.picture], PROMPTS[self.picture]

    @property
    def received(self) -> Word:
        return self.code.encode(self.message) + self.error

    @property
    def decoded(self) -> Word:
        return self.code.decode(self.received)

    def _circles(self, v: Word, s: Word) -> tuple[Node, str]:
        """The three circles, and a sentence on what the decoder does."""
        reason = "All three circles are even, so the decoder changes nothing."
        if s.weight:
            reason = (
                f"Only bit {(v - self.decoded).support[0]} lies in just the odd circles "
                f"({numbered('check', s.support)}), so the decoder flips it."
            )
        return pictures.circles(v, self.error, s), reason

    def _plane(self, v: Word, s: Word) -> tuple[Node, str]:
        """The Fano plane, and a sentence on the line that is lit.

        That is the line of the errors left after decoding, or else the line of the decoded word.
        """
        u = self.decoded
        left, flip = u - v + self.error, series((u - v).support)
        if left.weight == 3:
            line = left.support
            reason = {
                2: f"Your flips lie on the line {series(line)}, so the decoder flips bit {flip}.",
                3: f"Your flips are the line {series(line)}: a codeword, so no check fails.",
                4: f"Your flips are the line {series(line)}, and bit {flip}. Only that is undone.",
            }[self.error.weight]
        else:
            line = (u if u.weight == 3 else u + [1] * 7).support
            reason = f"Flipping bit {flip} gives a codeword. " if flip else "This is a codeword. "
            reason += (
                f"Its {int(u.weight == 3)}s are the line {series(line)}."
                if len(line) == 3
                else "Its bits are all equal; in any other, the 1s or the 0s are a line."
            )
        return pictures.fano(v, self.error, s, line, left.weight == 3), reason

    def view(self) -> list[Node]:
        sent, v, u = self.code.encode(self.message), self.received, self.decoded
        rows = [
            word_cells(sent, "codeword"),
            word_cells(v, "error", self.error),
            parts.decoded_cells(u, sent),
        ]
        table = Grid(rows, head=parts.position_numbers(7), stubs=["sent", "received", "decoded"])
        draw = self._plane if self.picture == "fano" else self._circles
        drawing, reason = draw(v, self.code.syndrome(v))
        if u == sent:
            verdict = parts.notice("Right: that is the word that was sent.", "good")
        else:
            flips = counted(self.error.weight, "bit")
            verdict = parts.notice(
                f"Wrong: you flipped {flips}, and now {(u - sent).weight} are wrong.", "bad"
            )
        return [
            parts.para(parts.choice("picture", self.picture, PICTURES)),
            parts.figure(
                drawing,
                parts.message_row(self.message),
                table.node(),
                parts.status(parts.para(reason), verdict),
            ),
        ]

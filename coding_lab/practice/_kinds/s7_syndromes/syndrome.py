"""Find the syndrome of a word."""

from functools import cached_property
from random import Random

from ....codes.witnesses import marked_columns
from ....typeset.report import Block
from ... import _steps as steps
from ..._fast import spans
from .. import sampling as draw
from ..problem import StepProblem


class Syndrome(StepProblem):
    name, section, title = "syndrome", "7.7", "Find a syndrome"
    mistakes = steps.Syndrome.mistakes

    def draw(self, rng: Random) -> None:
        q, (k, n) = self.q, draw.shape(self.q, self.level)
        code = self.own or spans.checked_by(draw.matrix(rng, n - k, n, q))
        weight = 3 if self.level == 1 else code.n // 2 + 1
        self.word = draw.word(rng, code.n, q, min(weight, code.n - 1))
        self.step, self.given = steps.Syndrome(code, self.word), {"code": code, "word": self.word}

    @cached_property
    def question(self) -> list[Block]:
        text = f"Find the syndrome of v = {self.word} over {self.field}."
        return [text, marked_columns(self.code.H, ())]

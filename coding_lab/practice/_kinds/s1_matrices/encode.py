"""Encode a message with G."""

from functools import cached_property
from random import Random

from ....typeset.report import Block
from ... import _steps as steps
from ..._fast import spans
from .. import sampling as draw
from ..problem import StepProblem


class Encode(StepProblem):
    name, section, title = "encode", "7.1", "Encode"
    mistakes = steps.Encode.mistakes

    def draw(self, rng: Random) -> None:
        if self.own:
            code = self.own
            weight = min(code.k, (code.k + 1) // 2 + rng.randint(0, 1))
        else:
            code = spans.code_of(draw.matrix(rng, *draw.shape(self.q, self.level), self.q))
            weight = self.level + 1
        self.message = draw.word(rng, code.k, self.q, weight)
        self.step = steps.Encode(code, self.message)
        self.given = {"code": code, "message": self.message}

    @cached_property
    def question(self) -> list[Block]:
        return [f"Encode the message {self.message} over {self.field}.", self.code.G.grid("G")]

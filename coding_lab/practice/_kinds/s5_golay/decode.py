"""Decode a Golay word that has one error too many."""

from functools import cached_property
from random import Random
from typing import Any

from ....algebra.word import Word
from ....codes.decoding import word_cells
from ....typeset.grid import Grid
from ....typeset.report import Block, numbered, series
from ... import _answers as read
from ..._answers import Fact
from ..._feedback import Mistake
from ..._steps import truths
from .. import sampling as draw
from ..problem import SMALL, Problem
from .codes import LENGTH, golay_code, lightest


class GolayDecode(Problem):
    name, section, title = "golay_decode", "7.5", "One error too many"
    fields = SMALL
    form = "Positions"
    mistakes = {
        "true-errors": "Gave the true errors, though there are more than the decoder corrects.",
        "too-many": "Changed more than t symbols.",
        "no-codeword": "Changed positions that lead to no codeword.",
    }

    def draw(self, rng: Random) -> None:
        self.code = code = golay_code(LENGTH[self.q])
        words = rng.sample(lightest(self.q), 3)
        u = rng.choice(words)
        kept = rng.sample(u.support, code.t + 1)
        self.error = Word.wrap([x if j in kept else 0 for j, x in enumerate(u, 1)], self.field)
        self.sent = 0 * u if self.level == 1 else draw.codeword(rng, code)
        self.word, self.words = self.sent + self.error, [self.sent + w for w in words]
        self.answer, self.nearest = (u - self.error).support, "abc"[words.index(u)]
        self.given = {"code": code, "word": self.word, "sent": self.sent}
        self.hint = f"Find the distance from v to each codeword. Only one can be within {code.t}."

    @cached_property
    def question(self) -> list[Block]:
        code, v, plain = self.code, self.word, self.level == 1
        if plain:  # zero was sent, so the non-zero symbols are what matter
            rows = [word_cells(v, "error", v), *(word_cells(w, "codeword", w) for w in self.words)]
        else:
            rows = [word_cells(w) for w in (v, self.sent, *self.words)]
        return [
            f"The {'zero word' if plain else 'word u'} of the [{code.n}, {code.k}, {code.d}] Golay "
            "code was sent, and v arrived. The words a, b and c are codewords. Which positions "
            "does the decoder change?",
            Grid(
                rows,
                head=[str(j + 1) for j in range(code.n)],
                stubs=list("vabc" if plain else "vuabc"),
                line=1,
            ),
        ]

    @cached_property
    def working(self) -> list[Block]:
        code, distances = self.code, series((self.word - w).weight for w in self.words)
        return [
            f"v is at distance {code.t + 1} from the word sent, and its distances to a, b and c "
            f"are {distances}. Only one codeword is within t = {code.t}, so v decodes to "
            f"{self.nearest}. The decoder changes {numbered('position', self.answer)}, making "
            f"{code.d} errors."
        ]

    def facts(self) -> list[Fact]:
        found = truths.without(truths.of_code(self.code), truths.EQUATIONS, truths.DISTANCE)
        distances = [(self.word - w).weight for w in (self.sent, *self.words)]
        for name, distance in zip("uabc", distances, strict=True):
            names = f"d({name},v), distance to {name}, distance from {name}"
            found.append(truths.number(read.Asked(f"d(v,{name})", names), distance))
        return [*found, truths.number(truths.DISTANCE, self.code.d, *distances)]

    def mark(self, answer: Any) -> None:
        yours, t = tuple(sorted(read.positions(answer, self.code.n))), self.code.t
        if yours == self.error.support:
            raise Mistake(
                "true-errors",
                f"Those are the true errors, but there are {t + 1}. The decoder looks for a "
                f"codeword within distance {t}, and the word sent is not one.",
            )
        if len(yours) > t:
            raise Mistake(
                "too-many",
                f"You change {len(yours)} symbols. The code is perfect, so {t} always do.",
            )
        if yours != self.answer:
            raise Mistake(
                "no-codeword",
                f"No change at just {numbered('position', yours)} turns v into a codeword.",
            )

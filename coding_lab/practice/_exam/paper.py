"""The mock exam's paper: one code, carried from G to a decoded message in eight steps."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from random import Random
from typing import Any

import numpy as np

from ...algebra.word import Word
from ...codes.decoding import word_cells
from ...typeset.grid import Grid
from ...typeset.report import series
from .. import _steps as steps
from .._fast import searches, spans
from .._kinds import sampling as draw
from .._kinds.problem import ANY


@dataclass(frozen=True)
class Part:
    title: str
    marks: int
    question: str


# By the name of the step that each part asks.
PARTS = {
    "systematic": Part("(I | P)", 3, "Bring G to the form (I | P), by row operations."),
    "H": Part("H", 3, "Find a parity-check matrix H."),
    "d": Part("d", 2, "Find the minimum distance d."),
    "t": Part("t", 1, "How many errors is the code sure to correct?"),
    "table": Part(
        "Table", 4, "Make four rows of the syndrome table for your H: give a leader for each of {}."
    ),
    "syndrome": Part("Syndrome", 2, "Find the syndrome of v, with your H."),
    "codeword": Part(
        "Codeword", 2, "Decode v to a codeword. Add a row to your table if you need one."
    ),
    "message": Part("Message", 3, "Which message a gives your codeword? Use the G that was given."),
}
NAMES = list(PARTS)


class Paper:
    """Released papers depend on the order in which this calls `rng`, so that must not change."""

    def __init__(self, seed: int, q: int) -> None:
        if q not in ANY:
            raise ValueError(f"The exam is set for q = {series(ANY)} only, not {q}.")
        rng = Random(f"exam/{q}/{seed}")
        self.q, self.k, self.n, self.d = q, 3, 7 if q < 4 else 6, rng.randint(3, 4)
        self.reduced = draw.with_distance(rng, self.k, self.n, q, self.d)
        G, self.message = draw.until(
            lambda: (draw.mixed(rng, self.reduced, 3, 5), draw.word(rng, self.k, q, 2)),
            lambda pair: (pair[1] @ pair[0])[: self.k] != pair[1],  # it cannot be read off
        )
        self.code = spans.code_of(G)
        self.G, self.H, self.field = self.code.G, self.code.H, self.code.field
        self.error, self.sent = draw.word(rng, self.n, q, 1), self.message @ self.G
        self.word, self.syndrome = self.sent + self.error, self.code.syndrome(self.error)
        self.syndromes = self._table_rows(rng)

    def _table_rows(self, rng: Random) -> list[Word]:
        """The syndrome of v, another whose leader has weight 1, and two of weight 2."""
        least = searches.leader_weights(self.H)
        own = int(searches.syndrome_numbers(self.error.array[None], self.H)[0])
        single, double = ([int(i) for i in np.flatnonzero(least == w) if i != own] for w in (1, 2))
        rows = sorted([own, rng.choice(single), *rng.sample(double, 2)])
        every = searches.every_word(len(self.H), self.q)
        return [Word.wrap(every[i], self.field) for i in rows]

    @cached_property
    def steps(self) -> dict[str, steps.Step]:
        code, v = self.code, self.word
        asked = [
            steps.Systematic(code, plain=True),
            steps.ParityCheckMatrix(spans.code_of(self.reduced), called="(I | P)"),
            steps.Distance(code),
            steps.Radius(code),
            steps.Table(code, self.syndromes),
            steps.Syndrome(code, v),
            steps.Codeword(code, v),
            steps.Message(code, v, own_leader=self.error),  # which saves searching for it
        ]
        return {step.name: step for step in asked}

    @property
    def answers(self) -> dict[str, Any]:
        """One right answer to each part."""
        return {name: step.answer for name, step in self.steps.items()}

    def opening(self) -> str:
        return f"G generates a code over {self.field}. A message a was sent as aG, and v arrived."

    def givens(self) -> tuple[Grid, Grid]:
        return self.G.grid("G"), Grid([word_cells(self.word)], "v")

    def question(self, part: str) -> str:
        rows = series(f"({s})" if self.q == 4 else s for s in self.syndromes)
        return PARTS[part].question.format(rows)


paper = lru_cache(256)(Paper)

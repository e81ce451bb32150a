"""The mock exam's paper: one code, carried from G to a decoded message."""

from collections.abc import Callable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from random import Random
from typing import Any

import numpy as np

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...codes.decoding import word_cells
from ...codes.witnesses import combination, marked_columns
from ...typeset.grid import Grid
from ...typeset.report import Block, series
from .. import _answers as read
from .._catalogue import ANY
from .._fast import searches, spans
from .._feedback import Mistake, examples_like
from .._kinds import sampling as draw
from .._kinds.distance import mark_distance
from .._kinds.syndromes import table_rows
from .._kinds.systematic import SIGN
from .._steps import marking
from .._steps import workings as show

Own = Mapping[str, Any]  # what the student has given for each part so far
Marker = Callable[[], None]  # raises Mistake


@dataclass(frozen=True)
class Part:
    title: str
    marks: int
    form: str


PARTS = {
    "systematic": Part("(I | P)", 3, marking.ROWS),
    "H": Part("H", 3, marking.ROWS),
    "d": Part("d", 2, "d"),
    "t": Part("t", 1, "t"),
    "table": Part("Table", 4, "A syndrome and its leader to a line"),
    "syndrome": Part("Syndrome", 2, "The syndrome"),
    "codeword": Part("Codeword", 2, "The codeword"),
    "message": Part("Message", 3, "The message"),
}


class Paper:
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
        self.code = LinearCode(G)
        self.G, self.H, self.field = self.code.G, self.code.H, self.code.field
        self.error, self.sent = draw.word(rng, self.n, q, 1), self.message @ self.G
        self.word, self.syndrome = self.sent + self.error, self.code.syndrome(self.error)
        least, every = searches.leader_weights(self.H), searches.every_word(len(self.H), q)
        own = int(searches.syndrome_numbers(self.error.array[None], self.H)[0])
        single, double = ([int(i) for i in np.flatnonzero(least == w) if i != own] for w in (1, 2))
        rows = sorted([own, rng.choice(single), *rng.sample(double, 2)])
        self.syndromes = [Word.wrap(every[i], self.field) for i in rows]

    @cached_property
    def answers(self) -> dict[str, Any]:
        table = self.code.syndrome_table()
        values: list[Any] = [self.reduced, self.H, self.d, (self.d - 1) // 2]
        values += [{s: table[s] for s in self.syndromes}, self.syndrome, self.sent, self.message]
        return dict(zip(PARTS, values, strict=True))

    def is_checked_by(self, H: Matrix) -> bool:
        return len(H) == len(self.H) and spans.same_span(H, self.H)

    def checked_by(self, H: Matrix) -> "Paper":
        """The same paper, with its later answers worked from another parity-check matrix."""
        other = copy(self)
        vars(other).pop("answers", None)
        other.code, other.H, other.syndrome = LinearCode(self.G, H=H), H, self.word @ H.T
        return other

    def opening(self) -> str:
        return f"G generates a code over {self.field}. A message a was sent as aG, and v arrived."

    def givens(self) -> tuple[Grid, Grid]:
        return self.G.grid("G"), Grid([word_cells(self.word)], "v")

    def question(self, part: str) -> str:
        return {
            "systematic": "Bring G to the form (I | P), by row operations.",
            "H": "Find a parity-check matrix H.",
            "d": "Find the minimum distance d.",
            "t": "How many errors is the code sure to correct?",
            "table": "Make four rows of the syndrome table for your H: give a leader for each of "
            f"{series(f'({s})' if self.q == 4 else s for s in self.syndromes)}.",
            "syndrome": "Find the syndrome of v, with your H.",
            "codeword": "Decode v to a codeword. Add a row to your table if you need one.",
            "message": "Which message a gives your codeword? Use the G that was given.",
        }[part]

    def lines(self, part: str) -> int:
        return {"systematic": self.k, "H": len(self.H), "table": 4}.get(part, 1)

    def examples(self, part: str) -> list[str]:
        if part == "table":
            return [f"{self.syndromes[0]} : {0 * self.word}, and so on"]
        return examples_like(self.answers[part])

    def working(self, part: str) -> list[Block]:
        k, v, u, a = self.k, self.word, self.sent, self.message
        if part == "systematic":
            return [show.reduced(self.G)[1]]
        if part == "H":
            return ["G = (I | P) gives H = (−Pᵀ | I):", (self.reduced.grid("G"), self.H.grid("H"))]
        if part == "d":
            return show.dependency(self.code)
        if part == "t":
            return [
                f"Spheres are apart when 2t < d, so t = ⌊({self.d} − 1)/2⌋ = {self.answers['t']}."
            ]
        if part == "table":
            return [(marked_columns(self.H, ()), show.table(list(self.answers[part].items())))]
        if part == "syndrome":
            sums = f"vHᵀ = {combination(v, 'column')} = {self.syndrome}."
            return [marked_columns(self.H, v.support), sums]
        if part == "codeword":
            return self.code.explain_decoding(v).blocks()[:2]
        equations = [
            f"{show.linear(column, 'a')} = {self.field.names[x]}"
            for column, x in zip(self.G[:, :k].T, u, strict=False)
        ]
        return [
            f"The first {k} symbols of aG = {u} say that {series(equations)}. So a = {a}:",
            show.encoding(a, self.G),
        ]

    def read(self, part: str, answer: Any) -> Any:
        """The value that an answer gives, right or wrong."""
        n, q, field, v = self.n, self.q, self.field, self.word
        if part in ("systematic", "H"):
            return marking.rows(answer, n, q, read.CHECKS if part == "H" else read.REDUCED)
        if part == "d":
            return read.distance(answer, self.code, self.d)
        if part == "t":
            return read.number(answer, read.RADIUS)
        if part == "table":
            return table_rows(answer, self.syndromes, n)
        if part == "syndrome":
            return read.word(answer, field, len(self.H), read.SYNDROME, {"v": v})
        if part == "codeword":
            return marking.decoded(answer, self.code, v, self.error)
        return None if read.says_none(answer) else read.word(answer, field, self.k, read.MESSAGE)

    def _matrix(self, own: Own, part: str) -> list[Matrix]:
        """The student's own matrix, if later parts can be worked from it."""
        M, height = own.get(part), len(self.H) if part == "H" else self.k
        return [M] if M is not None and len(M) == spans.rank(M) == height else []

    def markers(self, part: str, yours: Any, own: Own) -> Iterator[tuple[Marker, bool]]:
        """Each way in which an answer could be right, and whether it follows an earlier slip.

        The student's own work comes first, since a miss is best explained in its terms.
        """
        v, checks = self.word, self._matrix(own, "H")
        matrices = [(H, not spans.orthogonal(H, self.G)) for H in [*checks, self.H]]
        if part == "systematic":
            yield partial(marking.mark_reduced, yours, self.code), False
        elif part == "H":
            for G in [*self._matrix(own, "systematic"), self.reduced]:
                yield partial(self._mark_checks, yours, G), not spans.orthogonal(G, self.H)
        elif part == "d":
            codes = [LinearCode.from_parity_check(H) for H in checks] + [self.code]
            for code in codes + [LinearCode(G) for G in self._matrix(own, "systematic")]:
                d = searches.distance(code.G)
                yield partial(mark_distance, yours, code, d), d != self.d
        elif part == "t":
            for d in [own["d"], self.d] if own.get("d", 0) > 0 else [self.d]:
                yield partial(_mark_radius, yours, d), (d - 1) // 2 != (self.d - 1) // 2
        elif part == "table":
            yield from ((partial(marking.mark_table, yours, H), slip) for H, slip in matrices)
        elif part == "syndrome":
            yield from ((partial(marking.mark_syndrome, yours, v, H), slip) for H, slip in matrices)
        elif part == "codeword":
            followed = [v - yours] * self._leads(v - yours, own, [H for H, _ in matrices])
            leaders = [self.error, *followed]
            yield partial(marking.mark_decoding, self.code, v, leaders, yours), yours != self.sent
        else:
            for u in [own["codeword"], self.sent] if "codeword" in own else [self.sent]:
                yield partial(self._mark_message, yours, u), yours != self.message

    def _leads(self, e: Word, own: Own, matrices: list[Matrix]) -> bool:
        """Whether the student's own syndrome, table or H gives this leader."""
        syndromes = [own["syndrome"]] if "syndrome" in own else []
        for H in matrices:
            for s in [*syndromes, self.word @ H.T]:
                least = searches.leader_weights(H)[searches.syndrome_numbers(e.array[None], H)[0]]
                if e @ H.T == s and e.weight == least:
                    return True
        looked_up = syndromes or [self.word @ matrices[0].T]
        return (looked_up[0], e) in own.get("table", [])

    def _mark_checks(self, yours: Matrix, G: Matrix) -> None:
        if marking.lost_minus(yours, G, range(self.k)):
            raise Mistake("sign", SIGN.format(self.field))
        marking.mark_complement(yours, "H", G, "(I | P)")

    def _mark_message(self, yours: Word | None, u: Word) -> None:
        """The first k symbols fix the message, even of a word that is no codeword."""
        if u not in self.code if yours is None else (yours @ self.G)[: self.k] == u[: self.k]:
            return
        if yours is None:
            raise Mistake("has-message", "The decoded word is a codeword, so a message gives it.")
        if u not in self.code:
            raise Mistake(
                "other-message",
                f"{yours} encodes to {yours @ self.G}. Your {u} is not in the code of G, so an "
                f"earlier part has a slip. Mend that, or solve for just the first {self.k} symbols "
                "of aG, or say that there is no solution.",
            )
        if yours == u[: self.k]:
            raise Mistake(
                "read-off",
                f"The first {self.k} symbols are the message only for (I | P). Solve aG = {u} with "
                "the G that was given.",
            )
        raise Mistake("other-message", f"{yours} encodes to {yours @ self.G}, not to {u}.")


def _mark_radius(t: int, d: int) -> None:
    if 2 * t == d:
        raise Mistake("half", f"{t} errors can leave a word halfway between two codewords.")
    if t != (d - 1) // 2:
        raise Mistake(
            "too-large" if 2 * t > d else "too-small",
            "t is the greatest radius at which spheres about codewords d apart do not meet.",
        )


paper = lru_cache(256)(Paper)

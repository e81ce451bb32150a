"""An exercise for section 7.6: the chance of decoding wrongly."""

from fractions import Fraction
from functools import cached_property
from math import floor, log10
from random import Random
from typing import Any

import numpy as np

from ...codes.bounds import shells
from ...codes.code import LinearCode
from ...codes.witnesses import marked_columns
from ...reading.errors import Unreadable
from ...typeset.report import Block, raised, series
from .. import _answers as read
from .._fast import searches
from .._feedback import Mistake
from .._steps import workings as show
from . import sampling as draw
from .problem import Problem

CHANCES = ["0.01", "0.02", "0.03", "0.04", "0.05", "0.08", "0.1", "0.15", "0.2"]
ASKED = read.Asked(
    "the chance of decoding wrongly",
    "chance, probability, prob, Pe, Perr, P(err), P(e), P(error), Pr(error), Pr(E), PrE, P(wrong), "
    "Pwrong, Perror, error, wrong, error probability, probability of error, chance of error, 1-Pc, "
    "1-Pcorr, 1-P(correct), 1-P(right), P(fail), P(decoding error), P(wrong decoding)",
    units="chance",
    rough=True,
)


class ErrorChance(Problem):
    takes_code, form = True, "The chance"
    hint = (
        "Decoding is right exactly when the error is a leader. One error pattern of weight w needs "
        "w particular wrong symbols, and n − w right ones."
    )
    mistakes = {
        "right": "Gave the chance of decoding rightly.",
        "below-line": "Left out the leaders of weight more than t, which are corrected too.",
        "values": "Gave each wrong symbol the whole chance p, in place of p/(q − 1).",
        "no-error": "Left out the zero leader, which is no error at all.",
        "any-error": "Gave the chance of any error at all, as if none were corrected.",
        "rounding": "Was close, but rounded too early or wrongly.",
        "value": "Miscalculated the chance in some other way.",
    }

    def draw(self, rng: Random) -> None:
        self.need_few(cosets=32 if self.level == 2 else 4096)
        r, n = {2: [(3, 5), (4, 7)], 3: [(2, 3), (2, 4)]}[self.q][self.level - 1]
        self.H = self.own.H if self.own else draw.matrix(rng, r, n + rng.randint(0, 1), self.q)
        self.n, self.p = self.H.shape[1], rng.choice(CHANCES)
        self.counts: list[int] = np.bincount(searches.leader_weights(self.H)).tolist()
        self.exact = Fraction(1) - sum(self.terms(self.counts))
        self.answer, self.labour = float(self.exact), len(self.counts)
        self.given = {"matrix": self.H, "p": Fraction(self.p)}

    def terms(self, counts: list[int], share: int = 0) -> list[Fraction]:
        """For each weight, the chance that the error is one of so many words."""
        p = Fraction(self.p)
        each = p / (share or self.q - 1)
        return [count * each**w * (1 - p) ** (self.n - w) for w, count in enumerate(counts)]

    def leaders(self) -> str:
        return series(f"{count} of weight {w}" for w, count in enumerate(self.counts))

    @cached_property
    def question(self) -> list[Block]:
        others = ", and is then either other symbol with equal chance" * (self.q == 3)
        ask = (
            f"Each symbol goes wrong independently with chance p = {self.p}{others}. What is the "
            "chance that its standard array decodes a word wrongly? Give at least two significant "
            "figures."
        )
        if self.level == 1:
            code = f"A code of length {self.n} over {self.field}"
            return [f"{code} has these coset leaders: {self.leaders()}. {ask}"]
        return [f"H checks a code over {self.field}. {ask}", marked_columns(self.H, ())]

    def search(self) -> list[Block]:
        """How the leaders' weights are found from H."""
        table = LinearCode.from_parity_check(self.H).syndrome_table()
        heavy = [(s, e) for s, e in table.items() if e.weight > 1]
        blocks: list[Block] = [
            f"There are {len(table)} syndromes. Besides zero, the multiples of single columns of H "
            f"give {self.counts[1]} different ones."
            + " Write each of the rest with as few columns as possible:"
            * bool(heavy)
        ]
        blocks += [show.table(heavy)] if heavy else []
        return [*blocks, f"So the leaders are {self.leaders()}."]

    @cached_property
    def working(self) -> list[Block]:
        p, terms = Fraction(self.p), self.terms(self.counts)
        each, kept = f"{float(p / (self.q - 1)):g}", f"{float(1 - p):g}"
        products = [
            f"{count}·{each}{raised(w) * (w > 1)}·" * (w > 0) + kept + raised(self.n - w)
            for w, count in enumerate(self.counts)
        ]
        places = max(6, 3 - floor(log10(self.answer)))
        right = f"{float(sum(terms)):.{places}f}"
        return [
            *(self.search() if self.level == 2 else []),
            "Decoding is right exactly when the error is a leader. "
            f"One particular wrong symbol has chance {each}, and a right one {kept}.",
            f"The chance of a leader is {' + '.join(products)} = "
            f"{' + '.join(f'{float(term):.{places}f}' for term in terms)} = {right}.",
            f"So decoding goes wrong with chance 1 − {right} = {self.answer:#.3g}.",
        ]

    def examples(self) -> list[str]:
        return ["0.75", "0.0037"]

    def mark(self, answer: Any) -> None:
        yours = read.quantity(answer, ASKED, {"p": Fraction(self.p), "n": self.n})
        if yours.agrees(self.exact):
            return
        counts, terms = self.counts, self.terms(self.counts)
        whole = shells(self.n, len(counts) - 1, self.q)
        above = [count for count, shell in zip(counts, whole, strict=True) if count == shell]
        for value, name, why in [
            (sum(terms), "right", "That is the chance of decoding rightly."),
            (1 - terms[0], "any-error", "That is the chance of any error. Some are corrected."),
            (
                1 - sum(terms[: len(above)]),
                "below-line",
                "Leaders below the line are corrected too.",
            ),
            (1 - sum(terms[1:]), "no-error", "You left out a leader. What if nothing goes wrong?"),
            (
                1 - sum(self.terms(counts, share=1)),
                "values",
                "A leader needs one particular wrong symbol. What share of p does that have?",
            ),
        ]:
            if yours.agrees(Fraction(value)):
                raise Mistake(name, why)
        if yours.unit and abs(yours.value) < 10 * yours.unit:
            raise Unreadable("Give at least two significant figures.")
        if abs(yours.value - self.exact) < max(self.exact / 50, yours.unit):
            raise Mistake("rounding", "Close. Keep more decimal places, and round only at the end.")
        raise Mistake(
            "value",
            f"That is too {'large' if yours.value > self.exact else 'small'}. Add up the chances "
            "of the leaders, one weight at a time, and take the total from 1.",
            f"The leaders are {self.leaders()}.",
        )

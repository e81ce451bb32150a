"""Say what the bounds settle about whether a code exists."""

from functools import cache, cached_property
from math import ceil
from random import Random
from typing import Any

from ....codes.bounds import bounds, shells
from ....typeset.report import Block, series
from ... import _answers as read
from ..._answers import Fact
from ..._feedback import Mistake
from ..._steps import truths
from ..problem import Problem

CEILINGS = {"singleton": "Singleton", "sphere_packing": "sphere packing", "griesmer": "Griesmer"}
MOST_COUNTED = 100_000  # by hand


def _broken(n: int, k: int, d: int, q: int) -> list[str]:
    """The upper bounds that rule out an [n, k, d] code."""
    b = bounds(n, d, q)
    return [name for name in CEILINGS if k > getattr(b, name)]


@cache
def _cases(q: int, level: int) -> list[list[tuple[int, int, int]]]:
    """Each [n, k, d] near the edge of what is possible, grouped by what settles it."""
    groups: dict[str, list[tuple[int, int, int]]] = {}
    for n in range(5, 14) if level == 1 else range(8, 33):
        for d in range(3, 6) if level == 1 else range(4, min(n, 11)):
            if sum(shells(n - 1, d - 2, q)) > MOST_COUNTED:
                break
            b = bounds(n, d, q)
            low, ceilings = b.gilbert_varshamov, {name: getattr(b, name) for name in CEILINGS}
            for k in range(max(low - 1, 2), min(min(ceilings.values()) + 3, n)):
                broken = [name for name, most in ceilings.items() if k > most]
                if len(broken) < 2 or level == 1:  # in an exam, one bound alone should tell
                    key = "yes" if k <= low else broken[0] if broken else "open"
                    groups.setdefault(key, []).append((n, k, d))
    return [groups[key] for key in sorted(groups)]


class Existence(Problem):
    name, section, title = "existence", "7.4", "Does this code exist?"
    form, width = "Your verdict, and the bound", 28
    hint = (
        "One upper bound that fails rules the code out. Only Gilbert-Varshamov can promise it. "
        "If neither happens, the bounds leave it undecided."
    )
    mistakes = {
        "necessary": "Took passing an upper bound as proof that the code exists.",
        "sufficient": "Took failing Gilbert-Varshamov as proof that the code does not exist.",
        "bound-holds": "Said that a bound rules the code out, though it holds.",
        "no-promise": "Said that Gilbert-Varshamov promises the code, though it does not.",
        "settled": "Left undecided what one of the bounds settles.",
    }

    def draw(self, rng: Random) -> None:
        self.n, self.k, self.d = rng.choice(rng.choice(_cases(self.q, self.level)))
        self.broken = _broken(self.n, self.k, self.d, self.q)
        self.promised = self.k <= bounds(self.n, self.d, self.q).gilbert_varshamov
        self.answer = "yes, by Gilbert-Varshamov" if self.promised else "undecided"
        if self.broken:
            self.answer = f"no, by {CEILINGS[self.broken[0]]}"
        self.labour, self.given = (self.d - 1) // 2, {"n": self.n, "k": self.k, "d": self.d}

    @cached_property
    def question(self) -> list[Block]:
        return [
            f"Is there a linear code over {self.field} with n = {self.n}, k = {self.k} and "
            f"d ≥ {self.d}? Use the Singleton, sphere-packing, Griesmer and Gilbert-Varshamov "
            "bounds. Say yes or no, and name a bound that shows it; or say that they leave it "
            "undecided."
        ]

    @cached_property
    def working(self) -> list[Block]:
        if self.broken:
            names = series(CEILINGS[name] for name in self.broken)
            verdict = f"No: k = {self.k} is ruled out by {names}."
        elif self.promised:
            verdict = f"Yes: Gilbert-Varshamov promises k = {self.k}."
        else:
            verdict = f"Undecided: no bound rules out k = {self.k}, and none promises it."
        return [*bounds(self.n, self.d, self.q).blocks(), verdict]

    def examples(self) -> list[str]:
        return ["no, by Singleton", "yes, by Gilbert-Varshamov"]

    def facts(self) -> list[Fact]:
        """Besides the question's own n, k and d, each may be what one of the bounds allows."""
        n, k, d, q = self.n, self.k, self.d, self.q
        allowed = [getattr(bounds(n, d, q), name) for name in [*CEILINGS, "gilbert_varshamov"]]
        griesmer = sum(ceil(d / q**i) for i in range(k))
        return [
            *truths.of_size(n, k, self.field),
            *truths.of_distance(n, k, q, lambda: d),
            truths.number(truths.LENGTH, n, k + d - 1, griesmer),
            truths.number(truths.DIMENSION, k, *allowed),
            truths.number(truths.DISTANCE, d, n - k + 1),
            truths.number(truths.CHECKS, n - k, *(n - most for most in allowed)),
            truths.number(truths.SIZE, *(q**most for most in allowed)),
            truths.number(truths.SPHERE, sum(shells(n - 1, d - 2, q)), sum(shells(n, d - 1, q))),
            truths.number(read.Asked("Griesmer sum"), griesmer),
        ]

    def mark(self, answer: Any) -> None:
        says, named = read.existence(answer)
        if says is None:
            if self.broken or self.promised:
                raise Mistake("settled", "One of the four bounds does settle it. Work out each.")
        elif says:
            if "gilbert_varshamov" not in named:
                raise Mistake("necessary", "An upper bound can rule a code out, but promises none.")
            if not self.promised:
                raise Mistake(
                    "no-promise",
                    "Gilbert-Varshamov does not promise it. Count again the combinations of d − 2 "
                    "or fewer of n − 1 columns, against qⁿ⁻ᵏ.",
                )
        elif "gilbert_varshamov" in named:
            raise Mistake("sufficient", "Gilbert-Varshamov can promise a code, but rules none out.")
        elif holding := [CEILINGS[name] for name in CEILINGS if name in named - set(self.broken)]:
            raise Mistake("bound-holds", f"Work out {holding[0]} again: it allows k = {self.k}.")

"""Exercises for section 7.3: detecting against correcting, and erasures."""

from functools import cached_property
from random import Random
from typing import Any

from ...algebra.word import Word
from ...codes import erasures
from ...codes.code import LinearCode
from ...codes.witnesses import marked_columns
from ...typeset.grid import Grid
from ...typeset.report import Block, counted, lowered, series
from .. import _answers as read
from .._fast import searches, spans
from .._feedback import Mistake
from .._steps import marking
from .._steps import workings as show
from . import sampling as draw
from .problem import Problem

_ERRORS = "error errors bits symbols at all once"
_DETECTS = "b, detects, detect, detects up to, detected, errors, d-1"
ASKED = {
    "detect": read.Asked("the number detected", _DETECTS, "≤", _ERRORS + " detected"),
    "both": read.Asked("b", _DETECTS + "-a, d-a-1, reports", "≤", _ERRORS + " detected"),
    "correct": read.Asked(
        "the number corrected",
        "t, corrects, correct, corrected, errors",
        "≤",
        _ERRORS + " corrected",
    ),
    "design": read.Asked("d", read.DISTANCE.labels + ", a+b+1", "≥"),
}


class DetectCorrect(Problem):
    """At level 1, d is given. At level 2, or for a lecturer's code, it must be found from G."""

    takes_code = True
    hint = (
        "Draw two codewords d apart. To correct a errors and report up to b, a word b steps from "
        "one must stay more than a steps from the other."
    )
    mistakes = {
        "distance": "Gave d itself, though d errors can turn one codeword into another.",
        "confused": "Mixed up the number detected with the number corrected.",
        "half": "Took d/2 errors to be corrected, though that can be a tie.",
        "at-once": "Took a code to detect d − 1 errors while it also corrects some.",
        "too-large": "Claimed more of the code than its distance gives, or asked too great a d.",
        "too-small": "Claimed less of the code than its distance gives, or asked too small a d.",
    }

    def draw(self, rng: Random) -> None:
        self.need_few(codewords=4096)
        self.G = self.own.G if self.own else None
        self.d = d = (
            searches.distance(self.own.G) if self.own else rng.randint(4, 16 - 4 * self.level)
        )
        if self.level == 2 and not self.own:
            k, n = (3, 15) if self.q == 2 else (2, 11)
            self.G = draw.mixed(rng, draw.with_distance(rng, k, n, self.q, d), 2, 9)
        wanted = ["detect", "correct", *["both"] * 2 * (d > 3), *["design"] * (self.G is None)]
        self.wanted = rng.choice(wanted)
        self.a = a = rng.randint(1, d // 2 - 1) if self.wanted in ("both", "design") else 0
        self.answer = {"correct": (d - 1) // 2, "design": d}.get(self.wanted, d - 1 - a)
        self.form = {"design": "d", "both": "b"}.get(self.wanted, "How many")
        self.given = {"d": d, "a": a, "wanted": self.wanted, "G": self.G, "code": self.own}

    @cached_property
    def question(self) -> list[Block]:
        corrects = f"corrects up to {counted(self.a, 'error')}"
        if self.wanted == "design":
            return [
                f"We want a code over {self.field} whose decoder {corrects}, and at the same time "
                f"detects up to {self.d - 1 - self.a}. What is the least minimum distance that "
                "will do?"
            ]
        ask = {
            "detect": "If it corrects nothing, how many errors is it sure to detect?",
            "correct": "How many errors is it sure to correct?",
            "both": f"Its decoder {corrects}, and reports any other word. What is the greatest b "
            "such that b errors or fewer never lead to a wrong codeword?",
        }[self.wanted]
        if self.G is None:
            return [f"A code over {self.field} has minimum distance {self.d}. {ask}"]
        return [f"G generates a code over {self.field}. {ask}", self.G.grid("G")]

    @cached_property
    def working(self) -> list[Block]:
        d, a, x = self.d, self.a, self.answer
        apart = "A word b steps from one codeword is at least d − b from any other, and that must "
        why = {
            "detect": f"It takes {d} errors to turn one codeword into another, and fewer never do. "
            f"So it detects d − 1 = {x}.",
            "correct": "Spheres of radius t about the codewords are apart when 2t < d. So "
            f"t = ⌊({d} − 1)/2⌋ = {x}.",
            "both": f"{apart}be more than a = {a}. So a + b < d, and b = {d} − 1 − {a} = {x}.",
            "design": f"{apart}be more than a. So d > a + b = {a} + {d - 1 - a}, and d = {x}.",
        }[self.wanted]
        return [*([] if self.G is None else show.least_weight(self.G)), why]

    def examples(self) -> list[str]:
        return ["20"]

    def mark(self, answer: Any) -> None:
        d, wanted = self.d, self.wanted
        known = {"design": {"a": self.a, "b": d - 1 - self.a}, "both": {"a": self.a, "d": d}}
        yours = read.number(answer, ASKED[wanted], known.get(wanted, {"d": d}))
        if yours == self.answer:
            return
        if wanted == "design":
            if yours < d:
                raise Mistake(
                    "too-small",
                    f"With d = {yours}, {d - 1 - self.a} errors can land within {self.a} of "
                    "another codeword. What would the decoder do then?",
                )
            raise Mistake("too-large", f"d = {yours} would do, but so would a smaller one.")
        if yours == d:
            raise Mistake("distance", f"{yours} errors can turn one codeword into another.")
        if wanted == "both" and yours == d - 1:
            raise Mistake(
                "at-once",
                f"{yours} errors can land next to another codeword. What does the decoder do then?",
            )
        if wanted == "correct" and 2 * yours == d:
            raise Mistake("half", f"{yours} errors can leave a word halfway between two codewords.")
        if yours == (d - 1 if wanted == "correct" else (d - 1) // 2):
            other = "detects" if wanted == "correct" else "can correct"
            raise Mistake("confused", f"{yours} is how many errors the code {other}.")
        raise Mistake(
            "too-large" if yours > self.answer else "too-small",
            f"{yours} is too {'many' if yours > self.answer else 'few'}. "
            + "First find d, from every sum of rows. " * (self.G is not None)
            + "Follow a word as errors carry it from one codeword towards the nearest other.",
        )


class Erasures(Problem):
    takes_code, form = True, "The codeword"
    hint = "Call each lost symbol an unknown. Each row of H gives one equation in them: vHᵀ = 0."
    mistakes = {
        "changed": "Changed a symbol that was not erased.",
        "sign": "Lost the minus sign in solving for the erased symbols.",
        "not-codeword": "Filled the erasures so that a parity check fails.",
    }

    def draw(self, rng: Random) -> None:
        q, (k, n) = self.q, draw.shape(self.q, self.level)
        count = min(self.level + 1, len(self.own.H) if self.own else n)

        def attempt() -> tuple[LinearCode, list[int], Word]:
            code = self.own or LinearCode.from_parity_check(draw.matrix(rng, n - k, n, q))
            return code, sorted(rng.sample(range(1, code.n + 1), count)), draw.codeword(rng, code)

        def suits(code: LinearCode, erased: list[int], u: Word) -> bool:
            """One codeword fits, and it takes work: the erasures hide more than zeros."""
            hidden = self.own or u.select(erased).weight
            return bool(hidden) and spans.rank(code.H.select(erased)) == count

        code, self.erased, self.answer = draw.until(attempt, lambda drawn: suits(*drawn))
        self.code = code
        self.given = {"code": code, "erased": self.erased, "word": self.fill([0] * count)}

    def fill(self, symbols: Word | list[int]) -> Word:
        array = self.answer.array.copy()
        array[[p - 1 for p in self.erased]] = list(symbols)
        return Word.wrap(array, self.field)

    @cached_property
    def question(self) -> list[Block]:
        names = self.field.names
        shown = ["?" if p in self.erased else names[x] for p, x in enumerate(self.answer, 1)]
        head = [str(p) for p in range(1, self.code.n + 1)]
        return [
            f"A codeword over {self.field} arrived as v, with each ? erased and the rest right. "
            "Which codeword was sent?",
            (marked_columns(self.code.H, ()), Grid([shown], head=head, stubs=["v"])),
        ]

    @cached_property
    def working(self) -> list[Block]:
        H, names, seen = self.code.H, self.field.names, self.given["word"]
        blocks: list[Block] = [
            marked_columns(H, tuple(self.erased)),
            "Put the known symbols into each row's equation, and move them to the right:",
        ]
        for i, row in enumerate(H, 1):
            unknown = Word.wrap([x * (p in self.erased) for p, x in enumerate(row, 1)], self.field)
            left, total = show.linear(unknown), row @ seen
            blocks.append(
                f"Row {i}: {left} + {self.field.factor(total)} = 0, so {left} = "
                f"{names[self.field.neg[total]]}."
                if unknown.weight
                else f"Row {i} has no unknown, and holds already."
            )
        values = series(f"v{lowered(p)} = {names[self.answer[p - 1]]}" for p in self.erased)
        return [
            *blocks,
            "Solve them by row operations:",
            show.reduced(erasures.equations(H, seen, self.erased))[1],
            f"So {values}, and the codeword is {self.answer}.",
        ]

    def mark(self, answer: Any) -> None:
        u, code = self.answer, self.code
        yours = read.filled(answer, self.field, code.n, self.erased)
        if (yours := yours if len(yours) == code.n else self.fill(yours)) == u:
            return
        for p in (yours - u).support:
            if p not in self.erased:
                raise Mistake("changed", f"You changed position {p}, which was not erased.")
        if yours == self.fill(-u.select(self.erased)):
            raise Mistake("sign", marking.LOST_MINUS.format(self.field))
        row = code.syndrome(yours).support[0]
        raise Mistake(
            "not-codeword",
            f"{yours} is no codeword. Look again at the equation of row {row} of H.",
            f"Your word gives {marking.product(yours, code.H[row - 1])}.",
        )

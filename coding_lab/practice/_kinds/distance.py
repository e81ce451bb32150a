"""Exercises for section 7.3: d, dependent columns, weights and the ISBN."""

from functools import cached_property
from random import Random
from typing import Any

from ...codes.code import LinearCode
from ...codes.witnesses import marked_columns
from ...typeset.grid import Grid
from ...typeset.report import Block, counted, numbered, series
from .. import _answers as read
from .._fast import searches, spans
from .._feedback import Mistake
from .._steps import marking
from .._steps import workings as show
from . import sampling as draw
from .problem import Problem


def mark_distance(yours: int, code: LinearCode, d: int) -> None:
    if yours < 1:
        raise Mistake("zero", "d is the least weight of a non-zero codeword, so it is at least 1.")
    if yours < d:
        raise Mistake(
            "too-small",
            f"d = {yours} needs {counted(yours, 'dependent column')} of H. Which are they?",
            f"Here {show.ruled_out(yours + 1)}.",
        )
    if yours > d:
        column = searches.lightest_codeword(code).support[-1]
        raise Mistake(
            "too-large",
            f"d = {yours} needs every {yours - 1} columns of H to be independent. Some are not: "
            f"look at column {column}.",
        )


class _Columns(Problem):
    takes_code = True
    hint = (
        "Look for a zero column, a multiple of another column, three dependent columns, and so on."
    )

    def pose(self, rng: Random, d: int, k: int) -> None:
        """`k` is the dimension at level 2."""
        q = self.q
        self.need_few(codewords=4096)
        if self.own:
            self.code = self.own
        elif self.level == 1:
            checks, n = (4, 6) if q == 2 else (3, 4 if (q, d) == (3, 4) else 5)
            H = draw.until(lambda: draw.matrix(rng, checks, n, q), lambda H: searches.checks(H, d))
            self.code = LinearCode.from_parity_check(H)
        else:
            n = 8 if q == 2 else 7
            H = LinearCode(draw.with_distance(rng, k, n, q, d)).H
            self.code = LinearCode.from_parity_check(H.select(draw.order(rng, n)))
        self.labour = self.d = searches.distance(self.code.G)
        self.given = {"code": self.code}

    @cached_property
    def working(self) -> list[Block]:
        return show.dependency(self.code)


class MinimumDistance(_Columns):
    form = "d"
    mistakes = {
        "zero": "Counted the zero word, and so gave d = 0.",
        "too-small": "Gave too small a d: that many columns are never dependent.",
        "too-large": "Missed a smaller set of dependent columns.",
    }

    def draw(self, rng: Random) -> None:
        d = rng.choice([2, 3, 3, 4] if self.level == 1 else [2, 3, 4, 5])
        self.pose(rng, d, 2 if self.level == 1 or d == 5 else rng.choice([2, 3, 3]))
        self.answer = self.d

    @cached_property
    def question(self) -> list[Block]:
        text = f"Find the minimum distance of the code over {self.field} with"
        return [text, marked_columns(self.code.H, ())]

    def mark(self, answer: Any) -> None:
        mark_distance(read.distance(answer, self.code, self.d), self.code, self.d)


class DependentColumns(_Columns):
    form = "Column numbers"
    mistakes = {
        "independent": "Gave columns that are independent.",
        "not-smallest": "Gave dependent columns, but more than d of them.",
    }

    def draw(self, rng: Random) -> None:
        self.pose(rng, 3 if self.level == 1 else rng.choice([3, 4]), 3)

    @cached_property
    def answer(self) -> tuple[int, ...]:
        return self.code.dependent_columns().positions

    @cached_property
    def question(self) -> list[Block]:
        text = f"Find a smallest set of dependent columns of H, over {self.field}."
        return [text, marked_columns(self.code.H, ())]

    def mark(self, answer: Any) -> None:
        yours = read.columns(answer, self.code.H)
        if spans.rank(self.code.H.select(yours)) == len(yours):
            raise Mistake(
                "independent",
                f"No non-zero combination of {numbered('column', yours)} gives 0, so your set is "
                "independent.",
            )
        if len(yours) > self.d:
            raise Mistake(
                "not-smallest",
                f"{numbered('Column', yours)} are dependent, so d ≤ {len(yours)}. Fewer will do.",
            )


class Weights(Problem):
    takes_code, width, mistakes = True, 20, marking.COUNTS

    def draw(self, rng: Random) -> None:
        self.need_few(codewords=32)
        k, n = {2: [(3, 5), (4, 8)], 3: [(2, 4), (3, 6)]}[self.q][self.level - 1]
        self.code = self.own or LinearCode(draw.matrix(rng, k, n, self.q))
        self.answer, self.given = searches.weights(self.code.G), {"code": self.code}
        self.form = f"{self.code.n + 1} counts"
        self.hint = (
            f"Encode all {self.q**self.code.k} messages, and count the non-zero symbols of each "
            "codeword."
        )

    @cached_property
    def question(self) -> list[Block]:
        text = f"Over {self.field}, how many codewords have weight 0, 1, …, {self.code.n}?"
        return [text, self.code.G.grid("G")]

    @cached_property
    def working(self) -> list[Block]:
        return [*show.by_weight(self.code.G), show.counts([self.answer], ["count"])]

    def examples(self) -> list[str]:
        return [marking.spaced([1, 0, 5] + [0] * (self.code.n - 2))]

    def mark(self, answer: Any) -> None:
        advice = "A word's weight is the number of its non-zero symbols."
        marking.mark_counts(read.counts(answer, self.code.n), self.answer, advice)


class Isbn(Problem):
    mistakes = {
        "sum": "Gave digits for which the weighted sum is no multiple of 11.",
        "modulus": "Worked modulo 10 in place of 11.",
        "total": "Gave two digits that do not make up the stated total.",
        "other-isbn": "Gave a whole ISBN that is not the one in the question.",
    }

    def draw(self, rng: Random) -> None:
        digits = [rng.randrange(10) for _ in range(9)]
        # 10 is −1, so the last symbol is the weighted sum of the others.
        digits.append(sum(j * x for j, x in enumerate(digits, 1)) % 11)
        lost = [rng.randint(2, 9)] if self.level == 1 else sorted(rng.sample(range(1, 10), 2))
        self.digits, self.lost, self.hidden = digits, lost, [digits[j - 1] for j in lost]
        self.shown = "".join(
            "?" if j in lost else "0123456789X"[x] for j, x in enumerate(digits, 1)
        )
        self.rest = sum(j * x for j, x in enumerate(digits, 1) if j not in lost)
        self.answer = self.hidden[0] if self.level == 1 else self.hidden
        self.given = {"shown": self.shown, "total": sum(digits)}
        self.form = "The digit" if self.level == 1 else "The two digits, in order"
        self.hint = "Add up the other terms and reduce mod 11. " + (
            "Then try each value for the missing digit."
            if self.level == 1
            else "The total gives a second equation: use it to get rid of one unknown."
        )

    @cached_property
    def question(self) -> list[Block]:
        text = (
            "A digit of this ISBN-10 is smudged. Find it"
            if self.level == 1
            else "Two digits of this ISBN-10 are smudged. As ordinary numbers, its ten symbols add "
            f"up to {sum(self.digits)}. Find the two"
        )
        return [
            f"{text} from v₁ + 2v₂ + … + 10v₁₀ = 0 over GF(11). X means 10.",
            Grid([list(self.shown)], head=[str(j) for j in range(1, 11)]),
        ]

    @cached_property
    def working(self) -> list[Block]:
        rest, known = (
            self.rest,
            [(j, x) for j, x in enumerate(self.digits, 1) if j not in self.lost],
        )
        blocks: list[Block] = [
            f"The known terms are {' + '.join(f'{j}·{x}' for j, x in known)} = "
            f"{' + '.join(str(j * x) for j, x in known)} = {rest}, or {rest % 11} mod 11."
        ]
        factor, right, x = self.lost[-1], -rest % 11, self.hidden[-1]
        if self.level == 1:
            blocks.append(f"Call the digit x. Then {factor}x = −{rest % 11} = {right} mod 11.")
        else:
            i, both = self.lost[0], sum(self.hidden)
            blocks.append(
                f"Call the lost digits x and y. Then {i}x + {factor}y = {right} mod 11, and "
                f"x + y = {sum(self.digits)} − {sum(self.digits) - both} = {both}. Take {i} times "
                f"the second from the first: {factor - i}y = {right} − {i * both} = "
                f"{(right - i * both) % 11} mod 11."
            )
            factor, right = factor - i, (right - i * both) % 11
        inverse = pow(factor, -1, 11)
        total = sum(j * x for j, x in enumerate(self.digits, 1))
        return [
            *blocks,
            f"To divide by {factor}, multiply by {inverse}, as {factor}·{inverse} = 1 mod 11. So "
            f"{'xy'[self.level - 1]} = {inverse}·{right} = {x} mod 11"
            + f", and x = {sum(self.hidden)} − {x} = {self.hidden[0]}" * (self.level == 2)
            + f". As a check, the whole sum is {total} = {total // 11}·11.",
        ]

    def examples(self) -> list[str]:
        digits = [*(x for x in self.shown if x.isdecimal()), "0", "1"]
        return [" ".join(digits[i : i + self.level]) for i in range(len(digits) - 1)]

    def mark(self, answer: Any) -> None:
        yours = read.isbn_digits(answer, self.shown)
        total = self.rest + sum(j * x for j, x in zip(self.lost, yours, strict=True))
        if total % 11:
            raise Mistake(
                "modulus" if total % 10 == 0 else "sum",
                f"With {series(yours)} at {numbered('position', self.lost)}, the weighted sum is "
                "no multiple of 11." + " The modulus is 11, not 10." * (total % 10 == 0),
                f"It is {total}, which leaves {total % 11}.",
            )
        if yours != self.hidden:
            raise Mistake("total", "The weighted sum is right, but add up the ten symbols again.")

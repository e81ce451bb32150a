"""The step erasures: which codeword fits a word with some symbols lost?"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from ...algebra.word import Word, with_erasures
from ...codes import erasures
from ...codes.code import LinearCode
from ...codes.witnesses import marked_columns
from ...typeset.report import Block, lowered, series
from .. import _answers as read
from .._answers import Fact
from .._feedback import Mistake, examples_like
from . import marking, truths
from . import workings as show
from .step import AS_POSED, Step


@dataclass(eq=False)
class Erasures(Step):
    seen: Word  # the word that arrived, with 0 at each erasure
    erased: list[int]  # their positions, from 1

    name, title, form, givens = "erasures", "Erasures", "The codeword", ("word",)
    hint = "Call each lost symbol an unknown. Each row of H gives one equation in them: vHᵀ = 0."
    mistakes = {
        "changed": "Changed a symbol that was not erased.",
        "sign": "Lost the minus sign in solving for the erased symbols.",
        "not-codeword": "Filled the erasures so that a parity check fails.",
    }
    worked_from = ("H", AS_POSED)

    @classmethod
    def from_givens(cls, code: LinearCode, **givens: Any) -> Self:
        seen, erased = with_erasures(givens["word"], code.field, code.n)
        if not erased:
            raise ValueError("The word has no erasure. Mark each with ?, as in 1??10.")
        erasures.fill(code.H, seen, erased)  # refuses unless just one codeword fits
        return cls(code, seen, list(erased))

    def filled(self, symbols: Word) -> Word:
        """The word that arrived, with these symbols in its erasures."""
        array = self.seen.array.copy()
        array[[p - 1 for p in self.erased]] = symbols.array
        return Word.wrap(array, self.code.field)

    @cached_property
    def shown(self) -> list[str]:
        """Each symbol that arrived, or a question mark."""
        names = self.code.field.names
        return ["?" if p in self.erased else names[x] for p, x in enumerate(self.seen, 1)]

    @cached_property
    def question(self) -> str:
        return f"A codeword arrived as {' '.join(self.shown)}, with each ? erased. Which was sent?"

    @cached_property
    def answer(self) -> Word:
        return erasures.fill(self.code.H, self.seen, self.erased)

    def _equation(self, i: int) -> str:
        """What row i of H, from 1, says of the unknowns."""
        field, row = self.code.field, self.code.H[i - 1]
        unknown = Word.wrap([x if p in self.erased else 0 for p, x in enumerate(row, 1)], field)
        if not unknown.weight:
            return f"Row {i} has no unknown, and holds already."
        left, total = show.linear(unknown), row @ self.seen
        if not total:
            return f"Row {i}: {left} = 0."
        right = field.names[field.neg[total]]
        return f"Row {i}: {left} + {field.factor(total)} = 0, so {left} = {right}."

    @cached_property
    def working(self) -> list[Block]:
        H, names = self.code.H, self.code.field.names
        values = series(f"v{lowered(p)} = {names[self.answer[p - 1]]}" for p in self.erased)
        blocks: list[Block] = [
            marked_columns(H, tuple(self.erased)),
            "Put the known symbols into each row's equation, and move them to the right:",
            *map(self._equation, range(1, len(H) + 1)),
        ]
        solving = show.reduction(erasures.equations(H, self.seen, self.erased))
        if len(solving) > 1:
            blocks += ["Solve them by row operations:", solving]
        return [*blocks, f"So {values}, and the codeword is {self.answer}."]

    def examples(self) -> list[str]:
        return examples_like(self.seen)

    def facts(self) -> list[Fact]:
        lost = [
            truths.word(read.erased_symbol(i, p), self.answer.select([p]), may_answer=True)
            for i, p in enumerate(self.erased)
        ]
        return [*super().facts(), *lost]

    def read(self, answer: Any) -> Word:
        """The whole word, though the answer may give only its lost symbols."""
        yours = read.filled(answer, self.code.field, self.code.n, self.erased)
        return yours if len(yours) == self.code.n else self.filled(yours)

    def mark(self, yours: Word) -> None:
        code = self.code
        for p in (yours - self.seen).support:
            if p not in self.erased:
                raise Mistake("changed", f"You changed position {p}, which was not erased.")
        if yours in code:
            return
        if self.filled(-yours.select(self.erased)) in code:
            raise Mistake("sign", marking.LOST_MINUS.format(code.field))
        row = code.syndrome(yours).support[0]
        raise Mistake(
            "not-codeword",
            f"{yours} is no codeword. Look again at the equation of row {row} of H.",
            f"Your word gives {show.product(yours, code.H[row - 1])}.",
        )

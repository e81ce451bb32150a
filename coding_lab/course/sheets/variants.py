"""Choosing problems, so that variants take the same work and have different answers."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

from ...practice import Problem
from ...typeset.report import Report, numbered
from .plan import Entry

SAMPLE = 40  # problems drawn at the start, to find the usual amount of work
TRIES = 15  # further draws allowed for each problem taken: some kinds have few answers


@dataclass
class _Draw:
    """A problem, with its question and answer as text, so that two can be compared."""

    problem: Problem

    @cached_property
    def question(self) -> str:
        return str(Report(*self.problem.question))

    @cached_property
    def answer(self) -> str:
        return str(self.problem.answer)


class _Stock:
    """A pool of problems for one `Entry.source`, which take about the same work.

    What `take` returns depends only on the calls before it, so asking for more variants leaves the
    earlier ones as they were.
    """

    def __init__(self, entry: Entry, seed: str) -> None:
        self._entry, self._seed, self._drawn = entry, seed, 0
        self._given: list[_Draw] = []
        sample = [self._draw() for _ in range(SAMPLE)]
        answers: dict[Hashable, set[str]] = defaultdict(set)  # by the amount of work
        for draw in sample:
            answers[draw.problem.effort].add(draw.answer)
        usual = max(answers, key=lambda effort: len(answers[effort]))
        # Where the amount of work gives the answer away, a different answer matters more.
        self._efforts = {usual} if len(answers[usual]) > 1 else set(answers)
        self._stock = [draw for draw in sample if draw.problem.effort in self._efforts]

    def _draw(self) -> _Draw:
        self._drawn += 1
        return _Draw(self._entry.problem(f"sheet/{self._seed}/{self._drawn}"))

    def take(self, same_sheet: list[_Draw], neighbour: _Draw | None) -> _Draw:
        """Choose the problem that repeats least, drawing more if every one repeats something.

        It is worst to repeat a question of `same_sheet`, the problems on this sheet so far. Next
        comes the answer of `neighbour`, the same problem on the previous variant. Then comes any
        answer, and any question, that was given out before.
        """
        answers = Counter(draw.answer for draw in self._given)
        questions = Counter(draw.question for draw in self._given)
        on_sheet = {draw.question for draw in same_sheet}

        def faults(draw: _Draw) -> tuple[int, ...]:
            beside = neighbour is not None and neighbour.answer == draw.answer
            return draw.question in on_sheet, beside, answers[draw.answer], questions[draw.question]

        best = min(self._stock, key=faults)
        while any(faults(best)) and self._drawn < SAMPLE + TRIES * len(self._given):
            if (draw := self._draw()).problem.effort in self._efforts:
                self._stock.append(draw)
                best = min(best, draw, key=faults)
        self._given.append(best)
        return best


def choose(entries: list[Entry], seed: str, count: int) -> tuple[list[list[Problem]], list[str]]:
    """Choose the problems of `count` variants.

    Return each variant's problems, and notes for the user on where questions or answers had to
    repeat, or the work had to differ.
    """
    stocks = {name: _Stock(entry, seed) for name, entry in {e.source: e for e in entries}.items()}
    sheets: list[list[_Draw]] = []
    for _ in range(count):
        sheet: list[_Draw] = []
        for i, entry in enumerate(entries):
            sheet.append(stocks[entry.source].take(sheet, sheets[-1][i] if sheets else None))
        sheets.append(sheet)

    faults = defaultdict[str, list[int]](list)
    for i, draws in enumerate(zip(*sheets, strict=True)):
        if any(sheet[i].question in {d.question for d in sheet[:i]} for sheet in sheets):
            faults["there are too few questions, so a sheet asks the same one again"].append(i + 1)
        if len({draw.answer for draw in draws}) < count:
            faults["there are too few answers for each variant to have its own"].append(i + 1)
        if len({draw.problem.effort for draw in draws}) > 1:
            faults["the work gives the answer away, so variants differ in both"].append(i + 1)
    notes = [f"In {numbered('problem', numbers)}, {fault}." for fault, numbers in faults.items()]
    return [[draw.problem for draw in sheet] for sheet in sheets], notes

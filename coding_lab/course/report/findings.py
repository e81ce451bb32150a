"""What the class as a whole found hard. Each student counts once, however much they practised."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from ...practice import AT_ONCE, KINDS, NOT_YET, SHOWN, TASKS, Answer, Kind, Question
from ...typeset.report import Report
from .marking import Marked
from .students import tidy


def at_least(count: int, out_of: int) -> float:
    """The lower end of Wilson's 95% interval for a proportion, so 1 of 1 ranks below 20 of 30.

    >>> at_least(0, 5) == 0 < at_least(1, 1) < at_least(20, 30)
    True
    """
    if not count:
        return 0
    share, k = count / out_of, 1.96**2 / out_of
    return (share + k / 2 - (k * share * (1 - share) + k * k / 4) ** 0.5) / (1 + k)


class Example:
    """A question to show the class, with a wrong answer if there is one. It names no student."""

    def __init__(self, question: Question, answer: str | None = None) -> None:
        drawn = question.problem()
        self.question, self.working = Report(*drawn.question), Report(*drawn.working)
        self.answer = self.why = ""
        if answer is not None:
            feedback = drawn.check(answer)
            self.answer = tidy(answer, 600)
            self.why = tidy(f"{feedback.message} {feedback.more}".strip(), 600)
        kind, seed, q, level = question
        at_level = "" if level == 1 else f", level={level}"
        self.call = tidy(f'practice.exercise("{kind}", seed={seed}, q={q}{at_level})')


@dataclass
class Mistake:
    """One named mistake in one kind of exercise, and the answers that show it."""

    kind: str
    name: str
    answers: list[Answer] = field(default_factory=list)  # one from each student who made it

    @property
    def description(self) -> str:
        return KINDS[self.kind].mistakes.get(self.name, self.name)

    @cached_property
    def example(self) -> Example:
        """The commonest answer that shows the mistake.

        A tie goes to the smallest seed, and then to the shortest answer.
        """
        given = Counter((answer.question, answer.text) for answer in self.answers)
        return Example(*min(given, key=lambda it: (-given[it], abs(it[0].seed), len(it[1]), it)))


@dataclass
class KindResult:
    """How the class did at one kind of exercise. `standings` counts students by outcome."""

    name: str
    kind: Kind
    standings: Counter[str]
    mistakes: list[Mistake]  # the commonest first
    looked_up: list[Question]  # one from each student who answered after opening a solution

    @cached_property
    def example(self) -> Example:
        """The commonest mistake or, with none, the question that most students looked up."""
        if self.mistakes:
            return self.mistakes[0].example
        counts = Counter(self.looked_up)
        return Example(min(counts, key=lambda each: (-counts[each], abs(each.seed), each)))

    @property
    def tried(self) -> int:
        return self.standings.total()

    @property
    def missed(self) -> int:
        """How many students did not solve it at once."""
        return self.tried - self.standings[AT_ONCE]

    @property
    def unsolved(self) -> int:
        """How many students were shown the solution, or have yet to solve it."""
        return self.standings[SHOWN] + self.standings[NOT_YET]

    @property
    def hardness(self) -> float:
        """A score to rank kinds by. A student who never solved it counts twice, a late one once."""
        return at_least(self.missed, self.tried) + at_least(self.unsolved, self.tried)


@dataclass
class Prediction:
    """How the class answered one prediction. `wrong` counts each wrong guess."""

    lesson: str
    question: str
    right: int = 0
    skipped: int = 0
    wrong: Counter[str] = field(default_factory=Counter)
    results: Counter[str] = field(default_factory=Counter)

    @property
    def guessed(self) -> int:
        return self.right + self.wrong.total()


def mistakes(students: list[Marked]) -> list[Mistake]:
    """List the mistakes that the students made, the commonest first."""
    found: dict[tuple[str, str], Mistake] = {}
    for student in students:
        for key, answer in student.mistakes.items():
            found.setdefault(key, Mistake(*key)).answers.append(answer)
    return sorted(found.values(), key=lambda each: (-len(each.answers), each.kind, each.name))


def _first_looked_up(marked: Marked) -> dict[str, Question]:
    """For each kind, the first question that a student answered after opening its solution."""
    found: dict[str, Question] = {}
    for answer in marked.student.answers:
        if answer.saw_solution and answer.question in marked.questions:
            found.setdefault(answer.question.kind, answer.question)
    return found


def kinds(students: list[Marked], made: list[Mistake]) -> list[KindResult]:
    """Sum up each kind that anyone tried, the hardest first. `made` comes from `mistakes`."""
    looked_up = defaultdict[str, list[Question]](list)
    for student in students:
        for name, question in _first_looked_up(student).items():
            looked_up[name].append(question)
    results = [
        KindResult(
            name,
            kind,
            Counter(each.standings[name] for each in students if name in each.standings),
            [mistake for mistake in made if mistake.kind == name],
            looked_up[name],
        )
        for name, kind in KINDS.items()
    ]
    return sorted((each for each in results if each.tried), key=lambda each: -each.hardness)


def predictions(students: list[Marked]) -> list[Prediction]:
    """Sum up each prediction, with those that were most often guessed wrongly first."""
    found: dict[tuple[str, str], Prediction] = {}
    for each in students:
        for key, guess in each.student.guesses.items():
            prediction = found.setdefault(key, Prediction(*key))
            prediction.results[guess.result] += 1
            if not guess.text:
                prediction.skipped += 1
            elif guess.correct:
                prediction.right += 1
            else:
                prediction.wrong[guess.text] += 1
    return sorted(found.values(), key=lambda each: -at_least(each.wrong.total(), each.guessed))


def tasks(students: list[Marked]) -> dict[str, Counter[str]]:
    """For each task that was tried, how many ended on each mistake; "" is a pass."""
    found = defaultdict[str, Counter[str]](Counter)
    for each in students:
        for name, mistake in each.student.tasks.items():
            found[name][mistake] += 1
    return {name: found[name] for name in TASKS if name in found}


def struggling(students: list[Marked]) -> list[Marked]:
    """List the students who tried three kinds or more and solved at most half, weakest first."""
    found = [s for s in students if len(s.standings) >= 3 and 2 * s.solved() <= len(s.standings)]
    return sorted(found, key=lambda each: each.solved() / len(each.standings))

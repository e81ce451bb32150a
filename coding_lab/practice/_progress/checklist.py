"""What a work file shows to be done, lesson by lesson, and what to try next."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from time import monotonic

from ...work.file import WorkFile
from ...work.records import Record
from .._catalogue import KINDS, SECTIONS
from .._exam.marks import Sitting
from .._exam.paper import PARTS
from .._remarking import ExamMarker, Question, best_sitting
from .._results import (
    SHOWN,
    SOLVED,
    Answer,
    Tally,
    exercise_answers,
    first_guesses,
    lesson_of,
    task_results,
)
from .._tasks import TASKS

DONE, TRIED, NEW = "done", "tried", "new"  # the states of an item; an exercise may also be SHOWN


@dataclass(frozen=True)
class Item:
    """An exercise, a task or a part of the mock exam."""

    sort: str
    title: str
    call: str  # the Python that opens it
    state: str


@dataclass
class Lesson:
    items: list[Item] = field(default_factory=list)
    guesses: list[bool] = field(default_factory=list)  # whether each first prediction was right
    marks: str = ""  # of the mock exam

    def of(self, sort: str) -> list[Item]:
        return [item for item in self.items if item.sort == sort]


class TimedMarker:
    """Marks a work file again, for so many seconds at a time, and remembers its verdicts."""

    def __init__(self) -> None:
        self._mistakes: dict[tuple[Question, str], str] = {}
        self._read: dict[str, tuple[list[Record], list[Answer]]] = {}
        self._exams = ExamMarker()
        self._exercises_finished = True

    @property
    def finished(self) -> bool:
        """Whether there was time to mark all that matters."""
        return self._exercises_finished and self._exams.finished

    def answers(self, work: WorkFile, kind: str) -> list[Answer]:
        """One kind's answers. Those of a kind with no new record are not read again."""
        records = work.of_kind(kind)
        if kind not in self._read or self._read[kind][0] != records:
            self._read[kind] = records, exercise_answers(records)
        return self._read[kind][1]

    def _unmarked(self, answers: list[Answer], tally: Tally) -> Iterator[Answer]:
        """Count one kind's answers into the tally, and yield those that need marking first.

        It starts with the likeliest to solve the kind, and stops when none could do better.
        """
        for answer in sorted(answers, key=lambda a: (not a.saw_solution, a.claims_right))[::-1]:
            standing = tally.standings.get(answer.question.kind)
            if standing in (*SOLVED, SHOWN):  # the unaided answers come first
                return
            if (key := (answer.question, answer.text)) not in self._mistakes:
                yield answer
            tally.take(answer, self._mistakes[key])

    def states(self, by_kind: dict[str, list[Answer]], seconds: float) -> dict[str, str]:
        """Each kind's state. The kinds take turns, so that a huge file can be left part marked."""
        tally, tried = Tally(), [kind for kind, answers in by_kind.items() if answers]
        turns = deque(self._unmarked(by_kind[kind], tally) for kind in tried)
        deadline, free = monotonic() + seconds, len(turns)  # each has one turn, however slow
        self._exercises_finished = True
        while turns:
            answers, free = turns.popleft(), free - 1
            if (answer := next(answers, None)) is None:
                continue
            if free < 0 and monotonic() > deadline:
                self._exercises_finished = False
            else:
                question, text = answer.question, answer.text
                self._mistakes[question, text] = question.mark([text])[text]
                turns.append(answers)
        states = dict.fromkeys(SOLVED, DONE) | {SHOWN: SHOWN}
        return {kind: states.get(tally.standings.get(kind, ""), TRIED) for kind in tried}

    def best_paper(self, records: list[Record], seconds: float) -> Sitting | None:
        deadline = monotonic() + seconds
        return best_sitting(self._exams.sittings(records, lambda: monotonic() > deadline))


def _exam(paper: Sitting | None) -> Lesson:
    """The review's checklist: the parts of the student's best paper."""
    verdicts = paper.parts if paper else {}
    call = f"practice.exam({paper.seed}, q={paper.q})" if paper else "practice.exam()"
    states = {name: DONE if verdict else TRIED for name, verdict in verdicts.items()}
    items = [
        Item("exercise", f"Exam part {i}: {part.title}", call, states.get(name, NEW))
        for i, (name, part) in enumerate(PARTS.items(), 1)
    ]
    return Lesson(items, marks=f"{paper.marks if paper else 0} of {Sitting.out_of} marks")


def checklists(work: WorkFile, marker: TimedMarker, seconds: float) -> dict[str, Lesson]:
    """The checklist of each lesson, by section. Predictions made outside one are under ""."""
    lessons = {section: Lesson() for section in [*SECTIONS, "review", ""]}
    states = marker.states({kind: marker.answers(work, kind) for kind in KINDS}, seconds)
    for name, kind in KINDS.items():
        call = f'practice.exercise("{name}")'
        lessons[kind.section].items.append(
            Item("exercise", kind.title, call, states.get(name, NEW))
        )
    lessons["review"] = _exam(marker.best_paper(work.find("exam"), seconds + 0.5))
    results = task_results(work.find("task"))
    states = {name: TRIED if mistake else DONE for name, mistake in results.items()}
    for name, task in TASKS.items():
        call = f'practice.task("{name}")'
        lessons[task.section].items.append(Item("task", task.title, call, states.get(name, NEW)))
    for record in first_guesses(work.find("prediction")):
        if record["guess"].strip():  # a skip is no guess
            lessons.get(lesson_of(record), lessons[""]).guesses.append(record["correct"])
    return lessons


def next_item(lessons: dict[str, Lesson], section: str) -> tuple[str, Item] | None:
    """What is unfinished in this lesson, then in the later ones, then in the earlier."""
    order = list(lessons)
    start = order.index(section)
    for each in order[start:] + order[:start]:
        for state in (TRIED, SHOWN, NEW):
            for item in lessons[each].items:
                if item.state == state:
                    return each, item
    return None


def latest_section(work: WorkFile) -> str:
    """Where the student last answered an exercise, or else the first lesson."""
    last = work.last("exercise")
    return KINDS[last["kind"]].section if last and last["kind"] in KINDS else SECTIONS[0]

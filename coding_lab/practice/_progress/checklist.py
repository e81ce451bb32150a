"""What a work file shows to be done, lesson by lesson, and what to try next."""

from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from time import monotonic

from ...work.file import WorkFile
from ...work.records import Record
from .._catalogue import KINDS, SECTIONS
from .._exam.marks import Sitting
from .._exam.paper import PARTS
from .._remarking import ExamMarker, Question
from .._tasks import TASKS

DONE, TRIED, NEW = "done", "tried", "new"
Answer = tuple[Question, str]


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
        self._right: dict[Answer, bool] = {}
        self._exams = ExamMarker()
        self._exercises_finished = True

    @property
    def finished(self) -> bool:
        """Whether there was time to mark all that matters."""
        return self._exercises_finished and self._exams.finished

    def _unmarked(self, records: list[Record], done: set[str]) -> Iterator[Answer]:
        """One kind's answers that need marking, the likeliest to be right first.

        The caller marks each before it asks for the next. At a right one, the kind joins `done`.
        """
        for record in sorted(records, key=lambda r: r.get("correct") is True)[::-1]:
            answer = Question.of(record), record["answer"]
            if answer not in self._right:
                yield answer
            if self._right[answer]:
                done.add(record["kind"])
                return

    def states(self, records: list[Record], seconds: float) -> dict[str, str]:
        """Each kind's state. The kinds take turns, so that a huge file can be left part marked."""
        by_kind, done = defaultdict(list), set[str]()
        for record in records:
            by_kind[record["kind"]].append(record)
        turns = deque(self._unmarked(by_kind[kind], done) for kind in by_kind if kind in KINDS)
        deadline, free = monotonic() + seconds, len(turns)  # each has one turn, however slow
        self._exercises_finished = True
        while turns:
            answers, free = turns.popleft(), free - 1
            if (answer := next(answers, None)) is None:
                continue
            if free < 0 and monotonic() > deadline:
                self._exercises_finished = False
            else:
                question, text = answer
                self._right[answer] = not question.mark([text])[text]
                turns.append(answers)
        return {kind: DONE if kind in done else TRIED for kind in by_kind}

    def best_paper(self, records: list[Record], seconds: float) -> Sitting | None:
        """The mock exam with the most marks, and of several the latest."""
        deadline = monotonic() + seconds
        sat = self._exams.sittings(records, out_of_time=lambda: monotonic() > deadline)
        return max(reversed(sat), key=lambda sitting: sitting.marks, default=None)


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
    states = marker.states(work.find("exercise"), seconds)
    for name, kind in KINDS.items():
        call = f'practice.exercise("{name}")'
        lessons[kind.section].items.append(
            Item("exercise", kind.title, call, states.get(name, NEW))
        )
    lessons["review"] = _exam(marker.best_paper(work.find("exam"), seconds + 0.5))
    states = {}
    for record in work.find("task"):
        passed = record["correct"] or states.get(record["name"]) == DONE
        states[record["name"]] = DONE if passed else TRIED
    for name, task in TASKS.items():
        call = f'practice.task("{name}")'
        lessons[task.section].items.append(Item("task", task.title, call, states.get(name, NEW)))
    first: dict[tuple[str, str], bool] = {}
    for record in work.find("prediction"):
        section = str(record.get("lesson"))
        if record["guess"]:  # a skip is no guess
            key = section if section in lessons else "", record["question"]
            first.setdefault(key, record["correct"])
    for (section, _), right in first.items():
        lessons[section].guesses.append(right)
    return lessons


def next_item(lessons: dict[str, Lesson], section: str) -> tuple[str, Item] | None:
    """What is unfinished in this lesson, then in the later ones, then in the earlier."""
    order = list(lessons)
    start = order.index(section)
    for each in order[start:] + order[:start]:
        for state in (TRIED, NEW):
            for item in lessons[each].items:
                if item.state == state:
                    return each, item
    return None


def latest_section(work: WorkFile) -> str:
    """Where the student last answered an exercise, or else the first lesson."""
    last = work.last("exercise")
    return KINDS[last["kind"]].section if last and last["kind"] in KINDS else SECTIONS[0]

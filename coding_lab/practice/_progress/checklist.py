"""What a work file shows to be done, lesson by lesson, and what to try next."""

from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from time import monotonic

from ...work.file import WorkFile
from ...work.records import Record
from .._catalogue import KINDS, SECTIONS
from .._exam.marks import Sitting, sensible
from .._exam.paper import PARTS
from .._tasks import TASKS

DONE, TRIED, NEW = "done", "tried", "new"
Attempt = tuple[str, int, int, int, str]  # kind, seed, q, level, answer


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


class Marker:
    """Marks answers again, and remembers its verdicts. It trusts no stored one."""

    def __init__(self) -> None:
        self._verdicts: dict[Attempt, bool] = {}
        self._papers: dict[tuple[int, int], tuple[Sitting, list[Record]]] = {}
        self.finished = True

    def _right(self, attempt: Attempt) -> bool:
        kind, seed, q, level, answer = attempt
        try:
            return KINDS[kind].problem(seed, q, level).check(answer).correct
        except ValueError:  # no such question is set
            return False

    def _unmarked(self, records: list[Record], done: set[str]) -> Iterator[Attempt]:
        """One kind's answers, the likeliest to be right first, until one is."""
        for record in sorted(records, key=lambda r: r.get("correct") is True)[::-1]:
            attempt = (
                record["kind"], record["seed"], record["q"], record["level"], record["answer"]
            )  # fmt: skip
            if attempt not in self._verdicts:
                yield attempt
            if self._verdicts[attempt]:
                done.add(record["kind"])
                return

    def states(self, records: list[Record], seconds: float) -> dict[str, str]:
        """Each kind's state. The kinds take turns, so that a huge file can be left part marked."""
        by_kind, done = defaultdict(list), set[str]()
        for record in records:
            by_kind[record["kind"]].append(record)
        turns = deque(self._unmarked(by_kind[kind], done) for kind in by_kind if kind in KINDS)
        deadline, free = monotonic() + seconds, len(turns)  # each has one turn, however slow
        self.finished = True
        while turns:
            attempts, free = turns.popleft(), free - 1
            if (attempt := next(attempts, None)) is None:
                continue
            if free < 0 and monotonic() > deadline:
                self.finished = False
            else:
                self._verdicts[attempt] = self._right(attempt)
                turns.append(attempts)
        return {kind: DONE if kind in done else TRIED for kind in by_kind}

    def best_paper(self, records: list[Record], seconds: float) -> Sitting | None:
        """Marks the latest papers first, and each only from where it was left."""
        by_paper, sat = defaultdict(list), []
        for record in filter(sensible, records):
            by_paper[record["seed"], record["q"]].append(record)
        deadline = monotonic() + seconds
        for key, answers in reversed(by_paper.items()):
            sitting, marked = self._papers.get(key, (None, []))
            if answers[: len(marked)] != marked:  # earlier work was loaded
                sitting, marked = None, []
            for record in answers[len(marked) :]:
                if monotonic() > deadline:
                    self.finished = False
                    break
                sitting = sitting or Sitting(*key)
                sitting.replay(record)
                marked.append(record)
                self._papers[key] = sitting, marked
            sat += [sitting] if sitting else []
        return max(sat, key=lambda sitting: sitting.marks, default=None)


def _exam(paper: Sitting | None) -> Lesson:
    verdicts = paper.parts if paper else {}
    call = f"practice.exam({paper.seed}, q={paper.q})" if paper else "practice.exam()"
    states = {name: DONE if verdict else TRIED for name, verdict in verdicts.items()}
    items = [
        Item("exercise", f"Exam part {i}: {part.title}", call, states.get(name, NEW))
        for i, (name, part) in enumerate(PARTS.items(), 1)
    ]
    return Lesson(items, marks=f"{paper.marks if paper else 0} of {Sitting.out_of} marks")


def standing(work: WorkFile, marker: Marker, seconds: float) -> dict[str, Lesson]:
    """By section. Predictions made outside a lesson are under ""."""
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
            first.setdefault(
                (section * (section in lessons), record["question"]), record["correct"]
            )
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

"""One student's work on one exam paper, marked with follow-through."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from ...work.records import Record
from .._catalogue import ANY
from .._feedback import Feedback, Mistake, check
from .paper import PARTS, Paper, paper

SHOWN = Feedback("shown", "You asked for this answer, so it earns no marks. Go on from it.")
FOLLOWED = "Right, from your own earlier answers, so it earns its marks."


class Sitting:
    """A part's last readable answer counts. `parts` holds the verdict on each that has one."""

    out_of = sum(part.marks for part in PARTS.values())

    def __init__(self, seed: int, q: int) -> None:
        self.seed, self.q, self.paper = seed, q, paper(seed, q)
        self.parts: dict[str, Feedback] = {}
        self.answers: dict[str, Any] = {}  # as they were given
        self.values: dict[str, Any] = {}  # as they were read
        self._first: dict[str, bool] = {}

    @property
    def marks(self) -> int:
        return sum(PARTS[name].marks for name, feedback in self.parts.items() if feedback)

    @property
    def first_try(self) -> int:
        """The marks that each part's first answer earned."""
        return sum(PARTS[name].marks for name, right in self._first.items() if right)

    @property
    def finished(self) -> bool:
        return len(self.parts) == len(PARTS)

    def _mark(self, part: str, answer: Any) -> Feedback:
        followed: list[bool] = []

        def mark(answer: Any) -> None:
            misses = []
            followed.clear()
            yours = self.paper.read(part, answer)
            for marker, slip in self.paper.markers(part, yours, self.values):
                try:
                    marker()
                except Mistake as mistake:
                    misses.append(mistake)
                else:
                    followed.append(slip)
            if not followed:
                raise misses[0]

        feedback = check(mark, answer, lambda: self.paper.examples(part), (self.paper.G, part))
        return Feedback("", FOLLOWED) if feedback and all(followed) else feedback

    def answer(self, part: str, answer: Any) -> Feedback:
        feedback = self._mark(part, answer)
        if self.parts.get(part) is SHOWN or not (feedback or feedback.missed):
            return feedback
        self.parts[part], self.answers[part] = feedback, answer
        self._first.setdefault(part, feedback.correct)
        self.values.pop(part, None)
        with suppress(Mistake):
            self.values[part] = self.paper.read(part, answer)
        # Parts may be answered in any order, and mending one never costs a later one its marks.
        for later in list(PARTS)[list(PARTS).index(part) + 1 :]:
            if later in self.parts and not self.parts[later] and self.parts[later] is not SHOWN:
                self.parts[later] = self._mark(later, self.answers[later])
        return feedback

    def model(self, part: str) -> Paper:
        """The paper to take a part's answer from. It keeps to the student's H, if that is right."""
        H = self.values.get("H")
        if part != "H" and H is not None and self.paper.is_checked_by(H):
            return self.paper.checked_by(H)
        return self.paper

    def show(self, part: str) -> None:
        """Give up a part's marks for its answer, unless they are already earned."""
        if not self.parts.get(part):
            self.parts[part] = SHOWN
            self._first.setdefault(part, False)
            answer = self.model(part).answers[part]
            self.values[part] = list(answer.items()) if part == "table" else answer

    def replay(self, record: Record) -> None:
        if record.get("shown") is True:
            self.show(record["part"])
        else:
            self.answer(record["part"], record["answer"])


def sensible(record: Record) -> bool:
    """Whether a record is of a part of some paper."""
    types = [type(record.get(key)) for key in ("seed", "q", "part", "answer")]
    return (
        record.get("item") == "exam"
        and types == [int, int, str, str]
        and 0 <= record["seed"] < 10**18
        and record["q"] in ANY
        and record["part"] in PARTS
    )


def mark_exams(records: Iterable[Record]) -> list[Sitting]:
    """Mark one student's records again, oldest first. It trusts no stored verdict.

    >>> done = {"item": "exam", "seed": 0, "q": 2, "part": "t", "answer": "t = 1"}
    >>> [(exam.seed, exam.marks, exam.out_of, exam.finished) for exam in mark_exams([done])]
    [(0, 1, 20, False)]
    """
    sittings: dict[tuple[int, int], Sitting] = {}
    for record in filter(sensible, records):
        if (key := (record["seed"], record["q"])) not in sittings:
            sittings[key] = Sitting(*key)
        sittings[key].replay(record)
    return list(sittings.values())

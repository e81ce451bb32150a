"""The mock exam as a widget."""

from typing import Any
from weakref import WeakSet

import traitlets

from ...algebra.field import whole_number
from ...panel import parts
from ...panel.recorded import RecordPanel
from ...typeset.markup import Node, el
from ...typeset.report import Report, counted, nodes, series
from ...work.records import Record
from .._feedback import Feedback
from .._kinds.problem import ANY
from .._remarking import ExamMarker
from .._steps.attempt import SHOWN
from . import page
from .marks import Sitting, is_exam_record
from .paper import NAMES, PARTS, paper

RULES = "A slip costs only its own part: later ones are marked from your own answers too."
UNSAVED = "These marks include answers given with check() in Python, which are not saved."


def _next_part(sitting: Sitting) -> str:
    """The first part that is unanswered or has lapsed, or else the first of all."""
    waiting = (name for name in NAMES if name not in sitting.parts or name in sitting.lapsed)
    return next(waiting, NAMES[0])


class Exam(RecordPanel):
    """A mock exam, in which one code is carried from G to a decoded message, for 20 marks."""

    title = "Mock exam"
    seed = traitlets.Int(0, min=0)
    q = traitlets.Int(2)
    part = traitlets.Enum(NAMES, NAMES[0])

    for_one_page = ("check", "open", "show")
    _open = ""  # what is open on this part: its "working", the question "give-up", or nothing
    _checked_empty = False

    def __init__(self, seed: int = 0, q: int = 2) -> None:
        self._opened = [whole_number(seed, "seed"), whole_number(q, "q")]
        self._marker = ExamMarker()
        self._from_python = WeakSet[Sitting]()  # those with answers that are in no record
        first = _next_part(self._marker.sitting(int(seed), int(q), self.basis()))
        super().__init__(seed=int(seed), q=int(q), part=first)

    def basis(self) -> list[Record]:
        return self.work.find("exam")

    def page_key(self) -> str:
        return page.key(self.seed, self.q, self.part)

    @property
    def _sitting(self) -> Sitting:
        """The paper on show, with all that the student has done on it."""
        return self._marker.sitting(self.seed, self.q, self.basis())

    @traitlets.validate("q")
    def _refuse_what_is_not_set(self, proposal: Any) -> int:
        return paper(self.seed, proposal.value).q

    @traitlets.observe("seed", "q", "part")
    def _turn_page(self, change: Any) -> None:
        self._open, self._checked_empty = "", False
        if change.name != "part" and self.opening:
            self.part = _next_part(self._sitting)

    @property
    def parts(self) -> list[str]:
        """The names of the parts, in order."""
        return list(NAMES)

    @property
    def marks(self) -> int:
        return self._sitting.marks

    @property
    def out_of(self) -> int:
        return self._sitting.out_of

    @property
    def question(self) -> Report:
        """The whole paper."""
        sat = paper(self.seed, self.q)
        asked = [
            f"{i}. {sat.question(name)} ({counted(part.marks, 'mark')})"
            for i, (name, part) in enumerate(PARTS.items(), 1)
        ]
        return Report(sat.opening(), sat.givens(), *asked)

    def _named(self, part: str) -> str:
        if part not in NAMES:
            raise ValueError(f"There is no part {part!r}. They are {series(map(repr, NAMES))}.")
        return part

    def check(self, part: str, answer: Any) -> Feedback:
        """Mark one part. Later parts follow through from it, but it is not saved."""
        feedback = self._sitting.answer(self._named(part), answer)
        self._from_python.add(self._sitting)
        self.redraw()
        return feedback

    def solution(self, part: str) -> Report:
        """One part's answer, with its working."""
        return Report(*self._sitting.posed(self._named(part)).working)

    def __repr__(self) -> str:
        return f"{self.title}\n{self.question}"

    def _record(self, **values: Any) -> None:
        place = {"seed": self.seed, "q": self.q, "part": self.part, "opened": self._opened}
        self.work.add("exam", **place, **values)

    def do_check(self, _: str = "") -> None:
        text = self.typed["answer"]
        self._open, self._checked_empty = "", not text.strip()
        if not self._checked_empty:
            feedback = self._sitting.verdict(self.part, text)
            self._record(answer=text, correct=feedback.correct, mistake=feedback.mistake)

    def do_open(self, what: str) -> None:
        self._open = "" if what == self._open else what

    def do_show(self) -> None:
        self._open, self._checked_empty = "", False
        verdict = self._sitting.parts.get(self.part)
        if not verdict and verdict is not SHOWN:
            self._record(answer=self.typed.get("answer", ""), shown=True, correct=False)

    def do_go(self, part: str) -> None:
        self.part = part

    def do_another(self) -> None:
        self.seed += 1

    def do_resume(self) -> None:
        if reached := self._reached():
            self.seed, self.q = reached

    def _reached(self) -> list[int] | None:
        """The last paper worked on from this cell, while the cell shows its opening one."""
        if [self.seed, self.q] != self._opened:
            return None
        for record in filter(is_exam_record, reversed(self.basis())):
            if record.get("opened", self._opened) == self._opened:
                place = [record["seed"], record["q"]]
                return None if place == self._opened else place
        return None

    def _total(self, sitting: Sitting) -> Node:
        """The marks so far, and the choice of paper."""
        fields: dict[object, str] = {q: f"GF({q})" for q in ANY}
        offer = None
        if reached := self._reached():
            offer = parts.button("Go on with paper {} over GF({})".format(*reached), "resume")
        return el(
            "div",
            page.score(sitting),
            el(
                "span",
                offer,
                f"Paper {self.seed} ",
                parts.menu("q", "over", self.q, fields),
                parts.button("New paper", "another", once=True),
            ),
            style="display:flex;flex-wrap:wrap;gap:.3em 1em;justify-content:space-between;"
            "align-items:baseline;border-top:1px solid #888;padding-top:.4em",
        )

    def view(self) -> list[Node]:
        sitting = self._sitting
        unsaved = parts.notice(UNSAVED, "leader") if sitting in self._from_python else None
        return [
            parts.para(f"{sitting.paper.opening()} {RULES}"),
            page.part_buttons(sitting, self.part),
            *nodes([(*sitting.paper.givens(), *page.own_work(sitting, self.part))]),
            page.open_part(sitting, self.part, self._open, self._checked_empty),
            el("div", page.lapses(sitting), unsaved, parts.work_note(), aria_role="status"),
            self._total(sitting),
        ]

    def pictured(self) -> list[Node]:
        return [*nodes(self.question.blocks()), parts.para(f"In all, {self.out_of} marks. {RULES}")]

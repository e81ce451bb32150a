"""The mock exam as a widget."""

from typing import Any

import traitlets

from ...algebra.field import whole_number
from ...algebra.matrix import Matrix
from ...panel import parts
from ...panel.base import Panel
from ...typeset.grid import Grid
from ...typeset.markup import Node, el
from ...typeset.report import Report, counted, nodes, series
from ...work.file import work_file
from .._exercise import answer_box, status
from .._feedback import Feedback
from .._kinds.problem import ANY
from .._steps.attempt import SHOWN
from .marks import Sitting, is_exam_record
from .paper import PARTS

NAMES = list(PARTS)
RULES = "A slip costs only its own part: later ones are marked from your own answers too."
# The earlier answers that a student needs in view to do each part.
NEEDS = {
    "H": ["systematic"],
    "d": ["H"],
    "t": ["d"],
    "table": ["H"],
    "syndrome": ["H"],
    "codeword": ["syndrome", "H", "table"],
    "message": ["codeword"],
}


class Exam(Panel):
    """A mock exam, in which one code is carried from G to a decoded message, for 20 marks."""

    title = "Mock exam"
    seed = traitlets.Int(0, min=0)
    q = traitlets.Int(2)
    part = traitlets.Enum(NAMES, NAMES[0])

    def __init__(self, seed: int = 0, q: int = 2) -> None:
        self._opened = [whole_number(seed, "seed"), whole_number(q, "q")]
        self._begin(*self._opened)
        saved = [record for record in work_file().find("exam") if is_exam_record(record)]
        here = [r for r in saved if r.get("opened", self._opened) == self._opened]
        self._reached = [here[-1]["seed"], here[-1]["q"]] if here else self._opened
        super().__init__(seed=int(seed), q=int(q), part=self._next_part())

    def _begin(self, seed: int, q: int) -> None:
        """Open a paper, with all that the student has done on it."""
        self._sitting = Sitting(seed, q)
        self._drafts: dict[str, str] = {}
        self._unread: Feedback | None = None
        self._working = False
        for record in filter(is_exam_record, work_file().find("exam", seed=seed, q=q)):
            self._sitting.replay(record)
            self._drafts[record["part"]] = record["answer"]

    def _next_part(self) -> str:
        return next((name for name in NAMES if name not in self._sitting.parts), NAMES[0])

    @traitlets.validate("seed", "q", "part")
    def _turn_page(self, proposal: Any) -> Any:
        """Open the paper or the part that is about to be chosen. A bad paper is refused here."""
        name = proposal.trait.name
        if self.opening and proposal.value != getattr(self, name):
            if name != "part":
                self._begin(**{"seed": self.seed, "q": self.q, name: proposal.value})
            self._unread, self._working = None, False
            self.refill_fields()
        return proposal.value

    @traitlets.observe("seed", "q")
    def _go_to_start(self, change: Any) -> None:
        self.part = self._next_part()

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
        paper = self._sitting.paper
        asked = [
            f"{i}. {paper.question(name)} ({counted(part.marks, 'mark')})"
            for i, (name, part) in enumerate(PARTS.items(), 1)
        ]
        return Report(paper.opening(), paper.givens(), *asked)

    def _named(self, part: str) -> str:
        if part not in NAMES:
            raise ValueError(f"There is no part {part!r}. They are {series(map(repr, NAMES))}.")
        return part

    def check(self, part: str, answer: Any) -> Feedback:
        """Mark one part. Later parts follow through from it, but it is not saved."""
        feedback = self._sitting.answer(self._named(part), answer)
        self.redraw()
        return feedback

    def solution(self, part: str) -> Report:
        """One part's answer, with its working."""
        return Report(*self._sitting.posed(self._named(part)).working)

    def __repr__(self) -> str:
        return f"{self.title}\n{self.question}"

    def _record(self, **values: Any) -> None:
        self._reached = self._opened
        place = {"seed": self.seed, "q": self.q, "part": self.part, "opened": self._opened}
        work_file().add("exam", **place, **values)

    def _keep_draft(self) -> str:
        """Remember what is typed in the box, so that it outlives a turn of the page."""
        self._drafts[self.part] = self.typed.get("answer", self._drafts.get(self.part, ""))
        return self._drafts[self.part]

    def do_check(self, _: str = "") -> None:
        feedback = self._sitting.answer(self.part, answer := self._keep_draft())
        self._unread = None if feedback or feedback.missed else feedback
        if answer.strip():
            self._record(answer=answer, correct=feedback.correct, mistake=feedback.mistake)

    def do_show(self) -> None:
        answer, self._unread = self._keep_draft(), None
        if self._sitting.parts.get(self.part):
            self._working = not self._working
        elif self._sitting.parts.get(self.part) is not SHOWN:
            self._sitting.show(self.part)
            self._record(answer=answer, shown=True, correct=False)

    def do_go(self, part: str) -> None:
        self._keep_draft()
        self.part = part

    def do_another(self) -> None:
        self.seed += 1

    def do_resume(self) -> None:
        (self.seed, self.q), self._reached = self._reached, self._opened

    def _steps(self) -> Node:
        """A button for each part, with its marks."""
        buttons = []
        for i, (name, part) in enumerate(PARTS.items(), 1):
            feedback = self._sitting.parts.get(name)
            if feedback is None:
                role, score = "", counted(part.marks, "mark")
            elif feedback:
                role, score = "good", f"✓ {part.marks}/{part.marks}"
            else:
                role, sign = ("leader", "shown") if feedback is SHOWN else ("bad", "✗")
                score = f"{sign} 0/{part.marks}"
            buttons.append(
                el(
                    "button",
                    el("div", f"{i}. {part.title}", role="small", style="font-weight:bold"),
                    el("div", score, role="small"),
                    role=f"control {role} picked" if name == self.part else f"control {role}",
                    type="button",
                    data_act=f"go:{name}",
                    aria_current="step" if name == self.part else None,
                    style="margin:0;padding:.25em 0;overflow-wrap:anywhere",
                )
            )
        four = "display:grid;grid-template-columns:repeat(4,1fr);gap:.35em;flex:1 1 27em"
        halves = (el("div", *buttons[i : i + 4], style=four) for i in (0, 4))
        return el("div", *halves, style="display:flex;flex-wrap:wrap;gap:.35em;margin:.5em 0")

    def _own_work(self) -> list[Grid]:
        """The student's earlier answers that this part is worked from."""
        grids = []
        for name in NEEDS.get(self.part, []):
            value = self._sitting.values.get(name)
            title = PARTS[name].title
            caption = f"Your {title.lower() if title[1:].islower() else title}"
            if self._sitting.parts.get(name) is SHOWN:
                caption = f"{title}, as shown"
            if isinstance(value, Matrix):
                grids.append(value.divided(name == "H").grid(caption=caption))
            elif isinstance(value, list):
                grids.append(Grid([[str(s), str(e)] for s, e in value[:8]], caption=caption))
            elif value is not None:
                grids.append(Grid([[str(value)]], caption=caption))
        return grids

    def _part(self) -> Node:
        """The open part: its question, its answer box and its verdict."""
        sitting, name, part = self._sitting, self.part, PARTS[self.part]
        verdict, i = sitting.parts.get(name), NAMES.index(name)
        step, cost = sitting.steps[name], counted(part.marks, "mark")
        controls = [
            answer_box(step.form, step.lines, self._drafts.get(name, "")),
            parts.button("Check", "check"),
            parts.button("Working", "show", pressed=self._working)
            if verdict
            else parts.button(f"Give up its {cost} and see the answer", "show"),
        ]
        onward = parts.button("Next part", f"go:{NAMES[i + 1]}") if NAMES[i + 1 :] else None
        said = None
        if self._unread is not None:
            said = self._unread.node()
        elif verdict is not None:
            said = parts.notice(SHOWN.message, "leader") if verdict is SHOWN else verdict.node()
        working = sitting.posed(name).working if verdict is SHOWN or self._working else []
        return el(
            "div",
            parts.para(el("b", f"{i + 1}. "), sitting.paper.question(name)),
            parts.para(onward) if verdict is SHOWN else parts.para(*controls, onward),
            status(said, self.q, working),
        )

    def _total(self) -> Node:
        """The marks so far, and the choice of paper."""
        sitting = self._sitting
        score = f"{sitting.marks} out of {sitting.out_of}"
        text = f"Finished: {score}" if sitting.finished else f"So far: {score}"
        if sitting.first_try != sitting.marks:
            text += f" ({sitting.first_try} at the first try)"
        fields: dict[object, str] = {q: f"GF({q})" for q in ANY}
        role = "title tag good" if sitting.finished else "title"
        offer = None
        if self._reached not in (self._opened, [self.seed, self.q]):
            seed, q = self._reached
            offer = parts.button(f"Go on with paper {seed} over GF({q})", "resume")
        return el(
            "div",
            el("span", text, role=role, aria_role="status"),
            el(
                "span",
                offer,
                f"Paper {self.seed} ",
                parts.menu("q", "over", self.q, fields),
                parts.button("New paper", "another"),
            ),
            style="display:flex;flex-wrap:wrap;gap:.3em 1em;justify-content:space-between;"
            "align-items:baseline;border-top:1px solid #888;padding-top:.4em",
        )

    def view(self) -> list[Node]:
        paper = self._sitting.paper
        return [
            parts.para(f"{paper.opening()} {RULES}"),
            self._steps(),
            *nodes([(*paper.givens(), *self._own_work())]),
            self._part(),
            el("div", parts.work_note()),
            self._total(),
        ]

    def pictured(self) -> list[Node]:
        return [*nodes(self.question.blocks()), parts.para(f"In all, {self.out_of} marks. {RULES}")]

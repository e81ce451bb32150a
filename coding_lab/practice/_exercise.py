"""An exercise as a widget."""

from difflib import get_close_matches
from typing import Any

import traitlets

from ..algebra.field import whole_number
from ..panel import parts
from ..panel.base import Panel
from ..typeset.markup import Node, el
from ..typeset.report import Block, Report, nodes
from ..work.file import work_file
from ._catalogue import KINDS, LEVELS
from ._feedback import Feedback
from ._kinds.problem import Problem

GF4 = "Here 1 + 1 = 0 and α² = α + 1. Type α as a, with spaces between symbols: 1 a a+1."
PLACE = ("seed", "q", "level")


def answer_box(form: str, lines: int, answer: str, width: int = 14) -> Node:
    """The box for an answer, labelled `form`: a field, or a text area for several lines."""
    if lines == 1:
        return parts.field("answer", f"{form}:", answer, enter="check", size=width)
    return el("div", parts.text_area("answer", form, answer, "check", lines, 22), role="item")


def status(feedback: Node | None, q: int, more: list[Block]) -> Node:
    """The feedback and any help below an answer. It takes no room while it is empty."""
    said = feedback or (parts.para(GF4) if q == 4 else None)
    return el("div", said, *nodes(more), role="status", aria_role="status", style="min-height:0")


def folded(summary: str, blocks: list[Block]) -> Node:
    """Blocks that unfold from a summary, for the stored picture, where no button works."""
    return el("details", el("summary", summary), *nodes(blocks), role="still-only para")


class Exercise(Panel):
    """A question of the given kind. The same `seed`, `q` and `level` always give the same one.

    Level 2 is of exam size.
    """

    seed = traitlets.Int(0)
    q = traitlets.Int(2)
    level = traitlets.Int(1)

    def __init__(self, kind: str, seed: int = 0, q: int | None = None, level: int = 1) -> None:
        if kind not in KINDS:
            close = "".join(f" Try {name!r}." for name in get_close_matches(str(kind), KINDS, 1))
            raise ValueError(f"There is no exercise {kind!r}.{close} practice.kinds() lists them.")
        self._name, self._kind = kind, KINDS[kind]
        self.title = f"Exercise: {self._kind.title}"
        q = self._kind.fields[0] if q is None else whole_number(q, "q")
        self._opened = [whole_number(seed, "seed"), q, whole_number(level, "level")]
        self._begin(*self._opened)
        self._reached = self._question_reached()
        super().__init__(seed=int(seed), q=q, level=int(level))

    def _begin(self, seed: int, q: int, level: int) -> None:
        """Draw the question, with the last answer that the student gave to it."""
        self._task: Problem = self._kind.problem(seed, q, level)
        saved = work_file().last("exercise", kind=self._name, seed=seed, q=q, level=level)
        self._answer = saved["answer"] if saved else ""
        self._feedback: Feedback | None = self.check(self._answer) if saved else None
        self._misses, self._help, self._saw_solution = 0, "", False

    def _question_reached(self) -> dict[str, int] | None:
        """The last question answered from this cell, unless it is the one that the cell opens."""
        for saved in reversed(work_file().find("exercise", kind=self._name)):
            if saved.get("opened", self._opened) == self._opened and self._exists(saved):
                place = {name: saved[name] for name in PLACE}
                return None if list(place.values()) == self._opened else place
        return None

    def _exists(self, saved: dict[str, Any]) -> bool:
        """Whether a saved answer's seed, field and level name a question of this kind."""
        return saved["seed"] >= 0 and self._kind.is_set(saved["q"], saved["level"])

    @traitlets.validate(*PLACE)
    def _change_question(self, proposal: Any) -> int:
        name = proposal.trait.name
        started = bool(self.opening)  # before that, __init__ has drawn the question
        if started and proposal.value != getattr(self, name):
            self._begin(**{name: getattr(self, name) for name in PLACE} | {name: proposal.value})
            self.refill_fields()  # empties the answer box
        return int(proposal.value)

    @property
    def question(self) -> Report:
        return Report(*self._task.question)

    def check(self, answer: Any) -> Feedback:
        """Mark an answer: text, a number, a list, a Word or a Matrix."""
        return self._task.check(answer)

    def hint(self) -> Report:
        return Report(self._task.hint)

    def solution(self) -> Report:
        return Report(*self._task.working)

    def __repr__(self) -> str:
        return f"{self.title}\n{self.question}"

    def do_check(self, _: str = "") -> None:
        self._answer = self.typed["answer"]
        self._feedback = feedback = self.check(self._answer)
        if self._answer.strip():
            self._reached = None
            work_file().add(
                "exercise",
                kind=self._name,
                seed=self.seed,
                q=self.q,
                level=self.level,
                answer=self._answer,
                correct=feedback.correct,
                mistake=feedback.mistake,
                opened=self._opened,
                saw_solution=self._saw_solution,
            )
        self._misses += feedback.missed
        if self._misses == 2 and feedback.missed:
            self._help = self._help or "hint"

    def do_help(self, which: str) -> None:
        self._help = "" if which == self._help else which
        self._saw_solution |= which == "solution"

    def do_resume(self) -> None:
        if place := self._reached:
            self.q, self.level, self.seed = place["q"], place["level"], place["seed"]
            self._reached = None

    def do_another(self) -> None:
        self.seed += 1

    def do_reset(self) -> None:
        super().do_reset()
        self._begin(self.seed, self.q, self.level)
        self._answer, self._feedback = "", None

    def _offer_to_resume(self) -> Node | None:
        if not (place := self._reached):
            return None
        size = f", at {LEVELS[2]}" if place["level"] == 2 else ""
        return parts.para(
            f"You got as far as question {place['seed']} over GF({place['q']}){size}. ",
            parts.button("Go on from there", "resume"),
        )

    def view(self) -> list[Node]:
        task, feedback = self._task, self._feedback
        fields: dict[object, str] = {q: f"GF({q})" for q in self._kind.fields}
        levels: dict[object, str] = {level: f"{level}: {name}" for level, name in LEVELS.items()}
        controls = parts.para(
            answer_box(task.form, task.lines, self._answer, task.width),
            parts.button("Check", "check"),
            parts.button("Hint", "help:hint", pressed=self._help == "hint"),
            parts.button("Solution", "help:solution", pressed=self._help == "solution"),
            el(
                "span",
                parts.button("New question", "another"),
                parts.menu("q", "over", self.q, fields) if len(fields) > 1 else None,
                parts.menu("level", "level", self.level, levels),
                role="together",
            ),
        )
        said = None if feedback is None else feedback.node(self._misses > 1)
        helps: dict[str, list[Block]] = {"hint": [f"Hint: {task.hint}"], "solution": task.working}
        return [
            *nodes(task.question),
            el(
                "div",
                controls,
                el("div", self._offer_to_resume(), parts.work_note()),
                status(said, self.q, helps.get(self._help, [])),
                role="live-only",
            ),
            folded("Hint", [task.hint]),
            folded("Solution", task.working),
        ]

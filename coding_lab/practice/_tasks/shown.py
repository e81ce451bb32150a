"""A task as the student meets it: what to write, the verdict, hints, and the saved attempt."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any
from weakref import WeakKeyDictionary

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.code import LinearCode
from ...codes.witnesses import term
from ...panel import parts
from ...typeset.grid import Grid
from ...typeset.markup import Node, el
from ...typeset.report import Block, Report, Shown, nodes, output, series
from ...work.file import work_file
from .._feedback import Feedback
from .inspecting import Function, is_stub, source
from .judging import UNFINISHED, Verdict, judge
from .spec import Arguments, Spec

_hints_given: Counter[str] = Counter()
_checked: WeakKeyDictionary[Function, Verdict] = WeakKeyDictionary()


def _brief(value: Any) -> str:
    """A value on one line. It may be anything that a function returned."""
    if isinstance(value, Word):
        return term(value)
    if isinstance(value, Mapping):
        pairs = [f"{_brief(s)}: {_brief(e)}" for s, e in list(value.items())[:9]]
        more = ", …" if len(value) > 9 else ""
        return "{" + ", ".join(pairs) + more + "}"
    if type(value) in (list, tuple, set) and all(isinstance(x, Word) for x in value):
        more = ", …" if len(value) > 12 else ""
        return "[" + ", ".join(map(_brief, list(value)[:12])) + more + "]"
    try:
        text = " ".join(repr(value).split())
    except Exception:
        text = f"a {type(value).__name__}"
    return text if len(text) < 200 else text[:197] + "…"


def _input_and(spec: Spec, arguments: Arguments, **results: Any) -> tuple[Grid, ...]:
    """The input and some results, side by side, each under its name. None is left out."""
    grids = []
    for name, value in [*zip(spec.parameters, arguments, strict=True), *results.items()]:
        if isinstance(value, LinearCode):
            name, value = f"{name}.G", value.G
        if isinstance(value, Matrix):
            grids.append(value.grid(name))
        elif value is not None:
            grids.append(Grid([[_brief(value)]], stubs=[f"{name} ="]))
    return tuple(grids)


def _code(text: str) -> Node:
    return el("pre", text, role="typed para scroll")


def _to_copy(spec: Spec, code: str) -> str:
    """Code as a whole cell, with the line that checks the last function that it defines."""
    if not (names := re.findall(r"(?m)^def (\w+)", code)):
        return code
    return f'{code}\n\npractice.task("{spec.name}").check({names[-1]})'


def _fold(summary: str, *content: Node | None) -> Node:
    return el("details", el("summary", summary), *content, role="para")


def _help(spec: Spec) -> Node:
    """The hints and the solution as nested folds, so that each opens the way to the next."""
    inner = _fold("Solution", _code(_to_copy(spec, spec.solution)))
    for number, hint in reversed(list(enumerate(spec.hints, 1))):
        inner = _fold(f"Hint {number} of {len(spec.hints)}", parts.para(hint), inner)
    return inner


def _field_size(example: Arguments) -> int:
    """The q of an input. If the input is only numbers, q is the last of them."""
    first = example[0]
    if hasattr(first, "q"):
        return first.q
    return first[0].q if type(first) is list else example[-1]


def _question(spec: Spec) -> list[Block]:
    example = spec.example()
    return [
        f"{spec.asks} For example, over GF({_field_size(example)}):",
        _input_and(spec, example, result=spec.right(*example)),
    ]


def _last_attempt(spec: Spec) -> tuple[str, str] | None:
    """A heading and the code of the student's last saved attempt, which is shown but never run."""
    if not (saved := work_file().last("task", name=spec.name)) or not saved["code"]:
        return None
    passed = "passed" if saved["correct"] else "did not pass"
    return f"Your last saved attempt, which {passed}. Copy it to go on:", _to_copy(
        spec, saved["code"]
    )


def _box(*content: Node | None) -> str:
    return output(el("div", *content, parts.work_note(), role="panel"))


def _task_box(spec: Spec, title: str) -> str:
    """The HTML that sets a task: the question, any saved attempt, and the help."""
    saved = _last_attempt(spec)
    return _box(
        el("div", title, role="title"),
        *nodes(_question(spec)),
        el("div", parts.para(saved[0]), _code(saved[1])) if saved else None,
        _help(spec),
    )


class Solution(Shown):
    """Our code for a task. It shows as a whole cell to copy, and its `str` is the code alone."""

    def __init__(self, spec: Spec) -> None:
        self._code, self._text = spec.solution, _to_copy(spec, spec.solution)

    def __str__(self) -> str:
        return self._code

    def blocks(self) -> list[Block]:
        return [self._text]

    def _repr_html_(self) -> str:
        return output(_code(self._text))


@dataclass(frozen=True, repr=False)
class Outcome(Feedback):
    """The feedback on a function, which shows the failing input and the task's hints too."""

    _spec: Spec = field(kw_only=True, compare=False)
    _verdict: Verdict = field(kw_only=True, compare=False)

    @property
    def missed(self) -> bool:
        return super().missed and self.mistake != UNFINISHED

    def blocks(self) -> list[Block]:
        return [self.message] if self.mistake == "not-written" else super().blocks()

    def _repr_html_(self) -> str:
        spec, verdict = self._spec, self._verdict
        if self.mistake == "not-written":
            return _task_box(spec, f"Your turn: {verdict.why}")
        opening, *rest = _in_full(spec, verdict)
        if self:
            ours = _fold("Compare with our solution", _code(_to_copy(spec, spec.solution)))
            return _box(parts.notice(str(opening), "good"), *nodes(rest), ours)
        if self.missed:
            notice = parts.notice(str(opening), "bad")
        else:
            notice = parts.notice(f"Not marked. {opening}", "leader")
        asked = el("div", f"The task: {spec.asks}", role="para small")
        return _box(notice, *nodes(rest), asked, _help(spec))


def _in_full(spec: Spec, verdict: Verdict) -> list[Block]:
    """The verdict in full: the input that fails, if there is one, and what went wrong."""
    if not (run := verdict.run) or verdict.mistake == UNFINISHED:
        return [*verdict.why.splitlines(), *verdict.remark.splitlines()]
    gave_none = run.result is None and run.error is None
    expected = spec.right(*verdict.arguments) if gave_none else None
    blocks: list[Block] = [
        f"Over GF({verdict.q}), this is the smallest input on which {spec.name} fails.",
        _input_and(spec, verdict.arguments, result=run.result, expected=expected),
        *verdict.why.splitlines(),
    ]
    if run.printed:
        blocks.append(f"It printed: {' ⏎ '.join(run.printed.splitlines())}")
    return blocks


class Task(Shown):
    """A function to write."""

    def __init__(self, spec: Spec) -> None:
        self._spec = spec

    def check(self, function: Function) -> Feedback:
        """Try the function. An attempt goes into the work file, unless it is the last one again."""
        spec = self._spec
        if not callable(function):
            raise TypeError(
                f"Give the function itself, with no brackets after its name: check({spec.name})."
            )
        verdict = judge(spec, function)
        if verdict.mistake != UNFINISHED:
            with suppress(TypeError):  # not everything that can be called can be a weak key
                _checked[function] = verdict
        if verdict.mistake not in ("not-written", UNFINISHED):
            attempt = {"code": source(function), "correct": not verdict.mistake}
            last = work_file().last("task", name=spec.name) or {}
            if any(last.get(key) != value for key, value in attempt.items()):
                work_file().add("task", name=spec.name, **attempt, mistake=verdict.mistake)
        message = str(Report(*_in_full(spec, verdict)))
        return Outcome(verdict.mistake, message, _spec=spec, _verdict=verdict)

    def hint(self) -> Report:
        """The next hint. After the last, they start again."""
        hints = self._spec.hints
        number = _hints_given[self._spec.name] % len(hints)
        _hints_given[self._spec.name] += 1
        more = "Ask again for the next." if number + 1 < len(hints) else "Next comes .solution()."
        return Report(f"Hint {number + 1} of {len(hints)}: {hints[number]}", more)

    def solution(self) -> Solution:
        return Solution(self._spec)

    def blocks(self) -> list[Block]:
        spec = self._spec
        return [f"Task: {spec.signature}", *_question(spec), *(_last_attempt(spec) or ())]

    def _repr_html_(self) -> str:
        return _task_box(self._spec, f"Task: {self._spec.signature}")


def ready(*functions: Function) -> bool:
    """Whether these functions have passed their tasks. If not, say which are awaited."""
    awaited = defaultdict(list)
    for function in functions:
        verdict = _checked.get(function)
        if is_stub(function):
            awaited["not written yet"].append(function.__name__)
        elif verdict is None or verdict.mistake:
            awaited["not passing yet" if verdict else "not checked yet"].append(function.__name__)
    for state, names in awaited.items():
        print(f"This cell is waiting for your {series(names)}: {state}.")
    return not awaited

"""The one widget that every explorer and exercise is built on.

A subclass declares its state as traits, draws it in `_view`, and answers the action "name:a:b"
in `_on_name("a", "b")`. Actions are messages that say what to change, so fast clicks all count.
"""

import warnings
from collections.abc import Callable
from functools import partial
from importlib.resources import files
from typing import Any

import anywidget
import traitlets

from ..algebra.field import Field
from ..algebra.symbols import symbol
from ..algebra.word import Word, as_word
from ..codes.code import LinearCode
from ..limits import LimitError, work_limit
from ..typeset.markup import Node, el, live
from ..typeset.report import output
from ..typeset.style import STYLES
from ._lifetime import tie_to_cell
from ._parts import button, notice, reason

click_limit = partial(work_limit, 2 * 10**9, cosets=2**20)  # a click starts no long search
Marks = list[tuple[str, str]]  # a cell's action, and a role to give the cell
RESET = button("Reset", "reset", role="corner")
NOT_LIVE = el("div", "Picture only: choose Run → Run All Cells", role="corner small control")


class Panel(anywidget.AnyWidget):
    _esm = (files(__package__) / "panel.js").read_text("utf-8")
    _css = (files(__package__) / "panel.css").read_text("utf-8") + "".join(
        f".cl-root .cl-{role}{{{rule}}}" for role, rule in STYLES.items()
    )
    _sheet = traitlets.Unicode().tag(sync=True)
    _frame = traitlets.Dict().tag(sync=True)

    layout: Any
    _title = ""
    _prompt = ""
    _symbol_width = 1

    def __init__(self, _inline: bool = False, **state: Any) -> None:
        """An `_inline` panel is drawn inside another, and opens no comm of its own."""
        self._busy, self._inline, self._sheet_key = True, _inline, object()
        self._problem, self._resets = "", 0
        self._fields: dict[str, str] = {}
        names = [
            name
            for name, trait in self.traits().items()
            if name[0] != "_" and issubclass(trait.this_class, Panel)
        ]
        for name in set(state) - set(names):
            raise TypeError(f"There is no setting {name!r} here. Try {', '.join(names)}.")
        for name, value in state.items():
            setattr(self, name, value)
        self._start = {name: getattr(self, name) for name in names}
        self._draw()
        super().__init__()
        self._busy = False
        self.observe(self._changed, names)
        self.on_msg(self._received)
        tie_to_cell(self)

    @property
    def problem(self) -> str:
        """What the widget says was wrong with the last action, or ""."""
        return self._problem

    def _view(self) -> list[Node]:
        raise NotImplementedError

    def _content(self) -> list[Node]:
        try:
            with click_limit():
                return [el("div", self._prompt, role="para small"), *self._view()]
        except LimitError as error:
            return [notice(f"This view cannot be given. {reason(error)}", "bad")]

    def _tree(self, corner: Node) -> Node:
        return el(
            "div",
            corner,
            el("div", self._title, role="title"),
            el("div", *self._content()),
            el("div", notice(self._problem, "bad") if self._problem else None, aria_role="alert"),
            role="panel",
            aria_role="group",
            aria_label=self._title,
            tabindex=-1,
            style=f"--cl-symbol:{self._symbol_width}ch",
        )

    def _large(self, key: object, table: Callable[[Marks], Node], marks: Marks, width: int) -> Node:
        """A table that is sent again only when `key` changes; otherwise just its marks are.

        Its cells are `width` characters wide.
        """
        if self._inline:
            return table(marks)
        if key != self._sheet_key:
            self._sheet, self._sheet_key = live(table([])), key
        self._marks = marks
        return el("div", data_sheet="", style=f"--cl-cell:{width}ch")

    def _draw(self) -> None:
        with self.hold_sync():
            self._marks = []
            html, count = live(self._tree(RESET)), self._frame.get("count", 0) + 1
            self._frame = {
                "html": html,
                "marks": self._marks,
                "resets": self._resets,
                "count": count,
            }

    def _changed(self, change: Any) -> None:
        if not self._busy:
            self._problem = ""
            self._draw()

    def _received(self, widget: Any, message: dict[str, Any], buffers: Any) -> None:
        self._act(message["act"], message.get("value"), **message["fields"])

    def _act(self, action: str, value: str | None = None, /, **fields: str) -> None:
        """Do what the user asked. If it is refused, keep the last good state and say why."""
        before = {name: getattr(self, name) for name in self._start}
        self._busy, self._fields = True, fields
        try:
            with (
                warnings.catch_warnings(record=True, action="always", category=UserWarning) as said,
                click_limit(),
            ):
                self._dispatch(*action.split(":"), *[] if value is None else [value])
            self._problem = " ".join(str(w.message) for w in said if w.category is UserWarning)
        except (ValueError, TypeError, traitlets.TraitError) as error:
            self._restore(before)
            self._problem = reason(error)
        finally:
            self._busy = False
        self._draw()

    def _dispatch(self, name: str, *arguments: str) -> None:
        getattr(self, f"_on_{name}")(*arguments)

    def _restore(self, state: dict[str, Any]) -> None:
        with self.hold_trait_notifications():
            for name, value in state.items():
                setattr(self, name, value)

    def reset(self) -> None:
        """Go back to the state that the widget opened with."""
        self._act("reset")

    def _on_reset(self) -> None:
        self._restore(self._start)
        self._resets += 1

    def _on_set(self, name: str, text: str | None = None) -> None:
        """Set a trait from text: that sent with the action, or else that in its field."""
        text = self._fields[name] if text is None else text
        trait = self.traits()[name]
        number = isinstance(trait, traitlets.Int | traitlets.Float)
        setattr(self, name, trait.from_string(text) if number else text)

    def _on_toggle(self, name: str, position: str) -> None:
        setattr(self, name, set(getattr(self, name)) ^ {int(position)})

    def _on_step(self, name: str, index: str) -> None:
        word = getattr(self, name)
        self._on_put(name, index, str((word[int(index)] + 1) % word.q))

    def _on_put(self, name: str, index: str, text: str) -> None:
        word = getattr(self, name)
        symbols = list(word)
        symbols[int(index)] = symbol(text, word._field)
        setattr(self, name, symbols)

    def open(self) -> None:
        if not self._inline:
            super().open()

    def close(self) -> None:
        if self.comm:
            self.layout.close()
        super().close()

    def _picture(self) -> str:
        was, self._inline = self._inline, True
        try:
            return output(self._tree(NOT_LIVE))
        finally:
            self._inline = was

    def __repr__(self) -> str:
        return f"<{self._title}: run this cell in JupyterLab to use it>"

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        if self.comm is None:  # closed when its cell ran again, but the user kept it
            self.layout = type(self.layout)()
            self.open()
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        return data | {"text/html": self._picture(), "text/plain": repr(self)}, metadata


class CodePanel(Panel):
    """An explorer of one code."""

    def __init__(self, code: LinearCode, **state: Any) -> None:
        if not isinstance(code, LinearCode):
            raise TypeError(
                f"Expected a code, such as hamming(3) or LinearCode(G), not {code!r:.40}."
            )
        self._code = code
        self._symbol_width = max(map(len, code._field.names))
        super().__init__(**state)

    @property
    def code(self) -> LinearCode:
        return self._code


class WordTrait(traitlets.TraitType[Word, Any]):
    """A word of the code's length n, or a message of length k. It starts as all zeros."""

    def __init__(self, length: str = "n") -> None:
        super().__init__()
        self.length = length

    def _space(self, panel: CodePanel) -> tuple[Field, int]:
        return panel.code._field, getattr(panel.code, self.length)

    def default(self, obj: Any = None) -> Word:
        field, length = self._space(obj)
        return Word._of([0] * length, field)

    def validate(self, obj: Any, value: Any) -> Word:
        return as_word(value, *self._space(obj), f"the {self.name}")

"""Type a matrix, and explore its code with no Python."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import traitlets

from ..algebra.field import ORDERS
from ..codes.code import LinearCode
from ..panel import parts
from ..panel.base import Panel
from ..typeset.markup import Node, el
from ._channel import Channel
from ._code_panel import CodePanel, draft_key
from ._columns import Columns
from ._encoder import Encoder
from ._erasures import Erasures
from ._row_reduction import RowReduction
from ._space import Space
from ._standard_array import StandardArray
from ._syndrome_decoder import SyndromeDecoder
from ._syndromes import Syndromes
from ._workbench_reading import Form, ReadMatrix, refusal

TOOLS: dict[str, Callable[..., CodePanel]] = {
    "encoder": Encoder,
    "syndromes": Syndromes,
    "row_reduction": RowReduction,
    "columns": Columns,
    "standard_array": StandardArray,
    "syndrome_decoder": SyndromeDecoder,
    "channel": Channel,
    "space": Space,
    "erasures": Erasures,
}
PROMPT = "Type or paste a matrix, one row to a line, and press Use."
Settings = dict[str, Any]


class _Snapshot(NamedTuple):
    traits: Settings
    read: ReadMatrix | None
    tools: dict[str, tuple[CodePanel, Settings]]  # each tool that was opened, and its state


class Workbench(Panel):
    """Set the `text`, `q`, `kind` ("G" or "H") and `tool`; read the `code` and its `explorer`."""

    title = "Workbench"
    text = traitlets.Unicode("10110\n01011")
    q = traitlets.Int(2)
    kind = traitlets.Enum(["G", "H"], "G")
    tool = traitlets.Enum(["summary", *TOOLS], "summary")

    def __init__(self, *, _tool_opening: Settings | None = None, **state: Any) -> None:
        """A shared link gives `_tool_opening`, the settings that its tool opens with."""
        self._tool_opening = _tool_opening or {}
        self._read: ReadMatrix | None = None
        self._tools_opened: dict[str, CodePanel] = {}
        self._said: dict[Form, str] = {}  # what the last action had against the box, by the form
        super().__init__(**state)

    @property
    def _form(self) -> Form:
        return Form(self.text, self.q, self.kind)

    @property
    def _current(self) -> ReadMatrix:
        """The matrix in use. It is read again only when a setting has changed."""
        if not self._read or self._read.form != self._form:
            self._adopt(ReadMatrix(self._form))
        assert self._read
        return self._read

    @property
    def code(self) -> LinearCode:
        """The code that the text describes."""
        return self._current.code

    @property
    def explorer(self) -> CodePanel | None:
        """The explorer on show. It is drawn as part of this widget."""
        code = self.code
        if self.tool in TOOLS and self.tool not in self._tools_opened:
            as_opened = all(getattr(self, name) == value for name, value in self.opening.items())
            make = partial(TOOLS[self.tool], **self._tool_opening if as_opened else {})
            self._tools_opened[self.tool] = self.embed(make, code)
        return self._tools_opened.get(self.tool)

    @property
    def problem(self) -> str:
        return self._said.get(self._form, "") or super().problem

    def _adopt(self, new: ReadMatrix) -> None:
        """Go over to a new matrix. If its code is the same, the tools keep their state."""
        old, tools, self._read = self._read, self._tools_opened, new
        same_code = old is not None and old.code == new.code
        if old and same_code and (old.code.G, old.code.H) == (new.code.G, new.code.H):
            new.code = old.code
            return
        self._tools_opened = {}
        for name, tool in tools.items():
            state = tool.snapshot()
            # Words and leaders suit any basis of the code, but row operations belong to one G.
            if same_code and (name != "row_reduction" or tool.code.G == new.code.G):
                self._tools_opened[name] = self.embed(partial(TOOLS[name], **state), new.code)
                self._tools_opened[name].opening = tool.opening
            elif state != tool.opening:
                self.offer_undo("The tools have started again, on the new matrix.")

    def _use(self, form: Form) -> bool:
        """Use a form, and say whether it could be read. If not, say why beside the box."""
        try:
            new = ReadMatrix(form)
        except ValueError as error:
            self._said = {self._form: f"{refusal(error)} The code below is the one from before."}
            return False
        self._adopt(new)
        self.text, self.q, self.kind = form
        self._said = {form: new.warning}
        return True

    def _typed_form(self) -> Form:
        """What the box and the menus hold now, which may not be in use yet."""
        typed = self.typed
        q = int(typed.get("q", self.q))
        return Form(typed.get("matrix", self.text), q, typed.get("kind", self.kind))

    def _use_any_edit(self) -> bool:
        """Use the box if it has been edited. Say whether what it holds is now in use."""
        return self._typed_form() == self._form or self._use(self._typed_form())

    def do_use(self, _: str = "") -> None:
        self._use(self._typed_form())

    def do_tool(self, name: str) -> None:
        if self._use_any_edit():
            self.tool = name

    def do_ternary(self) -> None:
        text, _, kind = self._typed_form()
        if self._use(Form(text, 3, kind)):
            self.refill_fields()

    def do_transpose(self) -> None:
        if self._use_any_edit() and self._use(Form(str(self._current.matrix.T), self.q, self.kind)):
            self.refill_fields()
            self.offer_undo("Your text was replaced by the transposed matrix.")

    def do_reset(self) -> None:
        self._tools_opened = {}
        super().do_reset()

    def dispatch(self, name: str, *arguments: str) -> None:
        """Handle the workbench's own actions, and pass any other to the explorer on show."""
        self._said = {}
        if name == "set" and arguments[0] == "tool":
            self.do_tool(arguments[1])
        elif name in ("use", "ternary", "transpose", "reset") or not (inner := self.explorer):
            super().dispatch(name, *arguments)
        else:
            name = "reset" if name == "reset_tool" else name
            self.forward(inner, name, *arguments, own_fields=("matrix", "q", "kind"))

    def snapshot(self) -> _Snapshot:
        tools = {name: (tool, tool.snapshot()) for name, tool in self._tools_opened.items()}
        return _Snapshot(super().snapshot(), self._read, tools)

    def restore(self, snapshot: _Snapshot) -> None:
        super().restore(snapshot.traits)
        self._read, self._said = snapshot.read, {}
        self._tools_opened = {name: tool for name, (tool, _) in snapshot.tools.items()}
        for tool, state in snapshot.tools.values():
            tool.restore(state)

    def _form_view(self, warning: str) -> Node:
        """The box and its menus, and what there is to say against them."""
        draft = partial(draft_key, self)
        kinds: dict[object, str] = {"G": "G", "H": "H"}
        fields: dict[object, str] = {q: f"GF({q})" for q in ORDERS}
        menu = partial(parts.menu, change=False)
        settings = el(
            "div",
            parts.para(
                menu("kind", "This is", self.kind, kinds, draft=draft("kind")),
                menu("q", "over the field", self.q, fields, draft=draft("q")),
            ),
            parts.button("Use", "use"),
            el("div", "Your changes are not in use yet.", role="para small if-unsent live-only"),
        )
        lines = self.text.splitlines()
        rows = min(max(len(lines) + 1, 8), 16)
        columns = min(max([34, *(len(line) + 2 for line in lines)]), 60)
        box = parts.text_area(
            "matrix", "Your matrix", self.text, "use", rows, columns, draft("matrix")
        )
        box.attributes["style"] = "white-space:pre"  # a row that wrapped would look like two
        said = self._said.get(self._form) or warning
        alert = el("div", parts.notice(said, "bad") if said else None, aria_role="alert")
        role = "form" if self.tool == "summary" else "form folding"  # see enlarge.css
        prompt = el("div", PROMPT, role="para small")
        return el("div", el("div", prompt, parts.beside(box, settings), role=role), alert)

    def view(self) -> list[Node]:
        try:
            read, inner = self._current, self.explorer
        except ValueError as error:  # set from Python, perhaps one trait at a time
            return [self._form_view(""), parts.notice(refusal(error), "bad")]
        self.symbol_width = inner.symbol_width if inner else 1
        names: dict[Any, str] = {tool: tool.replace("_", " ") for tool in ["summary", *TOOLS]}
        reset = parts.button("Reset this tool", "reset_tool", once=True) if inner else None
        return [
            self._form_view(read.warning),
            el("div", repr(read.code), role="title", aria_role="status"),
            el("div", *read.notes()),
            el("div", parts.choice("tool", self.tool, names), reset, role="para small"),
            el("div", *inner.content() if inner else read.summary()),
        ]

"""Type a matrix, and explore its code with no Python."""

import warnings
from collections.abc import Callable
from typing import Any

import traitlets

from ..algebra.field import GF, ORDERS
from ..algebra.matrix import Matrix
from ..algebra.text import reading_array
from ..codes.bases import TRANSPOSED
from ..codes.code import LinearCode
from ..limits import LimitError, amount
from ..panel import parts
from ..panel.base import Panel
from ..reading.errors import OutsideField, TwoFields
from ..reading.reader import read_rows
from ..refusal import without_advice
from ..typeset.grid import Grid
from ..typeset.markup import Node, el
from ..typeset.report import counted
from ._channel import Channel
from ._code_panel import CodePanel
from ._columns import Columns
from ._encoder import Encoder
from ._erasures import Erasures
from ._row_reduction import RowReduction
from ._space import Space
from ._standard_array import StandardArray
from ._syndrome_decoder import SyndromeDecoder
from ._syndromes import Syndromes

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
SHOWN_TITLES = 5


def _refusal(error: ValueError) -> str:
    """An error's message. Advice to pass another q gives way to advice on the field menu."""
    if isinstance(error, TwoFields):
        return f"{error.message} Choose GF({error.q}) in the field menu, or correct the text."
    if isinstance(error, OutsideField):
        return f"{error.message} If it is no slip, perhaps choose GF({error.q}) in the field menu."
    return without_advice(error)


class Workbench(Panel):
    """Set the `text`, `q`, `kind` ("G" or "H") and `tool`; read the `code` and its `explorer`."""

    title = "Workbench"
    prompt = "Type or paste a matrix, one row to a line, and press Use."
    text = traitlets.Unicode("10110\n01011")
    q = traitlets.Int(2)
    kind = traitlets.Enum(["G", "H"], "G")
    tool = traitlets.Enum(["summary", *TOOLS], "summary")
    _read: tuple[str, int, str] | None = None  # the text, q and kind that `_code` was read from
    _said: dict[tuple[str, int, str], str] = {}  # the last Use's complaint, by text, q and kind

    @property
    def code(self) -> LinearCode:
        """The code that the text describes. It is read again only when a setting has changed."""
        if self._read != (self.text, self.q, self.kind):
            build = LinearCode if self.kind == "G" else LinearCode.from_parity_check
            field = GF(self.q)
            reading = read_rows(self.text, field.q)
            matrix = Matrix.wrap(reading_array(reading, field), field)
            for warning in reading.warnings:
                warnings.warn(warning, stacklevel=2)
            self._code, self._matrix, self._reading = build(matrix), matrix, reading
            self._read, self._explorers = (self.text, self.q, self.kind), dict[str, CodePanel]()
        return self._code

    @property
    def explorer(self) -> CodePanel | None:
        """The explorer on show. It is drawn as part of this widget."""
        code = self.code
        if self.tool in TOOLS and self.tool not in self._explorers:
            self._explorers[self.tool] = self.embed(TOOLS[self.tool], code)
        return self._explorers.get(self.tool)

    @property
    def problem(self) -> str:
        return self._said.get((self.text, self.q, self.kind), "") or super().problem

    def _take(self, text: str, q: int, kind: str) -> None:
        """Use a new matrix. If it cannot be read, keep the old one and say why beside the box."""
        before = self.text, self.q, self.kind
        self.text, self.q, self.kind = text, q, kind
        with warnings.catch_warnings(record=True, action="always", category=UserWarning) as said:
            try:
                self.code  # noqa: B018
                words = " ".join(str(w.message) for w in said).replace(TRANSPOSED, "")
            except ValueError as error:
                self.text, self.q, self.kind = before
                words = f"{_refusal(error)} The code below is the one from before."
        self._said = {(self.text, self.q, self.kind): words}

    def do_use(self, _: str = "") -> None:
        self._take(self.typed["matrix"], int(self.typed["q"]), self.typed["kind"])

    def do_transpose(self) -> None:
        self.code  # noqa: B018  (it reads the matrix)
        self._take(str(self._matrix.T), self.q, self.kind)
        self.refill_fields()

    def do_reset(self) -> None:
        super().do_reset()
        self._read = None

    def dispatch(self, name: str, *arguments: str) -> None:
        """Handle the workbench's own actions, and pass any other to the explorer on show."""
        self._said = {}
        own = name in ("use", "transpose", "reset") or (name == "set" and arguments[0] == "tool")
        if own or not (inner := self.explorer):
            super().dispatch(name, *arguments)
        else:
            self.forward(inner, name, *arguments)

    def _what_was_read(self) -> list[Node]:
        """A note of the matrix's size and of any titles, with a Transpose button if it is tall."""
        (k, n), aside, gaps = self._matrix.shape, self._reading.aside, self._reading.gaps
        said = f"Read as {self.kind}: {counted(k, 'row')} of {counted(n, 'symbol')}."
        if aside:
            titles = [f"“{title}”" for title in aside[:SHOWN_TITLES]]
            more = f" and {len(aside) - SHOWN_TITLES:,} more" if len(aside) > SHOWN_TITLES else ""
            said += (
                f" Set aside as {'titles' if aside[1:] else 'a title'}: {', '.join(titles)}{more}."
            )
        if 0 < len(gaps) < k - 1:
            said += f" The gap below row {gaps[0]} was passed over: all the rows are one matrix."
        nodes = [el("div", said, role="para small")]
        if k > n:
            button = parts.button("Transpose", "transpose")
            nodes.append(el("div", TRANSPOSED.strip() + " ", button, role="notice leader"))
        return nodes

    def _summary(self, code: LinearCode) -> list[Node]:
        """G, H, the weights, d and t. A fact that is past a limit is replaced by the reason."""
        try:
            facts = (
                f"d = {code.d}, so t = {code.t}. It is {'' if code.is_perfect else 'not '}perfect."
            )
        except ValueError as error:
            facts = without_advice(error)
        try:
            pairs = [(w, count) for w, count in enumerate(code.weight_distribution()) if count]
            rows = [[str(w) for w, _ in pairs], [amount(count) for _, count in pairs]]
            weights = Grid(rows, stubs=["weight", "codewords"], label="Weights").node()
        except LimitError as error:
            weights = parts.para(without_advice(error))
        grids = [code.G.grid("G"), code.H.grid("H")]
        if self._matrix != getattr(code, self.kind):  # dependent rows were dropped
            grids.insert(0, self._matrix.grid(caption="As read"))
        return [parts.beside(*grids), weights, parts.para(facts)]

    def view(self) -> list[Node]:
        settings = el(
            "div",
            parts.para(
                parts.menu("kind", "This is", self.kind, {"G": "G", "H": "H"}, change=False),
                parts.menu(
                    "q", "over the field", self.q, {q: f"GF({q})" for q in ORDERS}, change=False
                ),
            ),
            parts.button("Use", "use"),
        )
        lines = self.text.splitlines()
        rows, columns = (
            min(max(len(lines) + 1, 8), 16),
            max([34, *(len(line) + 2 for line in lines)]),
        )
        box = parts.text_area("matrix", "Your matrix", self.text, "use", rows, min(columns, 60))
        box.attributes["style"] = "white-space:pre"  # a row that wrapped would look like two
        said = self._said.get((self.text, self.q, self.kind))
        alert = el("div", parts.notice(said, "bad"), aria_role="alert") if said else None
        form = el("div", parts.beside(box, settings), alert)
        try:
            code, inner = self.code, self.explorer
        except ValueError as error:  # set from Python, perhaps one trait at a time
            return [form, parts.notice(_refusal(error), "bad")]
        self.symbol_width = inner.symbol_width if inner else 1
        names: dict[Any, str] = {tool: tool.replace("_", " ") for tool in ["summary", *TOOLS]}
        body = inner.content() if inner else self._summary(code)
        return [
            form,
            el("div", repr(code), role="title", aria_role="status"),
            *self._what_was_read(),
            el("div", parts.choice("tool", self.tool, names), role="para small"),
            el("div", *body),
        ]

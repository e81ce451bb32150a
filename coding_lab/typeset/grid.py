"""A matrix or a table of strings."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from . import latex
from .markup import HEADER_ROLES, Node, el


@dataclass(frozen=True)
class Cell:
    text: str
    role: str = ""  # names from `style.STYLES`, with spaces between
    act: str | None = None  # what a click on the cell sends, in a widget
    control: Node | None = None  # shown in place of the text, in HTML
    heads: str | None = None  # "row" or "col", if screen readers should take it as a header
    label: str | None = None  # what they say for it, in place of the text


def _cell(entry: Cell | str) -> Cell:
    return entry if isinstance(entry, Cell) else Cell(entry)


def _as_math(entry: Cell | str, shaded: bool) -> str:
    return latex.highlight(latex.math(_cell(entry).text), _cell(entry).role, shaded)


def _as_prose(entry: Cell | str, shaded: bool = False) -> str:
    return latex.highlight(rf"\text{{{latex.prose(_cell(entry).text)}}}", _cell(entry).role, shaded)


@dataclass(frozen=True)
class Grid:
    """Rows of cells, drawn as a table or, with `brackets`, as a matrix."""

    rows: Sequence[Sequence[Cell | str]]
    name: str = ""  # written before a matrix, as in "G ="
    brackets: bool = False
    head: Sequence[Cell | str] = ()  # a heading above each column
    stubs: Sequence[str] = ()  # a label before each row
    notes: Sequence[Cell | str] = ()  # a remark after each row
    divider: int | None = None  # a vertical rule after this many columns
    line: int | None = None  # a horizontal rule after this many rows
    caption: str = ""  # written above
    label: str | None = None  # for screen readers

    def text(self) -> str:
        """Aligned columns. In a matrix, a star marks each highlighted column.

        >>> print(Grid([["1", "0", "2"], ["0", "1", "1"]], "G", True, divider=2).text())
        G = [1 0 | 2]
            [0 1 | 1]
        """
        body = [[_cell(entry).text for entry in row] for row in self.rows]
        head = [f"{cell.text}*" if cell.role else cell.text for cell in map(_cell, self.head)]
        all_rows = [*body, head] if head else body
        widths = [max(map(len, column)) for column in zip(*all_rows, strict=True)]

        def written(row: list[str], ends: str) -> str:
            cells = [entry.rjust(width) for entry, width in zip(row, widths, strict=True)]
            if self.divider:
                cells.insert(self.divider, "|")
            return ends[0] + " ".join(cells) + ends[1] if self.brackets else "  ".join(cells)

        stubs = list(self.stubs) or [f"{self.name} =" if self.name else ""] + [""] * len(body)
        indent = max(map(len, stubs)) + 1 if any(stubs) else 0
        lines = [stubs[i].ljust(indent) + written(row, "[]") for i, row in enumerate(body)]
        for i, note in enumerate(self.notes):
            lines[i] += "  " + _cell(note).text
        if self.line:
            lines.insert(self.line, "-" * len(lines[0]))
        if head:
            lines.insert(0, " " * indent + written(head, "  "))
        if self.caption:
            lines.insert(0, self.caption)
        return "\n".join(line.rstrip() for line in lines)

    def latex(self, shaded: bool = False) -> str:
        r"""LaTeX for math mode, which needs only amsmath.

        If `shaded`, highlights also use \shade{role}{...}, which the document must define.
        """
        if self.caption:
            parts = _as_prose(self.caption), replace(self, caption="").latex(shaded)
            return r"\begin{array}{l}" + r" \\[2pt] ".join(parts) + r"\end{array}"
        rows = [[_as_math(entry, shaded) for entry in row] for row in self.rows]
        head = [_as_prose(entry, shaded) for entry in self.head]
        stubs = [_as_prose(stub) for stub in self.stubs]
        notes = [_as_prose(note, shaded) for note in self.notes]
        columns = "c" * len(rows[0])
        if self.divider:
            columns = columns[: self.divider] + "|" + columns[self.divider :]
        name = f"{latex.math(self.name)} = " if self.name else ""
        if self.brackets:
            return name + latex.matrix(rows, columns, head, stubs, notes, self.line)
        for row, stub in zip(rows, stubs, strict=False):
            row.insert(0, stub)
        for row, note in zip(rows, notes, strict=False):
            row.append(note)
        lines = [" & ".join(row) + r" \\" for row in rows]
        if self.line:
            lines[self.line - 1] += r" \hline"
        if head:
            lines.insert(0, " & ".join(["", *head] if stubs else head) + r" \\ \hline")
        if stubs:
            columns = "r" + columns
        if notes:
            columns += "l"
        return rf"{name}\begin{{array}}{{{columns}}}" + "\n".join(lines) + r"\end{array}"

    def node(self) -> Node:
        """The grid as an HTML table."""
        rows = [self._row(i) for i in range(len(self.rows))]
        if self.head:
            # An empty cell stands above the stubs, and another above the left bracket.
            before = [el("td", role="keys") for part in (self.stubs, self.brackets) if part]
            heads = [self._entry("th", entry, "head") for entry in self.head]
            rows.insert(0, el("tr", *before, *heads, role="row"))
        clickable = any(_cell(entry).act for entry in self.rows[0]) if self.rows else False
        table = el(
            "table",
            el("tbody", *rows),
            role="grid",
            aria_label=self.label or self.name or None,
            aria_role="grid" if clickable else None,
            aria_multiselectable="true" if clickable else None,
        )
        if self.name:
            beside = el("td", f"{self.name} =", role="cell stub"), el("td", table, role="keys")
            layout = el("tbody", el("tr", *beside, role="row"))
            table = el("table", layout, role="grid", aria_role="presentation")
        caption = el("div", self.caption, role="small") if self.caption else None
        return el("div", caption, table, role="scroll")

    def _row(self, i: int) -> Node:
        line = "line" if self.line == i + 1 else ""
        cells = []
        for j, entry in enumerate(self.rows[i]):
            divider = "divider" if j > 0 and j == self.divider else ""
            cells.append(self._entry("td", entry, f"{line} {divider}"))
        if self.brackets:
            top = "over" if i == 0 else ""
            bottom = "under" if i == len(self.rows) - 1 else ""
            cells.insert(0, el("td", role=f"left {top} {bottom}"))
            cells.append(el("td", role=f"right {top} {bottom}"))
        if self.stubs:
            cells.insert(0, el("th", self.stubs[i], role="cell stub", scope="row"))
        if self.notes:
            cells.append(self._entry("td", self.notes[i], "head"))
        return el("tr", *cells, role="row")

    @staticmethod
    def _entry(tag: str, entry: Cell | str, role: str) -> Node:
        cell = _cell(entry)
        if cell.control:
            return el(tag, cell.control, role=f"cell keys {role}")
        return el(
            tag,
            cell.text,
            role=f"cell {role} {cell.role}",
            data_act=cell.act,
            aria_role=HEADER_ROLES[cell.heads] if cell.heads else None,
            aria_label=cell.label,
            aria_selected="true" if cell.act and "chosen" in cell.role else None,
        )

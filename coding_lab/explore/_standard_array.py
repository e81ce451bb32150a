"""The standard array, through a window that can be paged and searched."""

from collections import defaultdict
from collections.abc import Iterable, Sized
from contextlib import suppress
from functools import cached_property
from math import prod
from typing import Any

import traitlets

from ..algebra.field import whole_number
from ..algebra.word import Word
from ..codes import cosets
from ..codes.code import LinearCode
from ..limits import LimitError, amount
from ..panel import parts
from ..panel.base import Marks, click_limit
from ..typeset.grid import Grid
from ..typeset.markup import Node, el
from . import _array_builder as builder
from ._code_panel import CodePanel, WordTrait

LIGHTS: dict[object, str] = {"coset": "its coset", "column": "its column", "sphere": "its sphere"}
MOST_CELLS = 2**16


def _pair(value: Any, name: str, least: int) -> tuple[int, ...]:
    """Check that a setting is a pair of whole numbers, each at least `least`."""
    if not isinstance(value, Sized) or not isinstance(value, Iterable) or len(value) != 2:
        raise TypeError(f"The {name} is a pair, (rows, columns), not {value!r:.40}.")
    return tuple(whole_number(side, f"Each side of the {name}", least) for side in value)


class StandardArray(CodePanel):
    """Set the `word`, what to `light`, or other `leaders`; read its `leader` and `decoded` word.

    In `mode` "build", `built` holds the leaders chosen so far. `window` is (rows, columns), and
    `start` is the first row and column shown after the codewords and the leaders.
    """

    title = "Standard array"
    prompt = "Each row is a coset. Its leader is on the left, and the codewords are on top."
    window = traitlets.Any(())
    mode = traitlets.Enum(["explore", "build"], "explore")
    word = WordTrait()
    light = traitlets.Enum(list(LIGHTS), "coset")
    built = traitlets.Any(())
    leaders = traitlets.Any(())
    start = traitlets.Any((1, 1))
    _made: tuple[tuple[Word, ...], cosets.StandardArray] | None = None

    def __init__(
        self, code: LinearCode, window: tuple[int, int] | None = None, **state: Any
    ) -> None:
        super().__init__(code, window=window, **state)

    @property
    def _sizes(self) -> tuple[int, int]:
        """The numbers of rows and of columns in the whole array."""
        return self.code.q ** (self.code.n - self.code.k), self.code.q**self.code.k

    @traitlets.validate("window")
    def _check_window(self, proposal: Any) -> tuple[int, ...]:
        window = _pair(proposal.value, "window", least=2) if proposal.value else ()
        if (cells := prod(map(min, window, self._sizes))) > MOST_CELLS:
            raise LimitError(f"A window shows at most {MOST_CELLS:,} words, not {amount(cells)}.")
        return window

    @traitlets.validate("start")
    def _check_start(self, proposal: Any) -> tuple[int, ...]:
        pairs = zip(_pair(proposal.value, "start", least=1), self._sizes, strict=True)
        return tuple(max(1, min(first, size - 1)) for first, size in pairs)

    @traitlets.validate("leaders")
    def _check_leaders(self, proposal: Any) -> tuple[Word, ...]:
        if isinstance(proposal.value, list | tuple) and not proposal.value:
            return ()
        array = self.code.standard_array(proposal.value)
        self._made = tuple(array.chosen.values()), array
        return self._made[0]

    @traitlets.validate("built")
    def _check_built(self, proposal: Any) -> tuple[Word, ...]:
        return builder.checked(self.code, proposal.value)

    @traitlets.observe("built")
    def _adopt(self, change: Any) -> None:
        """A finished build is the array to explore."""
        if self.built and len(self.built) + 1 == self._sizes[0]:
            if any(e.weight and e not in self.built for e in self.leaders):
                self.offer_undo("Your new array takes the place of the leaders that you had.")
            self.leaders = (0 * self.word, *self.built)

    @property
    def _array(self) -> cosets.StandardArray:
        if not self._made or self._made[0] != self.leaders:
            self._made = self.leaders, self.code.standard_array(self.leaders)
        return self._made[1]

    @property
    def leader(self) -> Word:
        return self._array.leaders[self._array.locate(self.word)[0]]

    @property
    def decoded(self) -> Word:
        return self.word - self.leader

    @cached_property
    def _longest(self) -> int:
        """How many characters a word may take."""
        field = self.code.field
        widest = field.names.index(max(field.names, key=len))
        return len(str(Word.wrap([widest] * self.code.n, field)))

    @property
    def _span(self) -> tuple[int, int]:
        """How many rows and columns a page has, besides the first of each."""
        tall = 16 if self._array.height <= 16 else 9
        rows, columns = self.window or (tall, max(2, 90 // (self._longest + 2)))
        return rows - 1, columns - 1

    @property
    def _extent(self) -> tuple[int, int]:
        """The numbers of rows and of columns that there are to show."""
        height, width = self._sizes
        return (len(self.built) + 1 if self.mode == "build" else height), width

    @traitlets.observe("word", "leaders", "built", "mode")
    def _follow(self, change: Any = None) -> None:
        """Turn to the word's page, or to the newest row. With no array, the view says why."""
        with suppress(LimitError), click_limit():
            if self.mode == "build":
                self.start = max(1, self._extent[0] - self._span[0]), self.start[1]
                return
            places = zip(self._array.locate(self.word), self._span, self.start, strict=True)
            # Row 0 and column 0 are on every page, so a word there turns no page.
            top, left = (1 + (at - 1) // span * span if at else first for at, span, first in places)
            self.start = top, left

    def do_pick(self, row: str, column: str) -> None:
        self.word = self._array.rows[int(row)][int(column)]

    def do_find(self, text: str | None = None) -> None:
        self.do_set("word", text)
        self._follow()

    def do_page(self, down: str, right: str) -> None:
        """Move by so many pages in each direction, but never off the array."""
        start = [part.start for part in self._shown()]
        for axis, pages in enumerate((down, right)):
            moved = start[axis] + int(pages) * self._span[axis]
            if moved < self._extent[axis]:
                start[axis] = max(1, moved)
        self.start = tuple(start)

    def do_promote(self) -> None:
        """Make the chosen word the leader of its coset."""
        by_syndrome = {self.code.syndrome(e): e for e in (*self.leaders, self.word)}
        self.leaders = list(by_syndrome.values())

    def do_add(self, text: str | None = None) -> None:
        if not (text := self.typed["leader"] if text is None else text).strip():
            raise ValueError("Type a word in the box Next leader, then press Add row.")
        self.built = (*self.built, text)
        self.refill_fields()

    def do_back(self) -> None:
        if self.built:
            self.offer_undo(f"The row of {self.built[-1]} was taken back.")
            self.built = self.built[:-1]

    def _shown(self) -> tuple[range, range]:
        """The rows and the columns on this page, besides the first of each."""
        (top, left), (tall, wide) = self.start, self._span
        height, width = self._extent
        top = min(top, max(1, height - 1))  # `start` may be past the rows that are built
        return range(height)[top : top + tall], range(width)[left : left + wide]

    def _table(self, marks: Marks) -> Node:
        roles: dict[str, str] = defaultdict(str)
        for act, role in marks:
            roles[act] += " " + role
        (rows, columns), field, array = self._shown(), self.code.field, self._array
        body = []
        for part in (range(1), rows):
            first, rest = array.block(part, range(1)), array.block(part, columns)
            for i, leader, others in zip(part, first, rest, strict=True):
                cells = []
                for j, word in zip([0, *columns], [*leader, *others], strict=True):
                    act = f"pick:{i}:{j}"
                    cells.append(array.cell(Word.wrap(word, field), i, j, roles[act], act))
                body.append(cells)
        line = builder.line_after(array.line, rows)
        return Grid(body, line=line, divider=1, label="Standard array").node()

    def _pager(self) -> Node:
        (rows, columns), (height, width) = self._shown(), self._extent
        if len(rows) == height - 1 and len(columns) == width - 1:
            return parts.para()
        where = [
            f"{name} 1 and {amount(part.start + 1)}–{amount(part.stop)} of {amount(size)}"
            for name, part, size in (("rows", rows, height), ("columns", columns, width))
            if len(part) < size - 1
        ]
        return parts.para(
            parts.button("↑", "page:-1:0", enabled=rows.start > 1, label="Earlier rows"),
            parts.button("↓", "page:1:0", enabled=rows.stop < height, label="Later rows"),
            parts.button("←", "page:0:-1", enabled=columns.start > 1, label="Earlier columns"),
            parts.button("→", "page:0:1", enabled=columns.stop < width, label="Later columns"),
            " Showing " + "; ".join(where),
        )

    def _what_is_lit(self, row: int) -> str:
        """For a screen reader, which also finds these words marked as selected."""
        if self.light == "coset":
            return f"Lit: its coset, which is row {row + 1:,}."
        if self.light == "column":
            return f"Lit: the column of {self.decoded}."
        return f"Lit: the sphere about {self.decoded}, which is its column down to the line."

    def view(self) -> list[Node]:
        modes = parts.choice(
            "mode", self.mode, {"explore": "Click a word", "build": "Build it yourself"}
        )
        if self.mode == "build":
            building = builder.view(self.code, self.built, *self._shown(), self._pager())
            return [parts.para(modes), *building]
        (row, column), (rows, columns) = self._array.locate(self.word), self._shown()
        above = row < self._array.line
        lit = (
            [(row, j) for j in [0, *columns]]
            if self.light == "coset"
            else [(i, column) for i in [0, *rows] if self.light == "column" or i < self._array.line]
        )
        marks = [(f"pick:{i}:{j}", "chosen") for i, j in lit]
        marks += [
            (f"pick:{i}:{j}", "picked") for i, j in sorted({(row, column), (row, 0), (0, column)})
        ]
        v, leader = self.word, self.leader
        tied = v != leader and v.weight == leader.weight
        if above:
            verdict = "Above the line: that is the only nearest codeword."
        elif self.code.explain_decoding(v).ties:
            verdict = (
                "Below the line, and a tie: an equally light leader would decode it otherwise."
            )
        else:
            verdict = "Below the line, so in no sphere of radius t. Still, this coset has no tie."
        return [
            parts.groups(modes, el("span", "Light ", parts.choice("light", self.light, LIGHTS))),
            self.large((self.start, self.window, self.leaders), self._table, marks, self._longest),
            self._pager(),
            parts.para(
                parts.field("word", "Find", v, "find", size=len(str(v)) + 1),
                parts.button("Go", "find"),
                parts.button("Make this word the leader", "promote", enabled=tied),
            ),
            parts.status(
                parts.para(
                    parts.tag(v, "picked"),
                    f" is in row {row + 1:,}, with syndrome ",
                    parts.tag(self.code.syndrome(v)),
                    " and leader ",
                    parts.tag(leader, "leader"),
                    ". It decodes to ",
                    parts.tag(v - leader, "codeword"),
                ),
                parts.para(verdict),
                el("div", self._what_is_lit(row), role="spoken live-only"),
            ),
        ]

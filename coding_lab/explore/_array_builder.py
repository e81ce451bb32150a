"""Building a standard array row by row: the "build" mode of its explorer."""

from typing import Any

from ..algebra.word import Word
from ..codes.code import LinearCode
from ..codes.cosets import cell_role, next_leader_fault
from ..panel import parts
from ..typeset.grid import Cell, Grid
from ..typeset.markup import Node, el

OFFERED = 81  # with no more words than this, the unused ones are offered as buttons


def checked(code: LinearCode, given: Any) -> tuple[Word, ...]:
    """Read the leaders of rows 2, 3, …, and refuse any that is not a lightest unused word."""
    if isinstance(given, str | Word):
        raise TypeError('built must be a list of words, such as ["0001"].')
    leaders = [code.word([0] * code.n)]
    for word in map(code.word, given):
        if fault := next_leader_fault(code, leaders, word):
            raise ValueError(fault)
        leaders.append(word)
    return tuple(leaders[1:])


def view(code: LinearCode, built: tuple[Word, ...], span: tuple[int, int]) -> list[Node]:
    """The rows built so far, and the controls to add one.

    `span` is how many rows and columns to draw, besides the first of each.
    """
    array = code.standard_array()
    heads = array.rows[0][: span[1] + 1]
    leaders = list(enumerate([heads[0], *built]))
    shown = leaders[:1] + leaders[1:][-span[0] :]
    rows = [[Cell(str(e + u), cell_role(i, j)) for j, u in enumerate(heads)] for i, e in shown]
    line = next((place + 1 for place, (i, _) in enumerate(shown) if i + 1 == array.line), None)
    grid = Grid(rows, stubs=[f"row {i + 1}" for i, _ in shown], line=line, divider=1)
    left = array.height - len(leaders)
    if left:
        cut = f" Only the first {len(heads)} columns are drawn." if len(heads) < array.width else ""
        say = parts.para(
            f"Rows to go: {left:,}. Choose a lightest word that is not in the array yet.{cut}"
        )
    else:
        say = parts.notice("Complete: every word appears exactly once.", "good")
    used = {code.syndrome(e) for _, e in leaders}
    space = Word.all(code.n, code.q) if code.q**code.n <= OFFERED else []
    offers = (
        parts.button(str(v), f"add:{v}", "mono used" if code.syndrome(v) in used else "mono")
        for v in space
    )
    return [
        parts.para(
            parts.field("leader", "Next leader", enter="add"),
            parts.button("Add row", "add"),
            parts.button("Take back a row", "undo", enabled=bool(built), once=True),
        ),
        el("div", *offers, role="para small"),
        grid.node(),
        parts.status(say),
    ]

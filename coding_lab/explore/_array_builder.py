"""Building a standard array row by row: the "build" mode of its explorer."""

from typing import Any

from ..algebra.word import Word
from ..codes.code import LinearCode
from ..codes.cosets import next_leader_fault
from ..panel import parts
from ..typeset.grid import Grid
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


def _table(code: LinearCode, leaders: list[Word], rows: range, columns: range) -> Node:
    """These rows and columns of what is built, after the first of each."""
    array, shown = code.standard_array(), [0, *rows]
    codewords = array.rows[0]
    heads = [(0, codewords[0]), *zip(columns, codewords[columns.start : columns.stop], strict=True)]
    cells = [[array.cell(leaders[i] + u, i, j) for j, u in heads] for i in shown]
    stubs = [f"row {i + 1}" for i in shown]
    line = line_after(array.line, rows)
    return Grid(cells, stubs=stubs, line=line, divider=1, label="The array so far").node()


def line_after(line: int, rows: range) -> int | None:
    """How many of a page's rows are above the array's line, or None if it is on a later page.

    The page has row 0, and then `rows`.
    """
    return max(1, line - rows.start + 1) if line <= rows.stop else None


def view(
    code: LinearCode, built: tuple[Word, ...], rows: range, columns: range, pager: Node
) -> list[Node]:
    """A page of the rows built so far, and the controls to add one."""
    leaders = [code.word([0] * code.n), *built]
    height, width = code.q ** (code.n - code.k), code.q**code.k
    if left := height - len(leaders):
        say = parts.para(
            f"Rows to go: {left:,}. Choose a lightest word that is not in the array yet."
        )
    elif (len(rows) + 1, len(columns) + 1) == (height, width):
        say = parts.notice("Complete: every word appears exactly once.", "good")
    else:
        say = parts.notice(
            "Complete: every word is in the array exactly once. This page shows only part of it, "
            "and the arrows lead to the rest.",
            "good",
        )
    used = {code.syndrome(e) for e in leaders}
    space = Word.all(code.n, code.q) if code.q**code.n <= OFFERED else []
    offers = (
        parts.button(
            str(v), f"add:{v}", "mono used" if code.syndrome(v) in used else "mono", once=True
        )
        for v in space
    )
    return [
        parts.para(
            parts.field("leader", "Next leader", enter="add"),
            parts.button("Add row", "add", once=True),
            parts.button("Take back a row", "back", enabled=bool(built), once=True),
        ),
        el("div", *offers, role="para small"),
        _table(code, leaders, rows, columns),
        pager,
        parts.status(say),
    ]

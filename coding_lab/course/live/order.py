"""Which cells must run before a cell, so that the widget in view can wake out of turn.

Two cells that share no variable can run in either order. A name that is only ever imported is no
variable: a cell that uses it needs just a cell that imports it.
"""

import re
import symtable
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple


class _Names(NamedTuple):
    """The global names that a cell imports, assigns, and mentions in any way."""

    imported: set[str]
    assigned: set[str]
    mentioned: set[str]


def _globals(table: symtable.SymbolTable) -> Iterator[symtable.Symbol]:
    """Yield the global symbols of a scope and of all the scopes inside it."""
    top = table.get_type() == "module"
    yield from (symbol for symbol in table.get_symbols() if top or symbol.is_global())
    for child in table.get_children():
        yield from _globals(child)


@lru_cache(500)
def _names(source: str) -> _Names:
    """Find a cell's global names. A cell that does not compile has none."""
    try:
        symbols = list(_globals(symtable.symtable(source, "cell", "exec")))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        symbols = []
    return _Names(
        {symbol.get_name() for symbol in symbols if symbol.is_imported()},
        {symbol.get_name() for symbol in symbols if symbol.is_assigned()},
        {symbol.get_name() for symbol in symbols},
    )


def needs(sources: Sequence[str]) -> list[int]:
    """Given the cells' sources, list the indices of the cells that the last one depends on.

    >>> needs(["import a", "x = 1", "y = a.f()", "print(x)", "y.append(2)", "a.g(y)"])
    [0, 2, 4]
    """
    if any(re.search(r"import\s*\*|\b(globals|eval|exec)\(", source) for source in sources):
        return list(range(len(sources) - 1))
    *earlier, last = cells = [_names(source) for source in sources]
    variables = set().union(*(cell.assigned for cell in cells))
    found: set[int] = set()
    wanted = last.mentioned
    while more := {
        i
        for i, cell in enumerate(earlier)
        if i not in found and wanted & (cell.imported | cell.mentioned & variables)
    }:
        found |= more
        wanted = wanted.union(*(earlier[i].mentioned for i in more))
    return sorted(found)

"""Paragraphs and grids in sequence: how every result shows itself."""

from typing import Any

from . import latex
from .grid import Grid
from .markup import Node, el, still

# A paragraph, a grid, or several grids side by side.
Block = str | Grid | tuple[Grid, ...]


def _grids(block: Grid | tuple[Grid, ...]) -> tuple[Grid, ...]:
    return block if isinstance(block, tuple) else (block,)


def _centred(grids: tuple[Grid, ...], on_sheet: bool) -> str:
    """LaTeX that centres grids side by side, on as many lines as they need."""
    form = r"\fit{$%s$}" if on_sheet else "$%s$"
    formulas = " \\qquad\n".join(form % grid.latex(shaded=on_sheet) for grid in grids)
    return "\\begin{center}\\lineskip=8pt\n" + formulas + "\n\\end{center}"


def as_latex(blocks: list[Block], on_sheet: bool = False) -> str:
    r"""The blocks as LaTeX that needs only amsmath.

    With `on_sheet` it also uses \shade and \fit, which a problem sheet defines.
    """
    return "\n\n".join(
        latex.prose(block) if isinstance(block, str) else _centred(_grids(block), on_sheet)
        for block in blocks
    )


def nodes(blocks: list[Block]) -> list[Node]:
    """An HTML element for each block."""
    return [
        el("div", block, role="para")
        if isinstance(block, str)
        else el("div", *(el("div", grid.node(), role="item") for grid in _grids(block)))
        for block in blocks
    ]


class Shown:
    """Gives a class text, notebook output and LaTeX from its one `blocks` method."""

    __slots__ = ()

    def blocks(self) -> list[Block]:
        raise NotImplementedError

    def as_text(self) -> str:
        return "\n".join(
            block if isinstance(block, str) else "\n".join(g.text() for g in _grids(block))
            for block in self.blocks()
        )

    def latex(self) -> str:
        """This result as LaTeX, for a document that loads amsmath."""
        return as_latex(self.blocks())

    def __repr__(self) -> str:
        return self.as_text()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self.as_text())

    def _repr_html_(self) -> str:
        return output(*nodes(self.blocks()))


def output(*content: Node) -> str:
    """HTML for a notebook's output, which MathJax leaves alone."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(map(still, content))}</div>'


class Report(Shown):
    """A result that is nothing more than the given blocks."""

    def __init__(self, *blocks: Block) -> None:
        self._content = blocks

    def blocks(self) -> list[Block]:
        return list(self._content)


def series(items: Any, limit: int = 12) -> str:
    """Items as English lists them.

    >>> series([1, 2, 3])
    '1, 2 and 3'
    """
    names = [str(item) for item in items]
    if len(names) > limit:
        names[limit - 1 :] = [f"{len(names) - limit + 1} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def plural(noun: str, count: int) -> str:
    """The noun, with an s unless the count is 1."""
    return noun if count == 1 else f"{noun}s"


def counted(count: int, noun: str) -> str:
    """A count and its noun, as in "1 row" or "2,048 rows"."""
    return f"{count:,} {plural(noun, count)}"


def numbered(noun: str, numbers: Any) -> str:
    """A noun and its numbers, as in "row 2" or "rows 2 and 3"."""
    numbers = list(numbers)
    return f"{plural(noun, len(numbers))} {series(numbers)}"


def raised(exponent: int) -> str:
    """A number in superscript digits."""
    return str(exponent).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def lowered(index: int) -> str:
    """A number in subscript digits."""
    return str(index).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))

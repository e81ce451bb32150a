"""Pieces of working that several kinds show."""

from collections.abc import Sequence

from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...codes.bounds import shells
from ...codes.code import LinearCode
from ...codes.decoding import word_cells
from ...codes.witnesses import combination, marked_columns
from ...typeset.grid import Grid
from ...typeset.report import Block, lowered, raised, series
from .._fast import searches, spans

RULED_OUT = [
    "no column of H is zero",
    "no column is a multiple of another",
    "no column is a combination of two others",
    "no column is a combination of three others",
]


def linear(coefficients: Word, letter: str = "v") -> str:
    """A word as the coefficients of unknowns.

    >>> linear(Word("102", q=3))
    'v₁ + 2v₃'
    """
    factors = ["" if x == 1 else coefficients.field.factor(x) for x in coefficients]
    return " + ".join(factors[p - 1] + letter + lowered(p) for p in coefficients.support) or "0"


def reduced(M: Matrix) -> tuple[Matrix, tuple[Grid, ...]]:
    """The reduced form, and the matrix after each row operation on the way."""
    grids = [M.grid(caption="Start")]
    for number, step in enumerate(spans.reduction(M.tolist(), M.field)[0], 1):
        M = Matrix.wrap(step(M).array, M.field)
        grids.append(M.grid(role=step.role, caption=f"{number}. {step.describe(M)}"))
    return M, tuple(grids)


def encoding(a: Word, G: Matrix) -> Grid:
    terms = [word_cells(x * row) for x, row in zip(a, G, strict=True) if x]
    stubs = [*combination(a, "row").split(" + "), "sum"]
    return Grid([*terms, word_cells(a @ G, "codeword")], stubs=stubs, line=len(terms))


def ruled_out(d: int) -> str:
    """Why no fewer than d columns are dependent."""
    if d - 1 > len(RULED_OUT):
        return f"every {d - 1} columns are independent"
    return series(RULED_OUT[: d - 1]) or "d is never 0"


def dependency(code: LinearCode) -> list[Block]:
    found = code.dependent_columns()
    return [
        marked_columns(code.H, found.positions),
        f"Here {combination(found.codeword, 'column')} = 0. Fewer will not do, since "
        f"{ruled_out(code.d)}. So d = {code.d}.",
    ]


def by_weight(G: Matrix) -> list[Block]:
    """Every codeword, under its weight."""
    words = [Word.wrap(u, G.field) for u in searches.span(G)]
    groups = [[u for u in words if u.weight == w] for w in range(G.shape[1] + 1)]
    return [f"Weight {w}: {series(group, 32)}." for w, group in enumerate(groups) if group]


def least_weight(G: Matrix) -> list[Block]:
    """d, from a list of the codewords. Past 32 of them, only a lightest is shown."""
    d = searches.distance(G)
    if G.q ** len(G) <= 32:
        return [*by_weight(G), f"The least weight of a non-zero codeword is d = {d}."]
    u = searches.lightest_codeword(LinearCode(G))
    return [f"A lightest non-zero codeword is {u}, so d = {d}."]


def polynomial(coefficients: Sequence[int]) -> str:
    """In z, from the constant term up.

    >>> polynomial([1, 1, 0, 7])
    '1 + z + 7z³'
    """
    powers = ["", "z", *(f"z{raised(i)}" for i in range(2, len(coefficients)))]
    terms = zip(coefficients, powers, strict=False)
    return " + ".join(str(c) * (c != 1 or not power) + power for c, power in terms if c)


def counts(rows: Sequence[Sequence[int]], stubs: Sequence[str]) -> Grid:
    """Rows of numbers, under the weights 0, 1, …"""
    cells = [[str(x).replace("-", "−") for x in row] for row in rows]
    return Grid(cells, head=[str(w) for w in range(len(rows[0]))], stubs=stubs)


def table(pairs: Sequence[tuple[Word, Word]]) -> Grid:
    """Rows of a syndrome table, each with the columns that give it."""
    return Grid(
        [[str(s), str(e)] for s, e in pairs],
        head=["syndrome", "leader"],
        notes=[combination(e, "column") for _, e in pairs],
    )


def sphere(n: int, radius: int, q: int) -> str:
    """The size of a sphere, term by term.

    >>> sphere(4, 1, 3)
    'C(4, 0)·2⁰ + C(4, 1)·2¹ = 1 + 8 = 9'
    """
    sizes = shells(n, radius, q)
    terms = [f"C({n}, {i})" + f"·{q - 1}{raised(i)}" * (q > 2) for i in range(radius + 1)]
    return f"{' + '.join(terms)} = {' + '.join(map(str, sizes))} = {sum(sizes)}"

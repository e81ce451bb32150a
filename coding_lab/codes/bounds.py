"""Bounds on k for a given n and d: Singleton, sphere packing, Griesmer and Gilbert–Varshamov."""

from dataclasses import dataclass
from math import comb

from ..algebra.field import GF, whole_number
from ..limits import amount, check_length
from ..typeset.grid import Grid
from ..typeset.report import Block, Shown, raised


def shells(n: int, radius: int, q: int) -> list[int]:
    """How many words lie at distance 0, 1, …, radius from a given word.

    >>> shells(23, 3, 2)
    [1, 23, 253, 1771]
    """
    return [comb(n, i) * (q - 1) ** i for i in range(radius + 1)]


def digits_for(count: int, q: int) -> int:
    """The least c with q^c ≥ count."""
    c, room = 0, 1
    while room < count:
        c, room = c + 1, room * q
    return c


def _sum(terms: list[int]) -> str:
    """A sum written out with its total. A long one has dots in the middle.

    >>> _sum([1, 7]), _sum([1])
    ('1 + 7 = 8', '1')
    """
    if len(terms) <= 1:
        return amount(sum(terms))
    written = [amount(term) for term in terms]
    if len(written) > 14:
        written[4:-2] = ["…"]
    return f"{' + '.join(written)} = {amount(sum(terms))}"


@dataclass(frozen=True, repr=False)
class Bounds(Shown):
    """The largest k that each bound allows, or promises, to an [n, k, d] code over GF(q)."""

    n: int
    d: int
    q: int

    @property
    def singleton(self) -> int:
        """k ≤ n − d + 1, because with d − 1 positions deleted the codewords still differ."""
        return self.n - self.d + 1

    @property
    def sphere_packing(self) -> int:
        """The largest k for which q^k spheres of radius t fit among the q^n words."""
        return self.n - digits_for(sum(self._sphere()), self.q)

    @property
    def griesmer(self) -> int:
        """The largest k for which the sum of ⌈d / q^i⌉ over i < k is at most n."""
        return len(self._shares()) - 1

    @property
    def gilbert_varshamov(self) -> int:
        """The largest k for which a code is sure to exist.

        H can be built a column at a time if there is always a column left that is no combination
        of d − 2 or fewer of the others.
        """
        return self.n - digits_for(sum(self._barred()) + 1, self.q)

    def _sphere(self) -> list[int]:
        """How many words of a sphere of radius t lie at each distance from its centre."""
        return shells(self.n, (self.d - 1) // 2, self.q)

    def _barred(self) -> list[int]:
        """How many combinations there are of 0, 1, …, d − 2 out of n − 1 columns."""
        return shells(self.n - 1, self.d - 2, self.q)

    def _shares(self) -> list[int]:
        """⌈d⌉, ⌈d/q⌉, ⌈d/q²⌉, …, up to the first that takes the sum past n."""
        shares, room = [self.d], self.n
        while (room := room - shares[-1]) >= 0:
            shares.append(-(-shares[-1] // self.q))
        return shares

    def _working(self) -> list[str]:
        """A sentence or two for each bound, with its numbers."""
        n, d, q = self.n, self.d, self.q
        *shares, extra = self._shares()

        def room(k: int) -> str:
            return f"n − k = {n - k}, as {q}{raised(n - k)} = {amount(q ** (n - k))}"

        return [
            f"Singleton: k ≤ n − d + 1 = {n} − {d} + 1 = {self.singleton}.",
            f"Sphere packing: a sphere of radius {(d - 1) // 2} has size {_sum(self._sphere())}. "
            f"There must be at least that many syndromes, which takes {room(self.sphere_packing)}.",
            f"Griesmer: n ≥ d + d/q + d/q² + …, with k terms, each rounded up. Here {_sum(shares)} "
            f"fits, with k = {len(shares)}, and one more term makes {sum(shares) + extra}.",
            f"Gilbert-Varshamov: build H column by column. A column must be no combination of "
            f"d − 2 or fewer others, which bars at most {_sum(self._barred())}. "
            f"There is sure to be one left when {room(self.gilbert_varshamov)}.",
        ]

    def blocks(self) -> list[Block]:
        ceilings = self.singleton, self.sphere_packing, self.griesmer
        low, high = self.gilbert_varshamov, min(ceilings)
        rows = [[f"k ≤ {k}"] for k in ceilings] + [[f"k ≥ {low}"]]
        verdict = (
            f"So the best k is exactly {high}."
            if low == high
            else f"So k = {low} is possible and k = {high + 1} is not. These bounds leave open "
            + (f"k = {high}." if high == low + 1 else f"k = {low + 1} to {high}.")
        )
        return [
            f"The best k for a linear code with n = {self.n} and d ≥ {self.d} over GF({self.q}):",
            Grid(rows, stubs=["Singleton", "Sphere packing", "Griesmer", "Gilbert-Varshamov"]),
            *self._working(),
            verdict,
        ]


def bounds(n: int, d: int, q: int = 2) -> Bounds:
    """How large k can be in a linear code of length n and minimum distance d, with the working.

    >>> b = bounds(23, 7)
    >>> b.singleton, b.sphere_packing, b.griesmer, b.gilbert_varshamov
    (17, 12, 13, 7)
    """
    check_length(n := whole_number(n, "n", least=1))
    if (d := whole_number(d, "d", least=1)) > n:
        raise ValueError(
            f"d must be at most n = {n}, not {amount(d)}: two words differ in at most n positions."
        )
    return Bounds(n, d, GF(q).q)

"""Counting: spheres, and the chance of decoding wrongly."""

from fractions import Fraction
from math import comb
from numbers import Rational, Real
from typing import Any

import sympy


def shells(n: int, radius: int, q: int) -> list[int]:
    """How many words lie at distance 0, 1, …, radius from a given word.

    >>> shells(23, 3, 2)
    [1, 23, 253, 1771]
    """
    return [comb(n, i) * (q - 1) ** i for i in range(radius + 1)]


def error_probability(leader_counts: list[int], n: int, q: int, p: Any) -> Any:
    """The chance that the error is no leader, when each symbol goes wrong with chance p."""

    def chance(x: Any) -> Any:
        right = (
            count * (x / (q - 1)) ** w * (1 - x) ** (n - w) for w, count in enumerate(leader_counts)
        )
        return 1 - sum(right)

    if isinstance(p, sympy.Expr) and p.free_symbols:
        return chance(p)
    if not isinstance(p, Real):
        raise TypeError(f"p must be a number from 0 to 1 or a sympy symbol, not {p!r:.40}.")
    if not 0 <= float(p) <= 1:
        raise ValueError(f"p is a probability, from 0 to 1, not {p}. For 1%, write 0.01.")
    if isinstance(p, sympy.Rational):
        return chance(p)
    if isinstance(p, Rational):
        return chance(Fraction(int(p.numerator), int(p.denominator)))
    return float(chance(Fraction(float(p))))  # in floats, 1 − sum would cancel for small p

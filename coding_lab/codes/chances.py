"""Chances, on a channel where each symbol goes wrong with chance p, independently."""

from collections.abc import Callable
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

import sympy


def error_probability(leader_counts: list[int], n: int, q: int, p: Any) -> Any:
    """The chance of decoding wrongly, which happens when the error is not a coset leader.

    leader_counts[w] is the number of leaders of weight w.
    """
    return _exactly(lambda x: 1 - _one_of(leader_counts, n, q, x), p)


def undetected_probability(weights: list[int], q: int, p: Any) -> Any:
    """The chance that the error is a non-zero codeword. weights[w] codewords have weight w."""
    return _exactly(lambda x: _one_of([0, *weights[1:]], len(weights) - 1, q, x), p)


def _one_of(counts: list[int], n: int, q: int, p: Any) -> Any:
    """The chance that the error is one of some words, of which counts[w] have weight w."""
    wrong = p / (q - 1)  # a wrong symbol is any of the others, with equal chance
    return sum(count * wrong**w * (1 - p) ** (n - w) for w, count in enumerate(counts))


def _exactly(chance: Callable[[Any], Any], p: Any) -> Any:
    """Check p and work out chance(p) exactly. The result is a float only if p is one."""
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

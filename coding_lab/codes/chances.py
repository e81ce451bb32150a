"""Chances, on a channel where each symbol goes wrong with chance p, independently."""

from fractions import Fraction
from numbers import Rational, Real
from typing import Any

import sympy


def error_probability(leader_counts: list[int], n: int, q: int, p: Any) -> Any:
    """The chance of decoding wrongly, which happens when the error is not a coset leader.

    leader_counts[w] is the number of leaders of weight w.
    """
    if _is_symbolic(p):
        return 1 - _formula(leader_counts, n, q, p)
    right, out_of = _one_of(leader_counts, n, q, _fraction(p))
    return _like(p, out_of - right, out_of)  # in floats, 1 − right would cancel for a small p


def undetected_probability(weights: list[int], q: int, p: Any) -> Any:
    """The chance that the error is a non-zero codeword. weights[w] codewords have weight w."""
    counts, n = [0, *weights[1:]], len(weights) - 1
    if _is_symbolic(p):
        return _formula(counts, n, q, p)
    return _like(p, *_one_of(counts, n, q, _fraction(p)))


def _formula(counts: list[int], n: int, q: int, p: sympy.Expr) -> sympy.Expr:
    """The chance that the error is one of some words, of which counts[w] have weight w."""
    wrong = p / (q - 1)  # a wrong symbol is any of the others, with equal chance
    terms = (count * wrong**w * (1 - p) ** (n - w) for w, count in enumerate(counts) if count)
    return sympy.Add(*terms)


def _one_of(counts: list[int], n: int, q: int, p: Fraction) -> tuple[int, int]:
    """The exact value of `_formula` at a number, as a numerator and a denominator.

    It uses Horner's rule on integers. A sum of fractions would seek a common factor at each term,
    which takes seconds for a long code.
    """
    out_of = p.denominator * (q - 1)
    wrong, kept = p.numerator, out_of - p.numerator * (q - 1)  # the chances for one symbol
    total, all_wrong = 0, 1
    for count in counts:
        total = total * kept + count * all_wrong
        all_wrong *= wrong
    return total * kept ** (n + 1 - len(counts)), out_of**n


def _is_symbolic(p: Any) -> bool:
    return isinstance(p, sympy.Expr) and bool(p.free_symbols)


def _fraction(p: Any) -> Fraction:
    """Check that p is a probability, and return its exact value."""
    if not isinstance(p, Real):
        raise TypeError(f"p must be a number from 0 to 1 or a sympy symbol, not {p!r:.40}.")
    if not 0 <= float(p) <= 1:
        raise ValueError(f"p is a probability, from 0 to 1, not {p}. For 1%, write 0.01.")
    if isinstance(p, Rational):
        return Fraction(int(p.numerator), int(p.denominator))
    return Fraction(float(p))


def _like(p: Any, numerator: int, denominator: int) -> Any:
    """The quotient as the same sort of number as p. It is a float only if p is one."""
    if isinstance(p, sympy.Rational):
        return sympy.Rational(numerator, denominator)
    if isinstance(p, Rational):
        return Fraction(numerator, denominator)
    return numerator / denominator

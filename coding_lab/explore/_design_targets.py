"""The lengths that a designed code is measured against."""

from functools import lru_cache
from typing import NamedTuple

from ..algebra.field import GF
from ..codes.greedy import Builder, length_bounds
from ..limits import MAX_LENGTH

# The longest codes that no formula below gives, as {(q, d): {checks: n}}. They are from Brouwer's
# tables of linear codes, in GUAVA 3.17.
TABULATED = {
    (2, 5): {7: 11, 8: 17, 9: 23, 10: 33},
    (2, 7): {10: 15, 11: 23, 12: 24, 13: 27, 14: 31, 15: 37},
    (2, 9): {13: 15, 14: 17, 15: 20},
    (3, 4): {5: 20, 6: 56},
    (3, 5): {5: 11, 6: 14},
    (3, 6): {6: 12, 7: 14},
    (3, 7): {8: 11, 9: 15},
    (3, 8): {9: 12, 10: 15},
    (3, 9): {10: 13},
    (4, 4): {5: 41},
    (4, 5): {5: 11},
    (4, 6): {6: 12},
    (4, 7): {7: 9, 8: 17},
    (4, 8): {8: 10},
}


class Targets(NamedTuple):
    """Lengths for some checks, d and q. One that is MAX_LENGTH may really be greater."""

    promised: int  # by Gilbert–Varshamov
    greedy: int
    most: int  # no code is longer
    reached: bool  # whether a code is known to be that long, which makes it the best possible


def _known_longest(checks: int, d: int, q: int) -> int | None:
    """The length of the longest code, if a theorem or the table gives it.

    This holds for q^checks ≤ 65,536, where the longest MDS codes are all known.
    """
    if d == 3:  # a Hamming code
        return int((q**checks - 1) // (q - 1))
    if q == 2 and d % 2 == 0:  # add a parity bit to the longest code with one less of each
        shorter = _known_longest(checks - 1, d - 1, q) if d > 2 else None
        return shorter + 1 if shorter else None
    if d == checks + 1 and 2 < checks < q:  # an MDS code; the longest for q + 2 is a hyperoval
        return q + 2 if checks == 3 and q % 2 == 0 else q + 1
    if d == checks == 4:  # an ovoid
        return q**2 + 1
    return TABULATED.get((q, d), {}).get(checks)


def _upper_bound(checks: int, d: int, q: int) -> int:
    """A length that no code exceeds, though none may reach it."""
    if known := _known_longest(checks, d, q):
        return known
    allowed = length_bounds(checks, d, q)[1]
    if d <= 3:
        return allowed
    # Deleting a position leaves a code with one check less, whose distance is at least d − 1.
    return min(allowed, _upper_bound(checks - 1, d - 1, q) + 1)


@lru_cache(64)
def targets(checks: int, d: int, q: int) -> Targets:
    """What to measure a code against.

    >>> targets(4, 4, 2)
    Targets(promised=5, greedy=8, most=8, reached=True)
    """
    greedy = len(Builder(checks, d, GF(q)).finish())
    if d > checks + 1:  # by Singleton's bound, the columns must all be independent
        return Targets(checks, greedy, checks, reached=False)
    most = min(_upper_bound(checks, d, q), MAX_LENGTH)
    reached = most < MAX_LENGTH and most in (greedy, _known_longest(checks, d, q))
    return Targets(length_bounds(checks, d, q)[0], greedy, most, reached)

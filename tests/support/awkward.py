"""Codes that a lecturer may give, which no exercise would draw: tiny, degenerate or large."""

from random import Random

from coding_lab import LinearCode, hamming


def beside_identity(P, q):
    """The code with G = (I | P)."""
    return LinearCode([[int(i == j) for j in range(len(P))] + row for i, row in enumerate(P)], q)


def small_codes(q):
    """Codes with one row, one check, d = 1, a zero column or a repeated one, by name."""
    return {
        "[2, 1]": LinearCode("11", q),
        "one zero column": LinearCode("10", q),
        "a zero column first": LinearCode("011", q),
        "repetition": LinearCode("111", q),
        "parity": LinearCode("101 011", q),
        "no checks used": LinearCode("1000 0100", q),
        "d = 1": LinearCode("10000 01110", q),
        "needs a swap": LinearCode("1100 0011", q),
        "Hamming": hamming(2, q),
    }


def large_codes(q):
    """Codes at and past the greatest length of a sheet, by name."""
    rng = Random(q)

    def drawn(n, k):
        return beside_identity([[rng.randrange(q) for _ in range(n - k)] for _ in range(k)], q)

    return {
        "[24, 23] parity": beside_identity([[1]] * 23, q),
        "[24, 1] repetition": beside_identity([[1] * 23], q),
        "[24, 12]": drawn(24, 12),
        "[24, 20]": drawn(24, 20),
        "[25, 3]": drawn(25, 3),
        "the whole space": beside_identity([[]] * 3, q),
    }

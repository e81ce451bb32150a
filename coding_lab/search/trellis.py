"""Coset leaders of a short code, by dynamic programming over the syndrome trellis.

A word is packed into one number that sorts as the leaders do: its weight, then a mask of its
zero positions, then its symbols. Each symbol adds its own term to that number, so the columns
of H can be taken in one at a time, keeping the least number for every syndrome.
"""

from functools import cached_property

import numpy as np

from ..algebra.elimination import row_reduce
from ..algebra.field import Array, Field
from ..limits import Job
from .enumeration import span
from .syndromes import Syndromes


def _symbol_bits(field: Field) -> int:
    return (field.q - 1).bit_length() if field.q > 2 else 0  # in GF(2) the mask says it all


def fits(field: Field, n: int) -> bool:
    """Whether a word of length n can be packed, with its weight, into one 64-bit number."""
    return n.bit_length() + n * (1 + _symbol_bits(field)) < 64


class Trellis:
    """The leaders in order. Those of weight w are in rows starts[w] up to starts[w + 1]."""

    def __init__(self, syndromes: Syndromes, job: Job) -> None:
        field, (r, n) = syndromes.field, syndromes.H.shape
        self.n, self.bits = n, _symbol_bits(field)
        job.require(4 * syndromes.size * (n - r) * (field.q - 1))
        low, after = n * self.bits, np.arange(n, dtype=np.int64)[::-1, None]
        values = np.arange(1, field.q, dtype=np.int64) << after * self.bits if self.bits else 0
        terms = (1 << low + n) - (1 << low + after) + values

        # On r independent columns, each syndrome has exactly one word.
        pivots = row_reduce(field, syndromes.H)[1]
        parts = []
        for part in (pivots[: r // 2], pivots[r // 2 :]):
            reached = (
                span(field, syndromes.H.T[part]) @ syndromes.places if part else np.zeros(1, int)
            )
            words = np.zeros(1, np.int64)
            for j in reversed(part):
                words = np.append(words, terms[j, :, None] + words)
            parts.append((reached, words))
        (reached, words), (more_reached, more_words) = parts
        best = np.empty(syndromes.size, np.int64)
        shifted = (words + ((1 << n) - 1 << low))[:, None] + more_words
        best[syndromes.add(reached[:, None], more_reached)] = shifted

        # Seen as a square, the table is shifted by permuting its rows and its columns.
        best, side = best.reshape(shifted.shape), shifted.shape[1]
        others = sorted(set(range(n)) - set(pivots))
        back = syndromes.moves[others][:, field.neg[1:] - 1, None]
        downs = syndromes.add(back // side, np.arange(len(best)))
        acrosses = syndromes.add(back % side, np.arange(side))
        half = np.empty_like(best)
        for j, *shifts in zip(others, downs, acrosses, strict=True):
            before = best.copy() if field.q > 2 else best
            for term, down, across in zip(terms[j], *shifts, strict=True):
                job.spend(4 * best.size)
                before.take(down, 0, half, "clip").take(across, 1, shifted, "clip")
                np.minimum(best, np.add(shifted, term, out=shifted), out=best)

        half[:] = best
        self.by_syndrome, self.words = best.ravel(), half.ravel()
        self.words.sort()
        weights = np.arange((self.words[-1] >> low + n) + 1, dtype=np.int64)
        self.starts = [*np.searchsorted(self.words, weights << low + n).tolist(), syndromes.size]

    @cached_property
    def row(self) -> Array:
        """Each coset's row of the standard array, by syndrome."""
        row = np.empty(len(self.words), np.int32)
        row[self.by_syndrome.argsort()] = np.arange(len(row), dtype=np.int32)
        return row

    def leaders(self, rows: Array) -> Array:
        """The leaders in these rows, unpacked into an array of words."""
        bits = self.bits or 1
        size = 4 if self.n * bits <= 32 else 8
        words = self.words.take(np.asarray(rows, np.intp)).astype(f"u{size}")
        words = (words if self.bits else ~words) << 8 * size - self.n * bits
        digits = np.unpackbits(words.astype(f">u{size}").view(np.uint8)).reshape(-1, 8 * size)
        symbols = digits
        for plane in range(1, bits):  # every bits-th place then holds a whole symbol
            symbols = symbols + symbols
            symbols.ravel()[:-plane] += digits.ravel()[plane:]
        return symbols[:, : self.n * bits : bits]

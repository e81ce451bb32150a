"""Coset leaders with no table: compare a word with every codeword. For codes with small k."""

from collections.abc import Iterator

import numpy as np

from ..algebra.field import Array, Field
from ..limits import MAX_TIES, Job, amount
from . import packing
from .enumeration import halves, span, span_in_pieces


def _keys(errors: Array) -> Array:
    """Byte strings that sort by weight, then by earliest non-zero positions."""
    weights = np.count_nonzero(errors, axis=1).astype(">u2")[:, None].view(np.uint8)
    keys = np.ascontiguousarray(np.hstack([weights, np.packbits(errors == 0, axis=1)]))
    return keys.view(f"S{keys.shape[1]}").ravel()


def in_order(errors: Array) -> Array:
    """The rows sorted as leaders are: by weight, and then by earliest non-zero positions."""
    return errors[np.argsort(_keys(errors), kind="stable")]


def steps(field: Field, k: int, n: int) -> int:
    """The work for one received word."""
    return field.q**k * (packing.cost(field, n) + 2) + 4 * n


class Codebook:
    """Every codeword, as a word of the stored list `inner` plus an offset made on demand."""

    def __init__(self, field: Field, G: Array) -> None:
        self.field, self.G = field, G
        self.first, last = halves(field, G)
        self.inner = span(field, last)
        self.packed = packing.pack(field, self.inner)

    def job(self) -> Job:
        """A Job to count the steps of a decoding."""
        remedy = (
            f"Each word is compared with {amount(self.field.q ** len(self.G))} codewords. "
            "Try a code in which k or n − k is small."
        )
        return Job("Decoding", remedy)

    def _offsets(self, count: int, job: Job) -> Iterator[Array]:
        """Each offset in turn, charging the job for comparing `count` words."""
        inner_steps = steps(self.field, len(self.G) - len(self.first), self.G.shape[1])
        for piece in span_in_pieces(self.field, self.first):
            for offset in piece:
                job.spend(count * inner_steps)
                yield offset

    def leaders(self, words: Array, job: Job) -> Array:
        """The leader of each row's coset: the row minus a nearest codeword."""
        best = words.copy()
        step = max(1, packing.BLOCK // len(self.inner))
        for start in range(0, len(words), step):
            part, kept = words[start : start + step], best[start : start + step]
            least = np.count_nonzero(kept, axis=1)
            for offset in self._offsets(len(part), job):
                shifted = self.field.subtract(part, offset)
                packed = packing.pack(self.field, shifted)
                table = packing.distances(packed, self.packed)
                lowest = table.min(axis=1)
                if (lowest > least).all():
                    continue
                tied = table == lowest[:, None]
                for mask in packing.differences(packed, self.packed):
                    mask *= tied  # the earliest positions make the largest mask
                    tied &= mask == mask.max(axis=1, keepdims=True)
                errors = self.field.subtract(shifted, self.inner[tied.argmax(axis=1)])
                better = _keys(errors) < _keys(kept)
                kept[better], least = errors[better], np.minimum(least, lowest)
        return best

    def lightest(self, word: Array) -> Array:
        """Up to MAX_TIES words of least weight in this word's coset, in order."""
        found, least = word[None][:0], len(word)
        with self.job() as job:
            job.require(steps(self.field, *self.G.shape) * 2)
            for offset in self._offsets(1, job):
                shifted = self.field.subtract(word, offset)[None]
                table = packing.distances(packing.pack(self.field, shifted), self.packed)[0]
                if (lowest := int(table.min())) <= least:
                    errors = self.field.subtract(shifted, self.inner[table == lowest])
                    found = np.vstack([found, errors]) if lowest == least else errors
                    found, least = in_order(found)[:MAX_TIES], lowest
        return found

"""The table of coset leaders.

Words are ordered by weight, then by their non-zero positions (earliest first), then by their
symbols. A coset's leader is its first word, and the cosets are ordered as their leaders are.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from ..algebra.field import Array, Field
from ..limits import COSETS, MAX_TIES, Job, LimitError, amount
from . import packing
from .breadth_first import BreadthFirst
from .nearest import in_order
from .syndromes import Syndromes
from .trellis import Trellis, fits


class LeaderTable:
    """Every coset's leader, by row of the standard array."""

    def __init__(self, field: Field, H: Array) -> None:
        self.field, self.n = field, H.shape[1]
        self.size = field.q ** len(H)
        if self.size > COSETS.get():
            raise LimitError(
                f"This code has {amount(self.size)} cosets, and the limit for a table is "
                f"{amount(COSETS.get())}. Try fewer check digits.",
                "C.decode(v) needs no table when k is small. With the memory to spare, use "
                "`with work_limit(cosets=...):`.",
            )
        self.syndromes = Syndromes(field, H)
        with Job("Finding the coset leaders") as job:
            found = (Trellis if fits(field, self.n) else BreadthFirst)(self.syndromes, job)
        self.found = found
        self.starts = found.starts  # the leaders of weight w are rows starts[w] to starts[w + 1]
        self.leaders = found.leaders  # from an array of rows to an array of words

    @property
    def row(self) -> Array:
        """Each coset's row of the standard array, by syndrome."""
        return self.found.row

    @property
    def counts(self) -> list[int]:
        """How many leaders have each weight."""
        return np.diff(self.starts).tolist()

    def rows_of(self, words: Array) -> Array:
        """The row of the standard array that holds each of these words."""
        return self.row.take(self.syndromes.of(words))

    def lightest(self, word: Array) -> Array:
        """Up to MAX_TIES words of least weight in this word's coset, in order."""
        syndrome = self.syndromes.of(word[None])[0]
        weight = int(np.searchsorted(self.starts, self.row[syndrome], side="right")) - 1
        with Job("Finding the tied leaders") as job:
            found = list(islice(self._completions(syndrome, weight, 0, job), MAX_TIES))
        return in_order(np.array(found))

    def _completions(self, syndrome: Array, weight: int, start: int, job: Job) -> Iterator[Array]:
        """The words of this weight, zero before index `start`, that have this syndrome.

        The weight must be the least in that coset.
        """
        if weight == 0:
            yield np.zeros(self.n, np.uint8)
            return
        reached = self.syndromes.add(syndrome, self.syndromes.moves[start:])
        job.spend(packing.CALL + 10 * reached.size)
        positions, values = np.nonzero(self.row[reached] < self.starts[weight])
        for j, a in zip(positions, values, strict=True):
            if len(set(positions[positions >= j].tolist())) < weight:
                break
            for word in self._completions(reached[j, a], weight - 1, start + int(j) + 1, job):
                word[start + j] = self.field.neg[a + 1]
                yield word

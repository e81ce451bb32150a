"""Coset leaders of a code of any length, by a breadth-first search over syndromes.

A leader with its last non-zero symbol set to 0 is again a leader, its parent. So the leaders of
each weight extend those of the weight before, and each is stored as a parent, a position and a
value.
"""

import numpy as np

from ..algebra.field import Array
from ..limits import Job
from . import packing
from .syndromes import Syndromes

_UNSEEN = np.iinfo(np.int64).max


class BreadthFirst:
    """The leaders in order. Those of weight w are in rows starts[w] up to starts[w + 1]."""

    def __init__(self, syndromes: Syndromes, job: Job) -> None:
        self.syndromes, self.field = syndromes, syndromes.field
        self.n, self.size = syndromes.H.shape[1], syndromes.size
        self.row = np.full(self.size, -1, np.int32)  # by syndrome
        self.syndrome = np.zeros(self.size, np.int32 if self.size < 2**31 else np.int64)
        self.parent = np.zeros(self.size, np.int32)
        self.position = np.full(self.size, -1, np.int16)
        self.value = np.zeros(self.size, np.uint8)
        self.row[0] = 0
        self.starts = [0, 1]
        first = np.zeros(1, np.int32)
        while self.starts[-1] < self.size:
            first = self._add_level(first, job)

    def _add_level(self, first: Array, job: Job) -> Array:
        """Find the leaders of the next weight.

        Leaders with the same non-zero positions form a run. `first[i]` is where the run of leader
        i begins, among those of the last weight. The result is the same for the new weight. Each
        candidate gets a rank, a number that sorts as the words do, and the least in a coset wins.
        """
        low, high = self.starts[-2:]
        n, scalars = self.n, self.field.q - 1
        run = np.bincount(first).astype(np.int32)[first]
        choices = n - 1 - self.position[low:high]
        cost = scalars * (8 if self.field.p == 2 else 30)
        job.expect(int(choices.sum(dtype=np.int64)) * cost)
        best = np.full(self.size, _UNSEEN, np.int64)  # by syndrome: the earliest candidate's rank
        step, missing = max(1, 4 * packing.BLOCK // (n * scalars)), self.size - high
        last_run = 0
        for start in range(0, high - low, step):
            # Once every coset is reached, only words on the same positions can still come earlier.
            if not missing and first[start] > last_run:
                break
            counts = choices[start : start + step]
            parents = np.repeat(np.arange(start, start + len(counts)), counts)
            last_run = first[start + len(counts) - 1] if missing else last_run
            job.spend(len(parents) * cost)
            job.report((self.size - missing) / self.size)
            j = np.arange(len(parents)) + np.repeat(n - np.cumsum(counts), counts)
            reached = self.syndromes.add(
                self.syndrome[low + parents, None], self.syndromes.moves[j]
            )
            reached = reached.ravel()
            new = np.flatnonzero(self.row.take(reached) < 0)
            pair, a = np.divmod(new, scalars)
            i, reached = parents[pair], reached[new]
            rank = first[i].astype(np.int64) * (n - 1) + j[pair] * run[i].astype(np.int64) + i
            rank = rank * scalars + a
            unseen = best.take(reached) == _UNSEEN
            np.minimum.at(best, reached, rank)
            missing -= int(np.count_nonzero(unseen & (best.take(reached) == rank)))
        ranks = best[best != _UNSEEN]
        del best
        ranks.sort()
        for start in range(0, len(ranks), packing.BLOCK):
            self._store(ranks[start : start + packing.BLOCK], high + start, low, first, run)
        self.starts.append(end := high + len(ranks))
        same = np.diff(first[self.parent[high:end] - low]) == 0
        same &= np.diff(self.position[high:end]) == 0
        return np.maximum.accumulate(np.arange(len(ranks), dtype=np.int32) * np.append(0, ~same))

    def _store(self, ranks: Array, row: int, low: int, first: Array, run: Array) -> None:
        """Store the leaders with these ranks from `row` on. Their parents start at row `low`."""
        rank, a = np.divmod(ranks, self.field.q - 1)
        begin = first[rank // self.n].astype(np.int64)
        j, offset = np.divmod(rank - begin * self.n, run[begin])
        rows, parents = np.arange(row, row + len(ranks)), low + begin + offset
        self.parent[rows], self.position[rows], self.value[rows] = parents, j, a + 1
        self.syndrome[rows] = self.syndromes.add(self.syndrome[parents], self.syndromes.moves[j, a])
        self.row[self.syndrome[rows]] = rows

    def leaders(self, rows: Array) -> Array:
        """The leaders in these rows, as an array of words, built by following their parents."""
        words = np.zeros((len(rows), self.n), np.uint8)
        offsets = np.arange(len(rows)) * self.n
        while len(rows := rows[keep := rows > 0]):
            offsets = offsets[keep]
            words.ravel()[offsets + self.position[rows]] = self.value[rows]
            rows = self.parent[rows]
        return words

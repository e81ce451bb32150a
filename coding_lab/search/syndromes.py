"""Syndromes as numbers in base q, so that they can index arrays.

An index is an `intp`, which in a browser has 32 bits.
"""

import numpy as np

from ..algebra.field import Array, Field
from .enumeration import span


class Syndromes:
    """The syndromes of the parity-check matrix H, each as one number."""

    def __init__(self, field: Field, H: Array) -> None:
        self.field, self.H, r = field, H, len(H)
        self.places = field.q ** np.arange(r - 1, -1, -1)
        self.size = field.q**r
        # moves[j, a - 1] is the syndrome of the word with a at index j and 0 elsewhere.
        self.moves = (field.mul[1:, H.T] @ self.places).T.astype(np.intp)
        if field.p != 2:  # add as many symbols at a time as fit in a byte
            size = max(s for s in range(1, 6) if field.q**s <= 256)
            digits = span(field, np.eye(size, dtype=np.uint8))
            self.sums = field.add(digits[:, None], digits) @ field.q ** np.arange(size)[::-1]
            self.chunks = [len(digits) ** i for i in range(-(-r // size))]

    def add(self, a: Array, b: Array) -> Array:
        """The sums of two arrays of syndromes, digit by digit in the field."""
        if self.field.p == 2:
            return a ^ b
        base, total = len(self.sums), np.zeros(np.broadcast(a, b).shape, np.intp)
        for place in self.chunks:
            total += self.sums.take(a // place % base * base + b // place % base) * place
        return total

    def of(self, words: Array) -> Array:
        """The syndrome of each row of an array of words."""
        if self.field.q > 2 or len(words) < 512:
            return self.field.matmul(words, self.H.T) @ self.places
        # Binary words in bulk: look up the syndrome of eight symbols at a time.
        padded = np.zeros((len(words), -(-words.shape[1] // 8) * 8), np.uint8)
        padded[:, : words.shape[1]] = words
        octets = np.packbits(padded).reshape(len(words), -1)
        total = np.zeros(len(words), np.intp)
        for i in range(octets.shape[1]):
            table = np.zeros(1, np.intp)
            for move in np.append(self.moves[8 * i : 8 * i + 8, 0], [0] * 8)[7::-1]:
                table = np.concatenate([table, table ^ move])
            total ^= table.take(octets[:, i])
        return total

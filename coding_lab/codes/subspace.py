"""The linear algebra of a code: its two matrices, encoding and syndromes. It needs no search."""

from functools import cached_property
from typing import Any

import sympy

from ..algebra import linear
from ..algebra.elimination import row_reduce
from ..algebra.field import Array, Field
from ..algebra.matrix import Matrix
from ..algebra.word import Word, as_word
from ..limits import check_listing
from ..refusal import Refusal
from .decoding import Decoder
from .listing import Words, messages


class Subspace:
    """The part of a LinearCode that is linear algebra: the span of G's rows, which H checks."""

    def _fill(self, G: Matrix, H: Matrix) -> None:
        self._G, self._H = G.divided(), H.divided(right_first=True)
        self._decoder = Decoder(G, H)

    def word(self, value: Any) -> Word:
        """The value as a word of this length and field. It need not be a codeword."""
        return as_word(value, self.field, self.n, "a word of this code")

    @property
    def G(self) -> Matrix:
        """The generator matrix."""
        return self._G

    @property
    def H(self) -> Matrix:
        """The parity-check matrix."""
        return self._H

    @property
    def n(self) -> int:
        """The length."""
        return self.G.shape[1]

    @property
    def k(self) -> int:
        """The dimension."""
        return len(self.G)

    @property
    def field(self) -> Field:
        return self.G.field

    @property
    def q(self) -> int:
        """The size of the field."""
        return self.field.q

    @property
    def rate(self) -> sympy.Rational:
        """k/n, exactly."""
        return sympy.Rational(self.k, self.n)

    def encode(self, message: Any) -> Word:
        """The codeword aG of the message a."""
        return as_word(message, self.field, self.k, "a message for this code") @ self.G

    @cached_property
    def _inverse(self) -> Array:
        """The matrix R that undoes encoding: if u = aG, then uR = a."""
        return linear.right_inverse(self.field, self.G.array)

    def messages_of(self, codewords: Array) -> Array:
        """The message of each row of an array. The rows are not checked to be codewords."""
        return linear.product(self.field, codewords, self._inverse)

    def message(self, codeword: Any) -> Word:
        """The message that encodes to this codeword."""
        u = self.word(codeword)
        if u not in self:
            raise Refusal(
                f"{u} is not a codeword: its syndrome is {self.syndrome(u)}.",
                "Try C.message(C.decode(v)).",
            ).builtin()
        return Word.wrap(self.messages_of(u.array[None])[0], self.field)

    def syndrome(self, word: Any) -> Word:
        """The syndrome vHᵀ of the word v. It is zero exactly when v is a codeword."""
        v = self.word(word)
        return Word.wrap(self.field.matmul(v.array[None], self.H.array.T)[0], self.field)

    def codewords(self) -> Words:
        """Every codeword, in the counting order of the messages."""
        check_listing(self.q**self.k, "Try C.d, C.encode(a) or `v in C`, which list nothing.")
        return Words(self.q**self.k, self.field, self._codewords)

    def _codewords(self, places: range) -> Array:
        return self.field.matmul(messages(places, self.k, self.q), self.G.array)

    def __contains__(self, word: Any) -> bool:
        return self.syndrome(word).weight == 0

    @cached_property
    def _canonical(self) -> Matrix:
        """The reduced form of G, which is the same for every basis. Only `==` and hash see it."""
        return Matrix.wrap(row_reduce(self.field, self.G.array)[0], self.field)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subspace):
            return NotImplemented
        return self._canonical == other._canonical

    def __hash__(self) -> int:
        return hash(self._canonical)

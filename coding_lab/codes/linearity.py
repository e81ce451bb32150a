"""Is this set of words a linear code? A basis proves it, and one missing word disproves it."""

from collections.abc import Set
from typing import Any

import numpy as np

from ..algebra.matrix import Matrix
from ..algebra.word import Word
from .bases import matrix_of
from .witnesses import term


def basis_of(words: Any, q: int | None) -> Matrix:
    """A basis chosen from the words, if they are a linear code.

    If they are not, the ValueError names a sum or a multiple of them that is missing.
    """
    listed = matrix_of(sorted(words, key=str) if isinstance(words, Set) else words, q, "The list")
    field, given = listed.field, set(listed)

    def require(word: Word, *terms: object) -> Word:
        """The word, if it is in the set. `terms` spell out how it was made, for the error."""
        if word not in given:
            how = "".join(term(t) if isinstance(t, Word) else str(t) for t in terms)
            raise ValueError(
                f"These words are not a linear code over {field}: {how} = {word} is missing."
            )
        return word

    # Grow a subspace inside the set, one basis word at a time. It cannot outgrow the set.
    zero = Word.wrap(np.zeros(listed.shape[1]), field)
    if len(listed):
        v = listed[0]
        require(zero, *([v, " + ", v] if field.q == 2 else ["0·", v]))
    basis, span = [], {zero: None}
    for v in listed:
        if v not in span:
            multiples = [require(c * v, field.factor(c), "·", v) for c in range(1, field.q)]
            span |= dict.fromkeys([require(u + m, u, " + ", m) for u in span for m in multiples])
            basis.append(v.array)
    return Matrix.wrap(np.reshape(basis, (len(basis), len(zero))), field)

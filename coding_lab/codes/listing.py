"""A list whose items are made on demand, so that it may be of any length."""

import operator
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np

from ..algebra.field import Array, Field
from ..algebra.word import Word
from ..limits import LimitError, amount, check_listing
from ..typeset.grid import Grid
from ..typeset.report import Block, Shown

T = TypeVar("T")
_ADVICE = "Take one by its index, or a slice such as [:100]."


class Listing(Shown, Sequence[T]):
    """A sequence of `size` items. `fetch` makes the items at a range of indices, when needed."""

    def __init__(self, size: int, fetch: Callable[[range], Sequence[T]]) -> None:
        self._size, self._fetch = size, fetch

    def __len__(self) -> int:
        if self._size > sys.maxsize:
            raise LimitError(f"There are {amount(self._size)}, too many for len().", _ADVICE)
        return self._size

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            chosen = range(self._size)[index]
            check_listing((chosen.stop - chosen.start) // chosen.step, _ADVICE)
            return list(self._fetch(chosen))
        at = range(self._size)[operator.index(index)]
        return self._fetch(range(at, at + 1))[0]

    def __iter__(self) -> Iterator[T]:
        check_listing(self._size, _ADVICE)
        return (item for start in range(0, self._size, 4096) for item in self[start : start + 4096])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sequence):
            return NotImplemented
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def blocks(self) -> list[Block]:
        blocks: list[Block] = [str(item) for item in self[:16]]
        if self._size > 16:
            blocks.append(f"… {amount(self._size)} in all")
        return blocks


class Words(Listing[Word]):
    """A Listing of words. `arrays` gives those at a range of indices, as the rows of an array."""

    def __init__(self, size: int, field: Field, arrays: Callable[[range], Array]) -> None:
        super().__init__(size, lambda chosen: [Word.wrap(row, field) for row in arrays(chosen)])
        self.field, self._arrays = field, arrays

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        check_listing(self._size, _ADVICE)
        return self._arrays(range(self._size)).astype(dtype or int, copy=False)

    def __str__(self) -> str:
        text = ", ".join(map(str, self[:64]))
        return f"{text}, …" if self._size > 64 else text

    def blocks(self) -> list[Block]:
        texts = [str(word) for word in self[:64]]
        across = min(len(texts), next(c for c in (8, 4, 2, 1) if c == 1 or c * len(texts[-1]) < 76))
        if " " in texts[0]:
            texts = [f"({text})" for text in texts]
        texts += [""] * (-len(texts) % across)
        grid = Grid([texts[i : i + across] for i in range(0, len(texts), across)])
        if self._size > 64:
            return [grid, f"The first 64 of {amount(self._size)} words."]
        return [grid]


def messages(numbers: range, k: int, q: int) -> Array:
    """The messages of length k with these places in counting order: the numbers, in base q.

    >>> messages(range(2, 5), k=2, q=3).tolist()
    [[0, 2], [1, 0], [1, 1]]
    """
    rest = np.array(numbers, np.int64 if q**k < 2**62 else object)
    digits = np.zeros((len(rest), k), np.uint8)
    for place in reversed(range(k)):
        digits[:, place], rest = rest % q, rest // q
    return digits

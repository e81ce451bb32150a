"""What a task is made of, and the reading of what a student's function returns."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from random import Random
from typing import Any

import numpy as np

from ...algebra.field import GF
from ...algebra.matrix import Matrix, as_matrix
from ...algebra.word import Word, as_word
from ...codes.code import LinearCode
from ...reading.errors import Unreadable

FIELDS = (2, 3, 4, 5)
LONGEST = {2: 7, 3: 5, 4: 4, 5: 4}  # short enough for a function that tries every word
Arguments = tuple[Any, ...]


@dataclass(frozen=True)
class Spec:
    """One task: what it asks, the inputs to try, and how to mark a result."""

    name: str
    parameters: tuple[str, ...]
    section: str
    title: str
    asks: str
    example: Callable[[], Arguments]
    draw: Callable[[Random, int], Iterable[Arguments]]  # inputs over GF(q)
    right: Callable[..., Any]  # one right result
    mark: Callable[..., None]  # takes the result, then the input; raises Mistake if it is wrong
    hints: tuple[str, ...]
    solution: str
    # The advice for a function that is right only over GF(2).
    beyond_binary: str = "Look for a 2, a flip, or a Word or Matrix made without its q."
    shortcuts: tuple[str, ...] = ()  # the names of the helper's calls that do all of its work

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(self.parameters)})"

    @cached_property
    def cases(self) -> list[tuple[int, Arguments]]:
        """Each input with its q: the smallest field first, and in each the smallest input."""
        drawn = [(q, each) for q in FIELDS for each in self.draw(Random(f"{self.name}/{q}"), q)]
        return sorted(drawn, key=lambda case: (case[0], sum(map(_size, case[1]))))


def _size(value: Any) -> int:
    if isinstance(value, int):
        return value
    if isinstance(value, Mapping):
        return 0
    return np.asarray(value.G if isinstance(value, LinearCode) else value).size


def any_word(rng: Random, n: int, q: int) -> Word:
    return Word([rng.randrange(q) for _ in range(n)], q)


def any_matrix(rng: Random, k: int, n: int, q: int) -> Matrix:
    """A random k × n matrix of rank k. Unlike an exercise's, it may have a zero column."""
    while (M := Matrix([any_word(rng, n, q) for _ in range(k)])).rank() < k:
        pass
    return M


def shapes(q: int) -> list[tuple[int, int]]:
    """Small pairs (k, n), with 0 < k < n.

    Over GF(2) each comes twice, since a wrong function is likelier to pass there by luck.
    """
    pairs = [(k, n) for n in range(2, LONGEST[q] + 1) for k in range(1, min(n, 4))]
    return pairs * (2 if q == 2 else 1)


def read_word(result: Any, n: int, q: int) -> Word:
    return as_word(result, GF(q), n, "the word asked for", Unreadable)


def read_words(result: Any, n: int, q: int) -> list[Word]:
    if isinstance(result, Word):
        raise Unreadable("That is one word, and a list of words is asked for.")
    if isinstance(result, str) or not isinstance(result, Iterable) or hasattr(result, "shape"):
        result = as_matrix(result, GF(q))
    items = result.values() if isinstance(result, Mapping) else result
    return [read_word(item, n, q) for item in items]


def read_number(result: Any) -> int:
    whole = isinstance(result, Integral) or (isinstance(result, float) and result.is_integer())
    if not whole or isinstance(result, bool):
        raise Unreadable("A whole number is asked for.")
    return int(result)

"""Drawn problems of each kind, and answers sorted by their mistakes."""

from functools import cache

import pytest

from coding_lab import Word
from coding_lab.practice import KINDS

SEEDS = range(12)
ALL = [(name, q) for name, kind in KINDS.items() for q in kind.fields]


@cache
def problems(name, q, level=1):
    return [KINDS[name].problem(seed, q, level) for seed in SEEDS]


def both_levels(name, q):
    return problems(name, q) + problems(name, q, 2)[:4]


def each(*names):
    return pytest.mark.parametrize(("name", "q"), [pair for pair in ALL if pair[0] in names])


def typed(answer):
    if isinstance(answer, list | tuple):
        return ("\n" if isinstance(answer[0], Word) else ", ").join(map(str, answer))
    return str(answer)


def mistakes(problem, answers):
    """The answers, by the name of their mistake. The right ones are under ""."""
    found = {}
    for answer in answers:
        found.setdefault(problem.check(answer).mistake, []).append(answer)
    assert set(found) <= {"", "unreadable", *problem.mistakes}  # each is described
    return found

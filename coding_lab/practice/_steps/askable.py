"""What a step and an exercise's question both have."""

from functools import cached_property
from typing import Any

from ...typeset.report import Block
from .._answers import Fact
from .._feedback import examples_like


class Askable:
    """An answer box, a hint, a working and an answer.

    A subclass gives each as an attribute, or as a cached property if it takes any work. Then
    marking, which needs few of them, stays quick.
    """

    @cached_property
    def form(self) -> str:
        """The label of the answer box."""
        return "Your answer"

    @cached_property
    def lines(self) -> int:
        """The height of the answer box."""
        return 1

    @cached_property
    def width(self) -> int:
        """The width of an answer box of one line, in characters."""
        return 14

    @cached_property
    def hint(self) -> str:
        raise NotImplementedError

    @cached_property
    def working(self) -> list[Block]:
        raise NotImplementedError

    @cached_property
    def answer(self) -> Any:
        """One right answer, in a form that a student could give."""
        raise NotImplementedError

    def facts(self) -> list[Fact]:
        """What a student may write on the way to the answer. It leaves out what is asked for."""
        raise NotImplementedError

    def examples(self) -> list[str]:
        """Answers of the right form, for a student whose answer could not be read."""
        return examples_like(self.answer)

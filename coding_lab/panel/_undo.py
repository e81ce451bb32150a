"""Undo and Redo, for the actions of a panel that throw work away."""

from typing import Any, NamedTuple

from ..typeset.markup import Node
from .parts import button

UNDO, REDO = "history:undo", "history:redo"  # the actions
MOST_KEPT = 20


class Saved(NamedTuple):
    """A panel at one moment."""

    snapshot: Any
    typed: dict[str, str]  # what its fields held


class History:
    """What Undo and Redo can bring back. Undo is on offer until it is used."""

    def __init__(self) -> None:
        self._earlier: list[Saved] = []
        self._undone: list[Saved] = []

    def went_on(self, discarded: Saved | None) -> None:
        """Note an action other than Undo and Redo, and the state that it discarded, if any."""
        self._undone.clear()
        if discarded is not None:
            self._earlier = [*self._earlier, discarded][-MOST_KEPT:]

    def step(self, action: str, now: Saved) -> Saved:
        """Give up the present state for the one that UNDO or REDO leads to."""
        source, target = self._earlier, self._undone
        if action == REDO:
            source, target = target, source
        if not source:
            return now
        target.append(now)
        return source.pop()

    def buttons(self) -> list[Node]:
        offered = [("Undo", UNDO, self._earlier), ("Redo", REDO, self._undone)]
        return [button(text, act, once=True) for text, act, states in offered if states]

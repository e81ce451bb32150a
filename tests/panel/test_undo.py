"""Undo and Redo, on a panel made for the test."""

import traitlets

from coding_lab.panel import parts
from coding_lab.panel.base import Panel
from tests.support.widgets import actions, click, text


class Pile(Panel):
    size = traitlets.Int(0, max=3)

    def view(self):
        return [parts.button("Add", "add"), parts.button("Clear", "clear")]

    def do_add(self):
        self.size += 1

    def do_clear(self):
        if self.size:
            self.offer_undo("The pile was cleared.")
        self.size = 0


def sizes(pile, *presses):
    return [(click(pile, press), pile.size)[1] for press in presses]


def test_undo_outlasts_later_actions_and_can_itself_be_undone():
    pile = Pile()
    assert sizes(pile, "add", "add", "clear") == [1, 2, 0] and "was cleared. Undo" in text(pile)
    assert sizes(pile, "clear", "add") == [0, 1] and "was cleared" not in text(pile)
    assert sizes(pile, "history:undo", "history:redo", "history:undo") == [2, 1, 2]
    click(pile, "add")
    assert not [action for action in actions(pile) if "history" in action]


def test_several_losses_are_undone_in_turn():
    pile = Pile()
    assert sizes(pile, "add", "add", "reset", "add", "clear", "reset") == [1, 2, 0, 1, 0, 0]
    assert sizes(pile, *["history:undo"] * 3) == [0, 1, 2]
    pile._act("history:undo")  # a click that was on its way when the button went
    assert pile.size == 2


def test_a_refusal_keeps_the_offer_and_reset_in_python_drops_it():
    pile = Pile()
    assert sizes(pile, "add", "clear", *["add"] * 4)[-1] == 3 and pile.problem
    assert "history:undo" in actions(pile)
    pile.reset()
    assert pile._frame["html"] == Pile()._frame["html"]

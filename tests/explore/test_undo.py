"""Whatever an explorer's control throws away, Undo brings back."""

import pytest

from coding_lab import LinearCode, explore, hamming, repetition
from coding_lab.typeset.markup import live

C = LinearCode("1201 2110", q=3)
BUILT = ["1000", "0100", "0010", "0001", "1100", "1010"]
SWAPS = [("swap", 1, 2, 1), ("scale", 1, 1, 2)]
APPLY = {"first": "1", "second": "2", "factor": "1"}


def drawn(widget):
    return "".join(map(live, widget.content())) + widget._sheet


def offers_undo(widget):
    return 'data-act="history:undo"' in widget._frame["html"]


@pytest.mark.parametrize(
    ("make", "action", "fields"),
    [
        (lambda: explore.design(4, 4, columns="0001 0010"), "remove:1", {}),
        (lambda: explore.design(4, 4, columns="0001 0010"), "finish", {}),
        (lambda: explore.design(4, 4, columns="0001 0010"), "size:q:3", {}),
        (lambda: explore.design(4, 4, columns="1001 0010"), "size:checks:3", {}),
        (lambda: explore.design(4, 3, columns="0001 0010 0011"), "size:d:4", {}),
        (lambda: explore.columns(hamming(3), positions=[4, 7]), "reveal", {}),
        (lambda: explore.row_reduction(C, operations=SWAPS, step=1), "apply", APPLY),
        (lambda: explore.standard_array(repetition(4), mode="build", built=BUILT), "back", {}),
        (
            lambda: explore.standard_array(
                repetition(4), mode="build", built=BUILT, leaders=["0011"]
            ),
            "add:1001",
            {},
        ),
    ],
)
def test_it_can_be_undone(make, action, fields):
    widget = make()
    before = widget.snapshot(), drawn(widget)
    widget._act(action, **fields)
    assert widget.snapshot() != before[0] and offers_undo(widget)
    widget._act("history:undo")
    assert (widget.snapshot(), drawn(widget)) == before


@pytest.mark.parametrize(
    ("make", "action", "fields"),
    [
        (lambda: explore.design(4, 4, columns="0001 0010"), "size:checks:5", {}),
        (lambda: explore.design(4, 4), "size:q:3", {}),
        (lambda: explore.columns(hamming(3)), "reveal", {}),
        (lambda: explore.row_reduction(C, operations=SWAPS), "apply", APPLY),
        (lambda: explore.standard_array(repetition(4), mode="build", built=BUILT), "add:1001", {}),
    ],
)
def test_no_undo_is_offered_where_nothing_is_lost(make, action, fields):
    widget = make()
    before = widget.snapshot()
    widget._act(action, **fields)
    assert widget.snapshot() != before and not offers_undo(widget)


def test_golay_keeps_the_errors_and_the_picks_through_its_modes_and_lengths():
    widget = explore.golay(length=24, errors=[3, 24], positions=[1, 2])
    for action in ["set:length:23", "set:mode:octad", "set:mode:errors", "set:length:24"]:
        widget._act(action)
    assert (widget.errors, widget.positions) == ((3, 24), (1, 2))

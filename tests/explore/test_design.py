"""The designer: what it calls the best possible, and what becomes of the student's columns."""

from itertools import combinations, product

import pytest

from coding_lab import Matrix, Word, explore
from coding_lab.explore._design_targets import targets
from tests.support.files import data
from tests.support.widgets import text

BROUWER = data("longest_codes")["codes"]


def longest_by_search(checks, d, q):
    """Try every H that starts with the identity, as some H of any longest code does."""
    identity = [Word([int(i == j) for j in range(checks)], q) for i in range(checks)]
    points = [v for v in Word.all(checks, q) if v.weight >= d - 1 and v[v.support[0] - 1] == 1]

    def longest(columns, free):
        best = len(columns)
        for i, new in enumerate(free):
            if len(columns) + len(free) - i <= best:
                break
            barred = {
                sum((x * c for x, c in zip(factors, others, strict=True)), y * new)
                for others in combinations(columns, d - 3)
                for factors in product(range(q), repeat=d - 3)
                for y in range(1, q)
            }
            rest = [v for v in free[i + 1 :] if v not in barred]
            best = max(best, longest([*columns, new], rest))
        return best

    return longest(identity, points)


@pytest.mark.parametrize(
    ("checks", "d", "q"),
    [
        *[(3, 3, 2), (3, 4, 2), (4, 4, 2), (5, 4, 2), (5, 5, 2), (6, 5, 2), (6, 6, 2)],
        *[(3, 3, 3), (3, 4, 3), (4, 5, 3), (2, 3, 4), (3, 4, 4), (4, 5, 4), (3, 4, 5)],
    ],
)
def test_the_best_possible_is_what_a_search_finds(checks, d, q):
    best = longest_by_search(checks, d, q)
    assert f"Best possible{best}" in text(explore.design(checks, d, q))
    assert "Upper bound" not in text(explore.design(checks, d, q))


@pytest.mark.slow
@pytest.mark.parametrize("row", BROUWER, ids=lambda row: f"q{row['q']}-d{row['d']}")
def test_the_targets_agree_with_brouwers_tables(row):
    for checks, reached, never_exceeded in row["lengths"]:
        found = targets(checks, row["d"], row["q"])
        assert found.reached or reached < never_exceeded
        assert found.promised <= found.greedy <= reached <= found.most
        assert not found.reached or found.most == reached


@pytest.mark.parametrize(
    ("checks", "d", "q", "best"),
    [(8, 4, 2, 128), (12, 8, 2, 24), (5, 5, 3, 11), (3, 4, 8, 10), (3, 4, 9, 10), (4, 4, 5, 26)],
)
def test_the_best_possible_of_famous_codes(checks, d, q, best):
    assert targets(checks, d, q)[2:] == (best, True)


def test_a_bound_that_may_not_be_reached_is_called_a_bound():
    shown = text(explore.design(12, 6))
    assert "Upper bound64" in shown and "The best possible may be less" in shown
    assert "Best possible" not in shown
    shown = text(explore.design(2, 2))
    assert "1,024+" in shown and "Best possible" not in shown and "No code is longer" not in shown


@pytest.mark.parametrize(("checks", "d", "q"), [(3, 5, 2), (1, 3, 3), (2, 17, 4)])
def test_a_code_with_k_0_is_not_praised(checks, d, q):
    widget = explore.design(checks, d, q)
    widget._act("finish")
    assert widget.code.k == 0 and "✓" not in text(widget) and "possible" not in text(widget)
    assert f"d = {d} takes at least {d - 1} checks" in text(widget)


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("0100 0011 1000", "columns 3, 4 and 5. Column 4 is refused. 0011 = column 1 + column 2"),
        ("0100 1000 1100", "Column 5 is refused. 1100 = column 3 + column 4"),
        ("0100 0000", "A zero column"),
        ("0100 0200", "2 is not in GF(2)"),
    ],
)
def test_a_typed_list_is_added_whole_or_not_at_all(typed, said):
    widget = explore.design(4, 4, columns="0001 0010")
    widget._act("type", columns=typed)
    assert said in widget.problem and widget.H.T == Matrix("0001 0010")
    assert widget._frame["resets"] == 0  # the list stays in its box, to be corrected
    widget._act("type", columns="0100 1000")
    assert widget.n == 4 and widget._frame["resets"] == 1


@pytest.mark.parametrize(
    ("name", "values"), [("q", [3, 4, 5, 7, 5, 4, 3, 2]), ("checks", [7, 6, 7, 8]), ("d", [6, 5])]
)
def test_going_back_in_a_menu_brings_the_columns_back(name, values):
    widget = explore.design(8, 5)
    widget._act("finish")
    columns = widget.columns
    widget._act(f"size:{name}", str(values[0]))
    assert widget.n < 17 and "did not fit the new setting" in text(widget)
    for value in values[1:]:
        widget._act(f"size:{name}", str(value))
    assert (widget.checks, widget.columns) == (8, columns)


def test_one_undo_takes_back_a_run_of_arrow_keys():
    widget = explore.design(4, 4, columns="0001 0010")
    for q in "345":
        widget._act("size:q", q)
    widget._act("history:undo")
    assert widget.H.T == Matrix("0001 0010")


def test_columns_that_were_added_under_a_new_setting_are_the_ones_kept():
    widget = explore.design(4, 4, columns="0001 0010")
    widget._act("size:q", "3")
    widget._act("add:0012")
    widget._act("size:checks", "5")
    assert widget.H.T == Matrix("00012", q=3) and "did not fit" not in text(widget)

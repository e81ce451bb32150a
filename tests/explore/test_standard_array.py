"""The standard array's pages while it is built, and what it tells a screen reader."""

import re

import pytest

from coding_lab import LinearCode, Word, explore, hamming, repetition
from tests.support.widgets import text

C = LinearCode("10110 01011")


def words_on_show(widget):
    return re.findall(r"<td[^>]*>([01]+)</td>", widget._frame["html"])


def press_until_disabled(widget, action):
    """Press an arrow for as long as it is enabled, and stop at each page."""
    yield
    while re.search(f'data-act="{action}"(?![^>]*aria-disabled)', widget._frame["html"]):
        widget._act(action)
        yield


@pytest.mark.parametrize("code", [hamming(3), repetition(6), LinearCode("10001111 01010011")])
def test_the_pager_of_a_built_array_reaches_every_word(code):
    widget = explore.standard_array(code, mode="build")
    for leader in code.standard_array().leaders[1:]:
        widget._act("add", leader=str(leader))
        assert str(leader) in words_on_show(widget)
    assert "This page shows only part" in text(widget) and "appears" not in text(widget)
    seen = set()
    for _ in press_until_disabled(widget, "page:-1:0"):
        for direction in ("page:0:1", "page:0:-1"):
            for _ in press_until_disabled(widget, direction):
                seen.update(words_on_show(widget))
    assert seen == set(map(str, Word.all(code.n)))


def test_a_small_built_array_is_shown_whole():
    widget = explore.standard_array(C, mode="build", built=C.standard_array().leaders[1:])
    assert sorted(words_on_show(widget)) == sorted(map(str, Word.all(5)))
    assert "every word appears exactly once" in text(widget) and "Showing" not in text(widget)


def test_the_pager_stops_at_the_last_row_built():
    code = repetition(6)
    widget = explore.standard_array(code, mode="build", built=code.standard_array().leaders[1:12])
    widget._act("page:1:0")
    assert "Showing rows 1 and 5–12 of 12" in text(widget)


@pytest.mark.parametrize(
    "html",
    [
        lambda: explore.standard_array(C)._sheet,
        lambda: explore.workbench(tool="standard_array")._frame["html"],
        lambda: explore.standard_array(
            C, mode="build", built=C.standard_array().leaders[1:]
        )._frame["html"],
    ],
    ids=["explorer", "workbench", "built"],
)
def test_codewords_and_leaders_are_headers_that_tell_of_the_line(html):
    columns = re.findall('role="columnheader" aria-label="codeword ([01]+)', html())
    assert columns == ["00000", "01011", "10110", "11101"]
    rows = re.findall(r'role="rowheader" aria-label="leader ([01]+), row (\d), (\w+) the', html())
    assert [int(number) for _, number, _ in rows] == [2, 3, 4, 5, 6, 7, 8]
    for leader, _, side in rows:
        assert side == ("above" if leader.count("1") == 1 else "below")


def test_a_stored_array_has_headers_too():
    for html in (C.standard_array()._repr_html_(), explore.standard_array(C)._picture()):
        assert (html.count('scope="col"'), html.count('scope="row"')) == (4, 7)
        assert 'title="leader 11000, row 7, below the line"' in html


@pytest.mark.parametrize(
    ("light", "said", "count"),
    [("coset", "row 3", 4), ("column", "column of 10110", 8), ("sphere", "sphere about 10110", 6)],
)
def test_what_is_lit_is_selected_and_named(light, said, count):
    widget = explore.workbench(tool="standard_array")
    widget.explorer.word, widget.explorer.light = "11110", light
    assert re.search(f"Lit: .*{said}", text(widget))
    assert widget._frame["html"].count('aria-selected="true"') == count

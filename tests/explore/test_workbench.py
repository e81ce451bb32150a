import html
import re

import pytest

from coding_lab import explore, hamming


def shown(widget):
    return html.unescape(re.sub("<[^>]*>", "", widget._frame["html"]))


def used(text, q=2, kind="G"):
    widget = explore.workbench()
    widget._act("use", matrix=text, q=str(q), kind=kind)
    return widget


def test_it_says_what_it_read_and_set_aside():
    widget = used("Homework <b>3</b>\nc1,c2,c3\n1,0,1\n0,1,1", kind="H")
    assert "Read as H: 2 rows of 3 symbols." in shown(widget)
    assert "Set aside as titles: “Homework <b>3</b>”, “c1,c2,c3”." in shown(widget)
    assert "Set aside" not in shown(used("101\n011"))
    assert "gap below row 1" in shown(used("1000\n\n0100\n0010"))
    assert "As read" in shown(used("101\n101")) and "As read" not in shown(widget)


@pytest.mark.parametrize("kind", "GH")
def test_a_tall_matrix_can_be_transposed(kind):
    widget = used(str(getattr(hamming(3), kind).T), kind=kind)
    assert shown(widget).count("may be transposed") == 1
    widget._act("transpose")
    assert widget.code == hamming(3) and "transposed" not in shown(widget)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("102", "perhaps choose GF(3) in the field menu"),
        ("1 a", "perhaps choose GF(4) in the field menu"),
        ("Ternary\n101", "Choose GF(3) in the field menu, or correct"),
        ("x1 + x2 = 0", "as a row of H."),
    ],
)
def test_refusals_speak_of_its_controls(text, advice):
    for widget in (used(text), explore.workbench(text=text)):
        assert advice in shown(widget)
        assert not re.search("q=|q is|Python", shown(widget))


def test_a_refusal_stands_beside_the_box_until_something_changes():
    widget = used("102")
    assert shown(widget).count(widget.problem) == 1 and widget.code == explore.workbench().code
    assert shown(widget).index("not in GF(2)") < shown(widget).index("Read as G")
    widget.text = "111"
    assert not widget.problem and "not in GF(2)" not in shown(widget)


def test_the_box_is_tall_enough():
    for text, rows in [("101", 8), ("\n".join(str(hamming(4).G).splitlines()), 12)]:
        assert f'rows="{rows}"' in used(text)._frame["html"]


@pytest.mark.parametrize("tool", ["space", "erasures"])
def test_its_tools_take_the_typed_code(tool):
    widget = used("111")
    widget._act(f"set:tool:{tool}")
    assert isinstance(widget.explorer, getattr(explore, tool))
    assert widget.explorer.code == widget.code and not widget.problem

"""What the browser itself hands to a screen reader of the explorers."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def exposed(page):
    """The role, name and selection of everything in the browser's accessibility tree."""
    nodes = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    return [
        (
            node["role"]["value"],
            node.get("name", {}).get("value", ""),
            any(p["name"] == "selected" and p["value"]["value"] for p in node["properties"]),
        )
        for node in nodes
        if not node["ignored"]
    ]


def test_the_headers_the_line_and_the_lit_coset_of_an_array(lab):
    array = lab.run("explore.standard_array(repetition(4))")
    for word, lit in [
        ("0111", ["leader 1000, row 2, above the line", "0111"]),
        ("0011", ["leader 1100, row 6, below the line", "0011"]),
    ]:
        array.get_by_role("gridcell", name=word).click()
        expect(array).to_contain_text(f"{word} is in row")
        tree = exposed(lab.page)
        cells = [node for node in tree if node[0] in ("gridcell", "rowheader", "columnheader")]
        assert [name for _, name, selected in cells if selected] == lit
    names = [name for role, name, _ in tree if role == "columnheader"]
    assert names == ["codeword 0000, over the leaders", "codeword 1111"]
    assert [role for role, _, _ in tree].count("rowheader") == 7
    assert ("StaticText", "Lit: its coset, which is row 6.", False) in tree


def test_scroll_sideways_is_said_only_of_a_table_that_scrolls(lab):
    def times_said():
        return sum(role == "StaticText" and "sideways" in n for role, n, _ in exposed(lab.page))

    expect(lab.run("explore.syndromes(hamming(3))")).to_be_visible()
    assert times_said() == 0
    expect(lab.run("explore.syndromes(hamming(6))")).to_be_visible()
    assert times_said() == 1

"""How the explorers look and handle: on a slide, on a phone, and as stored pictures."""

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from coding_lab import explore, hamming, repetition

CODES = "C, H7 = LinearCode('10110 01011'), hamming(3)"
NEW = [
    "explore.space(H7)",
    "explore.space(repetition(3))",
    "explore.space(golay(23), radius=4)",
    "explore.space(C, word='11000', radius=2, light='nearest')",
    "explore.design(9, columns=[f'{1 << i:09b}' for i in range(9)])",
    "explore.erasures(H7.extended(), erased=[3, 4, 7, 8])",
    "explore.venn(picture='fano', error='1100000')",
    "explore.golay(errors=[1, 5, 9, 20])",
    "explore.golay(mode='octad', positions=[1, 2, 3, 4, 5])",
    "explore.syndrome_decoder(golay(11), error='01000020000')",
]
OLD = [
    *(f"explore.{name}(H7)" for name in ["encoder", "row_reduction", "columns", "syndromes"]),
    *(f"explore.{name}(C)" for name in ["standard_array", "channel"]),
]
# What sticks out of its panel, unless it is inside something that scrolls and says so.
CUT_OFF = """(root) => [...root.querySelectorAll("*")].filter((e) => {
  const box = e.closest(".cl-scroll"), edge = root.getBoundingClientRect().right + 1;
  if (e.closest("svg *, option") || e.getBoundingClientRect().right <= edge) return false;
  return !box || box === e || getComputedStyle(box, "::before").fontSize === "0px";
}).map((e) => e.outerHTML.slice(0, 80))"""
# A row that the browser skips, as out of view, keeps its old height. It must be drawn to pass.
SMALL_TARGETS = """(root) => [...root.querySelectorAll("button, select, input, td[data-act]")]
  .filter((e) => e.checkVisibility())
  .filter((e) => !e.checkVisibility({ contentVisibilityAuto: true })
    || e.offsetWidth < 24 || e.offsetHeight < 30)
  .map((e) => e.outerHTML)"""
SAYS_MORE = """(root) => [...root.querySelectorAll(".cl-scroll")]
  .some((box) => getComputedStyle(box, "::before").fontSize !== "0px")"""


def button(widget, name):
    return widget.get_by_role("button", name=name, exact=not name.endswith(":"))


def test_the_new_explorers_by_mouse_and_by_keyboard(lab):
    cells = "explore.space(H7)", "explore.design(4, 4)", "explore.erasures(H7)", "explore.venn()"
    widgets = lab.run(CODES, *cells)
    expect(widgets).to_have_count(len(cells))
    (space, design, erasures, venn), keys = widgets.all(), lab.page.keyboard

    button(space, "1110100:").click()
    expect(space).to_contain_text("1110100 is at distance 1 from its nearest codeword, 1110000")
    button(space, "Larger radius").click()
    expect(space).to_contain_text("112 words lie in more than one")
    button(space, "Reset").click()
    expect(space).to_contain_text("Perfect")
    button(space, "Two codewords").focus()
    for key in ["Tab", "ArrowUp", "Enter"]:
        keys.press(key)
    expect(space).to_contain_text("1000000 is at distance 1")
    keys.press("Tab")  # the 128 points are one stop
    expect(button(space, "word, position 1:")).to_be_focused()

    design.get_by_label("Or type columns").fill("0001 0010")
    keys.press("Enter")
    expect(design.get_by_label("Or type columns")).to_have_value("")
    button(design, "candidate, position 3:").click()
    for key in ["1", "ArrowDown", "1"]:
        keys.press(key)
    button(design, "Add the new column").click()
    expect(design).to_contain_text("Refused. 0011 = column 1 + column 2")
    button(design, "Finish greedily").click()
    expect(design).to_contain_text("n = 8 is the best possible")
    design.get_by_label("Checks").select_option("5")
    expect(design).to_contain_text("[8, 4], with d ≥ 4.16 columns could come next")

    button(erasures, "erase position 1").click()
    for key in ["ArrowRight", "Space"]:
        keys.press(key)
    expect(erasures).to_contain_text("One codeword fits, which fills 2 erasures")
    button(erasures, "erase position 3").click()
    expect(erasures).to_contain_text("2 codewords fit")

    for name in ["Fano plane", "bit 3:", "bit 5:"]:
        button(venn, name).click()
    expect(venn).to_contain_text("the line 3, 5 and 6, so the decoder flips bit 6")


@pytest.mark.slow
def test_each_fits_a_slide_and_a_phone_and_passes_axe(lab):
    cells = [*NEW, *OLD, "practice.exercise('parity_check', q=3)", "explore.columns(golay(23))"]
    widgets = lab.run(CODES, *cells)
    expect(widgets).to_have_count(len(cells))

    def each(script):
        return dict(zip(cells, widgets.evaluate_all(f"all => all.map({script})"), strict=True))

    def faults(script):
        return {cell: found for cell, found in each(script).items() if found}

    def settled(script, wanted=()):
        """The faults, once the notebook has had time to follow the window's new size."""
        for _ in range(150):
            lab.page.evaluate("document.querySelector('.jp-WindowedPanel-outer').scrollTop = 0")
            if list(found := faults(script)) == list(wanted):
                break
            lab.page.wait_for_timeout(200)
        return found

    lab.page.set_viewport_size({"width": 1280, "height": 11_000})
    for theme in ("Dark", "Light"):
        lab.theme(theme)
        found = Axe().run(lab.page, context=".cl-root").response["violations"]
        assert [(f["id"], f["nodes"][0]["html"]) for f in found if f["impact"] != "minor"] == []
    assert all(100 < height <= 520 for height in each("w => w.offsetHeight").values())
    assert settled(SAYS_MORE) == {}

    lab.page.set_viewport_size({"width": 390, "height": 18_000})
    expect(widgets.last.locator(".cl-stacked tr").first).to_have_css("display", "grid")
    assert settled(SMALL_TARGETS) == {}
    wide = [NEW[4], cells[-1]]  # only the two with over 20 columns
    assert list(settled(SAYS_MORE, wide)) == wide
    assert settled(CUT_OFF) == {}
    button(widgets.first, "1111110:").click()
    expect(widgets.first).to_contain_text("nearest codeword, 1111111")


@pytest.mark.slow
def test_each_role_keeps_a_mark_in_an_untrusted_notebook(lab):
    shown = explore.syndrome_decoder(repetition(3), error="100"), explore.space(hamming(3))
    outputs = [nbformat.v4.new_output("display_data", {"text/html": w._picture()}) for w in shown]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("", outputs=outputs)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, lab.folder / "marks.ipynb")
    lab.open("marks.ipynb")
    assert not lab.page.evaluate("jupyterapp.shell.currentWidget.model.cells.get(0).trusted")

    def filled(colour):
        return lab.page.locator(f".jp-OutputArea [style*='{colour}']").first

    expect(filled("#e4dafc")).to_have_css("text-decoration-line", "underline")
    expect(filled("#ffd6c9")).to_have_css("text-decoration-line", "underline overline")
    expect(filled("#d3e6ff")).to_have_css("font-weight", "700")
    expect(filled("#ffe699")).not_to_have_css("box-shadow", "none")
    picture = lab.page.get_by_alt_text("All 128 words")
    assert picture.evaluate("async img => (await img.decode(), img.naturalWidth)") > 600

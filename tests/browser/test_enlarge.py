"""Enlarge, in JupyterLab, in a deck and in a frame."""

import json
from html import escape

import pytest
from playwright.sync_api import expect

from coding_lab import explore
from coding_lab.explore._workbench import TOOLS
from coding_lab.panel import assets
from tests.support.lab import shoot

CELLS = [
    "explore.venn()",
    "explore.golay()",
    "explore.standard_array(LinearCode('10110 01011'))",
    "explore.channel(golay(23), source='picture')",
    "explore.syndrome_decoder(hamming(3))",
    "practice.progress()",
    "practice.exercise('parity_check', seed=1, q=3)",
]
MEASURE = """(root) => ({
  box: [root.offsetWidth - innerWidth, root.offsetHeight - innerHeight],
  hidden: [root, ...root.querySelectorAll(".cl-scroll")]
    .some((box) => box.scrollWidth > box.clientWidth + 1) || root.scrollHeight > root.clientHeight,
  zoom: Number(getComputedStyle(root.firstChild).zoom),
})"""


def enlarge(widget, page, least=1.15):
    widget.get_by_role("button", name="Enlarge").click()
    large = page.locator(".cl-stage > .cl-root")
    found = large.evaluate(MEASURE)
    assert (found["box"], found["hidden"]) == ([0, 0], False) and found["zoom"] > least, found
    return large


@pytest.mark.slow
def test_each_fills_the_screen_works_and_returns(lab):
    widgets, keys = lab.run(*CELLS), lab.page.keyboard
    expect(widgets).to_have_count(len(CELLS))
    for i, widget in enumerate(widgets.all()):
        large = enlarge(widget, lab.page)
        shoot(lab.page, f"enlarged-{i}", widths=[1280])
        keys.press("Escape")
        expect(large).to_have_count(0)
        expect(widget.get_by_role("button", name="Enlarge")).to_be_focused()

    large = enlarge(widgets.last, lab.page)
    large.get_by_role("textbox").fill("1")
    keys.press("Shift+Enter")
    expect(large).to_contain_text("✗")
    large.get_by_role("button", name="Solution").press("Enter")
    expect(large.get_by_role("button", name="Solution")).to_have_attribute("aria-pressed", "true")
    assert not large.evaluate(MEASURE)["hidden"]
    lab.page.evaluate("document.exitFullscreen()")  # as the browser does on Esc
    expect(large).to_have_count(0)
    expect(widgets.last.get_by_role("textbox")).to_have_value("1")

    lab.page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 1")
    lab.do("deck:start")
    large = enlarge(widgets.first, lab.page)
    large.get_by_role("button", name="bit 5:").press("Space")
    expect(large).to_contain_text("Only bit 5 lies")
    keys.press("Escape")
    expect(widgets.first.get_by_text("Only bit 5 lies")).to_be_visible()
    expect(lab.page.locator("body")).to_have_attribute("data-jp-deck-mode", "presenting")
    lab.do("deck:stop")


@pytest.mark.slow
def test_the_workbench_grows_with_each_tool(lab):
    bench = lab.run("explore.workbench()")
    for tool in ["summary", *TOOLS]:
        button = bench.get_by_role("button", name=tool.replace("_", " "), exact=True)
        button.click()
        expect(button).to_have_attribute("aria-pressed", "true")
        large = enlarge(bench, lab.page)
        shoot(lab.page, f"enlarged-workbench-{tool}", widths=[1280])
        expect(large.get_by_label("Your matrix")).to_be_visible(visible=tool == "summary")
        lab.page.keyboard.press("Escape")
        expect(large).to_have_count(0)


@pytest.mark.slow
def test_it_fills_a_frame_that_may_not_have_the_screen_and_needs_no_python(page):
    state = json.dumps({"_frame": explore.venn()._frame})
    model = f"{{ get: (name) => ({state})[name], on() {{}}, send() {{ throw Error() }} }}"
    inside = f"""<!doctype html><style>{assets.CSS}</style><body><script type="module">
        {assets.SCRIPT}; render({{ el: document.body, model: {model} }})</script>"""
    page.set_content(
        f"""<iframe allow="fullscreen 'none'" width=1100 height=650 srcdoc="{escape(inside)}">"""
    )
    frame = page.frame_locator("iframe")
    large = enlarge(frame, frame)
    assert page.evaluate("document.fullscreenElement") is None
    large.get_by_role("button", name="Close (Esc)").click()
    expect(large).to_have_count(0)

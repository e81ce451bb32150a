"""The widgets in real JupyterLab."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

BINARY = "C = LinearCode('10110 01011')"
TEN = [
    *(f"explore.{name}(C)" for name in ["encoder", "row_reduction", "columns", "syndromes"]),
    *(f"explore.{name}(C)" for name in ["standard_array", "syndrome_decoder", "channel"]),
    *(f"explore.{name}()" for name in ["venn", "golay", "workbench"]),
]


def press(widget, *names):
    for name in names:
        widget.get_by_role("button", name=name, exact=not name.endswith(":")).click()


def test_all_ten_answer_clicks(lab):
    widgets = lab.run(BINARY, *TEN)
    expect(widgets).to_have_count(10)
    encoder, reduction, columns, checks, array, decoder, channel, venn, golay, bench = widgets.all()

    press(encoder, "message, position 1:", "message, position 2:")
    expect(encoder).to_contain_text("11 encodes to 11101")
    press(reduction, "Swap rows")
    expect(reduction).to_contain_text("with row")
    press(reduction, "Apply")
    expect(reduction).to_contain_text("Step 1: Swap rows 1 and 2. The rows span the same code.")
    press(columns, "column 1", "column 3", "column 4")
    expect(columns).to_contain_text("No fewer will do, so d = 3")
    press(checks, "word, position 2:")
    expect(checks).to_contain_text("Syndrome vHᵀ = 011")

    for _ in range(2):  # the table must come back whole after the other mode
        array.get_by_role("gridcell", name="11110").click()
        expect(array.locator("td.cl-leader.cl-picked")).to_have_text("01000")
        press(array, "Build it yourself", "10000", "00110")
        expect(array).to_contain_text("00110 is already in row 2")
        press(array, "Reset")
    press(decoder, "error, position 1:", "error, position 2:")
    expect(decoder).to_contain_text("A tie")
    press(decoder, "Report below the line")
    expect(decoder).to_contain_text("Reported")

    channel.get_by_label("Your text").fill("<b>bold</b>")
    press(channel, "Send")
    channel.get_by_role("slider").fill("0")
    expect(channel).to_contain_text("decoded<b>bold</b>")
    expect(channel).to_contain_text("0 went wrong without")
    press(venn, "bit 1:", "bit 2:")
    expect(venn).to_contain_text("you flipped 2 bits, and now 3 are wrong")
    press(golay, "[24, 12, 8]", *(f"error at position {p}" for p in (1, 5, 9, 24)))
    expect(golay).to_contain_text("6 codewords are equally near")

    bench.get_by_label("Your matrix").fill("0111\n1012")
    press(bench, "Use")
    expect(bench).to_contain_text("is not in GF(2)")
    expect(bench).to_contain_text("[5, 2, 3] code")
    expect(bench.get_by_label("Your matrix")).to_have_value("0111\n1012")
    bench.locator("[data-field=q]").select_option("3")
    press(bench, "Use", "encoder", "message, position 2:")
    expect(bench).to_contain_text("01 encodes to 1012")


def test_the_keyboard_does_it_all_and_triggers_no_shortcut(lab):
    widgets = lab.run("explore.syndromes(hamming(2, 4))", "explore.standard_array(repetition(4))")
    checks, array, keys = widgets.first, widgets.last, lab.page.keyboard
    checks.get_by_role("button", name="Reset").focus()
    for key in ["Tab", "Space", "ArrowRight", "a", "+", "1", "ArrowRight", "Enter", "Enter"]:
        keys.press(key)
    expect(checks.get_by_label("Or type a word")).to_have_value("1 α+1 α 0 0")
    keys.type("ddxbm")
    expect(checks).to_contain_text("Cannot read the character m")

    array.get_by_role("button", name="its sphere").focus()
    for key in ["Tab", "ArrowDown", "ArrowRight", "Enter"]:
        keys.press(key)
    expect(array).to_contain_text("0111 is in row 2")
    expect(array.get_by_role("gridcell", name="0111")).to_have_css("outline-width", "3px")
    expect(lab.page.locator(".jp-CodeCell")).to_have_count(3)
    keys.press("Escape")
    keys.press("b")  # the notebook has the keyboard again
    expect(lab.page.locator(".jp-CodeCell")).to_have_count(4)


SLOW_KEYS = """import time
w = explore.syndromes(hamming(2, 5))
def put(name, index, text):
    time.sleep(0 if text == "3" else 1)
    w.title += f" {text}"
w.title, w.do_put = "Keys:", put
w"""


@pytest.mark.slow
def test_a_key_never_overtakes_one_that_is_still_waiting(lab):
    widget = lab.run(SLOW_KEYS)
    widget.get_by_role("button", name="word, position 1:").focus()
    lab.page.keyboard.type("12")
    expect(widget).to_contain_text("Keys: 1")
    lab.page.keyboard.type("3")
    expect(widget).to_contain_text("Keys: 1 2 3")


@pytest.mark.slow
def test_a_sum_may_be_typed_slowly(lab):
    widget = lab.run("explore.syndromes(hamming(2, 4))")
    widget.get_by_role("button", name="word, position 1:").focus()
    lab.page.keyboard.type("a+1", delay=1100)
    expect(widget.get_by_label("Or type a word")).to_have_value("α+1 0 0 0 0")


@pytest.mark.slow
def test_shift_enter_never_throws_a_widgets_state_away(lab):
    widgets = lab.run("explore.venn()", "explore.space(repetition(3))")
    widgets.first.get_by_role("button", name="bit 5:").click()
    lab.page.keyboard.press("Shift+Enter")
    expect(lab.page.locator(".jp-Cell.jp-mod-active")).to_contain_text("explore.space")
    expect(lab.page.locator(".jp-InputPrompt")).to_have_text(["[1]:", "[2]:", "[3]:"])
    expect(widgets.first).to_contain_text("Only bit 5 lies")

    points = widgets.last.locator("svg [data-act]")
    left = min(points.all(), key=lambda point: point.bounding_box()["x"])
    left.press("ArrowRight")
    assert widgets.last.locator("svg :focus").bounding_box()["x"] > left.bounding_box()["x"]


@pytest.mark.slow
def test_fast_clicks_all_count_and_running_again_leaks_nothing(lab):
    count = "from ipywidgets.widgets.widget import _instances; print('open:', len(_instances))"
    widgets = lab.run(*["explore.encoder(repetition(2, q=251))"] * 2, count)
    digit = widgets.first.get_by_role("button", name="message, position 1:")
    digit.evaluate("button => { for (let i = 0; i < 100; i++) button.click() }")
    expect(digit).to_have_text("100")
    expect(widgets.last.get_by_role("button", name="message, position 1:")).to_have_text("0")
    lab.run_all()
    expect(digit).to_have_text("0")
    expect(lab.page.locator(".jp-OutputArea").last).to_have_text("open: 4")  # each has a layout


def test_an_exercise_answered_wrongly_and_then_rightly(lab):
    exercise = lab.run("practice.exercise('parity_check', seed=1, q=3)")
    box = exercise.get_by_role("textbox")
    box.fill("11100\n20010\n21001")
    press(exercise, "Check")
    expect(exercise).to_contain_text("You used Pᵀ where −Pᵀ is needed")
    expect(box).to_have_value("11100\n20010\n21001")
    box.fill("[1 0 0 1 0; 2 2 1 0 0; 1 2 0 0 1]")
    press(exercise, "Check")
    expect(exercise).to_contain_text("✓ Right")
    press(exercise, "New question")
    expect(box).to_have_value("")


@pytest.mark.slow
def test_axe_finds_nothing_serious_and_all_fit_a_tablet(lab):
    cells = [
        *TEN,
        "explore.standard_array(golay(23), word='1' * 5 + '0' * 18)",
        "explore.standard_array(C, mode='build')",
        "explore.syndrome_decoder(hamming(2, 4), error='1 a 0 0 0')",
        "explore.row_reduction(hamming(3), step=99)",
        "explore.venn(error='1000000')",
        "practice.exercise('membership')",
        "practice.predict('What is d?', C.d)",
        "practice.progress()",
        *(f"explore.{name}(C)" for name in ["space", "erasures"]),
        "explore.design()",
    ]
    widgets = lab.run(BINARY, *cells)
    expect(widgets).to_have_count(len(cells))
    lab.page.set_viewport_size({"width": 768, "height": 9000})
    for theme in ("Dark", "Light"):
        lab.theme(theme)
        found = Axe().run(lab.page, context=".cl-root").response["violations"]
        assert [
            (fault["id"], fault["nodes"][0]["html"])
            for fault in found
            if fault["impact"] in ("serious", "critical")
        ] == []
    spill = widgets.evaluate_all("all => all.map(w => w.scrollWidth - w.clientWidth)")
    assert spill == [0] * len(cells)
    assert not re.search("Error displaying widget|model not found", lab.page.inner_text("body"))


SLOW_TO_LOAD_SCRIPTS = """{
  const address = URL.createObjectURL, pause = "await new Promise((go) => setTimeout(go, 3000));";
  URL.createObjectURL = (blob) => {
    if (blob.type !== "text/javascript") return address(blob);
    window.slowed = true;
    return address(new Blob([pause, blob], { type: blob.type }));
  };
}"""


@pytest.mark.slow
def test_a_widget_that_a_slow_machine_draws_late_still_answers(lab):
    lab.page.add_init_script(SLOW_TO_LOAD_SCRIPTS)
    venn = lab.run("explore.venn()")
    press(venn, "bit 5:")
    expect(venn).to_contain_text("Only bit 5 lies")
    assert lab.page.evaluate("slowed")

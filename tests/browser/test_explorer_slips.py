"""The explorers under a careless hand, in real JupyterLab: no slip loses work."""

import pytest
from playwright.sync_api import expect

from tests.support.lab import shoot

pytestmark = pytest.mark.slow


def button(widget, name):
    return widget.get_by_role("button", name=name, exact=True)


def press(widget, *names):
    for name in names:
        button(widget, name).click()


def test_double_clicks_and_arrow_keys_in_the_designer(lab):
    design, keys = lab.run("explore.design(4, 4, columns='0001 0010 0100 1000')"), lab.page.keyboard
    columns = design.get_by_role("button", name="Take out column")
    button(design, "Take out column 2").dblclick(delay=60)
    press(design, "Add the least")  # whatever the double click sent is answered before this
    expect(design.locator("[role=status]")).to_contain_text("5 columns could come next")
    expect(columns).to_have_count(4)

    design.get_by_label("over").focus()
    for key in ["ArrowDown", "ArrowDown"]:
        keys.press(key)
    expect(design).to_contain_text("255 columns could come next")
    shoot(lab.page, "design-other-field", design)
    for key in ["ArrowUp", "ArrowUp"]:
        keys.press(key)
    expect(columns).to_have_count(4)
    keys.press("ArrowDown")
    expect(design).to_contain_text("4 columns of yours did not fit")
    press(design, "Undo")
    expect(columns).to_have_count(4)
    expect(design.get_by_label("over")).to_have_value("2")

    design.get_by_label("Or type columns").fill("0111 0011")
    button(design, "Add these").dblclick()
    expect(design).to_contain_text("None was added")
    expect(design.get_by_label("Or type columns")).to_have_value("0111 0011")
    shoot(lab.page, "design-list-refused", design)


def test_the_workbench_keeps_the_matrix_and_the_array(lab):
    bench = lab.run("explore.workbench()")
    box, leader = bench.get_by_label("Your matrix"), bench.get_by_label("Next leader")
    unsent = bench.get_by_text("not in use yet")
    expect(unsent).to_be_hidden()
    box.fill("1 0 1 1 / 0 1 1 -1")
    expect(unsent).to_be_visible()
    press(bench, "standard array")
    expect(bench).to_contain_text("−1 was read as 1")
    expect(unsent).to_be_hidden()
    shoot(lab.page, "workbench-hint", bench)
    press(bench, "Use GF(3)")
    expect(bench).to_contain_text("[4, 2, 3] code over GF(3)")
    expect(bench.get_by_label("over the field")).to_have_value("3")

    press(bench, "Build it yourself")
    box.fill(pasted := "1 0 1 1\n0 1 1 -1\n\n")
    leader.fill("1000")
    leader.press("Enter")
    expect(leader).to_have_value("")
    expect(box).to_have_value(pasted)
    press(bench, "Use")
    expect(unsent).to_be_hidden()
    expect(bench).to_contain_text("Rows to go: 7")
    shoot(lab.page, "workbench-build", bench)

    button(bench, "Reset this tool").dblclick()
    expect(bench).to_contain_text("0000 is in row 1")
    expect(box).to_have_value(pasted)
    button(bench, "Reset").dblclick()
    expect(box).to_have_value("10110\n01011")
    press(bench, "Undo")
    expect(box).to_have_value(pasted)
    press(bench, "Undo")
    expect(bench).to_contain_text("Rows to go: 7")

    box.fill("1 2 1")
    bench.get_by_label("over the field").select_option("5")
    lab.do("docmanager:save")
    lab.page.reload()
    lab.page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.isReady")
    lab.run_all()
    expect(box).to_have_value("1 2 1")
    expect(bench.get_by_label("over the field")).to_have_value("5")
    expect(unsent).to_be_visible()


def test_the_other_explorers(lab):
    widgets = lab.run(
        "explore.row_reduction(LinearCode('1201 2110', q=3), kind='swap')",
        "explore.standard_array(hamming(3), mode='build', built=['1000000', '0100000'])",
        "explore.channel(hamming(3))",
    )
    expect(widgets).to_have_count(3)
    reduction, array, channel = widgets.all()
    button(reduction, "Apply").dblclick()
    press(reduction, "Hint")
    expect(reduction).to_contain_text("Hint:")
    expect(reduction).to_contain_text("Step 1: Swap rows 1 and 2")

    button(array, "Take back a row").dblclick()
    press(array, "Later columns")
    expect(array).to_contain_text("columns 1 and 11–16 of 16")
    expect(array).to_contain_text("Rows to go: 6")
    shoot(lab.page, "array-build", array)

    channel.get_by_label("Your text").fill("Not sent yet")
    press(channel, "Picture")
    expect(channel.get_by_label("Your text")).to_be_hidden()
    press(channel, "Text")
    expect(channel.get_by_role("textbox")).to_have_value("Not sent yet")

"""Double clicks, Reset, reloads and a second notebook, in JupyterLab."""

import pytest
from playwright.sync_api import expect

from tests.support.classroom import right
from tests.support.lab import Lab, shoot, write_notebook


def press(widget, name):
    widget.get_by_role("button", name=name, exact=True).click()


def double_click(widget, name, redrawn):
    """A double click whose second click waits until the widget shows the text `redrawn`."""
    button, mouse = widget.get_by_role("button", name=name, exact=True), widget.page.mouse
    button.hover()
    for clicks in (1, 2):
        mouse.down(click_count=clicks)
        mouse.up(click_count=clicks)
        expect(widget).to_contain_text(redrawn)


def items(lab):
    """The lines of the open notebook's work file."""
    path = lab.page.evaluate("jupyterapp.shell.currentWidget.context.path")
    return (lab.folder / path).with_name("my-work.jsonl").read_text("utf-8").splitlines()


@pytest.mark.slow
def test_the_second_click_of_a_double_click_does_no_harm(lab):
    widgets = lab.run("practice.predict('Is it?', True)", "practice.exam()", "explore.venn()")
    guess, exam, venn = (widgets.nth(i) for i in range(3))
    double_click(guess, "yes", "As you predicted")
    double_click(exam, "Next part", "2. Find a parity-check")
    double_click(exam, "See the answer…", "for good")
    shoot(lab.page, "exam-give-up", exam)
    press(exam, "Keep trying")  # Python has now answered all that went before
    expect(exam).not_to_contain_text("for good")
    expect(exam.locator("[aria-current]")).to_contain_text("2. H")
    expect(guess).to_contain_text("As you predicted")
    assert len(items(lab)) == 1

    bit = venn.locator("button[data-act^=step]").first
    before = bit.inner_text()
    bit.dblclick()
    bit.click()
    expect(bit).not_to_have_text(before)  # on a bit, all three clicks count


@pytest.mark.slow
def test_typing_outlives_a_turned_page_reset_and_a_reload(lab):
    cells = "practice.exercise('encode', seed=1)", "practice.exam()", "practice.progress()"
    widgets = lab.run(*cells)
    exercise, exam, progress = (widgets.nth(i) for i in range(3))
    box = exercise.get_by_role("textbox")
    box.fill("101")
    press(exercise, "New question")
    expect(box).to_have_value("")
    box.fill("22")
    press(exercise, "Reset")
    expect(box).to_have_value("101")
    press(exercise, "Reset")
    expect(box).to_have_value("")
    expect(exercise.get_by_role("button", name="Reset")).to_be_focused()
    shoot(lab.page, "exercise-undo", exercise)
    press(exercise, "Undo")
    expect(box).to_have_value("101")

    exam.get_by_role("textbox").fill("100\n010")
    press(exam, "Next part")
    expect(exam.get_by_role("textbox")).to_have_value("")
    progress.get_by_role("textbox").fill("Ada")
    lab.do("docmanager:save")
    lab.open(lab.page.evaluate("jupyterapp.shell.currentWidget.context.path"))
    lab.run_all()
    for widget, typed in [(exercise, "101"), (exam, "100\n010"), (progress, "Ada")]:
        expect(widget.get_by_role("textbox")).to_have_value(typed)
    progress.get_by_role("textbox").press_sequentially("  Lovelace")
    box.fill(right("encode"))  # leaving the name's box saves it
    press(exercise, "Check")
    expect(exercise).to_contain_text("✓ Right")
    assert '"name": "' in items(lab)[-2] and "Lovelace" in items(lab)[-2]
    stored = "Object.keys(localStorage).filter((key) => key.includes('encode 1 '))"
    assert lab.page.evaluate(stored) == []

    other = lab.run(cells[0])  # another folder has another work file, and other drafts
    press(other, "New question")
    expect(other.get_by_role("button", name="Check")).to_be_visible()
    expect(other.get_by_role("textbox")).to_have_value("")


@pytest.mark.slow
def test_work_in_another_notebook_shows_when_the_student_comes_back(lab, course):
    cell = "practice.exercise('encode', seed=1)"
    here = lab.run(cell)
    folder = lab.page.evaluate("jupyterapp.shell.currentWidget.context.path").split("/")[0]
    write_notebook(lab.folder / folder / "other.ipynb", cell)
    tab = Lab(lab.page.context.new_page(), *course)
    tab.open(f"{folder}/other.ipynb")
    tab.run_all()
    there = tab.page.locator(".cl-root")
    press(there, "Solution")
    there.get_by_role("textbox").fill(right("encode"))
    press(there, "Check")
    expect(there).to_contain_text("✓ Right")
    lab.page.bring_to_front()
    here.hover()
    expect(here.get_by_role("textbox")).to_have_value(right("encode"))
    expect(here).to_contain_text("does not count as solved")
    here.get_by_role("textbox").fill("1")
    shoot(lab.page, "exercise-copied", here)

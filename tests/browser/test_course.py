"""The lessons in JupyterLab and in a deck."""

import re

import pytest
from playwright.sync_api import expect

from coding_lab import practice
from coding_lab.course.lessons import lesson
from tests.support.lab import each_lesson, shoot
from tests.support.widgets import WIDGET_CALL

SHOW_SLIDE = """async (last) => {
  const notebook = jupyterapp.shell.currentWidget.content;
  notebook.activeCellIndex = last;
  for (let tries = 0; tries < 100; tries++) {
    await new Promise((done) => setTimeout(done, 100));
    if (notebook.activeCell.node.offsetHeight) break;
  }
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  const cells = [...document.querySelectorAll(".jp-Cell")].filter((cell) => cell.offsetHeight);
  const page = document.querySelector(".jp-WindowedPanel-outer");
  return [cells.length, page.scrollHeight - page.clientHeight, page.getBoundingClientRect().bottom];
}"""

# Run the last cell that holds some text, perhaps with new source, and select it.
RUN_CELL = """async ([text, source]) => {
  const notebook = jupyterapp.shell.currentWidget.content;
  notebook.activeCellIndex = notebook.widgets.findLastIndex((cell) =>
    cell.model.sharedModel.getSource().includes(text));
  if (source) notebook.activeCell.model.sharedModel.setSource(source);
  await notebook.scrollToItem(notebook.activeCellIndex);
  await jupyterapp.commands.execute("notebook:run-cell");
}"""


def attempt(lab, name, code):
    ending = f'practice.task("{name}").check({name})'
    lab.page.evaluate(RUN_CELL, [ending, f"{code}\n\n{ending}"])
    return lab.page.locator(".jp-Cell.jp-mod-active .jp-OutputArea")


@pytest.mark.parametrize("each", each_lesson())
def test_a_lesson_reads_then_runs_then_fits_a_projector(lab, each):
    lab.open(each.path.name)
    cells = lab.page.evaluate("jupyterapp.shell.currentWidget.content.model.toJSON().cells")
    count = sum(bool(re.search(WIDGET_CALL, cell["source"])) for cell in cells)
    expect(lab.page.get_by_text("Picture only")).to_have_count(count)
    assert "model not found" not in lab.page.inner_text("body")

    lab.run_all()
    expect(lab.page.locator(".cl-root")).to_have_count(count)
    lab.do("deck:start")
    try:
        starts = [
            i for i, c in enumerate(cells) if c["metadata"]["slideshow"]["slide_type"] == "slide"
        ]
        for start, end in zip(starts, [*starts[1:], len(cells)], strict=True):
            shown, hidden, bottom = lab.page.evaluate(SHOW_SLIDE, end - 1)
            assert (shown, hidden <= 1, bottom <= 720) == (end - start, True, True), cells[start]
        if each.section == "7.4":
            lab.page.evaluate(SHOW_SLIDE, 1)
            lab.page.get_by_role("button", name="bit 5:").click()
            expect(lab.page.locator(".cl-root").first).to_contain_text("Only bit 5 lies")
            asked = next(i for i, cell in enumerate(cells) if "predict(" in cell["source"])
            lab.page.evaluate(SHOW_SLIDE, asked + 1)
            question = lab.page.get_by_role("group", name="Predict")
            question.get_by_role("button", name="Skip").click()
            expect(question).to_contain_text("The answer is 111")
    finally:
        lab.do("deck:stop")


@pytest.mark.slow
def test_flip_a_bit_and_light_a_leader_in_the_lessons(lab):
    lab.open(lesson("7.1").path.name)
    lab.run_all()
    checks = lab.page.get_by_role("group", name="Checks and syndrome")
    expect(checks).to_contain_text("Syndrome vHᵀ = 000")
    checks.get_by_role("button", name="word, position 6:").click()
    expect(checks).to_contain_text("Syndrome vHᵀ = 110")

    lab.open(lesson("7.6").path.name)
    lab.run_all()
    array = lab.page.locator(".cl-root").first
    array.get_by_role("gridcell", name="01101").click()
    expect(array.locator("td.cl-leader.cl-picked")).to_have_text("10000")


@pytest.mark.slow
def test_a_student_guesses_wrongly_debugs_and_ends_with_a_decoder(lab):
    folder = lab.folder / "decoder"
    folder.mkdir()
    (folder / (name := lesson("7.7").path.name)).write_bytes(lesson("7.7").path.read_bytes())
    lab.open(f"decoder/{name}")
    lab.run_all()
    assert not (folder / "my-work.jsonl").exists()
    question = lab.page.get_by_role("group", name="Predict").filter(has_text="1222")
    assert "0222" not in question.inner_html()
    question.get_by_role("textbox").fill("2222")
    question.get_by_role("textbox").press("Shift+Enter")
    expect(question).to_contain_text("You said 2222. The answer is 0222.")
    shoot(lab.page, "prediction", question)

    start = "def decode(v, H, table):\n    "
    for body, said in [
        ("return table[v]", "line 2, in decode: return table[v]"),
        ("while True: pass", "stopped at line 2, in decode"),
        ("return v + table[v @ H.T]", "You added the error"),
    ]:
        expect(output := attempt(lab, "decode", start + body)).to_contain_text(said)
        expect(output).not_to_contain_text("Traceback")
        shoot(lab.page, "task-" + said.split()[0], output)
    expect(attempt(lab, "decode", start + "...")).to_contain_text("return v + table[v @ H.T]")
    shoot(lab.page, "task-saved", output)

    for task in ("encode", "make_table", "decode", "message"):
        solution = str(practice.task(task).solution())
        expect(attempt(lab, task, solution)).to_contain_text(f"✓ {task} is right")
    lab.page.evaluate(RUN_CELL, ["practice.ready(", None])
    expect(output).to_contain_text("With your code: 'Meet me by the old oak at noon")
    shoot(lab.page, "journey", output)
    progress = lab.page.get_by_role("group", name="Your progress")
    expect(progress.get_by_role("row", name="7.7")).to_contain_text("3 of 3")

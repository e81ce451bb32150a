"""A lesson's life in JupyterLab: woken, answered, saved, reopened, restarted and exported."""

import json
import os
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from coding_lab import practice
from coding_lab.work.records import MAX_BYTES, line, new_record
from tests.support.files import ROOT
from tests.support.lab import SCROLLED, Lab, jupyterlab, shoot, write_notebook

WIDGET = "application/vnd.jupyter.widget-view+json"
NAME = "7.1-trial.ipynb"
PROSE = "# A heading\n\nWith $2^k < n$.\n\n" + "Some *words* to scroll past.\n\n" * 12
CELLS = [
    *[PROSE, "explore.venn()", PROSE, "explore.encoder(hamming(3))", PROSE],
    *["practice.exercise('encode', seed=1)", PROSE, "practice.progress()", PROSE, PROSE],
]
KERNEL = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"
DIRTY = "jupyterapp.shell.currentWidget.context.model.dirty"


def right(seed):
    return str(practice.KINDS["encode"].problem(seed, 2).answer)


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """A lesson as it is shipped."""
    write_notebook(path := tmp_path_factory.mktemp("stored") / NAME, *CELLS)
    subprocess.run([sys.executable, ROOT / "tools/refresh.py", path], check=True)
    return path


def cell(lab, source):
    """Scroll to the cell that has this source, and give its output."""
    lab.page.evaluate(
        """async (source) => {
          const notebook = jupyterapp.shell.currentWidget.content;
          const at = notebook.widgets.findIndex((c) => c.model.sharedModel.source.includes(source));
          await notebook.scrollToItem(at, "center").catch(() => {});
        }""",
        source,
    )
    lab.page.evaluate(SCROLLED)
    return lab.page.locator(".jp-CodeCell", has_text=source).first.locator(".jp-OutputArea")


def no_error(lab):
    expect(lab.page.get_by_text(re.compile("Error displaying|Loading widget"))).to_have_count(0)
    expect(lab.page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)


def answer(exercise, text):
    exercise.get_by_role("textbox").fill(text)
    exercise.get_by_role("textbox").press("Shift+Enter")


@pytest.mark.slow
def test_two_days(browser, stored, tmp_path):
    def day(course):
        lab = Lab(browser.new_page(viewport={"width": 1280, "height": 720}), *course)
        lab.open(NAME)
        return lab, cell(lab, "practice.exercise")

    with jupyterlab(tmp_path) as course:
        shutil.copy(stored, saved := course[1] / NAME)
        work = course[1] / "my-work.jsonl"
        lab, exercise = day(course)
        shoot(lab.page, "1-picture", exercise)
        lab.wake(exercise)
        expect(exercise.get_by_role("textbox")).to_be_in_viewport()
        expect(lab.page.locator(".jp-Cell.jp-mod-active")).to_contain_text("practice.exercise")
        assert not work.exists()
        answer(exercise, "0" * len(right(1)))
        expect(exercise).to_contain_text("✗")
        shoot(lab.page, "2-wrong", exercise)
        answer(exercise, right(1))
        expect(exercise).to_contain_text("✓ Right")
        exercise.get_by_role("button", name="New question").click()
        expect(exercise.get_by_role("textbox")).to_have_value("")
        answer(exercise, "1" * len(right(2)))
        expect(exercise).to_contain_text("✗")
        lab.do("docmanager:save")
        outputs = [o for c in nbformat.read(saved, 4).cells for o in c.get("outputs", [])]
        assert [WIDGET in o.data for o in outputs] == [False] * 4

        lab.open(NAME)  # a reload, with the kernel alive, finds the widget as it was left
        expect(cell(lab, "practice.exercise").get_by_role("textbox")).to_have_value(
            re.compile("11")
        )

    lab.page.get_by_role("button", name="Hint").dispatch_event("click")  # with the server gone
    expect(lab.page.locator(".cl-trouble")).to_contain_text(re.compile("is lost|has stopped"))
    lab.page.close()
    first_day = work.read_bytes()
    with jupyterlab(tmp_path) as course:
        lab, exercise = day(course)
        expect(exercise).to_contain_text("Picture only")
        no_error(lab)
        assert not lab.page.evaluate(DIRTY)
        shoot(lab.page, "3-reopened", exercise)
        lab.wake(exercise)
        expect(exercise.get_by_role("textbox")).to_be_in_viewport()
        expect(exercise.get_by_role("textbox")).to_have_value(right(1))
        expect(exercise).to_contain_text("✓ Right")
        shoot(lab.page, "4-found", exercise)
        exercise.get_by_role("button", name="Go on").click()
        expect(exercise.get_by_role("textbox")).to_have_value("1" * len(right(2)))
        progress = cell(lab, "practice.progress")
        expect(progress.get_by_role("img", name="Encode: done").first).to_be_visible()
        shoot(lab.page, "5-progress", progress)
        no_error(lab)
        assert work.read_bytes() == first_day and len(first_day.splitlines()) == 3
        lab.close()


@pytest.mark.slow
def test_a_busy_a_restarted_and_a_stopped_kernel(lab):
    slow = "import time; e = practice.exercise('encode'); e.do_help = lambda _: time.sleep(4); e"
    widget = lab.run("LinearCode('11').n", slow, PROSE, PROSE)
    cell(lab, "practice.exercise")
    trouble, check = widget.locator(".cl-trouble"), widget.get_by_role("button", name="Check")
    widget.get_by_role("button", name="Hint").click()
    expect(trouble).to_contain_text("Python is busy")
    expect(trouble.get_by_role("button")).to_have_count(0)
    expect(trouble).to_have_count(0)

    def crash():
        lab.page.evaluate(f"void {KERNEL}.requestExecute({{code: 'import os; os._exit(1)'}})")
        lab.page.locator(".jp-Dialog").get_by_role("button").last.click()

    elsewhere = f"{lab.base}/api/kernels/{lab.page.evaluate(KERNEL + '.id')}/restart"
    endings = [
        ("restarted", lambda: lab.page.evaluate(f"{KERNEL}.restart()")),
        ("restarted", lambda: lab.page.request.post(f"{elsewhere}?token={lab.token}")),
        ("restarted", crash),
        ("stopped", lambda: lab.do("notebook:shutdown-kernel")),
    ]
    for i, (state, end) in enumerate(endings):
        end()
        widget.get_by_role("textbox").fill(typed := "1" * (i + 1))
        check.click()
        expect(trouble).to_contain_text(state)
        shoot(lab.page, f"6-{state}", trouble)
        lab.wake(trouble)
        expect(trouble).to_have_count(0)
        expect(widget.get_by_role("textbox")).to_have_value(typed)
        expect(check).to_be_in_viewport()
        no_error(lab)
    answer(widget, right(0))
    expect(widget).to_contain_text("✓ Right")


@pytest.mark.slow
def test_a_lesson_saved_by_the_first_release_wakes_past_a_slip(lab, stored):
    notebook = nbformat.read(stored, 4)
    old = r"<div \1>Picture only: choose Run → Run All Cells</div>"
    for output in (o for each in notebook.cells for o in each.get("outputs", [])):
        html = re.sub(r'<button (style="[^"]*").*?</button>', old, output.data["text/html"])
        output.data |= {"text/html": html, WIDGET: {"model_id": "gone", "version_major": 2}}
    notebook.cells.insert(1, nbformat.v4.new_code_cell("a slip of the student's"))
    nbformat.write(notebook, lab.folder / "old.ipynb")
    signer = [sys.executable, "-m", "nbformat.sign", lab.folder / "old.ipynb"]
    subprocess.run(signer, env=os.environ | {"JUPYTER_DATA_DIR": str(lab.folder.parent / "data")})
    lab.open("old.ipynb")
    assert lab.page.evaluate("jupyterapp.shell.currentWidget.content.widgets[3].model.trusted")
    encoder = cell(lab, "explore.encoder")
    expect(encoder).to_contain_text("Picture only")
    no_error(lab)
    lab.wake(encoder)
    expect(encoder.get_by_role("button", name="Reset")).to_be_in_viewport()


@pytest.mark.slow
def test_a_duplicated_cell_keeps_a_picture_that_wakes(lab):
    lab.run("explore.venn()").get_by_role("button", name="bit 5:").click()
    lab.do("notebook:duplicate-below")
    expect(lab.page.locator(".cl-root")).to_have_count(2)
    lab.page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 1")
    lab.do("notebook:run-cell")
    copy = lab.page.locator(".jp-CodeCell").last
    expect(copy).to_contain_text("Picture only")
    shoot(lab.page, "7-duplicate", copy)
    lab.wake(copy)
    copy.get_by_role("button", name="bit 5:").click()
    expect(copy).to_contain_text("Only bit 5 lies")


@pytest.mark.slow
def test_on_a_phone_the_file_browser_gives_way(lab):
    lab.page.set_viewport_size({"width": 390, "height": 720})
    lab.page.goto(f"{lab.base}/lab/workspaces/phone/tree/index.ipynb?token={lab.token}")
    expect(lab.page.locator(".jp-NotebookPanel")).to_be_visible(timeout=90_000)
    lab.page.wait_for_function("document.querySelector('.jp-NotebookPanel').offsetWidth > 300")
    expect(lab.page.locator("#filebrowser")).to_be_hidden()


@pytest.mark.slow
def test_the_default_html_export_is_readable(lab, stored):
    shutil.copy(stored, lab.folder / "export.ipynb")
    write_notebook(lab.folder / "foreign.ipynb", "# <b style='color:red'>Bold</b>")
    (foreign := lab.folder / "foreign.ipynb").write_text(foreign.read_text().replace("coding_", ""))
    address = f"{lab.base}/nbconvert/html/{{}}.ipynb?sanitize_html=true&token={lab.token}"
    assert "<b style" not in lab.page.request.get(address.format("foreign")).text()
    lab.page.goto(address.format("export"))
    assert not re.search("</?[a-z]+[ >]|Picture only|[$]", lab.page.inner_text("body"))
    expect(lab.page.get_by_role("heading", name="A heading")).to_have_count(6)
    assert lab.page.locator("img").first.evaluate("image => image.naturalWidth") > 100
    expect(lab.page.locator("td").first).to_have_css("text-align", re.compile("center|right"))
    shoot(lab.page, "8-export", lab.page.locator("table").first)


@pytest.mark.slow
def test_work_is_downloaded_and_a_large_file_is_loaded(lab, tmp_path):
    widget = lab.run("practice.progress()")
    values = {"kind": "encode", "seed": 1, "q": 2, "level": 1, "answer": right(1)}
    records = [line(new_record("exercise", **values, more=f"{i:6000}")) for i in range(2000)]
    (theirs := tmp_path / "theirs.jsonl").write_bytes(b"".join(records))  # over 10 MiB
    (huge := tmp_path / "huge.jsonl").write_bytes(bytes(MAX_BYTES + 1))
    for file, said in [(huge, "larger than 25 MB"), (theirs, "2,000 new"), (theirs, "Loaded 0")]:
        with lab.page.expect_file_chooser() as chooser:
            widget.get_by_role("button", name="Load", exact=True).click()
        chooser.value.set_files(file)
        expect(widget).to_contain_text(said)
    widget.get_by_label("Your name").fill("Zoë/Ng")
    with lab.page.expect_download() as download:
        widget.get_by_role("button", name="Download").click()
    assert download.value.suggested_filename == "my-work-Zoë-Ng.jsonl"
    *loaded, name = download.value.path().read_bytes().splitlines(keepends=True)
    assert (loaded == records, json.loads(name)["name"]) == (True, "Zoë/Ng")

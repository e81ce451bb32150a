"""Loading, editing, stopping and keeping, on a small lesson."""

import json
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from coding_lab import practice
from coding_lab.course import output
from coding_lab.course.lessons import lessons
from coding_lab.course.live import runtime
from coding_lab.course.site.pages import site
from tests.support.hosting import Quiet, file_host, runtime_folder
from tests.support.live import SLOW, Site

RIGHT = str(practice.exercise("encode", seed=1)._task.answer)
WAKING_ORDER = """window.order = [];
new MutationObserver((changes) => changes.forEach(({ target }) =>
  target.dataset.state === "awake" && order.push(target.dataset.source))
).observe(document, { subtree: true, attributeFilter: ["data-state"] })"""


@pytest.mark.slow
def test_clicks_while_loading_count_and_their_widget_wakes_first(live):
    page, held = live.page, []
    page.context.route("**/python.zip", lambda route: held.append(route))
    page.add_init_script(WAKING_ORDER)
    live.go().wait("loading")
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(live.cell("total")).to_contain_text("total 2")
    last = live.cell("syndromes")
    for position in (0, 2, 2, 4):
        last.locator(f"[data-act='step:word:{position}']").click()
    expect(last).to_contain_text("Your click is kept")
    guess = live.cell("predict")
    guess.locator("[data-field=guess]").fill("3")
    page.keyboard.press("Enter")
    held[0].continue_()
    live.wait()
    expect(guess).to_contain_text("✓")
    expect(last.locator("[data-field=word]")).to_have_value("1000100")
    order = page.evaluate("order")
    assert order[1:3] == ["C = hamming(3)", "explore.syndromes(C)"] and len(order) == 8
    expect(live.cell("plt")).to_contain_text("This is the stored picture")
    assert Axe().run(page).violations_count == 0, Axe().run(page).generate_report()


@pytest.mark.parametrize(
    ("name", "body"),
    [
        ("lesson.js", None),
        ("worker.js", None),
        ("pyodide.js", None),
        ("pyodide.asm.js", None),
        ("pyodide.asm.wasm", None),
        ("pyodide.asm.wasm", "<p>Sign in to this network"),
        ("python_stdlib.zip", None),
        ("python.zip", "<p>Sign in to this network"),
    ],
)
@pytest.mark.slow
def test_a_failed_load_says_so_and_the_page_stays_readable(page, www, name, body):
    page.context.route(f"**/{name}", lambda r: r.fulfill(status=200 if body else 404, body=body))
    live = Site(page, www[1]).go().wait("failed")
    expect(live.status).to_contain_text("pictures")
    expect(live.cell("total")).to_contain_text("total 2")
    expect(live.cell("venn").locator("svg, img").first).to_be_visible()
    if name == "pyodide.js":
        page.context.unroute(f"**/{name}")
        page.get_by_role("button", name="Try again").click()
        live.wait()


@pytest.mark.slow
def test_editing_and_stopping(live):
    page = live.go().wait().page
    cell, task, exercise = live.cell("total"), live.cell("task"), live.cell("exercise")
    box = cell.locator(".code textarea")
    box.fill("")
    page.keyboard.type("def f(x):\nreturn 1 / x\nf(0)")
    page.keyboard.press("Shift+Enter")
    expect(box).to_have_value("def f(x):\n    return 1 / x\nf(0)")
    expect(cell.get_by_role("alert")).to_contain_text("Line 2, in f:  return 1 / x")
    page.keyboard.press("Tab")
    expect(box).to_have_value(re.compile(r"f\(0\)    $"))
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(cell.get_by_role("button", name="Run")).to_be_focused()

    shown = live.run(
        cell,
        "from sympy import *\nfrom sympy.crypto import encipher_shift\nx = symbols('x')\n"
        "print(factor(x**2 - 1), simplify(sin(x)**2 + cos(x)**2), latex(expand((x + 1)**2)),"
        " encipher_shift('A', 2), '<b>')\nMatrix([[x, 1]])",
    )
    expect(shown).to_contain_text("(x - 1)*(x + 1) 1 x^{2} + 2 x + 1 C <b>")
    expect(shown.locator("math mtable")).to_be_visible()
    plot = live.cell("plt")
    live.run(plot, "import matplotlib.pyplot as plt")
    expect(plot).to_have_attribute("data-state", "awake")
    expect(plot.locator("img")).to_be_visible()
    endless = "def encode(a, G):\n    while True: pass\npractice.task('encode').check(encode)"
    expect(live.run(task, endless)).to_contain_text("✗")

    live.answer(exercise, RIGHT)
    expect(exercise).to_contain_text("✓")
    exercise.locator("[data-field=answer]").fill("a draft")
    task.get_by_role("button", name="Restore original").click()
    runaway = "print('begun')\nwhile True: pass"
    expect(live.run(cell, runaway)).to_contain_text("begun")
    cell.get_by_role("button", name="Stop").click()
    live.wait("loading").wait()
    expect(exercise.locator("[data-field=answer]")).to_have_value("a draft")
    expect(exercise).to_contain_text("✓")
    expect(cell).to_contain_text("Stopped.")

    expect(live.run(plot, "import os; os.abort()")).to_contain_text("crashed Python")
    live.wait().run(task, "while True: pass")  # and leave without Stop
    expect(task).to_have_attribute("data-state", "running")
    page.reload()
    live.wait()
    for stopped in (cell, plot, task):
        expect(stopped).to_contain_text("Stopped.")
    expect(box).to_have_value(runaway)
    expect(exercise).to_contain_text("✓")
    cell.get_by_role("button", name="Restore original").click()
    expect(cell).to_have_attribute("data-state", "awake")
    expect(cell.locator(".output")).to_have_text("total 2")


def answers(file):
    records = map(json.loads, file.read_text("utf-8").splitlines())
    return sorted(record["answer"] for record in records if record["item"] == "exercise")


@pytest.mark.slow
def test_two_tabs_share_their_work_and_another_course_has_its_own(live, tmp_path):
    other = Site(live.page.context.new_page(), live.host)
    live.go(), other.go()
    live.wait(), other.wait()
    given = [f"{i:06b}" for i in range(6)]
    for i, text in enumerate(given):
        tab = (live, other)[i % 2]
        tab.answer(tab.cell("exercise"), text)
    live.run(live.cell("total"), "'mine'")
    expect(other.cell("total").locator("textarea")).to_have_value("'mine'")
    for tab in (live, other):
        assert answers(file := tab.download(tmp_path / "work.jsonl")) == given

    other.go(course="spring").wait()
    expect(other.cell("total").locator(".output")).to_have_text("total 2")
    expect(other.cell("exercise").locator("[data-field=answer]")).to_have_value("")
    other.cell("progress").locator("input[type=file]").set_input_files(file)
    expect(other.cell("progress")).to_contain_text("Loaded 6 new records")
    assert answers(other.download(tmp_path / "again.jsonl")) == given


@pytest.mark.parametrize(
    ("script", "said"),
    [
        (
            """for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(
                 window, name, { get() { throw new DOMException("", "SecurityError") } })""",
            "is blocked",
        ),
        (
            """IDBObjectStore.prototype.add = Storage.prototype.setItem =
                 () => { throw new DOMException("", "QuotaExceededError") }""",
            "is full",
        ),
    ],
    ids=["blocked", "full"],
)
@pytest.mark.slow
def test_without_storage_the_page_says_so_and_work_can_be_downloaded(live, tmp_path, script, said):
    live.page.add_init_script(script)
    live.go().wait().answer(live.cell("exercise"), RIGHT)
    expect(live.run(live.cell("total"), "6 * 7")).to_have_text("42")
    expect(live.status).to_contain_text(f"{said}, so your answers and edits")
    assert answers(live.download(tmp_path / "work.jsonl")) == [RIGHT]


@pytest.mark.slow
def test_a_link_opens_its_explorer_alone_in_a_frame(live, www):
    page = live.go().wait().page
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    cell = live.cell("syndromes")
    cell.locator("[data-act='step:word:2']").click()
    cell.get_by_role("button", name="Enlarge").click()
    page.locator("dialog").get_by_role("button", name="Copy link").click()
    expect(page.get_by_alt_text("QR code")).to_be_visible()
    link = page.evaluate("navigator.clipboard.readText()")
    assert link.startswith(f"{live.host}/maths/autumn/share.html#1.")

    (www[0] / "framed.html").write_text(page.get_by_label("For a course page").input_value())
    page.goto(f"{live.host}/framed.html")
    frame = page.frame_locator("iframe")
    expect(frame.locator("[data-field=word]")).to_have_value("0010000", timeout=SLOW)
    frame.locator("[data-act='step:word:0']").click()
    expect(frame.locator("[data-field=word]")).to_have_value("1010000")
    page.frames[1].evaluate("(link) => { location.href = link }", link[:-5])
    expect(frame.get_by_role("alert")).to_contain_text("damaged")


class AnyOrigin(Quiet):
    def end_headers(self):
        self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()


@pytest.mark.slow
def test_the_default_form_takes_pyodide_from_another_host_and_compiles_once(page, www, monkeypatch):
    with file_host(runtime_folder(), AnyOrigin) as distribution:
        monkeypatch.setattr(runtime, "DISTRIBUTION", f"{distribution}/")
        output.write(www[0] / "maths/default", site(live=True, course=lessons()[:1]), "site")
        live = Site(page, www[1])
        compiled = "import importer; print(importer.library.compiled > 100)"
        for expected in ("True", "False"):
            live.go("index", "default").wait()
            assert page.locator(".output > .error").all_inner_texts() == []
            expect(live.run(page.locator(".cell").first, compiled)).to_have_text(expected)
            solved = (
                "from sympy import *; x = Symbol('x'); print(solve(x**2 - 2), factor(x**2 - x))"
            )
            shown = live.run(page.locator(".cell").first, solved)
            expect(shown).to_have_text("[-sqrt(2), sqrt(2)] x*(x - 1)")
            page.get_by_role("button", name="Restore original").click()
            page.wait_for_timeout(1500)

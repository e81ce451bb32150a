"""A task's cell on the live site: its check, on any device, and the code that is typed into it."""

import re
import time

import pytest
from playwright.sync_api import expect

from coding_lab.course.lessons import lesson
from tests.support.lab import shoot
from tests.support.live import SLOW
from tests.support.tasks import ENDLESS, RECURSIVE, START, solution
from tests.support.throttle import throttled

pytestmark = pytest.mark.slow
MINE = "def encode(a, G):\n" + "    # a thought\n" * 12 + "    return 'not run yet'"
# Prints the seconds that pass for each second in which Python's thread is let run.
TURNS = """import time
start = last = time.monotonic()
running = 0
while last < start + 3:
    now = time.monotonic()
    if now - last < 0.002:  # a longer gap is a pause
        running += now - last
    last = now
print("slowed", int((last - start) / running))"""

WATCH_CLICKS = """() => {
  window.landed = [];
  document.onclick = ({ target }) => landed.push(target.textContent);
}"""


def test_make_table_passes_with_the_cpu_throttled_sixfold(live, browser):
    live.go(lesson("7.7").path.stem).wait()
    task = live.cell("check(make_table)")
    with throttled(browser, 8):  # with room for late signals, so that it is at least sixfold
        shown = live.run(live.cell("explain_decoding"), TURNS)
        expect(shown).to_contain_text(re.compile(r"slowed ([6-9]|\d\d)"), timeout=SLOW)
        shown = live.run(task, solution("make_table"))
        expect(shown).to_contain_text(re.compile("✓|✗|Not marked"), timeout=SLOW)
    expect(shown).to_contain_text("✓ make_table is right")


def test_no_function_hangs_the_page_or_crashes_its_python(live):
    task = live.go().wait().cell("task")
    for bodies, said in [(ENDLESS, "far too many steps"), (RECURSIVE, "RecursionError")]:
        for name, body in bodies.items():
            shown = live.run(task, f"{START}print({name!r})\ndef sphere(n, t, q):\n    {body}")
            expect(shown.locator(".stdout")).to_have_text(name)
            expect(shown).to_contain_text(said, timeout=SLOW)
            expect(task).to_have_attribute("data-state", "awake")


def test_a_tasks_cell_always_answers(live):
    task = live.go(lesson("7.3").path.stem).wait().cell("check(weights)")
    shown = live.run(task, "def weights(C)\n    return 1")
    expect(shown).to_contain_text("SyntaxError")
    expect(shown).to_contain_text("Return the list of how many codewords")
    shoot(live.page, "live-syntax-error", task)

    live.run(task, "def weights(C):\n    return C.weight_distribution()")
    expect(shown).to_contain_text("✓ weights is right")
    expect(shown).to_contain_text("`weight_distribution` did the work")
    shoot(live.page, "live-borrowed", task)

    live.run(task, "def weights(C): raise KeyboardInterrupt")
    expect(shown).to_contain_text("KeyboardInterrupt")

    live.run(task, "while True: pass")
    task.get_by_role("button", name="Stop").click()
    expect(task).to_contain_text("Stopped.")
    expect(shown).to_contain_text("Return the list of how many codewords")


def test_restore_original_can_be_undone_even_after_a_reload(live):
    task = live.go().wait().cell("task")
    box, restore = task.locator("textarea"), task.get_by_role("button", name="Restore original")
    original = box.input_value()
    box.fill(MINE)
    live.page.reload()
    live.wait()
    expect(box).to_have_value(MINE)

    restore.click()
    expect(box).to_have_value(original)
    live.page.reload()
    live.wait()
    shoot(live.page, "live-restored", task)
    task.get_by_role("button", name="Bring my code back").click()
    expect(box).to_have_value(MINE)
    expect(task.locator(".undo")).to_be_hidden()
    shoot(live.page, "live-brought-back", task)


def test_a_second_restore_keeps_both_versions(live):
    task = live.go().wait().cell("task")
    box, restore = task.locator("textarea"), task.get_by_role("button", name="Restore original")
    for version in (MINE, "second = 2"):
        box.fill(version)
        restore.press("Enter")
    task.get_by_role("button", name="Bring my code back").press("Enter")
    expect(box).to_have_value("second = 2")
    shoot(live.page, "live-swap", task)
    for version in (MINE, "second = 2"):
        task.get_by_role("button", name="Swap with my earlier code").press("Enter")
        expect(box).to_have_value(version)


@pytest.mark.parametrize("counts", [(1, 2), (1, 1)], ids=["mouse", "taps"])
def test_the_second_click_of_a_double_click_lands_on_nothing(live, counts):
    page, task = live.page, live.go().wait().cell("task")
    task.locator("textarea").fill(MINE)
    restore = task.get_by_role("button", name="Restore original")
    restore.hover()
    box = restore.bounding_box()
    where = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2, "button": "left"}
    session, now = page.context.new_cdp_session(page), time.time()
    page.evaluate(WATCH_CLICKS)
    for number, count in enumerate(counts):  # they are dated, so a busy machine cannot part them
        for kind in ("mousePressed", "mouseReleased"):
            event = {"type": kind, "clickCount": count, "timestamp": now + 0.2 * number}
            session.send("Input.dispatchMouseEvent", where | event)
    assert page.evaluate("landed") == ["Restore original"]
    expect(task.get_by_role("button", name="Bring my code back")).to_be_visible()


def test_a_double_click_on_stop_does_not_run_the_cell_again(live):
    cell = live.go().wait().cell("total")
    live.run(cell, "while True: pass")
    cell.get_by_role("button", name="Stop").dblclick()
    live.wait("loading").wait()
    expect(cell).to_contain_text("Stopped.")


def test_run_keeps_an_answer_that_was_not_checked(live):
    cell = live.go().wait().cell("exercise")
    cell.locator("[data-field=answer]").fill("a draft")
    cell.locator(".cl-root").evaluate("root => root.classList.add('before')")
    cell.get_by_role("button", name="Run", exact=True).click()
    expect(cell.locator(".before")).to_have_count(0)
    expect(cell.locator("[data-field=answer]")).to_have_value("a draft")


def test_a_page_that_the_back_button_revives_takes_up_later_typing(live):
    box = live.go().wait().cell("total").locator("textarea")
    box.fill("older = 1")
    live.page.evaluate(
        """() => {
          const key = Object.keys(localStorage).find((key) => localStorage[key].includes("older"));
          localStorage[key] = JSON.stringify({ source: "newer = 2" });
          dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true }));
        }"""
    )
    expect(box).to_have_value("newer = 2")

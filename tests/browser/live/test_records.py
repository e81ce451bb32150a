"""What a live lesson keeps, across a reload, two tabs and its own waking."""

import pytest
from playwright.sync_api import expect

from tests.support.classroom import right
from tests.support.live import Site


@pytest.mark.slow
def test_a_draft_outlives_a_reload_and_an_answer_reaches_the_other_tab(live):
    exercise = live.go().wait().cell("practice.exercise")
    box = exercise.locator("[data-field=answer]")
    box.fill("10")
    live.page.reload()
    live.wait()
    expect(box).to_have_value("10")

    other = Site(live.page.context.new_page(), live.host)
    elsewhere = other.go(course="spring").wait().cell("practice.exercise")
    expect(elsewhere.locator("[data-field=answer]")).to_have_value("")
    other.answer(other.go().wait().cell("practice.exercise"), right("encode"))
    expect(exercise).to_contain_text("✓ Right")
    expect(box).to_have_value("10")  # typing here does not give way to an answer from there
    live.answer(exercise, "000000")
    expect(elsewhere).to_contain_text("✗")
    expect(elsewhere.locator("[data-field=answer]")).to_have_value("000000")


@pytest.mark.slow
def test_a_solution_unfolded_while_the_lesson_wakes_is_recorded(live):
    held = []
    live.page.context.route("**/python.zip", lambda route: held.append(route))
    exercise = live.go().wait("loading").cell("practice.exercise")
    exercise.locator("summary", has_text="Solution").dblclick()
    while not held:
        live.page.wait_for_timeout(50)
    held[0].continue_()
    live.wait()
    solution = exercise.get_by_role("button", name="Solution")
    expect(solution).to_have_attribute("aria-pressed", "true")
    live.answer(exercise, right("encode"))
    expect(exercise).to_contain_text("does not count as solved")

"""Two tabs of one live lesson."""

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
    expect(box).to_have_value(right("encode"))

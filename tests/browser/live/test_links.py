"""What a shared link shows, from Copy link to Reset."""

import pytest
from playwright.sync_api import expect

from tests.support.lab import shoot
from tests.support.live import SLOW


def press(place, *names):
    for name in names:
        place.get_by_role("button", name=name, exact=True).click()


@pytest.mark.slow
def test_a_link_keeps_a_refusal_and_reset_goes_back_to_it(live):
    page = live.go("index").wait().page
    bench = live.cell("workbench").locator(".cl-root")
    bench.get_by_label("Your matrix").fill("1111")
    press(bench, "standard array", "Build it yourself", "1000")
    expect(bench).to_contain_text("Rows to go: 6")
    bench.get_by_label("Next leader").fill("0111")
    press(bench, "Add row")
    expect(bench).to_contain_text("0111 is already in row 2")
    press(bench, "Copy link")
    link = page.get_by_role("textbox", name="Link")
    expect(link).to_be_visible()

    page.goto(link.input_value())
    bench = page.locator(".cl-root")
    expect(bench).to_contain_text("0111 is already in row 2", timeout=SLOW)
    expect(bench.get_by_label("Next leader")).to_have_value("0111")
    shoot(page, "link-refusal", bench)
    for reset in ["Reset", "Reset this tool"]:
        press(bench, "0100")
        expect(bench).to_contain_text("Rows to go: 5")
        press(bench, reset)
        expect(bench).to_contain_text("Rows to go: 6")
        expect(bench.get_by_label("Your matrix")).to_have_value("1111")

"""Driving a page of the live site."""

from playwright.sync_api import expect

SLOW = 180_000  # milliseconds to wait for Python to start


class Site:
    """One tab."""

    def __init__(self, page, host):
        self.page, self.host, self.status = page, host, page.locator("#status")

    def go(self, name="small", course="autumn"):
        self.page.goto(f"{self.host}/maths/{course}/{name}.html")
        return self

    def wait(self, state="live"):
        expect(self.status).to_have_attribute("data-state", state, timeout=SLOW)
        return self

    def cell(self, text):
        """The first cell whose original code has this text."""
        return self.page.locator(f'.cell[data-source*="{text}"]').first

    def run(self, cell, source):
        cell.locator(".code textarea").fill(source)
        cell.locator(".code textarea").press("Shift+Enter")
        return cell.locator(".output")

    def answer(self, cell, text):
        cell.locator("[data-field=answer]").fill(text)
        cell.get_by_role("button", name="Check", exact=True).click()

    def download(self, path):
        with self.page.expect_download() as coming:
            self.cell("progress(").get_by_role("button", name="Download").click()
        coming.value.save_as(path)
        return path

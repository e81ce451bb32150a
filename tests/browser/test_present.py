"""A lesson under Voilà."""

import shlex
import sys
import time
import urllib.error

import pytest
from playwright.sync_api import expect

from coding_lab.course.lessons import lesson
from tests.support.installing import LOCAL
from tests.support.lab import COMMAND, server


@pytest.mark.slow
def test_present(page, tmp_path):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    # A stand-in for the lecturer's browser, which notes what it is told to open.
    note = f"import sys; open({str(tmp_path / 'opened')!r}, 'w').write(sys.argv[1])"
    browser = shlex.join([sys.executable, "-c", note]) + " %s"
    launch = "import sys; from coding_lab.course.cli import main; sys.argv.remove('--no-browser')"
    work = f"import os; os.environ['CODING_LAB_WORK'] = {str(tmp_path / 'work')!r}"
    command = [COMMAND[0], "-c", f"{launch}; {work}; main()", "present", "7.4"]
    with server([*command, f"--Voila.browser={browser}"], tmp_path) as url:
        base, token = url.split("?token=")
        assert len(token) >= 32 and LOCAL.open(base).url.startswith(base + "login")
        with pytest.raises(urllib.error.HTTPError, match="403"):
            LOCAL.open(base + "api/kernels/" + "-".join("01234"))
        for _ in range(300):
            if (tmp_path / "opened").exists() and (opened := (tmp_path / "opened").read_text()):
                break
            time.sleep(0.1)
        assert token not in opened
        page.goto(opened, timeout=90_000)
        venn = page.locator(".cl-root", has=page.get_by_role("button", name="bit 5:")).first
        venn.get_by_role("button", name="bit 5:").click(timeout=180_000)
        expect(venn).to_contain_text("Only bit 5 lies")
        assert "coding_lab" not in page.inner_text("body")

        exercise = page.locator(".cl-root", has_text="Exercise:").first
        exercise.get_by_role("textbox").fill("1")
        exercise.get_by_role("button", name="Check").click()
        expect(exercise.locator(".cl-notice").first).to_be_visible()
        question = page.get_by_role("group", name="Predict").first
        question.get_by_role("textbox").fill("101")
        question.get_by_role("button", name="Commit").click()
        expect(question).to_contain_text("You said 101. The answer is 111.")
        assert not (tmp_path / "work").exists()
        assert page.goto(base + "no/such/page").status >= 400  # an error page
    assert [each for each in asked if not each.startswith((base, "blob:", "data:", "file:"))] == []


# The widget manager looks for a model every 100 ms, for 2 s. A busy page misses those looks.
BUSY_UNTIL_THE_WIDGETS_ARRIVE = """{
  const later = setTimeout;
  window.missed = 0;
  const whenRestored = (go) =>
    window.jupyterapp?.widgetManager?.restoredStatus ? go() : later(whenRestored, 50, go);
  window.setTimeout = (go, wait, ...rest) =>
    wait === 100 && new Error().stack.includes("get_model")
      ? (missed++, later(whenRestored, 2100, go))
      : later(go, wait, ...rest);
  const send = WebSocket.prototype.send, held = [];
  WebSocket.prototype.send = function (message) { held.push(() => send.call(this, message)); };
  setInterval(() => missed && held.splice(0).forEach((go) => go()), 10);
}"""


@pytest.mark.slow
def test_a_busy_page_loses_no_widget(page, tmp_path):
    page.add_init_script(BUSY_UNTIL_THE_WIDGETS_ARRIVE)
    with server([*COMMAND, "present", "7.4"], tmp_path) as url:
        page.goto(url, timeout=180_000)
        stored = lesson("7.4").path.read_text("utf-8").count("Picture only")
        expect(page.locator(".cl-root")).to_have_count(stored, timeout=60_000)
        assert page.evaluate("missed") >= stored > 0

"""Slowing a browser down, workers and all.

Chromium's own CPU throttle slows only a page's main thread, and the live site's Python is in a
worker. So the pages' processes are paused and resumed, as a busy device would do to them.
"""

import os
import signal
import threading
from contextlib import contextmanager, suppress

import pytest

TURN = 0.005  # the seconds for which they run at a time


@contextmanager
def throttled(browser, rate):
    """Let this browser's pages run for only one part in `rate` of the time."""
    if not hasattr(signal, "SIGSTOP"):
        pytest.skip("throttling a worker needs POSIX signals")
    session = browser.new_browser_cdp_session()
    processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
    renderers = [each["id"] for each in processes if each["type"] == "renderer"]
    finished = threading.Event()

    def send(number):
        for renderer in renderers:
            with suppress(ProcessLookupError):
                os.kill(renderer, number)

    def take_turns():
        while not finished.wait(TURN):
            send(signal.SIGSTOP)
            finished.wait(TURN * (rate - 1))
            send(signal.SIGCONT)

    thread = threading.Thread(target=take_turns)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()

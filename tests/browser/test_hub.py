"""A real JupyterHub on loopback, set up as docs/hub.md says, with nbgitpuller and two users."""

import json
import secrets
import shutil
import socket
import subprocess
import time
import urllib.request
from contextlib import ExitStack, contextmanager, suppress

import nbformat
import pytest
from playwright.sync_api import expect

from coding_lab.course.site.links import hub_link
from tests.support.installing import LOCAL, Environment, commit, repository
from tests.support.lab import LAB_OPTIONS

LESSON = "7.7-syndrome-decoding.ipynb"
PASSWORD, TOKEN = secrets.token_hex(), secrets.token_hex()
ANSWERS = {"ada": "110", "ben": "011"}
NEWS = "This sentence came with the update."
PATIENCE = 240


def free_ports(count):
    with ExitStack() as stack:
        probes = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [probe.getsockname()[1] for probe in probes]


def ask(hub, method, path):
    headers = {"Authorization": f"token {TOKEN}"}
    request = urllib.request.Request(f"{hub}/hub/api/{path}", headers=headers, method=method)
    with LOCAL.open(request) as reply:
        return json.loads(reply.read() or "null")


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        with suppress(OSError):
            if condition():
                return
        time.sleep(0.5)
    pytest.fail("the hub took too long")


@contextmanager
def running_hub(shell, home):
    hub, inner, proxy = (f"http://127.0.0.1:{port}" for port in free_ports(3))
    settings = {
        "JupyterHub": {
            "bind_url": hub,
            "hub_bind_url": inner,
            "authenticator_class": "dummy",
            "spawner_class": "simple",
            "services": [{"name": "test", "api_token": TOKEN}],
            "load_roles": [
                {"name": "test", "services": ["test"], "scopes": ["servers", "read:users"]}
            ],
        },
        "ConfigurableHTTPProxy": {
            "api_url": proxy,
            "command": [str(home / "node_modules/.bin/configurable-http-proxy")],
        },
        "DummyAuthenticator": {"password": PASSWORD, "allowed_users": list(ANSWERS)},
        "SimpleLocalProcessSpawner": {
            "home_dir_template": str(home / "homes/{username}"),
            "args": ["--allow-root", *LAB_OPTIONS],
            "environment": {"PATH": shell.variables["PATH"]},
            "http_timeout": PATIENCE,
        },
    }
    (home / "hub.json").write_text(json.dumps(settings))
    with (home / "hub.log").open("w") as log:
        command = [shell.scripts / "jupyterhub", "-f", "hub.json"]
        process = subprocess.Popen(command, cwd=home, env=shell.variables, stdout=log, stderr=log)
    try:
        wait_until(lambda: process.poll() is not None or ask(hub, "GET", "users/ada"))
        assert process.poll() is None, (home / "hub.log").read_text()
        yield hub
    finally:
        process.terminate()  # the hub stops its proxy and its users' servers
        process.wait(PATIENCE)


@contextmanager
def visit(browser, link, user):
    """Follow the link in a new browser, log in, and run the lesson."""
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.route(lambda url: not url.startswith("http://127.0.0.1:"), lambda r: r.abort())
        context.set_default_timeout(PATIENCE * 1000)
        page = context.new_page()
        page.goto(link)
        page.fill("[name=username]", user)
        page.fill("[name=password]", PASSWORD)
        page.keyboard.press("Enter")
        page.wait_for_url(f"**/user/{user}/lab/**")
        page.wait_for_function(
            """() => window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status
                     === 'idle' && !document.querySelector('#jupyterlab-splash')"""
        )
        assert page.evaluate("jupyterapp.shell.currentWidget.context.path").endswith(LESSON)
        assert any("coding-lab" in name for name in page.evaluate("jupyterapp.listPlugins()"))
        page.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells') }")
        yield page, page.locator(".cl-root", has_text="Exercise: Find a syndrome").first


@pytest.mark.slow
def test_two_users_keep_their_work_through_a_restart_and_an_update(
    browser, missing, tmp_path, monkeypatch
):
    if not (npm := shutil.which("npm")):
        missing("JupyterHub's proxy needs npm; on Debian, apt install npm")
    monkeypatch.delenv("PYTHONPATH", raising=False)
    course, shell = repository(tmp_path / "course"), Environment(tmp_path)
    shell.install("jupyterhub", "nbgitpuller", course)
    shell(npm, "install", "--silent", "--no-audit", "--prefix", ".", "configurable-http-proxy@5")

    with running_hub(shell, tmp_path) as hub:
        link = hub_link(hub, course.as_uri(), "main", LESSON)
        for user, answer in ANSWERS.items():
            work = tmp_path / "homes" / user / "course/notebooks/my-work.jsonl"
            with visit(browser, link, user) as (page, exercise):
                exercise.get_by_role("textbox").fill(answer)
                exercise.get_by_role("button", name="Check").click()
                wait_until(lambda: answer in work.read_text())  # noqa: B023
                if user == "ada":  # so one user's lesson has to be merged, and the other's not
                    page.evaluate("jupyterapp.commands.execute('docmanager:save')")
            ask(hub, "DELETE", f"users/{user}/server")
            wait_until(lambda: not ask(hub, "GET", f"users/{user}")["servers"])  # noqa: B023

        lesson = nbformat.read(course / "notebooks" / LESSON, as_version=4)
        lesson.cells[0].source += "\n\n" + NEWS
        nbformat.write(lesson, course / "notebooks" / LESSON)
        commit(course)

        for user, answer in ANSWERS.items():
            with visit(browser, link, user) as (page, exercise):
                expect(exercise.get_by_role("textbox")).to_have_value(answer, timeout=120_000)
                assert NEWS in page.evaluate("jupyterapp.shell.currentWidget.model.toString()")
            lines = (tmp_path / "homes" / user / "course/notebooks/my-work.jsonl").read_text()
            assert [json.loads(line).get("answer") for line in lines.splitlines()] == [answer]

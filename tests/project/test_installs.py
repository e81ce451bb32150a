"""Every way in, each into a new environment outside the checkout. These download packages."""

import json
import os
import re
import subprocess
import sys
import tomllib
import urllib.error
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.version import Version
from playwright.sync_api import expect, sync_playwright

from coding_lab.course.lessons import lessons
from tests.support.classroom import answered, named, right, work
from tests.support.files import ROOT
from tests.support.installing import LOCAL, Environment, fetch, git, in_kernel, repository
from tests.support.lab import LAB_OPTIONS, Lab, launch, server, write_notebook

LESSON = "7.7-syndrome-decoding.ipynb"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
# What repo2docker's base environment holds before it reads binder/, as far as that bears on us.
BINDER_BASE = ["notebook==7.4.7", "jupyterlab<4.5", "ipykernel==7.0.1", "ipywidgets", "nbconvert"]
# Python then reads and names files in ASCII, as it does in a legacy code page on other systems.
NO_UTF8 = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


@pytest.fixture
def clone(tmp_path, monkeypatch):
    for name in ("PYTHONPATH", "JUPYTER_PATH"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.chdir(tmp_path)
    return repository(tmp_path / "Données" / "a 码")


@pytest.fixture
def shell(clone, tmp_path):
    return Environment(tmp_path)


def check_lesson(shell, folder):
    shell("python", "-m", "pytest", "-q", "--nbval", "--nbval-current-env", LESSON, cwd=folder)


def check_server(url, environment):
    """JupyterLab has our plugin, and a kernel imports the helper, with no .pth file to help."""
    assert "window" in fetch(url, "/lab/extensions/coding-lab/scripts/remoteEntry.js")
    assert '"name": "coding-lab"' in fetch(url, "/lab")
    log = (Path.cwd() / "server.log").read_text("utf-8")
    assert re.search(r"coding_lab\S* \| extension was successfully loaded", log)
    code = "import coding_lab, sys; print(coding_lab.hamming(3).d, ascii(sys.prefix))"
    assert in_kernel(url, code) == f"3 {ascii(str(environment))}\n"
    assert not [path for path in environment.rglob("*.pth") if "coding" in path.name]


def check_two_sittings(url, folder):
    """A picture wakes its lesson, and an answer is there again after saving and shutting down."""
    name = "7.1-two-sittings.ipynb"
    write_notebook(folder / name, "practice.exercise('encode', seed=1)")
    subprocess.run([sys.executable, ROOT / "tools/refresh.py", folder / name], check=True)
    with sync_playwright() as playwright, launch(playwright) as browser:
        for first in (True, False):
            lab = Lab(browser.new_page(), url, folder)
            lab.open(name)
            lab.wake(exercise := lab.page.locator(".jp-OutputArea").last)
            if first:
                exercise.get_by_role("textbox").fill(right("encode"))
                exercise.get_by_role("textbox").press("Shift+Enter")
            expect(exercise).to_contain_text("✓ Right", timeout=30_000)
            lab.do("docmanager:save")
            lab.close()
    assert len((folder / "my-work.jsonl").read_bytes().splitlines()) == 1


def check_commands(shell, home):
    shell("coding-lab", "site", "--live", "--repo", "me/course", "--out", "site")
    [live] = (home / "site").glob("live-*")
    assert (home / "site/share.html").is_file() and (live / "worker.js").is_file()
    packed = zipfile.ZipFile(live / "python.zip").namelist()
    assert any(name.startswith("coding_lab/practice/") for name in packed)

    example = subprocess.check_output([shell.scripts / "coding-lab", "sheet", "--example"])
    (home / "plan.toml").write_bytes(example)
    shell("coding-lab", "sheet", "--plan", "plan.toml", "--out", "sheets")
    assert "Total: 20 marks" in (home / "sheets/key-1.tex").read_text("utf-8")

    (home / "ada.txt").write_bytes(work(named("Ada"), answered("encode", right("encode"))))
    shell("coding-lab", "report", "ada.txt", "--out", "report")
    assert "Ada,ada.txt,,1,1,0" in (home / "report/report.csv").read_text("utf-8")


@pytest.mark.slow
def test_a_wheel_carries_the_course(clone, shell, tmp_path, monkeypatch):
    (clone / "notebooks/my-work.jsonl").write_text("an author's own answers")
    shell("python", "-m", "pip", "wheel", "-q", "--no-deps", "-w", "dist", clone)
    [wheel] = (tmp_path / "dist").glob("*.whl")
    assert not [name for name in zipfile.ZipFile(wheel).namelist() if "my-work" in name]
    shell.install(wheel)
    shell("coding-lab", "copy", "lessons")
    assert len(list((tmp_path / "lessons").glob("*.ipynb"))) == len(lessons())
    check_commands(shell, tmp_path)

    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    with server([shell.scripts / "coding-lab", *LAB_OPTIONS], tmp_path, timeout=300) as url:
        assert (tmp_path / "coding-lab-lessons" / LESSON).is_file()
        check_server(url, tmp_path / "env")
        check_two_sittings(url, tmp_path / "coding-lab-lessons")
    check_lesson(shell, tmp_path / "lessons")


@pytest.mark.parametrize("source", ["git", "requirements.txt"])
@pytest.mark.slow
def test_other_installs_stand_without_the_clone(clone, shell, tmp_path, source):
    if source == "git":
        clone = clone.rename(tmp_path / "repository")
    shell.install(*["git+" + clone.as_uri()] if source == "git" else ["-r", source], cwd=clone)
    assert git(clone, "status", "--porcelain") == ""
    clone.rename(tmp_path / "moved")
    shell("coding-lab", "copy", "lessons")
    assert (tmp_path / "lessons" / LESSON).is_file()
    assert (tmp_path / "env/share/jupyter/labextensions/coding-lab/package.json").is_file()


@pytest.mark.slow
def test_binder_files_applied_as_repo2docker_does(clone, shell, tmp_path):
    shell.install(*BINDER_BASE)
    shell("python", "-m", "pip", "install", "-q", "-r", "binder/requirements.txt", cwd=clone)
    shell(clone / "binder/postBuild", cwd=clone)
    shell("python", "-m", "pip", "check")
    assert git(clone, "status", "--porcelain") == ""
    command = [shell.scripts / "jupyter-lab", "--allow-root", *LAB_OPTIONS, clone / "notebooks"]
    with server(command, tmp_path, timeout=300) as url:
        check_server(url, tmp_path / "env")
        check_two_sittings(url, clone / "notebooks")
    check_lesson(shell, clone / "notebooks")


@pytest.mark.slow
def test_the_lowest_versions_that_we_declare(clone, shell):
    extras = PROJECT["optional-dependencies"]
    declared = [*map(Requirement, PROJECT["dependencies"] + extras["present"] + extras["test"])]
    lowest = {r.name: s.version for r in declared for s in r.specifier if s.operator == ">="}
    assert len(lowest) == len(declared)
    shell.install(*(f"{name}=={version}" for name, version in lowest.items()), clone)
    listing = [shell.scripts / "python", "-m", "pip", "list", "--format=json"]
    installed = {
        p["name"].lower(): p["version"] for p in json.loads(subprocess.check_output(listing))
    }
    assert Version(installed["jupyterlab"]) == Version(lowest["jupyterlab"])
    # Whatever leans on a dependency: the lessons, the manual, the commands and the widgets.
    chosen = ["notebooks", "docs", "tests/codes/test_display.py", "tests/explore/test_explorers.py"]
    chosen += ["tests/course/site", "tests/course/sheets", "tests/browser/test_present.py"]
    chosen += ["tests/course/jupyter", "tests/course/launch/test_presenter.py"]
    chosen += ["tests/browser/test_widgets.py", "tests/browser/test_life.py::test_two_days"]
    shell("python", "-m", "pytest", "-q", "--installs", *chosen, cwd=clone)

    # The oldest JupyterLab sends clicks to a subshell, which only a new ipykernel has.
    [ipykernel] = [str(each) for each in declared if each.name == "ipykernel"]
    shell.install("--upgrade-package=ipykernel", ipykernel)
    in_order = "tests/browser/test_widgets.py::test_a_key_never_overtakes_one_that_is_still_waiting"
    shell("python", "-m", "pytest", "-q", "--installs", in_order, cwd=clone)


@pytest.mark.parametrize("installer", ["uv", "pip"])
@pytest.mark.slow
def test_run_py_starts_and_then_starts_offline(clone, tmp_path, monkeypatch, installer):
    # As on a new machine, there is no uv until run.py fetches it.
    path = [p for p in os.get_exec_path() if not os.path.exists(os.path.join(p, "uv"))]
    settings = {"CODING_LAB_INSTALLER": installer, "PATH": os.pathsep.join(path)}
    for name, value in (settings | NO_UTF8).items():
        monkeypatch.setenv(name, value)
    for expect_install in (True, False):
        with server([sys.executable, clone / "run.py"], tmp_path, timeout=900) as url:
            check_server(url, clone / ".run-env")
            fetch(url, "/api/contents", b'{"type": "notebook"}')
            with pytest.raises(urllib.error.HTTPError, match="403"):
                LOCAL.open(url.split("/lab/")[0] + f"/api/contents/{LESSON}")
        log = (tmp_path / "server.log").read_text("utf-8")
        assert ("Installing the packages" in log) == expect_install
        monkeypatch.setenv("PIP_NO_INDEX", "1")
    [record] = (clone / ".run-env").glob("**/sympy-*.dist-info/INSTALLER")
    assert record.read_text().strip() == installer
    assert {LESSON, "Untitled.ipynb"} <= set(os.listdir(clone / "my-lessons"))
    assert git(clone, "status", "--porcelain") == ""

"""Every way in, each into a new environment outside the checkout. These download packages."""

import os
import shutil
import subprocess
import sys
import tomllib
import urllib.error
import urllib.request
import venv

import pytest
from lab import ROOT, server
from packaging.requirements import Requirement

LESSON = "7.7-syndrome-decoding.ipynb"


def test_binder_pins_every_dependency_within_its_range():
    lines = (ROOT / "binder/requirements.txt").read_text().splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    ranges = {r.name: r.specifier for r in map(Requirement, project["dependencies"])}
    assert set(pins) == set(ranges)
    assert all(version in ranges[name] for name, version in pins.items())


@pytest.fixture
def clone(tmp_path, request):
    """A git repository of the files as they now are."""
    if not (request.config.getoption("--installs") or os.environ.get("CI")):
        pytest.skip("this downloads packages; to include it, run: python3 run.py test --installs")
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    folder = tmp_path / "a clone"
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    author = ["-c", "user.name=test", "-c", "user.email=test@localhost"]
    for command in (["init", "-q"], ["add", "."], [*author, "commit", "-qm", "All"]):
        subprocess.run(["git", *command], cwd=folder, check=True)
    return folder


@pytest.fixture
def shell(clone, tmp_path):
    """Runs a command with a new environment first on the path."""
    venv.create(tmp_path / "env", with_pip=True, symlinks=os.name != "nt")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    env = os.environ | {"PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}"}

    def run(program, *arguments, cwd=tmp_path):
        program = shutil.which(program, path=env["PATH"])
        subprocess.run([program, *arguments], cwd=cwd, env=env, check=True)

    run.scripts = scripts
    return run


def check_lesson(shell, folder):
    shell("python", "-m", "pytest", "-q", "--nbval", "--nbval-current-env", LESSON, cwd=folder)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_install_carries_the_course(clone, shell, tmp_path, monkeypatch, source):
    if source == "wheel":
        shell("python", "-m", "pip", "wheel", "-q", "--no-deps", "-w", "dist", clone)
        shell("python", "-m", "pip", "install", "-q", *(tmp_path / "dist").glob("*.whl"))
    else:
        repository = clone.rename(tmp_path / "repository")
        shell("python", "-m", "pip", "install", "-q", "git+" + repository.as_uri())
    shell("coding-lab", "copy", "lessons")
    assert len(list((tmp_path / "lessons").iterdir())) == 8
    check_lesson(shell, tmp_path / "lessons")
    shell("coding-lab", "site", "--repo", "me/course", "--out", "site")
    shell("coding-lab", "sheet", "--seed", "1", "--sections", "7.7", "--out", "sheets")

    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    with server([shell.scripts / "coding-lab"], tmp_path):
        assert (tmp_path / "coding-lab-lessons" / LESSON).is_file()
    assert "coding-lab-lessons" in (tmp_path / "server.log").read_text()


def test_binder_files_applied_as_repo2docker_does(clone, shell):
    shell("python", "-m", "pip", "install", "-q", "-r", "binder/requirements.txt", cwd=clone)
    shell(clone / "binder/postBuild", cwd=clone)
    check_lesson(shell, clone / "notebooks")


def test_run_py_starts_and_then_starts_offline(clone, tmp_path, monkeypatch):
    for expect_install in (True, False):
        with server([sys.executable, clone / "run.py"], tmp_path, timeout=900) as url:
            base, token = url.split("/lab/tree/index.ipynb?")
            local = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert local.open(f"{base}/api/contents/{LESSON}?{token}").status == 200
            with pytest.raises(urllib.error.HTTPError, match="403"):
                local.open(f"{base}/api/contents/{LESSON}")
        assert ("Installing" in (tmp_path / "server.log").read_text()) == expect_install
        monkeypatch.setenv("PIP_NO_INDEX", "1")

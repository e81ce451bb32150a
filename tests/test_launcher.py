"""run.py's decisions, with pip stood in for. test_installs.py runs the real thing."""

import shutil
import sys

import pytest
from lab import ROOT

import run


@pytest.fixture
def steps(tmp_path, monkeypatch):
    """What the launcher does, in order."""
    done = []

    def create(folder, **_):
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        run.PYTHON.touch()
        done.append("venv")

    def call(*arguments, cwd=None):
        done.append(" ".join(arguments[1:]))
        return 0

    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    places = {"ROOT": tmp_path, "ENV": tmp_path / "env", "PYTHON": tmp_path / "env/python"}
    for name, value in (places | {"call": call}).items():
        monkeypatch.setattr(run, name, value)
    monkeypatch.setattr(run.venv, "create", create)
    return done


def test_it_installs_only_what_is_missing(steps):
    for arguments in ([], ["--port", "9"], ["test", "-x"], ["test"]):
        assert run.main(arguments) == 0
    with (run.ROOT / "pyproject.toml").open("a") as file:
        file.write("# changed\n")
    run.main(["copy", "here"])
    assert steps == [
        *["venv", "pip install -e .", "coding_lab.course"],
        "coding_lab.course --port 9",
        *["pip install -e .[test,present]", "pytest -x"],
        "pytest",
        *["pip install -e .", "coding_lab.course copy here"],
    ]


def test_an_interrupted_install_starts_afresh(steps, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(run, "call", interrupt)
        run.main([])
    run.main([])
    assert steps == ["venv", "venv", "pip install -e .", "coding_lab.course"]


def test_a_failed_install_says_so_and_is_tried_again(steps, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="Check the network"):
        patch.setattr(run, "call", lambda *_, **__: 1)
        run.main([])
    run.main([])
    assert steps == ["venv", "pip install -e .", "coding_lab.course"]


def test_an_old_python_and_a_wrong_command_are_told_plainly(steps, monkeypatch):
    with pytest.raises(SystemExit, match="no command 'tset'"):
        run.main(["tset"])
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="Python 3.11 or newer"):
        patch.setattr(sys, "version_info", (3, 10, 0))
        run.main([])
    assert steps == []

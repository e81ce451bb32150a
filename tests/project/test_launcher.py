"""run.py's decisions, with the installers stood in for. test_installs.py runs the real thing."""

import os
import re
import shutil
import subprocess
import sys
import zipfile

import pytest

import run
from tests.support.files import ROOT

PIP_SETTINGS = run.pip_settings


class Steps(list):
    """What the launcher does, in order. A step that starts with one of `failing` fails."""

    failing = ()

    def call(self, *arguments, cwd=None, program=None, settings=None):
        if "venv" in arguments:
            shutil.rmtree(run.ENV, ignore_errors=True)
            run.ENV.mkdir()
            run.PYTHON.touch()
            step = "venv"
        elif "install" in arguments:
            what = re.sub(r".*\.whl", "course", arguments[-1])
            step, self.settings = f"{program or 'pip'}: {what}", settings
        else:
            step = " ".join(arguments[1:])
        self.append(step)
        return int(step.startswith(self.failing))

    def which(self, name, path):
        return name if "pip: uv" in self and "pip: uv" not in self.failing else None


@pytest.fixture
def steps(tmp_path, monkeypatch):
    done = Steps()
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    places = {"ROOT": tmp_path, "ENV": tmp_path / "env", "PYTHON": tmp_path / "env/python"}
    for name, value in (places | {"call": done.call, "pip_settings": dict, "warm_up": int}).items():
        monkeypatch.setattr(run, name, value)
    monkeypatch.setattr(run.shutil, "which", done.which)
    monkeypatch.delenv("CODING_LAB_INSTALLER", raising=False)
    return done


def test_it_installs_only_what_is_missing(steps):
    for arguments in ([], ["--port", "9"], ["test", "-x"], ["test"]):
        assert run.main(arguments) == 0
    with (run.ROOT / "pyproject.toml").open("a") as file:
        file.write("# changed\n")
    run.main(["report", "here"])
    assert steps == [
        *["venv", "pip: uv", "uv: course", "coding_lab.course"],
        "coding_lab.course --port 9",
        *["uv: course[test,present]", "pytest -x"],
        "pytest",
        *["uv: course", "coding_lab.course report here"],
    ]


@pytest.mark.parametrize("failing", ["pip: uv", "uv: course"])
def test_pip_is_the_fallback(steps, failing):
    steps.failing = (failing,)
    assert run.main([]) == 0 and steps[-3:] == [failing, "pip: course", "coding_lab.course"]


def test_uv_is_given_the_settings_of_pip(steps, monkeypatch, tmp_path):
    (file := tmp_path / "pip.conf").write_text("[global]\nfind-links = a\n  b\nindex-url = file:x")
    monkeypatch.setenv("PIP_CONFIG_FILE", str(file))
    monkeypatch.setenv("PIP_INDEX_URL", "file:///campus")
    monkeypatch.delenv("PIP_FIND_LINKS", raising=False)
    with monkeypatch.context() as patch:
        patch.setattr(run, "PYTHON", sys.executable)
        monkeypatch.setattr(run, "pip_settings", PIP_SETTINGS().copy)
    run.main([])
    assert steps.settings["UV_INDEX_URL"] == "file:///campus"
    assert steps.settings["UV_FIND_LINKS"] == "a,b"


def test_an_interrupted_install_starts_afresh(steps, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(run, "install_with_uv", interrupt)
        run.main([])
    run.main([])
    assert steps == ["venv", "venv", "pip: uv", "uv: course", "coding_lab.course"]


def test_a_failed_install_says_so_and_is_tried_again(steps):
    steps.failing = ("pip", "uv")
    with pytest.raises(SystemExit, match="Check the network"):
        run.main([])
    steps.failing = ()
    run.main([])
    assert steps.count("venv") == 1 and steps[-2:] == ["uv: course", "coding_lab.course"]


def test_the_pointer_finds_a_clone_under_any_name_in_any_locale(steps, monkeypatch, tmp_path):
    (package := tmp_path / "Données/码/coding_lab").mkdir(parents=True)
    (package / "__init__.py").write_text("from .inner import value")
    (package / "inner.py").write_text("value = 7")
    shutil.copy(ROOT / "pyproject.toml", package.parent)
    monkeypatch.setattr(run, "ROOT", package.parent)
    run.ENV.mkdir()
    zipfile.ZipFile(run.ENV / run.pointer_wheel()).extractall(tmp_path / "site")
    env = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-c", "from coding_lab import value; print(value)"]
    assert subprocess.check_output(command, cwd=tmp_path / "site", env=env).strip() == b"7"


def test_an_old_python_and_a_wrong_command_are_told_plainly(steps, monkeypatch):
    with pytest.raises(SystemExit, match="no command 'tset'"):
        run.main(["tset"])
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="Python 3.11 or newer"):
        patch.setattr(sys, "version_info", (3, 10, 0))
        run.main([])
    assert steps == []

"""The coding-lab command, as far as it needs no browser."""

import re
import subprocess
import sys

import pytest

import run
from coding_lab.course import cli
from coding_lab.course.launch import serve


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("stat", "invalid choice"),
        ("start 7.4", "unrecognized"),
        ("start --originals --dir OUT", "not allowed"),
        ("copy", "DIR"),
        ("copy FILE", "cannot use"),
        ("present 7.9", "no lesson '7.9'"),
        ("site --repo nope --out OUT", "OWNER/NAME"),
        ("site --repo a/b/c --out OUT", "OWNER/NAME"),
        ("site --repo a/.. --out OUT", "OWNER/NAME"),
        ("site --repo https://example.org/a/b --out OUT", "GitHub"),
        ("site --repo a/b --ref= --out OUT", "--ref"),
        ("sheet --seed 1 --sections 7.4,8 --out OUT", "no section 8"),
        ("sheet --seed= --out OUT", "--seed"),
        ("sheet --out OUT", "--seed"),
        ("sheet --plan FILE --sections 7.1 --out OUT", "not allowed"),
        ("sheet --plan FILE --out OUT", "line 1"),
        ("sheet --plan NONE --out OUT", "Cannot open"),
        ("report NONE --out OUT", "NONE"),
        ("report FILE", "--out"),
        ("sheet --seed 1 --sections , --out OUT", "--sections"),
        ("sheet --seed 1 --variants 0 --out OUT", "from 1 to 100"),
        ("sheet --seed 1 --sections 7.7 --out FILE", "cannot use"),
    ],
)
def test_a_bad_argument_gets_one_line(tmp_path, monkeypatch, capsys, line, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "FILE").write_text("mine")
    with pytest.raises(SystemExit) as exit:
        cli.main(line.split())
    said = capsys.readouterr().err
    assert exit.value.code == 2 and message in said and said.count("\n") == 1
    assert contents(tmp_path) == {"FILE": b"mine"}


def test_run_py_knows_every_command():
    assert run.COURSE_COMMANDS == tuple(cli.COMMANDS)


def test_no_command_is_slowed_by_the_imports_of_another():
    script = "import sys, coding_lab.course.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"coding_lab.practice", "nbconvert", "jupyterlab", "voila"} & set(loaded)


@pytest.mark.parametrize("name", cli.COMMANDS)
def test_help(name, capsys):
    with pytest.raises(SystemExit) as exit:
        cli.main([name, "--help"])
    assert exit.value.code == 0 and f"usage: coding-lab {name}" in capsys.readouterr().out


def test_a_missing_voila_is_answered_with_the_install_command(monkeypatch, capsys):
    monkeypatch.setattr(serve, "find_spec", lambda name: None)
    with pytest.raises(SystemExit):
        cli.main(["present", "7.4"])
    assert re.search("-m pip install .jupyterlab-deck.* .voila", capsys.readouterr().err)

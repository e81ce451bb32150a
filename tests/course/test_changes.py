"""A command writes all of its files or none, whatever fails and whenever it is killed."""

import errno
import json
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import pytest

from coding_lab.course import changes, cli, lessons, output
from coding_lab.course.changes import UNFINISHED, NotWritten, changing
from coding_lab.course.live import build
from tests.support.classroom import answered, work
from tests.support.files import ROOT

PLAN = '[[problem]]\nkind = "singleton"\n'
# For each command, an earlier run and a later one that replaces, adds or removes files.
RUNS = {
    "sheet": ("sheet --plan plan --seed 1 --variants 2 --out", "sheet --plan plan --seed 2 --out"),
    "report": ("report first --out", "report second --out"),
    "site": ("site --live --repo a/b --out", "site --out"),
    "live site": ("site --out", "site --live --out"),
    "copy": ("copy", "copy --newer"),
}
# Each call that changes the disk. A write shows its failure in `fsync` at the latest.
CALLS = ("mkdir", "fsync", "rename", "unlink")
NEEDS_POSIX = pytest.mark.skipif(os.name == "nt", reason="Windows has no fork, limits or modes")


def tree(folder):
    """All that a folder holds, with None for a subfolder."""
    found = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    return {name: path.read_bytes() if path.is_file() else None for name, path in found.items()}


def in_view(folder):
    files = tree(folder).items()
    return {name: data for name, data in files if data and not name.startswith(UNFINISHED)}


def restore(folder, files):
    shutil.rmtree(folder, ignore_errors=True)
    for name, data in files.items():
        if data is not None:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(data)


@contextmanager
def disk_calls(before_each):
    """Call `before_each` with the number, from 0, of each call that would change the disk."""
    numbers = count()

    def watched(function):
        def call(*arguments, **options):
            before_each(next(numbers))
            return function(*arguments, **options)

        return call

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "fsync", lambda _: None)  # the real one is slow
        for name in CALLS:
            patch.setattr(os, name, watched(getattr(os, name)))
        yield


def failing(*at):
    def fail(number):
        if number in at:
            raise OSError(errno.ENOSPC, "No space left on device")

    return disk_calls(fail)


def killed(action, at):
    """Run an action in a process that dies at this call. Return whether it got that far."""
    if not (child := os.fork()):
        try:
            with disk_calls(lambda number: number == at and os._exit(9)):
                action()
        finally:
            os._exit(0)
    return os.waitpid(child, 0)[1] != 0


class Rerun:
    """A command's second run into a folder. `before` and `after` are what the folder holds."""

    def __init__(self, line, folder):
        self.arguments, self.folder = [*line.split(), str(folder)], folder
        self.before, calls = tree(folder), []
        with disk_calls(calls.append):
            self.run()
        self.after, self.calls = tree(folder), calls
        assert self.before != self.after

    def run(self):
        assert cli.main(self.arguments) == 0


@pytest.fixture(params=RUNS)
def rerun(request, tmp_path, monkeypatch):
    """Each command's rerun, on a course of two tiny lessons and beside a file of the user's."""

    def publish(text):
        cell = {"cell_type": "markdown", "source": text, "metadata": {}}
        notebook = {"cells": [cell], "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
        for name in ("index", "7.1-one"):
            (lessons.FOLDER / f"{name}.ipynb").write_text(json.dumps(notebook))

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lessons, "FOLDER", tmp_path / "course")
    monkeypatch.setattr(lessons, "IN_CHECKOUT", False)
    monkeypatch.setattr(build, "_scripts", lambda _: {"boot.js": b"1", "python.zip": b"2"})
    lessons.FOLDER.mkdir()
    Path("plan").write_text(PLAN)
    Path("first").write_bytes(work(answered("singleton", "1")))
    Path("second").write_bytes(work(answered("singleton", "2"), answered("singleton", "3")))
    first, second = RUNS[request.param]
    publish("# First")
    assert cli.main([*first.split(), "out"]) == 0
    Path("out/notes.txt").write_text("mine")
    publish("# Second")
    return Rerun(second, Path("out"))


def test_a_failure_at_any_call_changes_nothing_and_names_its_file(rerun, capsys):
    named = set()
    for at in rerun.calls:
        restore(rerun.folder, rerun.before)
        try:
            with failing(at):
                rerun.run()
        except SystemExit:
            said = capsys.readouterr().err
            assert tree(rerun.folder) == rerun.before
            assert said.endswith("No space left on device; nothing was changed\n")
            named.add(Path(said.split("cannot write ")[1].split(": ")[0]))
        else:  # that call was not needed, or only tidied up
            assert in_view(rerun.folder).items() <= rerun.after.items()
        with failing():
            rerun.run()
        assert tree(rerun.folder) == rerun.after
    changed = {name for name, data in rerun.before.items() ^ rerun.after.items() if data}
    assert named == {rerun.folder / name for name in [*changed, f"{UNFINISHED}/journal.json"]}


@NEEDS_POSIX
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_kill_at_any_call_mixes_no_runs_and_the_rerun_works(rerun):
    for at in rerun.calls:
        restore(rerun.folder, rerun.before)
        assert killed(rerun.run, at)
        left = in_view(rerun.folder).items()
        assert left <= rerun.before.items() or left <= rerun.after.items()
        with failing():
            rerun.run()
        assert tree(rerun.folder) == rerun.after


OLD = {"a": b"old a", "b": b"old b", "gone/c": b"old c"}
NEW = {"a": b"new a", "b": b"new b", "made/d": b"new d"}


def renew(folder):
    with changing(folder) as change:
        change.remove("gone/c")
        for name, data in NEW.items():
            change.write(name, data)


def recover(folder):
    with changing(folder):
        pass


@NEEDS_POSIX
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_the_undoing_can_fail_too_and_spares_what_was_edited_since(tmp_path):
    for at in count():  # until all is moved, but the journal is still there
        restore(out := tmp_path / "out", OLD)
        assert killed(lambda: renew(out), at)  # noqa: B023
        if in_view(out) == NEW:
            break
    (out / "b").write_bytes(b"my edit")
    interrupted, calls = tree(out), []
    with disk_calls(calls.append):
        recover(out)
    for at in calls:
        restore(out, interrupted)
        assert killed(lambda: recover(out), at)
        recover(out)
        assert in_view(out) == OLD | {"b": b"my edit"} and not (out / UNFINISHED).exists()


def test_a_disk_that_goes_on_failing_says_where_the_files_are(tmp_path):
    def fail_after_the_first_move(_):
        if in_view(tmp_path) != OLD:
            raise OSError(errno.EIO, "Input/output error")

    restore(tmp_path, OLD)
    with disk_calls(fail_after_the_first_move), pytest.raises(NotWritten) as error:
        renew(tmp_path)
    assert str(error.value).endswith(f"may be in {tmp_path / UNFINISHED} until you run this again")
    recover(tmp_path)
    assert tree(tmp_path) == OLD | {"gone": None}


def test_ctrl_c_undoes_the_change(tmp_path):
    def interrupt(_):
        if in_view(tmp_path).get("a") == NEW["a"] and not pressed:
            pressed.append(True)
            raise KeyboardInterrupt

    pressed = []
    restore(tmp_path, OLD)
    with disk_calls(interrupt), pytest.raises(KeyboardInterrupt):
        renew(tmp_path)
    assert tree(tmp_path) == OLD | {"gone": None}


@pytest.mark.parametrize("name", ["a", "new"])
def test_a_file_saved_while_the_command_works_is_not_overwritten(tmp_path, name):
    restore(tmp_path, OLD)
    with pytest.raises(NotWritten, match="changed it just now"), changing(tmp_path) as change:
        for each in (name, "b"):
            change.write(each, b"ours")
        (tmp_path / name).write_bytes(b"mine")
    assert in_view(tmp_path) == OLD | {name: b"mine"}


@pytest.mark.parametrize("journal", ["", "[1]", "7", '{"../outside": ""}', '{"a": '])
def test_a_senseless_journal_moves_nothing(tmp_path, journal):
    hidden = {f"{UNFINISHED}/journal.json": journal.encode(), f"{UNFINISHED}/0.old": b"?"}
    restore(tmp_path / "out", hidden)
    recover(tmp_path / "out")
    assert tree(tmp_path) == {"out": None}


@NEEDS_POSIX
def test_two_commands_take_turns_in_a_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(changes, "PATIENCE", 0)
    with changing(tmp_path), pytest.raises(OSError, match="another program has locked it"):
        renew(tmp_path)
    renew(tmp_path)
    assert in_view(tmp_path) == NEW


@NEEDS_POSIX
def test_a_private_file_stays_private(tmp_path):
    output.write(tmp_path, {"key-1.tex": "first"}, "sheet")
    (tmp_path / "key-1.tex").chmod(0o600)
    output.write(tmp_path, {"key-1.tex": "second"}, "sheet")
    assert (tmp_path / "key-1.tex").stat().st_mode & 0o777 == 0o600


@NEEDS_POSIX
def test_a_real_short_write_leaves_no_folder_behind(tmp_path):
    script = """
import resource, sys
from coding_lab.course import cli
resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
cli.main(["copy", sys.argv[1]])
"""
    command = [sys.executable, "-B", "-c", script, tmp_path / "new/lessons"]
    said = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stderr
    path = tmp_path / "new/lessons/index.ipynb"
    assert said == f"coding-lab: cannot write {path}: File too large; nothing was changed\n"
    assert tree(tmp_path) == {}


def test_files_sealed_by_a_released_version_are_replaced(tmp_path):
    released = {
        "a.tex": (
            b"old\n% coding-lab sha256:"
            b"01d09d19c2139a46aebfb577780d123d7396e97201bc7ead210a2ebff8239dee"
            b"\n"
        ),
        "b.html": (
            b"old\n<!-- coding-lab sha256:"
            b"01d09d19c2139a46aebfb577780d123d7396e97201bc7ead210a2ebff8239dee"
            b" -->\n"
        ),
        "c/d.csv": (b"old"),
        "coding-lab-site.sha256": (
            b"cba06b5736faf67e54b07b561eae94395e774c517a7d910a54369e1263ccfbd4"
            b"  c/d.csv\n<!-- coding-lab sha256:"
            b"696febb2a8e63c22cb920bf122c41dfd4ed923ed5067df6e63d3b4f00af556a5"
            b" -->\n"
        ),
    }
    restore(tmp_path, released)
    assert output.write(tmp_path, {"a.tex": "new", "b.html": "new"}, "site") == []
    assert {name: data[:4] for name, data in tree(tmp_path).items()} == {
        "a.tex": b"new\n",
        "b.html": b"new\n",
    }

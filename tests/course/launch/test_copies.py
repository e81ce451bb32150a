"""A student's copies: made once, updated while untouched, and never overwritten once changed."""

import json
import os
import shutil
import subprocess

import pytest

from coding_lab.course import cli, lessons
from coding_lab.course.launch import copies, serve
from tests.support.files import ROOT
from tests.support.installing import commit, git
from tests.support.lab import COMMAND

ONE, TWO = "7.1-one.ipynb", "7.2-two.ipynb"
FIRST_INDEX = (ROOT / "tests/data/first_index.json").read_bytes()


def notebook(*sources):
    return json.dumps({"cells": [{"source": [source]} for source in sources]})


@pytest.fixture
def upstream(tmp_path):
    (folder := tmp_path / "upstream/notebooks").mkdir(parents=True)
    for name in ("index.ipynb", ONE, TWO, "review.ipynb"):
        (folder / name).write_text(notebook(name))
    shutil.copy(ROOT / ".gitignore", folder.parent)
    commit(folder.parent)
    return folder


@pytest.fixture
def clone(upstream, tmp_path, monkeypatch):
    git(tmp_path, "clone", "-q", "upstream", "clone")
    monkeypatch.setattr(lessons, "FOLDER", tmp_path / "clone/notebooks")
    return tmp_path / "clone"


@pytest.fixture
def start(clone, monkeypatch, capsys):
    """Start as far as the server. Gives what was said; `folder` is what would be served."""

    def start(*options):
        assert cli.main([str(option) for option in options]) == 0
        return capsys.readouterr().out

    monkeypatch.setattr(serve, "start", lambda folder, _: setattr(start, "folder", folder))
    return start


@pytest.fixture
def release(upstream, clone):
    def release(text):
        for name in (ONE, TWO):
            (upstream / name).write_text(notebook(text))
        commit(upstream.parent)
        git(clone, "pull", "-q", "--ff-only")

    return release


def test_the_review_comes_last(clone):
    assert [each.section for each in lessons.lessons()] == ["index", "7.1", "7.2", "review"]


def test_a_clone_stays_clean_and_only_untouched_copies_follow_it(start, clone, release):
    assert "Copied 4 of" in start() and start.folder == clone / "my-lessons"
    mine = start.folder
    (mine / ONE).write_text("my work")
    (mine / "my-work.jsonl").write_text("{}")
    assert "newer" not in start() and git(clone, "status", "--porcelain") == ""
    for edition in ("second", "third"):
        release(edition)
        said = start()
        assert f"Updated {TWO}" in said and (mine / TWO).read_text() == notebook(edition)
        assert f"Kept your {ONE}, though a newer one exists" in said and "--newer" in said
    assert "7.1-one-newer.ipynb beside" in start("--newer")
    assert (mine / "7.1-one-newer.ipynb").read_text() == notebook("third")
    assert "Kept" not in start()

    (mine / "7.1-one-newer.ipynb").write_text("more work")
    release("fourth")
    start("--newer")
    texts = [path.read_text() for path in sorted(mine.glob("7.1*"))]
    assert texts == [notebook("fourth"), "more work", "my work"]


def test_a_wheel_updates_its_copies_too(start, clone, tmp_path, monkeypatch):
    shutil.rmtree(clone / ".git", onerror=lambda *_: None)
    monkeypatch.setattr(lessons, "IN_CHECKOUT", False)
    monkeypatch.setattr(copies.Path, "home", lambda: tmp_path)
    start()
    (lessons.FOLDER / ONE).write_text(notebook("second"))
    assert f"Updated {ONE}" in start() and start.folder == tmp_path / "coding-lab-lessons"
    with pytest.raises(SystemExit):
        start("--originals")


@pytest.mark.parametrize("record", [None, "", "[]", '{"sources": 1}', '{"sources": {}}'])
def test_the_first_release_is_known_with_no_record(start, tmp_path, record):
    (mine := tmp_path / "mine").mkdir()
    (mine / "index.ipynb").write_bytes(FIRST_INDEX)
    (mine / ONE).write_bytes(FIRST_INDEX + b" ")
    (mine / TWO).write_text(notebook(TWO, "a cell of my own"))
    if record is not None:
        (mine / copies.RECORD).write_text(record)
    said = start("--dir", mine)
    assert (mine / "index.ipynb").read_text() == notebook("index.ipynb")
    assert (mine / ONE).read_bytes() == FIRST_INDEX + b" "
    assert f"{ONE}, though a newer" in said and TWO not in said


def test_copy_overwrites_nothing(start, release, tmp_path):
    start("copy", mine := tmp_path / "new" / "my lessons")
    (mine / "index.ipynb").write_text("my work")
    (mine / TWO).unlink()
    release("second")
    said = start("copy", mine)
    assert "Kept your index.ipynb\n" in said and "Copied 1 of" in said
    assert (mine / "index.ipynb").read_text() == "my work"
    assert (mine / ONE).read_text() == notebook(ONE) and f"{ONE}, though a newer" in said
    assert f"Updated {ONE}" in start("--dir", mine)


@pytest.mark.parametrize("how", ["saved", "committed", "with no git"])
def test_edits_among_the_originals_are_carried_over_and_outlive_them(start, clone, how):
    (original := lessons.FOLDER / ONE).write_text("my work")
    (lessons.FOLDER / "data").mkdir()
    for name in ("Untitled.ipynb", "my-work.jsonl", "data/G.txt"):
        (lessons.FOLDER / name).write_text(name)
    if how == "committed":
        commit(clone)
    elif how == "with no git":
        (clone / ".git").rename(clone / "elsewhere")
    assert (f"edits that you made to {ONE}" in start()) == (how != "with no git")
    for name in ("Untitled.ipynb", "my-work.jsonl", "data/G.txt"):
        assert (start.folder / name).read_text() == name
    (start.folder / "Untitled.ipynb").unlink()
    original.write_text(notebook(ONE))  # as `git restore` does
    start()
    assert (start.folder / ONE).read_text() == "my work"
    assert not (start.folder / "Untitled.ipynb").exists()


def test_authors_open_the_originals(start, clone):
    for options in (["--originals"], ["--dir", lessons.FOLDER]):
        start(*options)
        assert start.folder == lessons.FOLDER
    assert git(clone, "status", "--porcelain", "--ignored") == ""


def test_a_folder_that_cannot_be_changed_still_opens(start, release, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    start()
    release("second")
    monkeypatch.setattr(os, "fsync", refuse)
    assert f"not brought up to date: cannot write {start.folder / ONE}: Permission" in start()
    assert (start.folder / ONE).read_text() == notebook(ONE)
    shutil.rmtree(start.folder)
    with pytest.raises(SystemExit):  # there is nothing to open
        start()


def test_copy_on_a_cp1252_console(tmp_path):
    env = os.environ | {"PYTHONIOENCODING": "cp1252"}
    said = subprocess.check_output([*COMMAND, "copy", tmp_path / "Données 码"], env=env, cwd=ROOT)
    assert said.decode("cp1252").strip().endswith("Données \\u7801")
    for each in lessons.lessons():
        assert (tmp_path / "Données 码" / each.path.name).read_bytes() == each.path.read_bytes()

"""The work file: what it survives, and how two are merged."""

import json
import os
import random
import subprocess
import sys
from collections import Counter

import pytest

from coding_lab.work import _disk, records
from coding_lab.work.file import Merged, WorkFile, running_lesson, work_file
from coding_lab.work.records import MAX_BYTES, Contents
from tests.support.files import ROOT

# Stored format 1, as first released. Every later release must read these bytes.
FORMAT_1 = (
    '{"format": 1, "time": "2026-12-21T15:00:00Z", "item": "name", "name": "Zoë 码"}\n'
    '{"format": 1, "time": "2026-12-21T15:00:01Z", "item": "exercise", "kind": "encode", '
    '"seed": 1, "q": 4, "level": 1, "answer": "1 α\\n0\u2028"}\n'
    '{"format": 1, "time": "2026-12-21T15:00:02Z", "item": "task", "name": "encode", '
    '"code": "print({\\"format\\": 1})", "correct": false, "mistake": "raises"}\n'
    '{"format": 1, "time": "2026-12-21T15:00:03Z", "item": "prediction", "question": "d?", '
    '"guess": "3", "result": "3", "correct": true, "lesson": "7.3"}\n'
)
NEWER = b'{"format": 2, "shape": ["not", "known"]}\n'


def said(text, time="2020-01-01T00:00:00Z"):
    return records.line({"format": 1, "time": time, "item": "said", "text": text})


def texts(work):
    return [record["text"] for record in work.find("said")]


def child(script, path, *arguments):
    start = "import sys\nfrom coding_lab.work.file import work_file\nwork = work_file()\n"
    return subprocess.Popen(
        [sys.executable, "-c", start + script, *arguments],
        env=os.environ | {"CODING_LAB_WORK": str(path)},
        cwd=ROOT,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


@pytest.fixture
def work(work_path):
    return work_file()


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\n\n", " \t\n"])
@pytest.mark.parametrize("code", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_file_reads_and_grows_however_an_editor_saved_it(work, code, ending):
    data = FORMAT_1.rstrip("\n").replace("\n", ending).encode(code)
    expected = [json.loads(text) for text in FORMAT_1.split("\n")[:-1]]
    assert Contents().read(data) == Contents(expected)
    work.path.write_bytes(data)
    for text in "αβ":
        work.add("said", text=text)
    assert work.path.read_bytes().startswith(data)
    assert (texts(work), work.name, work.note) == (["α", "β"], "Zoë 码", "")
    downloaded = [json.loads(x) for x in work.download().splitlines() if x.strip()]
    assert downloaded == expected + work.find("said")


def test_a_write_cut_off_at_any_byte_costs_only_that_line(tmp_path):
    last = said("α")
    for cut in range(1, len(last)):
        (path := tmp_path / f"{cut}.jsonl").write_bytes(said("old") + last[:cut])
        whole = cut == len(last) - 1
        WorkFile(path).add("said", text="new")
        assert texts(work := WorkFile(path)) == ["old", *["α"] * whole, "new"]
        assert ("1 damaged line" in work.note) != whole


def test_a_line_that_is_still_being_written_is_read_when_it_is_whole(work):
    work.path.write_bytes(said("a") + said("b")[:20])
    assert texts(work) == ["a"]
    work.path.write_bytes(said("a") + said("b"))
    assert (texts(work), work.note) == (["a", "b"], "")


def test_records_run_together_are_told_apart():
    found = Contents().read(said("a")[:30] + said("b")[:-1] + b"\xef\xbb\xbf" + said("c"))
    assert ([record["text"] for record in found.records], found.damaged) == (["b", "c"], 1)


@pytest.mark.parametrize(
    "bad",
    [
        b"\xff\xc0 not text",
        b"\0" * 100,
        b"[" * 100_000,
        b"null",
        b'"format"',
        b"[1, 2], [3]",
        b'{"format": true}',
        b'{"format": 1, "time": "noon", "item": "x"}',
        b'{"format": 1, "time": "2020-01-01", "item": ["x"]}',
        b'{"format": 1, "time": "2020-01-01", "item": "x", "after": 3}',
        b'{"format": 1, "time": "2020-01-01", "item": "exercise", "kind": "encode"}',
        b'{"format": 1, "time": "2020-01-01", "item": "name", "name": 7}',
    ],
    ids=lambda bad: repr(bad[-20:]),
)
def test_damaged_and_newer_lines_are_kept_and_named(work, bad):
    work.path.write_bytes(before := said("a") + bad + b"\n" + NEWER + said("b"))
    work.add("said", text="c")
    assert texts(work) == ["a", "b", "c"]
    assert "1 damaged line" in work.note and "1 line from a newer Coding Lab" in work.note
    assert work.download().startswith(before)


def test_kernels_write_at_once_and_one_is_killed(work):
    script = """
print(flush=True); input()
for i in range(int(sys.argv[2])):
    work.add("said", text=f"{sys.argv[1]} {i}", padding="x" * 9000)
    print(i, flush=True)
"""
    kernels = [
        child(script, work.path, *each) for each in [("a", "150"), ("b", "150"), ("c", "900")]
    ]
    for kernel in kernels:
        kernel.stdout.readline()
    for kernel in kernels:
        print(file=kernel.stdin, flush=True)
    for _ in range(50):
        kernels[2].stdout.readline()
    kernels[2].kill()
    for kernel in kernels:
        kernel.communicate()
    for name, count in [("a", 150), ("b", 150), ("c", 50)]:
        theirs = [text for text in texts(work) if text[0] == name]
        assert theirs[:count] == [f"{name} {i}" for i in range(count)]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no limit on a file's size")
def test_a_full_disk_and_a_short_write_lose_nothing(work):
    script = """
from resource import RLIMIT_FSIZE, getrlimit, setrlimit
usual = getrlimit(RLIMIT_FSIZE)
setrlimit(RLIMIT_FSIZE, (100, usual[1]))
for text in "abc":
    work.add("said", text=text)
print(work.note, len(work.find("said")))
setrlimit(RLIMIT_FSIZE, usual)
work.add("said", text="d")
"""
    out = child(script, work.path).communicate()[0]
    assert "not being saved" in out and "file too large" in out and out.endswith(" 3\n")
    assert texts(work) == list("abcd")


@pytest.mark.skipif(os.name == "nt", reason="Windows lets anyone write in a read-only folder")
def test_a_read_only_folder_holds_the_work_for_download(tmp_path):
    script = """
import os, encodings.utf_8
from pathlib import Path
os.chdir(sys.argv[1])
if os.geteuid() == 0:  # whom no permission stops
    os.seteuid(65534)
work = type(work)(Path("my-work.jsonl"))
work.add("said", text="held")
print(work.note)
print(work.download().decode(), end="")
"""
    tmp_path.chmod(0o555)
    note, download = child(script, "", str(tmp_path)).communicate()[0].splitlines()
    tmp_path.chmod(0o755)
    assert "cannot be written: permission denied" in note and "press Download" in note
    assert (json.loads(download)["text"], list(tmp_path.iterdir())) == ("held", [])


def test_a_folder_in_its_place_is_named_and_then_the_work_is_saved(work):
    work.path.mkdir()
    assert work.note == "my-work.jsonl cannot be read: a folder has that name."
    work.add("said", text="a")
    assert "not being saved" in work.note and texts(work) == ["a"]
    work.path.rmdir()
    work.add("said", text="b")
    assert (work.note, texts(WorkFile(work.path))) == ("", ["a", "b"])


@pytest.mark.parametrize("time", ["2090-01-01T00:00:00Z", "9999-12-31T23:59:59-05:00"])
def test_a_fast_clock_elsewhere_does_not_hide_later_answers(work, tmp_path, time):
    work.merge(said("from the future", time))
    for text in "ab":
        work.add("said", text=text)
    work.merge(said("old"))
    (other := WorkFile(tmp_path / "other.jsonl")).merge(work.download())
    assert texts(work) == texts(other) == ["old", "from the future", "a", "b"]
    assert work.last("said")["time"] < "2090"


@pytest.mark.parametrize("seed", range(10))
def test_a_merge_is_the_union_and_changes_nothing_the_second_time(work, seed):
    rng = random.Random(seed)
    pool = [NEWER, *(said(str(i), f"2020-01-0{rng.randint(1, 3)}T00:00:00Z") for i in range(8))]
    ours, theirs = rng.choices(pool, k=12), rng.choices(pool, k=12)
    work.path.write_bytes(b"".join(ours))
    respelt = b"\r\n".join(json.dumps(json.loads(x), separators=",:").encode() for x in theirs)
    added = (Counter(theirs) - Counter(ours)).total()
    assert work.merge(respelt + b"\n{oops") == Merged(added, 12 - added, 1)
    assert work.merge(respelt) == Merged(0, 12, 0)
    lines = work.path.read_bytes().splitlines(keepends=True)
    assert lines[:12] == ours and Counter(lines) == Counter(ours) | Counter(theirs)


@pytest.mark.parametrize(
    "data, cause",
    [(b"", "no work"), (b'{\n "cells": []\n}', "no work"), (bytes(MAX_BYTES + 1), "25 MB")],
    ids=["empty", "notebook", "large"],
)
def test_another_sort_of_file_is_refused(work, data, cause):
    with pytest.raises(ValueError, match=cause):
        work.merge(data)
    assert not work.path.exists()


def test_only_what_was_added_is_read_unless_the_file_was_replaced(work_path):
    work_path.write_bytes(start := said("a") * 1000)
    follower = _disk.Follower(work_path)
    assert (follower.news(), follower.news()) == ((True, start), None)
    _disk.append(work_path, [said("b")], patience=0)
    assert follower.news() == (False, said("b"))
    for replacement in [said("longer") * 1001, said("c")]:
        work_path.write_bytes(replacement)
        assert follower.news() == (True, replacement)
    work_path.unlink()
    assert follower.news() == (True, b"")


def test_the_file_is_beside_the_notebook_unless_named(monkeypatch, tmp_path):
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "7.4-hamming-codes.ipynb"))
    work_file().add("said", text="nowhere")
    assert (work_file().path, texts(work_file()), running_lesson()) == (None, [], "7.4")
    monkeypatch.setenv("CODING_LAB_WORK", "other.jsonl")
    assert work_file().path == tmp_path / "other.jsonl"
    monkeypatch.delenv("CODING_LAB_WORK")
    assert work_file().path == tmp_path / "my-work.jsonl"
    monkeypatch.setenv("PYTEST_CURRENT_TEST", "index.ipynb::Cell 1 (call)")
    assert work_file().path is None

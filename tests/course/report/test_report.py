"""`coding-lab report`: what it reads, how it marks, and what it tells the lecturer."""

import csv
import io
import json
import os
import re
import zipfile
from html import unescape
from random import Random

import pytest

from coding_lab.course import cli
from coding_lab.course.report import inbox, marking, students
from coding_lab.practice import KINDS
from coding_lab.practice._exam.paper import paper
from tests.support.classroom import answered, coded, named, predicted, right, slip, student, work

GOOD = answered("encode", right("encode"))
BAD = answered("encode", slip(right("encode"), Random(0)))


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()


@pytest.fixture
def report(tmp_path, capsys):
    """Hand these files in. Gives the rows by file; `page` and `skipped` hold the rest."""

    def report(files, source="in", out="out"):
        for name, data in files.items():
            (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "in" / name).write_bytes(data)
        assert cli.main(["report", str(tmp_path / source), "--out", str(tmp_path / out)]) == 0
        said, report.bar = capsys.readouterr()
        report.skipped = dict(re.findall("(?m)^Skipped (.+?): (.+)", said))
        report.html = (tmp_path / out / "report.html").read_text("utf-8")
        report.page = " ".join(unescape(re.sub("<[^>]*>", "", report.html)).split())
        assert all(name in report.page for name in report.skipped)
        report.csv = (tmp_path / out / "report.csv").read_bytes()
        rows = csv.DictReader(io.StringIO(report.csv.decode("utf-8-sig"), newline=""))
        return {row["file"]: row for row in rows}

    return report


def counts(row, *columns):
    return [int(row[column]) for column in columns]


def test_answers_are_marked_again_and_code_is_never_run(report, tmp_path):
    trap = f"open({str(tmp_path / 'ran')!r}, 'w')"
    ada = work(
        named("Ada"),
        answered("encode", trap),
        BAD | {"correct": True, "mistake": ""},
        GOOD | {"correct": False, "mistake": "wrong"},
        answered("syndrome", right("syndrome", 4, 3, 2), 4, 3, 2),
        answered("dual", right("dual"), saw_solution=True),
        *[coded("encode", True, trap), coded("encode", False), coded("sphere", False)],
        *[predicted("A?", "1", "2"), predicted("A?", "2", "2"), predicted("B?", "", "2")],
        predicted("C?", "2", "2"),
        named("Ada Lovelace"),
    )
    rows = report({"ada.jsonl": ada, "b/c/my-work.jsonl": work(BAD)})
    assert [next(iter(row.values())) for row in rows.values()] == [
        "Ada Lovelace",
        "b/c/my-work.jsonl",
    ]
    row = rows["ada.jsonl"]
    assert counts(row, "answers", "right", "wrong", "unreadable") == [5, 3, 1, 1]
    assert counts(row, "kinds tried", "kinds solved", "kinds solved in 7.7") == [3, 2, 1]
    assert counts(row, *(column for column in row if "self-reported" in column)) == [2, 1, 2, 1]
    assert not (tmp_path / "ran").exists() and "no proof of who did it" in report.page
    assert "100%" in report.bar


@pytest.mark.parametrize("shared", [False, True])
def test_the_counts_agree_with_marking_one_answer_at_a_time(report, monkeypatch, shared):
    monkeypatch.setattr(marking, "WORTH_SHARING", 0 if shared else 10**9)
    files = {f"{number}.jsonl": student(number, 30, 2) for number in range(4)}
    for name, row in report(files).items():
        records = [json.loads(line) for line in files[name].splitlines()]
        verdicts = [
            KINDS[r["kind"]].problem(r["seed"], r["q"], r["level"]).check(r["answer"])
            for r in records
            if r["item"] == "exercise"
        ]
        expected = [30, sum(map(bool, verdicts)), sum(verdict.missed for verdict in verdicts)]
        assert counts(row, "answers", "right", "wrong") == expected


def test_mock_exams_are_marked_again(report):
    def sat(seed, answers):
        place = {"item": "exam", "seed": seed, "q": 2, "correct": True}
        return [place | {"part": part, "answer": str(given)} for part, given in answers.items()]

    answers = dict(paper(1, 2).answers)
    answers["table"] = "\n".join(f"{s} : {leader}" for s, leader in answers["table"].items())
    rows = report({"a": work(*sat(0, {"d": 1}), *sat(1, answers)), "b": work(*sat(1, {"d": 1}))})
    columns = "mock exams", "best mock exam", "out of"
    assert [counts(row, *columns) for row in rows.values()] == [[2, 20, 20], [1, 0, 20]]
    assert "100% in the mock exam (median of 1 who finished)" in report.page


def test_the_page_says_what_to_go_over(report):
    easy = answered("syndrome", right("syndrome"))
    lone = answered("isbn", str((int(right("isbn", 1, 11)) + 1) % 10), q=11)
    guess = predicted("How many cosets?", "16", "8")
    files = {f"{i}": work(named(f"S{i}x"), easy, BAD, *[GOOD] * (i < 3), guess) for i in range(8)}
    report(files | {"8": work(named("Keen"), answered("encode", "?"), GOOD, *[lone] * 50)})
    tomorrow = report.page.split("What to go over tomorrow")[1].split("Hardest kinds")[0]
    feedback = KINDS["encode"].problem(1, 2).check(BAD["answer"])
    for text in [
        "1. Encode 8 of 9 did not get it at the first try, and 5 have still not solved one",
        f"{KINDS['encode'].mistakes[feedback.mistake]} (8 students)",
        BAD["answer"] + feedback.message,
        'practice.exercise("encode", seed=1, q=2)',
        "2. Mend an ISBN 1 of 1",
        "8 of 8 predicted wrongly, most often “16”",
    ]:
        assert text in tomorrow
    assert KINDS["syndrome"].title not in tomorrow and not re.search("S[0-9]x|Keen", tomorrow)


@pytest.mark.parametrize("also_wrong", [False, True])
def test_a_kind_that_was_only_copied_from_its_solution_is_gone_over(report, also_wrong):
    def copied(seed):
        return answered("dual", right("dual", seed), seed, saw_solution=True)

    files = {f"{i}": work(named(f"S{i}"), copied(max(i, 5)), GOOD) for i in range(3, 9)}
    report(files | {"9": work(BAD if also_wrong else GOOD, copied(5) | {"q": 6})})
    tomorrow = report.page.split("What to go over tomorrow")[1].split("Hardest kinds")[0]
    first, _, rest = tomorrow.partition("2. Encode")
    assert f"1. {KINDS['dual'].title} 6 of 6 did not get it at the first try" in first
    assert "Answered after opening the solution. (6 students)" in first
    assert 'practice.exercise("dual", seed=5, q=2)' in first and "Worked solution" in first
    assert "A student answered" not in first and ("A student answered" in rest) == also_wrong


def test_the_page_counts_questions_and_not_presses_of_check(report):
    unsolved = BAD | {"seed": 2, "answer": "0" * len(BAD["answer"])}
    rows = report({"ada": work(BAD, BAD, *[GOOD] * 10, unsolved, answered("dual", "?"))})
    assert re.search('"Questions right">(.*?)<', report.html)[1] == "1 of 2"
    assert counts(rows["ada"], "right", "questions right", "questions tried") == [10, 1, 2]


@pytest.mark.parametrize(
    ("stored", "name"),
    [
        ("Zoe\u0308 码".encode(), "Zoë 码"),  # macOS: UTF-8 with no flag, and the accent apart
        ("Zoë Müller".encode("cp437"), "Zoë Müller"),  # Windows
    ],
)
def test_a_name_in_a_zip_that_does_not_say_its_encoding(report, stored, name):
    stand_in = "x" * len(stored)
    files = {f"{stand_in}/w": work(GOOD), f"__MACOSX/{stand_in}/._w": b"", "├⌐ said": work(BAD)}
    archive = zipped(files).replace(stand_in.encode(), stored)
    rows = report({"a.zip": zipped({"b.zip": archive})})
    assert set(rows) == {f"a.zip/b.zip/{name}/w", "a.zip/b.zip/├⌐ said"} and name in report.page


def test_files_are_found_however_they_are_named_and_nested(report, tmp_path):
    one = work(GOOD)
    inner = zipped({"x/my-work.jsonl": one, "__MACOSX/x/._my-work.jsonl": b"\0"})
    files = {
        "Ada_123_assignsubmission_file_/my-work (1).txt": one,
        "码/noextension": one.decode().replace("\n", "\r\n").encode("utf-16"),
        "all.zip": zipped({"ben/": b"", "ben/w.json": one, "../up": one, "cy.ZIP": inner}),
    }
    rows = report(files)
    inside = ["../up", "ben/w.json", "cy.ZIP/x/my-work.jsonl"]
    assert set(rows) == {*files, *(f"all.zip/{name}" for name in inside)} - {"all.zip"}
    assert {row["right"] for row in rows.values()} == {"1"} and not report.skipped
    assert len(report({}, source="in/all.zip")) == 3 and not (tmp_path / "up").exists()
    for _ in range(2):
        assert report({}, out="in/report") == rows and not report.skipped


def test_bad_files_are_named_and_the_rest_reported(report, tmp_path):
    one, big = work(GOOD), b"\n" * (inbox.MAX_BYTES + 1)
    deep = one
    for _ in range(5):
        deep = zipped({"z": deep})
    many = work(*(answered("encode", "1", seed) for seed in range(students.MOST_QUESTIONS + 1)))
    locked = bytearray(zipped({"w": one}))
    locked[locked.index(b"PK\1\2") + 8] |= 1
    cases = {
        "empty": (b"", "", "empty"),
        "essay.pdf": (b"%PDF-1.4\n" + bytes(range(256)), "", "not a work file"),
        "lesson.ipynb": (b'{\n "cells": []\n}', "", "not a work file"),
        "essay.docx": (zipped({"[Content_Types].xml": b""}), "", "office document"),
        "cut": (one[:-9], "", "damaged"),
        "cut-16": (one[:-9].decode().encode("utf-16"), "", "damaged"),
        "newer": (work(GOOD | {"format": 2}), "", "newer"),
        "nested": (b"[" * 100_000, "", "not a work file"),
        "big": (big, "", "limit is 25 MB"),
        "many": (many, "", "5,000 different questions"),
        "big.zip": (zipped({"w": big}), "/w", "limit is 25 MB"),
        "cut.zip": (zipped({"w": one})[:-30], "", "damaged zip"),
        "altered.zip": (zipped({"w": one}, 0).replace(b"encode", b"decode"), "/w", "damaged"),
        "locked.zip": (bytes(locked), "/w", "password"),
        "bzip.zip": (zipped({"w": one}, zipfile.ZIP_BZIP2), "/w", "unzip it first"),
        "deep.zip": (deep, "/z/z/z", "deep"),
    }
    files = {name: data for name, (data, *_) in cases.items()}
    if os.name == "posix":
        (tmp_path / "in").mkdir()
        (tmp_path / "in/loop").symlink_to(tmp_path)
        os.mkfifo(tmp_path / "in/pipe")
        cases |= dict.fromkeys(["loop", "pipe"], (b"", "", "not a file"))
    rows = report(files | {"good": one + b"{oops\n" + work(BAD)})
    assert list(rows) == ["good"] and counts(rows["good"], "right", "wrong") == [1, 1]
    assert "1 line passed over: damaged" in rows["good"]["notes"]
    assert len(report.skipped) == len(cases)
    for name, (_, inside, why) in cases.items():
        assert why in report.skipped[name + inside]


def test_one_students_swollen_zip_costs_nobody_else(report, monkeypatch):
    monkeypatch.setattr(inbox, "MAX_BYTES", 10**5)
    swollen = zipped({f"{i}": b" " * 10**5 for i in range(100)})
    rows = report({"all.zip": zipped({"a.zip": swollen, "b": work(GOOD)})})
    assert list(rows) == ["all.zip/b"]
    assert sum("unpacks to too much" in why for why in report.skipped.values()) > 60


def test_duplicates_are_flagged_and_counted_once(report):
    full = [BAD, BAD, GOOD]
    files = {
        "ada": work(*full, named("Ada")),
        "ada again": work(*full, named("Ada")),
        "ada early": work(BAD),
        "copied": work(*full, named("Cy")),
        "ben 1": work(GOOD, named("Ben"), start=50),
        "ben 2": work(GOOD, named("BEN"), start=90),
        "dee": work(GOOD, named("Dee"), start=50),
    }
    assert {name: row["duplicate"][11:] for name, row in report(files).items()} == {
        "ada": "the same answers, at the same times, as copied",
        "ada again": "a copy of ada",
        "ada early": "an earlier copy of ada",
        "copied": "the same answers, at the same times, as ada",
        "ben 1": "the same name as ben 2",
        "ben 2": "the same name as ben 1",
        "dee": "",
    }
    assert "5 students" in report.page and "2 of 5 did not get it" in report.page


@pytest.mark.parametrize("more", [[], [GOOD]])
@pytest.mark.parametrize("paths", ["abc", "cba"])
@pytest.mark.parametrize("first_name", ["Ada Lovlace", "ada", "Lovelace, Ada"])
def test_a_resubmission_counts_once_under_its_corrected_name(report, first_name, paths, more):
    history = [named(first_name), BAD, BAD, BAD, named("Ada Lovelac"), *more, named("Ada Lovelace")]
    rows = report(dict(zip(paths, (work(*history[:n]) for n in (4, 5, 7)), strict=True)))
    earlier = f"duplicate: an earlier copy of {paths[2]}, since renamed Ada Lovelace"
    assert [rows[path]["duplicate"] for path in paths] == [earlier, earlier, ""]
    assert "1 student " in report.page and "1 of 1 did not get it" in report.page


ADA = work(named("Ada"), BAD, BAD, BAD, start=10)
SAME = "the same answers, at the same times, as"


@pytest.mark.parametrize(
    ("ada", "cy", "flags", "students"),
    [
        pytest.param(
            ADA,
            ADA + work(named("Cy"), start=20),
            ["an earlier copy of cy, since renamed Cy", "the work of Ada in ada, renamed"],
            1,
            id="renamed on the page",
        ),
        pytest.param(
            ADA,
            ADA.replace(b"Ada", b"Cy") + work(GOOD, start=20),
            [f"{SAME} cy", f"{SAME} ada"],
            2,
            id="renamed in an editor, and added to",
        ),
        pytest.param(
            ADA,
            work(named("Cy"), GOOD) + ADA + work(named("Cy"), start=20),
            [f"{SAME} cy", f"{SAME} ada"],
            2,
            id="loaded into their own",
        ),
        pytest.param(
            ADA + work(GOOD, start=30),
            ADA + work(named("Cy"), GOOD, start=20),
            ["partly the same file as cy", "partly the same file as ada"],
            2,
            id="both went on",
        ),
    ],
)
def test_two_students_with_the_same_work_are_both_flagged(report, ada, cy, flags, students):
    rows = report({"ada": ada, "cy": cy})
    assert [row["duplicate"].removeprefix("duplicate: ") for row in rows.values()] == flags
    assert re.search("([0-9]+) student", report.page)[1] == str(students)


def test_text_stays_text(report):
    script = "<script>alert(1)</script>"
    names = ["=1+1", "+1", "-1", "@SUM(A1)", " \t=1", "0012", "1/2", "TRUE", "＝1"]
    plain = ['Zoë "Z", 码', script, "O'Neil-Smith"]
    records = [BAD, predicted(script, script, "<b>"), coded("encode", False, mistake=script)]
    rows = report(
        {f"={i:02}&lt": work(named(name), *records) for i, name in enumerate(names + plain)}
    )
    assert [row["name"] for row in rows.values()] == ["'" + n.strip() for n in names] + plain
    assert not any(re.match("[=+@-]", cell) for row in rows.values() for cell in row.values())
    assert report.csv.startswith(b"\xef\xbb\xbfname,") and report.csv.count(b"\r\n") == 13
    assert "<script" not in report.html and script in report.page and "=00&lt" in report.page


def test_senseless_values_stop_nothing(report):
    huge, odd = "9" * 10**6, "\ud800\0\u202e"
    records = [
        named(odd + huge),
        *(answered("encode", text) for text in (huge, odd, "1" * 9999, "")),
        *(BAD | wrong for wrong in ({"q": 6}, {"q": 10**99}, {"level": 7}, {"kind": odd})),
        answered("encode", "0" * len(GOOD["answer"]), seed=10**4000, saw_solution={}),
        BAD | {"time": "0001-01-01T00:00:00+23:00"},
        BAD | {"time": "9999-12-31T23:59:59-23:00", "after": "9999-12-31T23:59:59-23:00"},
        predicted(huge, odd, huge, lesson=[1]),
        *[coded("encode", False, huge, {odd: huge}), coded(odd, True)],
        {"item": "exam", "seed": [], "q": None, "part": 1},
        {"item": "exam", "seed": 10**4000, "q": 6, "part": odd, "answer": huge},
        {"item": odd},
    ]
    [row] = report({"w": work(*records)}).values()
    assert row["unreadable"] == "4" and "3 answers passed over" in row["notes"]
    assert len(report.html) < 50_000 and len(report.csv) < 2000 and "\0" not in report.html


def test_it_replaces_only_its_own_unchanged_files(report, tmp_path, capsys):
    report({"a": work(GOOD)})
    assert len(report({"b": work(BAD)})) == 2
    for name in ("report.csv", "report.html"):
        before = (path := tmp_path / "out" / name).read_bytes()
        path.write_bytes(before + b"my notes")
        with pytest.raises(SystemExit):
            report({})
        assert name in capsys.readouterr().err and path.read_bytes() == before + b"my notes"
        path.write_bytes(before)

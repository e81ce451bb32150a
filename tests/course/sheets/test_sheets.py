"""Problem sheets, their plans, their variants and their keys."""

import os
import re
import shutil
import subprocess

import pytest

from coding_lab import LinearCode, golay
from coding_lab.course import cli
from coding_lab.course.sheets import plan, variants
from coding_lab.practice import KINDS
from coding_lab.typeset import latex
from tests.support.files import ROOT
from tests.support.lab import COMMAND

ODD = "a b/<i>&\"'%#$_{\\x}é"
EXAMPLE = ROOT / "coding_lab/course/example-plan.toml"
ENCODE = '[[problem]]\nkind = "encode"\n'


@pytest.fixture
def sheet(tmp_path):
    """Run the command, on the text of a plan if one is given. Gives the files by name."""

    def sheet(*options, text=None, out="out"):
        if text is not None:
            (tmp_path / "plan.toml").write_text(text, "utf-8")
            options += ("--plan", tmp_path / "plan.toml")
        assert cli.main(["sheet", *map(str, options), "--out", str(tmp_path / out)]) == 0
        return {path.name: path.read_text("utf-8") for path in (tmp_path / out).iterdir()}

    return sheet


@pytest.fixture
def pdf(tmp_path, missing):
    """Compile one of the files, with no font but TeX's first ones. Gives its text and size."""
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        missing("this needs pdflatex; on Debian, apt install texlive-latex-base poppler-utils")

    def pdf(name):
        def run(*command):
            return subprocess.check_output(command, cwd=tmp_path / "out").decode(errors="replace")

        log = run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", name)
        assert "Output written" in log and not re.search("Overfull|Missing character|pk>", log), log
        return run("pdftotext", "-layout", f"{name}.pdf", "-"), run("pdfinfo", f"{name}.pdf")

    return pdf


def test_sheets_repeat_and_more_variants_change_none(sheet, tmp_path):
    options = ["--sections", "7.4,7.6", "--seed", ODD, "--variants"]
    three = sheet(*options, 3)
    subprocess.run([*COMMAND, "sheet", *options, "2", "--out", tmp_path / "two"], check=True)
    two = {path.name: path.read_text("utf-8") for path in (tmp_path / "two").iterdir()}
    assert len(three) == 12 and len(two) == 8 and two.items() <= three.items()
    assert "Solution" in three["key-1.html"] and "&lt;i&gt;" in three["key-1.html"]
    assert not re.search("Solution|Seed", three["sheet-1.html"] + three["sheet-1.tex"])
    assert sheet("--sections", "7.4,7.6", "--seed", 2)["sheet-1.tex"] != three["sheet-1.tex"]


@pytest.mark.parametrize("level", [1, 2])
def test_variants_take_the_same_work_and_share_no_answer_or_say_so(level):
    entries = [plan.Entry(kind, kind.fields[0], level) for kind in KINDS.values()]
    sheets, notes = variants.choose(entries, "s", 3)
    told = {int(number) for note in notes for number in re.findall("[0-9]+", note)}
    for number, problems in enumerate(zip(*sheets, strict=True), 1):
        answers = [str(problem.answer) for problem in problems]
        kept = len(set(answers)) == 3 and len({problem.effort for problem in problems}) == 1
        assert kept != (number in told), entries[number - 1].kind.name
    assert len(told) <= 6


def test_only_its_own_unchanged_files_are_replaced_or_removed(sheet, tmp_path, capsys):
    options = ["--sections", "7.7", "--seed"]
    first = sheet(*options, 1, "--variants", 3)
    mine = {"notes.txt": "mine", "sheet-9.tex": "mine", "key-3.tex": first["key-3.tex"] + "%"}
    for name, text in mine.items():
        (tmp_path / "out" / name).write_text(text, "utf-8")
    second = sheet(*options, 2)
    assert mine.items() <= second.items() and len(second) == 4 + len(mine)
    assert second["key-1.tex"] != first["key-1.tex"] and "Kept key-3.tex" in capsys.readouterr().out
    for text in (second["key-1.tex"].replace("11pt", "12pt"), "my own key", ""):
        (tmp_path / "out/key-1.tex").write_text(text, "utf-8")
        with pytest.raises(SystemExit):
            sheet(*options, 3)
        assert "key-1.tex" in capsys.readouterr().err
        assert (tmp_path / "out/sheet-1.tex").read_text("utf-8") == second["sheet-1.tex"]


def test_a_pdf_of_an_earlier_run_is_named_and_left(sheet, tmp_path, capsys):
    sheet("--seed", 1, "--variants", 2, text=ENCODE)
    for name in ("sheet-1.pdf", "key-2.pdf", "notes.pdf"):
        (tmp_path / "out" / name).write_text("printed")
    for path in (tmp_path / "out").iterdir():
        os.utime(path, (0, 0))
    sheet("--seed", 1, "--variants", 2, text=ENCODE)
    assert "pdf" not in capsys.readouterr().out.replace(str(tmp_path), "")
    assert sheet("--seed", 2, text=ENCODE)["sheet-1.pdf"] == "printed"
    assert capsys.readouterr().out.endswith("compile again or delete: key-2.pdf, sheet-1.pdf\n")


def test_the_example_plan(sheet, pdf, capsys):
    with pytest.raises(SystemExit) as exit:
        cli.main(["sheet", "--example"])
    assert exit.value.code == 0
    files = sheet(text=capsys.readouterr().out)
    (text, about), html = pdf("sheet-1"), files["sheet-1.html"]
    for shown in (text, html):
        assert re.findall(r"\[([0-9]) marks\]", shown) == list("225434")
        assert all(words in shown for words in ("class test", "Total: 20 marks", "Name:"))
    assert "(A4)" in about and "padding-bottom:5.0cm" in html
    assert plan.read(EXAMPLE).entries[-1].problem(1).given["code"] == LinearCode(
        "100110 010101 001011"
    )
    # The key's matrices have their column numbers, and its highlights.
    assert (
        re.search(r"1 +2 +3 +4 +5 +6", pdf("key-1")[0]) and r"\shade{chosen}" in files["key-1.tex"]
    )


def test_every_kind_compiles(sheet, pdf):
    tables = [
        f'[[problem]]\nkind = "{name}"\nq = {q}\nlevel = {level}\n'
        for name, kind in KINDS.items()
        for q, level in [(kind.fields[0], 1), (kind.fields[:3][-1], 2)]
    ]
    large = f"{ENCODE}room = 20\nG = {golay(24).G.tolist()}"
    title = "title = 'Čo – 50% & $1 {ß} \\input #_^~'\npaper = 'Letter'\n"
    files = sheet("--seed", ODD, text=title + "".join(tables) + large)
    for name in ("sheet-1", "key-1"):
        text, about = pdf(name)
        assert "(letter)" in about and "50% & $1 {ß} \\input #" in text and "U+" not in text
        assert f"{len(tables) + 1}. Encode" in text
    assert "size: letter" in files["sheet-1.html"]


@pytest.mark.parametrize("seed", ["été", "码 1", "a--b_c", "two  spaces", "100%25"])
def test_the_seed_on_a_key_gives_its_sheet_again(sheet, pdf, seed):
    files = sheet("--seed", seed, text=ENCODE + "count = 5")
    printed = re.search("Seed.*", pdf("key-1")[0])[0].split()[-1]
    assert printed.isascii() and f"<code>{seed}</code>" in files["key-1.html"]
    again = sheet("--seed", printed, text=ENCODE + "count = 5", out="again")
    assert again["sheet-1.tex"] == files["sheet-1.tex"]


def test_a_plan_is_read_as_windows_saves_it_but_no_code_page_is_guessed(tmp_path):
    path, text = tmp_path / "plan.toml", f'\ntitle = "Коды"\n{ENCODE}'.replace("\n", "\r\n")
    for encoding in ("utf-8-sig", "utf-16"):
        path.write_bytes(text.encode(encoding))
        assert plan.read(path).title == "Коды"
    path.write_bytes(text.encode("cp1251"))
    with pytest.raises(ValueError, match="line 2: this is not UTF-8"):
        plan.read(path)


def test_a_title_that_pdflatex_cannot_print_is_told(sheet, capsys):
    assert "<h1>&lt;码&gt;" in sheet(text='title = "<码>"\n' + ENCODE)["sheet-1.html"]
    assert "cannot print" in capsys.readouterr().out and latex.can_print("Données")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "key 'problem' must"),
        ("title = 'a'\ntitle = x", "line 2"),
        ("[problem]\nkind = 'encode'", "line 1: key 'problem'"),
        ("problem = [1]", "line 1: key 'problem'"),
        ("format = 2\ncolour = 1\n" + ENCODE, "needs a newer"),
        ("format = '1'\n" + ENCODE, "line 1: key 'format'"),
        ("\npaper = 'a5'\n" + ENCODE, "line 2: key 'paper'"),
        ("title = 3\n" + ENCODE, "key 'title'"),
        ("titel = 'a'\n" + ENCODE, "did you mean title?"),
        (ENCODE + "paper = 'a4'", "line 3, problem 1: key 'paper' belongs at the top"),
        (ENCODE + "[[problem]]\nq = 2", "line 3, problem 2: key 'kind' is missing"),
        (ENCODE + "[[problem]]\nkind = 'encod'", "line 4, problem 2: key 'kind' is 'encod'"),
        (ENCODE + "g = '101'", "did you mean G?"),
        (ENCODE + "count = 150\n" + ENCODE + "count = 51", "line 6, problem 2: key 'count'"),
        ("[[problem]]\nkind = 'isbn'\nG = '101'", "key 'G' cannot be given"),
        *(
            (f"{ENCODE}{key} = {value}", f"line 3, problem 1: key '{key}'")
            for key, values in {
                "q": ["6", "'2'", "2.0"],
                "level": ["3", "true"],
                "count": ["0", "1.5", "1000000000"],
                "marks": ["-1", "nan", "'two'", "true"],
                "room": ["99"],
                "G": ["101", "''", "[]", "'102'", "'101 01'", "'101 101'", "[[1, {}]]", "'000'"],
            }.items()
            for value in values
        ),
    ],
)
def test_a_bad_plan_names_its_place_and_writes_nothing(sheet, tmp_path, capsys, text, message):
    with pytest.raises(SystemExit):
        sheet(text=text)
    said = capsys.readouterr().err
    assert message in said and said.count("\n") == 1 and not (tmp_path / "out").exists()

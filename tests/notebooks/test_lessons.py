"""What the stored notebooks must hold. nbval runs them, and compares their outputs."""

import ast
import re
import shutil
import subprocess
import sys

import nbformat
import pytest

from coding_lab import Word, explore, golay, practice
from coding_lab.course.lessons import lessons
from tests.support.files import ROOT
from tests.support.widgets import WIDGET_CALL

NOTEBOOKS = {each.section: nbformat.read(each.path, as_version=4) for each in lessons()}
ITEMS = {"7.1": (1, 17), "7.2": (18, 26), "7.3": (27, 31), "7.4": (32, 35), "7.6": (39, 41)}
ITEMS["7.7"] = (42, 44)
NAMES = dict.fromkeys([10, 17, 40, 42], "Lemma") | dict.fromkeys([23, 27], "Theorem")
NAMES |= dict.fromkeys([25, 31], "Corollary")

SECTIONS = [f"7.{i}" for i in range(1, 8)]
# What each lesson's predictions come to, in order, as the explanations under them say.
RESULTS = {
    "7.1": "2222 | 1122 | 1 and 2 | 8 | no | the rank is too low | GHᵀ is not 0 | 2 | yes",
    "7.2": "8 | no | no | 222 | 1202 | H₇ | 4",
    "7.3": "2 | 2 | 11 | 4 | 0 | 2",
    "7.4": "111 | 1011010 | 0002 | 9 | Griesmer",
    "7.5": "51 | 0 | several tie | 21",
    "7.6": "27 | 10 | 3 | 2 | just as often",
    "7.7": "yes | 0222 | 1001 | 64 | 3",
}


def source(section, kind):
    return "\n".join(cell.source for cell in NOTEBOOKS[section].cells if cell.cell_type == kind)


@pytest.mark.parametrize("section", NOTEBOOKS)
def test_it_reads_whole_with_no_kernel(section):
    notebook = NOTEBOOKS[section]
    nbformat.validate(notebook)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        for output in cell.outputs:
            assert output.output_type != "error" and output.get("name") != "stderr"
            assert "image/png" not in output.get("data", {}) or cell.metadata.alt
        if re.search(WIDGET_CALL, cell.source):
            assert "text/html" in cell.outputs[-1].data
    assert not re.search(r"jupyter\.widget|site-packages", nbformat.writes(notebook))
    for link in re.findall(r"\]\((.+?)\)", source(section, "markdown")):
        assert (ROOT / "notebooks" / link).is_file()


@pytest.mark.parametrize("section", SECTIONS)
def test_a_lesson_has_its_items_exercises_and_ending(section):
    text, code = source(section, "markdown"), source(section, "code")
    main, further = text.split("## Going further")
    first, last = ITEMS.get(section, (0, -1))
    for number in range(first, last + 1):
        assert re.search(rf"\*\*[^*]*{NAMES.get(number, 'Example')} 7\.{number}\b", main)
    assert not re.search(r"7\.3[678]|\*\*Predict", text)
    assert set(re.findall(r'exercise\("(\w+)"', code)) == set(practice.kinds(section))
    assert "explore." in NOTEBOOKS[section].cells[1].source and "## Summary" in main
    assert 1 <= further.count("**Prove it.**") == further.count("Model proof") <= 2
    *_, progress, ending = NOTEBOOKS[section].cells
    following = "review" if section == "7.7" else f"7.{int(section[2]) + 1}"
    assert progress.source == "practice.progress()" and f"]({following}" in ending.source


@pytest.mark.parametrize("section", SECTIONS)
def test_a_prediction_is_computed_and_keeps_its_answer_folded(section):
    cells, results = NOTEBOOKS[section].cells, []
    for cell, following in zip(cells, cells[1:], strict=False):
        if "practice.predict(" not in cell.source:
            continue
        question, answer = ast.parse(cell.source).body[-1].value.args[:2]
        assert not isinstance(answer, ast.Constant)
        assert re.fullmatch(r"(?s)<details>.*</details>", following.source)
        (picture,) = [output.data["text/html"] for output in cell.outputs]
        shown, folded = (re.sub("<[^>]*>", " ", part) for part in picture.split("<details"))
        results.append(result := folded.split("Unfold the answer")[1].strip())
        is_offered = "choices=" in cell.source or result in ("yes", "no")
        assert is_offered or result not in shown.split("?")[-1]
    assert " | ".join(results) == RESULTS[section]


def test_there_are_thirty_predictions():
    assert sum(source(section, "code").count("practice.predict(") for section in SECTIONS) >= 30


@pytest.mark.parametrize("section", SECTIONS)
def test_each_task_has_a_stub_and_no_solution_in_view(section):
    code = source(section, "code")
    stubs = re.findall(r'def (\w+)\(.*\):\n    \.\.\..*\n\npractice.task\("\1"\).check\(\1\)', code)
    assert len(stubs) >= 2 and set(stubs) >= set(practice.tasks(section))
    for name in stubs:
        assert code.count(f"def {name}(") == 1


@pytest.mark.parametrize(
    ("section", "waiting", "done"),
    [
        ("7.5", "patterns", "Weight 2: 220 of 220 patterns are corrected"),
        ("7.7", "encode", "With your code: 'Meet me by the old oak at noon, and bring the map.'"),
    ],
)
def test_a_cell_waits_for_the_students_functions_and_then_runs_them(section, waiting, done, capsys):
    namespace = {"Word": Word, "golay": golay, "G11": golay(11), "practice": practice}
    (last,) = [cell for cell in NOTEBOOKS[section].cells if "practice.ready(" in cell.source]
    assert f"waiting for your {waiting}" in last.outputs[0].text
    for name in re.findall(r'task\("(\w+)"', source(section, "code")):
        exec(str(practice.task(name).solution()), namespace)
        assert practice.task(name).check(namespace[name])
    exec(last.source, namespace)
    said = capsys.readouterr().out
    assert done in said and said.count("Meet me by the old oak at noon") <= 1


def test_the_index_and_the_review():
    assert "practice.progress()" in source("index", "code")
    assert all(f"]({each.path.name})" in source("index", "markdown") for each in lessons()[1:])
    code = source("review", "code")
    assert "practice.exam(seed" in code and code.count("exercise(") == code.count("level=2") > 4


def test_every_explorer_is_in_a_lesson():
    code = "".join(source(section, "code") for section in NOTEBOOKS if section != "index")
    assert set(re.findall(r"explore\.(\w+)", code)) == set(explore.__all__)


@pytest.mark.parametrize(("right", "wrong"), [("0.002031", "0.002032"), ("are even", "are odd")])
@pytest.mark.slow
def test_nbval_fails_on_a_wrong_stored_output(tmp_path, right, wrong):
    """One number in a stream, and one picture of a widget."""
    text = (ROOT / "notebooks/7.4-hamming-codes.ipynb").read_text("utf-8")
    (tmp_path / "spoilt.ipynb").write_text(text.replace(right, wrong, 1), "utf-8")
    command = [sys.executable, "-m", "pytest", "-x", "--nbval", "--nbval-current-env"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 1 and "Cell outputs differ" in result.stdout


@pytest.mark.slow
def test_refreshing_twice_changes_nothing(tmp_path):
    copy = shutil.copy(ROOT / "notebooks/7.7-syndrome-decoding.ipynb", tmp_path)
    command = [sys.executable, ROOT / "tools/refresh.py", copy, copy]
    assert subprocess.check_output(command, text=True).endswith(" unchanged\n")

"""What the stored notebooks must hold. nbval runs them, and compares their outputs."""

import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from lab import ROOT

from coding_lab import explore, practice
from coding_lab.course.lessons import lessons

NOTEBOOKS = {each.section: nbformat.read(each.path, as_version=4) for each in lessons()}
ITEMS = {"7.1": (1, 17), "7.2": (18, 26), "7.3": (27, 31), "7.4": (32, 35), "7.6": (39, 41)}
ITEMS["7.7"] = (42, 44)
NAMES = dict.fromkeys([10, 17, 40, 42], "Lemma") | dict.fromkeys([23, 27], "Theorem")
NAMES |= dict.fromkeys([25, 31], "Corollary")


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
            assert not re.search("Agrees with the helper: False", output.get("text", ""))
        if re.search(r"explore\.|practice\.", cell.source):
            assert "text/html" in cell.outputs[-1].data
    assert not re.search(r"jupyter\.widget|site-packages", nbformat.writes(notebook))
    for link in re.findall(r"\]\((.+?)\)", source(section, "markdown")):
        assert (ROOT / "notebooks" / link).is_file()


@pytest.mark.parametrize("section", [f"7.{i}" for i in range(1, 8)])
def test_a_lesson_has_its_items_exercises_and_ending(section):
    text, code = source(section, "markdown"), source(section, "code")
    first, last = ITEMS.get(section, (0, -1))
    for number in range(first, last + 1):
        assert re.search(rf"\*\*[^*]*{NAMES.get(number, 'Example')} 7\.{number}\b", text)
    assert not re.search(r"7\.3[678]", text)
    assert set(re.findall(r'exercise\("(\w+)"', code)) == set(practice.kinds(section))
    assert "explore." in NOTEBOOKS[section].cells[1].source and "**Predict" in text
    assert "## Summary" in text and text.count("<details>") >= 3
    following = "index" if section == "7.7" else f"7.{int(section[2]) + 1}"
    assert f"]({following}" in NOTEBOOKS[section].cells[-1].source


def test_every_explorer_is_in_a_lesson():
    code = "".join(source(section, "code") for section in NOTEBOOKS if section != "index")
    assert set(re.findall(r"explore\.(\w+)", code)) == set(explore.__all__)


@pytest.mark.parametrize(("right", "wrong"), [("0.002031", "0.002032"), ("are even", "are odd")])
def test_nbval_fails_on_a_wrong_stored_output(tmp_path, right, wrong):
    """One number in a stream, and one picture of a widget."""
    text = (ROOT / "notebooks/7.4-hamming-codes.ipynb").read_text("utf-8")
    (tmp_path / "spoilt.ipynb").write_text(text.replace(right, wrong, 1), "utf-8")
    command = [sys.executable, "-m", "pytest", "-x", "--nbval", "--nbval-current-env"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 1 and "Cell outputs differ" in result.stdout


def test_refreshing_twice_changes_nothing(tmp_path):
    copy = shutil.copy(ROOT / "notebooks/7.7-syndrome-decoding.ipynb", tmp_path)
    command = [sys.executable, ROOT / "tools/refresh.py", copy, copy]
    assert subprocess.check_output(command, text=True).endswith(" unchanged\n")

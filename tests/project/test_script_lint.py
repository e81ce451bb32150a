"""Which scripts `run.py lint` checks, and that each of its JavaScript linters can fail."""

import json
import re

import pytest

from tests.support.files import ROOT
from tools.lint import check_scripts

OLD = "coding_lab/panel/panel.js"
SOUND = "export const size = document.title.length;\n"
UNUSED = SOUND + "const spare = 1;\n"  # only ESLint minds
MISTYPED = SOUND + "document.title.lenght;\n"  # only tsc minds


def plant(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)


def test_a_new_script_is_checked_without_being_listed(tmp_path):
    new = ["coding_lab/panel/new.js", "root.mjs", "tests/helper.js", "tools/job.cjs"]
    others = [OLD, "tools/lint/node_modules/theirs.js", ".run-env/theirs.js", "site/built.js"]
    plant(tmp_path, dict.fromkeys(new + others, SOUND))
    assert check_scripts.scripts(tmp_path) == new


def test_every_unchecked_script_exists():
    assert [name for name in check_scripts.unchecked() if not (ROOT / name).is_file()] == []


def test_the_tools_are_pinned_and_name_no_registry():
    package = json.loads((check_scripts.HERE / "package.json").read_text("utf-8"))
    assert all(re.fullmatch(r"[\d.]+", version) for version in package["devDependencies"].values())
    assert '"resolved"' not in (check_scripts.HERE / "package-lock.json").read_text("utf-8")


@pytest.mark.parametrize("ci, status", [("", 0), ("true", 1)])
def test_without_node_it_says_what_it_left_and_fails_in_ci(
    tmp_path, monkeypatch, capsys, ci, status
):
    plant(tmp_path, {"coding_lab/a.js": SOUND, "tests/b.js": SOUND})
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("CI", ci)
    assert check_scripts.main(tmp_path) == status
    assert re.match("NOT CHECKED: 2 scripts.*Node.js 18.18.0", capsys.readouterr().out)


@pytest.mark.slow
@pytest.mark.parametrize(
    "files, failing",
    [
        ({"coding_lab/new.js": UNUSED}, ["ESLint"]),
        ({"coding_lab/new.js": MISTYPED}, ["tsc"]),
        ({"tests/helper.js": UNUSED}, ["ESLint"]),
        ({"tests/helper.js": MISTYPED}, []),
        ({OLD: UNUSED + "size.lenght;", "coding_lab/new.js": 'import "./panel/panel.js";'}, []),
    ],
)
def test_a_planted_fault_is_found_where_it_should_be(tmp_path, missing, capsys, files, failing):
    if problem := check_scripts.node_problem():
        missing(f"ESLint and tsc cannot run: {problem}")
    plant(tmp_path, {"coding_lab/sound.js": SOUND} | files)
    status = check_scripts.main(tmp_path)
    assert re.findall(r"(\w+): FAILED", capsys.readouterr().out) == failing
    assert status == (1 if failing else 0)

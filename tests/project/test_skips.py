"""The end of a test run names each reason for skipping once, with a count."""

import os
import shutil
import subprocess
import sys

from tests.support.files import ROOT

TESTS = """
import pytest

@pytest.mark.slow
@pytest.mark.parametrize("case", range(3))
def test_slow(case): pass

@pytest.mark.slow
def test_also_slow(): pass

def test_needy(missing):
    missing("this needs a tool; install it")

def test_sound(): pass
"""


def test_skips_are_summed_up_by_reason(tmp_path):
    (tmp_path / "tests/support").mkdir(parents=True)
    for name in ("pyproject.toml", "conftest.py", "tests/conftest.py", "tests/support/skips.py"):
        shutil.copy(ROOT / name, tmp_path / name)
    for name in ("__init__.py", "support/__init__.py"):
        (tmp_path / "tests" / name).touch()
    for name in ("test_one.py", "test_two.py"):
        (tmp_path / "tests" / name).write_text(TESTS)
    command = [sys.executable, "-m", "pytest", "-q", "tests"]
    said = subprocess.check_output(command, cwd=tmp_path, env=os.environ | {"CI": ""}, text=True)
    _dots, heading, *summary, totals = said.splitlines()
    assert "skipped" in heading and "2 passed, 10 skipped" in totals
    assert summary == [
        "   8  slow, or needs downloads; to include them, run: python3 run.py test --installs",
        "   2  this needs a tool; install it",
    ]

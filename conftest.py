"""Settings for every test and documented example. None of them touches a real work file."""

import os
import sys

import pytest

pytest_plugins = ["tests.support.skips"]

# uv installs no bytecode, and many containers forbid Python to keep any. Each kernel and server
# that a test starts would then compile sympy and Jupyter afresh, which is most of its start.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False


@pytest.fixture(autouse=True)
def no_work_file(monkeypatch):
    monkeypatch.setenv("CODING_LAB_WORK", "")


@pytest.fixture
def work_path(no_work_file, monkeypatch, tmp_path):
    """A work file for this test alone."""
    monkeypatch.setenv("CODING_LAB_WORK", str(path := tmp_path / "my-work.jsonl"))
    return path

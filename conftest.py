"""No test or documented example touches a real work file."""

import pytest

pytest_plugins = ["tests.support.skips"]


@pytest.fixture(autouse=True)
def no_work_file(monkeypatch):
    monkeypatch.setenv("CODING_LAB_WORK", "")


@pytest.fixture
def work_path(no_work_file, monkeypatch, tmp_path):
    """A work file for this test alone."""
    monkeypatch.setenv("CODING_LAB_WORK", str(path := tmp_path / "my-work.jsonl"))
    return path

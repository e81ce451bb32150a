"""A work file that another program keeps locked."""

import errno
from types import SimpleNamespace

import pytest

from coding_lab.work import locking
from coding_lab.work.file import PATIENCE, WorkFile
from coding_lab.work.records import Contents


@pytest.fixture
def clock(monkeypatch):
    """A clock that moves only when `locking` sleeps."""

    def sleep(seconds):
        clock.now += seconds

    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now, sleep=sleep)
    monkeypatch.setattr(locking, "time", clock)
    return clock


def saved(path):
    return [record["text"] for record in Contents().read(path.read_bytes()).records]


def test_only_the_first_answer_waits_and_none_is_lost(work_path, clock):
    work = WorkFile(work_path)
    with work_path.open("ab") as other:
        locking.lock(other.fileno(), 0)
        for text in "abc":
            work.add("said", text=text)
            assert "not being saved" in work.note and "another program has locked it" in work.note
        assert len(work.find("said")) == len(work.download().splitlines()) == 3
        assert saved(work_path) == [] and clock.now == pytest.approx(PATIENCE, abs=0.01)
    assert work.note == "" and saved(work_path) == ["a", "b", "c"]


def test_a_brief_lock_is_waited_for_even_after_a_long_one(work_path, clock):
    work = WorkFile(work_path)
    with work_path.open("ab") as other:
        locking.lock(other.fileno(), 0)
        work.add("said", text="a")
    work.add("said", text="b")
    with work_path.open("ab") as other:
        locking.lock(other.fileno(), 0)
        clock.sleep = lambda _: other.close()
        work.add("said", text="c")
        assert saved(work_path) == ["a", "b", "c"]


@pytest.mark.parametrize("error", [ImportError(), OSError(errno.ENOLCK, "No locks available")])
def test_where_there_are_no_locks_the_answer_is_written_at_once(
    work_path, clock, monkeypatch, error
):
    def refuse(_):
        raise error

    monkeypatch.setattr(locking, "_try_once", refuse)
    WorkFile(work_path).add("said", text="a")
    assert saved(work_path) == ["a"] and clock.now == 0

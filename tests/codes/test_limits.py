"""Refusals, large cheap answers and progress. tests/benchmarks/growth.py times them."""

import random
import subprocess
import sys

import pytest

from coding_lab import LimitError, golay, limits, work_limit
from tests.support import brute
from tests.support.files import ROOT
from tests.support.oversized import ANSWERED, REFUSED

CAPPED = """
import os, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_AS, (450 * 10**6,) * 2)
from tests.support import oversized
for job in getattr(oversized, sys.argv[1]):
    print(oversized.outcome(job))
"""


def capped(group):
    if sys.platform != "linux":
        pytest.skip("only Linux enforces a cap on memory")
    command = [sys.executable, "-c", CAPPED, group]
    return subprocess.check_output(command, cwd=ROOT, text=True).splitlines()


def test_refusals_under_450_mb_give_the_size_and_advice():
    for (job, size), said in zip(REFUSED.items(), capped("REFUSED"), strict=True):
        assert said.startswith("LimitError") and size in said, (job, said)
        assert any(advice in said for advice in ("Try", "Give", "Put")), (job, said)


def test_large_but_cheap_jobs_under_450_mb():
    assert dict(zip(ANSWERED, capped("ANSWERED"), strict=True)) == ANSWERED


def test_a_stopped_distance_search_gives_its_bounds_and_can_be_allowed_more():
    C = brute.random_code(random.Random(1), 96, 48, 2)
    with pytest.raises(LimitError, match="work_limit") as stopped, work_limit(3 * 10**7):
        C.d  # noqa: B018
    low, high = stopped.value.bounds
    assert f"{low} ≤ d ≤ {high}" in str(stopped.value)
    with work_limit(10**11):
        assert 1 < low <= C.d <= high


def test_slow_work_shows_progress_and_an_interrupt_leaves_the_code_usable(monkeypatch, capsys):
    assert golay(24).weight_distribution()[8] == 759 and capsys.readouterr().err == ""
    monkeypatch.setattr(limits, "QUIET_SECONDS", 0)
    asks = [lambda C: C.d, lambda C: C.weight_distribution(), lambda C: C.covering_radius]
    for ask in asks:
        C, twin = (brute.random_code(random.Random(2), 34, 18, 2) for _ in range(2))
        expected = ask(twin)
        assert "%" in capsys.readouterr().err

        def interrupt(*_):
            raise KeyboardInterrupt

        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr(limits.Job, "report", interrupt)
            ask(C)
        assert ask(C) == expected


def test_importing_loads_no_plotting_and_no_widgets():
    loaded = subprocess.check_output(
        [sys.executable, "-c", "import sys, coding_lab; print(*sys.modules)"], text=True
    )
    assert not {"matplotlib", "ipywidgets", "anywidget", "IPython"} & set(loaded.split())

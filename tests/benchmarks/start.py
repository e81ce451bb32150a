"""The first start, by run.py and by a plain pip install, each from nothing and with no cache.

    python -m tests.benchmarks.start [ROUNDS]

Both are timed until JupyterLab answers, and until a kernel has made a lesson's first widget.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.support.installing import Environment, in_kernel, repository
from tests.support.lab import server

WIDGET = "from coding_lab import explore, practice; explore.venn()._repr_mimebundle_(); print(1)"


def launcher(clone, home):
    return [sys.executable, clone / "run.py"]


def plain_pip(clone, home):
    shell = Environment(home)
    command = [shell.scripts / "python", "-m", "pip", "install", clone]
    subprocess.run(command, check=True, capture_output=True)
    return [shell.scripts / "coding-lab", "--dir", home / "lessons"]


def measure(way):
    with tempfile.TemporaryDirectory() as name:
        os.chdir(home := Path(name))
        clone = repository(home / "clone")
        for cache in ("PIP_CACHE_DIR", "UV_CACHE_DIR", "MPLCONFIGDIR"):
            os.environ[cache] = str(home / cache)
        began = time.monotonic()
        with server(way(clone, home), home, timeout=900) as url:
            served = time.monotonic() - began
            assert in_kernel(url, WIDGET) == "1\n"
            times = served, time.monotonic() - began
        os.chdir(home.parent)
        return times


if __name__ == "__main__":
    os.environ.pop("PYTHONPATH", None)
    without_uv = (p for p in os.get_exec_path() if not os.path.exists(os.path.join(p, "uv")))
    os.environ["PATH"] = os.pathsep.join(without_uv)  # so fetching uv is timed too
    count = int(sys.argv[1]) if sys.argv[1:] else 1
    rounds = [measure(launcher) + measure(plain_pip) for _ in range(count)]
    medians = [statistics.median(column) for column in zip(*rounds, strict=True)]
    print(
        "| Until | `python3 run.py` | `pip install`, then `coding-lab` | Ratio |\n|---|--:|--:|--:|"
    )
    for i, until in enumerate(["JupyterLab answers", "The first widget is made"]):
        ours, pip = medians[i], medians[i + 2]
        print(f"| {until} | {ours:.0f} s | {pip:.0f} s | {ours / pip:.2f} |")

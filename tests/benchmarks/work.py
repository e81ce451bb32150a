"""Time the widgets on a work file of 100,000 lines, beside an empty one.

    python -m tests.benchmarks.work

Each run is a new process with the imports done, so the first exercise reads the whole file. One
answer in twenty is right. The figures are medians, in milliseconds.
"""

import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from coding_lab import practice
from coding_lab.work.file import work_file
from coding_lab.work.records import line

LINES, RUNS = 100_000, 3


def history(count):
    rng, kinds = random.Random(0), list(practice.KINDS.values())
    right = {kind.name: str(kind.problem(0, kind.fields[0]).answer) for kind in kinds}
    for i in range(count):
        kind, correct = rng.choice(kinds), rng.random() < 0.05
        when = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(1_700_000_000 + 60 * i))
        yield line(
            {"format": 1, "time": when, "item": "exercise", "kind": kind.name}
            | {"seed": 0 if correct else rng.randrange(1000), "q": kind.fields[0], "level": 1}
            | {"answer": right[kind.name] if correct else "1", "correct": correct}
            | {"mistake": "" if correct else "length", "opened": [0, 2, 1], "saw_solution": False}
        )


def measure():
    times = {}

    def timed(name, action):
        start = time.perf_counter()
        result = action()
        times[name] = 1000 * (time.perf_counter() - start)
        return result

    exercise = timed("Open the first exercise", lambda: practice.exercise("encode"))
    timed("Open another", lambda: practice.exercise("membership"))
    timed("Check the first answer", lambda: exercise._act("check", answer="1"))
    timed("Check another", lambda: exercise._act("check", answer="11"))
    progress = timed("Open `progress()`", practice.progress)
    timed("Check with `progress()` open", lambda: exercise._act("check", answer="111"))
    data = timed("Download", work_file().download)
    timed("Load it again", lambda: work_file().merge(data))
    progress.close()
    print(json.dumps(times))


def medians(data):
    runs = []
    for _ in range(RUNS):
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "my-work.jsonl")).write_bytes(data)
            env = os.environ | {"CODING_LAB_WORK": str(path)}
            runs.append(
                json.loads(subprocess.check_output([sys.executable, __file__, "-"], env=env))
            )
    return {name: statistics.median(run[name] for run in runs) for name in runs[0]}


def main():
    data = b"".join(history(LINES))
    empty, full = medians(b""), medians(data)
    print(f"| Step | Empty file, ms | {LINES:,} lines ({len(data) / 1e6:.0f} MB), ms |")
    print("|---|--:|--:|")
    for name in full:
        print(f"| {name} | {empty[name]:.0f} | {full[name]:.0f} |")


if __name__ == "__main__":
    measure() if sys.argv[1:] else main()

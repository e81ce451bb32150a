"""`coding-lab report` on made-up classes with 200 answers each, from start to finish.

    python -m tests.benchmarks.report [STUDENTS ...]

Answers are of every kind, field and level. A class that stays near the lessons shares its
questions; in the last row, almost no two students answer the same one.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.support.classroom import student
from tests.support.files import ROOT
from tests.support.lab import COMMAND

ANSWERS = 200

if __name__ == "__main__":
    sizes = [*map(int, sys.argv[1:])] or [300, 3000]
    print("| Students | Answers | Seeds in use | Time | For each answer |\n|--:|--:|--:|--:|--:|")
    for count, seeds in [*((size, 20) for size in sizes), (sizes[0], 10**6)]:
        with tempfile.TemporaryDirectory() as folder:
            for number in range(count):
                Path(folder, f"{number}.jsonl").write_bytes(student(number, ANSWERS, seeds))
            began = time.perf_counter()
            command = [*COMMAND, "report", folder, "--out", Path(folder, "report")]
            subprocess.run(command, check=True, cwd=ROOT, stdout=subprocess.DEVNULL)
            took, total = time.perf_counter() - began, count * ANSWERS
        print(
            f"| {count:,} | {total:,} | {seeds:,} | {took:.1f} s | {took / total * 1000:.2f} ms |"
        )

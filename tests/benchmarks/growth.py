"""Time and memory: of ten times the input, of jobs at the limits, and of each lesson's kernel.

    python -m tests.benchmarks.growth

Times are the best of three. Memory for growth is tracemalloc's peak, and otherwise the peak
resident size of the process (Linux).
"""

import resource
import tempfile
import time
import timeit
import tracemalloc
from pathlib import Path

import nbformat
import numpy as np
from nbclient import NotebookClient

from coding_lab import Matrix, golay
from coding_lab.course.lessons import lessons
from tests.support import oversized

PEAK = "print(*(line.split()[1] for line in open('/proc/self/status') if 'VmHWM' in line))"


def limits():
    for name, jobs in (("refusal", oversized.REFUSED), ("large cheap answer", oversized.ANSWERED)):
        seconds = {}
        for job in jobs:
            start = time.perf_counter()
            oversized.outcome(job)
            seconds[job] = time.perf_counter() - start
        slowest = max(seconds, key=seconds.get)
        print(f"Slowest {name}, of {len(jobs)}: {seconds[slowest]:.2f} s, for {slowest}")
    print(f"Peak over them all: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000:.0f} MB")


def row(name, job):
    seconds = min(timeit.repeat(job, number=1, repeat=3))
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    print(f"| {name} | {seconds * 1000:,.0f} | {peak / 10**6:,.1f} |")


def growth():
    rng = np.random.default_rng(0)
    print("\n| Job | Time, ms | Memory, MB |\n|---|--:|--:|")
    for count in (10**5, 10**6):
        words = rng.integers(0, 2, (count, 23))
        row(f"Decode {count:,} Golay words", lambda words=words: golay(23).decode_many(words))
    with tempfile.TemporaryDirectory() as folder:
        for count in (350, 3500):
            np.savetxt(path := Path(folder, "G.csv"), rng.integers(0, 2, (count, 256)), "%d", ",")
            row(f"Load a CSV file of {path.stat().st_size:,} bytes", lambda p=path: Matrix.load(p))


def kernels():
    peaks = {}
    for lesson in lessons():
        notebook = nbformat.read(lesson.path, as_version=4)
        notebook.cells.append(nbformat.v4.new_code_cell(PEAK))
        NotebookClient(notebook).execute()
        peaks[lesson.section] = round(int(notebook.cells[-1].outputs[0].text) / 1000)
    print("\nKernel peaks, in MB:", peaks)


if __name__ == "__main__":
    limits()
    growth()
    kernels()

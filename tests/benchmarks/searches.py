"""Time the searches beside komm and GUAVA, and check that the answers agree.

    python -m tests.benchmarks.searches [--seed N]

Each tool runs in a process of its own and times itself from the raw rows to the answer, with
imports left out and nothing cached. The best of up to three runs counts. --seed swaps in other
random codes of the same sizes. A peer that is not installed, or lacks the job, is left out.
"""

import argparse
import importlib.util
import json
import multiprocessing
import os
import random
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import zlib
from pathlib import Path

import numpy as np

from coding_lab import LinearCode
from coding_lab.algebra import field
from tests.support.files import data

CUTOFF = 10.0
WORDS = 10**6


def received(job):
    return np.random.default_rng(0).integers(0, job["q"], (WORDS, len(job["G"][0])))


def ours(job, words):
    field._field.cache_clear()
    C = LinearCode(job["G"], job["q"])
    return {
        "distance": lambda: C.d,
        "weights": C.weight_distribution,
        "leaders": lambda: np.asarray(C.standard_array().leaders, np.uint8),
        "decode": lambda: C.decode_many(words),
        "equivalence": lambda: C.equivalence(LinearCode(job["other"], job["q"])) is not None,
    }[job["job"]]()


def by_komm(job, words):
    import komm

    C = komm.BlockCode(generator_matrix=job["G"])
    return {
        "distance": C.minimum_distance,
        "weights": C.codeword_weight_distribution,
        "leaders": C.coset_leaders,
        "decode": lambda: komm.SyndromeTableDecoder(C).decode_to_codeword(words),
    }[job["job"]]()


def summary(job, answer, words):
    """What must agree. Tools break ties differently, so leaders and decodings go by weight."""
    if job["job"] == "leaders":
        return np.bincount(np.count_nonzero(answer, axis=1)).tolist()
    if job["job"] == "decode":
        assert not (answer @ np.array(LinearCode(job["G"]).H.T) % 2).any()
        return zlib.crc32(np.count_nonzero(answer != words, axis=1).astype(np.uint8))
    return np.asarray(answer).tolist()


def _worker(tool, job, pipe):
    if tool is by_komm:
        import komm  # noqa: F401  (not timed)

        sys.stderr = open(os.devnull, "w")  # noqa: SIM115  (its progress bars)
    words = received(job) if job["job"] == "decode" else None
    pipe.send("ready")
    start = time.perf_counter()
    answer = tool(job, words)
    pipe.send(time.perf_counter() - start)
    pipe.send(summary(job, answer, words))


def in_python(tool, job):
    mine, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("spawn").Process(target=_worker, args=(tool, job, theirs))
    process.start()
    theirs.close()
    try:
        mine.recv()
        return (mine.recv(), mine.recv()) if mine.poll(CUTOFF) else (CUTOFF, None)
    finally:
        process.join(0.5)
        process.kill()
        process.join()


GAP = """
LoadPackage("guava");; SetPrintFormattingStatus("*stdout*", false);;
q := {q};; symbols := Concatenation([0*Z(q)], List([0..q-2], i -> Z(q)^i));;
code := rows -> GeneratorMatCode(List(rows, r -> symbols{{r + 1}}), GF(q));;
G := {G};; other := {other};; words := {words};;
Print("ready\\n");
start := NanosecondsSinceEpoch();; C := code(G);; answer := {work};;
Print(NanosecondsSinceEpoch() - start, "\\n"); Print({summary}, "\\n"); QUIT;
"""
GAP_JOBS = {
    "distance": ("MinimumDistance(C)", "answer"),
    "weights": ("WeightDistribution(C)", "answer"),
    "leaders": (
        "CosetLeadersMatFFE(CheckMat(C), GF(q))",
        "List(Collected(List(answer, WeightVecFFE)), pair -> pair[2])",
    ),
    "decode": ("List(words, w -> Decodeword(C, Codeword(symbols{w + 1}, GF(q))))", '"null"'),
    "equivalence": ("IsEquivalent(C, code(other))", "answer"),
}


def in_gap(job, work=None):
    usual, result = GAP_JOBS[job["job"]]
    words = received(job).tolist() if job["job"] == "decode" else []
    script = GAP.format(**{"other": [], **job}, words=words, work=work or usual, summary=result)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.g").write_text(script)
        command = ["gap", "-q", "-b", "-o", "8g", "--quitonbreak", "job.g"]
        pipes = {
            "stdin": subprocess.DEVNULL,
            "stdout": subprocess.PIPE,
            "stderr": subprocess.DEVNULL,
        }
        with subprocess.Popen(
            command, cwd=folder, text=True, start_new_session=True, **pipes
        ) as gap:
            if "ready\n" not in gap.stdout:
                return None
            timer = threading.Timer(CUTOFF, os.killpg, (gap.pid, signal.SIGKILL))
            timer.start()
            lines = gap.stdout.read().splitlines()
            timer.cancel()
    if gap.returncode == -signal.SIGKILL:
        return CUTOFF, None
    return (int(lines[-2]) / 1e9, json.loads(lines[-1])) if gap.returncode == 0 else None


def by_guava(job):
    """GUAVA has a second, compiled distance search for q = 2 and 3. The faster one counts."""
    results = [best(in_gap, job)]
    if job["job"] == "distance" and job["q"] < 4:
        results.append(best(in_gap, job, "MinimumWeight(C)"))
    return min(filter(None, results), key=lambda result: result[0], default=None)


def best(run, *arguments):
    first = run(*arguments)
    if first is None or first[0] > 2:
        return first
    return min([first, run(*arguments), run(*arguments)], key=lambda result: result[0])


def redrawn(job, rng):
    from tests.support import brute

    C = brute.random_code(rng, len(job["G"][0]), len(job["G"]), job["q"])
    return job | {"G": C.G.tolist(), "other": brute.disguised(rng, C).G.tolist()}


def shown(result):
    if result is None:
        return "–"
    return "cut off" if result[0] >= CUTOFF else f"{result[0] * 1000:,.1f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int)
    seed = parser.parse_args().seed
    jobs = data("workloads")
    if seed is not None:
        jobs = [redrawn(job, random.Random(f"{seed} {job['name']}")) for job in jobs]
    print("| Job | coding_lab, ms | komm, ms | GUAVA, ms | Speed-up |\n|---|--:|--:|--:|--:|")
    ratios = []
    for job in jobs:
        has_komm = (
            importlib.util.find_spec("komm") and job["q"] == 2 and job["job"] != "equivalence"
        )
        mine = best(in_python, ours, job)
        peers = [
            best(in_python, by_komm, job) if has_komm else None,
            by_guava(job) if shutil.which("gap") else None,
        ]
        for peer in filter(None, peers):
            if peer[1] not in (None, mine[1]):
                sys.exit(f"The answers to {job['name']} differ: {mine[1]} and {peer[1]}")
        fastest = min((peer[0] for peer in peers if peer), default=0)
        ratio = fastest / mine[0]
        verdict = f"({ratio:.1f}×)" if fastest else "–"
        if fastest >= 0.02:
            ratios.append(ratio)
            verdict = f"{ratio:,.1f}×" + " missed" * (ratio < 2)
        print("|", " | ".join([job["name"], *map(shown, [mine, *peers]), verdict]), "|", flush=True)
    if ratios:
        mean = statistics.geometric_mean(ratios)
        print(f"\nOver the {len(ratios)} jobs that count: least {min(ratios):.1f}×,", end=" ")
        print(f"geometric mean {mean:.1f}×" + " missed" * (mean < 10))


if __name__ == "__main__":
    main()

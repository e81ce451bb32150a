"""How long it takes to draw a question and mark an answer to it, as a class report does.

python -m tests.benchmarks.marking
"""

import sys
from statistics import mean
from time import process_time

from coding_lab import Word
from coding_lab.practice import KINDS

SEEDS = range(30)


def typed(answer):
    if isinstance(answer, list | tuple):
        return ("\n" if isinstance(answer[0], Word) else " ").join(map(str, answer))
    return str(answer)


def milliseconds(kind, level):
    """For each question, its own answer and that of the next seed are marked."""
    drawing = marking = 0.0
    for q in kind.fields[:2]:
        answers = [typed(kind.problem(seed, q, level).answer) for seed in SEEDS]
        start = process_time()
        problems = [kind.problem(seed, q, level) for seed in SEEDS]
        middle = process_time()
        for i, problem in enumerate(problems):
            assert problem.check(answers[i])
            problem.check(answers[i - 1])
        drawing, marking = drawing + middle - start, marking + (process_time() - middle) / 2
    return [1000 * total / len(SEEDS) / len(kind.fields[:2]) for total in (drawing, marking)]


if __name__ == "__main__":
    print("| Level | Step | Mean over the kinds, ms | Slowest kind |\n|---|---|---|---|")
    for level in (1, 2):
        times = {name: milliseconds(kind, level) for name, kind in KINDS.items()}
        for i, step in enumerate(["Draw a question", "Mark an answer"]):
            name = max(times, key=lambda name: times[name][i])
            average = mean(pair[i] for pair in times.values())
            print(f"| {level} | {step} | {average:.2f} | `{name}`, {times[name][i]:.2f} |")
        if "--each" in sys.argv:
            print(", ".join(f"{name} {a:.1f}+{b:.1f}" for name, (a, b) in times.items()))

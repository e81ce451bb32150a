"""Time the chances of long codes, in the process's own time.

python -m tests.benchmarks.chances
"""

import time

from coding_lab import hamming, repetition

CODES = [(hamming, 10, 2), (hamming, 6, 3), (repetition, 1023, 2)]
CHANCES = ["undetected_probability", "error_probability"]


def milliseconds(code, chance):
    start = time.process_time()
    getattr(code, chance)(0.01)
    return 1000 * (time.process_time() - start)


def main():
    print("| Code |", " | ".join(f"`{chance}`, ms" for chance in CHANCES), "|\n|---|--:|--:|")
    for family, size, q in CODES:
        times = [f"{milliseconds(family(size, q), chance):.0f}" for chance in CHANCES]
        print(f"| `{family.__name__}({size}, q={q})` |", " | ".join(times), "|")


if __name__ == "__main__":
    main()

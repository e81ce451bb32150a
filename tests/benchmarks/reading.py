"""The time to read or refuse a text, at a tenth of the size limit and at the limit.

    python -m tests.benchmarks.reading [CHARACTERS]

Time grows linearly if the last column is near 10, and a text that is refused early gives less.
Times are the process's own, so that they depend little on the load.
"""

import sys
import time
import warnings

from coding_lab import Matrix
from coding_lab.algebra.equations import equations_matrix
from coding_lab.limits import MAX_CHARACTERS, MAX_ROWS


def lines(line, size, before="", after="", end="\n"):
    count = min(
        (size - len(before + after)) // len(line + end), MAX_ROWS * size // MAX_CHARACTERS - 9
    )
    return before + (line + end) * count + after


def soup(piece, before="", after=""):
    """One piece over and over, in ten lines that grow with the text."""
    return lambda size: (before + piece * ((size // 10 - 50) // len(piece)) + after + "\n") * 10


TEXTS = {
    "packed rows": lambda size: lines("10" * 500, size // 2),
    "spaced rows": lambda size: lines("1 0 " * 500, size),
    "many short rows": lambda size: lines("1,0," * 7 + "1", size),
    "nested lists": lambda size: lines("[" + "1, 0, " * 500 + "],", size, "[", "]"),
    "LaTeX": lambda size: lines(
        "1 & 0 & " * 400 + r"1\\", size, r"\begin{pmatrix}", r"\end{pmatrix}"
    ),
    "powers of α": lambda size: lines("a^2 1 a+1 " * 300, size),
    "titles": lambda size: lines("A title of a few words, [7,4]", size, after="101"),
    "GAP": lambda size: lines("[ " + "Z(2^2), 0*Z(2), " * 250 + "],", size, "[", "]"),
    "one-word titles": lambda size: lines("Notes", size, after="101"),
    "spaces": soup(" ", "1", "0"),
    "brackets": soup("[1] "),
    "words and brackets": soup("the (1) f(2) ", after="[1 0]"),
    "labels": soup("G = "),
    "signs": soup("a + "),
    "fields": soup("GF(4) x^2+x+1 mod "),
    "braces": soup(r"\bf{1}"),
    "slashes and quotes": soup("1//'"),
    "equations": lambda size: lines("x1 + (a+1)x2 + a^2 x3 = x4 + x5", size),
}


def seconds(name, size):
    text, start = TEXTS[name](size), time.process_time()
    try:
        with warnings.catch_warnings(action="ignore"):
            (equations_matrix if name == "equations" else Matrix)(text, 4)
        outcome = "read"
    except ValueError:
        outcome = "refused"
    return time.process_time() - start, outcome


if __name__ == "__main__":
    size = int(sys.argv[1]) if sys.argv[1:] else MAX_CHARACTERS
    Matrix("1 a", 4)
    print(
        f"| Text | Outcome | {size // 10:,} characters | {size:,} | Ratio |\n|---|---|---|---|---|"
    )
    for name in TEXTS:
        (small, _), (large, outcome) = seconds(name, size // 10), seconds(name, size)
        print(
            f"| {name} | {outcome} | {small:.3f} s | {large:.2f} s | {large / small:.0f} |",
            flush=True,
        )

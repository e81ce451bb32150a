"""Jobs at and past the limits, for the tests and the benchmark."""

import numpy as np

import coding_lab

# Each with the size that its refusal must state.
REFUSED = {
    "hamming(40)": "1.1e12",
    "repetition(10**9)": "1.0e9",
    "repetition(3, q=2**61 - 1)": "2.3e18",
    "random(100, 50).syndrome_table()": "1.1e15",
    "random(100, 50).standard_array()": "1.1e15",
    "random(100, 50).weight_distribution()": "1.1e15",
    "random(100, 50).codewords()": "1.1e15",
    "random(100, 50).decode([1] * 100)": "steps",
    "random(100, 50).equivalence(random(100, 50, seed=1))": "1.1e15",
    "random(256, 128).d": "≤ d ≤",
    "random(60, 30, q=9).d": "≤ d ≤",
    "Word.all(64)": "1.8e19",
    "Word('1' * 10**7)": "10,000,000",
    "Matrix('1 ' * 900_000)": "1,800,000",
    "Matrix([[0] * 1000] * 10**6)": "entries",
}
ANSWERED = {
    "hamming(7).d": "3",
    "hamming(7).weight_distribution()[3]": str(127 * 126 // 6),
    "sum(hamming(7).weight_distribution())": str(2**120),
    "repetition(41).decode([1] * 21 + [0] * 20).weight": "41",
    "hamming(8).extended().decode([1] + [0] * 255).weight": "0",
    "hamming(8).extended().d": "4",
    "hamming(5).covering_radius": "1",
    "repr(random(256, 128))": "[256, 128] code over GF(2)",
    "random(256, 128, q=256).systematic_form().H.shape": "(128, 256)",
    "len(golay(23).standard_array().rows)": "2048",
}


def random(n, k, q=2, seed=0):
    P = np.random.default_rng(seed).integers(0, q, (k, n - k))
    return coding_lab.LinearCode(np.hstack([np.eye(k, dtype=int), P]), q)


def outcome(job):
    try:
        return str(eval(job, vars(coding_lab) | {"random": random}))
    except coding_lab.LimitError as error:
        return f"LimitError: {error}"

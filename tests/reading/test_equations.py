import random

import pytest

from coding_lab import LimitError, Word
from coding_lab.algebra.equations import equations_matrix
from coding_lab.algebra.field import GF
from coding_lab.algebra.word import with_erasures
from tests.support.brute import random_matrix


@pytest.mark.parametrize(
    ("text", "q", "rows"),
    [
        ("x1 + x2 + x3 = 0; x4 = x1", 2, [[1, 1, 1, 0], [1, 0, 0, 1]]),
        ("c₁ + 2c₂ = 0 and c_3 = −c_{1}.", 3, [[1, 2, 0], [1, 0, 1]]),
        ("x1 = x2 = x3", 3, [[1, 2, 0], [0, 1, 2]]),
        ("x1 + x2 = x3 = 0", 3, [[1, 1, 0], [0, 0, 1]]),
        ("2*(x1 - x2) + x1 = 0,\n\nx[2] = 0", 5, [[3, 3], [0, 1]]),
        ("e1+2e2=0", 3, [[1, 2]]),
        ("a*x1 + (a+1)x2 + ax3 + α^2 x4 + bx5 = 0", 4, [[2, 3, 2, 3, 3]]),
        ("(a+1)(a1 + a a2) = 0", 4, [[3, 1]]),
        ("x1 + 10x2 ≡ 0 (mod 11)", 11, [[1, 10]]),
        ("x1 + 1 = x2 + 1 over GF(2)", 2, [[1, 1]]),
        (r"$\begin{cases} x_1 + x_2 &= 0 \\ \omega x_2 &= x_1 \end{cases}$", 4, [[1, 1], [1, 2]]),
    ],
)
def test_equations(text, q, rows):
    assert equations_matrix(text, q).tolist() == rows


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x1 + x2 = 1", "constant"),
        ("x1 x2 = 0", "multiplies two variables"),
        ("x1(x2 + 1) = 0", "multiplies two variables"),
        ("x1^2 = 0", "not linear"),
        ("x0 + x1 = 0", "count from 1"),
        ("x1 + x5 = 0", "past the length n = 4"),
        ("x1 + y2 = 0", "both x and y"),
        ("x + y = 0", "no index"),
        ("x1 + x2", "no = sign"),
        ("x1 + = 0", "Cannot read ="),
        ("x1 2 = 0", "Cannot read 2"),
        ("x1 ≠ 0", "Cannot read ≠"),
        ("x1 + ... + x4 = 0", "left out"),
        ("2x1 = 0", "perhaps q=3"),
        ("a x1 = 0", "perhaps q=4"),
        ("x1 = 0 mod 3", "Pass q=3"),
        ("0 = 0", "no variable"),
        (" ", "no equations"),
        ("(" * 5000 + "x1", "too many factors"),
    ],
)
def test_refused_equations(text, cause):
    with pytest.raises(ValueError, match=cause):
        equations_matrix(text, n=4)


def test_the_length():
    assert equations_matrix("x2 = 0", n=3).tolist() == [[0, 1, 0]]
    for text, n in [("x2000 = 0", None), ("x1 = 0", 10**9), ("x1000 = 0;" * 2000, None)]:
        with pytest.raises(LimitError):
            equations_matrix(text, n=n)


@pytest.mark.parametrize("q", [2, 3, 4, 9, 11, 27, 64])
def test_any_matrix_comes_back_from_its_equations(q):
    rng = random.Random(q)
    for _ in range(20):
        M = random_matrix(rng, rng.randint(1, 4), rng.randint(1, 12), q)
        term = rng.choice(["{}x{}", "{}*x_{}", "{} y_{{{}}}"]).format
        sums = [" + ".join(term(M.field.factor(x), j) for j, x in enumerate(w, 1)) for w in M]
        assert equations_matrix(rng.choice(";,\n").join(s + " = 0" for s in sums), q) == M


@pytest.mark.parametrize(
    ("value", "q", "symbols", "erased"),
    [
        ("1??10", 2, [1, 0, 0, 1, 0], (2, 3)),
        ("1 ? a 0", 4, [1, 0, 2, 0], (2,)),
        ("(?, 10, ?)", 11, [0, 10, 0], (1, 3)),
        ([1, None, "?", 2], 3, [1, 0, 0, 2], (2, 3)),
        (Word("101"), 2, [1, 0, 1], ()),
    ],
)
def test_erasures(value, q, symbols, erased):
    assert with_erasures(value, GF(q), len(symbols)) == (Word(symbols, q), erased)

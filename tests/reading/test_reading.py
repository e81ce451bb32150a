import random
import warnings

import pytest

from coding_lab import LinearCode, Matrix, Word, hamming
from tests.support.brute import random_matrix
from tests.support.files import data

TYPED = data("typed_matrices")
ROWS = [[1, 0, 1], [0, 1, 1]]
pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("case", TYPED, ids=[case["name"] for case in TYPED])
def test_typed_example(case):
    if "rows" in case:
        assert Matrix(case["text"], case["q"]).tolist() == case["rows"]
        assert LinearCode(case["text"], case["q"]).G.tolist() == case["rows"]
    else:
        with pytest.raises(ValueError) as caught:
            Matrix(case["text"], case["q"])
        assert case["cause"] in str(caught.value)


@pytest.mark.parametrize(
    "text",
    [
        "101/011",
        "```text\n101\n011\n```",
        "1E0,0E+00,1e0\n0,1,1",
        "101; 011",
        "1 0 1 / 0 1 1",
        "101\r011",
        "{101, 011}",
        "['101', '011']",
        "10|1\n01|1",
        "3 2\n1 0 1\n0 1 1",
        "2 3\n101\n011",
        "n = 3, k = 2\n101\n011",
        "Homework 3\n\nG =\n101\n011",
        "Exercise 7.3: a [3,2] code over GF(2)\n101\n011",
        "Generator matrix: 101\n011",
        "G\n101\n011",
        "101 # first\n011 % second",
        "u1 = 101\nu2 = 011",
        "r_1: 1 0 1\nr_2: 0 1 1",
        "A,B,C\n1,0,1\n0,1,1",
        "x1 x2 x3\n1 0 1\n0 1 1",
        '"1","0","1"\n"0","1","1"',
        "sep=;\n1;0;1\n0;1;1",
        "My code,,\n,,\n1,0,1\n,,\n0,1,1",
        ",1,0,1,,\n,0,1,1,,",
        "1,0;0,0;1,0\n0,0;1,0;1,0",
        "\t1\t0\t1\n\t0\t1\t1",
        "\t1 0 1\n\t0 1 1",
        "1 0 1;\n0 1 1;",
        "(1,0,1)\n(0,1,1)",
        "((1,0,1),(0,1,1))",
        "{{1,0,1},{0,1,1}}",
        "array([[1, 0, 1],\n       [0, 1, 1]], dtype=uint8)",
        "[[1 0\n  1]\n [0 1\n  1]]",
        "1.000e+00 0.000e+00 1.000e+00\n0.000e+00 1.000e+00 1.000e+00",
        "G = [1, 0, 1\n     0, 1, 1];",
        "G := [[1,0,1],[0,1,1]];;",
        "Matrix([\n[1, 0, 1],\n[0, 1, 1]])",
        "GF([[1,0,1],[0,1,1]], order=2)",
        "⎡1  0  1⎤\n⎢       ⎥\n⎣0  1  1⎦",
        "| 1 | 0 | 1 |\n|---|---|---|\n| 0 | 1 | 1 |",
        "１ ０ １\n０ １ １",
        "$$G = \\begin{bmatrix}\n1 & 0 & 1 \\\\[2pt]\n0 & 1 &\n1 \\\\\n\\end{bmatrix}$$",
        "1&0&1\\\\0&1&1",
        "ans =\n\n     1     0     1\n     0     1     1",
        "\ufeff1\u20090\u200b 1\n0 1 −1",
    ],
)
def test_more_forms(text):
    assert Matrix(text).tolist() == ROWS


@pytest.mark.parametrize(
    ("text", "q", "rows"),
    [
        ("[    1     0     a a + 1]", 4, [[1, 0, 2, 3]]),
        ("1, w, w^2, 1+w, ω², z2 + 1", 4, [[1, 2, 3, 3, 3, 3]]),
        ("2a+1 -a a^2 2*a a-1", 9, [[7, 6, 4, 6, 5]]),
        ("1000 011\n0100 101", 2, [[1, 0, 0, 0, 0, 1, 1], [0, 1, 0, 0, 1, 0, 1]]),
        ("[1; 0; 1]", 2, [[1], [0], [1]]),
        ("1 2; 0 1", 3, [[1, 2], [0, 1]]),
        ("1 2\n0 1", 3, [[1, 2], [0, 1]]),
        ("10 10\n1 10", 11, [[10, 10], [1, 10]]),
        ("1\n10", 11, [[1], [10]]),
        ("123\n456", 13, [[1, 2, 3], [4, 5, 6]]),
    ],
)
def test_other_fields_and_shapes(text, q, rows):
    assert Matrix(text, q).tolist() == rows


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [
        ("1011 0101\n1100 0011", 2, "two readings"),
        ("1;0;1", 2, "two readings"),
        ("1 0 1, 0 1 1", 2, "two readings"),
        ("10", 11, "two readings"),
        ("10 01", 11, "two readings"),
        ("1 0; 0 1\n1 1; 1 0", 2, "two readings"),
        ("first row 101\n011", 2, "a title or a row"),
        ("1 0 one\n0 1 1", 2, "one in row 1"),
        ("NaN,0,1\n0,1,1", 2, "NaN in row 1"),
        ("G = 101\nH = 011", 2, "more than one"),
        ("G =\n101\nH =\n011", 2, "more than one"),
        ("[[1,0],[0,1]] [[1,1],[1,0]]", 2, "more than one"),
        ("[1 0] [1 1]\n[0 1] [0 1]", 2, "more than one"),
        ("[1 0; 1 1]'", 2, "outside"),
        ("np.array([[1,0],[1,1]]).T", 2, "."),
        ("2*[1 0; 1 1]", 3, "outside"),
        ("[[1,0],[0,1]", 2, "brackets do not match"),
        ("matrix(c(1, 1), 1, 2)", 3, "one list for each row"),
        ("[[1 0 ... 1]\n [0 1 ... 1]]", 2, "left out"),
        ("1 1/2\n0 1", 3, "1/2 is not a symbol"),
        ("1 1+1", 3, "not a symbol"),
        ("1²", 3, "not a symbol"),
        ("1 a", 3, "perhaps q=4"),
        ("1 2a", 4, "coefficients"),
        ("1 10 3\n0 1 10", 2, "10 is not in GF(2); perhaps q=11"),
        ("12 34", 11, "12 is not in GF(11)"),
        ("O1011\n10110", 2, "character O in row 1"),
        ("lOllO\n10110", 2, "character l"),
        ("101\nO11", 2, "character O in row 2"),
        ("c1,c2,c3\n1,0,\n0,1,", 2, "Is a column empty"),
        ("1,0,note\n0,1,note", 2, "taken as titles"),
        ("1E1 0\n0 1", 11, "row 1"),
        ("101\n011\nthe end", 2, "row 3"),
        ("1\t\t1\n0\t1\t1", 2, "empty entry"),
        (",0,1\n0,1,1", 2, "empty entry"),
        (",c1,c2\n0,1,0\n1,0,1", 2, "numbers the rows"),
        ("Over GF(2^2)\n101", 2, "GF(4) and q is 2"),
        ("1,0,#N/A\n0,1,#N/A", 2, "row"),
        ("__import__('os').getcwd()", 2, "row"),
        ("1 0 x\n0 1 1", 2, "character x in row 1"),
        ("5 3\n10110\n01011", 2, "5 is not in GF(2)"),
    ],
)
def test_refusals(text, q, cause):
    with pytest.raises(ValueError) as caught:
        Matrix(text, q)
    assert cause in str(caught.value)


def test_a_first_line_that_may_be_a_size_or_a_row_is_pointed_out():
    with pytest.warns(UserWarning, match="read as a row"):
        assert Matrix("2 1\n1 1", q=3).tolist() == [[2, 1], [1, 1]]
    with pytest.warns(UserWarning, match="read as the size"):
        assert Matrix("3 2\n1 0 1\n0 1 1", q=5).tolist() == ROWS


@pytest.mark.parametrize(
    "text", ["0110", "0 1 1 0", "(0,1,1,0)", "[0, 1, 1, 0]", "v = 0110", "011 0", "0;1;1;0"]
)
def test_words(text):
    assert list(Word(text)) == [0, 1, 1, 0]


@pytest.mark.parametrize(
    "text",
    ["0-8044-2957-X", "080442957x", "0 8044 2957 X", "ISBN: 0-8044-2957-X", "0 8 0 4 4 2 9 5 7 X"],
)
def test_isbn(text):
    assert list(Word(text, q=11)) == [0, 8, 0, 4, 4, 2, 9, 5, 7, 10]


def test_a_known_length_settles_two_digits():
    assert LinearCode("1 3", q=11).encode("10") == Word([10, 8], 11)
    assert LinearCode("1 0; 0 1", q=11).encode("10") == Word([1, 0], 11)


@pytest.mark.parametrize("q", [2, 3, 4, 7, 8, 9, 11, 13, 16, 25, 27, 49, 101, 243, 251, 256])
def test_what_is_printed_reads_back(q):
    rng = random.Random(q)
    shapes = [(k, n) for k in (1, 2, 3) for n in (1, 2, 3, 5, 10)] * 4 + [(30, 40)]
    matrices = [random_matrix(rng, k, n, q) for k, n in shapes]
    for M in [*matrices, *(M.rref() for M in matrices[:20]), hamming(1, q).G, hamming(1, q).G.T]:
        for text in (str(M), repr(M), M.latex()):
            assert Matrix(text, q) == M, text
    for w in [
        *(M[0] for M in matrices),
        Word([], q),
        Word([q - 1] * 5, q),
        Word([min(10, q - 1)], q),
    ]:
        for text in (str(w), repr(w), w.latex()):
            assert Word(text, q) == w, text


def test_random_text_gives_a_matrix_or_a_value_error():
    rng = random.Random(0)
    pieces = [
        *"0011112 \n\n\t,;|[](){}.-+^&\\/'\"=:#aXOα²٣\x00",
        "10",
        "GF(",
        "array(",
        "\\begin{",
        "\\end{",
        "q=",
        "e9",
    ]
    read = 0
    for _ in range(12_000):
        text = list(rng.choice(TYPED)["text"]) if rng.random() < 0.5 else []
        for _ in range(rng.randint(1, 3 if text else 10)):
            at = rng.randint(0, len(text))
            text[at : at + rng.randint(0, 1)] = [rng.choice(pieces)]
        try:
            with warnings.catch_warnings(action="ignore"):
                value = rng.choice([Matrix, Word])("".join(text), rng.choice([2, 3, 4, 11]))
        except ValueError:
            continue
        read += 1
        assert type(value)(str(value), value.q) == value
    assert read > 300


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_files(tmp_path, encoding, end):
    lines = ['"Matrice génératrice",,', ",,", '"1","0","–1"', "", "0,\xa01,1", ""]
    (tmp_path / "G.csv").write_bytes(end.join(lines).encode(encoding))
    assert Matrix.load(tmp_path / "G.csv", q=3).tolist() == [[1, 0, 2], [0, 1, 1]]


@pytest.mark.parametrize(
    "data",
    [b"PK\x03\x04\x14\x00", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(40), b"%PDF-1.7\n1 0"],
)
def test_a_file_that_is_no_text(tmp_path, data):
    (tmp_path / "G.xlsx").write_bytes(data)
    with pytest.raises(ValueError, match="Save As, CSV"):
        Matrix.load(tmp_path / "G.xlsx")


def test_a_missing_file(tmp_path):
    with pytest.raises(ValueError, match="Cannot open"):
        Matrix.load(tmp_path / "none.txt")

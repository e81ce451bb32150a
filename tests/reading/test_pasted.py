"""Pasted text is read exactly, or refused with its cause."""

import random
import warnings

import pytest

from coding_lab import LimitError, Matrix, Word, limits
from coding_lab.reading.text import source
from tests.support import styles
from tests.support.brute import random_matrix
from tests.support.files import data
from tests.support.pastes import READ, REFUSED

PASTED, LABELLED = data("pasted"), data("labelled_pastes")
CAUSES = {  # the file gives each refusal's meaning, and these are its words
    "two bad cells in the first row of a CSV": "NaN in row 1 as a symbol. Put a symbol",
    "a code over a ring": "integers mod 4 are a ring and no field",
    "another modulus": "another modulus, D^4+D^3+1",
    "a field named by its size": "says GF(9)",
    "a field named in words": "says GF(3)",
    "a table of messages and codewords": "separate columns of words",
    "the same table in Markdown": "separate columns of words",
    "two matrices in an Octave text file": "more than one matrix",
    "an equation": "LinearCode.from_equations",
    "a polynomial": "shifted one place",
    "LaTeX in a Python string with no r": 'r"…"',
    "a column of remarks": "last column holds text",
    "words before row 1, dots for zeros": "a title or a row",
    "C array short of a row": "is 3×5, but it holds 2×5",
    "a minus before a matrix": "- stands outside",
    "an array with no column specification": "empty entry",
}
FIELDS = [2, 2, 3, 3, 4, 4, 5, 8, 9, 11, 16, 27, 64, 251]
SLIPS = [*"xOl?-*#%()é_:=,;TG", "", "NaN", "..", "1/2", "0.5", "one", "ab", "1 1", "11", "wbar"]
pytestmark = pytest.mark.filterwarnings("error")


def outcome(text, q, word=False):
    """The symbols, or the words of the refusal."""
    try:
        return list(Word(text, q)) if word else Matrix(text, q).tolist()
    except (ValueError, UserWarning) as error:
        return str(error)


@pytest.mark.parametrize("case", PASTED, ids=[case["name"] for case in PASTED])
def test_pasted_example(case):
    found = outcome(case["text"], case["q"], "word" in case)
    if case["name"] in CAUSES:
        assert "cause" in case or case["may_refuse"]
        assert CAUSES[case["name"]] in found
    else:
        assert found == case.get("rows", case.get("word"))


@pytest.mark.parametrize("case", LABELLED, ids=[case["name"] for case in LABELLED])
def test_declarations_parts_and_italics(case):
    """The cases are model-labelled. `says` holds words of the refusal or the warning."""
    found = outcome(case["text"], case["q"], "word" in case)
    if "says" in case:
        assert isinstance(found, str) and case["says"] in found
    else:
        assert found == case.get("rows", case.get("word"))


@pytest.mark.parametrize("part", ["(a)", "(b)", "b)", "(ii)", "2(a)", "Q3.", "Part (b):", "(𝑏)"])
@pytest.mark.parametrize("name", ["", "\n", "𝐺 =", "*G* =", "_G_ =", r"\mathit{G} =", "$G$ ="])
def test_a_part_and_a_name_in_italics_are_labels_even_over_gf4(part, name):
    assert outcome(f"{part} {name} a b 1", 4, word=True) == [2, 3, 1]
    for rows in ("a b 1\nb 0 a", "[a b 1; b 0 a]", "{ab1, b0a}"):
        assert outcome(f"{part} {name} {rows}", 4) == [[2, 3, 1], [3, 0, 2]]


def test_the_size_of_a_code_may_be_a_power():
    assert outcome("Hamming (7, 2^4, 3)\n1000110\n0100011", 2) == Matrix("1000110 0100011").tolist()
    assert outcome("A (3, 2^2, 2) code\n101\n011", 2) == [[1, 0, 1], [0, 1, 1]]
    assert "a [7, 4] code" in outcome("A (7, 2^4, 3) code\n1000110\n0100011", 2)


@pytest.mark.parametrize(
    "text", ["1,0,1,\n0,1,1,\n", "x;y;z;p\r\n1;0;1;\r\n0;1;1;", "1\t0\t1\t\n0\t1\t1\t"]
)
def test_an_empty_last_column_of_a_file_is_pointed_out(tmp_path, text):
    (tmp_path / "G.csv").write_text(text)
    with pytest.warns(UserWarning, match="last column is empty, so the matrix has 3"):
        assert Matrix.load(tmp_path / "G.csv").tolist() == [[1, 0, 1], [0, 1, 1]]


@pytest.mark.parametrize(("q", "text", "expected"), READ)
def test_what_programs_print(q, text, expected):
    assert outcome(text, q, isinstance(expected, tuple)) == list(expected)


@pytest.mark.parametrize(("q", "text", "cause"), REFUSED)
def test_what_could_be_misread(q, text, cause):
    with pytest.raises(ValueError) as caught:
        Matrix(text, q)
    assert cause in str(caught.value)


@pytest.mark.parametrize("name", ["H^T = ", "The transpose of\n"])
def test_a_matrix_named_as_a_transpose_is_pointed_out(name):
    with pytest.warns(UserWarning, match="names a transpose"):
        assert Matrix(name + "[1 0; 1 1]").tolist() == [[1, 0], [1, 1]]


@pytest.mark.parametrize(
    "text", ["minus the matrix\n{}", "the inverse of {}", "{} multiplied by 2", "{} squared"]
)
def test_an_operation_in_words_is_pointed_out(text):
    with pytest.warns(UserWarning, match="names an operation"):
        assert Matrix(text.format("[1 0; 1 1]"), 3).tolist() == [[1, 0], [1, 1]]


@pytest.mark.parametrize(
    "title",
    [
        "[7, 4, 3] Linear Code over GF(2)",
        "n = 7, k = 4",
        "4 x 7 dense matrix over Finite Field of size 2",
        "# rows: 4\n# columns: 7",
        r"Take $G \in F_2^{4\times 7}$:",
    ],
)
def test_rows_that_a_title_misses_are_pointed_out(title):
    with pytest.warns(UserWarning, match="holds 2×7 symbols"):
        assert Matrix(title + "\n1000110\n0100011").shape == (2, 7)


@pytest.mark.parametrize("text", ["Notes\n" * 2001, "G = " * 10_003, "a few more words\n" * 10_001])
def test_a_wordy_text_is_refused_early(text):
    with pytest.raises(LimitError, match="words.*past the limit"):
        Matrix(text + "101")


def test_the_brackets_of_gaps_entries_are_not_counted_as_rows(monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 4)
    assert Matrix("[[Z(2), Z(2), 0*Z(2)], [0*Z(2), Z(2), Z(2)]]") == Matrix("110 011")


def test_labels_and_entries_are_not_counted_as_words():
    assert Matrix("".join(f"Row {i}: True False True\n" for i in range(1, 10_100))).shape[1] == 3


@pytest.mark.parametrize(
    "text", ["1 2 3\n-----\n1 0 2", "| 1 | 2 | 3 |\n|---|---|---|\n| 1 | 0 | 2 |"]
)
def test_a_row_that_may_number_the_columns_is_pointed_out(text):
    with pytest.warns(UserWarning, match="numbers of the columns"):
        assert Matrix(text, 5).tolist() == [[1, 2, 3], [1, 0, 2]]


@pytest.mark.parametrize("title", ["Final answer", "Test case", "basis vectors", "Basis Vectors"])
def test_a_title_of_two_words_does_not_part_two_groups_of_digits(title):
    assert Matrix(f"{title}\n1000 011\n0100 101") == Matrix("1000011 0100101")


def test_columns_out_of_order_are_pointed_out():
    with pytest.warns(UserWarning, match="not in order"):
        assert Matrix("c3,c2,c1\n1,1,0").tolist() == [[1, 1, 0]]


def samples(seed, count, longest=9):
    rng = random.Random(seed)
    for _ in range(count):
        M = random_matrix(rng, rng.randint(2, 5), rng.randint(3, longest), rng.choice(FIELDS))
        yield rng, M, *styles.printed(rng, M)


def test_any_matrix_in_any_style_comes_back():
    seen = set()
    for _, M, name, draw, rows in samples(0, 1500):
        assert outcome(draw(rows), M.q) == M.tolist(), draw(rows)
        seen.add(name)
    assert seen == {*styles.OPEN, *styles.CLOSED, *styles.DIGITS}


def test_damage_to_one_symbol_never_changes_the_shape():
    refused = 0
    for rng, M, _, draw, rows in samples(1, 2500):
        row = rng.choice([rows[0], rng.choice(rows)])
        row[rng.choice([0, -1, rng.randrange(len(row))])] = rng.choice(SLIPS)
        found = outcome(draw(rows), M.q)
        refused += isinstance(found, str)
        assert isinstance(found, str) or (len(found), len(found[0])) == M.shape, draw(rows)
    assert 2000 < refused < 2500


def test_runs_in_a_long_text_change_nothing(monkeypatch):
    texts = [(q, text) for q, text, _ in READ + REFUSED]
    for rng, M, _, draw, rows in samples(2, 500, longest=20):
        rng.choice(rows)[rng.randrange(len(rows[0]))] = rng.choice(SLIPS + ["1"] * 30)
        texts.append((M.q, draw(rows)))
    plain = [outcome(text, q) for q, text in texts]
    monkeypatch.setattr(source, "LONG_TEXT", 0)
    for (q, text), expected in zip(texts, plain, strict=True):
        found = outcome(text, q)
        assert found == expected or isinstance(found, str) and isinstance(expected, str), text


def test_a_character_that_is_not_understood_is_named():
    for character in "☃§¤€@\x00\x7f½٣":
        for _, M, _, draw, rows in samples(ord(character), 30):
            rows[-1][1] += character
            found = outcome(draw(rows), M.q)
            assert character in found or ascii(character)[1:-1] in found, draw(rows)


def test_mangled_pastes_give_a_matrix_or_a_value_error():
    rng = random.Random(0)
    seeds = [(q, text) for q, text, _ in READ + REFUSED]
    pieces = [*"01 \n\t,;|[](){}.-+^_&\\/'\"=:#%$*<>?⎡", "", "", "GF(", "Z(", "mod ", "\\bar"]
    read = 0
    for _ in range(6000):
        q, text = rng.choice(seeds)
        for _ in range(rng.randint(1, 3)):
            at = rng.randint(0, len(text))
            piece = rng.choice([*pieces, rng.choice(seeds)[1][: rng.randrange(30)]])
            text = text[:at] + piece + text[at + rng.choice([0, 1, 1, 5]) :]
        with warnings.catch_warnings(action="ignore"):
            read += isinstance(outcome(text, rng.choice([q, q, 4, 11]), rng.random() < 0.3), list)
    assert read > 300

"""An answer has the same verdict in every style that Word and Matrix read."""

import random
import warnings

import pytest

from coding_lab import LinearCode, Matrix, Word, practice
from coding_lab.algebra.field import GF
from coding_lab.practice import KINDS
from coding_lab.practice import _answers as read
from coding_lab.practice._answers import matrices, words
from coding_lab.practice._predict.guesses import mark_guess
from tests.support import styles
from tests.support.brute import random_matrix
from tests.support.files import data
from tests.support.pastes import READ

pytestmark = pytest.mark.filterwarnings("error")

TEXTS = [(q, text) for q, text, _ in READ]
TEXTS += [(case["q"], case["text"]) for case in data("typed_matrices") + data("pasted")]
# What each kind calls its answer.
MATRIX_KINDS = {
    "generator": "G", "dual": "H", "systematic_form": "G", "parity_check": "H", "column_swap": "H",
    "hamming_matrix": "H", "coset": "words", "standard_array": "leaders",
    "syndrome_table": "leaders",
}  # fmt: skip
WORD_KINDS = {
    "encode": "u", "erasures": "u", "hamming_decode": "u", "coset_leader": "e", "array_decode": "u",
    "syndrome": "s", "syndrome_decode": "u",
}  # fmt: skip
NAMING_ANOTHER = ["v = [1 0 1 1]';", "u + v = 1011", "p = 2 1 0", "p = 11"]


def reads(kind, text, q):
    """What Word or Matrix makes of a text, or None if it refuses or warns."""
    with warnings.catch_warnings(action="error"):
        try:
            return kind(text, q)
        except (ValueError, UserWarning):
            return None


def plainly(M):
    return "\n".join(map(str, M))


def slips(rng, M):
    """The matrix, and then with a symbol changed, a row lost, a column lost, and transposed."""
    rows = M.tolist()
    row, j = rng.choice(rows), rng.randrange(M.shape[1])
    row[j] = (row[j] + 1) % M.q
    found = [M, Matrix(rows, M.q), M[: max(1, len(M) - 1)], M[:, 1:], M.T]
    n = M.shape[1]  # a spaced row of 2n symbols would be taken for two words
    return [each for each in found if (m := each.shape[1]) > 2 and (m == n or m % n)]


def assert_marked_alike(check, right, name, rng, times):
    """Return the verdicts that were seen."""
    verdicts = set()
    for M in slips(rng, Matrix([right] if isinstance(right, Word) else right)):
        if isinstance(right, Word) and len(M) > 1:
            continue
        expected = check(plainly(M))
        if name == "leaders" and expected.mistake == "transposed":
            continue  # a spaced row of it may be a syndrome beside its leader
        verdicts.add(expected.mistake)
        for _ in range(times):
            _, draw, rows = styles.printed(rng, M, name)
            text = draw(rows).replace("u1 =", f"{name}1 =") if len(M) == 1 else draw(rows)
            if reads(Matrix, text, M.q) == M:
                assert check(text) == expected, text
    return verdicts


def test_every_matrix_that_is_read_is_read_as_an_answer():
    found = [(q, text, M) for q, text in TEXTS if (M := reads(Matrix, text, q)) is not None]
    assert len(found) > 200
    for q, text, M in found:
        assert read.matrix(text, q, M.shape[1], read.GENERATOR) == M, text


def test_every_word_that_is_read_is_read_as_an_answer():
    found = [(q, text, v) for q, text in TEXTS if (v := reads(Word, text, q)) is not None]
    assert len(found) > 30
    for _, text, v in found:
        feedback = mark_guess(text, v, question="What is the codeword?")
        assert feedback.mistake == ("label" if text in NAMING_ANOTHER else ""), text


def test_every_pasted_matrix_is_marked_as_if_typed_plainly():
    """Each is the answer for its own code, and is also given for that code reversed."""
    verdicts = []
    for q, text in TEXTS:
        M = reads(Matrix, text, q)
        if M is None or q > 5 or not 0 < M.rank() < M.shape[1]:
            continue
        for code in (LinearCode(M[:, ::step].rref()[: M.rank()]) for step in (1, -1)):
            task = KINDS["generator"].problem(0, q, code=code)
            assert task.check(text) == task.check(plainly(M)), text
            verdicts.append(task.check(text).mistake)
    assert verdicts.count("") > 150 and verdicts.count("product") > 100


@pytest.mark.parametrize(("kind", "name"), (MATRIX_KINDS | WORD_KINDS).items())
def test_a_kind_marks_every_style_alike(kind, name):
    rng, verdicts = random.Random(kind), set()
    for q in KINDS[kind].fields:
        for seed in range(2):
            task = KINDS[kind].problem(seed, q)
            right = list(task.answer.values()) if hasattr(task.answer, "values") else task.answer
            verdicts |= assert_marked_alike(task.check, right, name, rng, times=4)
    assert "" in verdicts and verdicts - {"", "unreadable"}


@pytest.mark.parametrize("q", [2, 3, 4, 5])
def test_the_exam_marks_every_style_alike(q):
    rng = random.Random(q)
    answers = practice.exam(0, q)._sitting.paper.answers
    parts = {"systematic": "G", "H": "H", "syndrome": "s", "codeword": "u", "message": "a"}
    for part, name in parts.items():
        exam = practice.exam(0, q)
        verdicts = assert_marked_alike(
            lambda text, exam=exam, part=part: exam.check(part, text), answers[part], name, rng, 8
        )
        assert "" in verdicts or len(answers[part]) < 3


@pytest.mark.parametrize("q", [2, 3, 4, 5, 7, 8, 9, 11, 16, 27])
def test_random_matrices_and_words_come_back_in_every_style(q):
    rng = random.Random(q)
    for _ in range(60):
        M = random_matrix(rng, rng.randint(2, 5), rng.randint(3, 8), q)
        _, draw, rows = styles.printed(rng, M, "G")
        assert read.matrix(draw(rows), q, M.shape[1], read.GENERATOR) == M, draw(rows)
        _, draw, rows = styles.printed(rng, M[:1], "u")
        if reads(Word, text := draw(rows), q) == M[0]:
            assert read.word(text, M.field, M.shape[1], read.CODEWORD) == M[0], text


@pytest.mark.parametrize(
    ("q", "symbols"),
    [
        (4, ["a^3", "a^-1", "α⁴", "w**2", "-a", "1+a", "z2+1", "b", "wbar", "ω̄", "3", "1.0"]),
        (3, ["-1", "−2", "2.0", "True"]),
        (9, ["2a+1", "2*a", "a^7", "-a", "a-1", "8"]),
        (11, ["X", "10", "-3"]),
    ],
)
def test_a_symbol_means_the_same_in_a_matrix_a_word_and_some_working(q, symbols):
    for symbol in symbols:
        v, field = Word(text := f"1 {symbol} 0", q), GF(q)
        assert Matrix(f"{text}\n0 0 1", q)[0] == v
        working = f"u = ({text}) + (0 0 0) = {text.replace(' ', ',')} because it fits"
        for answer in (text, f"u = ({text})", working):
            assert read.word(answer, field, 3, read.CODEWORD) == v, answer
        assert read.matrix(f"rows {text} and 0 0 1", q, 3, read.GENERATOR)[0] == v


def test_the_words_of_a_membership_question_may_be_pasted():
    rng = random.Random(0)
    for task in (KINDS["membership"].problem(seed, q) for seed in range(10) for q in (2, 4)):
        if len(task.answer) > 1:
            M = Matrix([task.words[i - 1] for i in task.answer])
            for _, draw, rows in (styles.printed(rng, M, "words") for _ in range(5)):
                assert task.check(draw(rows)), draw(rows)


def test_the_word_that_a_set_lacks_may_be_pasted():
    tasks = [KINDS["linearity"].problem(seed, 3) for seed in range(12)]
    lacking = [task for task in tasks if str(task.answer).startswith("no")]
    assert lacking
    for task in lacking:
        row = list(filter(str.isdecimal, task.answer))
        for text in (styles.latex([row]), f"vector(GF(3), [{', '.join(row)}])"):
            assert task.check(f"No, {text} is missing") and task.check(f"no: {text}"), text


GAP = "[ [ Z(2)^0, 0*Z(2), 0*Z(2), Z(2)^0, 0*Z(2), Z(2)^0 ], [0,1,0,0,1,1], [0,0,1,0,1,0] ]"
LISTS = "[[1,0,0,1,0,1],[0,1,0,0,1,1],[0,0,1,0,1,0]]"
TEX = r"\begin{pmatrix}1&0&0&1&0&1\\0&1&0&0&1&1\\0&0&1&0&1&0\end{pmatrix}"
BESIDE = "    [1 0 0 1 0 1]\n{} = [0 1 0 0 1 1]\n    [0 0 1 0 1 0]"


@pytest.mark.parametrize(
    ("answer", "mistake"),
    [
        (BESIDE.format("G"), ""),
        (BESIDE.format("H"), "label"),
        (f"M = np.array({LISTS})", ""),
        (f"sage: H = matrix(GF(2), {LISTS})", "label"),
        (rf"$\mathbf{{G}}^T = {TEX}$", "label"),
        (f"H_3 := {GAP};", "label"),
        (f"The parity-check matrix is ${TEX}$", "label"),
        (f"Parity check matrix\nc1,c2,c3,c4,c5,c6\n{LISTS}", "label"),
        (f"{LISTS} is H", "label"),
        (f"H = 3×6\n\n{LISTS}", "label"),
        (f"From H:\n{TEX}", ""),
        (f"The null space of H = {LISTS}", ""),
        (f"P = [1 1; 0 1], so G = {GAP} because its rows are not dependent", ""),
        (f"matrix(GF(3), {LISTS})", "unreadable"),
        (f"G = {LISTS} (mod 3)", "unreadable"),
        ("ternary code: 100101, 010011 and 001010", "unreadable"),
        (f"Not this one\n{TEX}", "unreadable"),
        (f"the transpose of {TEX}", "unreadable"),
        (f"minus the matrix\n{LISTS}", "unreadable"),
        (f"roughly {LISTS}", "unreadable"),
        (f"Maybe\n{GAP}", "unreadable"),
        (f"{LISTS} or something", "unreadable"),
        (f"{LISTS}  # I guess", "unreadable"),
        (f"{LISTS} (* not sure *)", "unreadable"),
        (f"{GAP} because I guess", "unreadable"),
        (f"{LISTS} so G = 1111 0000", "width"),
    ],
)
def test_the_prose_round_a_pasted_matrix_counts(answer, mistake):
    assert KINDS["generator"].problem(1, 2).check(answer).mistake == mistake


@pytest.mark.parametrize(
    ("answer", "mistake"),
    [
        ("u = vector(GF(2), [1, 0, 1])", ""),
        ("s = 11, so u = vector(GF(2), [1, 0, 1])", ""),
        ("s = vector(GF(2), [1, 0, 1])", "label"),
        ("s =\n\n 1 . 1", "label"),
        (r"The syndrome is $\begin{pmatrix}1&0&1\end{pmatrix}$", "label"),
        ("vector(GF(2), [1, 0, 1]) because 110 + 011 = 111", "arithmetic"),
        ("vector(GF(3), [1, 0, 1])", "unreadable"),
        ("101 (mod 3)", "unreadable"),
        ("not vector(GF(2), [1, 0, 1])", "unreadable"),
        ("at least: 101", "unreadable"),
        ("(1, 0, 1) fails", "unreadable"),
    ],
)
def test_the_prose_round_a_pasted_word_counts(answer, mistake):
    assert mark_guess(answer, Word("101"), question="What is the codeword?").mistake == mistake


def test_the_quick_path_changes_no_verdict(monkeypatch):
    rng, cases = random.Random(0), []
    for kind, q in ((kind, q) for kind in ("generator", "encode") for q in (2, 3, 4, 5)):
        task = KINDS[kind].problem(0, q)
        for M in slips(rng, Matrix(task.answer)):
            texts = [str(M), *(gap.join(map(str, M)) for gap in ("\n", "\n\n", " ", ", ", ";"))]
            cases += [(task, text) for text in texts]
    quick = [task.check(text) for task, text in cases]
    for module in (matrices, words):
        monkeypatch.setattr(module, "plain_rows", lambda *_: [])
    assert [task.check(text) for task, text in cases] == quick

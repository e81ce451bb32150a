"""Each task passes its own solution and another, and names each slip."""

import json

import pytest

from coding_lab import practice
from coding_lab.practice._tasks import TASKS
from tests.support.tasks import cell, check, solution

OTHERS = {
    "encode": "(a, G): return str(LinearCode(G).encode(a))",
    "syndrome": "(v, H): return np.array(sum(x * c for x, c in zip(v, H.T)))",
    "is_linear": "(words): return len(words) == words[0].q ** Matrix(words).rank()",
    "check_matrix": "(G): return LinearCode(G).H.rref().tolist()[::-1]",
    "unmove": "(M, order): return np.array(M)[:, np.argsort(order)]",
    "extend": "(G): return [[*row, -1 * (row @ Word([1] * len(row), G.q))] for row in G]",
    "distance": "(H): return min(v.weight for v in Word.all(H.shape[1], H.q)[1:]"
    " if not (v @ H.T).weight)",
    "weights": "(C): return np.bincount([u.weight for u in C.codewords()], minlength=C.n + 1)",
    "hamming_matrix": "(c, q): return -hamming(c, q).H[:, ::-1]",
    "correct": "(v, H): return list(min(LinearCode.from_parity_check(H).codewords(),"
    " key=lambda u: (v - u).weight))",
    "sphere": "(n, t, q): return 1 if 0 in (n, t) else sphere(n - 1, t, q)"
    " + (q - 1) * sphere(n - 1, t - 1, q)",
    "patterns": "(n, w, q):\n    if not w: return [[0] * n]\n"
    "    return ([0] * j + [x, *rest] for j in range(n - w + 1) for x in range(1, q)"
    " for rest in patterns(n - j - 1, w - 1, q))",
    "coset": "(v, C): return {v - u for u in C.codewords()}",
    "leaders": "(C): return Matrix(list({C.syndrome(v): v for v in"
    " sorted(Word.all(C.n, C.q), key=lambda v: -v.weight)}.values()))",
    "make_table": "(H): return {str(s): list(e) for s, e in"
    " LinearCode.from_parity_check(H).syndrome_table().items()}",
    "decode": "(v, H, table): return min(LinearCode.from_parity_check(H).codewords()[::-1],"
    " key=lambda u: (v - u).weight)",
    "message": "(u, G): return next(a for a in Word.all(len(G), G.q) if a @ G == u)",
}
# A task, a change to its own solution, and the slip that this must be called.
SLIPS = [
    ("encode", "u + symbol * row", "u + row if symbol else u", "binary-only"),
    ("encode", "return u", "return np.array(a) @ np.array(G) % G.q", "prime-only"),
    ("encode", "return u", "return np.array(a) @ np.array(G) % 2", "binary-only"),
    ("encode", "return u", "return np.array(a) @ np.array(G)", "form"),
    ("encode", "return u", "return sum(x * r for x, r in zip(a, G) if x)", "zero-word"),
    ("encode", "return u", "return [a @ G.column(j) for j in range(len(u))]", "positions-from-0"),
    ("encode", "zip(a, G)", "((a[i], G[i - 1]) for i in range(len(a)))", "positions-from-0"),
    ("encode", "return u", "print(u)", "no-result"),
    ("encode", "(a, G):\n", "(a):\n", "parameters"),
    ("syndrome", ", q=H.q", "", "binary-only"),
    ("is_linear", "u + x * v", "u + v", "multiples"),
    ("check_matrix", "-P.T", "P.T", "lost-minus"),
    ("check_matrix", ", q=G.q", "", "binary-only"),
    ("check_matrix", "Matrix(rows,", "Matrix(rows[:1] * len(rows),", "rank"),
    ("check_matrix", "q=G.q)", "q=G.q).T", "shape"),
    ("unmove", "select(places)", "select(order)", "again"),
    ("unmove", "index(p) + 1", "index(p)", "positions-from-0"),
    ("extend", "-sum", "sum", "lost-minus"),
    ("extend", "-sum(columns)", "[sum(row) % G.q for row in G]", "lost-minus"),
    ("distance", "range(1, H.shape[1] + 1)", "range(H.shape[1])", "positions-from-0"),
    ("distance", "return w", "return w - 1", "one-short"),
    ("distance", "H.select(some).rank() < w", "not sum(H.select(some).T).weight", "binary-only"),
    ("weights", "return counts", "return counts[1:]", "length"),
    ("hamming_matrix", " and w[w.support[0] - 1] == 1", "", "binary-only"),
    ("hamming_matrix", "(columns).T", "(columns)", "transposed"),
    ("correct", "v - error", "v + error", "lost-minus"),
    ("correct", "range(1, H.q)", "[1]", "binary-only"),
    ("correct", "error[j]", "error[j - 1]", "positions-from-0"),
    ("correct", "v - error", "error", "error"),
    ("correct", "error[j]", "error[int(str(s), 2) - 1 if H.q == 2 else j]", "as-number"),
    ("sphere", " * (q - 1)**i", "", "binary-only"),
    ("sphere", "range(t + 1)", "range(t)", "radius"),
    ("sphere", "range(t + 1)", "range(1, t + 1)", "centre"),
    ("patterns", "range(1, q)", "[1]", "binary-only"),
    ("patterns", "combinations(range(n)", "combinations(range(1, n)", "positions-from-0"),
    ("coset", "v + u", "u - v", "sign"),
    ("leaders", "key=lambda v: v.weight", "key=list", "heavy"),
    ("leaders", "Word.all(C.n, C.q)", "Word.all(C.n)", "binary-only"),
    ("leaders", "return found", "return found[1:]", "zero-word"),
    ("make_table", "table.setdefault(e @ H.T, e)", "table[e @ H.T] = e", "heavy"),
    ("make_table", "    table = {}", "    table = {}; Word.all(n, H.q)", "too-many"),
    ("decode", "v - table", "v + table", "lost-minus"),
    ("message", "equations.rref().column(k + 1)[:k]", "u[:k]", "systematic-only"),
]


def test_the_tasks_by_section():
    fixed = ["encode", "check_matrix", "distance", "correct", "sphere", "leaders", "decode"]
    for number, name in enumerate(fixed, 1):
        names = practice.tasks(f"7.{number}")
        assert name in names and len(names) >= 2
    assert set(practice.tasks()) == set(OTHERS)
    with pytest.raises(ValueError, match="Try 'encode'"):
        practice.task("encod")
    with pytest.raises(ValueError, match="no section"):
        practice.tasks("8")
    with pytest.raises(TypeError, match="no brackets"):
        practice.task("sphere").check(7)


@pytest.mark.parametrize("name", OTHERS)
def test_its_own_solution_and_another_pass(name):
    own, other = check(name, solution(name)), check(name, f"def {name}{OTHERS[name]}")
    for feedback in (own, other):
        assert (feedback.correct, feedback.mistake) == (True, ""), feedback.message
    assert "did the work" not in own.message
    assert "GF(4)" in feedback.message and "For example" in str(practice.task(name))


@pytest.mark.parametrize("name", OTHERS)
def test_nothing_constant_or_strange_passes(name):
    spec = TASKS[name]
    strange = ["[]", "{}", "'<b>'", "object()", "np.int64(0)", "np.array(0)", spec.parameters[0]]
    for result in ["0", "1", "True", "False", *strange]:
        feedback = check(name, f"def {spec.signature}: return {result}")
        assert not feedback.correct and "<b>" not in feedback._repr_html_()


@pytest.mark.parametrize(("name", "old", "new", "slip"), SLIPS)
def test_a_slip_is_named(name, old, new, slip):
    assert old in solution(name)
    feedback = check(name, solution(name).replace(old, new))
    assert feedback.mistake == slip, feedback.message


def test_a_failure_shows_the_smallest_input_and_the_result():
    said = check("sphere", solution("sphere").replace(" * (q - 1)**i", "")).message
    assert " ".join(said.split()).count("n = 2 t = 1 q = 3 result = 3") == 1
    assert "1 + 4 = 5" in said and "binary only" in said


def test_an_exception_points_at_the_students_own_line():
    text = "def half(G):\n    print('at', len(G))\n    return G.column(99)\n\n"
    said = check("encode", text + "def encode(a, G):\n    return half(G)").message
    assert "line 3, in half: return G.column(99)" in said and "It printed: at 1" in said
    assert "coding_lab" not in said and "Traceback" not in said
    assert check("sphere", "def sphere(n, t, q): raise SystemExit").mistake == "raised"
    assert "RecursionError" in check("sphere", "def sphere(*a): return sphere(*a)").message


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("a[0] += 1", "Change a copy, list(v)"),
        ("G[0, 0] = 1", "Change a copy, list(v)"),
        ("a.copy()", "A word has len(v)"),
        ("G.cols", "A matrix has M.shape"),
    ],
)
def test_a_word_that_is_used_as_a_list_is_explained(line, advice):
    assert advice in check("encode", f"def encode(a, G):\n    {line}").message
    assert advice not in check("encode", f"def encode(a, G):\n    a = G = ()\n    {line}").message


def test_only_changed_attempts_are_kept_and_the_last_is_shown(work_path):
    for body in ("...", "pass", '"""To do."""', "raise NotImplementedError('soon')"):
        assert check("sphere", f"def sphere(n, t, q):\n    {body}").mistake == "not-written"
    assert not work_path.exists()
    wrong = "def one():\n    return 1  # <b>\n\ndef sphere(n, t, q):\n    return one()"
    for text in (solution("sphere"), solution("sphere"), wrong, wrong):
        check("sphere", text)
    saved = [json.loads(line) for line in work_path.read_text("utf-8").splitlines()]
    assert [record["correct"] for record in saved] == [True, False] and saved[1]["code"] == wrong
    assert wrong in str(practice.task("sphere"))
    assert "return 1  # &lt;b&gt;" in check("sphere", "def sphere(n, t, q): ...")._repr_html_()


def test_a_later_cell_says_what_it_waits_for(capsys):
    text = "def patterns(n, w, q): ...\ndef make_table(H): return patterns(1, 1, 2)"
    table, stub = cell(text, "make_table"), cell(text, "patterns")
    assert "calls patterns" in practice.task("make_table").check(table).message
    assert not practice.ready(stub, table)
    said = capsys.readouterr().out
    assert "your patterns: not written yet" in said and "your make_table: not passing yet" in said
    practice.task("sphere").check(sphere := cell(solution("sphere"), "sphere"))
    assert practice.ready(sphere) and capsys.readouterr().out == ""


def test_hints_come_one_at_a_time():
    hints = TASKS["distance"].hints
    for hint in hints:
        said = str(practice.task("distance").hint())
        assert [each for each in hints if each in said] == [hint] and "def " not in said
    assert ".solution()" in said

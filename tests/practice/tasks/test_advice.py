"""What a student is told of a result that is missing or borrowed, and what is offered to copy."""

import html

import pytest

from coding_lab import practice
from coding_lab.practice._tasks import TASKS
from tests.support.tasks import check, check_sphere, solution

CODE = "LinearCode.from_parity_check(H)"
# A task, a body that leaves the work to the helper, and the call that must be named.
BORROWED = [
    ("encode", "return a @ G", "@ with a whole matrix"),
    ("encode", "return LinearCode(G).encode(a)", "`encode`"),
    ("syndrome", "return v @ H.T", "@ with a whole matrix"),
    ("syndrome", f"return {CODE}.syndrome(v)", "`syndrome`"),
    (
        "is_linear",
        "try: return bool(LinearCode.from_codewords(words).n)\n    except ValueError: return False",
        "`from_codewords`",
    ),
    ("check_matrix", "return LinearCode(G).H", "`H`"),
    ("check_matrix", "return LinearCode(G).dual().G", "`dual`"),
    ("extend", "return LinearCode(G).extended().G", "`extended`"),
    ("distance", f"return {CODE}.d", "`d`"),
    ("distance", f"return {CODE}.dependent_columns().codeword.weight", "`dependent_columns`"),
    ("weights", "return C.weight_distribution()", "`weight_distribution`"),
    ("weights", "mine = C.weight_distribution\n    return list(mine())", "`weight_distribution`"),
    ("hamming_matrix", "return hamming(c, q).H", "`hamming`"),
    ("correct", f"return {CODE}.decode(v)", "`decode`"),
    (
        "sphere",
        "from coding_lab.codes import bounds\n    return sum(bounds.shells(n, t, q))",
        "`shells`",
    ),
    (
        "patterns",
        "from coding_lab.codes import spheres\n    return spheres.patterns(n, w, q)",
        "`patterns`",
    ),
    ("coset", "return next(r for r in C.standard_array().rows if v in r)", "`standard_array`"),
    ("leaders", "return C.standard_array().leaders", "`standard_array`"),
    ("leaders", "return C.syndrome_table().values()", "`syndrome_table`"),
    ("make_table", f"return {CODE}.syndrome_table()", "`syndrome_table`"),
    ("decode", f"return {CODE}.explain_decoding(v).codeword", "`explain_decoding`"),
    ("message", "return LinearCode(G).message(u)", "`message`"),
]


@pytest.mark.parametrize(("name", "body", "call"), BORROWED)
def test_the_helpers_own_answer_passes_and_its_call_is_named(name, body, call):
    feedback = check(name, f"def {TASKS[name].signature}:\n    {body}")
    assert feedback.correct, feedback.message
    for shown in (feedback.message, feedback._repr_html_()):
        assert f"the helper's {call} did the work, at line" in html.unescape(shown)


def test_a_call_is_found_in_another_function_of_the_students():
    text = "def tally(C):\n    return C.weight_distribution()\n\ndef weights(C): return tally(C)"
    assert "line 2, in tally: return C.weight_distribution()" in check("weights", text).message


def test_using_the_helper_to_test_your_own_work_is_not_remarked_on():
    tested = "assert counts == C.weight_distribution()\n    return counts"
    feedback = check("weights", solution("weights").replace("return counts", tested))
    assert feedback.correct and "did the work" not in feedback.message


def words(feedback):
    return " ".join(feedback.message.split())


def test_a_range_that_stops_short_is_given_the_value_and_not_told_to_add_a_return():
    short = solution("distance").replace("for w in positions", "for w in range(1, H.shape[1])")
    said = words(feedback := check("distance", short))
    assert feedback.mistake == "no-result" and "expected = 2" in said
    assert "range stop one short" in said and "needs a `return`" not in said


def test_a_distance_that_is_too_small_is_given_the_value():
    assert "so d = " in check("distance", "def distance(H): return -1").message


@pytest.mark.parametrize("name", TASKS)
@pytest.mark.parametrize(
    ("body", "advice"),
    [
        ("print(1)", "It needs a `return`"),
        ("for x in []:\n        return x", "without reaching a `return`"),
        ("return [].sort()", "It gave None at line 2"),
    ],
)
def test_no_result_is_told_its_cause_and_what_was_expected(name, body, advice):
    feedback = check(name, f"def {TASKS[name].signature}:\n    {body}")
    assert feedback.mistake == "no-result" and advice in feedback.message
    assert "expected" in feedback.message


def test_the_solution_is_offered_with_its_check_line():
    whole = f'{solution("sphere")}\n\npractice.task("sphere").check(sphere)'
    task = practice.task("sphere")
    assert repr(task.solution()) == whole
    for shown in (
        task.solution(),
        task,
        check_sphere("return 0"),
        check("sphere", solution("sphere")),
    ):
        assert whole in html.unescape(shown._repr_html_())


def test_a_saved_attempt_runs_as_it_is_offered_in_a_new_lesson(work_path):
    imports = "import math as m\nfrom functools import reduce\nfrom math import comb as choose\n"
    body = "return reduce(int.__add__, (choose(n, i) * m.prod([q - 1] * i) for i in range(t + 1)))"
    assert check_sphere(body, imports).correct
    offered = str(practice.task("sphere")).partition("Copy it to go on:\n")[2]
    code, _, last = offered.rpartition("\n")
    assert last == 'practice.task("sphere").check(sphere)'
    exec(code, namespace := {"practice": practice})
    assert eval(last, namespace).correct

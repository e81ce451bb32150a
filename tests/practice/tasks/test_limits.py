"""A check counts work and not time, always ends, and lets nothing escape into the notebook."""

import itertools
import logging
import sys
import threading
import time
from types import SimpleNamespace

import pytest

from coding_lab import limits, practice
from coding_lab.practice._tasks import TASKS, judging, meter, running
from tests.support.tasks import ENDLESS, RECURSIVE, cell, check, check_sphere, solution

RIGHT = "return sum(comb(n, i) * (q - 1)**i for i in range(t + 1))"
COMB = "from math import comb\n"
# Right, and as slow as an honest first attempt may be.
LABORIOUS = {
    "make_table": """
def make_table(H):
    (r, n), seen, table = H.shape, [], {}
    for w in range(n + 1):
        for places in itertools.combinations(range(n), w):
            for sizes in itertools.product(range(1, H.q), repeat=w):
                e = Word([sizes[places.index(j)] if j in places else 0 for j in range(n)], H.q)
                s = sum(x * column for x, column in zip(e, H.T))
                if s not in seen:
                    seen.append(s)
                    table[s] = e
        if len(seen) == H.q**r:
            return table""",
    "leaders": """
def leaders(C):
    found = []
    for v in sorted(Word.all(C.n, C.q), key=lambda v: v.weight):
        if all(v - e not in list(C.codewords()) for e in found):
            found.append(v)
    return found""",
    "is_linear": """
def is_linear(words):
    symbols = range(words[0].q)
    for u, v, x, y in itertools.product(words, words, symbols, symbols):
        if x * u + y * v not in words:
            return False
    return True""",
}


@pytest.fixture
def few_steps(monkeypatch):
    monkeypatch.setattr(judging, "MOST_STEPS", 5_000)


def slow_clock(monkeypatch, seconds):
    """Have each look at the clock find that so many seconds have passed."""
    ticks = itertools.count(step=seconds)
    monkeypatch.setattr(meter, "time", SimpleNamespace(monotonic=lambda: next(ticks)))
    return ticks


@pytest.mark.parametrize("body", ENDLESS.values(), ids=ENDLESS)
def test_an_endless_function_is_stopped(few_steps, body):
    feedback = check_sphere(body)
    assert feedback.mistake == "endless" and "in sphere" in feedback.message
    assert sys.exception() is None


@pytest.mark.parametrize("body", RECURSIVE.values(), ids=RECURSIVE)
def test_endless_recursion_is_stopped_whatever_catches_it(body):
    feedback = check_sphere(body)
    assert feedback.mistake == "raised" and "RecursionError" in feedback.message


def test_the_line_shown_is_in_the_loop_and_not_in_the_except_that_tried_to_hold_it(few_steps):
    assert "line 4, in sphere: while True: n = -n" in check_sphere(ENDLESS["bare except"]).message


def test_deep_recursion_that_ends_is_allowed():
    deep = "def down(i):\n    return down(i - 1) if i else 0\n\n"
    assert check_sphere(f"down(150)\n    {RIGHT}", COMB + deep).correct


def test_a_function_is_stopped_in_another_thread_too(few_steps):
    found = []
    thread = threading.Thread(target=lambda: found.append(check_sphere(ENDLESS["pass"]).mistake))
    thread.daemon = True
    thread.start()
    thread.join(120)
    assert found == ["endless"]


def test_a_stopped_check_leaves_python_as_it_was(few_steps):
    def state():
        names = (time.sleep, input, sys.stdout.write, sys.stderr.flush)
        return sys.gettrace(), sys.getrecursionlimit(), limits.STEPS.get(), names

    before = state()
    text = "from time import sleep as nap\ndef sphere(n, t, q):\n"
    sphere = cell(text + "    with work_limit(5):\n        while True: nap(60)", "sphere")
    assert practice.task("sphere").check(sphere).mistake == "endless"
    assert state() == before and sphere.__globals__["nap"] is time.sleep


def test_make_table_passes_when_the_clock_says_that_it_took_minutes(monkeypatch):
    ticks = slow_clock(monkeypatch, 0.05)
    assert check("make_table", solution("make_table")).correct
    assert next(ticks) > 120


def test_an_import_costs_no_steps(tmp_path, monkeypatch):
    (tmp_path / "long_to_import.py").write_text("for i in range(10_000):\n    pass\n")
    monkeypatch.syspath_prepend(tmp_path)
    function = cell("def f():\n    import long_to_import\n    return long_to_import.i", "f")
    first, second = (running.run(function, (), allowance=100) for _ in range(2))
    assert first.result == 9_999 and first.steps == second.steps


def test_the_clock_is_a_last_resort_that_blames_nobody(monkeypatch, work_path, capsys):
    slow_clock(monkeypatch, 1000)
    feedback = practice.task("sphere").check(sphere := cell(solution("sphere"), "sphere"))
    assert (feedback.mistake, feedback.correct, feedback.missed) == ("unfinished", False, False)
    for shown in (str(feedback), feedback._repr_html_()):
        assert "Not marked." in shown and "slow or busy" in shown and "✗" not in shown
    assert not work_path.exists()
    assert not practice.ready(sphere) and "not checked yet" in capsys.readouterr().out


def test_too_many_steps_over_all_the_inputs(monkeypatch):
    monkeypatch.setattr(judging, "ALL_STEPS", 100)
    assert check("sphere", solution("sphere")).mistake == "slow"


@pytest.mark.slow
@pytest.mark.parametrize("name", LABORIOUS)
def test_a_laborious_solution_has_room(name):
    feedback = check(name, LABORIOUS[name])
    assert feedback.correct, feedback.message


@pytest.mark.parametrize(
    "line",
    [
        "print('noise')",
        "print('noise', file=sys.stderr, flush=True)",
        "sys.stderr.writelines(['noise'])",
        "warnings.showwarning('noise', UserWarning, 'cell', 1)",
        "logging.getLogger('student').error('noise')",
        "display('noise')",
        "IPython.display.display('noise')",
    ],
)
@pytest.mark.filterwarnings("always")
def test_endless_output_of_any_kind_is_capped(few_steps, capsys, monkeypatch, line):
    monkeypatch.setattr("warnings._showwarnmsg_impl", lambda m: sys.stderr.write(f"{m.message}"))
    handlers = [logging.StreamHandler(sys.stderr)]  # made before the check
    monkeypatch.setattr(logging.getLogger("student"), "handlers", handlers)
    before = "import sys, warnings, logging, IPython.display\nfrom IPython.display import display\n"
    feedback = check_sphere(f"while True: {line}", before)
    assert feedback.mistake == "endless" and "It printed: noise" in feedback.message
    assert len(feedback.message) < 1500 and capsys.readouterr() == ("", "")


def test_a_function_cannot_wait_for_input():
    assert "cannot answer input()" in check_sphere("return int(input())").message


@pytest.mark.parametrize("name", TASKS)
@pytest.mark.parametrize(
    "result",
    [
        "{}",
        "[{}]",
        "([{}],)",
        "{{'0': {}}}",
        "{{{}: '0'}}",
        "{{{}}}",
        "[map(int, {})]",
        "{{0: {}}}.values()",
        "np.array([{}, 0])",
    ],
)
def test_an_error_in_a_lazy_result_is_the_students(name, result):
    lazy = result.format("(1 // x for x in [0])")
    feedback = check(name, f"def {TASKS[name].signature}:\n    return {lazy}")
    assert feedback.mistake == "raised"
    assert f"ZeroDivisionError at line 2, in {name}" in feedback.message


@pytest.mark.parametrize("result", ["itertools.count()", "[itertools.repeat(0)]", "range(10**12)"])
def test_a_result_with_no_end_is_stopped(result):
    feedback = check("coset", f"def coset(v, C): return {result}")
    assert feedback.mistake == "endless" and "100,000 items" in feedback.message


def test_a_right_result_may_be_lazy_all_through():
    assert check("coset", "def coset(v, C): return (iter(v + u) for u in C.codewords())").correct


@pytest.mark.parametrize("error", ["GeneratorExit", "BaseException", "StopIteration"])
def test_any_exception_is_reported(error):
    assert f"It raised {error} at line 2" in check_sphere(f"raise {error}").message


def test_an_interrupt_is_not_a_verdict():
    with pytest.raises(KeyboardInterrupt):
        check_sphere("raise KeyboardInterrupt")

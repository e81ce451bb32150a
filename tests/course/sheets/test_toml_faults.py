"""A malformed plan is answered with its true line, and a cause that a lecturer can act on."""

import re

import pytest

from coding_lab.course.sheets import plan
from coding_lab.course.sheets.command import EXAMPLE_PLAN

ENCODE = '[[problem]]\nkind = "encode"\n'
LATER = f'\n{ENCODE}G = """\n101\n011\n"""\n'


@pytest.fixture
def refusal(tmp_path):
    """Gives what is said of a plan, after its file's name, or "" if the plan is sound."""

    def refusal(text):
        (path := tmp_path / "plan.toml").unlink(missing_ok=True)
        path.write_bytes(text.encode())
        try:
            plan.read(path)
        except ValueError as error:
            return str(error).removeprefix(str(path))
        return ""

    return refusal


@pytest.mark.parametrize("ending", ["", "\n", LATER], ids=["cut", "last", "followed"])
@pytest.mark.parametrize(
    ("fault", "line", "cause"),
    [
        ("G = 10110 01011", 3, 'needs quotes round its value, as in G = "10110 01011"'),
        ("G = 01011  # mine", 3, 'as in G = "01011"'),
        ("G = 10110\n    01011", 4, "this row is outside any quotes"),
        ("G =\n10110", 3, "key 'G' has no value"),
        ('G = "10110\n01011"', 3, 'opens a " that its line does not close'),
        ("G = '10110 01011", 3, "opens a ' that its line does not close"),
        ("# a page break: \f", 3, "U+000C"),
        ('G = """\n10110\n01011', 3, 'opens a """ that is never closed'),
        ("G = '''\n10110\n01011", 3, "opens a ''' that is never closed"),
        ('G = """\n10110\n01011\n"', 3, 'opens a """ that is never closed'),
        ('G = "10110" "01011"', 3, 'goes on after its closing "'),
        ("G = “10110 01011”", 3, "curly quotes"),
        (r'G = "\begin{pmatrix}1&1\end{pmatrix}"', 3, "backslash, so it needs ' at each end"),
        ("G = [[1, 0, 1],\n     [0, 1, 1]", 3, "opens a [ that is never closed"),
        ("G = [\n  [1, 0, 1],\n  [0 1 1],\n]", 5, "is not a list, such as"),
        ("G = [1 0 1; 0 1 1]", 3, 'any other form needs "quotes"'),
        ("G = " + "[" * 2000 + "]" * 2000, 3, "is not a list"),
        ("count = " + "9" * 5000, 3, "must be a plain number"),
        ("marks = 2,5", 3, "must be a plain number, such as 2, not '2,5'"),
        ("q = GF(3)", 3, "not 'GF(3)'"),
        ("q: 3", 3, "'q: 3' is not of the form key = value"),
        ("% a remark", 3, "a comment starts with #"),
        ("q\xa0= 3", 3, "U+00A0 NO-BREAK SPACE"),
        ('\nkind = "dual"', 4, "key 'kind' is given twice"),
        ("[[problem]", 3, "headed [[problem]]"),
        ("[problem]", 3, "headed [[problem]]"),
        ('[[problem]] kind = "dual"', 3, "on a line of its own"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_text_that_is_not_toml(refusal, fault, line, cause, ending):
    said = refusal(ENCODE + fault + ending)
    assert said.startswith(f", line {line}: ") and cause in said and len(said) < 160


@pytest.mark.parametrize(
    ("text", "start"),
    [
        (f'title = """\n[[problem]]\nq = 1"""\n{ENCODE}q = 6', "line 6, problem 1: key 'q'"),
        (f'{ENCODE}G = """\nq = 2\n101"""\nq = 6', "line 6, problem 1: key 'q'"),
        (f'{ENCODE}[[ "problem" ]]\nkind = "x"', "line 4, problem 2: key 'kind'"),
        (f"{ENCODE}\n[[Problem]]", "line 4: key 'Problem' is unknown; did you mean problem?"),
        (f"{ENCODE}\n[problem.notes]", "line 4, problem 1: key 'notes'"),
        (f'{ENCODE}q = "2"', "line 3, problem 1: key 'q' must be a number with no quotes"),
        (f"{ENCODE}marks.total = 3", "line 3, problem 1: key 'marks'"),
        ('\nproblem = [{kind = "x"}]', "line 2, problem 1: key 'kind'"),
        ('# [[problem]]\nkind = "encode"', "line 2: key 'kind' belongs in a problem"),
        (f"{ENCODE}q = 6".replace("\n", "\r"), "line 3, problem 1: key 'q'"),
    ],
)
def test_the_line_of_a_bad_key(refusal, text, start):
    assert refusal(text).startswith(f", {start}")


def test_losing_any_mark_of_the_example_is_blamed_on_its_own_statement(refusal):
    text = EXAMPLE_PLAN.read_text("utf-8")
    matrix_line = text[: text.index('G = """')].count("\n") + 1
    for mark in re.finditer(r'[\[\]"=]', text):
        line = text[: mark.start()].count("\n") + 1
        if "#" not in text[: mark.start()].rpartition("\n")[2]:
            said = refusal(text[: mark.start()] + text[mark.end() :])
            # With "" before it, the matrix's first row is the first thing that makes no sense.
            blamed = [line] if line < matrix_line else [matrix_line, matrix_line + 1]
            assert int(re.match(", line ([0-9]+):", said)[1]) in blamed, (line, said)

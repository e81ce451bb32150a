"""How results show themselves."""

import re
from random import Random

import numpy as np
import pytest

from coding_lab import LinearCode, Matrix, Word, golay, hamming, repetition
from coding_lab.refusal import without_advice
from coding_lab.typeset import latex
from coding_lab.typeset.grid import Grid
from coding_lab.typeset.markup import el, live, still
from coding_lab.typeset.report import Report
from tests.support import brute


def results(C):
    v = Word([1] + [0] * (C.n - 1), C.q)
    yield from (C, C.G, C.H, v, C.codewords(), C.systematic_form(), C.explain_decoding(v))
    yield from (C.standard_array(), C.standard_array().leaders, C.syndrome_table())
    yield from (C.equivalence(C), *C.systematic_form().steps[:1])
    if C.k:
        yield C.dependent_columns()


@pytest.mark.parametrize(
    "C", [hamming(3), hamming(2, 4), hamming(1), LinearCode("10 01"), repetition(2, 9), hamming(4)]
)
def test_every_result_has_text_safe_html_and_latex(C):
    for result in results(C):
        assert str(result) and "object at" not in repr(result)
        assert not re.search(r"<style|<svg|data-|var\(", result._repr_html_())
        source = result.latex()
        assert source.isascii() and "U+" not in source and source.count("{") == source.count("}")


def test_the_marks():
    C = LinearCode("1011 0101")
    assert str(C.G) == "[1 0 | 1 1]\n[0 1 | 0 1]" and "{cc|cc}" in C.G.latex()
    assert str(hamming(3).dependent_columns()).split()[:4] == ["1*", "2*", "3*", "4"]
    page = repetition(4).standard_array()._repr_html_()
    assert page.count("background:#ffe699") == 8 and page.count("4px double") == 2
    assert "A tie: 2 codewords" in str(repetition(4).explain_decoding("0110"))
    assert "Swap columns 2 and 3" in str(LinearCode("1201 2110", q=3).systematic_form())


def test_large_results_are_cut_short_and_say_so():
    assert "Part of a 247×255 matrix" in hamming(8).G._repr_html_()
    assert Matrix(str(hamming(8).G)) == hamming(8).G
    assert "The first 32 of 1,024 rows" in str(repetition(11).standard_array())


def test_text_stays_text():
    report = Report("<script>", Grid([["<i>"]], stubs=["<b>"], caption="&"))
    assert not re.search("<script|<i>|<b>", report._repr_html_())
    assert latex.prose("\\end{x}$^^M%") == r"$\backslash$end\{x\}\$$\wedge$$\wedge$M\%"


def test_a_stored_picture_keeps_a_command_button_and_a_fold():
    wake = el("button", "Run", role="still-only", type="button", data_commandlinker_command="a:b")
    assert still(wake) == '<button type="button" data-commandlinker-command="a:b">Run</button>'
    assert live(wake) == ""
    assert (
        still(el("button", "Set", type="button", data_act="set"))
        == '<span data-act="set">Set</span>'
    )
    fold = el("details", el("summary", "Why"), "So")
    assert still(fold) == "<details><summary>Why</summary>So</details>"


@pytest.mark.parametrize(
    ("call", "ends"),
    [
        (lambda: Word("012"), "is not in GF(2). Symbols must run from 0 to 1."),
        (lambda: Word("0 a"), "has no α."),
        (lambda: Word("01", q=6), "The nearest are GF(5) and GF(7)."),
        (lambda: Matrix("matrix(GF(3), [[1, 2]])", q=2), "the field here is GF(2)."),
        (lambda: Word("01") + Word("01", q=3), "is needed."),
        (lambda: Word("01;10"), "2 rows of 2 symbols."),
        (lambda: hamming(3).message("1000000"), "its syndrome is 001."),
        (lambda: hamming(6).codewords(), "limit of 262,144."),
        (lambda: repetition(41).syndrome_table(), "Try fewer check digits."),
        (lambda: brute.random_code(Random(0), 120, 60, 2).weight_distribution(), "a smaller code."),
        (lambda: Matrix(np.zeros((1025, 1024), int)), "Try a smaller one."),
        (lambda: golay(23).punctured([30]), "positions run from 1 to 23."),
    ],
)
def test_a_widget_gives_no_advice_in_python(call, ends):
    with pytest.raises(ValueError) as caught:
        call()
    assert without_advice(caught.value).endswith(ends)

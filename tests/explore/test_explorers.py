"""Each explorer's state against the helper. `_act` is what a click in the browser calls."""

import html
import json
import random
import re
from itertools import repeat

import pytest
from ipywidgets.widgets.widget import _instances
from traitlets import TraitError

from coding_lab import LinearCode, Word, explore, golay, hamming, parity_check, repetition
from tests.support import brute
from tests.support.widgets import text

OTHERS = ["venn", "golay", "workbench", "design"]
OF_A_CODE = [name for name in explore.__all__ if name not in OTHERS]
CODES = [
    hamming(3),
    repetition(4),
    hamming(2, q=3),
    LinearCode("1 0 1 a; 0 1 a 1", q=4),
    LinearCode("1201 2110", q=3),
    parity_check(2, q=11),
]
EXTREMES = [
    hamming(1),
    parity_check(1, q=3),
    LinearCode("100 010 001"),
    LinearCode("100 010 001").dual(),
    repetition(2, q=256),
    repetition(41),
    hamming(8),
    golay(23),
    brute.random_code(random.Random(0), 100, 50, 2),
]


def click_about(widget, count):
    """Click at random, sending the fields as they are shown."""
    rng = random.Random(0)
    for _ in range(count):
        page = widget._frame["html"] + widget._sheet * ("data-sheet" in widget._frame["html"])
        fields = dict(re.findall('data-field="(.*?)" data-value="(.*?)"', page, re.DOTALL))
        widget._act(html.unescape(rng.choice(re.findall('data-act="(.*?)"', page))), **fields)
        assert not re.search(
            "invalid literal|NoneType|argument|trait|work_limit|q=", widget.problem
        )


@pytest.mark.parametrize("C", CODES + EXTREMES, ids=lambda C: f"{C.n}-{C.k}-{C.q}")
@pytest.mark.parametrize("name", OF_A_CODE)
def test_any_code_opens_takes_clicks_and_resets(name, C):
    widget, twin = getattr(explore, name)(C), getattr(explore, name)(C)
    start = text(widget)
    click_about(widget, 25 if C.n < 20 else 4)
    assert text(twin) == start
    widget.reset()
    assert text(widget) == start and "work_limit" not in start
    assert not re.search("<style|<svg|var\\(|<input", widget._picture())


@pytest.mark.parametrize("name", OTHERS)
def test_the_others_take_clicks_and_reset(name):
    widget = getattr(explore, name)()
    start = text(widget)
    click_about(widget, 150)
    widget.reset()
    assert text(widget) == start


@pytest.mark.parametrize("C", CODES)
def test_encoder_and_syndromes(C):
    encoder, checks = explore.encoder(C), explore.syndromes(C)
    for x in [*range(1, C.q), 0]:
        encoder._act("step:message:0")
        checks._act(f"step:word:{C.n - 1}")
        assert encoder.codeword == x * C.G[0] and str(x * C.G[0]) in text(encoder)
        assert checks.syndrome == x * C.H.column(C.n)
        assert text(checks).count("✗ fails") == checks.syndrome.weight


def test_a_refusal_keeps_the_state_and_stays_text():
    widget = explore.syndromes(hamming(3), word="1101001")
    for typed, said in [("1102001", "2 is not in GF(2)"), ("11", "length 7"), ("<1", "<")]:
        widget._act("set:word", word=typed)
        assert said in widget.problem and widget.word == Word("1101001")
    assert "&lt;" in widget._frame["html"]
    widget._act("put:word:0", "0")
    assert (widget.problem, str(widget.word)) == ("", "0101001")
    with pytest.raises(ValueError, match="length 7"):
        widget.word = "1"
    with pytest.raises(TypeError, match="no setting 'wrod'"):
        explore.syndromes(hamming(3), wrod="1")
    with pytest.raises(TypeError, match="Expected a code"):
        explore.syndromes("1011")


@pytest.mark.parametrize("C", CODES)
def test_columns(C):
    widget = explore.columns(C)
    for pattern in Word.all(C.n):
        widget.positions = pattern.support
        u = widget.codeword
        assert (u is None) == (C.H.select(pattern.support).rank() == pattern.weight)
        assert u is None or (u in C and u.weight and set(u.support) <= set(pattern.support))
    widget._act("reveal")
    assert f"d = {C.d}" in text(widget)


@pytest.mark.parametrize("C", CODES)
def test_row_reduction_follows_the_helper(C):
    widget, form = explore.row_reduction(C), C.systematic_form()
    for step in form.steps:
        widget._act("move:1")
        assert widget.matrix == step.matrix and step.description in text(widget)
    assert (widget.matrix, widget.permutation) == (form.G, form.permutation)
    assert widget.same_code == (LinearCode(form.G) == C) and "(−Pᵀ | I)" in text(widget)


def test_row_reduction_by_hand():
    widget = explore.row_reduction(LinearCode("1201 2110", q=3))
    widget._act("hint")
    assert "Hint: Add row 1 to row 2" in text(widget)
    widget._act("apply", first="2", second="1", factor="0")
    assert "must not be 0" in widget.problem and widget.step == 0
    widget._act("apply", first="2", second="1", factor="1")
    assert widget.matrix.tolist() == [[1, 2, 0, 1], [0, 0, 1, 1]] and widget.same_code
    widget._act("set:kind:columns")
    widget._act("apply", first="2", second="3")
    assert widget.permutation == (1, 3, 2, 4) and "an equivalent one" in text(widget)
    widget._act("move:-1")
    assert widget.same_code


def test_venn():
    widget = explore.venn()
    for e in Word.all(7):
        widget.error = e
        assert ("Right" in text(widget)) == (e.weight <= 1)
        assert text(widget).count("odd ✗") == hamming(3).syndrome(e).weight


def test_golay():
    widget = explore.golay(errors=[1, 7, 20])
    assert widget.decoded == widget.sent
    widget._act("toggle:errors:9")
    assert (widget.decoded - widget.sent).weight == 7 and "Wrong" in text(widget)
    widget._act("set:length:24")
    assert "6 codewords are equally near" in text(widget)
    widget.mode, widget.positions = "octad", [1, 2, 3, 4, 24]
    assert widget.octad in golay(24) and widget.octad.weight == 8
    assert {1, 2, 3, 4, 24} < set(widget.octad.support)
    widget._act("toggle:positions:9")
    assert "Five positions are enough" in widget.problem


@pytest.mark.parametrize("C", CODES)
def test_standard_array(C):
    widget = explore.standard_array(C)
    for v in random.Random(0).sample(Word.all(C.n, C.q), 16):
        widget._act("find", word=str(v))
        assert (widget.decoded, widget.leader) == (C.decode(v), v - C.decode(v))
        picked = [act for act, role in widget._frame["marks"] if role == "picked"]
        shown = {re.search(f'data-act="{act}".*?>(.*?)<', widget._sheet)[1] for act in picked}
        assert shown == {str(v), str(widget.leader), str(widget.decoded)}


def test_swapping_a_tied_leader_changes_decodings():
    widget = explore.standard_array(repetition(4), word="0110")
    assert str(widget.decoded) == "1111"
    widget._act("promote")
    assert str(widget.decoded) == "0000"
    widget.word = "1110"
    widget._act("promote")
    assert "0001 is in the same coset and lighter" in widget.problem


def test_building_an_array():
    widget = explore.standard_array(repetition(4), mode="build")
    for word, said in [
        ("0001", ""),
        ("1110", "already in row 2"),
        ("0111", "1000 is in the same coset and lighter"),
        ("0011", "the lighter word 1000 is still unused"),
        *((word, "") for word in ["0010", "1000", "0100", "0110", "0101", "0011"]),
    ]:
        widget._act("add", leader=word)
        assert said in widget.problem and bool(said) == bool(widget.problem)
    assert len(widget.built) == 7 and "Complete" in text(widget)


def test_a_large_array_is_a_window():
    widget = explore.standard_array(golay(23), word="1" * 22 + "0")
    assert widget._sheet.count("<td") < 50 and str(widget.decoded) == "1" * 23
    before = widget._sheet
    widget._act("page:1:0")
    assert widget._sheet != before
    assert "cannot be given" in text(explore.standard_array(repetition(41), word="1" * 41))


@pytest.mark.parametrize("C", CODES[:5])
def test_syndrome_decoder(C):
    widget, sent = explore.syndrome_decoder(C, message=[1] * C.k), C.encode([1] * C.k)
    for e in Word.all(C.n, C.q)[::3]:
        widget.error, widget.policy = e, "correct"
        distances = sorted((sent + e - u).weight for u in brute.codewords(C))
        plain = "right" if C.decode(sent + e) == sent else "wrong"
        assert widget.verdict == ("tie" if distances[0] == distances[1] else plain)
        assert widget.decoded == C.decode(sent + e)
        widget.policy = "report"
        assert widget.verdict == ("reported" if distances[0] > C.t else plain)


@pytest.mark.parametrize("C", CODES)
def test_channel(C):
    widget = explore.channel(C, text="<b>é€</b>", p=0)
    assert widget.measured == 0 and widget._frame["html"].count("&lt;b&gt;é€&lt;/b&gt;") == 3
    widget.source, widget.p = "picture", 0.1
    assert widget.exact == C.error_probability(0.1)
    assert widget.measured == pytest.approx(widget.exact, abs=0.03)
    assert widget.measured == explore.channel(C, source="picture", p=0.1).measured
    assert widget.measured != explore.channel(C, source="picture", p=0.1, seed=1).measured


def test_workbench():
    before = len(_instances)
    widget = explore.workbench()
    widget._act("use", matrix="0111\n1012", q="3", kind="H")
    assert widget.code == hamming(2, q=3) and "[4, 2, 3] code over GF(3)" in text(widget)
    widget._act("use", matrix="0111\n101", q="2", kind="G")
    assert "row 2 has 3 symbols" in widget.problem and widget.code == hamming(2, q=3)
    widget._act("set:tool:syndromes")
    widget._act("step:word:3")
    assert str(widget.explorer.syndrome) == "12"
    widget._act("use", matrix="11\n11", q="2", kind="G")
    assert "Dropped row 2" in widget.problem and widget.code == repetition(2)
    widget.close()
    assert len(_instances) == before


def test_picking_every_column_does_not_win():
    widget = explore.columns(hamming(3), positions=range(1, 8))
    assert "✓" not in text(widget) and "the fewest" in text(widget)


def test_row_reduction_names_its_field_and_keeps_the_operations_made():
    C = LinearCode("1201 2110", q=3)
    widget = explore.row_reduction(C)
    assert "G over GF(3)" in text(widget) and "row 2" in text(widget)
    widget._act("move:1")
    assert "cl-divider" not in widget._frame["html"]
    widget._act("set:kind:scale")
    widget._act("apply", first="1", factor="2")
    assert widget.operations == (("add", 2, 1, 1), ("scale", 1, 1, 2))
    assert explore.row_reduction(C, operations=widget.operations).matrix == widget.matrix
    widget._act("move:9999")
    assert widget.matrix == C.systematic_form().G and "cl-divider" in widget._frame["html"]
    widget.operations = ()
    assert widget.step == len(C.systematic_form().steps)


def errors_marked(widget, after):
    return widget._frame["html"].split(after)[1].count("cl-error")


def test_wrongly_decoded_bits_are_marked_and_a_tie_gets_no_guess():
    assert errors_marked(explore.venn(error="1100000"), ">decoded<") == 3
    assert errors_marked(explore.venn(error="1000000"), ">decoded<") == 0
    assert errors_marked(explore.golay(errors=[1, 2, 3, 4]), ">decoded<") == 7
    assert errors_marked(explore.golay(errors=[1, 2, 3]), ">decoded<") == 0
    tie = explore.golay(length=24, errors=[1, 2, 3, 4])
    assert "decoded" not in text(tie)
    letters = re.findall(r">([A-F])</span>", tie._frame["html"])
    for letter in "ABCDEF":
        assert tie.received + [int(x == letter) for x in letters] in golay(24)


def test_the_fano_plane_names_true_lines():
    lines = {u.support for u in hamming(3).codewords() if u.weight == 3}
    widget = explore.venn(picture="fano")
    named = set()
    for e in Word.all(7):
        widget.error = e
        for found in re.findall(r"line (\d), (\d) and (\d)", text(widget)):
            named.add(line := tuple(map(int, found)))
            assert e.weight != 2 or set(e.support) < set(line)
    assert named == lines and explore.venn().picture == "circles"


def test_a_lucky_tie_has_no_cross_and_a_long_table_has_pages():
    assert "✗" not in text(explore.syndrome_decoder(repetition(4), error="1100"))
    assert "✗ A tie" in text(explore.syndrome_decoder(repetition(4), error="0011"))
    widget = explore.syndrome_decoder(golay(11))
    assert "H =" in text(widget) and "1–9 of 243" in text(widget)
    widget._act("set:page:27")
    assert str(golay(11).standard_array().leaders[242]) in text(widget)
    widget._act("step:error:0")
    assert "1–9 of 243" in text(widget)


def test_a_finished_build_is_the_array_to_explore():
    widget = explore.standard_array(repetition(4), mode="build")
    widget._act("add", leader=" ")
    assert "Type a word in the box" in widget.problem
    widget.built = built = ["0001", "0010", "1000", "0100", "0110", "0101", "0011"]
    widget._act("set:mode:explore")
    assert re.findall(r'pick:\d:0".*?>(\d+)', widget._sheet) == ["0000", *built]
    widget.word = "1001"
    widget._act("promote")
    assert re.findall(r'pick:\d:0".*?>(\d+)', widget._sheet)[5] == "1001"
    widget.reset()
    widget._act("set:mode:explore")
    assert widget._sheet == explore.standard_array(repetition(4))._sheet


def test_the_stored_channel_shows_its_slider():
    widget = explore.channel(hamming(3))
    assert 'alt="A slider' in widget._picture() and "A slider" not in widget._frame["html"]


@pytest.mark.parametrize(
    ("name", "trait", "value"),
    [
        ("space", "radius", 10**100),
        ("space", "radius", -1),
        ("space", "radius", "2"),
        ("space", "picture", "cube"),
        ("erasures", "erased", range(1, 10**12)),
        ("erasures", "erased", repeat(1)),
        ("columns", "positions", "12"),
        ("row_reduction", "operations", [("add", 1, 1, 1)]),
        ("row_reduction", "operations", [("add", 1, 99, 1)]),
        ("row_reduction", "operations", [([], 1, 2, 1)]),
        ("row_reduction", "operations", [("swap", 1, 2, 1)] * 10**6),
        ("standard_array", "window", (10**6, 10**6)),
        ("standard_array", "start", (0, 1)),
        ("standard_array", "start", range(10**12)),
        ("standard_array", "leaders", repeat("0" * 23)),
        ("standard_array", "built", repeat("1" + "0" * 22)),
        ("syndrome_decoder", "page", 10**100),
        ("channel", "p", float("nan")),
        ("design", "checks", 10**100),
        ("design", "d", 10**100),
        ("design", "q", 256),
        ("design", "columns", repeat("00000001")),
        ("design", "columns", 5),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_senseless_value_is_refused_and_changes_nothing(name, trait, value):
    widget = getattr(explore, name)(*[golay(23)] * (name != "design"))
    before = text(widget)
    with pytest.raises((ValueError, TypeError, TraitError)):
        setattr(widget, trait, value)
    assert text(widget) == before


@pytest.mark.parametrize("name", [name for name in explore.__all__ if name != "workbench"])
def test_the_traits_as_plain_data_give_the_same_state(name):
    def plain(value):
        return [plain(x) for x in value] if isinstance(value, tuple | Word) else value

    code = [hamming(2, q=3)] * (name in OF_A_CODE)
    widget = getattr(explore, name)(*code)
    click_about(widget, 12)
    state = {trait: getattr(widget, trait) for trait in widget.opening}
    given = json.loads(json.dumps({trait: plain(value) for trait, value in state.items()}))
    assert getattr(explore, name)(*code, **given).opening == state


@pytest.mark.parametrize("name", ["syndromes", "standard_array", "space"])
def test_a_trait_set_from_python_is_drawn(name):
    widget = getattr(explore, name)(hamming(3))
    widget.word = "1101101"
    assert "1101101" in widget._frame["html"]

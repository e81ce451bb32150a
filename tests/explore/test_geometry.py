"""The explorers of spheres, of designing H and of erasures, against brute force."""

import random
import re
from itertools import combinations, product
from math import dist

import pytest

from coding_lab import LinearCode, Matrix, Word, bounds, explore, golay, hamming, repetition
from coding_lab.codes.greedy import length_bounds
from coding_lab.explore import _space_layout as layouts
from coding_lab.explore._space_pair import Pair
from tests.support import brute
from tests.support.widgets import text

SMALL = [
    repetition(3),
    repetition(4),
    LinearCode("10110 01011"),
    hamming(3).shortened([7]),
    hamming(2, q=3),
    repetition(3, q=4),
    LinearCode("10 01"),
    LinearCode("10 01", q=3).dual(),
]
# The columns of a [23, 14, 5] code's H, as binary numbers.
LONGEST = [37, 45, 85, 101, 163, 201, 204, 251, 253, 270, 275, 286]
LONGEST += [317, 321, 322, 362, 365, 383, 426, 433, 458, 496, 508]


@pytest.mark.parametrize("C", SMALL, ids=repr)
def test_every_point_is_in_the_spheres_that_it_says(C):
    words, codewords = Word.all(C.n, C.q), brute.codewords(C)
    widget, rng = explore.space(C), random.Random(0)
    assert widget.radius == C.t
    for r in range(min(C.n, 3) + 1):
        widget.radius, widget.word = r, (v := rng.choice(words))
        depths = {str(w): sum((w - u).weight <= r for u in codewords) for w in words}
        drawn = re.findall(r'aria-label="([^":]*): (?:codeword, )?in (\d+) ', widget._frame["html"])
        assert {word: int(depth) for word, depth in drawn} == depths
        assert widget.uncovered == sum(depth == 0 for depth in depths.values())
        assert widget.shared == sum(depth > 1 for depth in depths.values())
        assert ("overlap" in text(widget)) == bool(widget.shared)
        assert ("Perfect" in text(widget)) == (set(depths.values()) == {1})
        assert sorted(widget.sphere, key=list) == [w for w in words if (w - v).weight <= r]
        assert set(widget.coset) == {w for w in words if w - v in C}
        least = min((v - u).weight for u in codewords)
        assert set(widget.nearest) == {u for u in codewords if (v - u).weight == least}


@pytest.mark.parametrize("C", [*SMALL, hamming(3), hamming(3).extended(), repetition(7)], ids=repr)
def test_points_keep_apart_and_a_disc_holds_just_its_sphere(C):
    layout = layouts.flowers(C)
    assert set(layout.places) == set(Word.all(C.n, C.q))
    assert layout.width * layout.scale < 741 and layout.height * layout.scale < 336
    assert min(dist(a, b) for a, b in combinations(layout.places.values(), 2)) > 2 * layouts.DOT
    for u, r in product(C.codewords(), range(C.t + 1)):
        rim, centre = layout.rims[r][0], layout.places[u]
        inside = {v for v, at in layout.places.items() if dist(at, centre) < rim}
        assert inside == {v for v in layout.places if (v - u).weight <= r}


def test_two_codewords_are_drawn_to_scale():
    far = hamming(3).dependent_columns().codeword
    pair = Pair(far, 2, far, "sphere", [])
    placed = {v: at for v in Word.all(7) if (at := pair.place(v))}
    assert len(placed) > 20
    for (v, at), u in product(placed.items(), (far, 0 * far)):
        assert dist(at, placed[u]) == pytest.approx((v - u).weight * pair.step)


def test_each_size_of_code_gets_its_picture():
    pictures = [explore.space(C).picture for C in (repetition(3), hamming(3), golay(23))]
    assert pictures == ["cube", "spheres", "pair"]
    widget = explore.space(golay(24))
    assert widget.uncovered == 2**12 * 1771 and "lie apart" in text(widget)
    widget._act("grow:1")
    assert widget.shared is None and "overlap" in text(widget)
    assert "touch" in text(explore.space(LinearCode("10110 01011")))


def test_the_greedy_lengths():
    assert [explore.design(checks, 5).greedy for checks in (7, 8, 9, 10)] == [11, 17, 21, 29]
    widget = explore.design(2, 3, q=4)
    widget._act("finish")
    assert widget.code == hamming(2, q=4) and "best possible" in text(widget)


def test_a_student_can_reach_23():
    widget, columns = explore.design(checks=9, d=5), [f"{x:09b}" for x in LONGEST]
    widget._act("type", columns=" ".join(columns[:22]))
    assert "You beat the greedy choice's 21" in text(widget)
    widget._act(f"add:{columns[22]}")
    assert repr(widget.code) == "[23, 14, 5] code over GF(2)" and widget.free == 0
    assert "n = 23 is the best possible" in text(widget)
    assert explore.design(9, 5, columns=widget.H.T).columns == widget.columns


@pytest.mark.parametrize(
    ("checks", "d", "q"), [(5, 4, 2), (6, 5, 2), (3, 4, 3), (3, 4, 4), (2, 2, 3)]
)
def test_a_column_is_refused_just_when_it_spoils_d(checks, d, q):
    widget = explore.design(checks, d, q)
    for _ in range(4):
        widget._act("suggest:any")
    H, fewest = widget.H, {}
    for a in sorted(Word.all(widget.n, q), key=brute.order):
        fewest.setdefault(a @ H.T, a.weight)
    barred = {column for column, weight in fewest.items() if weight <= d - 2}
    assert widget.free == q**checks - len(barred)
    for column in Word.all(checks, q):
        widget.candidate = column
        a = widget.dependency
        assert (a is not None) == (column in barred)
        assert a is None or (a @ H.T, a.weight) == (column, fewest[column])


def test_a_refusal_shows_the_dependency():
    widget = explore.design(3, 4, 3, columns="100 010")
    widget._act("type", columns="001")
    widget._act("type", columns="120")
    assert "Refused. 120 = column 1 + 2·column 2" in text(widget) and widget.n == 3
    with pytest.raises(ValueError, match="Column 2 is refused. 200 = 2·column 1"):
        widget.columns = ["100", "200"]
    widget._act("remove:1")
    assert "Refused" not in text(widget)
    widget._act("size:checks", "4")
    assert widget.H.T == Matrix("0010 0001", q=3)
    widget._act("size:q", "256")
    assert (widget.checks, widget.n, widget.problem) == (2, 0, "")
    widget.reset()
    assert widget.H.T == Matrix("100 010", q=3)


@pytest.mark.parametrize(
    ("checks", "d", "q"), [(9, 5, 2), (11, 7, 2), (5, 5, 3), (3, 4, 4), (3, 4, 2)]
)
def test_the_lengths_that_the_bounds_promise_and_allow(checks, d, q):
    found = [bounds(n, d, q) for n in range(checks + 1, 60)]
    promised = max(b.n for b in found if b.gilbert_varshamov >= b.n - checks)
    allowed = max(
        b.n for b in found if min(b.singleton, b.sphere_packing, b.griesmer) >= b.n - checks
    )
    assert length_bounds(checks, d, q) == (promised, allowed)
    assert promised <= explore.design(checks, d, q).greedy <= allowed


@pytest.mark.parametrize("C", SMALL, ids=repr)
def test_the_codewords_that_fit(C):
    widget = explore.erasures(C, **{"message": [1] * C.k} if C.k else {})
    for pattern in Word.all(C.n):
        widget.erased, kept = pattern.support, (pattern + [1] * C.n).support
        fits = {u for u in brute.codewords(C) if u.select(kept) == widget.sent.select(kept)}
        assert set(widget.fits) == fits and len(widget.fits) == len(fits)
        assert widget._frame["html"].count("<s ") == C.q**C.k - len(fits)
        assert widget.decoded == (C.fill_erasures(widget.received) if len(fits) == 1 else None)

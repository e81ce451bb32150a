"""The seven bits of H₇, in three circles or on the Fano plane."""

from typing import Any

from ..algebra.word import Word
from ..typeset.markup import Node, el
from ..typeset.style import ROLE_COLOURS
from . import _svg as svg
from ._svg import Point, shape

# The centre of each row of H's circle, and of its label.
CIRCLES = [((170, 112), (170, 11)), ((122, 194), (62, 295)), ((218, 194), (278, 295))]
REGIONS = {
    4: (170, 66),
    2: (82, 216),
    1: (258, 216),
    6: (118, 136),
    5: (222, 136),
    3: (170, 226),
    7: (170, 166),
}
# Three positions are a line when their columns of H sum to zero.
LINES = [(a, b, a ^ b) for a in range(1, 8) for b in range(a + 1, 8) if a ^ b > b]
PLANE = {
    4: (170, 24),
    2: (30, 266),
    1: (310, 266),
    6: (100, 145),
    5: (240, 145),
    3: (170, 266),
    7: (170, 185),
}
SIDES = [(170, 298), (284, 92), (56, 92)]  # each check covers the four points off one side
EVEN: dict[str, Any] = {"stroke": svg.GREY, "stroke_width": 2}
ODD: dict[str, Any] = {"stroke": svg.ORANGE, "stroke_width": 4, "stroke_dasharray": "8 8"}


def _bits(places: dict[int, tuple[int, int]], received: Word, error: Word) -> list[Node]:
    """The seven bits as buttons at these places, with the flipped ones marked."""
    fill, ink = ROLE_COLOURS["error"]
    bits = []
    for position, (x, y) in sorted(places.items()):
        bit, flipped = received[position - 1], error[position - 1]
        colour, paper = (ink, fill) if flipped else ("currentColor", svg.PAPER)
        mark = "underline overline" if flipped else None
        spoken = f"bit {position}: {bit}, flipped" if flipped else f"bit {position}: {bit}"
        look = {"rx": 6, "stroke": svg.GREY, "style": f"fill:{paper}"}
        bits.append(
            el(
                "g",
                shape("rect", x=x - 19, y=y - 19, width=38, height=38, **look),
                svg.text(str(bit), x + 4, y + 1, 22, fill=colour, text_decoration=mark),
                svg.text(str(position), x - 12, y - 10, 11, fill=colour),
                data_act=f"step:error:{position - 1}",
                tabindex=0,
                aria_role="button",
                aria_label=spoken,
            )
        )
    return bits


def _check(i: int, odd: int, at: Point, size: int) -> Node:
    return svg.text(f"check {i + 1}: " + ("odd ✗" if odd else "even ✓"), *at, size)


def circles(received: Word, error: Word, syndrome: Word) -> Node:
    shapes = []
    for i, ((x, y), label) in enumerate(CIRCLES):
        look = ODD if syndrome[i] else EVEN
        shapes += [shape("circle", cx=x, cy=y, r=88, fill="none", **look)]
        shapes += [_check(i, syndrome[i], label, 15)]
    bits = _bits(REGIONS, received, error)
    return svg.picture("Seven bits in three overlapping circles", 340, 308, *shapes, *bits)


def fano(received: Word, error: Word, syndrome: Word, lit: tuple[int, ...], wrong: bool) -> Node:
    """The seven lines. The `lit` one is thick, and dashed if it is where the errors lie."""
    shapes = []
    for line in LINES:
        look = EVEN if line != lit else ODD if wrong else {"stroke": svg.BLUE, "stroke_width": 6}
        if line == (3, 5, 6):
            shapes.append(shape("circle", cx=170, cy=185, r=81, fill="none", **look))
        else:
            shapes.append(svg.path(*sorted(PLANE[p] for p in line), **look))
    shapes += [_check(i, syndrome[i], at, 14) for i, at in enumerate(SIDES)]
    bits = _bits(PLANE, received, error)
    return svg.picture("Seven bits on the seven lines of the Fano plane", 340, 308, *shapes, *bits)

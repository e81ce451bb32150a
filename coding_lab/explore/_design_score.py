"""The designer's score, as bars."""

from ..limits import MAX_LENGTH
from ..typeset.markup import Node, el
from . import _svg as svg
from ._design_targets import Targets
from ._svg import shape

LEFT, LONGEST, PITCH = 122, 132, 23


def score(n: int, targets: Targets) -> list[Node]:
    """The student's n, above the lengths to measure it against, and what is not known of them."""
    bars = [
        ("Your n", n),
        ("Gilbert–Varshamov", targets.promised),
        ("Greedy choice", targets.greedy),
        ("Best possible" if targets.reached else "Upper bound", targets.most),
    ]
    if targets.reached or n == targets.most < MAX_LENGTH:
        note = ""
    elif targets.most == MAX_LENGTH:
        note = f"Lengths are followed only as far as {MAX_LENGTH:,}."
    else:
        note = f"No code is longer than {targets.most:,}. The best possible may be less."
    return [_chart(bars, targets.most), el("div", note, role="small")]


def _chart(bars: list[tuple[str, int]], longest: int) -> Node:
    shapes, spoken = [], []
    for i, (name, length) in enumerate(bars):
        y, width = PITCH * (i + 0.5), LONGEST * length / longest
        capped = i > 0 and length == MAX_LENGTH  # the true length may be greater
        number = f"{length:,}+" if capped else f"{length:,}"
        look = {"font_weight": None if i else "bold"}
        fill = {"fill": svg.GREY, "opacity": 0.55} if i else {"fill": svg.BLUE}
        shapes += [
            svg.text(name, LEFT - 6, y, 13, text_anchor="end", **look),
            shape("rect", x=LEFT, y=y - 8, width=width, height=16, rx=3, **fill),
            svg.text(number, LEFT + width + 5, y, 13, text_anchor="start", **look),
        ]
        spoken.append(f"{name}: {number}")
    return svg.picture(", ".join(spoken), 300, PITCH * len(bars), *shapes, aria_role="img")

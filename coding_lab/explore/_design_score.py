"""The designer's score, as bars."""

from ..limits import MAX_LENGTH
from ..typeset.markup import Node
from . import _svg as svg
from ._svg import shape

LEFT, LONGEST, PITCH = 122, 132, 23


def score(n: int, promised: int, greedy: int, allowed: int, best: int | None) -> Node:
    """The student's n, above the lengths to measure it against."""
    bars = [("Your n", n), ("Gilbert–Varshamov", promised), ("Greedy choice", greedy)]
    bars += [("Best possible", best)] if best else []
    bars.append(("Upper bounds", allowed))
    shapes, spoken = [], []
    for i, (name, length) in enumerate(bars):
        y, width = PITCH * (i + 0.5), LONGEST * length / allowed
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

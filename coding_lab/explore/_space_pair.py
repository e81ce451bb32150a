"""Two codewords d apart, with their spheres: the picture that any code can have.

Distances from the two codewords are drawn to scale, so a word is inside a circle exactly when it
is in that sphere.
"""

from dataclasses import dataclass
from math import sqrt

from ..algebra.word import Word
from ..codes.bounds import shells
from ..limits import amount
from ..typeset.markup import Node
from . import _svg as svg
from ._space_layout import DOT, HEIGHT
from ._space_points import box, clickable, spot, tint
from ._svg import shape

MOST_RINGS, MOST_STEPS = 6, 10
RULER = 36  # room above the spheres


def _label(words: str, x: float, y: float, size: int, **look: str) -> Node:
    paper = box(x, y, 0.25 * size * len(words) + 6, style=f"fill:{svg.PAPER}")
    return shape("g", paper, svg.text(words, x, y, size, stroke="none", **look), role="upright")


@dataclass
class Pair:
    """The picture of the zero word and `far`, a lightest codeword, or zero in the zero code.

    `word` is the chosen word, `nearest` its nearest codewords, and `light` what to highlight.
    """

    far: Word
    radius: int
    word: Word
    light: str
    nearest: list[Word]

    def __post_init__(self) -> None:
        self.d, self.zero = self.far.weight, 0 * self.far
        self.reach = max(self.radius, self.d / 2) + 0.5  # how far the frame goes, in steps
        self.step = ((HEIGHT - RULER) / 2 - 4) / self.reach
        self.step = min(self.step, 560 / (self.d + 2 * self.reach))
        self.middle = self.reach * self.step + 4
        self.ends = list(dict.fromkeys([self.zero, self.far]))

    def place(self, v: Word) -> svg.Point | None:
        """The point at the word's true distances from both codewords, or None if out of frame."""
        a, b, d = v.weight, (v - self.far).weight, self.d
        along = (a * a - b * b + d * d) / (2 * d) if d else a
        up = sqrt(max(0, a * a - along * along))
        if up > self.reach or not -self.reach <= along <= d + self.reach:
            return None
        return self.middle + along * self.step, self.middle - up * self.step

    def _x(self, steps: float) -> float:
        return self.middle + steps * self.step

    def _sphere(self, share: int) -> Node:
        """The sphere about 0 if `share` is 0, or about `far` if it is 1, with its rings."""
        x, y, r, colour = self._x(share * self.d), self.middle, self.radius, tint(share, 0.5)
        look = {"fill": colour, "fill_opacity": 0.26, "stroke_width": 1.5}
        shapes = [shape("circle", cx=x, cy=y, r=(r + 0.5) * self.step, **look)]
        if self.reach <= MOST_RINGS + 1:
            for i, count in list(enumerate(shells(len(self.far), r, self.far.q)))[1:]:
                dots = {"stroke_width": 3, "stroke_dasharray": f"0 {max(5, 14 - 3 * i)}"}
                shapes.append(shape("circle", cx=x, cy=y, r=i * self.step, fill="none", **dots))
                if not share:
                    words = amount(count)
                    out = i * self.step * sqrt(0.5)  # aslant, to read on its side as well
                    shapes.append(_label(words, x - out, y + out, 12))
        return shape("g", *shapes, stroke=tint(share, 0.42))

    def _walk(self) -> list[Node]:
        """The words on a path from one codeword to the other, changing a symbol at a time."""
        points, support = [], self.far.support
        steps = self.d if 0 < self.d <= MOST_STEPS else MOST_STEPS - 2
        for i in sorted({round(j * self.d / steps) for j in range(steps + 1)}):
            cut = support[i - 1] if i else 0
            v = Word.wrap([*self.far[:cut], *self.zero[cut:]], self.far.field)
            distances = [i, self.d - i] if self.d else [i]
            depth = sum(distance <= self.radius for distance in distances)
            x, end = self._x(i), i in (0, self.d)
            name = ("u" if i else "0") if end else ""
            drawn = spot(x, self.middle, DOT + 2 if end else DOT, name, depth, end, 2 * i > self.d)
            reach = box(x, self.middle, DOT, 7, fill="transparent", role="live-only")
            points.append(clickable(v, v == self.word, f"{i} from 0", reach, *drawn))
        return points

    def _chosen(self) -> list[Node]:
        """The mark on the chosen word, and whatever it lights."""
        if (at := self.place(self.word)) is None:
            return []
        colour = svg.GOLD if self.light == "coset" else svg.VIOLET
        look = {"fill": "none", "stroke": colour, "stroke_width": 2.5}
        ends = [self.place(u) for u in self.ends if u in self.nearest and self.light == "nearest"]
        shapes = [svg.path(at, end, **look) for end in ends if end]
        if self.light == "sphere":
            r = (self.radius + 0.5) * self.step
            shapes.append(shape("circle", cx=at[0], cy=at[1], r=r, **look))
        if self.light == "coset":  # word + far is in the same coset
            mates = filter(None, [self.place(self.word + self.far)])
            shapes += [box(*mate, DOT, 5, fill=svg.GOLD) for mate in mates]
        ring = box(*at, DOT, 5, fill=colour, stroke="currentColor", stroke_width=2.2)
        return [*shapes, ring]

    def node(self) -> Node:
        left, right, y = self._x(0), self._x(self.d), self.middle
        top = -10
        ruler = [
            svg.path((left, y), (right, y), stroke=svg.GREY, stroke_width=1.5),
            svg.path((left, y), (left, top), (right, top), (right, y), stroke=svg.GREY),
            _label(f"d = {self.d}", (left + right) / 2, top, 15, font_weight="bold"),
        ]
        layers = (
            shape("g", *map(self._sphere, range(len(self.ends)))),
            shape("g", *ruler) if self.d else shape("g"),
            shape("g", *self._chosen()),
            shape("g", *self._walk(), font_family=svg.MONO),
        )
        return svg.picture(
            f"Two codewords {self.d} apart, with spheres of radius {self.radius}"
            if self.d
            else f"The one codeword, with its sphere of radius {self.radius}",
            right + self.middle,
            2 * self.middle + RULER,
            shape("g", *layers, transform=f"translate(0 {RULER})"),
        )

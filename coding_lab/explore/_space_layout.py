"""Where each word of a small space is drawn.

`cube` puts short binary words at the corners of a cube. `flowers` draws each codeword as the
centre of a flower, whose petals are the words that decode to it.
"""

from dataclasses import dataclass, field
from itertools import combinations, groupby, pairwise
from math import ceil, cos, hypot, pi, sin, sqrt

from ..algebra.word import Word
from ..codes.code import LinearCode
from ._svg import Point

WIDTH, HEIGHT = 740, 335  # the room that a slide has
DOT = 9.0  # a point's half height
MARGIN = 8


@dataclass
class Layout:
    """Each word's place, and its half width: that of its label, or DOT if it has none."""

    width: float
    height: float
    scale: float
    places: dict[Word, Point]
    halves: dict[Word, float]
    homes: dict[Word, Word] = field(default_factory=dict)  # the codeword that a word sits by
    rims: list[Point] = field(default_factory=list)  # the half axes of a sphere of each radius


def half_width(word: Word) -> float:
    return max(DOT + 1, 3.65 * len(str(word)) + 5)


def cube(n: int) -> Layout:
    """Binary words of length up to 4, with room for an edge between each two at distance 1."""
    words = Word.all(n)
    if n == 4:  # one column for each weight
        width, height = 480, 250
        layers = [[v for v in reversed(words) if v.weight == w] for w in range(5)]
        places = {
            v: (50.0 + 95 * w, height / 2 + 38 * (i - (len(layer) - 1) / 2))
            for w, layer in enumerate(layers)
            for i, v in enumerate(layer)
        }
    else:
        axes = [(140, 0), (0, -130), (72, -50)][:n]
        width, height = (72 + sum(abs(axis[i]) for axis in axes) for i in (0, 1))
        places = {
            v: (
                36.0 + sum(axes[p - 1][0] for p in v.support),
                height - 36.0 + sum(axes[p - 1][1] for p in v.support),
            )
            for v in words
        }
    return Layout(width, height, 1.32, places, {v: half_width(v) for v in words})


def _ring(count: int, inside: float, half: float) -> tuple[list[Point], float]:
    """Place points evenly on the smallest circle that has room for them beyond radius `inside`.

    `half` is a point's half width. Return the points, and the radius of a rim that encloses them.
    """
    radius = inside + half + 4
    while True:
        turns = (2 * pi * i / count for i in range(count))
        points = [(radius * sin(turn), -radius * cos(turn)) for turn in turns]
        if all(
            hypot(max(0, abs(a[i] - b[i]) - 2 * (half - DOT)), a[1 - i] - b[1 - i]) >= 2 * DOT + 4
            for a, b in pairwise(points)
            for i in (0, 1)  # upright, and turned on its side for a phone
        ):
            return points, radius + half + 5
        radius += 1


def _honeycomb(count: int, across: float, tall: float, most_rows: int) -> tuple[float, list[Point]]:
    """Pack discs of this width and height in staggered rows, so that they can be drawn largest.

    Return the scale at which they fit a slide, and their centres.
    """
    options = []
    for rows in range(1, most_rows + 1):
        for even, odd in ((0, 0), (0, 1), (1, 0)):  # how far alternate rows fall short
            short = [(even, odd)[i % 2] for i in range(rows)]
            longest = ceil((count + sum(short)) / rows)
            centres = [
                (across * (j + (lack if even or odd else i % 2) / 2), across * sqrt(0.75) * i)
                for i, lack in enumerate(short)
                for j in range(longest - lack)
            ]
            width, height = (max(c[i] for c in centres) for i in (0, 1))
            scale = min(
                WIDTH / (width + across + 2 * MARGIN), HEIGHT / (height + tall + 2 * MARGIN)
            )
            options.append((min(scale, 1.4), -len(centres), -rows, centres[:count]))
    scale, *_, best = max(options)
    return scale, sorted(best)


def _flowers(code: LinearCode, centre: float, petal: float) -> Layout:
    """Draw round each codeword its sums with the leaders, in one ring for each weight.

    `centre` and `petal` are the half widths of a codeword and of any other word.
    """
    leaders = sorted(code.standard_array().leaders, key=lambda e: (e.weight, e.support, list(e)))
    rings = [list(ring) for _, ring in groupby(leaders, lambda e: e.weight)][1:]
    offsets, rims = [(0.0, 0.0)], [(centre + 3,) * 2]
    # Where spheres touch and leave just one or two words each, those go in the gaps between them.
    gaps = code.k and code.d % 2 and 0 < code.t == len(rings) - 1 and len(rings[-1]) <= 2
    for ring in rings[: -1 if gaps else None]:
        points, rim = _ring(len(ring), rims[-1][0] - 1, petal)
        offsets, rims = offsets + points, [*rims, (rim, rim)]
    if gaps:
        rim = max(rims[-1][0], 7.5 * DOT)  # a gap holds a disc of 0.15 times the radius
        grown, gap = rim / rims[-1][0], max(rim / sqrt(0.75), rim + petal + 1)
        offsets = [(x * grown, y * grown) for x, y in offsets] + [(0, -gap), (0, gap)]
        rims = [(x * grown, y * grown) for x, y in rims] + [(rim, gap + petal + 5)]
    codewords = sorted(code.codewords(), key=lambda u: (u.weight, [-x for x in u]))
    half_across, half_tall = rims[-1]
    most_rows = 1 if gaps and petal > DOT else min(len(codewords), 16)
    scale, centres = _honeycomb(len(codewords), 2 * half_across, 2 * half_tall, most_rows)
    left, top = half_across + MARGIN, half_tall + MARGIN
    width, height = (max(c[i] for c in centres) + 2 * side for i, side in enumerate((left, top)))
    layout = Layout(width, height, scale, {}, {}, rims=rims)
    for u, (x, y) in zip(codewords, centres, strict=True):
        for e, (right, down) in zip(leaders, offsets, strict=False):
            layout.places[u + e] = left + x + right, top + y + down
            layout.halves[u + e], layout.homes[u + e] = petal if e.weight else centre, u
    return layout


def flowers(code: LinearCode) -> Layout:
    """The layout with the most labels that can be read: every word's, the codewords', or none."""
    label = max(map(half_width, Word.all(code.n, code.q)))
    for centre, petal, least in ((label, label, 0.88), (label, DOT, 0.68)):
        if (layout := _flowers(code, centre, petal)).scale >= least:
            return layout
    return _flowers(code, DOT, DOT)


def edges(words: list[Word]) -> list[tuple[Word, Word]]:
    """The pairs of these words that are at distance 1."""
    return [(v, w) for v, w in combinations(words, 2) if (v - w).weight == 1]


def hull(points: list[Point]) -> list[Point]:
    """The corners of the least convex shape that holds the points, in order, and closed."""

    def side(ordered: list[Point]) -> list[Point]:
        kept: list[Point] = []
        for x, y in ordered:
            while len(kept) > 1:
                (ax, ay), (bx, by) = kept[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                kept.pop()
            kept.append((x, y))
        return kept

    return side(sorted(points)) + side(sorted(points, reverse=True))

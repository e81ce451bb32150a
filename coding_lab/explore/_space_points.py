"""A small space with every word drawn, as a cube or as spheres side by side."""

from colorsys import hls_to_rgb
from dataclasses import dataclass
from functools import cached_property
from math import hypot
from typing import Any

from ..algebra.word import Word
from ..codes import spheres
from ..codes.code import LinearCode
from ..typeset.markup import Node, el
from ..typeset.report import plural
from ..typeset.style import ROLE_COLOURS
from . import _svg as svg
from ._space_layout import DOT, Layout, edges, half_width, hull
from ._svg import shape

MOST_ARMS = 40  # more lines than this hide the points


def tint(share: float, lightness: float) -> str:
    """A sphere's colour, from green at 0 to blue at 1. The other colours have meanings."""
    rgb = hls_to_rgb((140 + 90 * share) / 360, lightness + 0.1 * share * (1 - lightness), 0.62)
    return "#" + "".join(f"{round(255 * part):02x}" for part in rgb)


def box(
    x: float, y: float, half: float, grow: float = 0, square: bool = False, **look: Any
) -> Node:
    """The outline of a point of this `half` width, enlarged by `grow`: a pill, or else square."""
    wide, tall = half + grow, DOT + grow
    corner = 1 + grow if square else tall
    return shape("rect", x=x - wide, y=y - tall, width=2 * wide, height=2 * tall, rx=corner, **look)


def spot(
    x: float, y: float, half: float, words: str, depth: int, centre: bool, share: float
) -> list[Node]:
    """A word in `depth` spheres: dashed if in none, round if in one, and square if in several.

    `words` is its label, `centre` says that it is a codeword, and `share` picks its `tint`.
    """
    look: dict[str, Any] = {"fill": tint(share, 0.84), "stroke": tint(share, 0.36)}
    ink = "#10242e"
    if not depth:
        look = {"style": f"fill:{svg.PAPER}", "stroke": svg.GREY, "stroke_dasharray": "2.5 3"}
        ink = "currentColor"
    elif depth > 1:
        look, ink = (
            {"fill": ROLE_COLOURS["error"][0], "stroke": svg.ORANGE},
            ROLE_COLOURS["error"][1],
        )
    if centre:
        look, ink = look | {"fill": tint(share, 0.24)}, "#fff"
        if depth == 1:
            look["stroke"] = tint(share, 0.62)  # to show on a dark page
    size = 12 if half > DOT else 10
    label = svg.text(words, x, y, size, fill=ink, font_weight="bold" if centre else None)
    outline = box(x, y, half, square=depth > 1, stroke_width=1.3, **look)
    return [outline, label] if words else [outline]


def clickable(word: Word, chosen: bool, note: str, *shapes: Node) -> Node:
    """Make shapes a button that chooses a word. Tab stops at the chosen one; arrows do the rest."""
    return el(
        "g",
        el("title", str(word)),
        *shapes,
        role="upright",
        data_act=f"set:word:{word}",
        tabindex=0 if chosen else -1,
        aria_role="button",
        aria_label=f"{word}: {note}",
        aria_pressed=str(chosen).lower(),
    )


def arm(start: svg.Point, end: svg.Point, bend: float) -> Node:
    """A link between two points. It curves, so as not to seem to stop at points on the way."""
    (ax, ay), (bx, by) = start, end
    if hypot(bx - ax, by - ay) < 120:  # a short one has to get round a label
        bend *= 3
    x, y = (ax + bx) / 2 + bend * (by - ay), (ay + by) / 2 - bend * (bx - ax)
    return shape("path", d=f"M{ax:.1f} {ay:.1f}Q{x:.1f} {y:.1f} {bx:.1f} {by:.1f}")


@dataclass
class Points:
    """One drawing. `light` says if `lit` is the word's sphere, coset or nearest codewords."""

    code: LinearCode
    layout: Layout
    radius: int
    word: Word
    light: str
    lit: list[Word]

    @cached_property
    def _shares(self) -> dict[Word, float]:
        """Each codeword's place from left to right, which gives its colour."""
        order = sorted(self.code.codewords(), key=self.layout.places.__getitem__)
        return {u: i / max(1, len(order) - 1) for i, u in enumerate(order)}

    @cached_property
    def _depths(self) -> dict[Word, int]:
        """For each word, the number of spheres that hold it."""
        depths = spheres.depths(self.code, self.radius).tolist()
        return dict(zip(Word.all(self.code.n, self.code.q), depths, strict=True))

    def _discs(self) -> list[Node]:
        """The spheres of a layout of flowers, with a spoke to each word at distance 1."""
        places, rims, code = self.layout.places, self.layout.rims, self.code
        rx, ry = rims[min(self.radius, len(rims) - 1)]
        if self.radius > code.t and self.radius >= len(rims) - 1:
            if rx == ry:  # a circle stays a circle
                ry += 6
            rx += 6  # far enough to run into its neighbours
        orbits = [(x, y) for x, y in rims[self.radius + 1 :] if x == y]
        faint = {"fill": "none", "stroke": svg.GREY, "stroke_opacity": 0.3}
        shapes = []
        for u, share in self._shares.items():
            x, y = places[u]
            shapes += [shape("circle", cx=x, cy=y, r=r, **faint) for r, _ in orbits]
            own = self.light == "sphere" and u == self.word
            look = {
                "fill": tint(share, 0.5),
                "fill_opacity": 0.26,
                "stroke_width": 3 if own else 1.3,
            }
            stroke = svg.VIOLET if own else tint(share, 0.45)
            shapes.append(shape("ellipse", cx=x, cy=y, rx=rx, ry=ry, stroke=stroke, **look))
        spokes = (
            svg.path(places[u], places[v])
            for v, u in self.layout.homes.items()
            if (v - u).weight == 1
        )
        return [*shapes, shape("g", *spokes, stroke=svg.GREY, stroke_opacity=0.55)]

    def _blobs(self) -> list[Node]:
        """The spheres and edges of a cube.

        A sphere is drawn along the edges between its words, or as a convex shape if the codewords
        are opposite corners.
        """
        places, shapes = self.layout.places, []
        convex = all(u.weight in (0, self.code.n) for u in self._shares)
        for u, share in self._shares.items():
            members, colour = spheres.sphere(u, self.radius), tint(share, 0.5)
            if convex:
                lines = [svg.path(*hull([places[v] for v in members]), fill=colour)]
            else:
                lines = [svg.path(places[v], places[w]) for v, w in [(u, u), *edges(members)]]
            shapes.append(
                shape("g", *lines, stroke=colour, stroke_width=50 if convex else 36, opacity=0.28)
            )
        frame = (svg.path(places[v], places[w]) for v, w in edges(list(places)))
        return [*shapes, shape("g", *frame, stroke=svg.GREY, stroke_width=1.2)]

    def _arms(self) -> list[Node]:
        """Lines from the chosen word to the words that it lights."""
        places, homes, v = self.layout.places, self.layout.homes, self.word
        ends = [w for w in self.lit if w != v and homes.get(w) != v]
        if self.light == "coset" or len(ends) > MOST_ARMS:
            return []
        if not homes and self.light == "sphere":
            return [svg.path(places[a], places[b]) for a, b in edges(self.lit)]
        near = {w: (v - w).weight == 1 and homes.get(v, w) == w for w in ends}
        return [arm(places[v], places[w], 0 if near[w] else 0.16) for w in ends]

    def _halos(self, colour: str) -> list[Node]:
        """A patch of colour behind each lit word."""
        places, halves = self.layout.places, self.layout.halves
        own_disc = self.light == "sphere" and self.word in self._shares
        return [
            box(*places[w], halves[w], 4, self._depths[w] > 1, fill=colour, role="upright")
            for w in self.lit
            if not (own_disc and self.layout.homes.get(w) == self.word)
        ]

    def _points(self) -> list[Node]:
        layout, points = self.layout, []
        homes = layout.homes or {v: self.code.decode(v) for v in self._depths}
        for v, depth in self._depths.items():
            (x, y), half, changed = layout.places[v], layout.halves[v], (v - homes[v]).support
            words_on = str(v) if half > DOT else str(changed[0]) if len(changed) == 1 else ""
            note = f"in {depth} {plural('sphere', depth)}"
            if not changed:
                note = f"codeword, {note}"
            reach = box(x, y, half, 5, fill="transparent", role="live-only")  # a wider target
            drawn = spot(x, y, half, words_on, depth, not changed, self._shares[homes[v]])
            points.append(clickable(v, v == self.word, note, reach, *drawn))
        return points

    def _room_for(self, wide: float, tall: float) -> svg.Point:
        """The place next to the chosen word where a label of this half size hides least."""
        layout, lit = self.layout, {*self.lit, self.word}
        x, y = layout.places[self.word]

        def hidden(at: svg.Point) -> int:
            return sum(
                10 if w in lit else 1
                for w, (a, b) in layout.places.items()
                if abs(a - at[0]) < wide + layout.halves[w] and abs(b - at[1]) < tall + DOT
            )

        steps = [(0, -1), (0, 1), (1, 0), (-1, 0), (0.7, -1), (-0.7, -1), (0.7, 1), (-0.7, 1)]
        nearby = (
            (
                min(max(x + right * (wide + 15), wide), layout.width - wide),
                min(max(y + down * (tall + 15), tall), layout.height - tall),
            )
            for right, down in steps
        )
        return min(nearby, key=hidden)

    def _cursor(self) -> list[Node]:
        """A ring round the chosen word, and its name if it has no label."""
        (x, y), half = self.layout.places[self.word], self.layout.halves[self.word]
        ring = box(
            x,
            y,
            half,
            4,
            self._depths[self.word] > 1,
            fill="none",
            stroke="currentColor",
            stroke_width=2.2,
            role="upright",
        )
        if half > DOT:
            return [ring]
        zoom = max(1, 1 / self.layout.scale)
        x, y = self._room_for(half_width(self.word) * zoom, DOT * zoom)
        flag = shape(
            "g",
            box(0, 0, half_width(self.word), square=True, fill="currentColor"),
            svg.text(str(self.word), 0, 0, 12, style=f"fill:{svg.PAPER}", font_weight="bold"),
            role="upright",
        )
        return [ring, shape("g", flag, transform=f"translate({x:.1f} {y:.1f}) scale({zoom:.2f})")]

    def node(self) -> Node:
        layout = self.layout
        colour = svg.GOLD if self.light == "coset" else svg.VIOLET
        return svg.picture(
            f"All {len(layout.places)} words, with a sphere of radius {self.radius} "
            "about each codeword",
            layout.width,
            layout.height,
            shape("g", *(self._discs() if layout.homes else self._blobs())),
            shape("g", *self._arms(), fill="none", stroke=colour, stroke_width=2.2, opacity=0.8),
            shape("g", *self._halos(colour)),
            shape("g", *self._points(), font_family=svg.MONO),
            shape("g", *self._cursor(), font_family=svg.MONO, pointer_events="none"),
            scale=layout.scale,
        )


def key() -> list[Node]:
    """What the shapes of the points mean."""
    kinds = [("codeword", 1), ("in one sphere", 1), ("in several", 2), ("in none", 0)]
    icons = (spot(11, 11, DOT, "", depth, i == 0, 0.6) for i, (_, depth) in enumerate(kinds))
    return [
        el(
            "span",
            svg.picture("", 22, 22, *icon, scale=0.7, aria_role="img", aria_hidden="true"),
            f" {name}",
            role="key",
        )
        for (name, _), icon in zip(kinds, icons, strict=True)
    ]

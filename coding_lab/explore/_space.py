"""The space of all words, with a sphere about each codeword."""

from contextlib import suppress
from functools import cached_property
from typing import Any

import traitlets

from ..algebra.field import whole_number
from ..algebra.word import Word
from ..codes import spheres
from ..codes.bounds import shells
from ..limits import LimitError, amount
from ..panel import parts
from ..panel.base import click_limit
from ..typeset.grid import Grid
from ..typeset.markup import Node, el
from ..typeset.report import plural, raised
from . import _space_layout as layouts
from ._code_panel import CodePanel, WordTrait
from ._space_pair import Pair
from ._space_points import Points, key

DRAWN_WORDS = 256
LIGHTS: dict[object, str] = {
    "sphere": "its sphere",
    "coset": "its coset",
    "nearest": "nearest codewords",
}
CUBES = {1: "Line", 2: "Square", 3: "Cube", 4: "4-cube"}


def _amount_of(count: int, noun: str) -> str:
    """As `counted`, but a huge count is written as 1.1e15."""
    return f"{amount(count)} {plural(noun, count)}"


class Space(CodePanel):
    """Set the `word`, the `radius`, what to `light` and the `picture`.

    Read the word's `sphere`, `coset` and `nearest`, and how many words are `uncovered` or `shared`.
    """

    title = "The space of words"
    prompt = "Every point is a word. Click one, or grow the spheres about the codewords."
    word = WordTrait()
    radius = traitlets.Any()
    light = traitlets.Enum(list(LIGHTS), "sphere")
    picture = traitlets.Enum(["cube", "spheres", "pair"])

    @traitlets.default("radius")
    def _packing_radius(self) -> int:
        with suppress(LimitError), click_limit():
            return self.code.t
        return 0

    @traitlets.validate("radius")
    def _check_radius(self, proposal: Any) -> int:
        if (radius := whole_number(proposal.value, "The radius")) > self.code.n:
            raise ValueError(f"The radius is at most n = {self.code.n}, not {amount(radius)}.")
        return radius

    @cached_property
    def _pictures(self) -> dict[object, str]:
        """The pictures that this code can have, best first."""
        n, q = self.code.n, self.code.q
        names: dict[object, str] = {"cube": CUBES[n]} if q == 2 and n in CUBES else {}
        if q**n <= DRAWN_WORDS:
            names["spheres"] = "Spheres"
        return names | {"pair": "Two codewords" if self.code.k else "One codeword"}

    @traitlets.default("picture")
    def _best_picture(self) -> object:
        return next(iter(self._pictures))

    @traitlets.validate("picture")
    def _check_picture(self, proposal: Any) -> str:
        if proposal.value not in self._pictures:
            able = " or ".join(f'"{name}"' for name in self._pictures)
            raise ValueError(f'The picture of this code is {able}, not "{proposal.value}".')
        return str(proposal.value)

    @property
    def sphere(self) -> list[Word]:
        """The words within the radius of the word."""
        return spheres.sphere(self.word, self.radius)

    @property
    def coset(self) -> list[Word]:
        return [self.word + u for u in self.code.codewords()]

    @property
    def nearest(self) -> list[Word]:
        """The codewords nearest to the word."""
        working = self.code.explain_decoding(self.word)
        return [self.word - e for e in (working.leader, *working.ties)]

    @property
    def uncovered(self) -> int | None:
        """How many words lie in no sphere, or None if there are too many to count."""
        return (spheres.census(self.code, self.radius) or (None, None))[0]

    @property
    def shared(self) -> int | None:
        """How many words lie in two spheres or more, or None if there are too many to count."""
        return (spheres.census(self.code, self.radius) or (None, None))[1]

    def do_grow(self, by: str) -> None:
        self.radius = min(self.code.n, max(0, self.radius + int(by)))

    @cached_property
    def _flowers(self) -> layouts.Layout:
        return layouts.flowers(self.code)

    def _drawing(self, nearest: list[Word]) -> tuple[Node, list[parts.Content]]:
        """The picture, and how to read it."""
        code, v, light = self.code, self.word, str(self.light)
        how: list[parts.Content] = []
        if self.picture == "pair":
            far = code.dependent_columns().codeword if code.k else 0 * v
            pair = Pair(far, self.radius, v, light, nearest)
            if code.k:
                how += ["The codewords 0 and u = ", _name(far)]
                how.append(" are as close as any. A number counts the words on its ring.")
            if pair.place(v) is None:
                how.append(" Your word is off the picture.")
            return parts.turning(pair.node()), how
        layout = layouts.cube(code.n) if self.picture == "cube" else self._flowers
        lit = getattr(self, light)
        drawn = Points(code, layout, self.radius, v, light, lit).node()
        if self.picture == "cube":
            return drawn, ["An edge joins two words at distance 1."]
        how.append("Each word sits by a nearest codeword.")
        if code.k < code.n and layouts.DOT in layout.halves.values():
            how.append(" A number is the position where they differ.")
        if self.radius > code.t:
            how.append(" A sphere now also holds words that sit elsewhere.")
        return parts.turning(drawn), how

    def _packing(self) -> list[Node]:
        """Count the words in the spheres, and say whether they overlap, touch or lie apart."""
        code, r = self.code, self.radius
        size, count = sum(shells(code.n, r, code.q)), code.q**code.k
        total = f"{code.q}{raised(code.n)}\xa0=\xa0{amount(code.q**code.n)}"
        counting = parts.para(
            f"{_amount_of(count, 'sphere')} × {_amount_of(size, 'word')} = {amount(count * size)}, "
            f"in a space of {total}."
        )
        uncovered, shared = spheres.census(code, r) or (None, None)
        left = f" That leaves {_amount_of(uncovered, 'word')} in no sphere." if uncovered else ""
        if r > code.t:
            many = (
                f"{_amount_of(shared, 'word')} {'lie' if shared > 1 else 'lies'}"
                if shared
                else "some words lie"
            )
            said = f"They overlap, as 2 × {r} ≥ d = {code.d}: {many} in more than one.{left}"
            return [counting, el("div", said, role="notice bad")]
        if not uncovered:
            return [counting, parts.notice("Perfect: every word is in exactly one sphere.", "good")]
        if not code.k:
            return [counting, parts.para(left)]
        if 2 * r + 1 == code.d:
            return [counting, parts.para(f"They touch, one step apart, but share no word.{left}")]
        return [counting, parts.para(f"They lie apart.{left}")]

    def _about_word(self, nearest: list[Word]) -> Node:
        code, v, name = self.code, self.word, _name(self.word, "picked")
        if not nearest:
            return parts.para(name, " has too many codewords around it to search here.")
        distance, first = (v - nearest[0]).weight, nearest[0]
        if self.light == "coset":
            size = _amount_of(code.q**code.k, "word")
            leader = _name(v - first, "leader")
            return parts.para(name, f" + C has {size}, with one syndrome. Its leader is ", leader)
        if not distance:
            return parts.para(name, " is a codeword.")
        names = [part for u in nearest[:4] for part in (" ", _name(u, "codeword"))]
        tie = f"is a tie, at distance {distance} from each of"
        verb = tie if nearest[1:] else f"is at distance {distance} from its nearest codeword,"
        rest = f" and {len(nearest) - 4} more" if len(nearest) > 4 else ""
        return parts.para(name, f" {verb}", *names, rest)

    def _about_sphere(self) -> Node | None:
        if self.light != "sphere" or self.picture == "pair":
            return None
        held = sum((u - self.word).weight <= self.radius for u in self.code.codewords())
        return parts.para(
            f"Its sphere holds {_amount_of(held, 'codeword') if held else 'no codeword'}."
        )

    def view(self) -> list[Node]:
        try:
            nearest = self.nearest
        except LimitError:
            nearest = []
        drawing, how = self._drawing(nearest)
        radius = el(
            "span",
            parts.button("−", "grow:-1", enabled=self.radius > 0, label="Smaller radius"),
            el("b", f"Radius {self.radius} "),
            parts.button("+", "grow:1", enabled=self.radius < self.code.n, label="Larger radius"),
        )
        groups = [radius, el("span", "Light ", parts.choice("light", self.light, LIGHTS))]
        if len(self._pictures) > 1:
            groups.append(parts.choice("picture", self.picture, self._pictures))
        word = (
            parts.by_position(Grid([parts.digits("word", self.word)], stubs=["word"]))
            if self.code.n <= 8
            else parts.word_field("word", "Word", self.word)
        )
        said = parts.status(*self._packing(), self._about_word(nearest), self._about_sphere())
        return [
            parts.groups(*groups),
            parts.figure(drawing, word, said, el("div", *key(), parts.para(*how), role="small")),
        ]


def _name(word: Word, role: str = "") -> Node:
    """A word as a tag, cut short if it is long."""
    text = str(word)
    return parts.tag(text if len(text) <= 32 else f"{text[:28]}…", role)

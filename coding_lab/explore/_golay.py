"""The binary Golay codes: three errors, four errors, and the words of weight 8."""

from functools import cache
from typing import Any

import traitlets

from ..algebra.word import Word
from ..codes.code import LinearCode
from ..codes.families import golay
from ..panel import parts
from ..typeset.grid import Cell, Grid
from ..typeset.markup import Node, el
from ..typeset.report import counted, numbered, series
from ._code_panel import CodePanel, PositionsTrait

MESSAGE = "101100111000"
_code = cache(golay)


def _pattern(positions: tuple[int, ...], n: int) -> Word:
    """The binary word with a 1 at each of these positions."""
    return Word([p in positions for p in range(1, n + 1)])


def _square(position: int, text: str, role: str) -> Cell:
    """A square that shows a bit or a letter, with its position in small print."""
    place = el("span", str(position), role="place")
    return Cell(text, control=el("span", place, text, role=f"square {role}"))


def _square_button(
    trait: str, noun: str, position: int, text: str, role: str, pressed: bool
) -> Cell:
    """A square that toggles its position in a trait. `noun` names it for screen readers."""
    button = el(
        "button",
        el("span", str(position), role="place"),
        text,
        role=f"control square {role}",
        type="button",
        data_act=f"toggle:{trait}:{position}",
        aria_label=f"{noun} {position}",
        aria_description=text,
        aria_pressed=str(pressed).lower(),
    )
    return Cell(text, control=button)


def _grid(caption: str, cells: list[Cell]) -> Grid:
    """The positions in four rows of six."""
    cells = cells + [Cell("")] * (24 - len(cells))
    return Grid([cells[i : i + 6] for i in range(0, 24, 6)], caption=caption, label=caption)


class Golay(CodePanel):
    """Set the `length`, `errors` and read `decoded`; or in `mode` "octad", five `positions`."""

    title = "The Golay codes"
    mode = traitlets.Enum(["errors", "octad"], "errors")
    length = traitlets.Int(23)
    errors = PositionsTrait()
    positions = PositionsTrait()

    def __init__(self, **state: Any) -> None:
        super().__init__(_code(24), **state)

    @traitlets.validate("length")
    def _check_length(self, proposal: Any) -> int:
        if proposal.value not in (23, 24):
            raise ValueError(f"The length is 23 or 24, not {proposal.value}.")
        return int(proposal.value)

    @traitlets.validate("positions")
    def _check_positions(self, proposal: Any) -> tuple[int, ...]:
        if len(proposal.value) > 5:
            raise ValueError("Five positions are enough. Unpick one before you pick another.")
        return tuple(proposal.value)

    @property
    def _current(self) -> LinearCode:
        return _code(self.length)

    @property
    def sent(self) -> Word:
        return self._current.encode(MESSAGE)

    @property
    def received(self) -> Word:
        return self.sent + _pattern(self.errors, self.length)

    @property
    def decoded(self) -> Word:
        return self._current.decode(self.received)

    @property
    def octad(self) -> Word | None:
        """The word of weight 8 through the five positions: the codeword nearest to them."""
        return self.code.decode(_pattern(self.positions, 24)) if len(self.positions) == 5 else None

    def view(self) -> list[Node]:
        modes = parts.choice(
            "mode", self.mode, {"errors": "Put in errors", "octad": "Pick five positions"}
        )
        if self.mode == "octad":
            return [parts.para(modes), *self._octad_view()]
        lengths = parts.choice("length", self.length, {23: "[23, 12, 7]", 24: "[24, 12, 8]"})
        return [parts.groups(modes, el("span", "Code: ", lengths)), *self._error_view()]

    def _error_view(self) -> list[Node]:
        sent, v, n = self.sent, self.received, self.length
        error, working = v - sent, self._current.explain_decoding(v)
        error_roles = parts.where_non_zero(error, "error")
        keys = [
            _square_button(
                "errors", "error at position", p, str(x), error_roles[p - 1], p in self.errors
            )
            for p, x in enumerate(v, 1)
        ]
        count = counted(error.weight, "error")
        if working.ties:
            # The six tied errors of weight 4 share out the 24 positions between them.
            tied = sorted((working.leader, *working.ties), key=str, reverse=True)
            sets = dict(zip("ABCDEF", tied, strict=True))
            letters = [next(name for name, e in sets.items() if e[j]) for j in range(n)]
            roles = error_roles if error in sets.values() else [""] * n
            answer = _grid(
                "no guess: six sets of four", list(map(_square, range(1, 25), letters, roles))
            )
            verdict = parts.notice(f"A tie: with {count}, 6 codewords are equally near.", "bad")
            reason = "Flipping the four positions of any one letter gives a codeword."
        else:
            u, flips = working.codeword, working.leader.support
            cells = [
                _square(
                    p, cell.text, "leader" if p in flips and cell.role != "error" else cell.role
                )
                for p, cell in enumerate(parts.decoded_cells(u, sent), 1)
            ]
            answer = _grid("decoded", cells)
            reason = (
                f"The decoder flips {numbered('position', flips)}."
                if flips
                else "Click a received bit to put an error there."
            )
            missed = (u - sent).weight
            if missed:
                verdict = parts.notice(f"Wrong: {count} went in, and {missed} came out.", "bad")
            else:
                verdict = parts.notice(f"Right: {count} went in, and none came out.", "good")
        first = _grid("sent", [_square(p, str(x), "codeword") for p, x in enumerate(sent, 1)])
        return [
            parts.beside(first, _grid("received: click a bit", keys), answer),
            parts.status(verdict, parts.para(reason)),
        ]

    def _octad_view(self) -> list[Node]:
        octad, picked = self.octad, self.positions
        ones = picked if octad is None else octad.support
        blank = "·" if octad is None else "0"
        keys = []
        for p in range(1, 25):
            text, role, pressed = blank, "", False
            if p in ones:
                pressed = p in picked
                text, role = "1", "chosen" if pressed else "codeword"
            keys.append(_square_button("positions", "position", p, text, role, pressed))
        if octad is None:
            say = parts.para(
                f"Pick {counted(5 - len(picked), 'more position')} of the [24, 12, 8] code."
            )
        else:
            rest = sorted(set(ones) - set(picked))
            say = parts.notice(
                f"Exactly one word of weight 8 holds your five. It adds {series(rest)}.", "good"
            )
        return [_grid("the 24 positions", keys).node(), parts.status(say)]

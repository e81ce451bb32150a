"""Invent a code: add columns to H for as long as d allows."""

import random
from collections.abc import Iterable
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
import traitlets

from ..algebra.convert import matrix_array
from ..algebra.field import GF, ORDERS, whole_number
from ..algebra.matrix import Matrix
from ..algebra.word import Word, as_word
from ..codes import bases
from ..codes.code import LinearCode
from ..codes.greedy import MOST_COLUMNS, Builder, check_room
from ..limits import MAX_LENGTH, amount, check_length
from ..panel import parts
from ..panel.base import Panel
from ..typeset.grid import Cell, Grid
from ..typeset.markup import Node, el
from ..typeset.report import counted, numbered
from ._code_panel import draft_key
from ._design_columns import count_lost, fitted, refusal, resized
from ._design_score import score
from ._design_targets import Targets, targets

MOST_D = 17
SHOWN = 34  # columns of H on show
OFFERED = 8  # with no more free columns than this, they are offered as buttons


class _Detour(NamedTuple):
    """What the student had before a run of changes in the menus, so that going back restores it."""

    checks: int
    columns: tuple[Word, ...]
    led_to: tuple[object, ...]  # the settings and the columns after the last change


def _fitting_checks(q: int) -> list[int]:
    return [checks for checks in range(1, 17) if q**checks <= MOST_COLUMNS]


class Design(Panel):
    """Set the `checks`, `d`, `q`, the `columns` of H and the next `candidate`.

    `refused` is whether the widget says why the candidate cannot be added.
    Read `n`, `H`, the `code`, how many columns are `free`, the `greedy` n, and the `dependency`.
    """

    title = "Design a code"
    prompt = "Click the symbols of a new column, and add it to H. Any d − 1 must stay independent."
    checks = traitlets.Any(1)
    d = traitlets.Any(2)
    q = traitlets.Any(2)
    columns = traitlets.Any(())
    candidate = traitlets.Any()
    refused = traitlets.Bool(False)
    _built: Builder | None = None
    _detour: _Detour | None = None

    def __init__(self, checks: int = 8, d: int = 5, q: int = 2, **state: Any) -> None:
        super().__init__(q=q, checks=checks, d=d, **state)

    @traitlets.validate("checks", "d", "q")
    def _check_size(self, proposal: Any) -> int:
        name = proposal.trait.name
        number = whole_number(proposal.value, name, least=1 if name == "checks" else 2)
        size = {"checks": self.checks, "d": self.d, "q": self.q, name: number}
        check_room(size["checks"], GF(size["q"]).q)
        if size["d"] > MOST_D:
            raise ValueError(f"d must be at most {MOST_D}, not {amount(number)}.")
        return number

    @traitlets.observe("checks", "d", "q")
    def _refit(self, change: Any) -> None:
        """Fit the columns to the new settings, and drop those that are now dependent."""
        built = self._built = fitted(self.columns, self.checks, self.d, self.q)
        self.symbol_width = max(map(len, built.field.names))
        with self.hold_trait_notifications():
            self.columns = tuple(built.columns)
            self.candidate = resized(self.candidate, self.checks, self.q)

    @traitlets.observe("checks", "d", "q", "columns", "candidate")
    def _clear_refusal(self, change: Any) -> None:
        self.refused = False

    @traitlets.default("candidate")
    def _zeros(self) -> Word:
        return Word.wrap([0] * self.checks, GF(self.q))

    def _column(self, value: Any) -> Word:
        return as_word(value, GF(self.q), self.checks, "a column of this H")

    @traitlets.validate("candidate")
    def _check_candidate(self, proposal: Any) -> Word:
        return self._column(proposal.value)

    @traitlets.validate("columns")
    def _check_columns(self, proposal: Any) -> tuple[Word, ...]:
        given = proposal.value
        if isinstance(given, str):
            given = matrix_array(given, GF(self.q), self.checks)
        if isinstance(given, Word) or not isinstance(given, Iterable):
            raise TypeError(f"columns must be a list of words, such as H.T, not {given!r:.40}.")
        given = list(islice(given, MAX_LENGTH + 1))
        check_length(len(given))
        return tuple(self._builder(map(self._column, given)).columns)

    def _builder(self, columns: Iterable[Word]) -> Builder:
        """A builder with these columns. The last one is reused if they only add to its own."""
        columns, built = list(columns), self._built
        if (
            not built
            or (built.free.shape[1], built.d, built.field.q) != (self.checks, self.d, self.q)
            or built.columns != columns[: len(built.columns)]
        ):
            built = self._built = Builder(self.checks, self.d, GF(self.q))
        for column in columns[len(built.columns) :]:
            if (sum_of := built.dependency(column)) is not None:
                why = refusal(column, sum_of, self.d)
                raise ValueError(f"Column {len(built.columns) + 1} is refused. {why}")
            built.add(column)
        return built

    @property
    def n(self) -> int:
        """The number of columns so far, which is the score."""
        return len(self.columns)

    @property
    def H(self) -> Matrix:
        rows = np.reshape([column.array for column in self.columns], (self.n, self.checks))
        return Matrix.wrap(rows.T, GF(self.q))

    @property
    def code(self) -> LinearCode | None:
        """The code that H checks, or None until there is a column."""
        return LinearCode.from_parity_check(bases.independent(self.H)) if self.n else None

    @property
    def free(self) -> int:
        """How many columns could come next."""
        return len(self._builder(self.columns).free)

    @property
    def greedy(self) -> int:
        """The n that comes of always taking the least free column."""
        return self._targets.greedy

    @property
    def _targets(self) -> Targets:
        return targets(self.checks, self.d, self.q)

    @property
    def _has_codes(self) -> bool:
        """Whether these settings allow a code with k ≥ 1."""
        return bool(self.d <= self.checks + 1)

    @property
    def dependency(self) -> Word | None:
        """The coefficients of the fewest columns that sum to the candidate; None if it is free."""
        return self._builder(self.columns).dependency(self.candidate)

    def do_size(self, name: str, text: str) -> None:
        """Set `checks`, `d` or `q`. A larger field may leave room for fewer checks.

        An arrow key in a menu stops at every value on its way. So each change starts from what the
        student had before the first of them, and not from what the last one left.
        """
        checks, columns = self.checks, self.columns
        if self._detour and self._detour.led_to == (self.checks, self.d, self.q, self.columns):
            checks, columns, _ = self._detour
        size = {"checks": checks, "d": self.d, "q": self.q, name: int(text)}
        before = self.columns
        with self.hold_trait_notifications():
            self.d, self.q = size["d"], size["q"]
            self.checks = min(size["checks"], _fitting_checks(self.q)[-1])
        self._built = fitted(columns, self.checks, self.d, self.q)
        self.columns = tuple(self._built.columns)
        self._detour = _Detour(size["checks"], columns, (self.checks, self.d, self.q, self.columns))
        if lost := count_lost(before, self.columns):
            self.offer_undo(f"{counted(lost, 'column')} of yours did not fit the new setting.")

    def do_add(self, text: str | None = None) -> None:
        self.candidate = self.candidate if text is None else text
        self.refused = self.dependency is not None
        if not self.refused:
            self.columns = (*self.columns, self.candidate)

    def do_type(self, text: str | None = None) -> None:
        """Add all the typed columns, or none if one is refused."""
        if not (text := self.typed["columns"] if text is None else text).strip():
            raise ValueError(
                f"Type a column of {counted(self.checks, 'symbol')} first, or several."
            )
        given = matrix_array(text, GF(self.q), self.checks)
        check_length(self.n + len(given))
        typed = [self._column(row) for row in given]
        if len(typed) == 1:  # a refusal of one column can be shown in H
            self.candidate = typed[0]
            self.do_add()
        else:
            self._add_all(typed)
        if not self.refused:
            self.refill_fields()

    def _add_all(self, typed: list[Word]) -> None:
        try:
            self.columns, self.candidate = (*self.columns, *typed), typed[-1]
        except ValueError as error:
            places = numbered("column", range(self.n + 1, self.n + len(typed) + 1))
            raise ValueError(f"None was added. They would be {places}. {error}") from None

    def do_suggest(self, which: str) -> None:
        if not len(free := self._builder(self.columns).free):
            raise ValueError("No column is free. Click a column's number to take it out.")
        dice = random.Random(str((self.columns, self.candidate)))
        self.candidate = free[0 if which == "least" else dice.randrange(len(free))]
        self.do_add()

    def do_finish(self) -> None:
        own, self.columns = self.n, tuple(self._builder(self.columns).finish())
        if 0 < own < self.n:
            self.offer_undo(f"The greedy choice added {counted(self.n - own, 'column')} to yours.")

    def do_remove(self, position: str) -> None:
        self.columns = tuple(c for j, c in enumerate(self.columns, 1) if j != int(position))
        self.offer_undo(f"Column {position} was taken out.")

    def _table(self, used: tuple[int, ...]) -> Node:
        """The new column beside H, with the `used` columns of a dependency highlighted.

        Of a long H, only those and the last columns are drawn.
        """
        shown = sorted({*used, *range(max(1, self.n - SHOWN + len(used) + 1), self.n + 1)})
        names, places = GF(self.q).names, min(self.greedy, SHOWN)
        numbers = [
            parts.button(str(j), f"remove:{j}", "toggle", label=f"Take out column {j}", once=True)
            for j in shown
        ]
        roles = ["error" if used else ""] * self.checks
        rows = [[Cell("new", "head"), *(Cell("", control=number) for number in numbers)]]
        for i, key in enumerate(parts.digits("candidate", self.candidate, roles)):
            row = [
                Cell(names[self.columns[j - 1][i]], "chosen" if j in used else "") for j in shown
            ]
            rows.append([key, *row])
        for i, row in enumerate(rows):  # places for as many as the greedy choice gets
            row += [Cell("·" if i else str(j + 1), "head") for j in range(self.n, places)]
        cut = ""
        if len(shown) < self.n:
            cut = f"Only {len(shown)} of the {self.n:,} columns are drawn."
        grid = Grid(rows, divider=1, line=1, caption=cut, label="The new column, and those of H")
        return el("div", grid.node(), role="small tight")

    def _settings(self) -> Node:
        def menu(name: str, label: str, options: Iterable[int], form: str = "{}") -> Node:
            texts: dict[object, str] = {x: form.format(x) for x in options}
            return parts.menu(name, label, getattr(self, name), texts, act=f"size:{name}")

        return el(
            "span",
            menu("checks", "Checks", _fitting_checks(self.q)),
            menu("d", "d =", range(2, MOST_D + 1)),
            menu("q", "over", ORDERS, "GF({})"),
        )

    def _progress(self) -> list[parts.Content]:
        """Lines on the code so far, the columns still free, and how its length compares."""
        free, k = self._builder(self.columns).free, self.n - len(bases.independent_rows(self.H))
        lines: list[parts.Content] = []
        if k:
            lines.append(parts.para(f"Your code is [{self.n}, {k}], with d ≥ {self.d}."))
        elif self.n:
            lines.append(parts.para("So far k = 0: the only codeword is 0."))
        if len(free):
            lines.append(parts.para(f"{counted(len(free), 'column')} could come next."))
        if 0 < len(free) <= OFFERED:
            words = (Word.wrap(row, GF(self.q)) for row in free)
            offers = (parts.button(str(w), f"add:{w}", "mono small", once=True) for w in words)
            lines.append(parts.para(*offers))
        if not self._has_codes:
            why = f"By Singleton's bound, d = {self.d} takes at least {self.d - 1} checks"
            lines.append(parts.notice(f"{why}. With {self.checks}, k stays 0.", "leader"))
        elif self.n == self._targets.most < MAX_LENGTH:
            lines.append(parts.notice(f"n = {self.n} is the best possible.", "good"))
        elif self.n > self.greedy:
            lines.append(parts.notice(f"You beat the greedy choice's {self.greedy}.", "good"))
        elif not len(free):
            lines.append(parts.para("No column is free. Click a number to take one out."))
        return lines

    def view(self) -> list[Node]:
        sum_of = self.dependency if self.refused else None
        refused = None
        if sum_of is not None:
            refused = parts.notice(f"Refused. {refusal(self.candidate, sum_of, self.d)}", "bad")
        more = self.free > 0
        adding = el(
            "span",
            parts.button("Add the new column", "add", once=True),
            parts.button("Add the least", "suggest:least", enabled=more),
            parts.button("Add any", "suggest:any", enabled=more),
            parts.button("Finish greedily", "finish", enabled=more, once=True),
        )
        draft = draft_key(self, "columns")
        typing = parts.field("columns", "Or type columns:", enter="type", size=26, draft=draft)
        send = parts.button("Add these", "type", once=True)
        return [
            parts.groups(self._settings(), adding),
            parts.figure(
                self._table(sum_of.support if sum_of is not None else ()),
                el("div", *score(self.n, self._targets) if self._has_codes else ()),
                parts.status(refused, *self._progress()),
            ),
            el("div", typing, send, role="para small live-only"),
        ]

"""Syndrome → table row → leader → decoded word."""

from math import ceil
from typing import Any

import traitlets

from ..algebra.word import Word
from ..codes.decoding import Decoding, word_cells
from ..limits import LimitError
from ..panel import parts
from ..typeset.grid import Cell, Grid
from ..typeset.markup import Node, el
from ..typeset.report import counted
from ._code_panel import CodePanel, WordTrait

PAGE = 9  # rows of the table on show
POLICIES: dict[object, str] = {"correct": "Correct every word", "report": "Report below the line"}


class SyndromeDecoder(CodePanel):
    """Set the `message`, `error`, `policy`, `step` and `page`.

    Read `received`, `decoded` and `verdict`.
    """

    title = "Syndrome decoder"
    prompt = "Choose a message, then click in the error row to damage its codeword."
    message = WordTrait("k")
    error = WordTrait()
    policy = traitlets.Enum(list(POLICIES), "correct")
    step = traitlets.Int(4, min=0, max=4)
    page = traitlets.Int(0, min=0, max=2**32)  # of the table; 0 follows the syndrome

    @traitlets.observe("error", "step")
    def _follow(self, change: Any) -> None:
        self.page = 0

    @property
    def received(self) -> Word:
        return self.code.encode(self.message) + self.error

    def _reports(self, working: Decoding) -> bool:
        """Whether the policy is to report this word as an error, and not to correct it."""
        return self.policy == "report" and working.leader.weight > self.code.t

    @property
    def decoded(self) -> Word | None:
        """None when the word is reported."""
        working = self.code.explain_decoding(self.received)
        return None if self._reports(working) else working.codeword

    @property
    def verdict(self) -> str:
        """One of "right", "wrong", "tie" and "reported"."""
        return self._judge(self.code.explain_decoding(self.received))[0]

    def _judge(self, working: Decoding) -> tuple[str, str]:
        """The verdict, and the sentence that explains it."""
        right, t = working.leader == self.error, self.code.t
        if self._reports(working):
            return "reported", f"Reported: the leader weighs more than t = {t}, so ask again."
        if working.ties:
            luck = "happens to be right" if right else "is wrong"
            near = f"{len(working.ties) + 1} codewords are equally near"
            return "tie", f"A tie: {near}, and the table's choice {luck}."
        if right:
            return "right", "Right: the error is its coset's leader, so the word sent comes back."
        made, assumed = counted(self.error.weight, "error"), working.leader.weight
        return "wrong", f"Wrong: you made {made}, but {assumed} would give the same syndrome."

    def do_move(self, by: str) -> None:
        self.step = min(4, max(0, self.step + int(by)))

    def _table(self, s: Word) -> tuple[Node, str]:
        """A page of the syndrome table, and a phrase that says where the syndrome s is in it."""
        try:
            table = self.code.syndrome_table()
        except LimitError:
            instead = "compare v with every codeword"
            return parts.para("The table is too large to make."), instead
        row = table.row_of(s)
        last = ceil(len(table) / PAGE)
        page = min(self.page, last) or (row // PAGE + 1 if self.step >= 2 else 1)
        stop = min(page * PAGE, len(table))
        grid = table.grid((page - 1) * PAGE, stop, row if self.step >= 2 else None)
        pager = parts.para(
            parts.button(
                "↑", f"set:page:{max(1, page - 1)}", enabled=page > 1, label="Earlier rows"
            ),
            parts.button(
                "↓", f"set:page:{min(last, page + 1)}", enabled=page < last, label="Later rows"
            ),
            f"{(page - 1) * PAGE + 1:,}–{stop:,} of {len(table):,}",
        )
        side = "above" if row < table.line else "below"
        found = f"row {row + 1:,} of {len(table):,}, {side} the line"
        return el("div", grid.node(), pager if last > 1 else None, role="small"), found

    def view(self) -> list[Node]:
        code, v = self.code, self.received
        table, found = self._table(code.syndrome(v))
        working = code.explain_decoding(v)
        verdict, why = self._judge(working)
        hidden, reported = [Cell("·")] * code.n, verdict == "reported"
        rows = [
            word_cells(v - self.error, "codeword"),
            parts.digits("error", self.error, parts.where_non_zero(self.error, "error")),
            word_cells(v, "error", self.error),
            word_cells(working.leader, "leader") if self.step >= 3 else hidden,
            parts.decoded_cells(working.codeword, v - self.error)
            if self.step == 4 and not reported
            else hidden,
        ]
        stubs = ["sent", "+ error", "= received", "− leader", "= decoded"]
        steps = [
            f"Syndrome {working.syndrome}",
            found,
            f"leader {working.leader}",
            "make no guess" if reported else "subtract it",
        ]
        words = Grid(rows, head=parts.position_numbers(code.n), stubs=stubs, label="The decoding")
        checks = []
        if 0 < code.H.array.size <= 72:
            checks.append(el("div", code.H.grid("H").node(), role="small tight"))
        lucky = verdict == "tie" and working.leader == self.error
        role = "leader" if lucky else {"right": "good", "reported": ""}.get(verdict, "bad")
        moves = el(
            "span",
            parts.button("Step through", "set:step:0"),
            parts.button("Back", "move:-1", enabled=self.step > 0),
            parts.button("Next", "move:1", enabled=self.step < 4),
        )
        return [
            parts.groups(parts.choice("policy", self.policy, POLICIES), moves),
            parts.beside(
                el("div", parts.message_row(self.message), parts.by_position(words)), table, *checks
            ),
            parts.status(
                parts.para(
                    " → ".join(steps[: self.step])
                    or "Work out the syndrome yourself, then press Next."
                ),
                parts.notice(why, role) if self.step == 4 else None,
            ),
        ]

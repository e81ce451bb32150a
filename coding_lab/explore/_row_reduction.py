"""From G to (I | P), one operation at a time."""

from typing import Any

import numpy as np
import traitlets

from ..algebra.field import whole_number
from ..algebra.matrix import Matrix
from ..algebra.symbols import symbol
from ..algebra.word import indices
from ..codes.code import LinearCode
from ..codes.operations import Operation
from ..codes.systematic import next_operation
from ..limits import LimitError
from ..panel import parts
from ..typeset.markup import Node, el
from ._code_panel import CodePanel

KINDS: dict[Any, str] = {
    "add": "Add a row",
    "swap": "Swap rows",
    "scale": "Scale a row",
    "columns": "Swap columns",
}
MOST_OPERATIONS = 2000
Move = tuple[str, int, int, int]


def _operation(move: Any, G: Matrix) -> Operation:
    """Check a move (kind, i, j, factor), whose rows and columns count from 1, and convert it."""
    if not isinstance(move, list | tuple) or len(move) != 4 or move[0] not in list(KINDS):
        raise ValueError(
            f"An operation is (kind, i, j, factor), with the kind {' or '.join(KINDS)}, "
            f"not {move!r:.40}."
        )
    kind = move[0]
    k, n = G.shape
    i, j = indices(move[1:3], n if kind == "columns" else k)
    if not (factor := symbol(move[3], G.field)):
        raise ValueError("The factor must not be 0: that would lose a row, or do nothing.")
    if kind != "scale" and i == j:
        raise ValueError(f"Choose two different {'columns' if kind == 'columns' else 'rows'}.")
    return Operation(kind, i, j, factor)


def _move(operation: Operation) -> Move:
    return operation.kind, operation.i + 1, operation.j + 1, operation.factor


class RowReduction(CodePanel):
    """Set the `operations` and the `step`; read the `matrix`, its `permutation` and `same_code`.

    `kind` is the operation on offer by hand, and `hint` is whether the next one is named.
    """

    title = "Row reduction"
    prompt = "Step to (I | P) with Next, or choose each operation yourself."
    operations = traitlets.Any(())
    step = traitlets.Int(0)
    kind = traitlets.Enum(list(KINDS), "add")
    hint = traitlets.Bool(False)
    _worked: tuple[object, list[tuple[Operation, Matrix]]] = (None, [])

    def __init__(self, code: LinearCode, **state: Any) -> None:
        """Operations that are given with no step are all carried out."""
        given = state.pop("operations", ())
        done = len(given) if isinstance(given, list | tuple) else 0
        super().__init__(code, operations=given, **{"step": done} | state)

    @traitlets.validate("operations")
    def _check_operations(self, proposal: Any) -> tuple[Move, ...]:
        given = proposal.value
        if not isinstance(given, list | tuple) or len(given) > MOST_OPERATIONS:
            raise ValueError(f"The operations must be a list of at most {MOST_OPERATIONS:,}.")
        self._check_size(len(given))
        return tuple(_move(_operation(move, self.code.G)) for move in given)

    @traitlets.observe("operations")
    def _stay_within(self, change: Any) -> None:
        self.step = self.step  # validating it again cuts it down to the new history's length

    @traitlets.validate("step")
    def _check_step(self, proposal: Any) -> int:
        step = whole_number(proposal.value, "step")
        self._check_size(step)
        return min(step, len(self._worked_out)) if step else 0

    @traitlets.observe("operations", "step")
    def _hide_hint(self, change: Any) -> None:
        self.hint = False

    @property
    def _worked_out(self) -> list[tuple[Operation, Matrix]]:
        """Each operation and its result: those given, then Gauss–Jordan elimination to the end."""
        if self._worked[0] != self.operations:
            M, history = self.code.G, []
            given = (_operation(move, M) for move in self.operations)
            while operation := next(given, None) or next_operation(M):
                history.append((operation, M := operation(M)))
            self._worked = self.operations, history
        return self._worked[1]

    def _check_size(self, wanted: int = 1) -> None:
        k, n = self.code.G.shape
        if wanted and (k > 26 or n > 32):
            raise LimitError(
                f"G is {k}×{n}, and 26×32 is the most that can be followed by eye.",
                "C.systematic_form() gives the result.",
            )

    @property
    def matrix(self) -> Matrix:
        return self._worked_out[self.step - 1][1] if self.step else self.code.G

    @property
    def permutation(self) -> tuple[int, ...]:
        """For each column of the matrix, its position in G."""
        order = list(range(1, self.code.n + 1))
        for op, _ in self._worked_out[: self.step] if self.step else ():
            if op.kind == "columns":
                order[op.i], order[op.j] = order[op.j], order[op.i]
        return tuple(order)

    @property
    def same_code(self) -> bool:
        return all(row in self.code for row in self.matrix)  # no operation changes the rank

    def do_move(self, by: str) -> None:
        self.step = max(0, self.step + int(by))

    def do_hint(self) -> None:
        self.hint = True

    def do_apply(self, _: str = "") -> None:
        """Carry out the operation in the form. It takes the place of any that Back has undone."""
        fields, step, before = self.typed, self.step, self.operations
        rows = int(fields["first"]), int(fields.get("second", 1))
        made = [_move(operation) for operation, _ in self._worked_out[:step]]
        self.operations = (*made, (self.kind, *rows, fields.get("factor", "1")))
        self.step = step + 1
        if self.operations[: len(before)] != before:
            self.offer_undo(f"This takes the place of your operations from step {step + 1} on.")

    def _form(self) -> Node:
        """The controls for choosing an operation by hand."""
        count = self.code.n if self.kind == "columns" else self.code.k
        numbers: dict[object, str] = {i: str(i) for i in range(1, count + 1)}

        def pick(name: str, label: str) -> Node:
            default = 2 if name == "second" else 1
            return parts.menu(name, label, min(count, default), numbers, change=False)

        factor = parts.field("factor", "factor", "1", "apply", size=self.symbol_width + 1)
        inputs = {
            "add": [pick("second", "Add row"), pick("first", "to row"), factor],
            "swap": [pick("first", "Swap row"), pick("second", "with row")],
            "scale": [pick("first", "Multiply row"), factor],
            "columns": [pick("first", "Swap column"), pick("second", "with column")],
        }[self.kind]
        kinds = parts.choice("kind", self.kind, KINDS)
        apply = parts.button("Apply", "apply", once=True)
        by_hand = el("div", "By hand: ", kinds), el("div", *inputs, apply)
        return el("div", *by_hand, role="para small live-only")

    def view(self) -> list[Node]:
        self._check_size()
        if not self.code.k:
            return [parts.para("The zero code has no rows to reduce, and its H is the identity.")]
        M, k, ahead = self.matrix, self.code.k, next_operation(self.matrix)
        last = self._worked_out[self.step - 1][0] if self.step else None
        role = last.role if last else lambda i, j: ""
        if ahead is None:
            M, role = M.divided(), lambda i, j: "chosen" if j >= k else ""
        else:
            M = Matrix.wrap(M.array, M.field)  # no bar until it has I on its left
        head, stubs = [str(p) for p in self.permutation], [f"row {i + 1}" for i in range(k)]
        grids = [M.grid(role=role, head=head, stubs=stubs, caption=f"G over {M.field}", label="G")]
        did = f"Step {self.step}: {last.describe(M)}." if last else "No operation yet."
        moved = self.permutation != tuple(sorted(self.permutation))
        same = (
            "The rows span the same code."
            if self.same_code
            else "This is a different code, but an equivalent one."
        )
        if ahead is None:
            H = LinearCode(M).systematic_form().H
            grids.append(
                H.grid(role=lambda i, j: "chosen" if j < k else "", head=head, caption="H")
            )
            if moved:
                undone = H.select(np.argsort(self.permutation) + 1)
                caption = "H with the column moves undone"
                grids.append(undone.grid(caption=caption, head=sorted(head, key=int)))
            last_line = parts.notice(
                "G = (I | P), so H = (−Pᵀ | I): each row of P, negated, is a column of H.", "good"
            )
        else:
            last_line = parts.para(f"Hint: {ahead.describe(M)}." if self.hint else "")
        more = self.step < len(self._worked_out)
        moves = parts.para(
            parts.button("Back (undo)", "move:-1", enabled=self.step > 0),
            parts.button("Next", "move:1", enabled=more),
            parts.button("To the end", "move:9999", enabled=more),
            parts.button("Hint", "hint", enabled=ahead is not None),
        )
        return [
            moves,
            self._form(),
            parts.beside(*grids),
            parts.status(parts.para(f"{did} {same}"), last_line),
        ]

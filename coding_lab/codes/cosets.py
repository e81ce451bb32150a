"""The standard array and the syndrome table. Neither is ever built whole."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ..algebra.field import Array
from ..algebra.word import Word, as_word
from ..limits import amount
from ..typeset.grid import Cell, Grid
from ..typeset.report import Block, Shown
from .bounds import shells
from .listing import Listing, Words, messages

if TYPE_CHECKING:
    from .code import LinearCode

SHOWN_ROWS = 32


class StandardArray(Shown):
    """Cosets as rows, by rising leader weight. Columns follow the messages' counting order."""

    def __init__(self, code: "LinearCode", leaders: Any = None) -> None:
        self._code, self._table = code, code._decoder.table
        self._height, self._width = self._table.size, code.q**code.k
        self._chosen: dict[int, Word] = {}  # by the coset's usual row
        self._usual = np.arange(self._height, dtype=np.int32)  # each row's usual row
        # Weight w is within t exactly when every word of that weight leads a coset.
        counts = self._table.counts
        full = zip(counts, shells(code.n, len(counts) - 1, code.q), strict=True)
        self._line = sum(count for count, shell in full if count == shell)
        if leaders is not None:
            self._choose(leaders)

    def _choose(self, leaders: Any) -> None:
        if isinstance(leaders, str | Word):
            raise TypeError('leaders must be a list of words, such as ["0011"].')
        for given in leaders:
            word = self._code._word(given)
            row = int(self._table.rows_of(word._array[None])[0])
            usual = Word._of(self._table.leaders(np.array([row]))[0], word._field)
            if usual.weight < word.weight:
                raise ValueError(f"{word} is no leader: {usual} is in the same coset and lighter.")
            if row in self._chosen:
                raise ValueError(f"{self._chosen[row]} and {word} are in the same coset. Give one.")
            self._chosen[row] = word
        if len(self._chosen) == self._height:  # a full list also sets the order
            self._usual[:] = sorted(self._chosen, key=lambda row: self._chosen[row].weight)

    def _leader_arrays(self, rows: range) -> Array:
        usual = self._usual.take(np.arange(rows.start, rows.stop, rows.step))
        words = self._table.leaders(usual)
        for i in np.flatnonzero(np.isin(usual, list(self._chosen))) if self._chosen else ():
            words[i] = self._chosen[usual[i]]._array
        return words

    @property
    def leaders(self) -> Words:
        return Words(self._height, self._code._field, self._leader_arrays)

    @property
    def rows(self) -> Listing[Words]:
        return Listing(self._height, lambda rows: [self._row(i) for i in rows])

    def _row(self, i: int) -> Words:
        return Words(self._width, self._code._field, lambda js: self._block(range(i, i + 1), js)[0])

    def _block(self, rows: range, columns: range) -> Array:
        code = self._code
        heads = code._field.matmul(messages(columns, code.k, code.q), code.G._array)
        return code._field.add(self._leader_arrays(rows)[:, None], heads)

    def _locate(self, word: Word) -> tuple[int, int]:
        """The word's row and column, counted from 0."""
        row = int(np.argmax(self._usual == self._table.rows_of(word._array[None])[0]))
        column = 0
        for x in self._code.message(word - self.leaders[row]):
            column = column * self._code.q + x
        return row, column

    def _blocks(self) -> list[Block]:
        fit = max(2, 100 // (len(str(self.leaders[0])) + 2))
        height, width = min(self._height, SHOWN_ROWS), min(self._width, fit)
        rows = [
            [
                Cell(str(Word._of(word, self._code._field)), cell_role(i, j))
                for j, word in enumerate(row)
            ]
            for i, row in enumerate(self._block(range(height), range(width)))
        ]
        blocks: list[Block] = [
            Grid(rows, line=self._line if self._line <= height else None, divider=1)
        ]
        if (height, width) != (self._height, self._width):
            blocks.append(
                f"The first {height} of {amount(self._height)} rows and {width} of "
                f"{amount(self._width)} columns. explore.standard_array(C) pages through the rest."
            )
        return blocks


def next_leader_fault(code: "LinearCode", leaders: list[Word], word: Word) -> str:
    """Why a word cannot lead the row after these, or "" if it can."""
    table = code._decoder.table
    *used, own = table.rows_of(np.array([e._array for e in (*leaders, word)])).tolist()
    if own in used:
        row = used.index(own)
        return (
            f"{word} is already in row {row + 1}: it is the leader {leaders[row]} plus the "
            f"codeword {word - leaders[row]}."
        )
    first_unused = min(set(range(len(used) + 1)) - set(used))
    mate, lightest = (
        Word._of(e, word._field) for e in table.leaders(np.array([own, first_unused]))
    )
    if mate.weight < word.weight:
        return f"{word} is no leader: {mate} is in the same coset and lighter, and still unused."
    if lightest.weight < word.weight:
        return f"It is too soon for {word}: the lighter word {lightest} is still unused."
    return ""


def cell_role(row: int, column: int) -> str:
    return "leader" if column == 0 else "codeword" if row == 0 else ""


class SyndromeTable(Shown, Mapping[Word, Word]):
    """Syndrome → leader, in the standard array's order."""

    def __init__(self, code: "LinearCode") -> None:
        self._code, self._array = code, StandardArray(code)

    def _syndromes(self) -> Words:
        code = self._code
        return Words(
            len(self),
            code._field,
            lambda rows: code._field.matmul(self._array._leader_arrays(rows), code.H._array.T),
        )

    def _row_of(self, syndrome: Word) -> int:
        table = self._array._table
        return int(table.row[syndrome._array @ table.syndromes.places])

    def __getitem__(self, syndrome: Any) -> Word:
        word = as_word(syndrome, self._code._field, len(self._code.H), "a syndrome of this code")
        return self._array.leaders[self._row_of(word)]

    def __contains__(self, syndrome: object) -> bool:
        try:
            return super().__contains__(syndrome)
        except (TypeError, ValueError):
            return False

    def __iter__(self) -> Iterator[Word]:
        return iter(self._syndromes())

    def __len__(self) -> int:
        return self._array._height

    def _grid(self, start: int, stop: int, picked: int | None = None) -> Grid:
        pairs = zip(self._array.leaders[start:stop], self._syndromes()[start:stop], strict=True)
        rows = [
            [
                Cell(str(s), "picked" * (i == picked)),
                Cell(str(e), "leader" + " picked" * (i == picked)),
            ]
            for i, (e, s) in enumerate(pairs, start)
        ]
        line = self._array._line - start
        return Grid(rows, head=["syndrome", "leader"], line=line if 0 < line <= len(rows) else None)

    def _blocks(self) -> list[Block]:
        more = f"The first {SHOWN_ROWS} of {amount(len(self))} rows."
        return [self._grid(0, SHOWN_ROWS), *[more] * (len(self) > SHOWN_ROWS)]

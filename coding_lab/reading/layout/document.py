"""The lines of a text gathered into one matrix, with what was set aside above and below it."""

import re

from ..errors import Unreadable
from ..rows import TWO_MATRICES, Prose
from ..symbols.entries import Alphabet
from ..text.bulk import limit_titles
from ..text.nesting import Group, Item, Items, at, quoted, trimmed
from ..text.source import Remark, expanded
from .brackets import Literals, is_rule, outside, rows_of_line
from .calls import call_at
from .cells import Row, RowBlock, read_row
from .declarations import Declaration, read_declaration
from .formulas import is_polynomial
from .statements import Statement, read_statement
from .tables import check_place, is_summary, side_by_side, stated_columns, stated_place, stated_size
from .titles import Title

_TOPS, _BOTTOMS = "⎛⎡⎧\uf8eb\uf8ee\uf8f1", "⎝⎣⎩\uf8ed\uf8f0\uf8f3"


class Document:
    """Collects the lines of a text. Give it each with `add`, then take the rows from `block`.

    The `check_` methods refuse a text in which something that was set aside may be a row.
    """

    def __init__(self, alphabet: Alphabet, word: bool) -> None:
        self.alphabet, self.word = alphabet, word
        self.literals = Literals(alphabet, word)
        self.lines: list[list[Item]] = []  # the rows that have no brackets
        self.blocks: list[RowBlock] = []  # the rows in brackets, as a block for each line
        self.count = 0  # the number of rows so far
        self.titles: list[Title] = []
        self.aside: list[str] = []  # all that was passed over, to show to the user
        self.prose: list[Prose] = []
        self.labels: list[tuple[int, list[Item]]] = []  # each with the number of rows above it
        self.gaps: list[int] = []  # for each blank line or rule, the number of rows above it
        self.rules: list[int] = []  # the same, for rules such as ----- only
        self.sizes: list[tuple[int, int]] = []  # each (k, n) that a line states
        self.declarations: list[Declaration] = []
        self.defined: dict[str, int] = {}  # the numbers that a declaration may use by name
        # For each line such as "Columns 1 through 13": the number of rows above it, 1 and 13.
        self.columns: list[tuple[int, int, int]] = []
        self.fields: list[Item] = []  # the phrases that name the field, or its k × n matrices
        self.pieces = ""  # the characters that draw tall brackets, such as ⎡ and ⎣
        self.summary = ""  # GAP's <a 4x7 matrix over GF2>, printed in place of the entries
        self.interruption = ""  # a line that is no row, below the rows: no more may follow it
        self.remarks: list[Remark] = []
        self.entry_count = 0  # the number of entries so far in a vector that R printed

    def add(self, line: list[Item]) -> None:
        """Take the next line: a rule, a comment, a size, a block's heading, a title or rows."""
        if at(line, 0).kind == "part":
            return self.add_part(line[0].text, line[1:])
        if found := read_declaration(line, self.defined):
            return self.add_declaration(*found)
        self.pieces += "".join(item.text for item in line if item.kind == "piece")
        self.fields += (item for item in line if item.kind == "field")
        written, line = line, _without_notes(line)
        if len(line) < len(written):
            kept = set(map(id, line))
            self.prose.append(Prose("comment", [item for item in written if id(item) not in kept]))
        if any(item.kind == "piece" for item in line[-2:-1]) and line[-1].value in (".", ","):
            line.pop()
        first = at(line, 0)
        if is_rule(line) or (
            len(line) == 1 and isinstance(first, Group) and first.inside and is_rule(first.inside)
        ):
            if len(line) < len(written):
                self.aside.append(quoted(written, 120))
            elif all(item.kind != "piece" for item in line):
                self.gaps.append(self.count)
                if any(item.value in ("-", "--", "=") for item in line):
                    self.rules.append(self.count)
        elif first.kind == "comment":
            self.interruption = first.text if self.count else ""
        elif is_summary(written):
            self.summary = quoted(written)
            self.aside.append(self.summary)
        elif len(line) < len(written) and is_polynomial(line, self.alphabet):
            self.add_statement(Statement(words=line), written)  # a title, as "Binary, x³ + x + 1"
        elif size := stated_size(line):
            self.sizes.append(size)
            if at(line, 1).value == "=":  # MATLAB's G = 2×4
                self.prose.append(Prose("title", line[:2]))
            self.aside.append(quoted(line))
            self.interruption = quoted(line) if self.count else ""
        elif columns := stated_columns(line):
            self.columns.append((self.count, *columns))
        elif place := stated_place(line):
            self.add_numbered_line(*place, line)
        else:
            self.add_statement(read_statement(line, self.literals), written)

    def add_part(self, part: str, line: list[Item]) -> None:
        """Take a line that starts with a part's label. Below rows, it starts another matrix.

        The exception is "(b) G =" beside a middle row, which `check_labels` judges.
        """
        self.aside.append(part)
        if self.count and not any(item.value == "=" for item in line):
            self.interruption = part
        self.add(line)

    def add_declaration(self, declaration: Declaration, line: list[Item]) -> None:
        """Take the size that a line declares, and what is left of the line."""
        self.declarations.append(declaration)
        self.aside.append(declaration.text)
        if line:
            self.add(line)
        elif self.count:
            self.interruption = declaration.text

    def add_numbered_line(self, kind: str, number: int, line: list[Item]) -> None:
        """Take a line that R starts with the number of its "row", or of its first "entry"."""
        above = self.columns[-1][0] if self.columns else 0
        so_far = self.entry_count if kind == "entry" else self.count - above
        check_place(kind, number, so_far + 1, line)
        if kind == "entry":
            self.entry_count += len(read_row(line[1:], self.alphabet).cells)
            if number > 1:
                self.lines[-1] += line[1:]
                return
        self.add_statement(Statement(bare=line[1:]), line)

    def add_statement(self, statement: Statement, line: list[Item]) -> None:
        """Store a line's label, title and rows. Refuse rows that start a second matrix."""
        has_rows = bool(statement.bare or statement.block)
        if has_rows and self.interruption:
            self.check_titles(None)
            raise Unreadable(f"{TWO_MATRICES} '{self.interruption}' stands below row {self.count}.")
        if statement.label and (has_rows or not self.count or self.pieces or line[-1].value == "|"):
            self.labels.append((self.count, statement.label))
        if words := statement.words or (statement.label if not has_rows else []):
            self.titles.append(Title(words, self.count, self.alphabet))
            self.aside.append(quoted(words if has_rows else line, 120))
            framed = not statement.words and (self.pieces or line[-1].value == "|")
            defines = any(item.kind == "field" for item in line) and not has_rows
            if self.count and not framed:
                self.interruption = quoted(words)
                self.titles[-1].defines = defines
                if has_rows:
                    raise Unreadable(
                        f"{TWO_MATRICES} '{quoted(words)}' stands below row {self.count}."
                    )
        elif any(item.kind == "word" and len(item.text) > 3 for item in statement.label):
            self.aside.append(quoted(statement.label, 120))
        limit_titles(len(self.titles))
        self.add_prose(statement, has_rows)
        if statement.bare:
            self.lines.append(statement.bare)
            self.count += 1
        elif statement.block:
            self.blocks.append(statement.block)
            self.count += len(statement.block.rows)
        if statement.remark:
            self.titles.append(Title(statement.remark, self.count, self.alphabet))
            self.aside.append(quoted(statement.remark, 120))

    def add_prose(self, statement: Statement, has_rows: bool) -> None:
        """Note the words of a line, each with its role."""
        if statement.label:
            beside = has_rows or (self.count and not self.interruption)
            role = "label" if beside else "remark" if self.count else "title"
            self.prose.append(Prose(role, statement.label))
        if statement.words:
            self.prose.append(Prose("remark" if self.count else "title", statement.words))
        if statement.remark:
            self.prose.append(Prose("remark", statement.remark))

    def check_titles(self, width: int | None) -> None:
        """Refuse any title that may be a row of this width."""
        for title in self.titles:
            title.check(width)

    def check_end(self) -> None:
        """Refuse a line of words below rows that have no brackets, as it may be one more row."""
        for title in self.titles:
            stated = title.defines or any(item.value in ("=", ":=") for item in title.items[:-1])
            if title.after and self.interruption and not (self.blocks or stated):
                raise Unreadable(
                    f"Cannot read '{quoted(title.items)}' in row {title.after + 1}. "
                    "Remove it, or start it with # if it is a remark."
                )

    def check_remarks(self, width: int) -> None:
        """Refuse a comment that may be the rest of a row, with # or % mistyped for a symbol."""
        for tokens, alone, _ in (remark for remark in self.remarks if not remark.worded):
            rest = [
                item
                for item in expanded(tokens[1:])
                if item.value not in (",", ";", "|", '"', "&", "\\")
            ]
            cells = [
                n
                for i, n in enumerate(rest)
                if i == 0 or n.space or n.start > rest[i - 1].start + len(rest[i - 1].text)
            ]
            packed = sum(len(item.text) for item in rest) if self.alphabet.q <= 10 else 0
            digits = {c for item in rest if item.kind == "number" for c in item.value}
            symbols = self.alphabet.m > 1 or not digits & set("0123456789"[self.alphabet.q :])
            symbols |= any(item.value == "Z" for item in rest)
            short = alone and width - 1 in (len(cells), packed) and width > 2
            if symbols and (
                short or (not alone and len(self.lines) == 1 and max(len(cells), packed) > 1)
            ):
                raise Unreadable(
                    f"'{quoted(tokens)}' has two readings, a comment or symbols with "
                    f"{tokens[0].text} typed for one of them. Correct it, or remove it."
                )

    def check_labels(self) -> None:
        """Refuse labels that show a second matrix.

        One label may stand above the matrix or beside a middle row. Several must number the rows,
        as in u1 = …, u2 = …
        """
        places = dict(self.labels)  # of two above the same row, the nearer counts
        names = [quoted(trimmed(label[:-1], ("|",)), 80) for label in places.values()]
        if not places or list(places) == [0]:
            return
        stems = {re.sub(r"[\d₀-₉_{} ]+\)?$", "", name) for name in names}
        if len(stems) == 1 and len(set(names)) == self.count:
            return
        above = next(iter(places))
        centred = self.count - 1 - 2 * above in (0, 1, -1)
        first = self.lines[0][0] if self.lines else None
        framed = self.pieces or (first and (first.value == "|" or len(first.space) > 2))
        beside = framed or (centred and self.count > 2) or self.is_indented()
        if len(places) > 1 or above in self.gaps or not beside:
            raise Unreadable(TWO_MATRICES)
        self.gaps.append(above)

    def is_indented(self) -> bool:
        """Whether the first row's bracket stands to the right, leaving room for a later label."""
        return bool(self.blocks) and self.blocks[0].indent > 2

    def block(self) -> RowBlock:
        """All the rows as one block. Refuse a text that holds more than one matrix."""
        self.check_labels()
        if sum(piece in _TOPS for piece in self.pieces) > 1:
            raise Unreadable(TWO_MATRICES)
        if self.blocks and self.lines:
            raise outside(self.lines[0])
        block = self.bracketed() if self.blocks else self.bare()
        block.sizes += self.sizes
        for declaration in self.declarations:
            block = declaration.shaped(block)
        if self.columns:
            block.rows, block.settled = side_by_side(block.rows, self.columns), True
        tall = any(piece in _TOPS for piece in self.pieces) and any(
            piece in _BOTTOMS for piece in self.pieces
        )
        if tall and self.count == 1 and not self.word:
            raise Unreadable(
                "The tall brackets show several rows, but their line ends were lost in copying. "
                "Put each row on a line of its own."
            )
        return block

    def bracketed(self) -> RowBlock:
        """Stack the lines of rows in brackets into one block."""
        blocks = self.blocks
        if len(blocks) == 1:
            return blocks[0]
        if any(block.whole or block.transposed or block.spaced for block in blocks):
            raise Unreadable(TWO_MATRICES)
        if len(blocks) % 2 and not any(block.rows for block in blocks[1::2]):
            blocks = blocks[::2]  # Maple leaves a blank line, in brackets, between rows
        rows = [row for block in blocks for row in block.rows or [Row([], " ")]]
        return RowBlock(rows, bracketed=True, settled=True)

    def bare(self) -> RowBlock:
        """Split the lines that have no brackets into rows of cells."""
        lines = [trimmed(line, right=(";",)) for line in self.lines]
        last = lines[-1]
        if len(last) > 1 and last[-1].value == "." and last[-2].value != "." and not last[-1].space:
            lines[-1] = last[:-1]  # a full stop
        if len(lines) == 1 and not self.columns:
            lines = rows_of_line(lines[0])
            cells = [read_row(line, self.alphabet).cells for line in lines[:1025]]
            most = len(str(self.alphabet.q - 1))
            single = all(
                len(c) == 1 and (isinstance(c[0], list) or len(c[0]) <= most) for c in cells
            )
            if len(lines) > 1 and single and not self.word:
                raise Unreadable(
                    "This has two readings, a row or a column. Write 1 0 1 for a row, "
                    "or [1; 0; 1] for a column."
                )
        return RowBlock([read_row(line, self.alphabet) for line in lines])


def _without_notes(line: Items) -> list[Item]:
    """Remove "over GF(3)", "(mod 3)" and other notes from a line. The field is already checked."""
    kept: list[Item] = []
    for i, item in enumerate(line):
        if item.kind == "field" and not call_at(line, i):
            if kept and kept[-1].value.lower() in ("over", "in", "∈", "where", "with"):
                kept.pop()
            if at(line, i + 1).value in (":", "=") and not kept:
                kept.append(item)
        elif item.value == "," and i and not kept:
            continue
        elif not (isinstance(item, Group) and _is_note(item, at(line, i - 1))):
            kept.append(item)
    return kept


def _is_note(group: Group, before: Item) -> bool:
    """Whether a bracket is a (* comment *), a field such as (mod 3), or an equation's number."""
    ends = [item.text for item in group.inside[:1] + group.inside[-1:]]
    named = [item.kind for item in group.inside] == ["field"]
    number = at(group.inside, 0).text if len(group.inside) == 1 else ""
    if re.fullmatch(r"[1-9][0-9]?\.[1-9][0-9]?", number):  # such as (5.1)
        return before.kind in ("group", "piece", "nothing")
    is_argument = before.kind == "word" and not group.space
    return group.value == "(" and (ends == ["*", "*"] or (named and not is_argument))

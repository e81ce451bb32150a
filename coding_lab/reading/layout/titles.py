"""Lines of words, which are set aside as titles unless they may be mistyped rows."""

import re
from dataclasses import dataclass
from itertools import groupby, pairwise

from ..errors import Unreadable
from ..symbols.entries import TRUTHS, Alphabet
from ..text.nesting import Group, Item, Items, at, flat, quoted, split, whole
from ..text.source import expanded
from .headings import NO_SYMBOL, NUMBERED, cells_of, column_names, is_table

_BEFORE_NUMBERS = NUMBERED | set("nkdrmt")


def is_prose(item: Item, alphabet: Alphabet) -> bool:
    """Whether a token is a word of a sentence, and so no entry, even a mistyped one."""
    text = item.value
    # From U+2E80 on, as in Chinese, a single character is a word.
    if item.kind != "word" or (len(text) < 2 and text < "\u2e80") or text in TRUTHS:
        return False
    symbols = "OoIlabwαω" if alphabet.q == 4 else "OoIl"  # O and l are slips for 0 and 1
    return (
        bool(text.strip(symbols)) and text not in alphabet.letters and text.lower() not in NO_SYMBOL
    )


def has_prose(items: Items, alphabet: Alphabet) -> bool:
    return any(
        has_prose(item.inside, alphabet)
        if isinstance(item, Group)
        else item.kind == "word" and is_prose(item, alphabet)
        for item in items
    )


def is_time_colon(items: Items, i: int) -> bool:
    """Whether item i is the colon of a time, as in 10:30."""
    before, after = at(items, i - 1), at(items, i + 1)
    digits = before.kind == after.kind == "number" and len(before.text) <= len(after.text) == 2
    return items[i].value == ":" and digits and not after.space


def parameters(item: Item) -> list[int]:
    """The numbers of a code's [n, k] or [n, k, d], or [] if the item is no such bracket.

    For GUAVA's range of distances, as in [7, 4, 2..3], d is the lower end.
    """
    if not isinstance(item, Group) or not 3 <= len(item.inside) < 12 or item.value not in "[(":
        return []
    parts = split(item.inside, ",")
    single = all(
        len(part) == 1 or at(part, 1).value == "." or at(part, 1).kind == "super"
        for part in parts[:2]
    )
    found = list(map(_parameter, parts))
    return found if single and len(found) in (2, 3) and found[0] > 1 and all(found) else []


def _parameter(items: Items) -> int:
    """The number that the items start with, or 0. It may be a power, as in (7, 2⁴, 3)."""
    power = whole(items[1]) if at(items, 1).kind == "super" else None
    return int((whole(at(items, 0)) or 0) ** min(power or 1, 64))


@dataclass
class Title:
    """A line of words that was set aside."""

    items: list[Item]
    after: int  # the number of rows above it
    alphabet: Alphabet
    defines: bool = False  # whether it says something of the field, as "where α² = α + 1" does

    def __str__(self) -> str:
        return quoted(self.items, 120)

    def check(self, width: int | None) -> None:
        """Refuse a title that may be a row of this width, or of any if none is known."""
        cells = self.cells()
        marks = self.which_are_symbols(cells)
        count = sum(marks)
        longest = max((len(list(run)) for is_symbol, run in groupby(marks) if is_symbol), default=0)
        texts = [_text(cell) for cell in cells]
        names = column_names(self.items)
        if names and is_table(self.items) and len(set(names)) == len(names):
            count = longest = 0
        parts = cells_of(self.items) if is_table(self.items) else []
        odd = [part for part in parts if not (part and self.is_symbol(part, []))]
        if len(parts) == width and len(parts) > 2 and len(odd) == 1:
            raise self.bad_symbol_error(quoted(odd[0], 30))
        if len(cells) == width or (width is None and count > 1):
            repeated = bool(names) and len(set(texts)) < min(3, len(texts))
            repeated &= not {text.lower() for text in texts} & {"data", "parity", "check", "bit"}
            marked = count and (is_table(self.items) or marks[0] or 2 * count >= len(cells))
            if marked or repeated:
                bad = next((text for text, mark in zip(texts, marks, strict=True) if not mark), "")
                if bad and (is_table(self.items) or marks[0]):
                    raise self.bad_symbol_error(bad)
                raise self.title_or_row_error()
        if longest > 2 or count >= max(2, (width or 0) - 1):
            raise self.title_or_row_error()
        unbroken = (
            [] if any(n.space or n.value in ",;" for n in self.items[1:]) else [_text(self.items)]
        )
        if any(self.is_packed(text, width) for text in texts + unbroken):
            raise self.title_or_row_error()
        self.check_parameters(width)

    def which_are_symbols(self, cells: list[list[Item]]) -> list[bool]:
        """For each cell, whether it may be an entry. The "a" of "a linear code" is not α."""
        marks = [self.is_symbol(cell, cells[i - 1] if i else []) for i, cell in enumerate(cells)]
        for i, (cell, after) in enumerate(pairwise(cells)):
            if _text(cell) == "a" and len(after[0].value) > 3 and is_prose(after[0], self.alphabet):
                marks[i] = False
        return marks

    def check_parameters(self, width: int | None) -> None:
        """Refuse a bracket such as [4, 2, 3] that may be a row as well as a code's parameters."""
        for item in self.items:
            found = parameters(item)
            if len(found) == width and found[0] != width and max(found) < self.alphabet.q:
                raise self.title_or_row_error()
            if (
                len(found) == width
                and max(found) < self.alphabet.q
                and not re.search("code|param", str(self).lower())
            ):
                raise self.title_or_row_error()

    def bad_symbol_error(self, text: str) -> Unreadable:
        return Unreadable(
            f"Cannot read {text:.30} in row {self.after + 1} as a symbol. "
            "Put a symbol in its place."
        )

    def title_or_row_error(self) -> Unreadable:
        place = f" (row {self.after + 1})" if self.after else ""
        return Unreadable(
            f"'{quoted(self.items)}'{place} has two readings, a title or a row. "
            "Take the words out of the row, or start a title with #."
        )

    def cells(self) -> list[list[Item]]:
        """The parts that may be entries: the title is split at every gap, even in brackets."""
        opened: list[Item] = []

        def add(items: Items) -> None:
            items = expanded(items)
            for i, item in enumerate(items):
                if not isinstance(item, Group):
                    if item.value in ("\n", ":", "=") and not is_time_colon(items, i):
                        opened.append(item.but(kind="mark", value=","))
                    elif item.value not in ('"', "'"):
                        opened.append(item)
                elif parameters(item) or names_a_code(items, i) or _is_argument(items, i):
                    opened.append(item)
                else:
                    opened.append(item.opener.but(kind="mark", value=","))
                    add(item.inside)
                    opened.append(item.closer.but(kind="mark", value=","))

        add(self.items)
        return [cell for cell in cells_of(opened, by_space=True) if cell]

    def is_symbol(self, cell: Items, before: Items) -> bool:
        """Whether a cell may be an entry, given the cell `before` it: the 1 of "Table 1" is not."""
        if at(before, 0).value.lower() in _BEFORE_NUMBERS and not is_table(self.items[:2]):
            return False
        if at(cell, 0).kind == "number" and (value := whole(cell[0])) and value >= self.alphabet.q:
            return False
        if len(cell) == 2 and cell[1].value == "." and not before:  # it numbers the title
            return False
        if len(cell) == 1 and cell[0].value == "?":
            return True
        if at(cell, 0).kind not in ("number", "word", "mark", "root", "sign") or len(cell) > 30:
            return False
        try:
            self.alphabet.entry(cell)
        except Unreadable:
            return False
        return True

    def is_packed(self, text: str, width: int | None) -> bool:
        """Whether a cell may be a row with no gaps, perhaps with a slip in it."""
        valid = f"[0-{min(self.alphabet.q, 10) - 1}]"
        if width is None:
            return bool(re.fullmatch(f"{valid}{{3,}}[.]?", text))
        runs = [len(run) for run in re.findall("[0-9]+", text) if re.fullmatch(f"{valid}+", run)]
        dated = re.search("[0-9][-/:.][0-9]|[+^]", text)  # or a formula
        slips = sum(runs) >= max(2, width - 2 if abs(len(text) - width) < 2 else width - 1)
        mostly = slips and sum(runs) <= width and not (text.isdecimal() or text[0] in "[(")
        return not dated and (
            (width > 2 and width in runs) or mostly or (text[:1] == "0" and runs == [width])
        )


def check_text_columns(titles: list[Title]) -> None:
    """Refuse rows with a column of text beside them, which makes each look like a title."""
    rows = [(title, title.cells()) for title in titles[:50]]
    rows = [(t, cells) for t, cells in rows if len(cells) > 1]
    for side, end, other in (("last", -1, 0), ("first", 0, -1)):
        found = [
            cells[end]
            for t, cells in rows
            if not t.is_symbol(cells[end], [])
            and not _text(cells[end]).isdecimal()
            and (t.is_symbol(cells[other], []) or t.is_packed(_text(cells[other]), None))
        ]
        if len(found) > 1:
            raise Unreadable(
                f"The {side} column holds text, such as '{quoted(found[0])}'. Remove that column: "
                "only whole lines above the rows are taken as titles."
            )


def names_a_code(items: Items, i: int) -> bool:
    """Whether a bracket is that of "a [1, 1] code", whatever its numbers."""
    item = items[i]
    short = (
        isinstance(item, Group) and len(item.inside) in (3, 5, 6) and item.inside[1].value == ","
    )
    return short and any(after.value.lower() == "code" for after in items[i + 1 : i + 4])


def _is_argument(items: Items, i: int) -> bool:
    """Whether a bracket is a short argument or index, as in Hamming(3, 2) or Root(…)[1,1]."""
    item, before = at(items, i), at(items, i - 1)
    if isinstance(item, Group) and not i and len(item.inside) == 1:  # it numbers the line
        return True
    if not isinstance(item, Group) or item.space or len(item.inside) > 3:
        return False
    plain = all(inner.kind != "group" for inner in item.inside)
    return plain and (before.kind == "group" or (before.kind == "word" and item.value == "("))


def _text(cell: Items) -> str:
    return "".join(token.text for token in flat(cell))

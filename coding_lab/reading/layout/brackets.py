"""The rows inside brackets and function calls. Nothing is evaluated.

literal = [one, "*"], (call | group, {[","], group}), ["*", one], [size], [transpose]
call    = name, "(", [field, ","], [size, ","], literal, {",", option}, ")"
group   = "[", (literal | row, {(";" | line end), row}), "]", in brackets of any shape
"""

from ..errors import Unreadable
from ..rows import TWO_MATRICES
from ..symbols.entries import Alphabet
from ..text.nesting import UNMATCHED, Group, Item, Items, at, quoted, split, trimmed, whole
from ..text.source import expanded
from .calls import OF_ROWS, Call, call_at, gap_one_at
from .cells import Row, RowBlock, read_row


def outside(items: Items) -> Unreadable:
    """The error for items that stand outside the brackets of the rows."""
    if any(item.kind == "close" for item in items):
        return Unreadable(UNMATCHED)
    text = quoted(items, 30)
    subject = f"The character {text}" if len(text) == 1 else repr(text)
    return Unreadable(
        f"{subject} stands outside the rows' brackets. "
        "Nothing is worked out here: give the entries themselves."
    )


def rows_of_line(items: Items) -> list[list[Item]]:
    """Split a line into rows, at each ; and at each / that is not part of a fraction."""
    parts: list[list[Item]] = [[]]
    if any(item.value == ";" for item in items):
        items = expanded(items)
    for i, item in enumerate(items):
        if item.value == "/":
            before, after = at(items, i - 1), at(items, i + 1)
            packed = all(n.kind == "number" and len(n.value) > 1 for n in (before, after))
            if before.value == "/":
                continue
            if packed or after.value == "/" or (item.space and after.space):
                parts.append([])
                continue
        if item.value == ";":
            parts.append([])
        else:
            parts[-1].append(item)
    return parts


def is_rule(items: Items) -> bool:
    """Whether a line is blank, a rule such as -----, or a table's empty row. A lone sign is not."""
    values = []
    for item in items:
        if item.value not in (",", ";", "|", ":", "=", "_", '"', "+", "-", "--", "\n", "&"):
            return False
        values.append(item.value)
    spaced_plus = any(item.value == "+" and item.space for item in items[1:])
    return not spaced_plus and (values.count("-") > 1 or not {"+", "-"} & set(values))


class Literals:
    """Reads literals, by the grammar above. `word` says that a single row is meant."""

    def __init__(self, alphabet: Alphabet, word: bool) -> None:
        self.alphabet, self.word = alphabet, word

    def read(self, items: Items, i: int) -> tuple[RowBlock, int]:
        """Read the literal that starts at index i. Return its rows and the index after it."""
        if (length := gap_one_at(items, i)) and at(items, i + length).value == "*":
            i += length + 1
            self.alphabet.reduces = "GAP"
        blocks, gaps = [], set()
        while True:
            block, i = self.literal(items, i)
            blocks.append(block)
            j = i
            while at(items, j).value in (",", ";", "\n", "and"):
                j += 1
            if not (at(items, j).kind == "group" or call_at(items, j)):
                break
            marks = {item.value for item in items[i:j]}
            gaps.add(";" if ";" in marks else "," if marks - {"\n"} else "".join(marks) or " ")
            i = j
        block = blocks[0] if len(blocks) == 1 else self.stack_rows(blocks, gaps)
        if at(items, i).value == "*" and (length := gap_one_at(items, i + 1)):
            i += length + 1
            self.alphabet.reduces = "GAP"
        return block, i

    def stack_rows(self, blocks: list[RowBlock], gaps: set[str]) -> RowBlock:
        """Stack rows that each have their own brackets. `gaps` holds what separates them."""
        side_by_side = len(gaps) > 1 and (" " in gaps or ";" in gaps)
        if side_by_side or any(block.whole or len(block.rows) > 1 for block in blocks):
            raise Unreadable(TWO_MATRICES)
        rows = [row for block in blocks for row in block.rows or [Row([], " ")]]
        marks = [block.transposed for block in blocks if block.transposed]
        if marks:
            raise Unreadable(TWO_MATRICES)
        return RowBlock(rows, bracketed=True, settled=True, spaced=" " in gaps)

    def literal(self, items: Items, i: int) -> tuple[RowBlock, int]:
        """Read one bracket or call, with its suffix. Return its rows and the index after it."""
        arguments = call_at(items, i)
        group = at(items, arguments or i)
        if not isinstance(group, Group):
            raise outside(items[i : i + 1] or items)
        block = self.call(items[arguments - 1], group) if arguments else self.group(group)
        return block, self.read_suffix(block, items, (arguments or i) + 1)

    def read_suffix(self, block: RowBlock, items: Items, i: int) -> int:
        """Note on the block a size or a transpose at index i. Return the index after it."""
        values = [item.value for item in items[i : i + 4]]
        if values[:1] == ["_"] and values[2:3] in ([","], ["*"], ["x"]):
            size = whole(items[i + 1]), whole(at(items, i + 3))
            if size[0] and size[1]:
                block.sizes.append((size[0], size[1]))
                return i + 4
        raised = at(items, i).kind == "super" and values[0] in ("T", "t")
        length = 1 if raised or values[:1] in (["'"], ["⊤"]) else 0
        if values[:2] in (["^", "T"], ["^", "t"], ["^", "⊤"], [".", "T"], [".", "'"]):
            length = 2
        if length:
            block.transposed = quoted(items[i : i + length])
        return i + length

    def group(self, group: Group, wrapped: bool = False) -> RowBlock:
        """The rows in one pair of brackets.

        `wrapped` says that the brackets are in a call, where a line that ends in a comma runs on.
        """
        inside = trimmed(group.inside, ("\n",), ("\n", ",", ";"))
        first = at(inside, 0)
        if first.value in ('"', "'") and at(inside, 1).kind == "group":
            inside = trimmed(inside, (first.value,), (first.value,))
        if (at(inside, 0).kind == "group" or call_at(inside, 0)) and not self.starts_with_entry(
            inside
        ):
            block = self.read_all(inside)
            if group.value != "(" or len(block.rows) > 1:
                block.settled |= not block.whole
                block.whole = True
            return block
        if any(item.value == "⟦" for item in inside):
            raise outside([item for item in inside if item.value != "⟦"])
        lines = [line for line in split(inside, "\n") if not is_rule(line)]
        latex = group.value == "⟦"
        commas = len(lines) > 1 and all(line[-1].value == "," for line in lines[:-1])
        long = len(lines) > 1 and sum(len(item.text + item.space) for item in lines[0]) > 60
        if not latex and ((commas and (wrapped or self.word)) or (long and self.word)):
            lines = [_one_line(inside)]
        lines = [trimmed(line, right=(";",)) for line in lines]
        settled = latex or len(lines) > 1
        if not latex and (len(lines) == 1 or any(map(_semicolons_end_rows, lines))):
            lines = [part for line in lines for part in rows_of_line(line)]
        rows = [read_row(line, self.alphabet, indented=False) for line in lines]
        return RowBlock(
            rows,
            bracketed=True,
            settled=settled and (latex or not commas),
            whole=latex or len(rows) > 1,
        )

    def starts_with_entry(self, items: Items) -> bool:
        """Whether a first bracket is only that of an entry, as in (a+1) 0 1."""
        first = items[0]
        inner = first.inside if isinstance(first, Group) and first.value == "(" else []
        return is_entry(inner) and any(item.kind in ("number", "word") for item in items)

    def read_all(self, items: Items) -> RowBlock:
        """Read items that are all rows in their own brackets. A row may span several lines."""
        groups = [item for item in items if isinstance(item, Group)]
        if len(groups) > 1 or at(groups, 0).value == "[":
            items = [_on_one_line(item) if isinstance(item, Group) else item for item in items]
            items = [
                n for n in items if not (isinstance(n, Group) and n.inside and is_rule(n.inside))
            ]
        block, end = self.read(items, 0)
        if end < len(items):
            raise outside(trimmed(items[end:], (",", "\n"))[:3])
        return block

    def call(self, name: Item, group: Group) -> RowBlock:
        """The rows that a call builds from the arguments in `group`."""
        if name.value in OF_ROWS:
            return self.group(group, wrapped=True)
        call = Call(name.value, group.inside, self.alphabet)
        if not call.data:
            return self.group(group)
        if len(call.data) == 1 and isinstance(call.data[0], Group):
            block = self.group(call.data[0], wrapped=True)
        elif call.data[0].value in ('"', "'"):
            block = self.group(Group(group.opener, _inside_quotes(call.data), group.closer))
        else:
            block = self.read_all(call.data)
        return call.shaped(block)


def is_entry(items: Items) -> bool:
    """Whether the inside of a round bracket is one signed entry, such as a+1 or −1."""
    signed = any(item.value in ("+", "-") for item in items)
    gaps = any(
        item.value in (",", ";", "\n")
        or (item.space and items[i - 1].kind != "sign" and not at(items, i + 1).space)
        or (item.space and "sign" not in (item.kind, items[i - 1].kind))
        for i, item in enumerate(items[1:], 1)
    )
    return signed and not gaps


def _inside_quotes(arguments: Items) -> list[Item]:
    """What stands between the first pair of quotes."""
    quote = next(item.value for item in arguments if item.value in ('"', "'"))
    parts = split(arguments, quote)
    if len(parts) != 3:
        raise Unreadable(TWO_MATRICES if len(parts) % 2 else f"A {quote} is never closed.")
    if parts[2]:
        raise outside(parts[2])
    return parts[1]


def _semicolons_end_rows(line: Items) -> bool:
    """Whether the line's semicolons separate rows, as in 1 0; 0 1, and not cells, as in 1; 0."""
    values = {item.value for item in line}
    wide = any(n.space and ";" not in (line[i].value, n.value) for i, n in enumerate(line[1:]))
    return ";" in values and ("," in values or wide)


def _one_line(items: Items) -> list[Item]:
    """Replace each line end by a space."""
    line: list[Item] = []
    for i, item in enumerate(items):
        if at(items, i - 1).value == "\n" and not isinstance(item, Group):
            item = item.but(space=" ")
        if item.value != "\n":
            line.append(item)
    return line


def _on_one_line(group: Group) -> Group:
    """Join the lines of a bracket that holds a single row. Any other bracket is unchanged."""
    nested = any(item.kind == "group" or item.value == ";" for item in group.inside)
    if nested or group.value == "⟦" or all(item.value != "\n" for item in group.inside):
        return group
    return Group(group.opener, _one_line(group.inside), group.closer)

"""The rows inside brackets and function calls. Nothing is evaluated.

literal = [one, "*"], (call | group, {[","], group}), ["*", one], [size], [transpose]
call    = name, "(", [field, ","], [size, ","], literal, {",", option}, ")"
group   = "[", (literal | row, {(";" | line end), row}), "]", in brackets of any shape
"""

from ..rows import TWO_MATRICES
from ..symbols.entries import Alphabet
from ..text.nesting import UNMATCHED, Group, Item, Items, at, quoted, split, trimmed, whole
from ..text.source import expanded
from .calls import OF_ROWS, Call, call_at, one_at
from .cells import Row, RowBlock, read_row


def outside(items: Items) -> ValueError:
    if any(item.kind == "close" for item in items):
        return ValueError(UNMATCHED)
    text = quoted(items, 30)
    return ValueError(
        f"{f'The character {text}' if len(text) == 1 else repr(text)} stands outside the rows' "
        "brackets. Nothing is worked out here: give the entries themselves."
    )


def rows_of_line(items: Items) -> list[list[Item]]:
    """One line, split where ; or / ends a row."""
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
    """Whether a line is blank, or a rule, or a table's empty row. A lone sign is none of them."""
    values = []
    for item in items:
        if item.value not in (",", ";", "|", ":", "=", "_", '"', "+", "-", "--", "\n", "&"):
            return False
        values.append(item.value)
    spaced_plus = any(item.value == "+" and item.space for item in items[1:])
    return not spaced_plus and (values.count("-") > 1 or not {"+", "-"} & set(values))


class Literals:
    def __init__(self, alphabet: Alphabet, word: bool) -> None:
        self.alphabet, self.word = alphabet, word

    def read(self, items: Items, i: int) -> tuple[RowBlock, int]:
        """The literal that starts at an index, and the index after it."""
        if (length := one_at(items, i)) and at(items, i + length).value == "*":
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
        block = blocks[0] if len(blocks) == 1 else self.stacked(blocks, gaps)
        if at(items, i).value == "*" and (length := one_at(items, i + 1)):
            i += length + 1
            self.alphabet.reduces = "GAP"
        return block, i

    def stacked(self, blocks: list[RowBlock], gaps: set[str]) -> RowBlock:
        side_by_side = len(gaps) > 1 and (" " in gaps or ";" in gaps)
        if side_by_side or any(block.whole or len(block.rows) > 1 for block in blocks):
            raise ValueError(TWO_MATRICES)
        rows = [row for block in blocks for row in block.rows or [Row([], " ")]]
        marks = [block.transposed for block in blocks if block.transposed]
        if marks:
            raise ValueError(TWO_MATRICES)
        return RowBlock(rows, True, True, spaced=" " in gaps)

    def literal(self, items: Items, i: int) -> tuple[RowBlock, int]:
        arguments = call_at(items, i)
        group = at(items, arguments or i)
        if not isinstance(group, Group):
            raise outside(items[i : i + 1] or items)
        block = self.call(items[arguments - 1], group) if arguments else self.group(group)
        return block, self.marks(block, items, (arguments or i) + 1)

    def marks(self, block: RowBlock, items: Items, i: int) -> int:
        """A size below the bracket, and a transpose above it."""
        values = [item.value for item in items[i : i + 4]]
        if values[:1] == ["_"] and values[2:3] in ([","], ["*"], ["x"]):
            size = whole(items[i + 1]), whole(at(items, i + 3))
            if size[0] and size[1]:
                block.sizes.append((size[0], size[1]))
                return i + 4
        raised = at(items, i).kind == "super" and values[0] in ("T", "t")
        length = int(raised or values[:1] in (["'"], ["⊤"]))
        if values[:2] in (["^", "T"], ["^", "t"], ["^", "⊤"], [".", "T"], [".", "'"]):
            length = 2
        if length:
            block.transposed = quoted(items[i : i + length])
        return i + length

    def group(self, group: Group, wrapped: bool = False) -> RowBlock:
        inside = trimmed(group.inside, ("\n",), ("\n", ",", ";"))
        first = at(inside, 0)
        if first.value in ('"', "'") and at(inside, 1).kind == "group":
            inside = trimmed(inside, (first.value,), (first.value,))
        if (at(inside, 0).kind == "group" or call_at(inside, 0)) and not self.is_row(inside):
            block = self.all_of(inside)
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
        if not latex and (len(lines) == 1 or any(map(_has_rows, lines))):
            lines = [part for line in lines for part in rows_of_line(line)]
        rows = [read_row(line, self.alphabet, indented=False) for line in lines]
        return RowBlock(rows, True, settled and (latex or not commas), latex or len(rows) > 1)

    def is_row(self, items: Items) -> bool:
        """Whether a first bracket is only that of an entry, as in (a+1) 0 1."""
        first = items[0]
        inner = first.inside if isinstance(first, Group) and first.value == "(" else []
        return is_entry(inner) and any(item.kind in ("number", "word") for item in items)

    def all_of(self, items: Items) -> RowBlock:
        """Rows in brackets of their own. A line end within one does not end it."""
        groups = [item for item in items if isinstance(item, Group)]
        if len(groups) > 1 or at(groups, 0).value == "[":
            items = [_unbroken(item) if isinstance(item, Group) else item for item in items]
            items = [
                n for n in items if not (isinstance(n, Group) and n.inside and is_rule(n.inside))
            ]
        block, end = self.read(items, 0)
        if end < len(items):
            raise outside(trimmed(items[end:], (",", "\n"))[:3])
        return block

    def call(self, name: Item, group: Group) -> RowBlock:
        if name.value in OF_ROWS:
            return self.group(group, wrapped=True)
        call = Call(name.value, group.inside, self.alphabet)
        if not call.data:
            return self.group(group)
        if len(call.data) == 1 and isinstance(call.data[0], Group):
            block = self.group(call.data[0], wrapped=True)
        elif call.data[0].value in ('"', "'"):
            block = self.group(Group(group.opener, _string(call.data), group.closer))
        else:
            block = self.all_of(call.data)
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


def _string(arguments: Items) -> list[Item]:
    """What stands between the first pair of quotes."""
    quote = next(item.value for item in arguments if item.value in ('"', "'"))
    parts = split(arguments, quote)
    if len(parts) != 3:
        raise ValueError(TWO_MATRICES if len(parts) % 2 else f"A {quote} is never closed.")
    if parts[2]:
        raise outside(parts[2])
    return parts[1]


def _has_rows(line: Items) -> bool:
    """Whether ; parts rows here, and not the cells of one."""
    values = {item.value for item in line}
    wide = any(n.space and line[i].value != ";" != n.value for i, n in enumerate(line[1:]))
    return ";" in values and ("," in values or wide)


def _one_line(items: Items) -> list[Item]:
    line: list[Item] = []
    for i, item in enumerate(items):
        if at(items, i - 1).value == "\n" and not isinstance(item, Group):
            item = item.but(space=" ")
        if item.value != "\n":
            line.append(item)
    return line


def _unbroken(group: Group) -> Group:
    nested = any(item.kind == "group" or item.value == ";" for item in group.inside)
    if nested or group.value == "⟦" or all(item.value != "\n" for item in group.inside):
        return group
    return Group(group.opener, _one_line(group.inside), group.closer)

"""The rows inside brackets and function calls. Nothing is evaluated.

literal = [one, "*"], (call | group, {[","], group}), ["*", one], [size], [transpose]
call    = name, "(", [field, ","], [size, ","], literal, {",", option}, ")"
group   = "[", (literal | row, {(";" | line end), row}), "]", in brackets of any shape
"""

from ..rows import TWO_MATRICES
from ..symbols.entries import Alphabet
from ..text.nodes import UNMATCHED, Group, Node, Nodes, at, quoted, split, trimmed, whole
from ..text.source import expanded
from .calls import OF_ROWS, Call, call_at, one_at
from .cells import Block, Row, read_row


def outside(nodes: Nodes) -> ValueError:
    if any(node.kind == "close" for node in nodes):
        return ValueError(UNMATCHED)
    text = quoted(nodes, 30)
    return ValueError(
        f"{f'The character {text}' if len(text) == 1 else repr(text)} stands outside the rows' "
        "brackets. Nothing is worked out here: give the entries themselves."
    )


def rows_of_line(nodes: Nodes) -> list[list[Node]]:
    """One line, split where ; or / ends a row."""
    parts: list[list[Node]] = [[]]
    if any(node.value == ";" for node in nodes):
        nodes = expanded(nodes)
    for i, node in enumerate(nodes):
        if node.value == "/":
            before, after = at(nodes, i - 1), at(nodes, i + 1)
            packed = all(n.kind == "number" and len(n.value) > 1 for n in (before, after))
            if before.value == "/":
                continue
            if packed or after.value == "/" or (node.space and after.space):
                parts.append([])
                continue
        if node.value == ";":
            parts.append([])
        else:
            parts[-1].append(node)
    return parts


def is_rule(nodes: Nodes) -> bool:
    """Whether a line is blank, or a rule, or a table's empty row. A lone sign is none of them."""
    values = []
    for node in nodes:
        if node.value not in (",", ";", "|", ":", "=", "_", '"', "+", "-", "--", "\n", "&"):
            return False
        values.append(node.value)
    spaced_plus = any(node.value == "+" and node.space for node in nodes[1:])
    return not spaced_plus and (values.count("-") > 1 or not {"+", "-"} & set(values))


class Literals:
    def __init__(self, alphabet: Alphabet, word: bool) -> None:
        self.alphabet, self.word = alphabet, word

    def read(self, nodes: Nodes, i: int) -> tuple[Block, int]:
        """The literal that starts at an index, and the index after it."""
        if (length := one_at(nodes, i)) and at(nodes, i + length).value == "*":
            i += length + 1
            self.alphabet.reduces = "GAP"
        blocks, gaps = [], set()
        while True:
            block, i = self.item(nodes, i)
            blocks.append(block)
            j = i
            while at(nodes, j).value in (",", ";", "\n", "and"):
                j += 1
            if not (at(nodes, j).kind == "group" or call_at(nodes, j)):
                break
            marks = {node.value for node in nodes[i:j]}
            gaps.add(";" if ";" in marks else "," if marks - {"\n"} else "".join(marks) or " ")
            i = j
        block = blocks[0] if len(blocks) == 1 else self.stacked(blocks, gaps)
        if at(nodes, i).value == "*" and (length := one_at(nodes, i + 1)):
            i += length + 1
            self.alphabet.reduces = "GAP"
        return block, i

    def stacked(self, blocks: list[Block], gaps: set[str]) -> Block:
        side_by_side = len(gaps) > 1 and (" " in gaps or ";" in gaps)
        if side_by_side or any(block.whole or len(block.rows) > 1 for block in blocks):
            raise ValueError(TWO_MATRICES)
        rows = [row for block in blocks for row in block.rows or [Row([], " ")]]
        marks = [block.transposed for block in blocks if block.transposed]
        if marks:
            raise ValueError(TWO_MATRICES)
        return Block(rows, True, True, spaced=" " in gaps)

    def item(self, nodes: Nodes, i: int) -> tuple[Block, int]:
        arguments = call_at(nodes, i)
        group = at(nodes, arguments or i)
        if not isinstance(group, Group):
            raise outside(nodes[i : i + 1] or nodes)
        block = self.call(nodes[arguments - 1], group) if arguments else self.group(group)
        return block, self.marks(block, nodes, (arguments or i) + 1)

    def marks(self, block: Block, nodes: Nodes, i: int) -> int:
        """A size below the bracket, and a transpose above it."""
        values = [node.value for node in nodes[i : i + 4]]
        if values[:1] == ["_"] and values[2:3] in ([","], ["*"], ["x"]):
            size = whole(nodes[i + 1]), whole(at(nodes, i + 3))
            if size[0] and size[1]:
                block.sizes.append((size[0], size[1]))
                return i + 4
        raised = at(nodes, i).kind == "super" and values[0] in ("T", "t")
        length = int(raised or values[:1] in (["'"], ["⊤"]))
        if values[:2] in (["^", "T"], ["^", "t"], ["^", "⊤"], [".", "T"], [".", "'"]):
            length = 2
        if length:
            block.transposed = quoted(nodes[i : i + length])
        return i + length

    def group(self, group: Group, wrapped: bool = False) -> Block:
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
        if any(node.value == "⟦" for node in inside):
            raise outside([node for node in inside if node.value != "⟦"])
        lines = [line for line in split(inside, "\n") if not is_rule(line)]
        latex = group.value == "⟦"
        commas = len(lines) > 1 and all(line[-1].value == "," for line in lines[:-1])
        long = len(lines) > 1 and sum(len(node.text + node.space) for node in lines[0]) > 60
        if not latex and ((commas and (wrapped or self.word)) or (long and self.word)):
            lines = [_one_line(inside)]
        lines = [trimmed(line, right=(";",)) for line in lines]
        settled = latex or len(lines) > 1
        if not latex and (len(lines) == 1 or any(map(_has_rows, lines))):
            lines = [part for line in lines for part in rows_of_line(line)]
        rows = [read_row(line, self.alphabet, indented=False) for line in lines]
        return Block(rows, True, settled and (latex or not commas), latex or len(rows) > 1)

    def is_row(self, nodes: Nodes) -> bool:
        """Whether a first bracket is only that of an entry, as in (a+1) 0 1."""
        first = nodes[0]
        inner = first.inside if isinstance(first, Group) and first.value == "(" else []
        return is_entry(inner) and any(node.kind in ("number", "word") for node in nodes)

    def all_of(self, nodes: Nodes) -> Block:
        """Rows in brackets of their own. A line end within one does not end it."""
        items = [node for node in nodes if isinstance(node, Group)]
        if len(items) > 1 or at(items, 0).value == "[":
            nodes = [_unbroken(node) if isinstance(node, Group) else node for node in nodes]
            nodes = [
                n for n in nodes if not (isinstance(n, Group) and n.inside and is_rule(n.inside))
            ]
        block, end = self.read(nodes, 0)
        if end < len(nodes):
            raise outside(trimmed(nodes[end:], (",", "\n"))[:3])
        return block

    def call(self, name: Node, group: Group) -> Block:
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


def is_entry(nodes: Nodes) -> bool:
    """Whether the inside of a round bracket is one signed entry, such as a+1 or −1."""
    signed = any(node.value in ("+", "-") for node in nodes)
    gaps = any(
        node.value in (",", ";", "\n")
        or (node.space and nodes[i - 1].kind != "sign" and not at(nodes, i + 1).space)
        or (node.space and "sign" not in (node.kind, nodes[i - 1].kind))
        for i, node in enumerate(nodes[1:], 1)
    )
    return signed and not gaps


def _string(arguments: Nodes) -> list[Node]:
    """What stands between the first pair of quotes."""
    quote = next(node.value for node in arguments if node.value in ('"', "'"))
    parts = split(arguments, quote)
    if len(parts) != 3:
        raise ValueError(TWO_MATRICES if len(parts) % 2 else f"A {quote} is never closed.")
    if parts[2]:
        raise outside(parts[2])
    return parts[1]


def _has_rows(line: Nodes) -> bool:
    """Whether ; parts rows here, and not the cells of one."""
    values = {node.value for node in line}
    wide = any(n.space and line[i].value != ";" != n.value for i, n in enumerate(line[1:]))
    return ";" in values and ("," in values or wide)


def _one_line(nodes: Nodes) -> list[Node]:
    line: list[Node] = []
    for i, node in enumerate(nodes):
        if at(nodes, i - 1).value == "\n" and not isinstance(node, Group):
            node = node.but(space=" ")
        if node.value != "\n":
            line.append(node)
    return line


def _unbroken(group: Group) -> Group:
    nested = any(node.kind == "group" or node.value == ";" for node in group.inside)
    if nested or group.value == "⟦" or all(node.value != "\n" for node in group.inside):
        return group
    return Group(group.opener, _one_line(group.inside), group.closer)

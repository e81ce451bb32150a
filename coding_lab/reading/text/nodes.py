"""Tokens nested by their brackets, and the small tools that the grammar uses on them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from .tokens import Token, written

DEEPEST = 12
UNMATCHED = "The brackets do not match. Is part of the matrix missing?"


@dataclass(slots=True)
class Group:
    """What stands between two brackets. It has a token's attributes, so both fit in one list."""

    opener: Token
    inside: list["Node"]
    closer: Token
    kind = "group"

    @property
    def value(self) -> str:
        return self.opener.value

    @property
    def text(self) -> str:
        return self.opener.text

    @property
    def space(self) -> str:
        return self.opener.space

    @property
    def start(self) -> int:
        return self.opener.start


Node = Token | Group
Nodes = Sequence[Node]
NOTHING = Token("nothing", "", "", -1, "")


def nest(tokens: Iterable[Token]) -> list[Node]:
    """A lone bracket in a title, as in "a) Hamming" or "Hamming (draft", stays a token."""
    nodes: list[Node] = []
    stack: list[tuple[Token, list[Node]]] = []
    for token in tokens:
        if token.kind == "open":
            stack.append((token, nodes))
            nodes = []
            if len(stack) > DEEPEST:
                raise ValueError(UNMATCHED)
        elif token.kind == "close" and stack:
            opener, outer = stack.pop()
            outer.append(Group(opener, nodes, token))
            nodes = outer
        else:
            nodes.append(token)
    for opener, outer in reversed(stack):
        if opener.text != "(" or at(nodes, 0).kind != "word" or len(nodes[0].text) < 3:
            raise ValueError(UNMATCHED)
        nodes = [*outer, opener.but(kind="mark"), *nodes]
    return nodes


def flat(nodes: Nodes) -> Iterator[Token]:
    for node in nodes:
        if isinstance(node, Group):
            yield node.opener
            yield from flat(node.inside)
            yield node.closer
        else:
            yield node


def quoted(nodes: Nodes, most: int = 40) -> str:
    tokens = (Token("", "", "", 0, " ") if t.kind == "newline" else t for t in flat(nodes))
    return written([token for token, _ in zip(tokens, range(most + 2), strict=False)], most)


def at(nodes: Nodes, index: int) -> Node:
    """The node at an index, or NOTHING beyond either end."""
    return nodes[index] if 0 <= index < len(nodes) else NOTHING


def split(nodes: Nodes, *separators: str) -> list[list[Node]]:
    parts: list[list[Node]] = [[]]
    for node in nodes:
        if node.value in separators:
            parts.append([])
        else:
            parts[-1].append(node)
    return parts


def trimmed(nodes: Nodes, left: Sequence[str] = (), right: Sequence[str] = ()) -> list[Node]:
    """The nodes without those of the given values at each end."""
    start, stop = 0, len(nodes)
    while stop and nodes[stop - 1].value in right:
        stop -= 1
    while start < stop and nodes[start].value in left:
        start += 1
    return list(nodes[start:stop])


def whole(node: Node) -> int | None:
    """The value of a whole number of modest size, written with no leading zero."""
    text = node.value
    fits = node.kind in ("number", "sub", "super") and text.isdecimal() and len(text) < 10
    return int(text) if fits and (text[0] != "0" or text == "0") else None


def numbers(nodes: Nodes) -> list[int]:
    """The numbers of a list such as 7, 4, 3; none if it holds anything else."""
    if len(nodes) > 9 or any(node.value != "," for node in nodes[1::2]):
        return []
    found = [whole(node) if node.kind == "number" else None for node in nodes[::2]]
    return [] if None in found else [number or 0 for number in found]

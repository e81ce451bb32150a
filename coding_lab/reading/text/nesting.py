"""Tokens nested by their brackets, and small tools for lists of them.

An `Item` is a token, or a `Group` of items in brackets. The later stages all work on items.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..errors import Unreadable
from .tokens import Token, written

DEEPEST = 12
UNMATCHED = "The brackets do not match. Is part of the matrix missing?"


@dataclass(slots=True)
class Group:
    """What stands between two brackets. It has a token's attributes, so both fit in one list."""

    opener: Token
    inside: list["Item"]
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


Item = Token | Group
Items = Sequence[Item]
NOTHING = Token("nothing", "", "", -1, "")  # what `at` finds beyond either end of a list


def nest(tokens: Iterable[Token]) -> list[Item]:
    """Gather the tokens between each pair of brackets into a `Group`.

    A lone bracket in a title, as in "a) Hamming" or "Hamming (draft", stays a token.

    >>> from .tokens import tokenize
    >>> [item.kind for item in nest(tokenize("G = [1 0]"))]
    ['word', 'relation', 'group']
    """
    items: list[Item] = []
    stack: list[tuple[Token, list[Item]]] = []
    for token in tokens:
        if token.kind == "open":
            stack.append((token, items))
            items = []
            if len(stack) > DEEPEST:
                raise Unreadable(UNMATCHED)
        elif token.kind == "close" and stack:
            opener, outer = stack.pop()
            outer.append(Group(opener, items, token))
            items = outer
        else:
            items.append(token)
    for opener, outer in reversed(stack):
        if opener.text != "(" or at(items, 0).kind != "word" or len(items[0].text) < 3:
            raise Unreadable(UNMATCHED)
        items = [*outer, opener.but(kind="mark"), *items]
    return items


def flat(items: Items) -> Iterator[Token]:
    """Yield the tokens of the items in order, brackets included. This undoes `nest`."""
    for item in items:
        if isinstance(item, Group):
            yield item.opener
            yield from flat(item.inside)
            yield item.closer
        else:
            yield item


def quoted(items: Items, most: int = 40) -> str:
    """The items as they were written, on one line of at most `most` characters, for a message."""
    tokens = (Token("", "", "", 0, " ") if t.kind == "newline" else t for t in flat(items))
    return written([token for token, _ in zip(tokens, range(most + 2), strict=False)], most)


def at(items: Items, index: int) -> Item:
    """The item at an index, or NOTHING beyond either end."""
    return items[index] if 0 <= index < len(items) else NOTHING


def split(items: Items, *separators: str) -> list[list[Item]]:
    """Split at each item whose value is a separator, keeping empty parts as `str.split` does."""
    parts: list[list[Item]] = [[]]
    for item in items:
        if item.value in separators:
            parts.append([])
        else:
            parts[-1].append(item)
    return parts


def trimmed(items: Items, left: Sequence[str] = (), right: Sequence[str] = ()) -> list[Item]:
    """Strip the values in `left` from the start, and those in `right` from the end."""
    start, stop = 0, len(items)
    while stop and items[stop - 1].value in right:
        stop -= 1
    while start < stop and items[start].value in left:
        start += 1
    return list(items[start:stop])


def whole(item: Item) -> int | None:
    """The value of an item that is up to nine digits with no leading zero, or else None."""
    text = item.value
    fits = item.kind in ("number", "sub", "super") and text.isdecimal() and len(text) < 10
    return int(text) if fits and (text[0] != "0" or text == "0") else None


def numbers(items: Items) -> list[int]:
    """The numbers of a short list such as 7, 4, 3, or [] if it holds anything else."""
    if len(items) > 9 or any(item.value != "," for item in items[1::2]):
        return []
    found = [whole(item) if item.kind == "number" else None for item in items[::2]]
    return [] if None in found else [number or 0 for number in found]

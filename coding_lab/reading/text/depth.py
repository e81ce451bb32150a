"""How deep in brackets each token of a flat list is. This is the one count of bracket depth.

The reader's grammar works on the tree that `nesting.nest` builds. This count serves what comes
before the tree, and the sentences of an answer, whose brackets need not match.
"""

from collections.abc import Iterable, Iterator, Sequence

from .tokens import Token

_STEPS = {"open": 1, "close": -1}


def with_depths(tokens: Iterable[Token], pair: str = "") -> Iterator[tuple[Token, int]]:
    """Each token, with the number of brackets that are open after it.

    With a `pair` such as "{}", only brackets that are written so are counted. A closing bracket
    that has no partner makes the count negative.

    >>> from .tokens import tokenize
    >>> [depth for _, depth in with_depths(tokenize("1 [(0)] 1"))]
    [0, 1, 2, 2, 1, 0, 0]
    """
    depth = 0
    for token in tokens:
        if token.kind in _STEPS and (not pair or token.text in pair):
            depth += _STEPS[token.kind]
        yield token, depth


def left_open(tokens: Iterable[Token]) -> int:
    """How many more brackets these tokens open than they close."""
    return sum(_STEPS[token.kind] for token in tokens if token.kind in _STEPS)


def partner(tokens: Sequence[Token], index: int, pair: str = "") -> int | None:
    """The index of the bracket that matches the one at `index`, or None if it has none.

    >>> from .tokens import tokenize
    >>> partner(tokenize("[(0)] 1"), 0), partner(tokenize("[(0)] 1"), 3)
    (4, 1)
    """
    places = range(index, len(tokens)) if tokens[index].kind == "open" else range(index, -1, -1)
    walk = with_depths((tokens[place] for place in places), pair)
    return next((place for place, (_, depth) in zip(places, walk, strict=True) if not depth), None)

"""An answer read as `Word` or `Matrix` would read it, and a check of the prose round its rows.

The reader sets titles, labels and remarks aside. In an answer they count, since they may hedge,
deny, or name another quantity. The names are judged in `matrices.py` and `words.py`.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ...algebra.field import Array, Field
from ...algebra.text import reading_array
from ...reading.errors import Unreadable
from ...reading.reader import read_rows
from ...reading.symbols.entries import Alphabet
from ...reading.symbols.fields import without_fields
from ...reading.text.depth import partner
from ...reading.text.nesting import at, flat
from .sentences import (
    Tokens,
    check_answer_length,
    check_hedges,
    phrased,
    said,
    sentence,
    split,
    unreadable,
    vocabulary,
)
from .values import within_limits

_INEXACT = vocabulary("about approximately approx roughly < <= > >=")
_DENIALS = vocabulary("not no wrong incorrect false except != transpose transposed")


class Pasted(NamedTuple):
    """The symbols of an answer, and the prose round them. `Prose` describes the three sorts."""

    array: Array
    titles: list[Tokens]
    labels: list[Tokens]
    remarks: list[Tokens]


def read_pasted(text: str, field: Field, width: int, word: bool = False) -> Pasted:
    """Read a text with the reader of `Matrix`, or with that of `Word` if `word` is set.

    It is also `Unreadable` if its prose hedges, denies, names an operation such as "the inverse
    of", or goes on from these rows to another conclusion.
    """
    check_answer_length(text)
    with within_limits():
        reading = read_rows(text, field.q, width, word)
        array = reading_array(reading, field)
    if not array.size:
        raise Unreadable("That holds no symbols.")
    phrases: dict[str, list[Tokens]] = {"title": [], "label": [], "remark": [], "comment": []}
    for role, items in reading.prose:
        tokens = phrased(list(flat(items)))
        # An "or" in a title offers no second answer, since the text holds only one matrix.
        check_hedges([token for token in tokens if role != "title" or said(token) != "or"])
        if role != "comment":
            _check_stands(tokens, role == "remark", word)
        phrases[role].append(tokens)
    if reading.operation:
        raise Unreadable("Nothing is worked out here: give the entries themselves.")
    return Pasted(array, phrases["title"], phrases["label"], phrases["remark"])


def readings(text: str) -> Iterator[tuple[str, str, str]]:
    """The ways to see a text as a reason, a part to paste into the reader, and another reason.

    The first has no reasons. If the text has a "so" or a "because", there is a second.

    >>> list(readings("v = 11 so u = [1 0], because it is"))[1]
    ('v = 11 so', ' u = [1 0]', 'because it is')
    """
    yield "", text, ""
    tokens = sentence(text)
    main = conclusion(tokens)
    if not main or len(main) == len(tokens):
        return
    first, last = tokens.index(main[0]), tokens.index(main[-1])
    check_hedges(tokens[:first])
    check_hedges(tokens[last + 1 :])
    start = tokens[first - 1].end if first else 0
    stop = tokens[last + 1].start if tokens[last + 1 :] else len(text)
    yield text[:start], text[start:stop].rstrip(" ,"), text[stop:]


def conclusion(tokens: Tokens) -> Tokens:
    """The part of a phrase that comes after its last "so" and before any "because"."""
    return split(split(tokens, ["so"])[-1], ["because"])[0]


def denies(tokens: Tokens, word: bool = False) -> bool:
    """Whether a phrase says that the rows are not the answer. A `word` is its own transpose."""
    for i, token in enumerate(tokens):
        numbers = said(token) == "no" and at(tokens, i + 1).value[:1] in set(".0123456789")
        harmless = numbers or (word and said(token).startswith("transpose"))
        if said(token) in _DENIALS and not harmless:
            return True
    return False


def _check_stands(tokens: Tokens, after_rows: bool, word: bool) -> None:
    """Refuse a phrase that denies or blurs the rows, or follows them and concludes with others."""
    concluded = conclusion(tokens)
    moves_on = after_rows and any(token.value == "so" for token in tokens)
    moves_on = moves_on and any(token.kind == "number" for token in concluded)
    if moves_on or denies(concluded, word) or _is_inexact(concluded):
        unreadable(tokens, "Give just the answer, and put any reason after the word 'because'.")


def _is_inexact(tokens: Tokens) -> bool:
    """Whether a phrase ends in words such as "about" or "at least", which give no exact answer."""
    words = [token for token in tokens if token.text[:1].isalpha()]
    return bool(words) and said(words[-1]) in _INEXACT


def check_field(tokens: Tokens, field: Field) -> None:
    """Refuse a phrase that names another field than this one."""
    without_fields(tokens, Alphabet(field.q))


def check_closing_field(tokens: Tokens, field: Field) -> None:
    """Refuse a closing "(mod 3)" that is false, before it can be passed over as a reason."""
    start = partner(tokens, len(tokens) - 1) if tokens and tokens[-1].value == ")" else None
    if start and said(tokens[start + 1]) in ("mod", "modulo", "over", "in", "gf"):
        check_field(tokens[start:], field)

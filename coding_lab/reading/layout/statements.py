"""What one line is.

line    = title | [label], row | [label | words], literal, [words]
label   = word, {token}, ("=" | ":=" | ":" | "<-" | "≡")
"""

import re
from dataclasses import dataclass, field

from ..rows import TWO_MATRICES
from ..symbols.entries import TRUTHS, Alphabet
from ..text.nesting import Group, Item, Items, at, flat, quoted, split, trimmed, whole
from ..text.tokens import Token
from .brackets import Literals, is_entry, outside
from .calls import call_at, one_at, uncoerced
from .cells import RowBlock
from .formulas import EQUATION, POLYNOMIAL, is_equation, is_polynomial
from .headings import NUMBERED, is_heading
from .titles import has_prose, is_clock, is_prose, names_a_code, parameters

_DEFINES = ("=", ":=", ":", "<-", "≡")
_OPERATIONS = re.compile("times|minus|plus|twice|negative|transpos|invers|rref|conjugate")
_FACTS = NUMBERED - {"row", "example", "exercise", "problem", "question", "part", "table"}


@dataclass
class Statement:
    """A title has words and no more. Rows are `bare` items, or a `block` from brackets."""

    words: list[Item] = field(default_factory=list)
    label: list[Item] = field(default_factory=list)
    bare: list[Item] = field(default_factory=list)
    block: RowBlock | None = None
    remark: list[Item] = field(default_factory=list)  # the words after the brackets


def read_statement(line: list[Item], literals: Literals) -> Statement:
    alphabet = literals.alphabet
    if line[0].kind == "number" and all(
        n.kind in ("number", "run") or n.value == "," for n in line
    ):
        return Statement(bare=line)
    line = uncoerced(_angled(line))
    prose = has_prose(line, alphabet)
    start = next((i for i in range(len(line)) if _starts_literal(line, i, prose, alphabet)), None)
    if start is not None:
        return _bracketed(line, start, literals)
    label, body = _labelled(line)
    if is_equation(label, body, alphabet):
        raise ValueError(EQUATION.format(quoted(line)))
    if not label and is_polynomial(body, alphabet):
        raise ValueError(POLYNOMIAL.format(quoted(line)))
    if alphabet.q == 11 and at(body, 0).value == "ISBN":
        return Statement(label=line[: len(line) - len(body) + 1], bare=body[1:])
    body = trimmed(body, right=(";",))
    if [item.value for item in label] in (["G", "=", "H", "="], ["H", "=", "G", "="]):
        raise ValueError(TWO_MATRICES)
    if label and not trimmed(body, right=(",", "|", '"')):
        return Statement(label=label)
    scalars = [n for i, n in enumerate(body) if n.value != "np" and at(body, i - 2).value != "np"]
    if (
        has_prose(scalars, alphabet)
        or _is_name(body, bool(label), alphabet)
        or _is_fact(label, body)
    ):
        return Statement(words=line)
    if is_polynomial(body, alphabet) or (not label and is_heading(body, alphabet)):
        return Statement(words=line)
    _check_label(label)
    return Statement(label=label, bare=body)


def _angled(line: list[Item]) -> list[Item]:
    """A span <101, 011>, or Magma's LinearCode<GF(2), 3 | [1,0,1], [0,1,1]>, as a group."""
    items = trimmed(line, right=(";", "."))
    start = next((i for i, item in enumerate(items) if item.value == "<"), None)
    if start is None or items[-1].value != ">":
        return line
    before, inside = items[:start], items[start + 1 : -1]
    if at(before, start - 1).value == "LinearCode" and len(parts := split(inside, "|")) == 2:
        before, inside = before[:-1], parts[1]
    opener, closer = items[start], items[-1]
    assert isinstance(opener, Token) and isinstance(closer, Token)
    return [*before, Group(opener.but(value="["), inside, closer)]


def _labelled(line: list[Item]) -> tuple[list[Item], list[Item]]:
    first = next((item for item in line if item.value not in ("|", '"')), line[0])
    if first.kind not in ("word", "command", "field"):
        return [], line
    for i in range(len(line) - 1, 0, -1):
        if line[i].value in _DEFINES and not is_clock(line, i):
            minus = line[i].value == "<-" and not at(line, i + 1).space
            return ([], line) if minus else (line[: i + 1], line[i + 1 :])
    return [], line


def _check_label(label: Items) -> None:
    """A label holds no rows of its own, as that of "a = 10, c = 1101" would."""
    for i, item in enumerate(label[:-1]):
        after = label[i + 1]
        if (
            item.value in _DEFINES
            and after.kind in ("number", "run")
            and not _is_fact(label[max(0, i - 1) : i + 1], [after], "rmt")
        ):
            raise ValueError(TWO_MATRICES)
        if item.kind == after.kind == "number" or item.kind == "run":
            raise ValueError(TWO_MATRICES)


def _is_fact(label: Items, body: Items, more: str = "") -> bool:
    """Whether the line gives a number that is no row: n = 7, k = 4, or Length: 7."""
    name = at(label, len(label) - 2).value
    if any(item.value in ("n", "k", "d") for item in label[:-2]):
        more += "rmt"
    body = trimmed(body, right=(",", "."))
    if name.lower() in ("date", "modified", "version", "rate"):
        return True
    single = len(body) == 1 and whole(body[0]) is not None
    return single and (name in set("nkd" + more) or name.lower() in _FACTS or name == "min")


def _is_name(body: Items, labelled: bool, alphabet: Alphabet) -> bool:
    """Whether it is G or H₇ alone, or a formula such as (I | P) or uG after a label."""
    tokens = list(flat(trimmed(body, ('"', ","), ('"', ",", ";"))))
    names = [token.value for token in tokens if token.kind == "word"]
    if not names or set(names) & (alphabet.letters | set(TRUTHS)) or set(names) <= set("OoIl"):
        return False
    digits = [i for i, token in enumerate(tokens) if token.kind in ("number", "run")]
    if any(
        at(tokens, i - 1).kind != "word" or tokens[i].space or len(tokens[i].text) > 2
        for i in digits
    ):
        return False
    if labelled:
        return all(len(name) == 1 for name in names) and any(name.isupper() for name in names)
    return names[0] in ("G", "H", "M", "P", "C") and len(names) == 1 and tokens[0].kind == "word"


def _starts_literal(line: Items, i: int, prose: bool, alphabet: Alphabet) -> bool:
    item, before = line[i], at(line, i - 1)
    if length := one_at(line, i):
        return at(line, i + length).value == "*" and at(line, i + length + 1).kind == "group"
    if arguments := call_at(line, i):
        group = line[arguments]
        assert isinstance(group, Group)
        quotes = any(inner.value in ('"', "'") for inner in group.inside)
        lists = any(inner.kind == "group" for inner in group.inside) or line[
            arguments - 1
        ].value in ("c", "span", "Span")
        lists |= item.kind == "field" and not prose
        empty = quotes and any(isinstance(n, Group) and not n.inside for n in group.inside)
        return empty or ((quotes or lists) and _has_entries(group, alphabet))
    if not isinstance(item, Group):
        return False
    if item.value == "⟦" or not item.inside and not prose:
        return True
    if not _has_entries(item, alphabet):
        return not i and len(line) == 1 and not prose
    nested = any(inner.kind == "group" for inner in item.inside)
    attached = before.kind in ("word", "group", "sub") and not item.space
    if attached and (item.value == "(" or before.kind == "group" or len(item.inside) < 4):
        return (
            nested
            and any(inner.value in ("[", "{") for inner in item.inside)
            and before.kind == "word"
        )
    after = at(line, i + 1)
    ends = before.value in _DEFINES and after.value in ("", ".", ",", ";")
    if (
        item.value == "("
        and is_entry(item.inside)
        and any(n.kind in ("number", "word") for n in line[max(0, i - 1) : i + 2])
    ):
        return False
    if not prose:
        return True
    if names_a_code(line, i):
        return False
    if found := parameters(item):
        said = any(word.value.lower().startswith("param") for word in line[:9])
        return ends and found[0] < alphabet.q and not said
    if (
        not nested and len(item.inside) == 1 and len(item.inside[0].text) < 3
    ):  # a part (a), or a citation [12]
        return ends
    top = [inner for inner in item.inside if inner.kind != "group"]
    return not any(inner.kind == "relation" for inner in top) and (
        nested or not has_prose(top, alphabet) or item.value == "[" and not i
    )


def _has_entries(group: Group, alphabet: Alphabet) -> bool:
    items = group.inside
    return any(
        _has_entries(item, alphabet)
        if isinstance(item, Group)
        else item.kind in ("run", "root")
        or (
            item.kind == "number"
            and (
                item.space
                or at(items, i - 1).kind not in ("word", "sign")
                or items[i - 1].value in "z-+"
                or len(item.text) > 2
            )
        )
        or (
            item.kind in ("word", "mark")
            and (
                item.value in alphabet.roots
                or item.value in TRUTHS
                or item.value in (".", "?", "b")
            )
        )
        for i, item in enumerate(items)
    )


def _bracketed(line: list[Item], start: int, literals: Literals) -> Statement:
    alphabet = literals.alphabet
    before = trimmed(line[:start], ('"', "'"), ('"', "'", "|"))
    last = at(before, len(before) - 1)
    statement = Statement()
    if last.value in _DEFINES and before[0].kind in ("word", "command", "field"):
        _check_label(before)
        statement.label = before
    elif before:
        words = trimmed(before, right=(",", "."))
        last = at(words, len(words) - 1)
        worded = is_prose(last, alphabet) and not _OPERATIONS.match(last.value.lower())
        formula = at(words, len(words) - 2).value in ("=", ":=")
        sentence = before[-1].value == "." and has_prose(before, alphabet)
        if (
            formula
            or not (worded or sentence or last.kind == "field")
            or not (line[start].space or line[start].value == "⟦")
        ):
            raise outside(split(before, *_DEFINES)[-1][-4:] or before[-4:])
        statement.words = before
    statement.block, end = literals.read(line, start)
    statement.block.indent = len(line[0].space)
    rest = trimmed(line[end:], (".", ",", ";", '"'), (".", ",", ";", '"', "'"))
    if rest:
        another = any(_starts_literal(rest, i, True, alphabet) for i in range(len(rest)))
        if another and rest[0].kind != "sign":
            raise ValueError(TWO_MATRICES)
        first = rest[0]
        worded = is_prose(first, alphabet) and not _OPERATIONS.match(first.value.lower())
        if not (worded and first.space) and first.value != "∈":
            raise outside(line[end:] if not first.space else rest)
        statement.remark = rest
    return statement

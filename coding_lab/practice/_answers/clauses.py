"""An answer split into clauses, each of which may say one thing of a fact."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...reading.text.depth import partner, with_depths
from ...reading.text.nesting import at
from .claims import sides_of, starts_claim
from .remarks import Names
from .sentences import NO, YES, Tokens, said, sentence, vocabulary

_IN_A_LIST = {",", ";", "\n", "and"}
_BREAKS = _IN_A_LIST | vocabulary(". so because as but with then which where while from by using")
_OPERATIONS = vocabulary("x c times choose mod modulo xor of to or by a b α w ω")
HAS = ("has", "have", "matches")


class Clause(NamedTuple):
    marks: Tokens  # what parts it from the clause before
    tokens: Tokens


def clauses_of(text: str, names: Names) -> list[Clause]:
    """The clauses of a text. A value stays whole, though it may have commas or line ends in it."""
    return _joined(_clauses(sentence(text), names), names)


def _clauses(tokens: Tokens, names: Names) -> Iterator[Clause]:
    """Split at marks and joining words, and wherever a new name follows a value."""
    asides = _brackets_of_asides(tokens)
    tokens = [token.but(kind="aside") if token in asides else token for token in tokens]
    clause = Clause([], [])
    for i, (token, depth) in enumerate(with_depths(tokens)):
        breaks = token.kind == "aside" or (not depth and _is_break(tokens, i, clause.tokens, names))
        anew = not depth and clause.tokens and _starts_anew(tokens, i, clause.tokens, names)
        if clause.tokens and (breaks or anew):
            yield clause
            clause = Clause([], [])
        (clause.marks if breaks else clause.tokens).append(token)
    if clause.tokens:
        yield clause


def _brackets_of_asides(tokens: Tokens) -> Tokens:
    """Both brackets of each remark such as the one in "1011 (s = 01)"."""
    found: Tokens = []
    for i, token in enumerate(tokens):
        before = at(tokens, i - 1)  # in "Hamming code (r = 3)" the bracket is part of a name
        apart = token.spaced and before.kind != "relation" and before.value != "code"
        if token.value == "(" and apart and (end := partner(tokens, i)):
            inside = tokens[i + 1 : end]
            if any(t.kind == "relation" or (t.kind == "word" and t.value[2:]) for t in inside):
                found += [token, tokens[end]]
    return found


def _is_break(tokens: Tokens, i: int, clause: Tokens, names: Names) -> bool:
    """Whether token i parts two clauses. After a name, a colon or an arrow means "is"."""
    before, word, after = at(tokens, i - 1), said(tokens[i]), at(tokens, i + 1)
    if word in (":", "->"):
        leads_on = word == "->" and after.kind == "word" and after.value not in _OPERATIONS
        return leads_on or not names.called(clause)
    between_numbers = before.kind == after.kind == "number"
    if word == "," and between_numbers and not after.space:  # but not that of 2,048 or 0,5
        return len(after.value) != 3 and before.value != "0"
    return word in _BREAKS and not (word == "by" and between_numbers)


def _starts_anew(tokens: Tokens, i: int, clause: Tokens, names: Names) -> bool:
    """Whether a clause starts at token i with no mark, as in "n=6 k=2" or "rank 3 length 6"."""
    token, after = tokens[i], at(tokens, i + 1)
    if token.kind != "word" or not token.spaced:
        return False
    if i == 1 and said(clause[0]) in YES | NO:
        return True
    if said(token) in HAS:
        return tokens[i - 1].kind in ("number", "close") and not names.called(clause)
    if clause[0].kind != "word":
        return False
    if any(t.value == "=" for t in clause) and starts_claim(tokens, i):
        return True
    between_numbers = tokens[i - 1].kind == after.kind == "number" and bool(after.space)
    return between_numbers and said(token) not in _OPERATIONS | {"is", "are"}


def _joined(clauses: Iterable[Clause], names: Names) -> list[Clause]:
    """Join to each clause those after it that are the rest of its value."""
    joined: list[Clause] = []
    for clause in clauses:
        listed = clause.marks and all(mark.value in _IN_A_LIST for mark in clause.marks)
        if joined and listed and _goes_on(joined[-1].tokens, clause, names):
            joined[-1].tokens.extend([*clause.marks, *clause.tokens])
        else:
            joined.append(clause)
    return joined


def _goes_on(before: Tokens, clause: Clause, names: Names) -> bool:
    *heads, value = [side for _, side in sides_of(before)]
    named = [(names.called(head), value) for head in heads] or names.named_values(value)
    mark = clause.marks[-1].value
    return any(fact.goes_on(rest, mark, clause.tokens) for facts, rest in named for fact in facts)


def without_clauses(text: str, clauses: list[Clause], left_out: set[int]) -> str:
    """The text without the clauses at these indexes. The rest stays as it was typed."""
    starts = [0, *((clause.marks or clause.tokens)[0].start for clause in clauses[1:]), len(text)]
    rest, passed = "", list[str]()  # `passed` holds the marks since the last clause that was kept
    for i, clause in enumerate(clauses):
        passed += map(said, clause.marks)
        if i in left_out:
            continue
        start = starts[i]
        if i - 1 in left_out:
            rest += _link(passed) if rest else ""
            start = clause.marks[-1].end if clause.marks else start
        rest, passed = rest + text[start : starts[i + 1]], []
    return rest + ")" * (rest.count("(") - rest.count(")"))


def _link(marks: list[str]) -> str:
    """What joins two clauses, in place of all the marks that stood between them."""
    word = next((word for word in ("so", "because", "\n") if word in marks), ",")
    brackets = "".join(mark for mark in marks if mark in "()").replace("()", "")
    return f" {brackets}" if brackets == "(" else f"{brackets} {word} "

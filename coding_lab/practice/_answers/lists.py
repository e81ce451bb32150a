"""Answers that pick out or rearrange positions."""

from collections.abc import Collection
from typing import Any

from ...algebra.field import Field
from ...algebra.matrix import Matrix
from ...algebra.word import Word
from ...reading.errors import Unreadable
from ...reading.layout.loose import one_word
from ...reading.text.tokens import written
from .._feedback import Mistake
from .claims import clauses
from .labels import Asked
from .matrices import matrix, pasted_width
from .numbers import without_modulus
from .sentences import (
    GROUNDS,
    NO,
    YES,
    Tokens,
    clean,
    only_words,
    respelt,
    said,
    split,
    unreadable,
    verdict,
    vocabulary,
    with_reasons,
    without_hyphens,
)
from .values import (
    alphabet_of,
    is_whole,
    python_items,
    python_word,
    unreduced,
    whole_numbers,
    word_of,
)

_JOINS = vocabulary("and the are is only just at in it answer st nd rd th of numbers number")
_COLUMN = vocabulary("c h col cols column columns")
_COLUMNS = _JOINS | _COLUMN | vocabulary("dependent linearly set smallest a position positions")
_POSITIONS = _JOINS | vocabulary("""position positions pos place places bit bits symbol symbols
    column columns decoder change changes changed changing flip flips flipped flipping
    a b c v ->""")
_WORDS = _JOINS | vocabulary("word words w v codeword codewords a code c")
_ORDER = (
    _JOINS
    | _COLUMN
    | YES
    | vocabulary("""order new permutation they codes equivalent a b
    with by use using take put via then them to get""")
)
_ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"]
_VERBS = vocabulary("is are isn't aren't isnt arent fail fails")
_SWAP = vocabulary("swap swapping swapped exchange interchange switch <->")
_CODEWORDS = Asked("the codewords", "words, only, codeword")
_PUNCTUATION = vocabulary(", ; : & # .") | {"\n"}


def _different(found: list[int], n: int) -> list[int]:
    """Check that the numbers are different positions from 1 to n. If n < 10, 135 is 1, 3 and 5."""
    if n < 10 and len(found) == 1:
        found = [int(digit) for digit in str(found[0])]
    if found and (min(found) < 1 or max(found) > n):
        raise Unreadable(f"There is no number {min(found) and max(found)}: they run from 1 to {n}.")
    for position in found:
        if found.count(position) > 1:
            raise Unreadable(f"You gave {position} twice. Give each number once.")
    return found


def _with_ordinals(tokens: Tokens, n: int) -> Tokens:
    """Turn "the third one" into 3, and "the last two" into n − 1 and n."""
    found: Tokens = []
    for before, token in zip([None, *tokens], tokens, strict=False):
        word, after = said(token), said(before) if before else ""
        if word in _ORDINALS or word == "last":
            place = n if word == "last" else _ORDINALS.index(word) + 1
            found.append(respelt(token, "number", str(place), token.text))
        elif word == "two" and after in ("first", "last"):
            found.append(respelt(token, "number", str(2 if after == "first" else n - 1), word))
        elif word not in ("one", "ones") or after not in (*_ORDINALS, "last"):
            found.append(token)
    return found


def _with_ranges(tokens: Tokens, n: int) -> Tokens:
    """Turn "2-4" and "2 to 4" into 2, 3 and 4."""
    found, places = tokens[:1], [str(j) for j in range(1, n + 1)]
    for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        ends = [places.index(t.value) for t in (before, after) if t.value in places]
        if said(token) in ("-", "to") and len(ends) == 2 and ends[0] < ends[1]:
            found += [respelt(token, "number", j, j) for j in places[ends[0] + 1 : ends[1]]]
        else:
            found.append(token)
    return found + tokens[1:][-1:]


def _numbers(tokens: Tokens, allowed: Collection[str]) -> list[int]:
    """The numbers in a phrase. It is refused if it has a word or a sign outside `allowed`."""
    only_words(tokens, allowed)
    found: list[int] = []
    for token in tokens:
        if token.kind in ("number", "sub") and token.value.isdecimal() and len(token.value) < 19:
            if token.value[0] == "0" and token.value != "0":
                unreadable([token], "Give numbers that count from 1.")
            found.append(int(token.value))
        elif token.kind not in ("word", "open", "close") and token.value not in _PUNCTUATION:
            labels = token.value == "=" and not found
            if said(token) not in allowed and not labels:
                unreadable(tokens)
    return found


def positions(answer: Any, n: int) -> list[int]:
    """Read an answer as different positions from 1 to n.

    >>> positions("bits 2 and 5", 7)
    [2, 5]
    """
    if not isinstance(answer, str):
        found = whole_numbers(answer)
    else:
        found = _numbers(_with_ordinals(with_reasons(clean(answer))[0], n), _POSITIONS)
    if not found:
        raise Unreadable("Give the numbers of the positions.")
    return _different(found, n)


def _coefficient(tokens: Tokens, field: Field) -> int:
    """The symbol before a column's name: 1 if there is none, and 0 if it cannot be read."""
    tokens = [token for token in tokens if token.value not in "*()" and said(token) != "the"]
    entries = one_word(tokens, alphabet_of(field)) if tokens else [1]
    if not entries or len(entries) > 1 or unreduced(entries, field):
        return 0
    return word_of(entries, field)[0]


def _relation(tokens: Tokens, H: Matrix) -> list[int]:
    """The positions of the columns in "c1 + 2c3 + c4". If it is an equation, it must hold in H."""
    field, found = H.field, list[int]()
    factors, sides = list[int](), split(tokens, ["=", "sumto"])
    for place, side in enumerate(sides):
        if [said(token) for token in side] in (["0"], ["zero"], ["0" * len(H)]):
            continue
        sign, term = (-1 if place else 1), side[:0]
        for token in [*side, None]:
            inside = token and term and term[-1].value in "aα" and not token.spaced  # as in a+1
            if token and (token.value not in "+-" or inside):
                term.append(token)
                continue
            if term:
                named = next((i for i, t in enumerate(term) if said(t) in _COLUMN), 0)
                if not (factor := _coefficient(term[:named], field)):
                    unreadable(term)
                found += (listed := _numbers(term[named:], _COLUMNS))
                factors += [int(field.neg[factor]) if sign < 0 else factor] * len(listed)
            sign, term = (-1 if place else 1) * (-1 if token and token.value == "-" else 1), []
    found = _different(found, H.shape[1])
    if len(sides) > 2 or len(found) != len(factors):
        unreadable(tokens)
    if len(sides) == 2 and (Word.wrap(factors, field) @ H.select(found).T).weight:
        raise Mistake("arithmetic", f"You wrote {written(tokens, 60)}, which is not so. Check it.")
    return found


def columns(answer: Any, H: Matrix) -> list[int]:
    """Read an answer as columns of H: their numbers, a relation between them, or its codeword."""
    field, n = H.field, H.shape[1]
    if isinstance(answer, Word):
        found = list(python_word(answer, field, n, "a codeword").support)
    elif not isinstance(answer, str):
        found = whole_numbers(answer)
    else:
        main, reasons = with_reasons(without_modulus(clean(answer), field.q, field.p))
        sizes = [c for c in clauses(main) if [said(t) for t in c[:2]] == ["d", "="] and len(c) == 3]
        stated = {token for size in sizes for token in size}
        main = [token for token in main if token not in stated]
        if all(token.value in _PUNCTUATION for token in main) and reasons:
            main = reasons[-1]  # "c1 + c2 = c5, so d = 3"
        while main and main[-1].value in _PUNCTUATION:
            main = main[:-1]
        digits = main[0].value if len(main) == 1 else ""
        if len(digits) == n and set(digits) <= set("0123456789"[: field.q]):
            found = [j for j, digit in enumerate(digits, 1) if digit != "0"]
        elif any(t.value in ("+", "-", "sumto") for t in main) or any(
            t.value == "=" and any(u.kind == "number" for u in main[:i]) for i, t in enumerate(main)
        ):
            found = _relation(main, H)
        else:
            found = _numbers(_with_ordinals(main, n), _COLUMNS)
        for size in sizes:
            if size[2].value != str(len(_different(found, n))):
                why = f"You wrote {written(size)}, which is not the number of your columns."
                raise Mistake("arithmetic", why)
    if not found:
        raise Unreadable("Give the numbers of the columns.")
    return _different(found, n)


def _ticks(tokens: Tokens, count: int) -> list[int] | None:
    """The places of each yes in "yes no no yes" or "1 yes, 2 no, …". None for any other form."""
    marks = [t for t in tokens if said(t) in YES | NO | {"y", "n", "t", "f"}]
    if not marks:
        return None
    numbers = _numbers([t for t in tokens if t not in marks and t.value not in "-="], _WORDS)
    if len(marks) != count or numbers not in ([], list(range(1, count + 1))):
        raise Unreadable(f"Say yes or no for each of the {count} words, or give their numbers.")
    return [i for i, mark in enumerate(marks, 1) if said(mark) in YES | {"y", "t"}]


def _picked(tokens: Tokens, count: int) -> list[int]:
    """The numbers picked by "1 and 2", "all but 3", or "1 and 2 are codewords, 3 and 4 are not"."""
    _numbers(
        tokens,
        _WORDS
        | vocabulary("all none not but except them neither nor rest others everything fail fails"),
    )
    words = [said(token).replace("everything", "all") for token in tokens]
    sides: dict[bool, list[int]] = {True: [], False: []}
    waiting, inside = list[int](), True
    for i, (token, word) in enumerate(zip(tokens, words, strict=True)):
        if token.kind in ("number", "sub"):
            waiting.append(int(word))
        elif token.text.lower() in _VERBS:
            denied = word not in ("is", "are") or words[i + 1 : i + 2] == ["not"]
            sides[inside and not denied] += waiting
            inside, waiting = bool(waiting) or not denied, []
        elif word in ("except", "neither") or word == "not" and words[i - 1] not in ("is", "are"):
            following = set(words[i + 1 :]) & vocabulary("all none only just not but except")
            if following or not any(t.kind == "number" for t in tokens[i:]):
                unreadable(tokens)
            sides[inside] += waiting
            inside, waiting = "none" in words, []
        elif word == "but":
            sides[inside] += waiting
            inside, waiting = "all" not in words[:i], []
    sides[inside] += waiting
    yes, no = _different(sides[True], count), _different(sides[False], count)
    if set(yes) & set(no) or not (yes or no or {"all", "none"} & set(words)):
        unreadable(tokens)
    if yes or "none" in words:
        return yes
    return [i for i in range(1, count + 1) if i not in no]


def chosen(answer: Any, words: list[Word]) -> list[int]:
    """Which of these words an answer picks, counted from 1. It may number them or copy them."""
    count, n, field = len(words), len(words[0]), words[0].field
    if not isinstance(answer, str):
        answer = python_items(answer)
        if all(map(is_whole, answer)):
            return _different(whole_numbers(answer), count)
    else:
        try:
            if (numbers := _chosen_by_number(answer, count, n)) is not None:
                return numbers
        except Unreadable:
            if pasted_width(answer, field, n) != n:
                raise
    advice = f"Give different numbers from 1 to {count}."
    try:
        rows = list(matrix(answer, field.q, n, _CODEWORDS))
    except Unreadable:
        raise Unreadable(advice) from None
    if not set(rows) <= set(words):
        raise Unreadable(advice)
    return sorted({words.index(row) + 1 for row in rows})


def _chosen_by_number(text: str, count: int, n: int) -> list[int] | None:
    """The numbers that a text picks from 1 to `count`. None if it may hold words of length n."""
    tokens = _with_ranges(_with_ordinals(with_reasons(clean(text))[0], count), count)
    if (ticks := _ticks(tokens, count)) is not None:
        return ticks
    digits = "".join(token.value for token in tokens if token.kind == "number")
    if "0" not in digits and len(set(digits)) == len(digits) < n:
        return _picked(tokens, count)
    return None


def _cycles(tokens: Tokens, n: int) -> list[int] | None:
    """The order of columns that cycles such as (1 3)(2 5) give, or None if there are no cycles.

    A cycle sends each column to the next place in it. One bracket round all n numbers is an order.
    """
    if not any(token.value == "(" for token in tokens):
        return None
    cycles: list[list[int]] = []
    for token in tokens:
        if token.value == "(":
            cycles.append([])
        elif token.kind == "number" and cycles:
            cycles[-1] += map(int, token.value)
    if len(cycles) == 1 and len(cycles[0]) == n:
        return None
    _different([j for cycle in cycles for j in cycle], n)
    source = {cycle[i]: cycle[i - 1] for cycle in cycles for i in range(len(cycle))}
    return [source.get(j, j) for j in range(1, n + 1)]


def order(answer: Any, n: int) -> list[int] | bool:
    """Read an answer as a new order of n columns. A no gives False, and a bare yes True."""
    if isinstance(answer, bool):
        return answer
    if not isinstance(answer, str):
        found = whole_numbers(answer)
    else:
        tokens = clean(answer)
        says = verdict(tokens, ["equivalent", "equiv"], ["inequivalent", "nonequivalent"])
        main, reasons = with_reasons(tokens)
        if says is False or [said(token) for token in tokens] == ["none"]:
            only_words(main, GROUNDS | NO | _ORDER | vocabulary("non inequivalent equiv"))
            if sum(len(token.value) for token in main if token.kind == "number") == n:
                raise Unreadable("That says no, and gives an order. Commit to one answer.")
            return False
        if says and reasons and not any(token.kind == "number" for token in main):
            main = reasons[-1] if any(said(t) in _SWAP | {"order"} for t in reasons[-1]) else main
        main = _with_ordinals(without_hyphens(main), n)
        found = _numbers(main, _ORDER | _SWAP | {"y", "equiv", "its"})
        if says and not found:
            return True
        if any(said(token) in _SWAP for token in main):
            if not found or len(found) % 2:
                unreadable(main, "Give the two columns of each swap.")
            pairs, found = zip(found[::2], found[1::2], strict=True), list(range(1, n + 1))
            for i, j in (_different(list(pair), n) for pair in pairs):
                found[i - 1], found[j - 1] = found[j - 1], found[i - 1]
        else:
            found = _cycles(main, n) or found
    if len(found := _different(found, n)) != n:
        raise Unreadable(f"Give all {n} column numbers in their new order, or say no.")
    return found

"""What a prediction asks for, read from the words of its question."""

import re
from dataclasses import replace
from itertools import takewhile

from ...reading.text.tokens import tokenize, written
from .labels import Asked
from .numbers import DISTANCE, RADIUS
from .sentences import LONGEST, Tokens, said, vocabulary
from .words import CODEWORD, ENCODED, LEADER, MESSAGE, SYNDROME

_ASKS = vocabulary("what which many find give predict guess compute")
_LEADS = vocabulary("is are was were will be the its their this an ' s different distinct")
_ENDS = vocabulary("""of in for from over at on with by to as if when after now then that which it
    do does did has have had is are was were will would can must , ; : . ?""")
_PROPERTIES = vocabulary("linear equivalent perfect self mds cyclic")
_BOUNDS = {"fewest": "≥", "least": "≥", "smallest": "≥", "most": "≤", "greatest": "≤"}
_ERRORS = "error errors bit bits symbol symbols"
_NUMBERS = {
    noun: asked
    for nouns, asked in {
        "d distance": DISTANCE,
        "k dimension": Asked("k", "dimension, dim"),
        "n length": Asked("n", "length", units="symbols digits bits"),
        "t": RADIUS,
        "rank": Asked("the rank", "r, rk, k, dimension, dim"),
        "weight": Asked("the weight", "w, wt", sure=False),
        "rate": Asked("the rate", "R, k/n"),
        "chance probability": Asked(
            "the chance", "probability, prob, p, Pr", units="chance", sure=False
        ),
        "bit position symbol digit column": Asked(
            "the position", "bit, symbol, digit, column, i, j, flips, flips bit", place=True
        ),
    }.items()
    for noun in nouns.split()
}
_WORDS = {
    "codeword": replace(ENCODED, labels=f"{ENCODED.labels}, {CODEWORD.labels}"),
    "syndrome": SYNDROME,
    "leader": LEADER,
    "error": replace(LEADER, name="the error"),
    "message": MESSAGE,
    "word": Asked("the word", "u, v, w, x, c, original, original word", sure=False),
}


def _asking(question: str) -> Tokens:
    """The tokens of the last sentence that ends in ?, or else of the last sentence."""
    sentences = re.split(r"(?<=[.?!])\s+", question.strip()[-LONGEST:])
    asking = [sentence for sentence in sentences if sentence.endswith("?")] or sentences
    return tokenize(asking[-1])


def _after_asking(sentence: Tokens) -> tuple[str, Tokens]:
    """The question word, such as "what" or the "many" of "how many", and the tokens after it."""
    places = [i for i, token in enumerate(sentence) if said(token) in _ASKS]
    for i in places:
        relative = said(sentence[i]) == "which" and i > 0 and i != places[-1]
        if not relative:
            return said(sentence[i]), sentence[i + 1 :]
    return "", []


def _noun_phrase(tokens: Tokens) -> Tokens:
    """The first noun phrase, such as "minimum distance" in "is the minimum distance of C"."""
    start = len(list(takewhile(lambda token: said(token) in _LEADS, tokens)))
    return list(takewhile(lambda token: said(token) not in _ENDS, tokens[start : start + 8]))


def _plurals(tokens: Tokens) -> list[str]:
    """The words that look like plural nouns."""
    words = [said(token) for token in tokens if token.kind == "word"]
    return [word for word in words if len(word) > 3 and word[-1] == "s" and word not in _ENDS]


def _count(question: str, sentence: Tokens, rest: Tokens) -> Asked:
    """What a question that says "how many" asks for. `rest` is what follows those words.

    A number of errors that are corrected or detected may be given as a bound.
    """
    words, phrase = {said(token) for token in sentence}, _noun_phrase(rest)
    nouns = _plurals(phrase)[:1]
    if not phrase:  # "how many of them"
        nouns = [noun for noun in _plurals(tokenize(question[-LONGEST:])) if noun != "errors"]
    echo = written(rest, LONGEST)
    if nouns == ["errors"] and words & {"correct", "corrects", "corrected"}:
        return replace(RADIUS, units=f"{_ERRORS} corrected", echo=echo)
    if nouns == ["errors"] and words & {"detect", "detects", "detected", "up"}:
        labels = "b, detects, detect, detected, errors, d-1"
        return Asked("the number of errors", labels, "≤", f"{_ERRORS} detected", echo=echo)
    labels = "count, total, number, all"
    if "codewords" in nouns:
        nouns.append("words")
        labels += ", M, |C|"
    labels = ", ".join([labels, *nouns, *(f"number of {noun}" for noun in nouns)])
    units = " ".join([*nouns, *(noun.removesuffix("s") for noun in nouns), "them in total all"])
    return Asked("the count", labels, units=units, echo=echo, sure=False)


def asked_by(question: str, word: bool = False, rough: bool = False) -> Asked:
    """What a question asks for: a word if `word` is set, and otherwise a number.

    `rough` allows an answer such as "about 0.3".

    >>> [asked_by(text).name for text in ("A code has d = 6. What is t?", "How many cosets?")]
    ['t', 'the count']
    """
    sentence = _asking(question)
    asks, rest = _after_asking(sentence)
    if asks == "many" and not word:
        return replace(_count(question, sentence, rest), rough=rough)
    phrase = _noun_phrase(rest)
    words = [said(token) for token in phrase]
    if word and not phrase and {"decode", "encode", "decodes", "encodes"} & set(map(said, rest)):
        words = ["codeword"]
    elif word and not asks:  # nothing names the word, so a usual letter for one will do
        return replace(_WORDS["word"], labels=f"{_WORDS['word'].labels}, sum, difference, product")
    simple = all(t.kind == "word" or t.value == "-" and not t.spaced for t in phrase)
    formula = "-" in words and len(words[-1]) == 1
    known = (_WORDS if word else _NUMBERS).get(words[-1]) if words and simple else None
    if known is None or formula:
        labels = "sum, difference, product" if word else "number"
        known = Asked("the answer", labels, sure=False)
        if simple and words[-1:] == ["errors"]:
            known = replace(known, units=_ERRORS)
    if not word and words and words[0] in _BOUNDS:
        known = replace(known, bound=_BOUNDS[words[0]])
    own = [written(phrase, 200)]
    if simple and not formula:
        own += words[-1:]
    return replace(known, labels=", ".join([known.labels, *own]), rough=rough)


def property_in(question: str) -> list[str]:
    """The property that a yes-or-no question asks about, in a list, or []. Naming it means yes.

    >>> property_in("Are these codes equivalent?")
    ['equivalent']
    """
    words = [said(token) for token in _asking(question)]
    if {"not", "non"} & set(words):
        return []
    return [
        word
        for before, word, after in zip(words, words[1:], words[2:], strict=False)
        if word in _PROPERTIES and (before in ("a", "an") or after in ("?", "to", "-"))
    ][-1:]

"""The English of an answer: hedges, reasons, yes and no."""

from collections.abc import Collection, Iterator
from typing import NoReturn

from ...reading.errors import Unreadable
from ...reading.text.depth import partner, with_depths
from ...reading.text.markup import after_part_label, without_emphasis
from ...reading.text.nesting import at
from ...reading.text.tokens import Token, scan, vocabulary, written

Tokens = list[Token]
LONGEST = 3000  # characters


def _phrases(meanings: dict[str, str]) -> dict[tuple[str, ...], str]:
    """A table from each phrase, as a tuple of tokens, to its meaning. Commas part the phrases."""
    return {tuple(p.split()): key for key, group in meanings.items() for p in group.split(", ")}


# Words that stand for one token. A meaning that is no word is a relation.
_PHRASES = _phrases({
    ">=": "at least, no less than, no fewer than, not less than",
    "<=": "at most, no more than, not more than, up to",
    ">": "more than, greater than",
    "<": "less than, fewer than",
    "=": "equals, equal to",
    "->": "decodes to, decodes as, decode to, decode as, encodes to, encodes as, corrects to, "
    "is encoded as, is decoded as, is decoded to, is corrected to, becomes, gives, giving, "
    "leads to, to get, to give",
    "its": "it ' s, that ' s, there ' s, they ' re",
    "...": ". .",
    "gv": "g - v",
    "one": "a single",
    "λ": "lambda",
    "ormore": "or more, or greater, or longer",
    "orless": "or less, or fewer, or smaller",
    "sumto": "add up to, adds up to, sum up to, add to, sum to, sums to",
    "because": "since, e . g ., for example, such as, due to",
    "so": "therefore, hence, thus, =>, ∴, i . e ., which gives, which means",
    "not": "isn't, aren't, isnt, arent, doesn't, doesnt, cannot, can't, cant, never, "
    "anything but, anything except, other than",
    "maybe": "not sure, not certain, no idea, no clue, don't know, dont know, do not know, "
    "not really, who knows, no answer, or so, could be, may be, no wait",
})  # fmt: skip
_STARTS = {phrase[0] for phrase in _PHRASES}
HEDGES = vocabulary("""maybe perhaps probably possibly guess guessing think believe suppose unsure
    idk dunno might either ish hopefully likely unless wait actually oops sorry instead""")
_DECORATION = vocabulary(", ; ! : left right quad ( ) [ ]") | {" "}
_FACES = vocabulary("text mathrm mathbf boxed mathit textit emph textbf boldsymbol bm vec")
# The words that a side remark may use when it has no "because" before it.
SUBJECT = vocabulary("""
    a b g h c v u e s d n k t m q p x y z w the an and of in it its they them their these those this
    that there is are has have had be by to with from for at on as all any each every both one two
    three four five zero no none not only same different differ differs match do does don't can
    code codes codeword codewords word words row rows column columns col cols position positions
    bit bits symbol symbols digit digits weight weights distribution distributions enumerator
    enumerators distance distances minimum min smallest least lightest dependent independent
    linearly sum sums sumto add multiple multiples check checks error errors leader coset syndrome
    bound bounds singleton hamming sphere packing perfect order orders permutation works work gives
    get swap swaps flip flipped flipping but while other first second last rounded figures
    exactly""")
# The words of a remark after a yes or a no, as in "yes, it is closed under addition".
GROUNDS = SUBJECT | vocabulary("""
    ' closed under addition adding scalar scalars multiplication contains contain holds hold has
    include includes vector vectors subspace space spans span basis set list linear combination
    combinations product products dot inner orthogonal itself themselves own dual pair pairs even
    equal equals meets meet met attains equality spheres fill fills cover covers whole overlap
    equation equations homogeneous also too always stays inside lie lies again closure dimension
    length gg gh up out we i checked clearly indeed matrix""")
_BREAKS = vocabulary(", . ; : because so") | {"\n"}
_ON_SOLUTIONS = vocabulary("""there is are it its such solution solutions message messages a exists
    exist does possible codeword my word in the code of g has equations works ,""")
YES, NO = vocabulary("yes yeah yep true ✓ ✔"), vocabulary("no nope false ✗ ✘")


def said(token: Token) -> str:
    """A token's value in lower case."""
    return token.value.lower()


def respelt(token: Token, kind: str, value: str, text: str) -> Token:
    """A token of this kind, value and text, at the place of the given one."""
    return Token(kind, text, value, token.start, token.space)


def unreadable(tokens: Tokens, advice: str = "") -> NoReturn:
    """Raise Unreadable, quoting these tokens. `advice` is a sentence for the student."""
    quoted = f"'{written(tokens)}'" if tokens else "that"
    raise Unreadable(f"Cannot read {quoted} as an answer to this question. {advice}".strip())


def phrased(tokens: Tokens) -> Tokens:
    """The tokens with each known phrase joined into one, whose value is its meaning.

    >>> from ...reading.text.tokens import tokenize
    >>> [token.value for token in phrased(tokenize("no more than 3"))]
    ['<=', '3']
    """
    return list(_joined(tokens))


def _joined(tokens: Tokens) -> Iterator[Token]:
    """Yield the tokens for `phrased`. The longest phrase at each place wins."""
    words, i = [said(token) for token in tokens], 0
    while i < len(tokens):
        sizes = (4, 3, 2, 1) if words[i] in _STARTS else ()
        phrase = next((p for n in sizes if (p := tuple(words[i : i + n])) in _PHRASES), None)
        if phrase is None:
            yield tokens[i]
        else:
            meaning, text = _PHRASES[phrase], written(tokens[i : i + len(phrase)])
            kind = "word" if meaning.isalpha() else "relation"
            yield respelt(tokens[i], kind, meaning, text)
        i += len(phrase) if phrase else 1


def _is_hedge(tokens: Tokens, i: int) -> bool:
    """Whether the token at index i keeps the answer from committing itself."""
    word, after = said(tokens[i]), tokens[i + 1 : i + 3]
    if word == "or":  # but a reason may say "zero or a multiple", or "1 or 2 columns"
        reason = any(token.value == "because" for token in tokens[:i])
        return not reason or len(after) < 2 or after[1].kind != "word"
    if word == "?":  # but "? = 7" names what was asked for
        return not after or after[0].value != "="
    if word == "wrong":  # but not in P(wrong), or in "bit 6 is wrong"
        place = i > 2 and said(tokens[i - 3]) in ("bit", "symbol", "digit", "position")
        return i > 0 and said(tokens[i - 1]) == "is" and not place
    return word in HEDGES


def _without_bullets(tokens: Tokens) -> Tokens:
    """Drop the - or * that starts each line of a list.

    One alone is no list. A dash before a single digit is kept, as it may be a minus sign.
    """
    bullets = {
        token
        for before, token, after in zip([None, *tokens], tokens, tokens[1:], strict=False)
        if (before is None or before.kind == "newline") and token.value in ("-", "*")
        if after.spaced and (token.value == "*" or after.kind != "number" or after.value[1:])
    }
    return [token for token in tokens if token not in bullets] if len(bullets) > 1 else tokens


def check_answer_length(text: str) -> None:
    """Refuse a text that is too long to be an answer."""
    if len(text) > LONGEST:
        raise Unreadable(f"An answer has at most {LONGEST:,} characters.")


def check_hedges(tokens: Tokens) -> None:
    """Refuse tokens that do not commit to one answer, as "maybe", "or" and "?" do not."""
    for i, token in enumerate(tokens):
        if token.kind in ("word", "mark") and _is_hedge(tokens, i):
            raise Unreadable(f"With '{written([token])}' that is a hedge. Commit to one answer.")


def _undecorated(tokens: Tokens) -> Tokens:
    r"""Drop quotes, dollars, LaTeX's spacing, and a type face and its braces, as in \mathit{u}."""
    dropped = {i for i, token in enumerate(tokens) if token.value in ("$", '"', "`")}
    for i, token in enumerate(tokens):
        if token.kind == "command" and token.value in _DECORATION | _FACES:
            dropped.add(i)
            braced = token.value in _FACES and at(tokens, i + 1).text == "{"
            if braced and (end := partner(tokens, i + 1)):
                dropped |= {i + 1, end}
    kept, space = [], ""
    for i, token in enumerate(tokens):
        if i in dropped:
            space = space or token.space
        else:
            kept.append(token.but(space=space) if space and not token.space else token)
            space = ""
    return kept


def sentence(text: str) -> Tokens:
    """An answer's tokens, with phrases joined, and without a part's label, markup or closing marks.

    >>> [token.value for token in sentence("Hence $d$ is at least 3.")]
    ['so', 'd', 'is', '>=', '3']
    """
    check_answer_length(text)
    text = without_emphasis(text)
    start = len(text) - len(text.lstrip())
    while (after := after_part_label(text, start)) > start:
        start = len(text) - len(text[after:].lstrip())
    tokens = phrased(_without_bullets(_undecorated(list(scan(text, start, len(text))))))
    while tokens and (tokens[-1].value in ".\n,;" or _ends_in_exclamation(tokens)):
        tokens.pop()
    while tokens and tokens[0].kind == "newline":
        del tokens[0]
    return tokens


def clean(text: str) -> Tokens:
    """Like `sentence`, but an answer that hedges or is empty is refused."""
    tokens = sentence(text)
    check_hedges(tokens)
    if not tokens:
        raise Unreadable("Type an answer first.")
    return tokens


def _ends_in_exclamation(tokens: Tokens) -> bool:
    """Whether the last token is a ! that is no factorial. After a small number it may be one."""
    before = tokens[-2:-1]
    return tokens[-1].value == "!" and not any(
        t.kind == "number" and len(t.value) < 3 for t in before
    )


def split(tokens: Tokens, marks: Collection[str]) -> list[Tokens]:
    """Split at each of these `marks` that is outside all brackets. Pieces may be empty."""
    pieces: list[Tokens] = [[]]
    for token, depth in with_depths(tokens):
        if depth == 0 and said(token) in marks:
            pieces.append([])
        else:
            pieces[-1].append(token)
    return pieces


def without_hyphens(tokens: Tokens) -> Tokens:
    """Drop each dash that is beside a word, as in "2-dimensional". A minus sign stays."""
    kept: Tokens = []
    for before, token, after in zip([None, *tokens], tokens, [*tokens[1:], None], strict=False):
        beside = [t for t in (before, after) if t and t.kind == "word" and len(t.value) > 1]
        if before and before.value == "-" and token.kind == "word" and len(token.value) > 1:
            kept.append(Token(token.kind, token.text, token.value, token.start, " "))
        elif token.value != "-" or not beside:
            kept.append(token)
    return kept


def _aside(tokens: Tokens) -> int | None:
    """Where a closing remark in brackets starts, as in "4 (columns 1, 2, 5 and 6)". Or None."""
    if not tokens or tokens[-1].value != ")" or not (start := partner(tokens, len(tokens) - 1)):
        return None
    prose = any(
        (t.kind == "word" and len(t.value) > 1) or t.kind == "relation" for t in tokens[start:]
    )
    apart = tokens[start].spaced and tokens[start - 1].kind not in ("relation", "sign")
    return start if prose and apart else None


def with_reasons(tokens: Tokens) -> tuple[Tokens, list[Tokens]]:
    """Part an answer into its conclusion and its reasons.

    A reason comes before "so", after "because" or "as", or in closing brackets.

    >>> main, reasons = with_reasons(clean("t = 1 so d = 3, because it is odd"))
    >>> written(main), [written(reason) for reason in reasons]
    ('d = 3', ['t = 1', 'it is odd'])
    """
    *reasons, main = split(tokens, ["so"])
    main, *after = split(main, ["because", "as"])
    if not main and after:  # "since …, d = 4"
        pieces = split(after[-1], [","])
        main, after[-1:] = pieces[-1], pieces[:-1]
    if (start := _aside(main)) is not None:
        main, after = main[:start], [main[start + 1 : -1], *after]
    while main and main[-1].value in ",;.:-\n":
        main = main[:-1]
    return main, [reason for reason in reasons + after if reason]


def verdict(tokens: Tokens, affirm: Collection[str], deny: Collection[str] = ()) -> bool | None:
    """True if an answer says yes, False if it says no, and None if it says neither.

    `affirm` holds words that mean yes unless they are negated, such as "equivalent". `deny` holds
    words that mean no. An answer that says both is refused.

    >>> verdict(clean("they are not equivalent"), ["equivalent"])
    False
    """
    words = [said(token) for token in tokens]
    found = set[bool]()
    reason = words.index("because") if "because" in words else len(words)
    for i, word in enumerate(words):
        ends = i + 1 == len(words) or tokens[i + 1].kind != "word" or words[i + 1] in YES | NO
        if word in YES or words == ["y"]:
            found.add(words[max(0, i - 1)] != "not")
        elif word in NO and (i == 0 or ends) or words == ["n"]:
            found.add(i > 0 and words[i - 1] == "not")
        elif word in affirm or word in deny:
            start = max((j + 1 for j in range(i) if words[j] in _BREAKS), default=0)
            before = words[max(start, i - 4) : i]
            if before[:1] == ["no"] and before[1:2] not in ([], ["such"], ["code"]):
                before = before[1:]  # "no they are equivalent" denies nothing
            denials = sum(w in ("not", "non", "no") for w in before)
            found.add((word in affirm) == (denials % 2 == 0))
        elif word in ("is", "are") and words[max(0, i - 1)] in ("they", "it") and i < reason:
            rest = [w for w in words[i + 1 : i + 3] if w.isalpha()]
            if rest in ([], ["not"]):
                found.add(not rest)
        elif word == "not" and words[max(0, i - 1)] in ("they", "it") and i < reason:
            stops = set(words[i + 1 : i + 2]) <= _BREAKS  # as in "they aren't", with no more
            if stops:
                found.add(False)
    if len(found) > 1:
        raise Unreadable("That says both yes and no. Commit to one answer.")
    return found.pop() if found else None


def only_words(tokens: Tokens, allowed: Collection[str]) -> None:
    """Refuse tokens that hold a word outside `allowed`, or a character with no meaning here."""
    for token in tokens:
        if token.kind in ("word", "unknown", "command") and said(token) not in allowed:
            unreadable([token], "Put any reason after the word 'because'.")


def yes_or_no(text: str, affirm: Collection[str] = ()) -> bool:
    """Read an answer that must be yes or no. `affirm` is as for `verdict`."""
    tokens = clean(text)
    if (says := verdict(tokens, affirm)) is None:
        raise Unreadable("Say yes or no.")
    only_words(with_reasons(tokens)[0], GROUNDS | YES | NO | {"non", *affirm})
    return says


def says_none(answer: object) -> bool:
    """Whether an answer says that there is no solution."""
    if not isinstance(answer, str):
        return False
    tokens = sentence(answer)
    words = {said(token) for token in with_reasons(tokens)[0]}
    denials = words & {"no", "none", "not", "impossible", "inconsistent"}
    if not denials or words == {"not"} or not words <= denials | _ON_SOLUTIONS:
        return False
    check_hedges(tokens)
    return True

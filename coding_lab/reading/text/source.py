"""Splits a text into lines of nested tokens, and deals with what source code has round them.

Comments are taken out, a prompt becomes one token, LaTeX is made plain, and the field is checked.
A line runs on while a bracket is open.
"""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from ...limits import check_rows
from ..errors import Unreadable
from ..layout.headings import column_names, in_sequence
from ..symbols.entries import Alphabet
from ..symbols.fields import without_fields
from .bulk import check_size, counted_words
from .depth import left_open, partner
from .latex import plain_math
from .markup import after_part_label, without_emphasis
from .nesting import Item, Items, at, nest, split
from .tokens import Token, scan, written

# For speed, in a text longer than this the middle of a plain row such as 1, 0, 1, … is one token.
# Its kind is "run", and its value is "run" followed by the separator between its entries.
LONG_TEXT = 4000
_TERM = r"(?:[2-9]?[aαw](?:\^[0-9]{1,3}|[⁰¹²³⁴-⁹]{1,3})?|[0-9]{1,3}(?:\.0{1,20})?)"
_ENTRY = rf"-?{_TERM}(?:\+{_TERM}){{0,7}}"
_RUN = re.compile(
    rf"[0-9aαw²³](?P<gap> {{1,8}}|[,;] ?|\t| ?& ?){_ENTRY}(?P=gap)"
    rf"(?P<run>{_ENTRY}(?:(?P=gap){_ENTRY}){{3,}})(?=(?P=gap){_ENTRY}(?P=gap){_ENTRY})"
)
_PROMPT = re.compile(
    r"(?P<prompt>sage:|(?:gap|julia|octave(?::[0-9]+)?)?>{1,3}|In ?\[[0-9 ]+\]:=?|i[0-9]+ :)"
    r"|Out ?\[[0-9]+\](?://[A-Za-z]+Form)?[:=]|%[0-9]+ =|```[\w+-]*(?=\s|\Z)"
)
_PARI = re.compile(r"(?P<prompt>\?)(?= .{1,200}\n%[0-9]+ =)")
# Macaulay2 ends a matrix with its type, whose sizes are raised into the line above.
_MACAULAY2_TYPE = re.compile(r"^ +([0-9]+) +([0-9]+) *\r?\no[0-9]+ : Matrix .*<--.*", re.MULTILINE)
_CONTINUATION = re.compile(r"\.{3,4}:|\.\.\.(?= +[\[(\])])|\+(?= +(?:c\(|[nb][a-z]+ ?=))")
_MORE_SYMBOLS = re.compile(r"[ \t]*+-?[0-9]")
_LOST_BACKSLASH = re.compile("\x08(?:egin|ar|mod|oldsymbol)|\x07lpha|\x0bdots|\x0crac|\right[)\\]]")
_PIECES = re.compile("[⎛-⎳┌┐└┘╭╮╰╯\uf8e6-\uf8fe]")  # of tall brackets, from a PDF or sympy
_RULES = re.compile("[─━═┄┈├┤┬┴┼]")
_OPERATIONS = {"Transpose", "Inverse", "RowReduce", "NullSpace", "Reverse"}


class Remark(NamedTuple):
    """A comment that needs a second look, as it may be a heading or part of a row."""

    tokens: list[Token]
    alone: bool  # no symbol stands before it in its row
    worded: bool = False  # if it has words it may be a heading; if not, it may be symbols


def read_lines(text: str, alphabet: Alphabet) -> tuple[list[list[Item]], list[Remark], list[Token]]:
    """Return the text's lines as items, the comments that need a second look, and all comments."""
    check_size(text)
    if _LOST_BACKSLASH.search(text):
        raise Unreadable(
            'Python has taken the backslashes of this LaTeX for escapes. Write it as r"…", '
            "with an r before the opening quote."
        )
    text = without_emphasis(text).replace("{@", "{ ").replace("@}", " }")  # Magma's indexed set
    if "<--" in text:
        text = _MACAULAY2_TYPE.sub(r"\1×\2", text)
    comments: list[Token] = []
    remarks: list[Remark] = []
    tokens = list(_without_comments(text, comments, remarks))
    without_fields(_plain_comments(comments), alphabet)
    if "\\displaystyle" in text:
        tokens = _without_wikipedia_copy(tokens)
    check_rows(text.count("[") + text.count("(") - text.count("Z(") - 2)
    return split(nest(without_fields(plain_math(tokens), alphabet)), "\n"), remarks, comments


def _plain_comments(comments: list[Token]) -> list[Token]:
    """The tokens of comments without LaTeX's markup, so that a field named in one is found."""
    return [token for token in comments if token.kind != "command" and token.text not in "{}$"]


def expanded(items: Items) -> list[Item]:
    """The items with each run as the tokens that it stands for."""
    result: list[Item] = []
    for item in items:
        if item.kind == "run":
            first, *rest = scan(item.text, 0, len(item.text))
            result += [first.but(space=item.space), *rest]
        else:
            result.append(item)
    return result


def _tokens_with_runs(text: str, start: int, stop: int) -> list[Token]:
    """The tokens of `text[start:stop]`, with runs if the whole text is long."""
    tokens: list[Token] = []
    for found in _RUN.finditer(text, start, stop) if len(text) > LONG_TEXT else ():
        tokens += scan(text, start, found.start("run"))
        gap, start = found["gap"], found.end()
        space = gap.split(gap.strip())[-1] if gap.strip() else gap
        tokens.append(Token("run", found["run"], "run" + gap, found.start("run"), space))
    tokens += scan(text, start, stop)
    return tokens


def _without_comments(text: str, comments: list[Token], remarks: list[Remark]) -> Iterator[Token]:
    """Yield the text's tokens, and move its comments to `comments` and, if in doubt, `remarks`.

    A prompt is yielded as a token of the kind "prompt", and a label such as (b) as one of the kind
    "part". Where a new matrix may start, at a comment that names one or at a label such as Out[2]:,
    a token of the kind "comment" is yielded.
    """
    start = depth = words = 0
    goes_on = False
    for line in text.splitlines(keepends=True):
        stop, end = start + len(line.splitlines()[0]), start + len(line)
        first = start + len(line) - len(line.lstrip(" \t\ufeff"))
        lead = _PROMPT.match(text, first, stop) or _PARI.match(text, first)
        if lead and lead["prompt"] and not depth:
            yield Token("prompt", lead[0], lead[0], first, "")
        elif lead and not depth:  # another output, which cannot go on with the rows of the last
            yield Token("comment", lead[0], "", first, "")
            yield Token("newline", "", "\n", first, "")
        if lead := lead or (_CONTINUATION.match(text, first, stop) if depth else None):
            start = lead.end()
        elif not depth and (after := after_part_label(text, start)) > start:
            yield Token("part", written(list(scan(text, start, after))), "", first, "")
            start = after
        tokens = _tokens_with_runs(text, start, stop)
        if not line.isascii():
            tokens = [_box_drawing(token) if token.kind == "unknown" else token for token in tokens]
        if '"""' in line or "'''" in line:
            tokens = _without_triple_quotes(tokens)
        cut = (
            _comment_start(tokens, depth)
            if "#" in line or "%" in line or "//" in line
            else len(tokens)
        )
        if cut < len(tokens):
            comments += [*tokens[cut:], Token("newline", "", "\n", stop, "")]
            if not cut and not depth and _names_a_matrix(tokens):
                yield Token("comment", written(tokens), "", first, "")
            remark = [tokens[cut], *takewhile(lambda t: t.text not in "#%", tokens[cut + 1 :])]
            if all(t.kind != "word" or len(t.text) == 1 for t in remark):
                before = at(tokens, cut - 1)
                first_cell = (
                    before.kind in ("nothing", "open", "relation") or before.value in '|":}'
                )
                remarks.append(Remark(remark, first_cell))
            elif not cut:
                remarks.append(Remark(tokens[1:], True, worded=True))
            del tokens[cut:]
        words = counted_words(tokens, words)
        depth = max(0, depth + left_open(tokens))
        if goes_on and tokens:
            tokens[0] = tokens[0].but(space=" ")
        goes_on = bool(depth) and _continues_below(tokens, text, end)
        if goes_on or (depth and [token.value for token in tokens[-2:]] == [";", "..."]):
            tokens.pop()
        yield from tokens
        if not goes_on:
            yield Token("newline", "", "\n", stop, "")
        start = end


def _continues_below(tokens: list[Token], text: str, end: int) -> bool:
    """Whether MATLAB's three dots carry a row on to more symbols in the next line."""
    last = [token.text for token in tokens[-2:]]
    return last[1:] == ["..."] and last[0] != ";" and bool(_MORE_SYMBOLS.match(text, end))


def _box_drawing(token: Token) -> Token:
    """Give a kind to a character that draws a rule, or a "piece" of a tall bracket such as ⎡."""
    if _PIECES.match(token.text):
        return token.but(kind="piece", value="|")
    return token.but(kind="mark", value="--") if _RULES.match(token.text) else token


def _without_triple_quotes(tokens: list[Token]) -> list[Token]:
    kept: list[Token] = []
    for token in tokens:
        kept.append(token)
        if token.text in "\"'" and [t.text for t in kept[-3:]] == [token.text] * 3:
            del kept[-3:]
    return kept


def _comment_start(tokens: list[Token], depth: int) -> int:
    """The index at which a line's comment starts, or the line's length if it has none.

    This changes `tokens`: a # that heads a column becomes "index", and the % of (…) % 2 "mod".
    """
    for i, token in enumerate(tokens):
        if token.text not in "#%/":
            continue
        before, after = at(tokens, i - 1), at(tokens, i + 1)
        if before.text == "&" and after.text in ("&", "\\\\"):  # it is a cell
            continue
        if token.text == "#":
            joined = after.kind == "word" and not after.space and after.text.isupper()
            error = joined and (after.text == "NAME" or at(tokens, i + 2).text in ("/", "!", "?"))
            heads = not i and (after.text in (",", ";", "|") or after.space == "\t")
            if heads and in_sequence(column_names(tokens[1:])[1:] or ["", ""]):
                tokens[0] = token.but(kind="word", value="index")  # it heads a column
            elif not error:  # a spreadsheet's #N/A
                return i
        elif token.text == "%":
            closed = before.text == ")" or (before.text, at(tokens, i - 2).text) == ("]", "]")
            if closed and after.kind == "number" and i + 2 == len(tokens):
                tokens[i] = token.but(kind="word", value="mod")
            elif token.space or before.kind != "number":
                return i
        elif after.text == "/" and not after.space:
            following = at(tokens, i + 2)
            if following.value in _OPERATIONS:
                raise Unreadable(
                    f"// {following.text} stands outside the rows' brackets. "
                    "Nothing is worked out here: give the entries themselves."
                )
            if before.kind != "number" or not _only_symbols(tokens, i + 2):
                return i
            return len(tokens)  # it parts two rows
    return len(tokens)


def _only_symbols(tokens: list[Token], start: int) -> bool:
    """Whether the tokens from `start` begin with a number and hold no word of several letters."""
    rest = tokens[start:]
    has_words = any(token.kind == "word" and len(token.text) > 1 for token in rest)
    return at(rest, 0).kind == "number" and not has_words


def _names_a_matrix(comment: list[Token]) -> bool:
    """Whether a comment such as "# parity check" introduces a matrix, and not one of its rows."""
    words = {token.value for token in comment if token.kind == "word"}
    lower = {word.lower() for word in words}
    named = words & {"G", "H"} or lower & {"matrix", "name", "generator", "dual", "codewords"}
    return bool(named or {"parity", "check"} <= lower) and not lower & {"row", "rows"}


def _without_wikipedia_copy(tokens: list[Token]) -> list[Token]:
    """Drop the first of the two copies that a browser makes of a formula on Wikipedia.

    The first is the formula's bare characters, and the second is its LaTeX. The first is dropped
    only if its digits match those of the second.
    """
    begin = next((i for i, token in enumerate(tokens) if token.text == "\\begin"), 0)
    start = next((i for i in range(begin, 0, -1) if tokens[i].text == "\\displaystyle"), 0) - 1
    if start < 0 or tokens[start].text != "{":
        return tokens
    formula = tokens[start : partner(tokens, start, "{}")]
    digits = re.findall("[0-9]", "".join(token.text for token in formula))
    cut = start
    while cut and not (at(tokens, cut - 1).kind == "word" and len(tokens[cut - 1].text) > 1):
        found = re.findall("[0-9]", tokens[cut - 1].text)
        if found and digits[-len(found) :] != found:
            break
        del digits[len(digits) - len(found) :]
        cut -= 1
    if digits:
        return tokens
    while cut < start and tokens[cut].kind in ("close", "mark", "super", "sub"):
        cut += 1
    return [*tokens[:cut], Token("newline", "", "\n", 0, ""), *tokens[start:]]

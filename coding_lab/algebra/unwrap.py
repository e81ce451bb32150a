"""The first half of the reader: take off what surrounds the rows of a typed matrix.

That is comments, titles, labels, LaTeX, function calls and brackets. Nothing is evaluated.
"""

import re
from dataclasses import dataclass

from ..limits import MAX_LINE, LimitError, check_rows
from .field import Field
from .symbols import plain

_FIELD = re.compile(
    r"(?:\bGF ?\(|\bFiniteField\(|\b(?:q|order) ?= ?|\\mathbb ?\{F\}_\{?)([0-9]{1,9})"
    r"(?:\^([0-9]))?"
)
_DECLARATION = re.compile(
    r"\b(?:GF|FiniteField) ?\([0-9^]{1,12}(?:, ?['\"]\w{1,9}['\"])?\) ?(?:,|(?=\())"
    r"|, ?(?:q|order|dtype) ?= ?[\w.'\"]{1,20}(?= ?\))"
)
_CALL = re.compile(r"(?:(?:np|numpy|sp|sympy)\.)?(?:array|[mM]atrix|vector|Word|GF|gf)? ?\(")
_LABEL = re.compile(r"^[ |]*([^\W\d][^:=\n\[&]{0,60})(?::=|[:=])")
_WORD = re.compile(r"(?<![\w\\.])(?![OoIl]+\b)[^\W\dα_]{2,}(?![\w.]*\()")
_NAME = re.compile(r"[^\W\d][\w .]*")
_GROUP = re.compile(r"\[([^\[\]]*)\]")
TWO_MATRICES = "This text seems to hold more than one matrix. Give one at a time."


@dataclass
class Unwrapped:
    lines: list[str]
    titles: list[str]
    bracketed: bool  # then "10" is one symbol, in a field that has such a symbol
    settled: bool  # then each line is known to be exactly one row


def unwrap(text: str, field: Field) -> Unwrapped:
    lines = text.splitlines()
    check_rows(len(lines))
    if (longest := max(map(len, lines), default=0)) > MAX_LINE:
        raise LimitError(
            f"A line of {longest:,} characters is past the limit of {MAX_LINE:,}. "
            "Put each row on a line of its own."
        )
    text = re.sub("  +", " ", plain("\n".join(lines), field))
    for base, exponent in _FIELD.findall(text):
        if (said := int(base) ** int(exponent or 1)) != field.q:
            raise ValueError(
                f"Two fields are named: the text says GF({said}) and q is {field.q}. "
                f"Pass q={said}, or correct the text."
            )
    text = re.sub(r"(?m)(?:#(?![A-Z/0]+[!?]|N/A)|(?<![0-9])%|//|^ ?```\w*$).*$", "", text)
    is_latex = "\\begin{" in text
    text = _without_latex(text) if "\\" in text or "$" in text else text
    lines = [line for line in text.split("\n") if re.search(r"[^\s,;|:=_\"+-]", line)]
    titles: list[str] = []
    while len(titles) < len(lines) and _is_title(lines[len(titles)], field):
        titles.append(lines[len(titles)])
    body = _without_calls("\n".join(_without_labels(lines[len(titles) :], titles)))
    body = re.sub(r"""(["'])([^"'\n]*)\1""", r"\2", body)
    body = re.sub(r"(?<=[0-9α]) ?\+ (?=[0-9α])", "+", body)
    body = re.sub(r"(α(?:\^[0-9]+)?) - (?=[0-9α])", r"\1-", body)
    body = body.translate(str.maketrans("(){}", "[][]"))
    if "[" not in body and "]" not in body:
        return Unwrapped(body.split("\n"), titles, is_latex, is_latex)
    rows, settled = _without_brackets(body)
    return Unwrapped(rows, titles, True, settled or is_latex)


def column_names(line: str) -> list[str]:
    """The names, if the line is a spreadsheet's heading such as c1,c2,c3."""
    if not _NAME.search(line):
        return []
    names = [name.strip(" \"'") for name in re.split(r"[,;\t|]| (?=\w+[0-9])", line)]
    names = [name for name in names if name]
    mistyped = any(re.fullmatch("[0-9OoIl]{2,}", name) for name in names)
    distinct = len(set(names)) == len(names) > 1 and not mistyped
    return names if distinct and all(map(_NAME.fullmatch, names)) else []


def _is_title(line: str, field: Field) -> bool:
    rest = _LABEL.sub("", _DECLARATION.sub("", line), count=1)
    if re.fullmatch(r"[GHMP]?|GF\([0-9^]+\)", rest.strip(' \t,;"')):
        return True
    if re.fullmatch(r"(?:[nkdq] ?= ?[0-9]+[ ,;]*)+", line.strip()):
        return True
    return bool(_WORD.search(rest)) or (bool(column_names(line)) and line.count("α") < 2)


def _without_latex(text: str) -> str:
    if text.count("\\begin{") > 1 or text.count("\\begin{") != text.count("\\end{"):
        raise ValueError("LaTeX needs exactly one matrix, from its \\begin to its \\end.")
    text = re.sub(r"\\\\(?:\[[0-9.]+[a-z]{2}\])?|\\cr\b", "\r", text)
    if "\\begin{" in text:
        before, _, after = text.partition("\\begin{")
        inside = re.sub(r"^(?:array\} ?\{[lcr|: ]*|[A-Za-z]*)\}", "", after.replace("\n", " "))
        text = before + re.sub(r"\\end\{[A-Za-z]*\}", "", inside)
    text = re.sub(r"\\(?:left|right) ?[()\[\]|.]|\\[\[\]()]|\\hline|\$", "", text)
    text = re.sub(r"\\(?:mathtt|mathbf|mathrm|texttt|text)\{([^{}]*)\}", r"\1", text)
    text = re.sub(r"\\[,;: ]|\\q?quad|~", " ", text).replace("\\mid", "|")
    return re.sub("  +", " ", text).replace("\r", "\n")


def _without_labels(lines: list[str], titles: list[str]) -> list[str]:
    """One label may name the matrix; several must number its rows, as in u1 = …, u2 = …"""
    lines = [_DECLARATION.sub("", line) for line in lines]
    labels = [found[1].strip() for line in lines if (found := _LABEL.match(line))]
    stems = {label.rstrip("0123456789₀₁₂₃₄₅₆₇₈₉_ {}") for label in labels}
    rows = [_LABEL.sub("", line, count=1) for line in lines]
    several = len(labels) + any(title.rstrip().endswith("=") for title in titles) > 1
    numbering = len(stems) == 1 and len(set(labels)) == len(lines)
    if (several and not numbering) or (labels and not all(row.strip() for row in rows)):
        raise ValueError(TWO_MATRICES)
    return rows


def _without_calls(text: str) -> str:
    text = text.strip("\n").rstrip("; \n")
    call = _CALL.match(text.lstrip())
    if not call or not text.endswith(")"):
        return text
    inside = text.lstrip()[call.end() : -1]
    if call[0] == "(" and not inside.lstrip().startswith(("[", "'", '"')):
        return text  # plain brackets
    if re.match(r" ?[0-9]+ ?, ?(?:[0-9]+ ?, ?)?\[", inside):
        raise ValueError("The size is given apart from the entries. Write one list for each row.")
    return inside


def _without_brackets(text: str) -> tuple[list[str], bool]:
    check_rows(text.count("[") - 1)
    shape = re.sub(r"[^\[\]]+", "", text)
    if shape.count("[") != shape.count("]"):
        raise ValueError("The brackets do not match. Is part of the matrix missing?")
    if not re.fullmatch(r"(?:\[\])+|\[(?:\[\])+\]", shape):
        raise ValueError(TWO_MATRICES)
    if stray := re.search(r"[^\s,;\[\]]", _GROUP.sub("", text)):
        raise ValueError(
            f"The character {stray[0]} stands outside the rows' brackets. "
            "Nothing is worked out here: give the entries themselves."
        )
    groups = _GROUP.findall(text)
    if shape == "[]":
        return groups[0].strip("\n").split("\n"), False
    side_by_side = shape[1] == "]" and re.search(r"\] ?\[", text) and "\n" in text
    if side_by_side or any(";" in group for group in groups):
        raise ValueError(TWO_MATRICES)
    return [group.replace("\n", " ") for group in groups], True

"""Plain Unicode prose and symbols, written as LaTeX that pdflatex accepts."""

import re
import unicodedata

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵏᶜᵀ⁻", "0123456789nkcT-")
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_MATH = {
    "α": r"\alpha", "−": "-", "×": r"\times", "·": r"\cdot", "≤": r"\le", "≥": r"\ge",
    "≠": r"\ne", "→": r"\to", "←": r"\gets", "↔": r"\leftrightarrow", "⊥": r"^\perp",
    "…": r"\dots", "⋮": r"\vdots", "|": "|", "<": "<", ">": ">", "⌊": r"\lfloor",
    "⌋": r"\rfloor", "\\": r"\backslash", "~": r"\sim", "^": r"\wedge",
    "≈": r"\approx", "≡": r"\equiv", "∈": r"\in", "∉": r"\notin", "±": r"\pm", "Σ": r"\Sigma",
    "⌈": r"\lceil", "⌉": r"\rceil", "β": r"\beta", "π": r"\pi", "°": r"^\circ",
}  # fmt: skip
# What TeX's basic fonts can print. A minimal installation has no others.
_LETTERS = {
    "ß": r"\ss", "æ": r"\ae", "Æ": r"\AE", "œ": r"\oe", "Œ": r"\OE", "ø": r"\o", "Ø": r"\O",
    "ł": r"\l", "Ł": r"\L", "ı": r"\i", "–": "--", "—": "---", "‘": "`", "’": "'", "“": "``",
    "”": "''", "¡": "!`", "¿": "?`", "§": r"$\mathsection$", "£": r"$\mathsterling$",
}  # fmt: skip
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d",
    "\u0327": "c",
}  # fmt: skip
# As on the screen, each role has a mark that is not a colour.
_MARKS = {
    "chosen": r"\underline{%s}",
    "codeword": r"\boldsymbol{%s}",
    "good": r"\boldsymbol{%s}",
    "leader": r"{\fboxsep=1pt\boxed{%s}}",
    "error": r"\overline{\underline{\boldsymbol{%s}}}",
}
_SPECIAL = re.compile("([⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵏᶜᵀ⁻]+)|([₀-₉]+)|([^A-Za-z0-9 ,.;:()=+/?'*-])")


def _formula(found: re.Match[str]) -> str | None:
    """The math-mode LaTeX for a match of `_SPECIAL`, or None if it is no mathematical symbol."""
    raised, lowered, other = found.groups()
    if raised:
        return "^{" + raised.translate(_RAISED) + "}"
    return "_{" + lowered.translate(_LOWERED) + "}" if lowered else _MATH.get(other)


def _character(character: str) -> str:
    """LaTeX for one character, or its number as [U+4E2D] if TeX's basic fonts lack it."""
    if character in "#$%&_{}":
        return "\\" + character
    if character in _LETTERS:
        return rf"\text{{{_LETTERS[character]}}}"
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(accents) == 1 and accents[0] in _ACCENTS:
        return rf"\text{{\{_ACCENTS[accents[0]]}{{{letter}}}}}"
    if character.isspace():
        return " "
    if character.isascii() and character.isprintable():
        return "{" + character + "}"
    return f"{{[U+{ord(character):04X}]}}"


def prose(text: str) -> str:
    r"""Text for LaTeX's text mode. Nothing in it can act as a command.

    >>> print(prose("50% of Pᵀ, \\input"))
    50\% of P$^{T}$, $\backslash$input
    """

    def written(found: re.Match[str]) -> str:
        formula = _formula(found)
        return f"${formula}$" if formula else _character(found[0])

    return _SPECIAL.sub(written, unicodedata.normalize("NFC", text))


def can_print(text: str) -> bool:
    """Whether `prose` can print every character, and so puts no [U+…] in place of one."""
    return "{[U+" not in prose(text)


def typed(text: str) -> str:
    r"""Printable ASCII, set verbatim in a typewriter font. A long text may break across lines.

    >>> print(typed("a_1"))
    \texttt{a\char95{}1}
    """
    letters = [c if c.isalnum() or c in " .-" else rf"\char{ord(c)}{{}}" for c in text]
    runs = ("".join(letters[i : i + 30]) for i in range(0, len(letters), 30))
    return r"\texttt{" + r"\allowbreak{}".join(runs) + "}"


def math(text: str) -> str:
    r"""A symbol or a word for LaTeX's math mode.

    >>> print(math("1 α²+1"))
    1\;\alpha^{2}+1
    """
    parts = (
        _SPECIAL.sub(lambda found: _formula(found) or _character(found[0]), part)
        for part in text.split(" ")
    )
    return r"\;".join(parts)


def highlight(formula: str, roles: str, shaded: bool) -> str:
    r"""The formula, marked for the last of its roles that has a mark.

    >>> print(highlight("1", "chosen", shaded=True))
    \shade{chosen}{\underline{1}}
    """
    role = next((role for role in reversed(_MARKS) if role in roles.split()), None)
    if not role:
        return formula
    return rf"\shade{{{role}}}{{{_MARKS[role] % formula}}}" if shaded else _MARKS[role] % formula


def matrix(
    rows: list[list[str]],
    columns: str,
    head: list[str],
    stubs: list[str],
    notes: list[str],
    line: int | None,
) -> str:
    """A matrix in brackets, with any labels outside them.

    `columns` is the array's specification, such as "cc|c". The rest are as in a `Grid`, in LaTeX.
    """

    def array(columns: str, lines: list[str]) -> str:
        return rf"\begin{{array}}{{{columns}}}" + r" \\ ".join(lines) + r"\end{array}"

    # Each heading is set above its column's first entry with no height, so the brackets omit it.
    first = [
        rf"\smash{{\overset{{\strut {label}}}{{\strut {entry}}}}}"
        for label, entry in zip(head, rows[0], strict=False)
    ]
    lines = [" & ".join(row) for row in [first + rows[0][len(first) :], *rows[1:]]]
    if line and line < len(lines):
        lines[line] = r"\hline " + lines[line]
    written = rf"\left[{array(columns, lines)}\right]"
    if head:
        written = rf"\overset{{\strut}}{{{written}}}"
    before = array("r", stubs) if stubs else ""
    after = array("l", notes) if notes else ""
    return before + written + after

r"""Text as tokens. Every character is in a token, or in the space before one.

    kind      examples                           value
    number    0110  2.5  1e-3  １                its digits in ASCII, leading zeros kept
    word      rank  x  α  \alpha  𝐺  don't       its letters, with their case kept
    super     ^2  ^{11}  **3  ²  ᵀ  ^\top  ^-1    2  11  3  2  T  T  -1
    sub       _1  _{12}  ₁  _q                   1  12  1  q
    sign      + − × · \cdot / % ± and lone ^ _   + - * * * / % ± ^ _
    relation  = == := ≠ ≤ \geq < → => ≈ ≡ ∈ <-   = = := != <= >= < -> => ≈ ≡ ∈ <-
    open      ( [ { \{ ⟨                         ( [ { { ⟨
    close     ) ] } \} ⟩                         ) ] } } ⟩
    mark      , ; : . … | & ? ! “ ’ $ # ~ `      , ; : . ... | & ? ! " ' $ # ~ `
    command   \begin  \,  \\                     begin  ,  \
    newline   any line end                       \n
    unknown   any other character                itself

Letters and digits never share a token: `A0` is a word and then a number that is not `spaced`.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple


class Token(NamedTuple):
    kind: str
    text: str  # as it was written
    value: str  # one spelling for each meaning
    start: int  # the index of its first character
    space: str  # the spaces and tabs before it, without zero-width characters

    @property
    def spaced(self) -> bool:
        return bool(self.space)

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def but(self, **changes: Any) -> "Token":
        """A copy with some fields changed."""
        return Token(*(changes.get(name, getattr(self, name)) for name in Token.__annotations__))


_INVISIBLE = "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\u2063\xad\x1a"
_SPACES = " \t\xa0\u2000-\u200a\u202f\u205f\u3000"
_DIGITS = "0-9０-９\U0001d7ce-\U0001d7ff"
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵀᵗⁿᵏ", "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙ"
_LETTER = rf"[^\W\d_{_RAISED}{_LOWERED}αω¼-¾⅐-⅞]"
_SCRIPT = rf"-?[0-9]++|{_LETTER}++|\\(?:top|intercal|perp)(?![A-Za-z])|[⊤⊥]"
_PATTERN = re.compile(
    rf"""([{_SPACES}{_INVISIBLE}]*+)(?:
      (?P<number>[{_DIGITS}](?:[{_INVISIBLE}]*+[{_DIGITS}])*+(?:\.[0-9]++)?(?:[eE][+-]?[0-9]++)?)
    | (?P<newline>\r\n|[\n\r\x0b\x0c\x1c-\x1e\x85\u2028\u2029])
    | (?P<word>[αω]|{_LETTER}++(?:(?<=n)['’]t)?)
    | (?P<super>(?:\^|\*\*)(?:{_SCRIPT}|\{{(?:{_SCRIPT})\}})|⁻?[{_RAISED}]++)
    | (?P<sub>_(?:{_SCRIPT}|\{{(?:{_SCRIPT})\}})|[{_LOWERED}]++)
    | (?P<command>\\(?:[A-Za-z]++|[!-~ ]))
    | (?P<other>\.\.\.|\*\*|<=>|<->|=/=|[<>=!:/]=|[-=]>|=<|<-|<>|.)
    | \Z)""",
    re.VERBOSE | re.DOTALL,
)

# Commas separate the meanings of a kind. The first spelling of each meaning is its value.
_SPELLINGS = {
    "sign": r"+ ＋ ⊕ \oplus, - − – — ‒ ‐ ‑ －, * × · ⋅ ∗ ∙ • \cdot \times \ast, / ÷ ∕ ⁄ \div, "
    "% \\%, ± \\pm, ^ ** ˆ, _ \\_, ⊥ \\perp, ⊤ \\top, ¯ \u0304 \u0305 ‾",
    "relation": r"= == ＝, := ≔ \coloneqq, != ≠ /= =/= <> \ne \neq, "
    r"<= ≤ ⩽ ≦ =< \le \leq \leqslant, "
    r">= ≥ ⩾ ≧ \ge \geq \geqslant, < \lt, > \gt, -> → ↦ ⟶ \to \rightarrow \mapsto, <- ←, "
    r"=> ⇒ ⟹ \Rightarrow \implies, <-> ↔ \leftrightarrow, <=> ⇔ \iff, ≈ \approx, ≡ \equiv, "
    r"∈ \in, ∉ \notin",
    "open": r"( （, [ ［ \lbrack, { \{ \lbrace, ⟨ \langle",
    "close": r") ）, ] ］ \rbrack, } \} \rbrace, ⟩ \rangle",
    "mark": r"; ；, : ：, ., ... … ⋯ ⋮ ⋱ \dots \ldots \cdots \vdots \ddots, &, ? ？, !, "
    r"""| │ ∣ ｜ \mid \vert, " “ ” „, ' ‘ ’ ′, $, #, ~, `, @""",
    "word": r"α \alpha alpha, ω \omega omega, β \beta",
}
_MEANINGS = {
    spelling: (kind, group.split()[0])
    for kind, groups in _SPELLINGS.items()
    for group in groups.split(", ")
    for spelling in group.split()
} | dict.fromkeys(",，", ("mark", ","))
_DELETE_INVISIBLE = str.maketrans("", "", _INVISIBLE)
_SCRIPT_NAMES = {"\\top": "T", "\\intercal": "T", "⊤": "T", "\\perp": "⊥"}


def tokenize(text: str) -> list[Token]:
    """The tokens of any text, in time that grows linearly. Nothing is refused here.

    >>> [(token.kind, token.value) for token in tokenize("d ≥ 2¹¹")]
    [('word', 'd'), ('relation', '>='), ('number', '2'), ('super', '11')]
    """
    return list(scan(text, 0, len(text)))


def scan(text: str, start: int, stop: int) -> Iterator[Token]:
    """The tokens of `text[start:stop]`, one at a time, with their places in the whole text."""
    for found in _PATTERN.finditer(text, start, stop):
        if (group := found.lastgroup) is None:
            return
        space, written = found.group(1, group)
        if len(space) > 1 or space > " " or space == "\x1a":
            space = space.translate(_DELETE_INVISIBLE)
        if group == "number" and written.isascii():
            kind, value = group, written
        else:
            kind, value = _meaning(group, written)
        # This is Token(…), without the cost of a call to its Python constructor.
        yield tuple.__new__(Token, (kind, written, value, found.end(1), space))


@lru_cache(256)
def _meaning(group: str, written: str) -> tuple[str, str]:
    """The kind and value of the text that a named group of `_PATTERN` matched."""
    if written in _MEANINGS:
        return _MEANINGS[written]
    if group == "newline":
        return group, "\n"
    if group == "command":
        return group, written[1:]
    if group == "other":
        return "unknown", written
    value = unicodedata.normalize("NFKC", written.translate(_DELETE_INVISIBLE))
    if group in ("super", "sub"):
        value = value.strip("^*_{}").replace("−", "-")
        return group, _SCRIPT_NAMES.get(value, value)
    return group, value.replace("’", "'")


def written(tokens: list[Token], most: int = 40) -> str:
    """Tokens as they were written, cut short and made printable, to quote in a message.

    >>> written(tokenize("x₁  +\\x00"))
    'x₁ +\\\\x00'
    """
    text = ""
    for token in tokens[: most + 1]:
        if token.spaced:
            text += " "
        text += token.text[: most + 1]
    text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text.strip(" "))
    return text if len(text) <= most else text[: most - 1] + "…"


def vocabulary(text: str) -> frozenset[str]:
    """The set of the words in a text, which is a compact way to write a long set."""
    return frozenset(text.split())

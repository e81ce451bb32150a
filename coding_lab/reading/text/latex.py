"""LaTeX as the plain tokens that it would print.

Type faces, colours, spacing and rules print no symbol, and are dropped. A matrix environment
becomes a pair of brackets of the value ⟦ ⟧, with a line for each row. A command that is not known
stays, so that whatever meets it in a row refuses it by name.
"""

from ..errors import Unreadable
from ..rows import TWO_MATRICES
from .depth import partner
from .nesting import NOTHING
from .tokens import Token, vocabulary

_MATRICES = {"array", "tabular", "NiceArray", "pNiceArray", "bNiceArray"}
_SPACES = {",", ";", ":", " ", "quad", "qquad", "enspace", "thinspace", "space", "hfill"}
_SILENT = vocabulary("""
    ! displaystyle textstyle scriptstyle small footnotesize scriptsize large Large hline
    hdashline toprule midrule bottomrule centering nonumber notag noindent bf rm tt it sf big
    Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr mathbf mathrm mathtt mathit mathsf
    mathbb mathcal mathscr boldsymbol bm pmb Bbb vec text texttt textbf textrm textit emph mbox
    hbox operatorname boxed underline left right middle
""")
# The argument of these is no part of the mathematics.
_WITH_ARGUMENT = vocabulary("""
    color textcolor cellcolor rowcolor colorbox phantom hphantom vphantom hspace vspace label
    tag cline
""")
_SETTINGS = {"renewcommand", "setlength", "setcounter"}
_LAYOUT = {"arraystretch", "arraycolsep", "tabcolsep", "MaxMatrixCols"}
_BOUNDARIES = {"[", "]", "(", ")"}
ONE_MATRIX = "LaTeX needs exactly one matrix, from its \\begin to its \\end."


def plain_math(tokens: list[Token]) -> list[Token]:
    r"""Replace any LaTeX among the tokens by what it would print.

    >>> from .tokens import tokenize
    >>> [token.value for token in plain_math(tokenize(r"$\mathbf{G} = \pmatrix{1 & 0}$"))]
    ['\n', 'G', '=', '⟦', '1', '&', '0', '⟧', '\n']
    """
    if not any(token.kind == "command" or token.text == "$" for token in tokens):
        return tokens
    return _Printer(tokens).run()


class _Printer:
    """Walks through `tokens` once, and adds those that LaTeX would print to `out`."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens, self.at = tokens, 0
        self.out: list[Token] = []
        self.space = ""  # the space before a dropped token, which the next one inherits
        self.braces: list[tuple[str, int]] = []  # each open brace's role, and its index in `out`
        self.environments: list[str] = []
        self.in_matrix = self.seen_matrix = self.ends_formula = False
        self.boundary = -1  # where in `out` a formula last began or ended

    def peek(self, ahead: int = 0) -> Token:
        at = self.at + ahead
        return self.tokens[at] if 0 <= at < len(self.tokens) else NOTHING

    def emit(self, token: Token, kind: str = "", value: str = "") -> None:
        """Add a token to the output, with a new kind and value if they are given."""
        if kind or self.space:
            text = "" if kind == "newline" else token.text
            space = self.space or token.space
            token = Token(kind or token.kind, text, value or token.value, token.start, space)
        self.out.append(token)
        self.space = ""

    def drop(self, token: Token, space: str = "") -> None:
        """Leave a token out, but keep the space before it, or else the given `space`."""
        self.space = self.space or token.space or space

    def run(self) -> list[Token]:
        while self.at < len(self.tokens):
            token = self.tokens[self.at]
            self.at += 1
            if token.kind in ("number", "run"):
                self.emit(token)
            elif token.kind == "command":
                self.command(token)
            elif token.text == "{":
                self.open_brace(token)
            elif token.text == "}" and self.braces:
                self.close_brace(token)
            elif token.text == "$" and not self.is_magma_root():
                self.formula_boundary(token)
            elif token.text == "<" and "math" in (self.peek().text, self.peek(1).text):
                self.math_tag(token)
            elif token.text == "~" or (token.kind == "newline" and self.in_matrix):
                self.drop(token, " ")
            elif token.text == "." and self.is_full_stop():
                self.drop(token)
            else:
                self.emit(token)
        if self.environments or self.in_matrix:
            raise Unreadable(ONE_MATRIX)
        return self.out

    def is_magma_root(self) -> bool:
        """Whether the $ just read starts Magma's $.1, and so is no dollar of LaTeX."""
        return (self.peek().text, self.peek(1).text) == (".", "1") and not self.peek(1).space

    def is_full_stop(self) -> bool:
        """Whether the dot just read ends a sentence, and so is no zero."""
        before, after = self.peek(-2), self.peek()
        ends = after.text in ("\\]", "\\)") or (after.text == "$" and self.peek(1).text != ".")
        last = after.kind in ("newline", "nothing") and (before.text == "$" or bool(self.space))
        return not self.in_matrix and (ends or last)

    def formula_boundary(self, token: Token) -> None:
        """Note that a formula begins or ends. The one that holds the matrix gets its own line."""
        if self.ends_formula:
            self.emit(token, "newline", "\n")
            self.ends_formula = False
        else:
            self.drop(token)
        if not self.in_matrix:
            self.boundary = len(self.out)

    def math_tag(self, token: Token) -> None:
        """Read <math> or </math>, which Wikipedia's source has in place of dollars."""
        length = next((i + 1 for i in range(9) if self.peek(i).text == ">"), 0)
        self.at += length
        if length:
            self.formula_boundary(token)
        else:
            self.emit(token)

    def skip_argument(self, opener: str = "{", closer: str = "}") -> str:
        """Skip a command's argument, if one follows, and return its text."""
        if self.peek().text != opener:
            return ""
        start, end = self.at, partner(self.tokens, self.at, opener + closer)
        if end is None:
            raise Unreadable(
                f"A {opener} in the LaTeX is never closed. Is part of the matrix missing?"
            )
        self.at = end + 1
        return "".join(token.text for token in self.tokens[start + 1 : end])

    def command(self, token: Token) -> None:
        name = token.value
        if name in ("begin", "end"):
            self.environment(token)
        elif name in ("\\", "cr"):
            if self.peek(2).value in ("pt", "ex", "em", "mm", "cm") or self.peek(1).value in ".-":
                self.skip_argument("[", "]")
            self.emit(token, "newline", "\n")
        elif name in _BOUNDARIES:
            self.formula_boundary(token)
        elif name in _SPACES:
            self.drop(token, " ")
        elif name in _WITH_ARGUMENT:
            self.skip_argument("[", "]")
            self.skip_argument()
            self.drop(token)
        elif name == "item":
            self.skip_argument("[", "]")
            self.drop(token, " ")
        elif name in _SETTINGS and self.peek(1).value in _LAYOUT:
            self.skip_argument()
            self.skip_argument()
        elif name in _SILENT:
            if name in ("left", "right") and self.peek().text == ".":  # an invisible bracket
                self.at += 1
            self.drop(token)
        elif name in ("bar", "overline"):
            self.overline(token)
        elif name in ("pmod", "bmod", "mod"):
            self.emit(token.but(space=" "), "word", "mod")
        elif name in ("F", "FF", "Z", "ZZ", "GF"):  # macros that many authors define
            self.emit(token, "word", name[0] if name != "GF" else name)
        elif name == "vline":
            self.emit(token, "mark", "|")
        elif name.endswith("matrix") and len(name) < 8 and self.peek().text == "{":
            self.at += 1
            self.braces.append(("matrix", 0))
            self.begin_matrix(token)
        elif name.isdecimal() and (self.in_matrix or self.peek(-2).kind == "number"):
            raise Unreadable(
                f"{token.text} is no LaTeX: a row ends with two backslashes.",
                'In Python, write the text as `r"…"`, which keeps both.',
            )
        else:
            self.emit(token, "command", token.text)

    def overline(self, token: Token) -> None:
        """Write a bar over one symbol as that symbol and then the sign ¯."""
        braced = self.peek().text == "{"
        under = self.peek(1 if braced else 0)
        if under.kind not in ("word", "number") or (braced and self.peek(2).text != "}"):
            self.emit(token, "command", token.text)
            return
        self.at += 3 if braced else 1
        self.emit(under.but(space=token.space))
        self.emit(Token("sign", "\u0304", "¯", under.start, ""))

    def open_brace(self, token: Token) -> None:
        """Drop a brace that only groups. Keep one that may open a set, as in {101, 011}."""
        before = self.peek(-2)
        grouping = before.kind == "command" and before.value not in _BOUNDARIES | _SPACES
        grouping |= before.text in ("^", "_", "}") or self.peek().kind == "command"
        if grouping or self.in_matrix:
            self.braces.append(("group", len(self.out)))
            self.drop(token.but(space="") if before.kind == "command" else token)
        else:
            self.braces.append(("set", 0))
            self.emit(token)

    def close_brace(self, token: Token) -> None:
        role, start = self.braces.pop()
        if role == "matrix":
            self.end_matrix(token)
        elif role == "set":
            self.emit(token)
        elif self.in_matrix and any(
            t.value in ("+", "-") for t in self.out[start + 1 : start + 40]
        ):
            raised = self.out[start - 1].value == "^"
            if raised or self.peek().kind == "super":  # {a+1}^2 is not a+1^2
                self.emit(token, "unknown", "}")

    def environment(self, token: Token) -> None:
        r"""Read the \begin or \end of an environment, with its arguments."""
        name = self.skip_argument().rstrip("*")
        matrix = name in _MATRICES or name.lower().endswith("matrix")
        if token.value == "begin":
            self.environments.append(name)
        elif not self.environments or self.environments.pop() != name:
            raise Unreadable(ONE_MATRIX)
        if not matrix:
            self.formula_boundary(token)
        elif token.value == "end":
            self.end_matrix(token)
        else:
            if self.peek(1).value in ("r", "c", "l", "t", "b"):
                self.skip_argument("[", "]")
            if name in _MATRICES:
                self.skip_argument()
            self.begin_matrix(token)

    def begin_matrix(self, token: Token) -> None:
        if self.seen_matrix:
            raise Unreadable(f"{TWO_MATRICES} {ONE_MATRIX}")
        self.in_matrix = self.seen_matrix = True
        if self.boundary >= 0:
            formula = [t for t in self.out[self.boundary :] if t.kind != "newline"]
            self.out[self.boundary :] = [Token("newline", "", "\n", token.start, ""), *formula]
        self.emit(token.but(text="["), "open", "⟦")

    def end_matrix(self, token: Token) -> None:
        self.in_matrix, self.ends_formula = False, True
        self.emit(token.but(text="]"), "close", "⟧")

"""Arithmetic in an answer, worked out exactly by a small grammar. Every size is bounded.

sum      product (("+" | "-" | "xor" | "⊕") product)*
product  power (("*" | "x" | "/" | nothing) power)*
power    "-" power | atom ("²" | "^" power | "%" | "C" atom | "choose" atom)*
atom     number | name | "(" sum ")" | "C(" sum "," sum ")" | \\binom{…}{…} | \\frac{…}{…}
             | "floor(" sum ")" | "ceil(" sum ")" | "⌊" sum "⌋" | "⌈" sum "⌉" | "log2(" sum ")"
"""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from math import ceil, comb, floor, log
from typing import Any, NamedTuple

from ...reading.errors import Unreadable
from ...reading.text.depth import with_depths
from ...reading.text.tokens import Token, written
from .sentences import Tokens, respelt, said

MOST_BITS, DEEPEST = 4096, 24
_ROUNDING = {"floor": (floor, ""), "ceil": (ceil, ""), "⌊": (floor, "⌋"), "⌈": (ceil, "⌉")}
NAMED = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
    fifteen sixteen seventeen eighteen nineteen""".split()  # noqa: SIM905
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split()  # noqa: SIM905


class Quantity(NamedTuple):
    """The value of one side of an equation, with what is known of how it was written."""

    value: Any
    final: bool = True  # False for a formula, or a sum of words, that is still to be worked out
    rounded: bool = False  # whether a decimal went into it
    unit: Fraction = Fraction(0)  # the place value of its last digit, if it is one number

    def agrees(self, exact: Fraction, figures: int = 2) -> bool:
        """Whether this equals `exact` to the digits given, and has at least `figures` of them."""
        error = abs(self.value - exact)
        if self.unit:
            enough = abs(self.value) >= self.unit * 10 ** (figures - 1)
            return error <= abs(exact) / 10**9 or enough and error <= self.unit / 2
        return error <= abs(exact) / (200 if self.rounded else 10**9)


class NoValue(Exception):
    """The tokens are no expression. `claims.Reader` catches this, and tries them as a label."""


def _bounded(value: Fraction) -> Fraction:
    """Return the value, or refuse it if it has too many digits."""
    if max(value.numerator.bit_length(), value.denominator.bit_length()) > MOST_BITS:
        raise Unreadable("That number is too large to work out.")
    return value


def _whole(value: Fraction) -> int:
    """The value as an int, for an operation that takes only small whole numbers."""
    if value.denominator != 1 or abs(value) > 1000:
        raise Unreadable("Powers, binomials and xor take whole numbers up to 1,000.")
    return int(value)


def _decimal(text: str) -> Decimal:
    """The value of a number's text. One with a leading zero is a word, and raises NoValue."""
    if (
        len(text) > 60
        or text.count(".") > 1
        or len(text.lower().partition("e")[2].lstrip("+-")) > 3
    ):
        raise Unreadable("That number is too large to work out.")
    if text[0] == "0" and text[1:2].isdigit():  # a word, such as 011
        raise NoValue
    return Decimal(text)


class _Parser:
    """Works out an expression as it reads it. There is a method for each rule of the grammar."""

    def __init__(self, tokens: Tokens, known: Mapping[str, Any]) -> None:
        self.tokens, self.known = tokens, known
        self.at = 0
        self.final = True  # until a name is used
        self.calls = 0  # how many calls of `power` are under way, to bound the recursion

    def peek(self) -> tuple[str, str]:
        """The kind and the value of the next token."""
        if self.at == len(self.tokens):
            return "end", ""
        return self.tokens[self.at].kind, said(self.tokens[self.at])

    def take(self, *values: str) -> str:
        """Consume and return the next token's value if it is one of these. Otherwise return ""."""
        kind, value = self.peek()
        if value not in values or kind in ("super", "sub"):
            return ""
        self.at += 1
        return value

    def sum(self) -> Fraction:
        total = self.product()
        while sign := self.take("+", "-", "xor"):
            if self.tokens[self.at - 1].text.lower() in ("xor", "⊕", "\\oplus"):
                total = Fraction(_whole(total) ^ _whole(self.product()))
            else:
                total = _bounded(total + self.product() * (1 if sign == "+" else -1))
        return total

    def product(self) -> Fraction:
        total = self.power()
        while True:
            kind, value = self.peek()
            if self.take("/"):
                if not (divisor := self.power()):
                    raise Unreadable("That divides by zero.")
                total = _bounded(total / divisor)
            elif kind == "open" or self.is_factor(value) or self.take("*", "x", "times"):
                total = _bounded(total * self.power())
            else:
                return total

    def is_factor(self, name: str) -> bool:
        """Whether the next token is a known name. An x before a number means "times"."""
        before_number = any(token.kind == "number" for token in self.tokens[self.at + 1 :][:1])
        return name in self.known and not (name == "x" and before_number)

    def power(self) -> Fraction:
        self.calls += 1
        if self.calls > DEEPEST:
            raise Unreadable("That is nested too deeply to work out.")
        value = -self.power() if self.take("-") else self.atom()
        while True:
            kind, text = self.peek()
            if kind == "super":
                self.at += 1
                if self.peek()[0] == "super":  # 2^3^2 may be read either way
                    raise NoValue
                value = self.raised(value, self.exponent(text))
            elif self.take("^"):
                value = self.raised(value, self.power())
            elif self.take("%", "percent"):
                value /= 100
            elif self.take("c", "choose"):
                value = self.binomial(value, self.atom())
            else:
                self.calls -= 1
                return value

    def exponent(self, text: str) -> Fraction:
        """The value of a superscript, which is a whole number or a known name."""
        return Fraction(int(text[:9])) if text.lstrip("-").isdecimal() else self.name(text)

    def raised(self, base: Fraction, exponent: Fraction) -> Fraction:
        """A power. Its size is checked before it is worked out."""
        power = _whole(exponent)
        if not base and power < 0:
            raise Unreadable("That divides by zero.")
        _bounded(Fraction(2 ** min(MOST_BITS, abs(power) * (base.numerator.bit_length() - 1) + 1)))
        return _bounded(base**power)

    def binomial(self, n: Fraction, k: Fraction) -> Fraction:
        if min(n, k) < 0:
            raise NoValue
        return Fraction(comb(_whole(n), _whole(k)))

    def logarithm(self) -> Fraction:
        """Read the base and argument after log. At a power of the base the result is exact."""
        kind, text = self.peek()
        if kind not in ("number", "sub") or text not in ("2", "3", "4", "5"):
            raise NoValue
        self.at += 1
        if (value := self.bracket()[0]) < 1 or value.denominator != 1:
            raise NoValue
        power = log(value.numerator, int(text))
        return Fraction(round(power) if int(text) ** round(power) == value else power)

    def name(self, text: str) -> Fraction:
        """The value of one of the question's own names, such as n."""
        if text not in self.known:
            raise NoValue
        self.final = False
        return Fraction(self.known[text])

    def bracket(self, count: int = 1) -> list[Fraction]:
        """Read `count` expressions in brackets, with commas between, and give their values."""
        closing = {"(": ")", "[": "]", "{": "}"}.get(self.take("(", "[", "{"))
        if not closing:
            raise NoValue
        values = [self.sum()]
        while self.take(","):
            values.append(self.sum())
        if not self.take(closing) or len(values) != count:
            raise NoValue
        return values

    def atom(self) -> Fraction:
        kind, text = self.peek()
        if kind == "open":
            return self.bracket()[0]
        self.at += kind != "end"
        if kind == "number":
            return _bounded(Fraction(_decimal(text)))
        if kind == "command" and text in ("binom", "frac"):
            (top,), (bottom,) = self.bracket(), self.bracket()
            if text == "binom":
                return self.binomial(top, bottom)
            return _bounded(top * self.raised(bottom, Fraction(-1)))
        if text in _ROUNDING:
            rounding, closing = _ROUNDING[text]
            value = self.sum() if closing else self.bracket()[0]
            if closing and not self.take(closing):
                raise NoValue
            return Fraction(rounding(value))
        if text == "log":
            return self.logarithm()
        if text in ("c", "binom", "comb") and self.peek()[0] == "open":
            return self.binomial(*self.bracket(2))
        if kind != "word" or self.tokens[self.at - 1].value == "P":  # P(1) is not p times 1
            raise NoValue
        return Fraction(NAMED.index(text)) if text in NAMED else self.name(text)


def _leads_thousands(token: Token) -> bool:
    """Whether a number may be followed by a group of three digits, as the 2 of 2,048 is."""
    grouped = len(token.value) <= 3 or not token.text.isdecimal()
    return token.kind == "number" and token.value.isdecimal() and token.value[0] != "0" and grouped


def _is_units(head: Tokens, rest: Token, rough: bool) -> bool:
    """Whether the comma between two numbers is a decimal point.

    `head` holds the token before it, if any. It is one after 0, and if `rough` answers are allowed,
    also before anything but three digits.
    """
    whole = bool(head) and head[0].kind == "number" and head[0].value.isdecimal()
    return whole and (head[0].value == "0" or rough and len(rest.value) != 3)


def with_tens(tokens: Tokens) -> Tokens:
    """Turn forty, forty-nine and forty nine into one number token each."""
    joined: Tokens = []
    i = 0
    while i < len(tokens):
        token, size = tokens[i], 1
        if said(token) in _TENS:
            value = 20 + 10 * _TENS.index(said(token))
            hyphen = int([(t.value, t.spaced) for t in tokens[i + 1 : i + 2]] == [("-", False)])
            units = "".join(map(said, tokens[i + 1 + hyphen : i + 2 + hyphen]))
            if units in NAMED[1:10]:
                value, size = value + NAMED.index(units), 2 + hyphen
            token = respelt(token, "number", str(value), written(tokens[i : i + size]))
        joined.append(token)
        i += size
    return joined


def with_whole_numbers(tokens: Tokens, rough: bool = False) -> Tokens:
    """Join the tokens of one number: 2,048 and 2 048 become 2048, and .5 and 0,5 become 0.5.

    If `rough`, then 4,5 is 4.5 too. Inside brackets a comma always parts two numbers.
    """
    joined: Tokens = []
    for token, depth in with_depths(tokens):
        last = joined[-1].value if joined and token.kind == "number" else ""
        if last == "." and not token.spaced and token.value.isdecimal():
            if (
                len(joined) == 1
                or joined[-1].spaced
                or joined[-2].kind in ("sign", "relation", "open")
            ):
                token = respelt(joined.pop(), "number", f"0.{token.value}", f".{token.text}")
        elif last == "," and not (token.spaced or depth) and _is_units(joined[-2:-1], token, rough):
            joined.pop()
            head = joined.pop()
            token = respelt(
                head, "number", f"{head.value}.{token.value}", f"{head.text},{token.text}"
            )
        elif last and len(token.value) == 3 and token.value.isdecimal():
            comma = last == "," and not token.spaced and not depth
            if len(joined) > comma and _leads_thousands(head := joined[-1 - comma]):
                del joined[-1 - comma :]
                text = head.text + ("," if comma else " ") + token.text
                token = respelt(head, "number", head.value + token.value, text)
        joined.append(token)
    return joined


def _unit(tokens: Tokens, value: Fraction) -> Fraction:
    """The unit of the last digit of 0.081, 8.1% or 8.1 × 10⁻². For other expressions, 0."""
    tokens = tokens[tokens[0].value == "-" :]
    rest = [said(token) for token in tokens[1:]]
    power = rest[:2] in (["*", "10"], ["x", "10"]) and not any(
        token.kind == "number" for token in tokens[3:-2]
    )
    if tokens[0].kind != "number" or not value or not (power or rest in ([], ["%"], ["percent"])):
        return Fraction(0)
    digits = _decimal(tokens[0].value)
    return Fraction(10) ** int(digits.as_tuple().exponent) * abs(value) / Fraction(digits)


def evaluate(tokens: Tokens, known: Mapping[str, Any]) -> Quantity:
    """Work out an expression, in which the names in `known` may be used.

    This raises NoValue for what is no expression, and Unreadable for one that is out of bounds.

    >>> from .sentences import clean
    >>> evaluate(clean("1 + C(23, 1) + 2^3·(4 − 1)"), {}).value
    Fraction(48, 1)
    """
    parser = _Parser(tokens, known)
    value = parser.sum()
    if parser.at < len(tokens):
        raise NoValue
    rounded = any(token.kind == "number" and not token.value.isdecimal() for token in tokens)
    return Quantity(value, parser.final, rounded, _unit(tokens, value))

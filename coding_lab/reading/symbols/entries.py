"""One entry of a word or a matrix.

entry = "." | [sign], number | [sign], term, {sign, term}
term  = digits | [digits, ["*"]], root, [power | bar]
root  = α | a | w | ω | z2 | $.1 | Z(4) | a letter that the text defines
"""

import re
from typing import NamedTuple

from ...limits import MAX_Q, amount
from ..errors import OutsideField, Unreadable
from ..text.nesting import UNMATCHED, Group, Items, at, flat, quoted, split, whole

_NUMBER = re.compile(r"([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]{1,3}))?")
_LOOKALIKES = {"O": "0", "o": "0", "l": "1", "I": "1"}
TRUTHS = {"True": 1, "TRUE": 1, "true": 1, "False": 0, "FALSE": 0, "false": 0}


class Polynomial(NamedTuple):
    """A sum of multiples of powers of α, or of the least primitive root in a prime field."""

    terms: tuple[tuple[int, int], ...]  # each a coefficient and a power


Entry = int | Polynomial


def prime_power(q: int) -> tuple[int, int] | None:
    """(p, m) for q = p^m, if q is the size of a field within the limit."""
    if not 2 <= q <= MAX_Q:
        return None
    p = next(p for p in range(2, q + 1) if q % p == 0)
    return next(((p, m) for m in range(1, 9) if p**m == q), None)


def _has_leading_zero(digits: str) -> bool:
    return digits[0] == "0" and digits != "0"


class Alphabet:
    """The symbols that one text may use: those of GF(q), and the names that it gives to α."""

    def __init__(self, q: int) -> None:
        self.q = q
        self.p, self.m = prime_power(q) or (q, 1)
        self.roots = {"α", "a", "w", "ω"} if self.m > 1 else set()  # the names of α
        self.others: dict[str, Entry] = {}  # the names of other elements
        if q == 4:
            self.others = dict.fromkeys(["b", "β", "wbar", "abar"], Polynomial(((1, 2),)))
        elif q == 11:
            self.others = {"X": 10, "x": 10}
        # Each modulus that the text names: as it is written, and as coefficients from the highest
        # power down. There are no coefficients if it could not be read.
        self.moduli: list[tuple[str, tuple[int, ...]]] = []
        self.erasures = False  # whether ? is a symbol
        # The program that the text comes from, if it reduces integers modulo p. Over GF(4), its 2
        # is 0 and ours is α, so such an entry is refused.
        self.reduces = ""

    def __str__(self) -> str:
        return f"GF({self.q})"

    @property
    def letters(self) -> set[str]:
        return self.roots | set(self.others)

    def integer(self, value: int, where: str = "") -> int:
        """Return an integer if it names a symbol. One that is too large is refused, not reduced.

        Here and below, `where` is a phrase such as " in row 2", for the message of a refusal.
        """
        if abs(value) >= self.q:
            larger = next((q for q in range(abs(value) + 1, MAX_Q + 1) if prime_power(q)), None)
            fact = f"{amount(value)} is not in {self}"
            rule = f"Symbols{where} must run from 0 to {self.q - 1}."
            raise OutsideField(fact, larger, rule) if larger else Unreadable(f"{fact}. {rule}")
        if self.reduces and abs(value) >= self.p:
            raise Unreadable(
                f"{value}{where} has two readings in {self}: {self.reduces} reduces it modulo "
                f"{self.p}, and here it stands for a polynomial in α. Write it with a, as in a+1."
            )
        return value

    def polynomial(self, terms: list[tuple[int, int]]) -> Polynomial:
        """The sum of (coefficient, power of α) terms, with like powers collected."""
        total: dict[int, int] = {}
        for factor, power in terms:
            total[power % (self.q - 1)] = (total.get(power % (self.q - 1), 0) + factor) % self.p
        return Polynomial(tuple((factor, power) for power, factor in total.items()))

    def digits(self, text: str, where: str = "") -> int:
        """The symbol that a run of digits stands for."""
        if _has_leading_zero(text) or len(text) > 30:
            raise Unreadable(
                f"Over {self}, {text:.30}{where} has two readings, one symbol or several. "
                "Put spaces between symbols."
            )
        return self.integer(int(text), where)

    def entry(self, items: Items, where: str = "") -> Entry:
        """Read the items of one cell as an entry, or say what is wrong with them.

        >>> from ..text.tokens import tokenize
        >>> Alphabet(9).entry(tokenize("2a + 1"))
        Polynomial(terms=((2, 1), (1, 0)))
        """
        first = at(items, 0)
        if len(items) == 1 and isinstance(first, Group) and first.value == "(" and first.inside:
            return self.entry(first.inside, where)
        if len(items) == 1 and first.kind in ("word", "mark") and first.value not in self.roots:
            named = {".": 0} | TRUTHS | self.others
            if first.value in named:
                return named[first.value]
        signed = first.value in ("+", "-")
        unsigned = items[1:] if signed else items
        if (number := self._number(unsigned, where)) is not None:
            return self.integer(-number if first.value == "-" else number, where)
        signs = [-1 if item.value == "-" else 1 for item in items if item.value in ("+", "-")]
        if not signed:
            signs.insert(0, 1)
        terms = [self._term(part) for part in split(unsigned, "+", "-")]
        if None in terms or not any(term and term[1] is not None for term in terms):
            raise self._refusal(items, where)
        found = [term for term in terms if term]
        if any(factor >= self.p for factor, _ in found):
            raise Unreadable(
                f"{quoted(items)}{where} is not a symbol of {self}: coefficients run from 0 to "
                f"{self.p - 1}. Put a space between symbols."
            )
        pairs = zip(signs, found, strict=True)
        return self.polynomial([(sign * factor, power or 0) for sign, (factor, power) in pairs])

    def _number(self, items: Items, where: str) -> int | None:
        """The value of a whole number written as 2, 2., 2.0, 2,0 or 2.000e+00; or else None."""
        if at(items, 0).kind != "number" or len(items) > 4:
            return None
        text = items[0].value
        if len(items) == 1 and text.isdecimal():
            return abs(self.digits(text, where))
        if len(items) > 1 and (items[1].value not in ".," or any(n.space for n in items[1:])):
            return None
        found = _NUMBER.fullmatch("".join(item.value for item in items).replace(",", "."))
        if not found or len(found[0]) > 60 or _has_leading_zero(found[1]):
            return None
        shift = int(found[3] or 0)
        if shift and len(found[2] or "") < 2:  # 1E1 is more likely a slip than ten
            return None
        digits, places = int(found[1] + (found[2] or "")), len(found[2] or "") - shift
        value, rest = divmod(digits * 10 ** max(-places, 0), 10 ** max(places, 0))
        return None if rest else value

    def _term(self, items: Items) -> tuple[int, int | None] | None:
        """Read a term such as 2a^3 as (coefficient, power), or return None if it is not one.

        The power is None for a plain number.
        """
        factor = whole(items[0]) if at(items, 0).kind == "number" else None
        if factor is not None:
            if len(items) == 1:
                return factor, None
            starred = items[1].value == "*"
            if factor < 2 and not starred:  # 0a and 1a are two symbols with no space between
                return None
            items = items[2:] if starred else items[1:]
        root, rest = at(items, 0), items[1:]
        if root.kind == "root":  # GAP's Z(r) generates the subfield of size r
            step = (self.q - 1) // (int(root.value) - 1)
        elif root.kind == "word" and root.value in self.roots:
            step = 1
        elif self.m > 1 and (root.value, at(items, 1).value) == ("z", str(self.m)):
            step, rest = 1, items[2:]  # SageMath's z2
        else:
            return None
        power = self._power(rest)
        return None if power is None else (1 if factor is None else factor, step * power)

    def _power(self, items: Items) -> int | None:
        """The power that the items after α raise it to: 1 if there are none, None if unreadable."""
        values = [token.value for token in flat(items) if token.value not in ("(", ")")]
        if not items:
            return 1
        if values in (["¯"], ["bar"]):
            return 2 if self.q == 4 else None
        raised = len(items) == 1 and items[0].kind == "super"
        most = 3 if values[1:2] == ["-"] else 2  # tokens in ^(-1), and in ^(2)
        if len(items) == 2 and items[0].value == "^" and len(values) <= most:
            raised, values = True, values[1:]
        text = "".join(values)
        return int(text) if raised and re.fullmatch("-?[0-9]{1,9}", text) else None

    def _refusal(self, items: Items, where: str) -> Unreadable:
        """The error for a cell that is no entry, with the most specific cause that can be found."""
        shown, tokens = quoted(items, 30), list(flat(items))
        values = [token.value for token in tokens]
        if "..." in values or values == [".", "."]:
            return Unreadable(f"The dots{where} stand for entries left out. Give every entry.")
        if any(item.kind == "close" for item in items):
            return Unreadable(UNMATCHED)
        if "¯" in values:
            return Unreadable(
                f"The bar in {shown}{where} has a meaning only over ω in GF(4). "
                "Write the symbol itself."
            )
        if self.m == 1 and re.match(r"-?([αωaw]|z[0-9])($|[+^0-9])", "".join(values[:4])):
            return OutsideField(f"{shown}{where} is not in {self}, which has no α", 4)
        for token in tokens:
            known = token.kind in ("number", "super", "root") or token.value in self.letters
            if not known and token.value not in ("+", "-", "*", "^", ".", ",", "/"):
                return Unreadable(
                    self._stray_message(token.kind, quoted([token], 30), shown, where)
                )
        others = ", or polynomials such as a+1. Put a space between symbols" if self.m > 1 else ""
        return Unreadable(
            f"{shown or 'An empty entry'} is not a symbol of {self}. "
            f"Entries{where} must be whole numbers from 0 to {self.q - 1}{others}."
        )

    def _stray_message(self, kind: str, name: str, shown: str, where: str) -> str:
        """The message for a token `name`, of this kind, that has no place in the cell `shown`."""
        advice = f"Use 0 to {self.q - 1}."
        if kind == "word" and set(name) <= set(_LOOKALIKES):
            name, advice = name[0], f"Did you mean the digit {_LOOKALIKES[name[0]]}?"
        elif kind == "word" and set(name) <= self.letters:
            advice = "Put a space between symbols, as in 1 a a+1."
        elif kind == "command":
            return f"Cannot read the LaTeX command {name}{where}. Give the entries themselves."
        elif (
            (kind == "word" and len(name) > 1)
            or (name != shown and not re.search("[0-9]", shown))
            or (name == "#" and shown != "#")
        ):
            return f"Cannot read {shown}{where} as a symbol. Put a symbol in its place."
        return f"Cannot read the character {name}{where} as a symbol. {advice}"

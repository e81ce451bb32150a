"""One entry of a word or a matrix.

entry = "." | [sign], number | [sign], term, {sign, term}
term  = digits | [digits, ["*"]], root, [power | bar]
root  = α | a | w | ω | z2 | $.1 | Z(4) | a letter that the text defines
"""

import re
from typing import NamedTuple

from ...limits import MAX_Q, amount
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


class Alphabet:
    """The symbols that one text may use: those of GF(q), and the names that it gives to α."""

    def __init__(self, q: int) -> None:
        self.q = q
        self.p, self.m = prime_power(q) or (q, 1)
        self.roots = {"α", "a", "w", "ω"} if self.m > 1 else set()
        self.others: dict[str, Entry] = {}
        if q == 4:
            self.others = dict.fromkeys(["b", "β", "wbar", "abar"], Polynomial(((1, 2),)))
        elif q == 11:
            self.others = {"X": 10, "x": 10}
        self.moduli: list[tuple[str, tuple[int, ...]]] = []  # as written, and highest power first
        self.erasures = False  # whether ? is a symbol
        self.reduces = ""  # the name of a system in which 2 is 1 + 1, where here it is α

    def __str__(self) -> str:
        return f"GF({self.q})"

    @property
    def letters(self) -> set[str]:
        return self.roots | set(self.others)

    def integer(self, value: int, where: str = "") -> int:
        """Nothing is reduced modulo q."""
        if abs(value) >= self.q:
            larger = next((q for q in range(abs(value) + 1, MAX_Q + 1) if prime_power(q)), None)
            hint = f"; perhaps q={larger}" if larger else ""
            raise ValueError(
                f"{amount(value)} is not in {self}{hint}. "
                f"Symbols{where} must run from 0 to {self.q - 1}."
            )
        if self.reduces and abs(value) >= self.p:
            raise ValueError(
                f"{value}{where} has two readings in {self}: {self.reduces} reduces it modulo "
                f"{self.p}, and here it stands for a polynomial in α. Write it with a, as in a+1."
            )
        return value

    def polynomial(self, terms: list[tuple[int, int]]) -> Polynomial:
        total: dict[int, int] = {}
        for factor, power in terms:
            total[power % (self.q - 1)] = (total.get(power % (self.q - 1), 0) + factor) % self.p
        return Polynomial(tuple((factor, power) for power, factor in total.items()))

    def digits(self, text: str, where: str = "") -> int:
        """The symbol that a run of digits stands for."""
        if text[0] == "0" != text or len(text) > 30:
            raise ValueError(
                f"Over {self}, {text:.30}{where} has two readings, one symbol or several. "
                "Put spaces between symbols."
            )
        return self.integer(int(text), where)

    def entry(self, items: Items, where: str = "") -> Entry:
        """Read one entry, or name what is wrong with it."""
        first = at(items, 0)
        if len(items) == 1 and isinstance(first, Group) and first.value == "(" and first.inside:
            return self.entry(first.inside, where)
        if len(items) == 1 and first.kind in ("word", "mark") and first.value not in self.roots:
            named = {".": 0} | TRUTHS | self.others
            if first.value in named:
                return named[first.value]
        signed = first.value in ("+", "-")
        if (number := self._number(items[signed:], where)) is not None:
            return self.integer(-number if first.value == "-" else number, where)
        signs = [-1 if item.value == "-" else 1 for item in items if item.value in ("+", "-")]
        terms = [self._term(part) for part in split(items[signed:], "+", "-")]
        if None in terms or not any(term and term[1] is not None for term in terms):
            raise self._refusal(items, where)
        found = [term for term in terms if term]
        if any(factor >= self.p for factor, _ in found):
            raise ValueError(
                f"{quoted(items)}{where} is not a symbol of {self}: coefficients run from 0 to "
                f"{self.p - 1}. Put a space between symbols."
            )
        pairs = zip([1] * (not signed) + signs, found, strict=True)
        return self.polynomial([(sign * factor, power or 0) for sign, (factor, power) in pairs])

    def _number(self, items: Items, where: str) -> int | None:
        """2, 2., 2.0, 2,0 and 2.000e+00 are all 2."""
        if at(items, 0).kind != "number" or len(items) > 4:
            return None
        text = items[0].value
        if len(items) == 1 and text.isdecimal():
            return abs(self.digits(text, where))
        if len(items) > 1 and (items[1].value not in ".," or any(n.space for n in items[1:])):
            return None
        found = _NUMBER.fullmatch("".join(item.value for item in items).replace(",", "."))
        if not found or len(found[0]) > 60 or (found[1][0] == "0" != found[1]):
            return None
        shift = int(found[3] or 0)
        if shift and len(found[2] or "") < 2:  # 1E1 is more likely a slip than ten
            return None
        digits, places = int(found[1] + (found[2] or "")), len(found[2] or "") - shift
        value, rest = divmod(digits * 10 ** max(-places, 0), 10 ** max(places, 0))
        return None if rest else value

    def _term(self, items: Items) -> tuple[int, int | None] | None:
        """A coefficient, and the power of α if there is one."""
        factor = whole(items[0]) if at(items, 0).kind == "number" else None
        if factor is not None:
            if len(items) == 1:
                return factor, None
            starred = items[1].value == "*"
            if factor < 2 and not starred:  # 0a and 1a are two symbols with no space between
                return None
            items = items[1 + starred :]
        root, rest = at(items, 0), items[1:]
        if root.kind == "root":
            step = (self.q - 1) // (int(root.value) - 1)
        elif root.kind == "word" and root.value in self.roots:
            step = 1
        elif self.m > 1 and (root.value, at(items, 1).value) == ("z", str(self.m)):
            step, rest = 1, items[2:]
        else:
            return None
        power = self._power(rest)
        return None if power is None else (1 if factor is None else factor, step * power)

    def _power(self, items: Items) -> int | None:
        values = [token.value for token in flat(items) if token.value not in ("(", ")")]
        if not items:
            return 1
        if values in (["¯"], ["bar"]):
            return 2 if self.q == 4 else None
        raised = len(items) == 1 and items[0].kind == "super"
        if len(items) == 2 and items[0].value == "^" and len(values) < 3 + (values[1:2] == ["-"]):
            raised, values = True, values[1:]
        text = "".join(values)
        return int(text) if raised and re.fullmatch("-?[0-9]{1,9}", text) else None

    def _refusal(self, items: Items, where: str) -> ValueError:
        shown, tokens = quoted(items, 30), list(flat(items))
        values = [token.value for token in tokens]
        if "..." in values or values == [".", "."]:
            return ValueError(f"The dots{where} stand for entries left out. Give every entry.")
        if any(item.kind == "close" for item in items):
            return ValueError(UNMATCHED)
        if "¯" in values:
            return ValueError(
                f"The bar in {shown}{where} has a meaning only over ω in GF(4). "
                "Write the symbol itself."
            )
        if self.m == 1 and re.match(r"-?([αωaw]|z[0-9])($|[+^0-9])", "".join(values[:4])):
            return ValueError(f"{shown}{where} is not in {self}, which has no α; perhaps q=4.")
        for token in tokens:
            known = token.kind in ("number", "super", "root") or token.value in self.letters
            if not known and token.value not in ("+", "-", "*", "^", ".", ",", "/"):
                return ValueError(self._stray(token.kind, quoted([token], 30), shown, where))
        others = ", or polynomials such as a+1. Put a space between symbols" * (self.m > 1)
        return ValueError(
            f"{shown or 'An empty entry'} is not a symbol of {self}. "
            f"Entries{where} must be whole numbers from 0 to {self.q - 1}{others}."
        )

    def _stray(self, kind: str, name: str, shown: str, where: str) -> str:
        advice = f"Use 0 to {self.q - 1}."
        if kind == "word" and set(name) <= set(_LOOKALIKES):
            name, advice = name[0], f"Did you mean the digit {_LOOKALIKES[name[0]]}?"
        elif kind == "word" and set(name) <= self.letters:
            advice = "Put a space between symbols, as in 1 a a+1."
        elif kind == "command":
            return f"Cannot read the LaTeX command {name}{where}. Give the entries themselves."
        elif (
            kind == "word"
            and len(name) > 1
            or (name != shown and not re.search("[0-9]", shown))
            or name == "#" != shown
        ):
            return f"Cannot read {shown}{where} as a symbol. Put a symbol in its place."
        return f"Cannot read the character {name}{where} as a symbol. {advice}"

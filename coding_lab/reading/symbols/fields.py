"""What a text says of its field: GF(3), F₄, ternary, mod 5, IntegerRing(4), α² = α + 1.

Each such phrase is checked against q, and becomes one token of the kind "field". GAP's Z(4) and
Magma's $.1 name an element, and become tokens of the kind "root".
"""

import re
from dataclasses import dataclass

from ...limits import MAX_Q, amount
from ..errors import TwoFields, Unreadable
from ..text.nesting import NOTHING, whole
from ..text.tokens import Token, written
from .entries import Alphabet, prime_power
from .polynomials import polynomial_at

_ADJECTIVES = {"binary": 2, "ternary": 3, "quaternary": 4, "quinary": 5, "binaire": 2}
_ADJECTIVES |= {"ternaire": 3, "binär": 2, "ternär": 3, "binärer": 2, "ternärer": 3}
_FIELDS = {"GF", "FiniteField", "GaloisField", "FF"}
_RINGS = {"Zmod", "Integers", "IntegerRing", "IntegerModRing", "ZmodnZ", "ResidueClassRing"}
_INFINITE = {"QQ", "RR", "CC", "Rationals", "RationalField", "Rational", "Real", "Complex"}
_ANNOUNCES_MODULUS = re.compile(
    "primitive|irreducible|modul|mod$|root|minimal|defin|field|poly$|ext$|using|built|construct"
)
_LINKS = {",", ":", "(", "with", "where", "from", "the", "polynomial"}
_SPELT = {"two": 2, "three": 3, "four": 4, "five": 5, "seven": 7, "eight": 8, "nine": 9}
_STARTS = _FIELDS | _RINGS | _INFINITE | {"F", "Z", "q", "order", "$", "<", "Modulus"}
Found = tuple[int, int] | None  # a value, and the index after its last token


@dataclass
class _Claim:
    """A phrase of the text that names the size of the field."""

    size: int
    ring: bool  # it names the integers modulo the size, which are a field only for a prime
    text: str


def without_fields(tokens: list[Token], alphabet: Alphabet) -> list[Token]:
    """Replace each phrase that names a field by one token, and refuse any that disagrees with q.

    A modulus or a name for α that the text gives is noted on the alphabet.

    >>> from ..text.tokens import tokenize
    >>> [(t.kind, t.text) for t in without_fields(tokenize("1 over GF(3)"), Alphabet(3))]
    [('number', '1'), ('word', 'over'), ('field', 'GF(3)')]
    """
    return _Scanner(tokens, alphabet).scan()


def check_field(size: int, alphabet: Alphabet, text: str = "", ring: bool = False) -> None:
    """Refuse a size that is not the alphabet's. `text` is the phrase that named it.

    With `ring`, the phrase named the integers modulo that size.
    """
    field = prime_power(size)
    if ring and size <= MAX_Q and (not field or field[1] > 1):
        differs = f" GF({size}) has another arithmetic." if field else ""
        raise Unreadable(
            f"The text says {text}, but the integers mod {size} are a ring and no field.{differs} "
            "Only codes over a field can be read."
        )
    if not field:
        why = f"past the limit of {MAX_Q}" if size > MAX_Q else "not a prime power"
        raise Unreadable(f"The text says {text}, and {amount(size)} is {why}. Correct the text.")
    if size != alphabet.q:
        raise TwoFields(size, alphabet.q, text)


class _Scanner:
    """Finds the phrases about a field in a list of tokens.

    Most methods try to read one form at index i. Those that return an int give the index after the
    form, or 0 if it is not there. Those that return `Found` give a size too, or None.
    """

    def __init__(self, tokens: list[Token], alphabet: Alphabet) -> None:
        self.tokens, self.alphabet = tokens, alphabet
        self.claims: list[_Claim] = []
        self.elements: set[int] = set()  # the sizes r in GAP's Z(r)
        self.modulus_expected = False  # whether this line has a word such as "irreducible"
        self.modulus_start = -1  # the index after the field's name, where its modulus may start
        self.searched = 0  # no polynomial starts before this index

    def __getitem__(self, index: int) -> Token:
        return self.tokens[index] if 0 <= index < len(self.tokens) else NOTHING

    def reads(self, index: int, *values: str) -> bool:
        """Whether the tokens from this index have these values."""
        return all(self[index + i].value == value for i, value in enumerate(values))

    def scan(self) -> list[Token]:
        result: list[Token] = []
        stop, extension = 0, self.alphabet.m > 1
        for i, token in enumerate(self.tokens):
            if i < stop:
                continue
            kind, value, end = "field", "", 0
            if token.kind == "newline":
                self.modulus_expected = False
            elif token.kind == "word" or token.value in _STARTS:
                self.modulus_expected |= bool(
                    extension and _ANNOUNCES_MODULUS.match(token.value.lower())
                )
                self.modulus_expected |= self.reads(i, "p", "(", "x", ")", "=")
                if element := self.element(i):
                    kind, value, end = "root", str(element[0]), element[1]
                else:
                    end = self.phrase(i) or (self.modulus(i) if extension else 0)
            elif token.kind == "sub":
                self.parameters(i)
            elif token.kind == "number" and self[i + 2].value == "ary" and whole(token):
                end = self.claim(i, (int(token.value), i + 3))
            elif (
                token.kind == "number"
                and extension
                and (self.modulus_expected or self.starts_relation(i))
            ):
                end = self.modulus(i)
            if not end:
                result.append(token)
                continue
            stop, text = end, written(self.tokens[i:end], 60)
            result.append(Token(kind, text, value, token.start, token.space))
        self.check_claims()
        return result

    def starts_relation(self, i: int) -> bool:
        """Whether a number may start an equation such as 1 + α + α³ = 0."""
        return self[i + 1].value == "+" and self[i + 2].value in self.alphabet.roots

    def check_claims(self) -> None:
        """Refuse the text if any field that it has named disagrees with the alphabet."""
        alphabet = self.alphabet
        if self.elements and any(alphabet.q not in _extension_sizes(r) for r in self.elements):
            check_field(max(self.elements), alphabet, f"Z({max(self.elements)})")
            check_field(min(self.elements), alphabet, f"Z({min(self.elements)})")
        named = any(claim.size == alphabet.q for claim in self.claims) or alphabet.moduli
        for claim in sorted(self.claims, key=lambda claim: -claim.size):
            if not (named and claim.size == alphabet.p):  # GF(4) may be built from GF(2)
                check_field(claim.size, alphabet, claim.text, claim.ring)

    def claim(self, start: int, found: Found, ring: bool = False) -> int:
        """Record a size found in the phrase from `start`, and return the index after the phrase.

        The phrase takes in what belongs to the name, such as the "= {0, 1}" after GF(2).
        """
        if not found:
            return 0
        size, end = found
        self.claims.append(_Claim(size, ring, written(self.tokens[start:end], 60)))
        if self.reads(end, "=", "{"):  # its elements are listed
            end = self.index_past("}", end, 40) or end
        if self.reads(end, "[") and self.reads(end + 2, "]", "/"):  # GF(2)[x]/(x² + x + 1)
            self.modulus_expected, end = True, end + 4
        self.modulus_expected |= self.reads(end, "generated") and self[start - 1].value != "over"
        if size == self.alphabet.q and self[start - 1].value != "over":
            self.modulus_start = next(
                (j for j in range(end, end + 5) if self[j].value not in _LINKS), -1
            )
        if self.reads(end, "^", "{"):  # its k × n matrices, as in F^{4 × 7}
            if self.reads(end + 3, "*"):
                end += 6
        elif self.reads(end, "^") and self.reads(end + 2, "*"):
            end += 4
        return end

    def index_past(self, value: str, start: int, most: int) -> int:
        """The index after the first such value among the next `most` tokens, or else 0."""
        return next((i + 1 for i in range(start, start + most) if self[i].value == value), 0)

    def size(self, i: int) -> Found:
        """Read a size written as 9, 3^2 or nine."""
        if self[i].value in _SPELT:
            return _SPELT[self[i].value], i + 1
        base, power = whole(self[i]), whole(self[i + 1]) if self[i + 1].kind == "super" else None
        if base is None or self[i].kind != "number":
            return None
        return (base, i + 1) if power is None else (base ** min(power, 64), i + 2)

    def bracketed(self, i: int) -> Found:
        """Read a size in round brackets."""
        found = self.size(i + 1) if self[i].value == "(" else None
        return (found[0], found[1] + 1) if found and self[found[1]].value == ")" else None

    def joined(self, i: int) -> Found:
        """Read a size with no space before it: a subscript that copying has flattened, as in F3."""
        return None if self[i].space else self.size(i)

    def subscript(self, i: int) -> Found:
        """Read a size written as a subscript: ₉, _9 or _{3^2}."""
        if self[i].kind == "sub" and whole(self[i]):
            is_space = self[i + 1].kind == "super"  # as F_2^7 is
            return int(self[i].value), i + 2 if is_space else i + 1
        if self.reads(i, "_", "{"):
            found = self.size(i + 2)
            return (found[0], found[1] + 1) if found else None
        return self.size(i + 1) if self[i].value == "_" else None

    def element(self, i: int) -> Found:
        """Read GAP's Z(r) or Magma's $.1. The size is that of the field which it generates."""
        if self[i].value == "Z" and (found := self.bracketed(i + 1)):
            self.elements.add(found[0])
            return found
        named = self[i].value in ("$", "F", "K") and self.reads(i + 1, ".", "1")
        if named and self.alphabet.m > 1 and not (self[i + 1].space or self[i + 2].space):
            return self.alphabet.q, i + 3
        return None

    def phrase(self, i: int) -> int:
        """The index after a phrase that starts here and names a field, or else 0."""
        word, after = self[i].value, self[i + 1]
        lower = word.lower()
        if lower in _ADJECTIVES and "non" not in (
            self[i - 1].value.lower(),
            self[i - 2].value.lower(),
        ):
            return self.claim(i, (_ADJECTIVES[lower], i + 1))
        if word in _FIELDS or (lower == "gf" and (self.bracketed(i + 1) or self.joined(i + 1))):
            return self.constructor(i)
        if word in _RINGS and (found := self.bracketed(i + 1)):
            return self.claim(i, found, ring=True)
        if lower in ("mod", "modulo", "pmod", "bmod", "modulus"):
            start = i + 2 if after.value in ("=", "->", ":") else i + 1
            found = self.bracketed(start) or self.size(start)
            polynomial = lower == "modulus" and self.alphabet.m > 1
            return 0 if polynomial else self.claim(i, found, ring=True)
        if word in ("q", "order") and after.value in ("=", ":=", ":") or self.reads(i, "q", "is"):
            return self.claim(i, self.size(i + 2))
        if word == "p" and self.is_other_prime(i):
            return self.claim(i, self.size(i + 2))
        if self.reads(i, "V", "(") and self.reads(i + 3, ",") and self.reads(i + 5, ")"):
            self.claim(i, (found[0], i + 6) if (found := self.size(i + 4)) else None)  # V(n, q)
            return 0
        if lower in ("characteristic", "base") and (found := self.size(i + 1)):
            return self.claim(i, found) if found[0] not in (self.alphabet.p, 10) else 0
        if lower == "field":
            return self.field_in_words(i)
        if word in _INFINITE and (len(word) == 2 or "field" in (word + after.value).lower()):
            if self[i - 1].value in ("(", "over"):
                end = i + 2 if after.kind == "word" else i + 1
                raise Unreadable(
                    f"The text says {written(self.tokens[i:end])}, "
                    "which is no finite field. Give the entries over a finite field."
                )
            return 0
        if word in ("F", "Z", "ZZ") and (end := self.field_letter(i)):
            return end
        return self.root_definition(i)

    def is_other_prime(self, i: int) -> bool:
        """Whether a line is p = 3 and no more, with a prime that is not the characteristic."""
        alone = self[i - 1].value in ("\n", "", "#", "%") and self[i + 3].value in ("\n", "")
        primes = {"2", "3", "5", "7"} - {str(self.alphabet.p)}
        return alone and self.reads(i, "p", "=") and self[i + 2].value in primes

    def constructor(self, i: int) -> int:
        """Read GF(9), GF(3^2), GF(3, 2), GF(9, 'a'), GF9 or GF_9."""
        if self[i + 1].value != "(":
            return self.claim(i, self.subscript(i + 1) or self.size(i + 1))
        if not (found := self.size(i + 2)):
            return 0
        size, end = found
        if self[end].value == "," and (power := self.size(end + 1)):
            size, end = size ** min(power[0], 64), power[1]
        if self[end].value not in (")", ","):
            return 0
        stop = self.index_past(")", end, 60)
        for j in range(end, stop):
            if self[j].value in "'\"" and self[j + 1].kind == "word" and self[j + 2].value in "'\"":
                self.name_root(self[j + 1].value)
            elif self[j].value in ("irreducible", "modulus"):
                self.named_modulus(j, stop)
        return self.claim(i, (size, stop)) if stop else 0

    def named_modulus(self, start: int, stop: int) -> None:
        """Note the modulus that an argument of GF(…) gives, even if it cannot be read."""
        self.modulus_expected = True
        if self.alphabet.m > 1 and not any(self.modulus(j) for j in range(start, stop)):
            self.alphabet.moduli.append((written(self.tokens[start : stop - 1]), ()))

    def field_in_words(self, i: int) -> int:
        """Read "Field in z2 of size 3^2", "field of order 9" or "field with 9 elements"."""
        j = i + 1
        if self[j].value == "in":
            self.name_root(self[j + 1].value)
            j = self.index_past("of", j, 5) - 1
        if self[j].value not in ("of", "with", "size", "order"):
            return 0
        j += 1
        if self[j].value in ("size", "order", "cardinality"):
            j += 1
        if self[j].value in ("=", ":", "is"):
            j += 1
        return self.claim(i, self.size(j))

    def field_letter(self, i: int) -> int:
        """Read F_3, 𝔽₃, "over F3", Z_4 or Z/4Z. The F_2 of a list F_1, F_2 is only a name."""
        ring, after = self[i].value != "F", self[i + 1]
        if ring and after.value == "/" and (found := self.size(i + 2) or self.bracketed(i + 2)):
            size, end = found
            return self.claim(i, (size, end + 1 if self[end].value == "Z" else end), ring)
        sure = self[i].text != self[i].value or self[i - 1].value.lower() in ("over", "in", "∈")
        sure |= self.reads(i + 2, "-", "linear")
        found = self.subscript(i + 1) or (self.size(i + 1) if sure else None)
        if self.joined(i + 1) and self[i + 2].kind == "super" and whole(self[i + 1]):
            size = int(self[i + 1].value)  # F3^4 is a space, and F2^3 may be a field as well
            if not found or found[0] != self.alphabet.q:
                found = (size, i + 3) if self[i + 2].value != "T" else found
        found = found or (None if ring else self.bracketed(i + 1))
        listed = any(
            self.reads(j, self[i].value) and self[j + 1].kind in ("sub", "number", "open")
            for j in (i - 3, i - 2)
        )
        return self.claim(i, found, ring) if found and found[0] > 1 and (sure or not listed) else 0

    def root_definition(self, i: int) -> int:
        """Note a name for α: GAP's z = Z(4), Magma's K<w>, or SageMath's K.<w>."""
        if self[i].value == "<" and self[i + 1].kind == "word" and self[i + 2].value in (">", ">="):
            if any(self[j].value in _FIELDS or self[j].value == "ext" for j in (i + 3, i + 4)):
                self.name_root(self[i + 1].value)
        elif self[i + 1].value in ("=", ":=") and self[i + 2].value == "Z":
            found = self.bracketed(i + 3)
            if found and self[found[1]].value in ("\n", ";", ""):
                self.name_root(self[i].value)
                return self.claim(i, found)
        return 0

    def name_root(self, name: str) -> None:
        """Let the text use this name for α."""
        if self.alphabet.m > 1 and len(self.alphabet.roots) < 20:
            self.alphabet.roots.add(name)

    def parameters(self, i: int) -> None:
        """Record the field that the subscript of [7, 4, 3]_2 names."""
        if self[i - 1].value == "]" and self[i - 3].value == "," and whole(self[i]):
            self.claim(i - (7 if self[i - 7].value == "[" else 5), (int(self[i].value), i + 1))

    def modulus(self, i: int) -> int:
        """Read a modulus, and note it on the alphabet.

        It is a polynomial of degree m that the line calls the modulus, or an equation that α obeys.
        """
        if i < self.searched:
            return 0
        letter, left, end = polynomial_at(self.tokens, i, "")
        if (
            not letter
            and self.modulus_expected
            and "polynomial" in (self[i - 1].value, self[i - 2].value)
        ):
            p, number = self.alphabet.p, left.get(0, 0)  # its coefficients are its digits
            left = {power: number // p**power % p for power in range(30)}
        self.searched, equated = end, False
        if letter and self[end].value == "=":
            _, right, stop = polynomial_at(self.tokens, end + 1, letter)
            if equated := bool(right):
                left = {power: left.get(power, 0) - right.get(power, 0) for power in left | right}
                end = stop
        p, m = self.alphabet.p, self.alphabet.m
        degree = max((power for power in left if left[power] % p), default=0)
        said = equated if letter in self.alphabet.roots else i == self.modulus_start
        if degree != m or not (self.modulus_expected or said):
            return 0
        if len(left) == 1 or not left.get(0):
            return 0
        unit = pow(left[m], -1, p)
        coefficients = tuple(left.get(power, 0) * unit % p for power in range(m, -1, -1))
        self.alphabet.moduli.append((written(self.tokens[i:end], 60), coefficients))
        return end


def _extension_sizes(size: int) -> list[int]:
    """The sizes of the fields that contain a field of this size."""
    return [size**power for power in range(1, 9)] if prime_power(size) else []

"""The errors for a text or a value that cannot be read."""

from ..refusal import Refusal


class Unreadable(Refusal):
    """A text or a value cannot be read as what was asked for.

    A marker turns this error, and no other, into "Not marked". `Word(…)` and `Matrix(…)` raise its
    `builtin()` instead, so a marker that calls those wrongly shows its bug.
    """


class WrongType(Unreadable, TypeError):
    """A Python value is of a type that cannot be what was asked for, as None cannot be a word."""

    built_in_type = TypeError


class OutsideField(Unreadable):
    """A symbol is not in the field. `q` is the size of a field that has it.

    `fact` is a sentence without its full stop, and `rule` says what the symbols may be.

    >>> error = OutsideField("2 is not in GF(2)", 3, "Use 0 and 1.")
    >>> error.message, str(error)
    ('2 is not in GF(2). Use 0 and 1.', '2 is not in GF(2); perhaps q=3. Use 0 and 1.')
    """

    def __init__(self, fact: str, q: int, rule: str = "") -> None:
        super().__init__(f"{fact}. {rule}".rstrip(), f"perhaps q={q}")
        self.fact, self.q, self.rule = fact, q, rule

    def __str__(self) -> str:
        return f"{self.fact}; {self.advice}. {self.rule}".rstrip()


class TwoFields(Unreadable):
    """A text names GF(q) by the words `phrase`, and is being read over GF(expected)."""

    def __init__(self, q: int, expected: int, phrase: str = "") -> None:
        self.q, self.expected, self.phrase = q, expected, phrase
        message = self._conflict(f"the field here is GF({expected})")
        super().__init__(message, f"Pass q={q}, or correct the text.")

    def __str__(self) -> str:
        return f"{self._conflict(f'q is {self.expected}')} {self.advice}"

    def _conflict(self, other: str) -> str:
        conflict = f"Two fields are named: the text says GF({self.q}) and {other}."
        if self.phrase in ("", f"GF({self.q})"):
            return conflict
        return f"{conflict} It is named by '{self.phrase}'."

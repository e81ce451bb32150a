"""The errors for a text or a value that cannot be read."""


class Unreadable(ValueError):
    """A text or a value cannot be read as what was asked for.

    `message` says what is wrong, in words that suit any reader. `advice` can be followed only by
    a caller in Python, so a widget or a marker leaves it out. `str` gives both.

    >>> error = Unreadable("That is two rows.", "Use Matrix.")
    >>> error.message, str(error)
    ('That is two rows.', 'That is two rows. Use Matrix.')
    """

    built_in_type: type[Exception] = ValueError

    def __init__(self, message: str, advice: str = "") -> None:
        self.message, self.advice = message, advice

    def __str__(self) -> str:
        return f"{self.message} {self.advice}".rstrip()

    def builtin(self) -> Exception:
        """The same refusal as the plain error that `Word(…)` and `Matrix(…)` promise to raise.

        A marker that calls those wrongly has a bug, so that error must not pass for `Unreadable`.
        """
        error = self.built_in_type(str(self))
        vars(error).update(message=self.message, advice=self.advice)
        return error


def without_advice(error: Exception) -> str:
    """The `message` of an `Unreadable` or of its `builtin()`. For any other error, all its text."""
    return str(getattr(error, "message", error))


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

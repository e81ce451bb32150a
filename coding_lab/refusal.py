"""An error in two parts: what is wrong, and what a caller in Python can do about it."""


class Refusal(ValueError):
    """Something was asked that cannot be done.

    `message` says what is wrong, in words that suit any reader. `advice` can be followed only by
    a caller in Python, so a widget or a marker leaves it out. `str` gives both.

    >>> error = Refusal("That is two rows.", "Use Matrix.")
    >>> without_advice(error), str(error)
    ('That is two rows.', 'That is two rows. Use Matrix.')
    """

    built_in_type: type[Exception] = ValueError

    def __init__(self, message: str = "", advice: str = "") -> None:
        self.message, self.advice = message, advice

    def __str__(self) -> str:
        return f"{self.message} {self.advice}".rstrip()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self)!r})"

    def builtin(self) -> Exception:
        """The same refusal as the plain ValueError or TypeError that a public function raises."""
        error = self.built_in_type(str(self))
        vars(error).update(message=self.message, advice=self.advice)
        return error


def without_advice(error: Exception) -> str:
    """The `message` of a `Refusal` or of its `builtin()`. For any other error, all its text."""
    return str(getattr(error, "message", error))

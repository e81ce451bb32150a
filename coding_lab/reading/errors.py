"""The error for what cannot be read."""


class Unreadable(ValueError):
    """A text or a value cannot be read as what was asked for."""

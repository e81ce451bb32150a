"""Where things are in a plan's text, and what is wrong with a plan that is not TOML.

tomllib keeps no line numbers. Its errors are worded for programmers, and say where it gave up,
which for a quote that was never closed is the end of the file.
"""

import re
import tomllib
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass

_STRING = "|".join(
    [
        r'"""(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z)',
        r"'''.*?(?:'{3,5}|\Z)",
        r'"(?:\\[^\n]|[^"\n])*"?',
        r"'[^'\n]*'?",
    ]
)
_TOKEN = re.compile(rf"{_STRING}|#[^\n]*|[\[\]{{}}\n]", re.DOTALL)
_KEY_AND_VALUE = re.compile(r"""["']?([\w.-]+)["']?[ \t]*=[ \t]*(.*)""", re.DOTALL)
_POSITION = re.compile(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", re.DOTALL)
_TRIPLE_QUOTES = ('"""', "'''")


@dataclass(frozen=True)
class _Statement:
    """A heading, or a key with its value. `closed` says whether its brackets all close."""

    line: int
    text: str
    closed: bool = True

    @property
    def key_and_value(self) -> tuple[str, str]:
        found = _KEY_AND_VALUE.fullmatch(self.text)
        return (found[1], found[2]) if found else ("", "")

    @property
    def is_toml(self) -> bool:
        try:
            tomllib.loads(self.text)
        except (ValueError, RecursionError):
            return False
        return True

    @property
    def swallows_a_problem(self) -> bool:
        """Whether its text in triple quotes runs on, to end where another was meant to start."""
        return self.key_and_value[1].startswith(_TRIPLE_QUOTES) and "[[problem]]" in self.text


def _statements(text: str) -> Iterator[_Statement]:
    """Split a text at each newline that is outside all quotes and brackets."""
    start, line, depth = 0, 1, 0
    for token in _TOKEN.finditer(text):
        if token[0] in ("[", "{"):
            depth += 1
        elif token[0] in ("]", "}"):
            depth -= 1
        elif token[0] == "\n" and depth <= 0:
            yield _Statement(line, text[start : token.start()].strip(" \t"))
            line += text.count("\n", start, token.end())
            start, depth = token.end(), 0
    yield _Statement(line, text[start:].strip(" \t"), closed=depth <= 0)


def line_of(text: str, problem: int, key: str) -> int | None:
    """The line of a key in a plan that is valid TOML. Problem 0 is the top of the plan.

    For a key that a problem lacks, it is the line where that problem starts.
    """
    lines: dict[tuple[int, str], int] = {}
    number = 0
    for statement in _statements(text):
        for name, value in tomllib.loads(statement.text).items():
            if not statement.text.startswith("["):
                place = number, name
            elif name != "problem" or not value:
                place = 0, name
            elif isinstance(value, dict):  # such as [problem.notes]
                place = number, next(iter(value))
            else:
                number += 1
                place = number, ""
            lines.setdefault(place, statement.line)
    start = (lines.get((problem, "")) or lines.get((0, "problem"))) if problem else None
    return lines.get((problem, key), start)


def explain(text: str, error: Exception, number_keys: Collection[str]) -> tuple[int, str]:
    """The line and the cause of the error that tomllib raised for this text.

    `number_keys` are the keys that take a number. Any other takes text.
    """
    position = _POSITION.fullmatch(str(error))
    reason = position[1].lower() if position else "it is too long"
    gave_up = int(position[2]) if position and position[2] else text.count("\n") + 1
    read = [each for each in _statements(text) if each.line <= gave_up]
    # If each is sound by itself, the last repeats an earlier one.
    faulty = next((each for each in read if each.swallows_a_problem or not each.is_toml), read[-1])
    key, value = faulty.key_and_value
    if faulty.swallows_a_problem:
        return faulty.line, f"key {key!r:.40} opens a {value[:3]} that is never closed"
    within = faulty.closed and gave_up <= faulty.line + faulty.text.count("\n")
    line = gave_up if within and position and position[2] else faulty.line
    if hidden := _invisible(text.split("\n")[line - 1]):
        return line, f"it holds an invisible character, {hidden}; type the line again"
    if not key:
        return line, _stray_line(faulty.text.partition("\n")[0])
    if faulty.is_toml:
        return faulty.line, f"key {key!r:.40} is given twice; each problem starts with [[problem]]"
    cause = _bad_value(key, value, faulty.closed, key in number_keys)
    return line, f"key {key!r:.40} {cause or 'cannot be read: ' + reason}"


def _invisible(line: str) -> str:
    """Name a character of the line that cannot be seen, and that TOML forbids where it stands."""
    controls = "".join(character for character in line if unicodedata.category(character) == "Cc")
    for character in controls + _TOKEN.sub("", line):
        if not character.isprintable() and character != "\t":
            return f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
    return ""


def _stray_line(line: str) -> str:
    """What is wrong with a line that is not a key and its value."""
    if re.match(r"[\[(\s]*[0-9]", line):
        return 'this row is outside any quotes; put """ before the first row and after the last'
    if line.startswith("["):
        return "a problem is headed [[problem]], on a line of its own"
    return f"{line!r:.40} is not of the form key = value; a comment starts with #"


def _bad_value(key: str, value: str, closed: bool, is_number: bool) -> str:
    """What is wrong with a value that is not TOML, or "" if it is none of the usual things."""
    first_line = value.partition("\n")[0].partition("#")[0].strip()
    if not first_line:
        return "has no value on its line"
    if is_number:
        return f"must be a plain number, such as 2, not {first_line!r:.40}"
    if value[0] in "\"'":
        return _bad_string(value)
    if value[0] in "“”„‘’«":
        return 'has curly quotes; type straight ones, as in "this"'
    if value[0] != "[":
        return f'needs quotes round its value, as in {key} = "{first_line:.60}"'
    if not closed:
        return "opens a [ that is never closed"
    return 'is not a list, such as [[1, 0, 1], [0, 1, 1]]; any other form needs "quotes" round it'


def _bad_string(value: str) -> str:
    """What is wrong with a value that starts with a quote."""
    quote = value[:3] if value.startswith(_TRIPLE_QUOTES) else value[0]
    string = _TOKEN.findall(value)[0]
    if not string.removeprefix(quote).endswith(quote):
        if quote in _TRIPLE_QUOTES:
            return f"opens a {quote} that is never closed"
        return f'opens a {quote} that its line does not close; several lines need """ at each end'
    if value.removeprefix(string).partition("#")[0].strip():
        return f"goes on after its closing {quote}"
    if "\\" in string:
        plain = quote.replace('"', "'")
        return f"has a backslash, so it needs {plain} at each end in place of {quote}"
    return ""

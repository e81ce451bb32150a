"""report.csv: a row for each work file, in the form that Excel opens with a double click."""

import csv
import io
import re
from datetime import UTC, datetime

from ...practice import SECTIONS, UNREADABLE
from .marking import Marked
from .students import Student

_FORMULA = "=+\\-@＝＋－＠"
_NOT_TEXT = re.compile(
    rf"[\s\"]*[{_FORMULA}].*|[\s$£€(]*\d[\d\s.,:/%)eE+-]*|\s*(true|false)\s*|#[a-z/0]+[!?]?",
    re.IGNORECASE | re.DOTALL,
)
# Where Excel splits at semicolons, it would start a cell at one inside a name.
_AFTER_A_SPLIT = re.compile(rf"(?<=[;\t\n])(?=[ \"]*[{_FORMULA}])")


def as_text(text: str) -> str:
    """Put an apostrophe before whatever a spreadsheet would take for a formula or a number.

    >>> print(*map(as_text, ["=1+1", "00123", "a;@b", "Anne-Marie", "12/work.jsonl"]))
    '=1+1 '00123 a;'@b Anne-Marie 12/work.jsonl
    """
    guarded = _AFTER_A_SPLIT.sub("'", text)
    return "'" + guarded if _NOT_TEXT.fullmatch(text) else guarded


def when(time: datetime) -> str:
    """Format a time in UTC, to the minute. One that is out of range gives ""."""
    try:
        return f"{time.astimezone(UTC):%Y-%m-%d %H:%M}"
    except OverflowError:  # the first or last day of the calendar
        return ""


def _row(each: Marked) -> dict[str, object]:
    """One work file's row, by column heading."""
    student, exam = each.student, each.best_exam
    guesses = [guess for guess in student.guesses.values() if guess.text]
    first, last = map(when, student.times) if student.times else ("", "")
    return {
        "name": as_text(student.label),
        "file": as_text(student.path),
        "duplicate": as_text(student.duplicate and f"duplicate: {student.duplicate}"),
        "answers": each.answers.total(),
        "right": each.answers["right"],
        "wrong": each.answers["wrong"],
        "unreadable": each.answers[UNREADABLE],
        "questions tried": len(each.questions),
        "questions right": sum(each.questions.values()),
        "kinds tried": len(each.standings),
        "kinds solved": each.solved(),
        **{f"kinds solved in {section}": each.solved(section) for section in SECTIONS},
        "mock exams": each.papers.sat,
        "best mock exam": exam.marks if exam else "",
        "out of": exam.out_of if exam else "",
        "tasks tried (self-reported)": len(student.tasks),
        "tasks passed (self-reported)": sum(not mistake for mistake in student.tasks.values()),
        "predictions made (self-reported)": len(guesses),
        "predictions right (self-reported)": sum(guess.correct for guess in guesses),
        "first (UTC)": first,
        "last (UTC)": last,
        "notes": ". ".join(student.notes),
    }


def spreadsheet(marked: list[Marked]) -> bytes:
    """Return the contents of report.csv."""
    writer = csv.writer(text := io.StringIO())
    writer.writerow(_row(Marked(student=Student(""))))  # any row's keys are the headings
    writer.writerows(_row(each).values() for each in marked)
    return text.getvalue().encode("utf-8-sig")  # Excel needs the byte-order mark to read UTF-8

"""Sharing out the marking of a whole class among the cores, and adding up each student's results.

A question is drawn once, however many students answered it.
"""

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...practice import FAULT, KINDS, NO_QUESTION, UNREADABLE, ExamMarker, Question
from ...typeset.report import counted
from ...work.records import Record
from .progress_bar import with_bar
from .students import Answer, Student

# How a student stands with a kind of exercise, from best to worst.
AT_ONCE, LATER, SHOWN, NOT_YET = STANDINGS = "at-once", "later", "shown", "not-yet"
PASSED_OVER = {NO_QUESTION: "no such question", FAULT: "a fault in Coding Lab stopped its marking"}
WORTH_SHARING = 1000  # fewer jobs are done before other processes would have started


class Exam(NamedTuple):
    marks: int
    out_of: int
    finished: bool


@dataclass
class Marked:
    """One student's results."""

    student: Student
    exams: list[Exam]
    answers: Counter[str] = field(default_factory=Counter)  # right, wrong and unreadable
    questions: dict[Question, bool] = field(default_factory=dict)  # whether it came right
    standings: dict[str, str] = field(default_factory=dict)  # by kind
    mistakes: dict[tuple[str, str], Answer] = field(default_factory=dict)  # the first of each

    def solved(self, section: str | None = None) -> int:
        """The kinds that came right with no sight of the solution."""
        good = (kind for kind, how in self.standings.items() if how in (AT_ONCE, LATER))
        return sum(section in (None, KINDS[kind].section) for kind in good)

    @property
    def best_exam(self) -> Exam | None:
        return max(self.exams, key=lambda exam: exam.marks, default=None)

    def take(self, answer: Answer, mistake: str) -> None:
        """Count in the student's next answer, with the name of its mistake or ""."""
        if mistake == UNREADABLE:  # a slip in typing is no miss
            self.answers[UNREADABLE] += 1
            return
        self.answers["wrong" if mistake else "right"] += 1
        kind = answer.question.kind
        self.questions[answer.question] = self.questions.get(answer.question) or not mistake
        if mistake:
            self.mistakes.setdefault((kind, mistake), answer)
            now = NOT_YET
        else:
            now = SHOWN if answer.saw_solution else LATER if kind in self.standings else AT_ONCE
        self.standings[kind] = min(now, self.standings.get(kind, now), key=STANDINGS.index)


def _mistakes(job: tuple[Question, list[str]]) -> dict[str, str]:
    question, answers = job
    return question.mark(answers)


def _exams(records: list[Record]) -> tuple[list[Exam], int]:
    """One student's papers, and the number of their answers at which a marker failed."""
    marker = ExamMarker()
    papers = [Exam(each.marks, each.out_of, each.finished) for each in marker.sittings(records)]
    return papers, marker.faults


def _each(work: Callable[[Any], Any], jobs: Sequence[Any], weight: int = 1) -> Iterator[Any]:
    """The results in order, from every core if there is enough to do.

    `weight` is how long one job takes, counted in exercises.
    """
    cores = min(os.cpu_count() or 1, 8)
    try:
        pool = ProcessPoolExecutor(cores) if len(jobs) * weight >= WORTH_SHARING else None
    except (OSError, NotImplementedError):  # some sandboxes have no semaphores
        pool = None
    if not pool:
        yield from map(work, jobs)
        return
    try:
        yield from pool.map(work, jobs, chunksize=max(1, 100 // weight))
    finally:
        pool.shutdown(cancel_futures=True)


def _add_up(
    student: Student, verdicts: dict[Question, dict[str, str]], exams: list[Exam], faults: int
) -> Marked:
    """A student's results. What could not be marked goes into their notes."""
    marked, passed_over = Marked(student, exams), Counter({FAULT: faults})
    for answer in student.answers:
        mistake = verdicts[answer.question][answer.text]
        if mistake in PASSED_OVER:
            passed_over[mistake] += 1
        else:
            marked.take(answer, mistake)
    for verdict, why in PASSED_OVER.items():
        if count := passed_over[verdict]:
            student.notes.append(f"{counted(count, 'answer')} passed over: {why}")
    return marked


def mark(students: list[Student]) -> list[Marked]:
    """Mark every answer of every student again."""
    texts = defaultdict[Question, set[str]](set)
    for student in students:
        for answer in student.answers:
            texts[answer.question].add(answer.text)
    jobs = [(question, list(given)) for question, given in texts.items()]
    results = with_bar(_each(_mistakes, jobs), len(jobs), "Marking exercises ")
    verdicts = dict(zip(texts, results, strict=True))

    sat = [student for student in students if student.exam_records]
    papers = _each(_exams, [student.exam_records for student in sat], weight=20)
    exams = dict(zip(sat, with_bar(papers, len(sat), "Marking mock exams"), strict=True))

    return [_add_up(student, verdicts, *exams.get(student, ([], 0))) for student in students]

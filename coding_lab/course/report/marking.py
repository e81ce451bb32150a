"""Sharing out the marking of a whole class among the cores, and adding up each student's results.

A question is drawn once, however many students answered it.
"""

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...practice import FAULT, NO_QUESTION, ExamMarker, Question, Tally, best_sitting
from ...typeset.report import counted
from ...work.records import Record
from .progress_bar import with_bar
from .students import Student

PASSED_OVER = {NO_QUESTION: "no such question", FAULT: "a fault in Coding Lab stopped its marking"}
WORTH_SHARING = 1000  # fewer jobs are done before other processes would have started


class Exam(NamedTuple):
    marks: int
    out_of: int
    finished: bool


class Papers(NamedTuple):
    """One student's mock exams."""

    sat: int = 0
    best: Exam | None = None
    faults: int = 0  # the number of answers at which a marker failed


@dataclass
class Marked(Tally):
    """One student's results."""

    student: Student = field(kw_only=True)
    papers: Papers = field(kw_only=True, default=Papers())

    @property
    def best_exam(self) -> Exam | None:
        return self.papers.best


def _mistakes(job: tuple[Question, list[str]]) -> dict[str, str]:
    question, answers = job
    return question.mark(answers)


def _exams(records: list[Record]) -> Papers:
    marker = ExamMarker()
    sittings = marker.sittings(records)
    best = best_sitting(sittings)
    exam = Exam(best.marks, best.out_of, best.finished) if best else None
    return Papers(len(sittings), exam, marker.faults)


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


def _add_up(student: Student, verdicts: dict[Question, dict[str, str]], papers: Papers) -> Marked:
    """A student's results. What could not be marked goes into their notes."""
    marked = Marked(student=student, papers=papers, passed_over=Counter({FAULT: papers.faults}))
    for answer in student.answers:
        marked.take(answer, verdicts[answer.question][answer.text])
    for verdict, why in PASSED_OVER.items():
        if count := marked.passed_over[verdict]:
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

    return [_add_up(student, verdicts, exams.get(student, Papers())) for student in students]

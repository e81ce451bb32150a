"""Making the report's two files: read what was handed in, mark it, and render the results."""

from pathlib import Path
from statistics import median

from ...practice import KINDS, SECTIONS, TASKS, kinds
from ...typeset.report import counted
from ..output import render
from . import duplicates, findings, marking, students
from .inbox import Skipped, handed_in
from .spreadsheet import spreadsheet, when

WRITTEN = ("report.html", "report.csv", "coding-lab-report.sha256")


def _page(marked: list[marking.Marked], skipped: list[Skipped]) -> str:
    """Render report.html."""
    everyone = [each for each in marked if each.student.counted]
    mistakes = findings.mistakes(everyone)
    results = findings.kinds(everyone, mistakes)
    exams = [exam for each in everyone if (exam := each.best_exam) and exam.finished]
    return render(
        "report.html.j2",
        marked=sorted(marked, key=lambda each: each.student.label.casefold()),
        everyone=everyone,
        skipped=skipped,
        answers=sum(each.answers.total() for each in everyone),
        solved=median(each.solved() for each in everyone) if everyone else 0,
        exams=exams,
        exam_percent=median(100 * e.marks / e.out_of for e in exams) if exams else 0,
        results=results,
        topics=[each for each in results if each.missed or each.mistakes][:3],
        untried=[KINDS[name] for name in KINDS if name not in {each.name for each in results}],
        mistakes=mistakes,
        predictions=findings.predictions(everyone),
        tasks=findings.tasks(everyone),
        struggling=findings.struggling(everyone),
        sections={section: kinds(section) for section in SECTIONS},
        KINDS=KINDS,
        TASKS=TASKS,
        counted=counted,
        when=when,
    )


def report(source: Path, out: Path) -> tuple[dict[str, str | bytes], list[str]]:
    """Report on the work files in `source`, a folder or a zip file.

    Return the report's files by name, and notes for the user. Nothing is written here: `out` is
    given so that an earlier report inside `source` is not read as handed-in work.
    """
    read, skipped = [], []
    for file in handed_in(source, {out.resolve() / name for name in WRITTEN}):
        found = file if isinstance(file, Skipped) else students.read(file)
        if isinstance(found, Skipped):
            skipped.append(
                Skipped(" ".join(students.tidy(found.path, 1000).split("\n")), found.why)
            )
        else:
            read.append(found)
    if not (read or skipped):
        raise ValueError(f"{source} holds no files")
    duplicates.flag(read)
    marked = marking.mark(read)
    said = [f"Skipped {each.path}: {each.why}" for each in skipped]
    said.append(f"Read {counted(len(read), 'work file')}, and skipped {len(skipped):,}")
    return {"report.html": _page(marked, skipped), "report.csv": spreadsheet(marked)}, said

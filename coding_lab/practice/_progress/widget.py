"""What is done and what to try next, with the work file to download or load."""

import re
import unicodedata
from base64 import b64decode, b64encode

import traitlets

from ...panel import parts
from ...panel.base import ENLARGE
from ...panel.recorded import RecordPanel
from ...typeset.markup import Node, el
from ...typeset.report import counted
from ...work.file import NAME, NOT_KEPT, WorkFile, check_size, running_lesson, work_file
from ...work.records import MAX_BYTES
from .._results import SHOWN
from .checklist import (
    DONE,
    NEW,
    TRIED,
    Item,
    Lesson,
    TimedMarker,
    checklists,
    latest_section,
    next_item,
)

TOPICS = {
    "7.1": "Matrices",
    "7.2": "Equivalence",
    "7.3": "Distance",
    "7.4": "Hamming codes",
    "7.5": "Golay codes",
    "7.6": "Standard array",
    "7.7": "Syndromes",
    "review": "Mock exam",
}
MARKS = {
    DONE: ("✓", "done"),
    SHOWN: ("S", "right only after its solution"),
    TRIED: ("…", "tried"),
    NEW: ("", "not tried"),
}
LONGEST_NAME = 100


def tidy(name: str) -> str:
    """A student's name with its spaces and accents normalised. Refuse one that is too long."""
    if not isinstance(name, str):
        raise TypeError(f'A name is text, such as "Ada Lovelace", not {name!r}.')
    name = " ".join(unicodedata.normalize("NFC", name).split())
    if len(name) > LONGEST_NAME:
        raise ValueError(f"A name can have at most {LONGEST_NAME} characters.")
    return name


def file_name(name: str) -> str:
    """The name of a student's download, with nothing in it that is unsafe in a path.

    >>> file_name("../Zoë O'Neil")
    'my-work-Zoë-O-Neil.jsonl'
    """
    letters = "".join(c if unicodedata.category(c)[0] in "LMN" else "-" for c in name)
    safe = re.sub("-+", "-", letters)[:50].strip("-")
    return NAME.replace(".", f"-{safe}.") if safe else NAME


def _pip(item: Item) -> Node:
    """The small square that shows whether one item is done, tried or new."""
    mark, meaning = MARKS[item.state]
    label = f"{item.title}: {meaning}"
    return el(
        "span", mark, role=f"pip {item.state}", aria_role="img", aria_label=label, title=label
    )


def _score(items: list[Item], pips: bool, marks: str = "") -> Node:
    """A cell that says how many items are done, or the exam's `marks` across two columns."""
    count = f"{sum(item.state == DONE for item in items)} of {len(items)}" if items else ""
    span = 2 if marks else None
    row = el("span", *map(_pip, items), role="pips") if pips else None
    return el("td", el("span", marks or count, role="score"), row, role="cell tally", colspan=span)


def _table(lessons: dict[str, Lesson], chosen: str | None) -> Node:
    """The table of lessons. With `chosen` None it has no buttons, for the stored picture."""
    heads = ["Lesson", "Exercises", "Tasks", "Predictions"]
    rows = [el("tr", *(el("th", head, role="cell head tally") for head in heads), role="row")]
    for section, topic in TOPICS.items():
        lesson = lessons[section]
        name = el("span", section, el("span", f" {topic}", role="topic"))
        if section == "review":
            name = el("span", topic)
        if chosen is not None:
            pressed = str(section == chosen).lower()
            act = f"set:lesson:{section}"
            name = el("button", name, type="button", data_act=act, aria_pressed=pressed)
        guesses = lesson.guesses
        rows.append(
            el(
                "tr",
                el("th", name, role="cell stub tally", scope="row"),
                _score(lesson.of("exercise"), chosen is not None, lesson.marks),
                None if lesson.marks else _score(lesson.of("task"), chosen is not None),
                el(
                    "td",
                    f"{sum(guesses)} of {len(guesses)} right" if guesses else "–",
                    role="cell tally",
                ),
                role="row current" if section == chosen else "row",
            )
        )
    return el("div", el("table", *rows, role="grid record"), role="scroll")


def _details(section: str, lesson: Lesson) -> Node:
    """The checklist of one lesson."""
    lines = (
        el(
            "li",
            _pip(item),
            " Task: " if item.sort == "task" else " ",
            item.title,
            f" ({MARKS[SHOWN][1]})" if item.state == SHOWN else None,
        )
        for item in lesson.items
    )
    heading = f"{section} {TOPICS[section]}".removeprefix("review ")
    return el("div", el("b", heading), el("ul", *lines), role="checklist small")


class Progress(RecordPanel):
    """What is done and what to try next. `name` goes into the work file and its download's name."""

    title = "Your progress"
    lesson = traitlets.Enum(list(TOPICS), "7.1")

    def __init__(self, name: str | None = None) -> None:
        self._marker = TimedMarker()
        self._said, self._upload, self._marking_seconds = "", bytearray(), 0.5
        if name is not None:
            self.work.sign(tidy(name))
        super().__init__(lesson=self._current_section())

    @property
    def work(self) -> WorkFile:
        return work_file()  # even where it keeps nothing, so that the widget can say so

    def basis(self) -> object:
        return self.work.changes

    def _current_section(self) -> str:
        return running_lesson() if running_lesson() in TOPICS else latest_section(self.work)

    def catch_up(self) -> None:
        if self.is_behind():
            self._marking_seconds = 0.05  # be quick: another widget's click may be waiting
            self.redraw()

    def corner(self) -> list[Node]:
        return [ENLARGE]  # a Reset here would look as if it erased the work

    def do_refresh(self) -> None:
        """Only redraw, which reads the file again and marks more of it."""

    def do_name(self, _: str = "") -> None:
        typed = self.typed.get("name", self.work.name)
        self._said, name = "", tidy(typed)
        if name != typed:
            self.refill_fields()
        if name != self.work.name:
            self.work.add("name", name=name)

    def do_download(self) -> None:
        self.do_name()
        if not (data := self.work.download()):
            raise ValueError("There is nothing to download yet. Answer a question first.")
        name = file_name(self.work.name)
        self.send({"download": {"name": name, "data": b64encode(data).decode()}})
        self._said = f"Downloaded {name}. Hand it in, or load it on another computer."

    def do_load(self, start: str, size: str, piece: str) -> None:
        """Take a base64 piece of an uploaded file, from byte `start`. After the last, merge it."""
        self._said = ""
        check_size(int(size))
        if start == "0":
            self._upload = bytearray()
        if int(start) != len(self._upload):
            raise ValueError("Part of the file did not arrive. Nothing was loaded; try again.")
        self._upload += b64decode(piece)
        if len(self._upload) < int(size):
            return
        data, self._upload = bytes(self._upload), bytearray()
        merged = self.work.merge(data)
        self._said = f"Loaded {counted(merged.added, 'new record')}"
        self._said += f"; you had {merged.known:,} already." if merged.known else "."
        if merged.damaged:
            self._said += f" {counted(merged.damaged, 'damaged line')} could not be read."

    def _advice(self, lessons: dict[str, Lesson]) -> Node:
        if not (found := next_item(lessons, self._current_section())):
            return parts.notice("All is done. Any exercise has more under New question.", "good")
        section, item = found
        where = "the review" if section == "review" else f"lesson {section}"
        return el(
            "div",
            el("b", "Try next: "),
            f"{item.title}, in {where}. ",
            "Press New question there. " if item.state == SHOWN else None,
            el("span", item.call, role="typed small"),
            role="notice advice",
        )

    def _controls(self) -> Node:
        about = (
            "Download your work to hand it in, and before you leave Binder. Load adds the work "
            f"in a downloaded file, of up to {MAX_BYTES // 10**6} MB, and removes nothing."
        )
        name = parts.field(
            "name", "Your name", self.work.name, enter="name", size=18, draft="name", leave="name"
        )
        download = parts.button("Download", "download", once=True)
        download.attributes["data-download"] = ""
        return el(
            "div",
            parts.para(
                name,
                el(
                    "span",
                    download,
                    el("button", "Load", role="control", data_choose=""),
                    role="together",
                ),
                el("input", type="file", hidden="", data_upload="load", data_limit=MAX_BYTES),
            ),
            el("div", about if self.work.path else NOT_KEPT, role="para small"),
        )

    def pictured(self) -> list[Node]:
        """An empty table. The student's real work would go stale in a saved notebook."""
        return [
            parts.para("Your own work shows here, to download or load, when the lesson runs."),
            _table(checklists(WorkFile(None), TimedMarker(), 0), None),
        ]

    def view(self) -> list[Node]:
        lessons = checklists(self.work, self._marker, self._marking_seconds)
        self._marking_seconds = 0.5
        more = parts.para(
            "This is a long file, and some answers are not marked yet. ",
            parts.button("Mark more", "refresh"),
        )
        summary = _table(lessons, self.lesson), _details(self.lesson, lessons[self.lesson])
        return [
            el("div", *summary, role="progress"),
            self._advice(lessons),
            self._controls(),
            el(
                "div",
                parts.notice(self._said, "good") if self._said else None,
                None if self._marker.finished else more,
                parts.work_note(),
                aria_role="status",
            ),
        ]

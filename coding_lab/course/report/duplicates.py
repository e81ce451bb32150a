"""Which work files repeat another: a student's own copies, and work that two students share."""

from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher

from .students import Student


def _alike(one: str, other: str) -> bool:
    """Whether one name looks like a correction of the other: respelt, reordered or filled out.

    >>> _alike("Ada Lovlace", "Ada Lovelace"), _alike("ada", "Lovelace, Ada"), _alike("Ada", "Cy")
    (True, True, False)
    """
    first, second = (sorted(name.casefold().replace(",", " ").split()) for name in (one, other))
    if set(first) <= set(second) or set(second) <= set(first):
        return True
    return SequenceMatcher(None, " ".join(first), " ".join(second)).ratio() >= 0.75


def _is_renamed(earlier: Student, later: Student) -> bool:
    """Whether `later` is the same file as `earlier`, after a new name was typed into it.

    A file is only added to, so it still has the old name's record. So has the file of someone who
    loaded it into their own, but that has another start and an unlike name.
    """
    if not (earlier.lines <= later.lines and set(earlier.signings) < set(later.signings)):
        return False
    same_start = earlier.signings[0] == later.signings[0] and earlier.times[:1] == later.times[:1]
    return same_start or _alike(earlier.name, later.name)


def _flag_both(one: Student, other: Student, relation: str) -> None:
    """Flag each file as having this relation to the other, unless it is flagged already."""
    one.duplicate = one.duplicate or f"{relation} {other.path}"
    other.duplicate = other.duplicate or f"{relation} {one.path}"


class _Counted:
    """The files that count so far. Each is at least as full as any that is yet to come."""

    def __init__(self) -> None:
        self._by_name: dict[str, list[Student]] = defaultdict(list)
        self._by_record: dict[int, list[Student]] = defaultdict(list)

    def add(self, student: Student) -> None:
        if student.name:
            self._by_name[student.name.casefold()].append(student)
        for record in student.lines.union(student.signings):
            self._by_record[record].append(student)

    def namesakes(self, student: Student) -> list[Student]:
        return self._by_name[student.name.casefold()]

    def holding_the_work(self, student: Student) -> list[Student]:
        """The files that have all of this one's work."""
        rarest = min((self._by_record[line] for line in student.lines), key=len, default=[])
        return [each for each in rarest if student.lines <= each.lines]

    def sharing_a_signing(self, student: Student) -> list[Student]:
        """The files in which one of this file's names was typed, at the very same second."""
        return [each for signing in student.signings for each in self._by_record[signing]]


def _flag_as_copy(student: Student, counted: _Counted) -> bool:
    """Flag a file that another stands in for, and return whether it is one."""
    candidates = counted.namesakes(student) if student.name else counted.holding_the_work(student)
    for other in candidates:
        if student.lines <= other.lines:
            relation = "a copy" if student.lines == other.lines else "an earlier copy"
            student.duplicate = f"{relation} of {other.path}"
            return True
    for other in counted.sharing_a_signing(student):
        if _is_renamed(student, other):
            student.duplicate = f"an earlier copy of {other.path}, since renamed {other.name}"
            if not _alike(student.name, other.name):  # it may have been passed to a friend
                other.duplicate = f"the work of {student.name} in {student.path}, renamed"
            return True
    return False


def _flag_what_is_shared(student: Student, counted: _Counted) -> None:
    """Flag a file that counts, along with any that has its work or its name."""
    if student.moments > 2:  # fewer might agree by chance
        for other in counted.holding_the_work(student)[:1]:
            _flag_both(student, other, "the same answers, at the same times, as")
    for other in counted.namesakes(student)[:1]:
        _flag_both(student, other, "the same name as")
    for other in counted.sharing_a_signing(student)[:1]:
        _flag_both(student, other, "partly the same file as")


def flag(students: Iterable[Student]) -> None:
    """Set `duplicate` on the files that repeat another, and clear `counted` on mere copies."""
    counted = _Counted()
    for student in sorted(students, key=lambda each: (-len(each.lines), -len(each.signings))):
        if _flag_as_copy(student, counted):
            student.counted = False
        else:
            _flag_what_is_shared(student, counted)
            counted.add(student)

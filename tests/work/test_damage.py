"""A cut or a damaged byte, anywhere and in any encoding, loses or doubles no other record."""

import io
import json
from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE
from pathlib import Path

import pytest

from coding_lab.work.file import WorkFile
from coding_lab.work.records import Contents, line

TEXTS = ["α1", "码😀", "Ċ਀"]  # in UTF-16, the last has the bytes of a newline
LINES = [line({"format": 1, "time": "2020-01-01", "item": "said", "text": x}) for x in TEXTS]
MARKS = {"utf-8": BOM_UTF8, "utf-16-le": BOM_UTF16_LE, "utf-16-be": BOM_UTF16_BE}
each_encoding = pytest.mark.parametrize(
    ("code", "mark"), [(code, mark) for code in MARKS for mark in (b"", MARKS[code])]
)


def encoded(lines, code, ending="\n"):
    return b"".join(lines).decode().replace("\n", ending).encode(code)


def texts(data):
    return [record.get("text") for record in Contents().read(data).records]


def held(work):
    return [record.get("text") for record in work.find("said")]


def replace(path, data):
    path.unlink(missing_ok=True)  # writing over a file would wait for the disk
    path.write_bytes(data)


def check_every_use(path, data, expected):
    """Reading, downloading, appending and merging, both ways, all find just these texts."""
    replace(path, data)
    work = WorkFile(path)
    assert held(work) == texts(data) == texts(work.download()) == expected
    work.add("said", text="new β")
    now = [*expected, "new β"]
    assert held(work) == held(WorkFile(path)) == texts(work.download()) == now
    assert path.read_bytes().startswith(data)

    lost = [text for text in TEXTS if text not in expected]
    replace(path, data)
    assert WorkFile(path).merge(b"".join(LINES)).added == len(lost)
    assert sorted(held(WorkFile(path))) == sorted(TEXTS)
    if expected:
        replace(path, b"".join(LINES))
        assert WorkFile(path).merge(data).known == len(expected)
        assert path.read_bytes() == b"".join(LINES)


@each_encoding
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_file_cut_at_any_byte(work_path, code, mark, ending):
    data = mark + encoded(LINES, code, ending)
    braces = [at for at, byte in enumerate(data) if byte == ord("}")]
    for cut in range(len(data) + 1):
        whole = [text for text, brace in zip(TEXTS, braces, strict=True) if brace < cut]
        check_every_use(work_path, data[:cut], whole)


@each_encoding
def test_a_write_that_stops_at_any_byte_is_finished_once(work_path, monkeypatch, code, mark):
    class FillingUp(io.FileIO):
        def write(self, data):
            if not (room := limit - self.seek(0, io.SEEK_END)):
                raise OSError(28, "No space left on device")
            return super().write(data[:room])

    start = mark + encoded(LINES[:1], code)
    for limit in range(len(start), len(mark + encoded(LINES, code))):  # noqa: B007
        replace(work_path, start)
        work = WorkFile(work_path)
        with monkeypatch.context() as patch:
            patch.setattr(Path, "open", lambda path, mode="r", **_: FillingUp(path, mode))
            work.merge(b"".join(LINES))
            assert held(work) == texts(work.download()) == TEXTS
        work.add("said", text="new")
        assert held(WorkFile(work_path)) == [*TEXTS, "new"]


@each_encoding
def test_any_damaged_byte_costs_at_most_its_own_record(code, mark):
    data = mark + encoded(LINES, code)
    records = [json.loads(text) for text in LINES]
    owners = [None] * len(mark)  # of each byte; a mark or a newline belongs to no record
    for text, record in zip(LINES, records, strict=True):
        owners += [record] * len(encoded([text.strip()], code)) + [None] * len("\n".encode(code))
    for at, owner in enumerate(owners):
        others = [record for record in records if record != owner]
        for byte in range(256) if at < 6 else b'\0\n"{\xd8\xff':
            found = Contents().read(data[:at] + bytes([byte]) + data[at + 1 :]).records
            assert [record for record in found if record in others] == others, (at, byte)
            assert len(found) <= len(records)


@each_encoding
def test_a_file_with_a_damaged_start_can_be_used(work_path, code, mark):
    data = mark + encoded(LINES, code)
    for at in range(len(mark + '{"format"'.encode(code))):
        for byte in set(b"\0{\xfe\xff") - {data[at]}:
            damaged = data[:at] + bytes([byte]) + data[at + 1 :]
            check_every_use(work_path, damaged, TEXTS if at < len(mark) else TEXTS[1:])


@pytest.mark.parametrize("padding", [b"", b"\n"])
@pytest.mark.parametrize("wide", ["utf-16-le", "utf-16-be"])
def test_a_file_that_mixes_encodings_is_read_whole(work_path, wide, padding):
    """A release that took a NUL near the start for UTF-16 appended in UTF-16."""
    start = LINES[0] + padding
    start += bytes(len(start) % 2)
    check_every_use(work_path, start + encoded([b"\n", LINES[1]], wide) + b"\n" + LINES[2], TEXTS)


def test_the_note_calls_the_rest_safe_only_if_there_is_a_rest(work_path):
    work_path.write_bytes(b"{\0" + b"".join(LINES)[2:])
    assert "1 damaged line" in WorkFile(work_path).note
    assert WorkFile(work_path).note.endswith("The rest of your work is safe.")
    work_path.write_bytes(b"".join(LINES).decode().encode("utf-32"))
    assert WorkFile(work_path).note.endswith("No work could be read from it.")

"""practice.progress(), driven as its script drives it."""

import json
import re
import subprocess
import sys
from base64 import b64decode

import pytest

from coding_lab import practice
from coding_lab.panel.base import Panel
from coding_lab.practice._exam.paper import paper
from coding_lab.practice._progress.checklist import DONE, TRIED, TimedMarker, checklists
from coding_lab.practice._progress.widget import file_name
from coding_lab.practice._results import exercise_answers
from coding_lab.work.file import work_file
from coding_lab.work.records import line, new_record
from tests.support.files import ROOT
from tests.support.widgets import load, text

pytestmark = pytest.mark.usefixtures("work_path")


def right(kind, seed=0):
    return str(practice.KINDS[kind].problem(seed, practice.KINDS[kind].fields[0]).answer)


def answer(kind, text, seed=0, **more):
    values = {"seed": seed, "q": practice.KINDS[kind].fields[0], "level": 1} | more
    return line(new_record("exercise", kind=kind, answer=text, **values))


def states(section="7.1"):
    return {
        item.call: item.state for item in checklists(work_file(), TimedMarker(), 60)[section].items
    }


def download(widget, **fields):
    sent = []
    widget.send = sent.append
    widget._act("download", **fields)
    return sent[0]["download"]["name"], b64decode(sent[0]["download"]["data"])


def test_it_follows_the_other_widgets_and_says_what_is_next():
    progress, exercise = practice.progress(), practice.exercise("membership")
    assert "Try next: Encode, in lesson 7.1" in text(progress)
    exercise._act("check", answer="nonsense")
    assert "Try next: Test for codewords" in text(progress)
    assert "Test for codewords: tried" in progress._frame["html"]
    practice.exercise("encode")._act("check", answer=right("encode"))
    assert "Encode: done" in progress._frame["html"]
    progress.close()
    frame = progress._frame
    exercise._act("check", answer="more")
    assert progress._frame is frame


def test_verdicts_are_worked_out_again(work_path):
    work_path.write_bytes(
        answer("encode", right("encode"), correct=False)
        + b"".join(answer("encode", "0", seed) for seed in range(40))
        + answer("dual", "1", correct=True)
        + answer("generator", right("generator"), q=6)
        + answer("generator", right("generator"), level=99)
        + line(new_record("exercise", kind="gone", seed=0, q=2, level=1, answer="1"))
    )
    found = [states()[f'practice.exercise("{kind}")'] for kind in ("encode", "dual", "generator")]
    assert found == [DONE, TRIED, TRIED]


def test_an_answer_at_exam_size_counts(work_path):
    solved = practice.KINDS["encode"].problem(0, 2, 2).answer
    work_path.write_bytes(answer("encode", str(solved), level=2))
    assert states()['practice.exercise("encode")'] == DONE


def test_a_panel_with_no_traits_draws_once_for_an_action():
    class Plain(Panel):
        def view(self):
            return []

    (panel := Plain()).reset()
    assert panel._frame["count"] == 2


def test_a_long_file_is_marked_a_little_at_a_time(work_path):
    wrong = b"".join(answer("encode", "0", seed) for seed in range(5))
    work_path.write_bytes(answer("encode", right("encode")) + wrong)
    marker, records = TimedMarker(), {"encode": exercise_answers(work_file().find("exercise"))}
    seen = [(marker.states(records, -1)["encode"], marker.finished) for _ in range(6)]
    assert seen == [(TRIED, False)] * 5 + [(DONE, True)]


def test_tasks_stay_passed_and_only_first_guesses_count():
    add = work_file().add
    for correct in (True, False):
        add("task", name="encode", code="raise SystemExit", correct=correct)
    for question, guess in [("a", ""), ("a", "3"), ("b", "4"), ("b", "3"), ("c", "")]:
        verdict = {"result": "3", "correct": guess == "3"}
        add("prediction", question=question, guess=guess, lesson="7.2", **verdict)
    assert states()['practice.task("encode")'] == DONE
    assert "0 of 1 right" in text(practice.progress())


def test_the_best_mock_exam_counts():
    progress = practice.progress()
    assert "0 of 20 marks" in text(progress)
    for seed, parts in [(0, ["d", "t"]), (1, ["t"])]:
        for part in parts:
            exam = practice.exam(seed)
            exam.part = part
            exam._act("check", answer=str(paper(seed, 2).answers[part]))
    work_file().add("exam", seed=1, q=2, part="H", answer="1111111", correct=True)
    assert "3 of 20 marks" in text(progress) and "3 of 20 marks" in text(practice.progress())


def test_a_name_waits_for_the_students_next_action(work_path):
    progress = practice.progress("  Ada <b>  Lovelace")
    progress._act("refresh")
    assert not work_path.exists() and "<b> L" not in progress._frame["html"]
    practice.exercise("encode")._act("check", answer="1")
    name, data = download(practice.progress("Ada <b> Lovelace"))
    assert name == "my-work-Ada-b-Lovelace.jsonl" and data == work_path.read_bytes()
    assert [json.loads(x).get("name") for x in data.splitlines()] == ["Ada <b> Lovelace", None]
    assert download(progress, name="码 Zoë")[0] == "my-work-码-Zoë.jsonl"
    assert download(practice.progress())[0] == "my-work-码-Zoë.jsonl"
    assert "Zoë" not in progress._repr_mimebundle_()[0]["text/html"]


@pytest.mark.parametrize("name", ["", "..", "a/b\\c:d", "\0\u202e", "码" * 100, "CON"])
def test_a_downloads_name_is_safe(name):
    assert re.fullmatch(r"my-work[\w-]*\.jsonl", file_name(name))
    assert len(file_name(name).encode()) < 255


def test_loading_merges_and_refuses_clearly(work_path):
    work_path.write_bytes(ours := answer("dual", "1"))
    progress = practice.progress()
    load(progress, ours + answer("encode", right("encode")) + b"oops", size=50)
    assert "Loaded 1 new record; you had 1 already. 1 damaged line" in text(progress)
    assert "Encode: done" in progress._frame["html"] and "up to 25 MB" in text(progress)
    before = work_path.read_bytes()
    for action, cause in [("0:25000001", "25 MB"), ("0:0", "no work"), ("9:99", "did not arrive")]:
        progress._act(f"load:{action}", "")
        assert cause in progress.problem and "Loaded 1" not in text(progress)
    assert work_path.read_bytes() == before


def test_with_no_work_file_it_says_so(monkeypatch):
    monkeypatch.setenv("CODING_LAB_WORK", "")
    progress = practice.progress("Ada")
    progress._act("download")
    assert progress.problem.startswith("Work is not kept here.")


def test_it_downloads_from_a_page():
    script = """
import json, sys
import coding_lab
sys.modules.update(dict.fromkeys(["ipywidgets", "anywidget", "IPython", "fcntl"]))
sys.platform = "emscripten"
from coding_lab import practice
from coding_lab.panel import page
page.post = lambda message: "message" in message and print(json.dumps(message["message"]))
number = practice.progress()._repr_mimebundle_()[0][page.MIME]["id"]
page.deliver(number, {"act": "download", "fields": {"name": "Ada"}})
"""
    sent = json.loads(subprocess.check_output([sys.executable, "-c", script], cwd=ROOT))["download"]
    assert json.loads(b64decode(sent["data"]))["name"] == "Ada"

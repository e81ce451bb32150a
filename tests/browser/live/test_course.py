"""The real lessons, live, from a plain file host under a sub-path."""

import csv
import json
import re

import pytest
from playwright.sync_api import expect

from coding_lab import practice
from coding_lab.course import cli
from tests.support.files import ROOT
from tests.support.lab import Lab, each_lesson
from tests.support.live import SLOW


@pytest.mark.parametrize("lesson", each_lesson())
def test_a_lesson_wakes_with_no_error(live, lesson):
    page = live.page
    page.set_viewport_size({"width": 390, "height": 800})
    fetched = []
    page.context.on("request", lambda request: fetched.append(request.url.rpartition("/")[2]))
    live.go(lesson.path.stem).wait()
    assert "python.zip" in fetched and "sympy-extra.zip" not in fetched
    assert page.locator(".output > .error").all_inner_texts() == []
    widgets = page.locator("[data-kind=widget]")
    assert widgets.count() == widgets.filter(has=page.locator(".cl-root")).count() > 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    # Python in the page gives what the author's Python stored.
    differing = page.evaluate(
        """async () => {
          const html = await (await fetch("")).text();
          const stored = new DOMParser().parseFromString(html, "text/html");
          const outputs = "[data-kind=code] .output:not(:has(math))";
          const texts = (root) =>
            [...root.querySelectorAll(outputs)].map((each) => each.textContent.replace(/\\s/g, ""));
          return texts(document).filter((text, i) => text !== texts(stored)[i]);
        }"""
    )
    assert differing == []


def test_work_is_kept_and_goes_to_jupyterlab_and_into_a_report(live, browser, course, tmp_path):
    live.go("7.4-hamming-codes").wait()
    venn = live.cell("explore.venn(")
    venn.locator("svg [data-act='step:error:4']").click()
    expect(venn).to_contain_text("bit 5")
    solution = f"{practice.task('correct').solution()}\n\npractice.task('correct').check(correct)"
    task = live.cell("check(correct)")
    expect(live.run(task, solution)).to_contain_text("✓")
    exercise = live.cell("practice.exercise(")
    live.answer(exercise, "1")
    expect(exercise.locator(".cl-notice")).to_be_visible()

    live.page.reload()
    live.wait()
    expect(task.locator(".code textarea")).to_have_value(solution)
    expect(task.locator(".output")).to_contain_text("✓")
    expect(exercise.locator("[data-field=answer]")).to_have_value("1")
    live.cell("progress(").get_by_label("Your name").fill("Zoë")
    (tmp_path / "in").mkdir()
    file = live.download(tmp_path / "in/work.jsonl")
    items = [json.loads(line)["item"] for line in file.read_text("utf-8").splitlines()]
    assert items == ["task", "exercise", "name"]

    cli.main(["report", str(file.parent), "--out", str(tmp_path / "out")])
    with (tmp_path / "out/report.csv").open(encoding="utf-8-sig") as stream:
        assert [row[0] for row in csv.reader(stream)][1:] == ["Zoë"]

    lab = Lab(browser.new_page(), *course)
    elsewhere = f"import os; os.environ['CODING_LAB_WORK'] = {str(tmp_path / 'lab.jsonl')!r}"
    progress = lab.run(elsewhere, "practice.progress()")
    progress.locator("input[type=file]").set_input_files(file)
    expect(progress).to_contain_text("Loaded 3 new records")
    expect(progress.get_by_label("Your name")).to_have_value("Zoë")
    lab.close()


MATHEMATICS = """
import json, sys
import numpy as np
from coding_lab import LinearCode, golay, hamming
from coding_lab.limits import Job
from coding_lab.search import breadth_first, syndromes

assert sys.maxsize < 2**32
for case in (cases := json.loads(CASES)):
    C = LinearCode(case["G"], case["q"])
    leaders = np.asarray(C.standard_array().leaders)
    found = {
        "n": C.n, "k": C.k, "d": C.d, "rref": C.G.rref().tolist(),
        "weights": C.weight_distribution(), "dual_weights": C.dual().weight_distribution(),
        "leader_weights": np.bincount(np.count_nonzero(leaders, axis=1)).tolist(),
        "covering_radius": C.covering_radius, "codeword": list(C.encode(case["message"])),
        "message": list(C.message(case["codeword"])),
    }
    assert found == {key: case[key] for key in found}, case
    table = breadth_first.BreadthFirst(syndromes.Syndromes(C.field, C.H.array), Job(""))
    assert (table.leaders(np.arange(len(leaders))) == leaders).all(), case
for C in golay(23), golay(11), hamming(7), hamming(3, q=4):
    errors = np.eye(C.n, dtype=int).repeat(60, axis=0)
    assert not np.any(C.decode_many(errors))
assert hamming(7).weight_distribution()[63] > 2**64
print(len(cases), "codes agree")
"""


# A report marks a browser's answers again, so both must draw the same questions.
QUESTIONS = """
from zlib import crc32
from coding_lab import practice
from coding_lab.typeset.report import Report

drawn = [
    f"{name}/{q}/{level}/{crc32(str(Report(*problem.question, *problem.working)).encode())}"
    for name, kind in practice.KINDS.items() for q in kind.fields for level in (1, 2)
    for problem in [kind.problem(q + level, q, level)]
]
"""


@pytest.mark.slow
def test_the_reference_codes_and_the_questions_hold_in_32_bits(live):
    cases = json.dumps(json.loads((ROOT / "tests/data/reference_codes.json").read_text()))
    live.go().wait()
    shown = live.run(live.cell("total"), f"CASES = {cases!r}\n{MATHEMATICS}")
    expect(shown).to_contain_text(re.compile("agree|Error"), timeout=SLOW)
    expect(shown).to_contain_text("121 codes agree")
    exec(QUESTIONS, here := {})
    live.run(live.cell("total"), f"{QUESTIONS}print(*drawn, 'drawn')")
    expect(shown).to_contain_text(re.compile("drawn|Error"), timeout=SLOW)
    assert shown.inner_text().split()[:-1] == here["drawn"]

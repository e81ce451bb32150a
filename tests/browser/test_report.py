"""The class report in a browser: nothing in it is cut off, on a screen or on paper."""

import pytest

from coding_lab.course import cli
from coding_lab.practice import KINDS
from tests.support.classroom import answered, named, predicted, right, student, work
from tests.support.lab import shoot

PRINTED = 640  # pixels across A4, inside margins of 2 cm
CUT_OFF = """() => [...document.querySelectorAll(".list > * > tr > *")]
    .filter((cell) => cell.checkVisibility())
    .filter((cell) => {
        const edge = Math.min(innerWidth, cell.closest(".card").getBoundingClientRect().right);
        return cell.getBoundingClientRect().right > edge || cell.scrollWidth > cell.clientWidth + 1;
    })
    .map((cell) => cell.outerHTML.slice(0, 80))"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    copied = answered("singleton", right("singleton"), saw_solution=True)
    guess = predicted("How many cosets has the Hamming code of length 15?", "2048", "16")
    files = {f"{number}.jsonl": student(number, 60, 2) + work(guess) for number in range(6)}
    files["an-unbroken-name-" * 6] = files["0.jsonl"]
    files["long"] = work(named("Wolfeschlegelsteinhausenbergerdorff" * 2), copied)
    files["essay-" * 20] = b"no work"
    for name, data in files.items():
        (folder / name).write_bytes(data)
    cli.main(["report", str(folder), "--out", str(folder / "out")])
    return folder / "out/report.html"


@pytest.mark.parametrize(
    ("media", "width"),
    [("screen", 1280), ("screen", 1024), ("screen", 768), ("screen", 390), ("print", PRINTED)],
)
def test_every_cell_of_every_table_is_in_view(page, report, media, width):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(media=media)
    page.goto(report.as_uri())
    shoot(page, f"report-{media}", page.locator("body"), widths=[width])
    assert page.locator("td.squares i").count() == 8 * len(KINDS)
    assert page.evaluate(CUT_OFF) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= width

"""The mock exam in JupyterLab."""

import pytest
from playwright.sync_api import expect

from coding_lab import practice
from tests.support.lab import shoot


@pytest.mark.slow
def test_the_exam_is_marked_fits_a_slide_and_comes_back(lab):
    exam = lab.run("practice.exam(seed=5)")
    rows = practice.exam(seed=5)._sitting.paper.reduced
    exam.locator("textarea").fill("\n".join(map(str, rows)))
    exam.get_by_role("button", name="Check").click()
    expect(exam).to_contain_text("So far: 3 out of 20")
    for part in ("2. H", "3. d", "5. Table"):
        exam.get_by_role("button", name=part).click()
        expect(exam.locator("[aria-current]")).to_contain_text(part)
        exam.get_by_role("button", name="See the answer…").click()
        exam.get_by_role("button", name="Give up").click()
        expect(exam).to_contain_text("You asked for this answer")
        assert exam.bounding_box()["height"] < 680

    shoot(lab.page, "exam", exam, (390, 1000, 1280))
    lab.run_all()
    expect(exam.locator("[aria-current]")).to_contain_text("4. t")  # the first still to do
    expect(exam).to_contain_text("So far: 3 out of 20")

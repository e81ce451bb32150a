"""A task's cell in JupyterLab answers, whatever is left in it."""

import pytest
from playwright.sync_api import expect

from coding_lab.course.lessons import lesson
from tests.support.lab import shoot

RUN_TASK = """async ([id, source]) => {
  const notebook = jupyterapp.shell.currentWidget.content;
  notebook.activeCellIndex = notebook.widgets.findIndex((cell) => cell.model.id === id);
  notebook.activeCell.model.sharedModel.setSource(source);
  await notebook.scrollToItem(notebook.activeCellIndex);
  await jupyterapp.commands.execute("notebook:run-cell").catch(() => {});
}"""
START = "def distance(H):\n    "
SHORT = """from itertools import combinations

def distance(H):
    n = H.shape[1]
    for w in range(1, n):
        for some in combinations(range(1, n + 1), w):
            if H.select(some).rank() < w:
                return w"""
NOISY = "import sys\n    while True:\n        display(H)\n        print('!', file=sys.stderr)"


@pytest.mark.slow
def test_a_careless_student_is_always_answered(lab):
    original = lesson("7.3").path
    (lab.folder / "careless").mkdir()
    (lab.folder / "careless" / original.name).write_bytes(original.read_bytes())
    lab.open(f"careless/{original.name}")
    lab.run_all()
    outputs = lab.page.locator(".jp-Cell.jp-mod-active .jp-OutputArea-child")
    for name, source, said in [
        ("syntax-error", "def distance(H:\n    return 1", ["SyntaxError", "Return the minimum"]),
        ("short-range", SHORT, ["Does a range stop one short"]),
        ("noisy", START + NOISY, ["far too many steps"]),
        ("borrowed", START + "return LinearCode.from_parity_check(H).d", ["`d` did the work"]),
        ("emptied", "pass", ['practice.task("distance").check(distance)']),
    ]:
        lab.page.evaluate(RUN_TASK, ["task-distance", source])
        expect(outputs).to_contain_text(said)
        expect(outputs).to_have_count(len(said))
        shoot(lab.page, f"lab-{name}", outputs.last)

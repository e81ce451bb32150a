"""No hint or working says something silly when one of its numbers happens to be 0 or 1."""

import re
from contextlib import suppress

import pytest

from coding_lab.practice import KINDS
from coding_lab.practice._steps import STEPS, pose
from coding_lab.typeset.report import Report
from tests.support.awkward import small_codes
from tests.support.problems import ALL

ONE = r"(?<![\w.,+·/(])1"
SILLY = {
    "To divide by 1, multiply by 1.": r"\b(by|Take) 1\b(?![.,]\d| −)",
    "That leaves 1 sets.": rf"(?<!row )(?<!Row )(?<!column )(?<!symbol ){ONE} "
    r"(different |independent )?(?!is|as|downwards|gives|has|says|fits)[a-z]+s\b",
    "The first 1 column is dependent.": r"first 1\b",
    "Fix 0 positions.": r"Fix 0\b",
    "So 1·210/10 = 21.": rf"{ONE}·(0\.|\d+/)|/1\b(?!\.\d)",
    "Then 1x = 4.": rf"{ONE}[xyzv]",
    "Then 3x = −0.": r"−0(?!\.\d)",
    "Row 3: v₃ + 0 = 0.": r"[₀-₉] \+ 0 =",
    "Row 1 says v₁ = 0, so v₁ = 0.": r"(?:says|:) (\S+ = \S+), so \1\.",
    "It has C(2, 0) = 1 = 1 word.": r"= (\d+) = \1(?![\d·/⁰¹²³⁴-⁹]|\.\d| [+−])",
    "It is 0.9¹ or (1 − z)¹.": r"(\.\d+|z\))[⁰¹](?![⁰¹²³⁴-⁹])",
    "So we may choose position 3. Set each in turn to 1.": r"position \d+\. Set each",
    "Fewer will not do, since d is never 0.": r"never 0",
    "Solve them by row operations: Start [1 | 0] So v₁ = 0.": r"operations:\s+Start[^.]*So ",
}
ANY_OF_THEM = [re.compile(pattern) for pattern in SILLY.values()]


def silly_passages(asked):
    """The silly words in the hint or the working of a problem or a step, with what is near them."""
    text = str(Report(asked.hint, *asked.working))
    found = filter(None, (pattern.search(text) for pattern in ANY_OF_THEM))
    return {text[max(0, each.start() - 30) : each.end() + 20] for each in found}


@pytest.mark.parametrize("sentence", SILLY)
def test_each_pattern_finds_its_sample(sentence):
    assert re.search(SILLY[sentence], sentence)


@pytest.mark.parametrize(("name", "q"), ALL)
def test_drawn_questions(name, q):
    seeds = range(60 if name in ("isbn", "golay_design") else 6)
    problems = [KINDS[name].problem(seed, q, level) for seed in seeds for level in (1, 2)]
    assert not set().union(*map(silly_passages, problems))


@pytest.mark.parametrize(("name", "q"), [(name, q) for name, q in ALL if KINDS[name].takes_code])
def test_questions_on_a_small_code_of_the_lecturers(name, q):
    problems = []
    for code in small_codes(q).values():
        for level in (1, 2):
            with suppress(ValueError):  # the kind does not suit this code
                problems += [KINDS[name].problem(seed, q, level, code) for seed in range(3)]
    assert not set().union(*map(silly_passages, problems))


@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize("name", STEPS)
def test_steps_on_a_small_code(name, q):
    steps = []
    for code in small_codes(q).values():
        givens = {
            "message": [1] * code.k,
            "word": "?" + "0" * (code.n - 1) if name == "erasures" else [1] + [0] * (code.n - 1),
            "positions": [code.n],
            "other": code,
            "p": 0.1,
        }
        with suppress(ValueError):  # the step cannot be asked of this code
            steps.append(pose(name, code, **{key: givens[key] for key in STEPS[name].givens}))
    assert steps and not set().union(*map(silly_passages, steps))

import random

import pytest

from coding_lab.reading.text.tokens import tokenize


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("d(C) ≥ 4", "word:d open:( word:C close:) relation:>= number:4"),
        (
            "A0=1,A_1=2",
            "word:A number:0 relation:= number:1 mark:, word:A sub:1 relation:= number:2",
        ),
        ("2^11 2**11 2¹¹ 2^{11}", "number:2 super:11 " * 4),
        ("x₁₂−x_{12}", "word:x sub:12 sign:- word:x sub:12"),
        ("Hᵀ H^\\top H^{T}", "word:H super:T " * 3),
        ("2^(n)", "number:2 sign:^ open:( word:n close:)"),
        ("0110. 2.5e-3 ０１", "number:0110 mark:. number:2.5e-3 number:01"),
        ("\\alpha\\cdot 𝜔\\\\\\,\\le", "word:α sign:* word:ω command:\\ command:, relation:<="),
        ("isn’t ½☃", "word:isn't unknown:½ unknown:☃"),
        ("1\u200b0 ...", "number:10 mark:..."),
    ],
)
def test_kinds_and_values(text, expected):
    assert [f"{token.kind}:{token.value}" for token in tokenize(text)] == expected.split()


def test_every_character_is_in_a_token_or_is_space():
    rng = random.Random(0)
    for _ in range(2000):
        pool = [*"01 \t\n\r\\^_{}*.e-=<aα²₁\xa0", chr(rng.randrange(0x2000)), "\U0001d7cf"]
        text = "".join(rng.choices(pool, k=rng.randrange(20)))
        at = 0
        for token in tokenize(text):
            gap = text[at : token.start]
            assert not gap.strip(" \t\xa0\xad\x1a")
            assert token.spaced == bool(gap.strip("\xad\x1a"))
            assert token.text == text[token.start : token.end] != ""
            at = token.end
        assert not text[at:].strip(" \t\xa0\xad\x1a")

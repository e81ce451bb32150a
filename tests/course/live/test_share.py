"""Shared links: format 1 of docs/site.md."""

import json
import re
import zlib
from base64 import urlsafe_b64encode
from html import unescape
from random import Random

import pytest

from coding_lab import LinearCode, explore, golay, hamming, practice
from coding_lab.course.live import share
from coding_lab.typeset.markup import live
from tests.support.oversized import random

CODES = [
    hamming(3),
    LinearCode("1 0 2 3; 0 1 1 2", q=4),
    LinearCode.from_parity_check("1201 0111", q=3),
    LinearCode("1011 0101", H="1101 1010"),
    LinearCode.from_parity_check("100 010 001"),
    LinearCode("10 01"),
]
CASES = [
    (name, code)
    for name, kind in share.EXPLORERS.items()
    for code in ([[C] for C in CODES] if share._takes_code(kind) else [[]] * 3)
]


def link(data):
    text = data if isinstance(data, bytes) else json.dumps(data).encode()
    return "1." + urlsafe_b64encode(zlib.compress(text)).decode().rstrip("=")


def drawn(panel):
    return "".join(map(live, panel.content())) + panel._sheet * bool(panel._frame["marks"])


@pytest.mark.parametrize("number", range(len(CASES)), ids=[name for name, _ in CASES])
def test_a_link_opens_what_was_on_the_screen(number):
    name, code = CASES[number]
    panel, rng = getattr(explore, name)(*code), Random(number)
    for _ in range(4):
        copy = share.opened(share.fragment(panel))
        assert isinstance(copy, getattr(explore, name)) and drawn(copy) == drawn(panel)
        for _ in range(3):
            html = panel._frame["html"] + panel._sheet
            fields = re.findall(r'data-field="(.*?)" data-value="(.*?)"', html, re.S)
            if acts := sorted(set(re.findall(r'data-act="(?!reset|kind:|hint)(.*?)"', html))):
                panel._act(unescape(rng.choice(acts)), **{k: unescape(v) for k, v in fields})


def test_links_of_format_1_open_for_ever():
    venn = share.opened(
        "1.eNqrVkqtKMjJL0otUrJSKkvNy1PSUSouSSxJVbKqVspNLS5OTAcyow11DHQMdQxjdZRSi4rygWqjDXQgECRjEF"
        "tbCwBpzxXt"
    )
    assert (str(venn.message), str(venn.error)) == ("1011", "0000100")
    checks = share.opened(
        "1.eNo9jDEOgCAUQ-_SuYPgxgX0DuQPRthUFEjUGO4ummg6NO1resEf6xSijzBI5-JimH0CMQbnYS5sMC3RwVir2F"
        "BRC-3jVSJE_5Av899IIVIe8vuxh-jqrPaVainlBvy-IRY"
    )
    assert checks.code.H.tolist() == [[0, 1, 1, 1], [1, 0, 1, 2]] and str(checks.word) == "1202"


def test_only_explorers_are_shared():
    assert share.explorer_name(explore.venn()) == "venn"
    assert share.explorer_name(practice.exercise("encode")) is None


VENN = {"explorer": "venn", "state": {}}
ENCODER = {"explorer": "encoder", "state": {}}


@pytest.mark.parametrize(
    ("fragment", "said"),
    [
        ("", "names no explorer"),
        ("section-2", "damaged"),
        (link(VENN) + "AAAA", "damaged"),
        ("2" + link(VENN)[1:], "format 2"),
        ("1." + "A" * 8000, "at most 8,000"),
        (link(b" " * 10**6), "at most 8,000"),
        (link(b"[" * 10**5), "damaged"),
        (link([]), "damaged"),
        (link(VENN | {"explorer": "__class__"}), "this site lacks"),
        (link(VENN | {"explorer": ["venn"]}), "this site lacks"),
        (link(VENN | {"state": {"_inline": True}}), "no setting"),
        (link(VENN | {"state": {"layout": {}}}), "no setting"),
        (link(VENN | {"state": {"error": "print(1)"}}), "cannot be opened"),
        (link(ENCODER), "lacks 'code'"),
        (link(ENCODER | {"code": {"q": 6, "G": [[1]]}}), "not a prime power"),
        (link(ENCODER | {"code": {"q": 2, "G": "code.txt"}}), "whole numbers"),
        (link(ENCODER | {"code": {"q": 2, "G": [[1] * 2000]}}), "limit"),
    ],
    ids=range(17),
)
def test_a_bad_link_is_refused(fragment, said):
    with pytest.raises(ValueError, match=said):
        share.opened(fragment)


def test_damage_never_opens_another_state():
    text = share.fragment(panel := explore.syndromes(hamming(3), word="1101101"))
    for i in range(len(text)):
        for damaged in (text[:i], text[:i] + text[i + 1 :], text[:i] + "x" + text[i + 1 :]):
            try:
                copy = share.opened(damaged)
            except ValueError as error:
                assert str(error).startswith("This link")
            else:
                assert drawn(copy) == drawn(panel)


@pytest.mark.parametrize("name", share.EXPLORERS)
def test_any_value_is_refused_or_stays_text(name):
    code = {"q": 2, "G": hamming(3).G.tolist()}
    markup = '"><img src=x>'
    for setting in share._settings(share.EXPLORERS[name]):
        for value in (markup, [markup], [[markup] * 4], {"a": 1}, None, -1, 10**30, 0.5):
            try:
                panel = share.opened(
                    link({"explorer": name, "code": code, "state": {setting: value}})
                )
            except ValueError as error:
                assert str(error).startswith("This link cannot be opened")
            else:
                assert "<img src=x" not in panel._frame["html"] + panel._sheet


def test_sizes():
    assert share.qr_code(share.fragment(explore.syndromes(golay(24)))).startswith("data:image/svg")
    assert share.qr_code(share.fragment(explore.encoder(random(220, 100)))) == ""
    with pytest.raises(ValueError, match="too large to share"):
        share.fragment(explore.encoder(random(500, 250)))

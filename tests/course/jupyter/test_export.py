"""The sanitizer of the HTML export keeps what a lesson shows, and nothing that acts."""

import re

import pytest

from coding_lab import explore, hamming, practice
from coding_lab.course.jupyter.export import cleaned


def looks(html):
    values = re.findall(' (?:style|src)="([^"]*)"', html)
    return [rule for value in values for rule in value.split(";") if rule]


@pytest.mark.parametrize("name", explore.__all__)
def test_every_picture_keeps_its_styles_and_images(name):
    own_code = name in ("venn", "golay", "workbench", "design")
    html = getattr(explore, name)(*[] if own_code else [hamming(3)])._picture()
    html = re.sub("<button.*?</button>", "", html)
    assert looks(cleaned(html)) == looks(html) != []


def test_a_task_keeps_its_folds():
    html = practice.task("encode").check(lambda a, G: a)._repr_html_()
    assert cleaned(html).count("<details") == html.count("<details") > 0
    assert looks(cleaned(html)) == looks(html)


@pytest.mark.parametrize(
    "html, expected",
    [
        ('<a href="javascript:go()">a</a><a href=" java\tscript:go()">', "<a>a</a><a></a>"),
        ('<img src="https://example.org/x" onerror="go()">', "<img>"),
        ('<b style="position:fixed;background:u\\72l(x)">a', "<b>a</b>"),
        ("<svg><style><img src=x></style></svg><iframe></iframe></div>", ""),
        ("<b title='\"><i>'>&lt;i&gt;</b>", '<b title="&quot;&gt;&lt;i&gt;">&lt;i&gt;</b>'),
        ("<code>$x$</code> $x^$", "<code>$x$</code> $x^$"),
        ("$x$.", '<math display="inline"><mrow><mi>x</mi></mrow></math>.'),
    ],
)
def test_what_is_written(html, expected):
    assert cleaned(html) == expected


def test_a_formula_brings_in_no_markup():
    html = cleaned(r"$\text{&lt;img src=x onerror=go()&gt;} \href{javascript:go()}{a}$")
    assert "<math" in html and not re.search("<[^>]*(onerror|href)", html)

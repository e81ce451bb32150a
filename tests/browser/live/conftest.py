"""One live site for all of these tests: the course, and a small lesson of their own."""

import pytest

from coding_lab.course import output
from coding_lab.course.lessons import lessons
from coding_lab.course.site.pages import site
from tests.support.hosting import file_host, lesson, runtime_folder
from tests.support.live import SLOW, Site

SMALL = [
    "from coding_lab import explore, hamming, practice\n\nexplore.venn()",
    "total = 1 + 1\nprint('total', total)",
    "practice.exercise('encode', seed=1)",
    "import matplotlib.pyplot as plt\n\nplt.plot([1, 2])\nplt.show()",
    "def encode(a, G):\n    ...\n\npractice.task('encode').check(encode)",
    "practice.progress()",
    "C = hamming(3)",
    "# Far below\n\n" + "Text.\n\n" * 80,
    "explore.syndromes(C)",
    "practice.predict('What is d?', 3)",
]


@pytest.fixture(scope="package")
def www(tmp_path_factory):
    """The course is at /maths/autumn/, and another at /maths/spring/."""
    runtime, root = runtime_folder(), tmp_path_factory.mktemp("www")
    course = [*lessons(), lesson(tmp_path_factory.mktemp("small"), "small", *SMALL)]
    output.write(root / "maths/autumn", site(live=True, runtime=runtime, course=course), "site")
    (root / "maths/spring").symlink_to(root / "maths/autumn")
    with file_host(root) as host:
        yield root, host


@pytest.fixture
def live(www, page):
    """Nothing may be asked of another host, and no script may fail."""
    faults, host = [], www[1]
    page.context.on("weberror", lambda fault: faults.append(str(fault.error)))
    page.context.on(
        "request", lambda r: r.url.startswith((host, "data:", "blob:")) or faults.append(r.url)
    )
    page.context.set_default_timeout(SLOW / 3)
    yield Site(page, host)
    assert faults == []

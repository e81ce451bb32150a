"""A hub's links follow a branch, and never a tag or a commit."""

import pytest

from coding_lab.course import cli, lessons
from coding_lab.course.site.branches import check_branch
from tests.support.installing import commit, git

URL = "https://github.com/me/course"


@pytest.fixture
def site(tmp_path, monkeypatch):
    """Build a site of one empty lesson, with links to a hub. Gives those links."""

    def site(*options):
        out = tmp_path / "site"
        cli.main(["site", *options, "--hub", "https://hub.example", "--out", str(out)])
        return (out / "hub-links.md").read_text("utf-8")

    monkeypatch.setattr(lessons, "FOLDER", tmp_path)
    (tmp_path / "index.ipynb").write_text(
        '{"cells": [], "metadata": {}, "nbformat": 4, "nbformat_minor": 4}'
    )
    return site


@pytest.mark.parametrize(
    ("repo", "said"),
    [
        ("me/course --ref 5917dc9", "'5917dc9' is a commit"),
        ("me/course --ref " + "1" * 40, "is a commit"),
        ("me/course --ref main~2", "'main~2' is a commit"),
        ("me/course --ref refs/tags/v1", "'v1' is a tag"),
        (f"{URL}/commit/5917dc9", "'5917dc9' is a commit"),
        (f"{URL}/tree/{'a1' * 20}/notebooks", "is a commit"),
        (f"{URL}/releases/tag/v1.0", "'v1.0' is a tag"),
        (f"{URL}/raw/refs/tags/autumn/notebooks/index.ipynb", "'autumn' is a tag"),
    ],
)
def test_what_is_known_to_be_no_branch_is_refused(site, tmp_path, capsys, repo, said):
    with pytest.raises(SystemExit):
        site("--repo", *repo.split())
    assert said in capsys.readouterr().err and not (tmp_path / "site").exists()


@pytest.mark.parametrize(
    ("repo", "branch", "doubted"),
    [
        ("me/course --ref main", "main", False),
        ("me/course --ref refs/heads/5917dc9", "5917dc9", False),
        (f"{URL}/releases/tag/v1.0 --ref master", "master", False),
        (f"{URL}/raw/refs/heads/autumn/notebooks/index.ipynb", "autumn", False),
        (f"{URL}/tree/v1.0", "v1.0", True),
        ("me/course --ref 20270901", "20270901", True),
    ],
)
def test_what_may_be_a_branch_is_linked_and_any_doubt_is_told(site, capsys, repo, branch, doubted):
    assert f"&branch={branch})" in site("--repo", *repo.split())
    assert (f"Check that '{branch}' is a branch" in capsys.readouterr().out) == doubted


def test_a_clone_of_that_repository_knows_its_tags(site, tmp_path):
    commit(tmp_path)
    git(tmp_path, "remote", "add", "origin", "git@github.com:Me/course.git")
    git(tmp_path, "tag", "v1.0")
    git(tmp_path, "update-ref", "refs/remotes/origin/v2.0", "HEAD")
    with pytest.raises(ValueError, match="'v1.0' is a tag"):
        check_branch("me/course", "v1.0")
    assert check_branch("me/course", "v2.0") == []
    assert "Check that 'v1.0'" in check_branch("me/other", "v1.0")[0]

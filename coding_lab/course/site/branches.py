"""Whether a ref is a branch, as a hub's links need. It is told without asking GitHub.

nbgitpuller follows branches only: a commit fails at once, and a tag at a student's second visit.
"""

import re

from .. import lessons
from .links import BRANCH, TAG, repository, short

# A hash, short or whole, or a step back from a commit. A short run of digits may well be a date.
_COMMIT = re.compile(r"(?=.*[0-9])(?=.*[a-f])[0-9a-f]{7,}|[0-9a-f]{40}|.*[~^].*", re.IGNORECASE)
_USUAL_BRANCHES = ("HEAD", "main", "master")


def _in_our_clone(name: str, ref: str) -> str:
    """Whether the ref is a "branch" or a "tag" here, if this is a clone of that repository."""
    remotes = lessons.git("remote", "--verbose") if lessons.IN_CHECKOUT else None
    if not re.search(rf"(?i)github\.com[:/]{re.escape(name)}(\.git)?/?\s", remotes or ""):
        return ""
    known = lessons.git("for-each-ref", "--format=%(refname)") or ""
    if re.search(rf"(?m)^refs/(heads|remotes/[^/]+)/{re.escape(ref)}$", known):
        return "branch"
    return "tag" if TAG + ref in known.split() else ""


def _sort_of(name: str, ref: str) -> str:
    """Whether the ref is a "branch", a "tag" or a "commit", or "" if that cannot be known."""
    if ref in _USUAL_BRANCHES or ref.startswith(BRANCH):
        return "branch"
    if ref.startswith(TAG):
        return "tag"
    return _in_our_clone(name, ref) or ("commit" if _COMMIT.fullmatch(ref) else "")


def check_branch(repo: str, ref: str | None) -> list[str]:
    """Refuse a ref that is known to be no branch. Return a note for the user if it may be none.

    The arguments are as for `links.repository`.
    """
    name, ref = repository(repo, ref)
    sort = _sort_of(name, ref)
    if sort == "branch":
        return []
    if sort:
        raise ValueError(
            f"--hub needs a branch, and {short(ref)!r} is a {sort}, which nbgitpuller cannot "
            "follow; push a branch that points there, and give its name as --ref"
        )
    return [
        f"Check that {ref!r} is a branch, which its name does not show. If it is a tag or a "
        "commit, the hub's links will fail, as nbgitpuller follows only branches."
    ]

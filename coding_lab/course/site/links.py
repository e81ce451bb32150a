"""Links that open a lesson elsewhere: on Binder, or on a JupyterHub."""

import re
from itertools import takewhile
from urllib.parse import quote, unquote, urlencode, urlsplit

BRANCH, TAG = "refs/heads/", "refs/tags/"
_REPOSITORY = re.compile(
    r"(?:(?:https?://|ssh://git@)?(?:www\.)?github\.com/|git@github\.com:)?"
    r"([A-Za-z0-9][A-Za-z0-9_-]*/(?!\.\.?(?:/|$))[A-Za-z0-9._-]+?)(?:\.git)?"
    r"(?:/(tree|blob|raw|edit|blame|commits?|releases/tag)/(refs/(?:heads|tags)/)?([^?#]+?))?"
    r"/?(?:[?#].*)?",
    re.IGNORECASE,
)
_FOLDERS = {"notebooks", "docs", "coding_lab", "binder", "tests", "tools", ".ci"}
_WHOLE_REF = re.compile(r"main|master|HEAD|[0-9a-f]{40}")  # git has no main/x beside main


def _ref_in(view: str, path: str) -> str:
    """Find the branch, tag or commit in the end of a GitHub URL.

    `view` is the word after the repository's name, such as "blob", and `path` is what follows.
    GitHub joins a ref and a file's path with a slash, and a ref may hold slashes of its own. So the
    ref is taken to end at one of this project's folders, or at a file's name.
    """
    first, *rest = path.split("/")
    if view in ("commit", "releases/tag"):
        return unquote(path)
    if _WHOLE_REF.fullmatch(first):
        return first
    if view not in ("tree", "commits") or path.endswith((".ipynb", ".md")):
        rest = rest[:-1]  # a file's name
    return unquote("/".join([first, *takewhile(lambda part: part not in _FOLDERS, rest)]))


def repository(repo: str, ref: str | None) -> tuple[str, str]:
    """Return OWNER/NAME and the ref, from OWNER/NAME or from any GitHub URL of a repository.

    A `ref` that is given wins over one in the URL. With neither, it is HEAD. A ref starts with
    refs/heads/ or refs/tags/ if it is said to be a branch or a tag.

    >>> repository("https://github.com/a/b/blob/autumn/2027/notebooks/index.ipynb", None)
    ('a/b', 'autumn/2027')
    >>> repository("https://github.com/a/b/releases/tag/v1", None)
    ('a/b', 'refs/tags/v1')
    """
    if not (found := _REPOSITORY.fullmatch(repo.strip())):
        raise ValueError(f"--repo takes OWNER/NAME or the GitHub URL of a repository, not {repo!r}")
    name, view, prefix, path = found.groups("")
    if ref is None and view:
        prefix = TAG if view.lower() == "releases/tag" else prefix.lower()
        ref = prefix + _ref_in(view.lower(), path)
    elif ref is None:
        ref = "HEAD"
    if not short(ref).strip(". "):
        raise ValueError(f"--ref takes a branch, a tag or a commit, not {ref!r}")
    return name, ref


def short(ref: str) -> str:
    """The name of a branch or a tag, without the prefix that says which it is."""
    return ref.removeprefix(BRANCH if ref.startswith(BRANCH) else TAG)


def binder_base(repo: str, ref: str | None) -> str:
    """The address that starts the repository on Binder. The arguments are as for `repository`."""
    name, ref = repository(repo, ref)
    return f"https://mybinder.org/v2/gh/{name}/{quote(short(ref), safe='')}"


def _hub_root(hub: str) -> str:
    """Check a hub's address, and drop the path of whichever of its pages it was copied from."""
    refusal = f"--hub takes the address of a JupyterHub, such as https://hub.example, not {hub!r}"
    try:
        parts = urlsplit(hub.strip())
        named = parts.hostname and parts.port != 0 and re.fullmatch(r"[\w.:\[\]-]+", parts.netloc)
    except ValueError:
        raise ValueError(refusal) from None
    if parts.scheme not in ("http", "https") or not named:
        raise ValueError(refusal)
    path = re.sub(r"/(hub|user|user-redirect)(/.*)?$", "", parts.path).rstrip("/")
    return f"{parts.scheme}://{parts.netloc}{quote(path, safe='/%')}"


def hub_link(hub: str, repository: str, ref: str, notebook: str) -> str:
    """A link on which nbgitpuller fetches a git repository for the user, and opens a lesson."""
    repository = repository.rstrip("/")
    folder = repository.rpartition("/")[2]
    query = {"repo": repository, "urlpath": f"lab/tree/{folder}/notebooks/{notebook}"}
    if ref != "HEAD":
        query["branch"] = short(ref)
    return f"{_hub_root(hub)}/hub/user-redirect/git-pull?{urlencode(query, quote_via=quote)}"

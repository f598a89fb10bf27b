"""The links of the manual, and its front page, and the slope of the README."""
import re
from collections import Counter
from urllib.parse import unquote, urlsplit

import pytest

from support.solver import ROOT, solve

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(DOCS.glob("*.md"))]

FENCED_CODE = re.compile(r"^ *```.*?^ *```", re.MULTILINE | re.DOTALL)
INLINE_CODE = re.compile(r"(`+)[^\n]*?\1")
HEADING = re.compile(r"^#+ +(.+)$", re.MULTILINE)
TARGET = re.compile(r'(?:\]\(|\b(?:src|href)=")([^\s)"]+)')


def prose(page):
    return FENCED_CODE.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    """The anchors of a page's headings, as GitHub makes them. It numbers a repeated one from -1 on."""
    counts = Counter(re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")
                     for heading in HEADING.findall(prose(page)))
    return {f"{anchor}-{repeat}" if repeat else anchor for anchor, count in counts.items() for repeat in range(count)}


def relative_links(page):
    """Each link or image that stays within the project, as its text, its file and its anchor."""
    for target in TARGET.findall(INLINE_CODE.sub("", prose(page))):
        url = urlsplit(target)
        if not url.scheme and not url.netloc:
            yield target, (page.parent / unquote(url.path)).resolve() if url.path else page, unquote(url.fragment)


def broken_links(page):
    return [target for target, file, anchor in relative_links(page)
            if not file.exists() or (anchor and file.suffix == ".md" and anchor not in anchors(file))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_image_and_anchor_resolves(page):
    assert broken_links(page) == []


def test_the_front_page_lists_every_page():
    front = DOCS / "README.md"
    listed = {front, *(file for _, file, _ in relative_links(front))}
    assert [page.name for page in sorted(DOCS.glob("*.md")) if page not in listed] == []


def test_broken_links_are_found_but_not_in_code(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# A `key`, twice\n# A `key`, twice\n"
                    "[good](#a-key-twice) [good](page.md#a-key-twice-1) [far](https://example.org/none.md) `a[0](1)`\n"
                    "```\n# Comment\n[](int n)\n```\n"
                    '[bad](#comment) [`bad`](none.md) ![bad](none.png) <img src="none.svg">\n')
    assert broken_links(page) == ["#comment", "none.md", "none.png", "none.svg"]


def test_the_slope_of_the_readme_has_the_answer_that_it_states(tmp_path):
    text = (ROOT / "README.md").read_text(encoding="utf-8")
    (tmp_path / "slope.yaml").write_text(FENCED_CODE.search(text)[0].strip("`").removeprefix("yaml"))
    summary = solve(tmp_path, tmp_path / "slope.yaml").summary
    stated = float(re.search(r"factor of safety, ([0-9.]+)", text)[1])
    assert summary["stages"][-1]["factor_of_safety"] == pytest.approx(stated, abs=0.01) and summary["mesh_error"] < 0.01

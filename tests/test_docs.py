"""Links in the manual, and mentions of its pages elsewhere, lead to something that exists."""

import re
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SOURCE_FOLDERS = ["game", "tests", "download", "levels", "assets"]


def prose(page):
    """Return a page's text without its code blocks."""
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)


def relative_links(page):
    without_code = re.sub(r"`[^`\n]*`", "", prose(page))
    return [link for link in re.findall(r"\]\(([^)\s]+)", without_code) if ":" not in link]


def anchors(page):
    """Return the anchors that GitHub gives a page's headings. It numbers those that repeat."""
    headings = re.findall(r"^#+ (.+)", prose(page), flags=re.MULTILINE)
    slugs = Counter(re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings)
    return {f"{slug}-{n}" if n else slug for slug, count in slugs.items() for n in range(count)}


def resolves(link, page):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


def test_every_relative_link_and_anchor_resolves():
    broken = [
        f"{page.relative_to(ROOT)}: {link}"
        for page in PAGES
        for link in relative_links(page)
        if not resolves(link, page)
    ]
    assert not broken, "\n".join(broken)


def test_every_page_named_outside_the_manual_exists():
    files = [ROOT / "pyproject.toml"]
    for folder in SOURCE_FOLDERS:
        files += [file for file in (ROOT / folder).rglob("*") if file.is_file()]
    missing = [
        f"{file.relative_to(ROOT)}: {page.decode()}"
        for file in files
        if not any(part == "__pycache__" or part.endswith(".egg-info") for part in file.parts)
        for page in re.findall(rb"\bdocs/[\w/-]+\.md", file.read_bytes())
        if not (ROOT / page.decode()).exists()
    ]
    assert not missing, "\n".join(missing)

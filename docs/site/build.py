"""Builds the manual as a site in site/, and fails on a broken link. With ``serve``, shows it.

The pages are written to be read in the repository. They are copied to one folder together with
the pages of the root and the generated reference, and Zensical makes the site from that folder.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import reference

ROOT = Path(__file__).resolve().parents[2]
GATHERED = ROOT / "build" / "manual"  # `docs_dir` in mkdocs.yml


def gather() -> None:
    shutil.rmtree(GATHERED, ignore_errors=True)
    shutil.copytree(ROOT / "docs", GATHERED, ignore=shutil.ignore_patterns("site"))
    shutil.copy(ROOT / "README.md", GATHERED / "index.md")
    for name in ("CONTRIBUTING.md", "CHANGELOG.md", "CITATION.cff"):
        shutil.copy(ROOT / name, GATHERED)
    (GATHERED / "all-commands.md").write_text(reference.commands(), "utf-8")
    (GATHERED / "all-functions.md").write_text(reference.functions(), "utf-8")
    navigation = (ROOT / "mkdocs.yml").read_text("utf-8")
    for page in GATHERED.glob("*.md"):
        if f": {page.name}\n" not in navigation:
            sys.exit(f"{page.name} has no place in the navigation of mkdocs.yml")
        page.write_text(for_the_site(page.read_text("utf-8")), "utf-8")


def for_the_site(markdown: str) -> str:
    markdown = re.sub(r"\]\((docs|\.\.)/", "](", markdown).replace("](README.md", "](index.md")
    return markdown.replace(r"`\|`", "`|`")  # only GitHub needs the backslash in a table


if __name__ == "__main__":
    gather()
    arguments = sys.argv[1:] or ["build", "--clean", "--strict"]
    sys.exit(subprocess.call([sys.executable, "-m", "zensical", *arguments], cwd=ROOT))

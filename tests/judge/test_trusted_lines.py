"""docs/certificates.md names every file that a checker trusts, with its length."""

import re

import pytest

from tests.support import ROOT

DOCS = ROOT / "docs"
PAGE = (DOCS / "certificates.md").read_text("utf-8")
ROWS = [
    ([(DOCS / target).resolve() for target in re.findall(r"\]\((.*?)\)", links)], int(lines))
    for links, lines in re.findall(r"^\|(.*\.(?:py|lean)\)) \| (\d+) \|", PAGE, re.MULTILINE)
]


def test_the_numbers_of_lines_hold():
    for paths, stated in ROWS:
        lines = sum(len(path.read_text("utf-8").splitlines()) for path in paths)
        assert lines == pytest.approx(stated, rel=0.15), paths


def test_no_file_of_the_check_is_left_out():
    folder = ROOT.resolve() / "reference" / "colorful_kcenter" / "judge" / "checker"
    listed = {path for paths, _ in ROWS for path in paths}
    assert set(folder.glob("*.py")) - listed == {folder / "__init__.py"}

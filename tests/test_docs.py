"""Every example in the docs runs and prints what they say, and every name and link exists."""

import doctest
import pkgutil
import re
import shutil
import subprocess
import sys

import pytest

import colorful_kcenter
from colorful_kcenter import algebra, judge, oracle, sklearn
from proofs_checks.statements import STATEMENTS
from tests.support import ACTIVATED, ROOT, long_but

PAGES = {
    str(p.relative_to(ROOT)): p.read_text()
    for p in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.MULTILINE | re.DOTALL)


def pages_with(language):
    """The commands on testing run whole campaigns, and those on planning draw many maps."""
    pages = [page for page in PAGES if blocks(page, language)]
    quick = [page for page in pages if page not in ("docs/testing.md", "docs/planning.md")]
    return pytest.mark.parametrize("page", long_but(pages, quick))


@pages_with("console")
def test_the_commands(page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for step in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        line, expected = step.split("\n", 1)
        printed = subprocess.run(
            f"exec 2>&1; {line}",
            shell=True,
            cwd=tmp_path,
            env=ACTIVATED,
            stdout=subprocess.PIPE,
            text=True,
        ).stdout
        assert doctest.OutputChecker().check_output(expected, printed, doctest.ELLIPSIS), printed


@pages_with("pycon")
def test_the_sessions(page):
    session = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page, page, 0
    )
    failed, tried = doctest.DocTestRunner().run(session)
    assert tried and not failed


@pages_with("python")
def test_the_test_files(page, tmp_path):
    (tmp_path / "test_example.py").write_text("\n".join(blocks(page, "python")))
    assert subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path).returncode == 0


@pytest.mark.parametrize("page", PAGES)
def test_the_links_and_the_tasks_exist(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", PAGES[page]):
        path = (ROOT / page).parent / target if target else ROOT / page
        assert path.exists(), target
        if anchor:
            assert re.search(rf"^#+ {anchor.replace('-', '.')}$", path.read_text(), re.I | re.M), (
                anchor
            )
    for task in re.findall(r"nox -s (\w+)", PAGES[page]):
        assert f"def {task}(" in (ROOT / "noxfile.py").read_text()


def test_ci_runs_the_readmes_test_command():
    assert blocks("README.md", "sh")[1] in (ROOT / ".ci" / "run").read_text()


def test_each_step_of_the_paper_names_a_function_that_exists():
    names = re.findall(r"`((?:paper|algebra)\.[\w.]+)`", PAGES["docs/paper.md"])
    assert len(names) > 15 and all(
        callable(pkgutil.resolve_name(f"colorful_kcenter.{n}")) for n in names
    )


def test_every_public_name_is_documented():
    for package in colorful_kcenter, algebra, judge, oracle, sklearn:
        assert [
            n for n in package.__all__ if not re.search(rf"\b{n}\b", PAGES["docs/library.md"])
        ] == []


def test_the_audit_page_has_each_verdict():
    for name, statement in STATEMENTS.items():
        assert f"| {name} | {statement.verdict} |" in PAGES["docs/audit.md"]


@pytest.mark.parametrize("page", PAGES)
def test_no_section_stands_twice(page):
    headings = re.findall(r"^##+ .*", PAGES[page], re.MULTILINE)
    assert len(headings) == len({*headings})

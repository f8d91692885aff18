"""The project's tasks. `nox --list` names them; arguments after `--` go to the task."""

import tempfile
from pathlib import Path

import nox

nox.options.sessions = ["lint", "types", "tests", "package"]
nox.options.reuse_venv = "yes"

PROJECT = nox.project.load_toml("pyproject.toml")
# Each core has its own job, so more threads would only compete.
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


def install(session: nox.Session, group: str, extras: str = "all") -> None:
    session.install("--editable", f".[{extras}]", *nox.project.dependency_groups(PROJECT, group))


def run_tests(session: nox.Session, *selection: str) -> None:
    install(session, "tests")
    # With PYTHONDONTWRITEBYTECODE, each command that a test starts would compile the package.
    session.run("python", "-m", "compileall", "-q", "reference")
    # An idle worker takes tests from a busy one, so that both end together.
    workers = "--numprocesses=auto", "--dist=worksteal"
    session.run("pytest", *workers, "-q", *selection, *session.posargs, env=ONE_THREAD)


@nox.session
def tests(session: nox.Session) -> None:
    """Run the tests, with a quarter of the cases of each property."""
    run_tests(session, "-m", "not long", "--hypothesis-profile=quick")


@nox.session
def long(session: nox.Session) -> None:
    """Run what is too long for `tests`: all cases of each property, wrong solvers and limits."""
    run_tests(session, "-m", "long or hypothesis")


@nox.session
def lint(session: nox.Session) -> None:
    """Check the style of all code, and that imports run one way."""
    session.install("--editable", ".", *nox.project.dependency_groups(PROJECT, "lint"))
    session.run("ruff", "check", ".")
    session.run("ruff", "format", "--check", ".")
    session.run("lint-imports")


@nox.session
def types(session: nox.Session) -> None:
    """Run mypy in strict mode on the package."""
    install(session, "types")
    session.run("mypy")


@nox.session(reuse_venv=False)
def package(session: nox.Session) -> None:
    """Install a built wheel with no extras, and solve the example outside the checkout."""
    example = Path("examples/towns.json").resolve()
    session.install(".")
    with tempfile.TemporaryDirectory() as folder, session.chdir(folder):
        for method in "planar", "exact":
            session.run(
                "colorful-kcenter",
                "solve",
                example,
                "--method",
                method,
                "--certificate",
                "proof.json",
            )
            session.run("colorful-kcenter", "verify", example, "proof.json")


@nox.session
def audit(session: nox.Session) -> None:
    """Check the paper statement by statement, and print the verdicts."""
    install(session, "audit", extras="oracle,ortools")
    session.run("python", "-m", "proofs_checks", *session.posargs)


@nox.session
def formal(session: nox.Session) -> None:
    """Build the Lean package, print the axioms of each theorem, and run the tests that need it."""
    install(session, "formal", extras="oracle,ortools")
    session.run("python", "-m", "proofs_checks.formal")
    session.run("pytest", "-q", *sorted(Path("proofs_checks/formal").glob("check_*.py")))


@nox.session
def agreement(session: nox.Session) -> None:
    """Run our three checkers on thousands of real and forged certificates, and compare them."""
    install(session, "formal", extras="oracle,ortools")
    session.run("python", "-m", "tests.agreement", *session.posargs)


@nox.session
def faults(session: nox.Session) -> None:
    """Plant faults in the solvers and their geometry, and see that verify accepts nothing false."""
    install(session, "tests")
    session.run("python", "-m", "tests.faults", *session.posargs)


@nox.session
def checkers(session: nox.Session) -> None:
    """Run the outside proof checkers that are on PATH on exported proofs, and on forged ones."""
    install(session, "tests")
    session.run("python", "-m", "tests.checkers")


@nox.session
def fuzz(session: nox.Session) -> None:
    """Fuzz each reader for ten minutes."""
    install(session, "fuzz")
    session.run("python", "-m", "tests.fuzz", *session.posargs)


@nox.session
def mutants(session: nox.Session) -> None:
    """Break judge/ and paper/ in each small way, and see that the tests notice."""
    install(session, "mutants")
    session.run("python", "-m", "tests.mutants", *session.posargs)


@nox.session
def vectors(session: nox.Session) -> None:
    """Rebuild the shipped test vectors."""
    session.install("--editable", ".")
    session.run("python", "-m", "colorful_kcenter.oracle.build_vectors", *session.posargs)


@nox.session
def registry(session: nox.Session) -> None:
    """Rebuild the table that says which systems of coordinates are in degrees."""
    session.install("pyproj")
    session.run("python", "tests/formats/registry.py")


@nox.session
def docs(session: nox.Session) -> None:
    """Build the manual in build/site. A broken link fails it."""
    install(session, "docs", extras="sklearn")
    session.run("mkdocs", "build", *session.posargs)


@nox.session
def pictures(session: nox.Session) -> None:
    """Redraw the pictures in the docs."""
    install(session, "tests")
    session.run("python", "-m", "proofs_checks.pictures", "docs")
    session.run("python", "-m", "proofs_checks.tour_pictures", "docs/tour")
    for name, options in (
        ("towns", "examples/towns.json --method planar"),
        ("orchard", "examples/orchard.csv --color species -k 4 --cover 75%"),
        (
            "plan",
            "examples/census.csv --id tract --distances examples/roads.csv -k 2 --cover 80% "
            "--weights people,rural --sites examples/sites.csv",
        ),
        (
            "sweep",
            "examples/census.csv --id tract --distances examples/roads.csv --sweep 1..6 "
            "--cover 80% --weights people,rural",
        ),
        (
            "shares",
            "examples/census.csv --id tract --distances examples/roads.csv --sweep 1..6 "
            "--find share --radius 13 --weights people,rural",
        ),
        (
            "handover",
            "examples/census.csv --id tract --distances examples/roads.csv --cover 90% "
            "--weights people,rural --sites examples/sites.csv --existing Abbey "
            "--site-group owner --quota leased=2 --costs cost --budget 1500",
        ),
    ):
        session.run("colorful-kcenter", "solve", *options.split(), "--plot", f"docs/{name}.png")


@nox.session
def benchmark(session: nox.Session) -> None:
    """Time this package and its peers side by side."""
    install(session, "benchmark")
    session.run("python", "-m", "benchmarks", *session.posargs)


@nox.session
def record(session: nox.Session) -> None:
    """Store what this version offers, so that the tests hold every later one to it."""
    install(session, "tests")
    session.run("python", "-m", "tests.compatibility.surface", *session.posargs)


@nox.session
def refutation(session: nox.Session) -> None:
    """Make wrong programs from right ones, and report the share that one test refutes."""
    session.install("--editable", ".[oracle,fast]")
    session.run("python", "-m", "tests.oracle.refutation", *session.posargs, env=ONE_THREAD)


@nox.session
def campaigns(session: nox.Session) -> None:
    """Try the oracle on wrong and right solvers and steps, and on a local Dask cluster."""
    install(session, "campaigns")
    session.run("python", "-m", "tests.oracle.campaigns", *session.posargs)

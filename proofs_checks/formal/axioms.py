"""Build a package, and refuse it if anything in it rests on more than Lean's standard axioms, or
could run other code than that which is proved right."""

import json
from collections.abc import Iterable
from pathlib import Path

from .toolchain import PACKAGE, Lake, NotProved

LIBRARY = "ColorfulKCenter"
# `sorry` and `native_decide` each show as a further axiom.
STANDARD_AXIOMS = {"propext", "Classical.choice", "Quot.sound"}


def _module(file: Path, root: Path) -> str:
    return ".".join(file.relative_to(root).with_suffix("").parts)


def modules(lake: Lake) -> list[str]:
    """Every file of the library, whether or not its root imports it."""
    files = sorted((lake.package / LIBRARY).rglob("*.lean"))
    return [LIBRARY, *(_module(file, lake.package) for file in files)]


def _replay(lake: Lake) -> None:
    """A file can switch the kernel off for itself, so the kernel checks every proof once more."""
    built, current = lake.package / ".lake" / "build" / "lib" / "lean", set(modules(lake))
    for file in built.rglob("*.olean"):
        if _module(file, built) not in current:  # Lake keeps what it built of a deleted file.
            file.unlink()
    lake.output("env", "leanchecker", LIBRARY)


def prove(lake: Lake, theorems: Iterable[str]) -> dict[str, list[str]]:
    """The axioms of each of these theorems, once the whole package has passed."""
    lake.output("build")
    report = lake.output("env", "lean", "--run", PACKAGE / "Axioms.lean", *modules(lake))
    declarations = [json.loads(line) for line in report.splitlines()]
    faults = [
        f"{declaration['name']} rests on {', '.join(sorted(others))}"
        for declaration in declarations
        if (others := set(declaration["axioms"]) - STANDARD_AXIOMS)
    ]
    faults += [
        f"{declaration['name']} uses {bypass}, so other code can run than the proofs speak of"
        for declaration in declarations
        for bypass in declaration["bypasses"]
    ]
    proved = {d["name"]: sorted(d["axioms"]) for d in declarations if d["theorem"]}
    names = {theorem: f"{LIBRARY}.{theorem}" for theorem in theorems}
    faults += [f"there is no theorem {name}" for name in names.values() if name not in proved]
    if faults:
        raise NotProved("\n".join(faults))
    _replay(lake)
    return {theorem: proved[name] for theorem, name in names.items()}

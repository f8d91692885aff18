"""Build the checker that is proved in Lean, and ask for its verdicts."""

import subprocess
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from proofs_checks.formal.toolchain import installed_or_fetched
from tests.agreement.trials import REFUSED, UNREADABLE


@dataclass(frozen=True)
class ProvedChecker:
    program: Path
    folder: Path  # For its two files.

    @classmethod
    def built(cls, folder):
        lake = installed_or_fetched()
        lake.output("build", "check")
        return cls(lake.package / ".lake" / "build" / "bin" / "check", Path(folder))

    def run(self, instance, certificate):
        """From the contents of the files."""
        paths = self.folder / "instance.json", self.folder / "certificate.json"
        for path, content in zip(paths, (instance, certificate), strict=True):
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return subprocess.run([self.program, *paths], capture_output=True, encoding="utf-8")

    def verdict(self, trial):
        run = self.run(trial.instance, trial.certificate)
        if run.returncode:
            return {1: REFUSED, 2: UNREADABLE}[run.returncode]
        bound, _, *radius = run.stdout.removeprefix("verified: ").split(" <= ")
        return Fraction(bound), Fraction(*radius) if radius else None

    def line(self, trial):
        """Its verdict on a certificate for a given radius; None if that is refused."""
        run = self.run(*trial.texts)
        claim = run.stdout.removeprefix("verified: ").removesuffix("\n")
        return {0: claim, 1: None, 2: UNREADABLE}[run.returncode]

"""Run the outside checkers that are on PATH on exported proofs, and on forged ones."""

import contextlib
import io
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from colorful_kcenter import write_certificate, write_instance
from colorful_kcenter.cli.main import main as colorful_kcenter
from colorful_kcenter.formats.proofs.veripb import formula_text, proof_text
from colorful_kcenter.formats.proofs.vipr import vipr_text
from tests.checkers.corpus import corpus


@dataclass(frozen=True)
class Checker:
    program: str
    options: list[str]  # Of `export`.
    files: dict  # Those that it reads, each with its writer.
    accepts: str  # Its words.
    refuses: str

    def verdict(self):
        """A crash is neither an acceptance nor a refusal."""
        run = subprocess.run([self.program, *self.files], capture_output=True, text=True)
        said = run.stdout + run.stderr
        if run.returncode == 0 and self.accepts in said and "WARNING" not in said:
            return "accepted"
        if run.returncode and self.refuses in said and "panicked" not in said:
            return "refused"
        return f"status {run.returncode}:\n{said}"

    def export(self, case):
        write_instance("instance.json", case.instance)
        write_certificate("certificate.json", case.instance, case.certificate)
        command = [
            "export",
            "instance.json",
            "certificate.json",
            *self.options,
            next(iter(self.files)),
        ]
        with contextlib.redirect_stdout(said := io.StringIO()), contextlib.redirect_stderr(said):
            if colorful_kcenter(command):
                sys.exit(said.getvalue())

    def faults(self):
        faults, forged = [], 0
        for name, case in corpus().items():
            self.export(case)
            if (found := self.verdict()) != "accepted":
                faults.append(f"{name}: {found}")
            for number, model in enumerate(case.forgeries()):
                for file, text in self.files.items():
                    Path(file).write_text(text(model))
                forged += 1
                if (found := self.verdict()) != "refused":
                    faults.append(f"{name}, forgery {number}: {found}")
        with_splits = sum(case.splits > 0 for case in corpus().values())
        print(
            f"{self.program} ({' '.join(self.options)}): {len(corpus())} proofs ({with_splits} "
            f"with splits) and {forged} forgeries; {len(faults)} wrong verdicts",
            *faults,
            sep="\n",
        )
        return faults


def viprchk():
    words = "Successfully verified infeasibility.", "Verification failed."
    return Checker("viprchk", ["--to", "vipr"], {"proof.vipr": vipr_text}, *words)


def veripb():
    """With the version of the proof format that the installed program reads."""
    said = subprocess.run(["veripb", "--version"], capture_output=True, text=True).stdout
    if " 3." in said:
        version, words = "3.0", ("s VERIFIED UNSATISFIABLE", "Error")
    else:
        version, words = "1.1", ("Verification succeeded.", "Verification failed.")
    files = {"proof.opb": formula_text, "proof.pbp": partial(proof_text, version=version)}
    return Checker("veripb", ["--to", "veripb", "--proof-version", version], files, *words)


def main():
    known = {"viprchk": viprchk, "veripb": veripb}
    if not (installed := [program for program in known if shutil.which(program)]):
        sys.exit(f"neither {' nor '.join(known)} is on PATH; see docs/certificates.md")
    for program in known.keys() - installed:
        print(f"{program}: not on PATH, so not run")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        faults = [fault for program in installed for fault in known[program]().faults()]
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()

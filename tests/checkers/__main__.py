"""Run the outside checkers that are on PATH on exported proofs, and on forged ones."""

import contextlib
import io
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from colorful_kcenter import write_certificate, write_instance
from colorful_kcenter.cli.main import main as colorful_kcenter
from colorful_kcenter.formats.proofs.veripb import formula_text, proof_text
from colorful_kcenter.formats.proofs.vipr import vipr_text
from tests.checkers.corpus import corpus

# For each program, its format and the files that it reads, each with its writer.
CHECKERS = {
    "viprchk": ("vipr", {"proof.vipr": vipr_text}),
    "veripb": ("veripb", {"proof.opb": formula_text, "proof.pbp": proof_text}),
}
ACCEPTED = "Successfully verified infeasibility.", "Verification succeeded."


def verdict(program):
    """A crash is neither an acceptance nor a refusal."""
    run = subprocess.run([program, *CHECKERS[program][1]], capture_output=True, text=True)
    said = run.stdout + run.stderr
    if run.returncode == 0 and any(words in said for words in ACCEPTED) and "WARNING" not in said:
        return "accepted"
    if run.returncode and "Verification failed." in said:
        return "refused"
    return f"status {run.returncode}:\n{said}"


def export(program, case):
    form, files = CHECKERS[program]
    write_instance("instance.json", case.instance)
    write_certificate("certificate.json", case.instance, case.certificate)
    command = ["export", "instance.json", "certificate.json", "--to", form, next(iter(files))]
    with contextlib.redirect_stdout(said := io.StringIO()), contextlib.redirect_stderr(said):
        if colorful_kcenter(command):
            sys.exit(said.getvalue())


def faults_with(program):
    faults, forged = [], 0
    for name, case in corpus().items():
        export(program, case)
        if (found := verdict(program)) != "accepted":
            faults.append(f"{name}: {found}")
        for number, model in enumerate(case.forgeries()):
            for file, text in CHECKERS[program][1].items():
                Path(file).write_text(text(model))
            forged += 1
            if (found := verdict(program)) != "refused":
                faults.append(f"{name}, forgery {number}: {found}")
    with_splits = sum(case.splits > 0 for case in corpus().values())
    print(
        f"{program}: {len(corpus())} proofs ({with_splits} with splits) and {forged} forgeries; "
        f"{len(faults)} wrong verdicts",
        *faults,
        sep="\n",
    )
    return faults


def main():
    if not (installed := [program for program in CHECKERS if shutil.which(program)]):
        sys.exit(f"neither {' nor '.join(CHECKERS)} is on PATH; see docs/certificates.md")
    for program in CHECKERS.keys() - installed:
        print(f"{program}: not on PATH, so not run")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        faults = [fault for program in installed for fault in faults_with(program)]
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()

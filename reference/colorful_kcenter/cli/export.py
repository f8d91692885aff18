"""The command `export`."""

import shlex
from argparse import Namespace
from pathlib import Path

from ..basics.errors import InputError
from ..basics.report import Report
from ..formats.proofs.model import Model
from ..formats.proofs.veripb import DEFAULT_VERSION, formula_text, proof_text
from ..formats.proofs.vipr import vipr_text
from ..formats.writing import check_outputs, write_whole
from .console import BAD, GOOD
from .loading import input_files, read_input
from .questions import Asked
from .verify import verified


def run(arguments: Namespace) -> int:
    if arguments.proof_version and arguments.to != "veripb":
        raise InputError("--proof-version goes only with --to veripb")
    path, outputs = Path(arguments.path), {"PATH": arguments.path}
    if arguments.to == "veripb" and path.name:
        # VeriPB reads the formula and the proof from two files.
        beside = path.with_suffix(".pbp" if path.suffix == ".opb" else ".opb")
        outputs["the file beside PATH"] = str(beside)
    check_outputs(outputs, [*input_files(arguments), arguments.certificate])
    instance, _ = read_input(arguments, asked := Asked.of(arguments))
    if not (found := verified(instance, arguments.certificate, asked.about(instance))):
        return BAD
    model = Model(instance, found[0])
    if arguments.to == "vipr":
        write_whole(path, vipr_text(model))
        command = ["viprchk", str(path)]
    else:
        formula, proof = (path, beside) if path.suffix == ".opb" else (beside, path)
        write_whole(formula, formula_text(model))
        write_whole(proof, proof_text(model, arguments.proof_version or DEFAULT_VERSION))
        command = ["veripb", str(formula), str(proof)]
    headline = f"exported: the optimum is at least {found[0].lower_bound}"
    if question := found[0].question:
        headline = f"exported: the bound of {question.bound} on the {question.find}"
    print(Report(headline, {"check with": shlex.join(command)}))
    return GOOD

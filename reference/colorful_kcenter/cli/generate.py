"""The command `generate`."""

from argparse import Namespace

from ..formats.documents.json_text import json_text
from ..model.document import instance_document
from ..oracle.generation.families.catalog import EVERY_FAMILY, generate
from .console import GOOD
from .repeats import note_unused


def run(arguments: Namespace) -> int:
    if arguments.list:
        note_unused(arguments, ["n", "k", "colors", "seed"], "with --list")
        print(
            "\n".join(
                f"{name:<18}exposes {family.exposes}" for name, family in EVERY_FAMILY.items()
            )
        )
        return GOOD
    instance = generate(
        arguments.family, n=arguments.n, k=arguments.k, colors=arguments.colors, seed=arguments.seed
    )
    print(json_text(instance_document(instance)), end="")
    return GOOD

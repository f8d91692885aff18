"""Read the input that a command's arguments name."""

from argparse import Namespace

from ..basics.messages import with_flags
from ..basics.report import Doubts
from ..formats.load import load
from ..formats.log import Log
from ..formats.options import DECLARED, FILES, Options
from ..model.instance import Instance
from .console import say_remarks
from .questions import Asked


def reading_options(arguments: Namespace) -> Options:
    return Options(**{name: getattr(arguments, name) for name in DECLARED})


def read_input(arguments: Namespace, asked: Asked | None = None) -> tuple[Instance, Doubts]:
    """All remarks wait until it is read, so that a refusal is one message."""
    options = (asked or Asked()).reading(reading_options(arguments))
    instance = load(arguments.file, options, log := Log())
    say_remarks(log)
    warnings, assumed = (list(map(with_flags, log.said(kind))) for kind in ("warning", "assumed"))
    return instance, Doubts(warnings, assumed)


def input_files(arguments: Namespace) -> list[str]:
    return [path for name in ("file", *FILES) if (path := getattr(arguments, name))]

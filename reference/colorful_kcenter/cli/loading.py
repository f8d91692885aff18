"""Read the input that a command's arguments name."""

from argparse import Namespace

from ..basics.messages import with_flags
from ..formats.load import load
from ..formats.log import Log
from ..formats.options import Options
from ..model.instance import Instance
from .console import say_remarks
from .questions import Asked


def reading_options(arguments: Namespace) -> Options:
    return Options(**{name: getattr(arguments, name) for name in Options.__dataclass_fields__})


def read_input(arguments: Namespace, asked: Asked | None = None) -> tuple[Instance, list[str]]:
    """With its warnings. All remarks wait until it is read, so that a refusal is one message."""
    options = (asked or Asked()).reading(reading_options(arguments))
    instance = load(arguments.file, options, log := Log())
    say_remarks(log)
    return instance, list(map(with_flags, log.warnings))


def input_files(arguments: Namespace) -> list[str]:
    names = "file", "color_file", "sites", "distances", "existing_file"
    return [path for name in names if (path := getattr(arguments, name))]

"""The options that say what is to be found: `--find`, `--radius` and `--sweep`."""

import re
from argparse import ArgumentParser, Namespace
from dataclasses import dataclass, replace

from ..basics.errors import InputError
from ..basics.limits import MAX_K
from ..basics.messages import Option
from ..basics.numbers import shown
from ..basics.radius import Radius, as_radius
from ..formats.options import Options
from ..methods.sweep import checked_find, checked_ks
from ..model.asked import check_has_a_question, given_radius
from ..model.instance import Instance
from ..model.question import FINDS, Find
from .console import note
from .repeats import note_unused

EACH_K = "{k}"  # In the path of a file that a sweep has for each k.


def add_question(command: ArgumentParser, with_sweep: bool = True) -> None:
    add = command.add_argument_group("the question").add_argument
    add(
        "--find",
        choices=FINDS,
        default="radius",
        help="the least radius (default); or within --radius, the fewest centers or the greatest "
        "share of every color",
    )
    add("--radius", metavar="R", help="the given radius (default: that of a JSON instance)")
    if with_sweep:
        add(
            "--sweep",
            metavar="K..K",
            help="the radius or share for each k; {k} in a path stands for k",
        )


@dataclass(frozen=True)
class Asked:
    find: Find = "radius"
    radius: Radius | None = None
    ks: tuple[int, ...] = ()

    @classmethod
    def of(cls, arguments: Namespace) -> "Asked":
        find, radius = arguments.find, arguments.radius
        sweep = getattr(arguments, "sweep", None)
        check_has_a_question(find, radius)
        ks: tuple[int, ...] = ()
        if sweep is not None:
            checked_find(find)
            note_unused(arguments, ["k"], "with --sweep")
            ks = tuple(checked_ks(_range(sweep)))
        ignored = "k" if find == "centers" else "cover"
        if find != "radius" and getattr(arguments, ignored) is not None:
            note(f"{Option(ignored).as_flag()} has no effect with --find {find}")
        return cls(find, None if radius is None else as_radius(radius, "--radius"), ks)

    def reading(self, options: Options) -> Options:
        """What the question ignores must not make the input fail."""
        if self.find == "share":
            options = replace(options, cover=0)
        if self.find == "centers":
            return replace(options, k=MAX_K)
        return replace(options, k=self.ks[-1]) if self.ks else options

    def about(self, instance: Instance) -> "Asked":
        """With the file's radius, unless an option gives one."""
        if self.find != "centers" and instance.lacks_k:
            advice = Option("find", "centers"), " or ", Option("k")
            raise InputError("the instance has a radius and no k; say ", *advice)
        if self.find != "radius":
            return replace(self, radius=given_radius(instance, self.find, self.radius))
        if instance.radius is not None:
            note("the instance's radius has no effect without --find centers or --find share")
        return self

    def path_for(self, path: str, k: int | None) -> str:
        return path.replace(EACH_K, str(k)) if self.ks else path


def _range(text: str) -> range:
    ends = re.fullmatch(r"\s*(\d{1,19})\s*\.\.\s*(\d{1,19})\s*", text, re.ASCII)
    if not ends or int(ends[1]) > int(ends[2]):
        raise InputError(
            *(Option("sweep"), f": expected the least and the greatest k, found {shown(text)}; "),
            *("write them as in ", Option("sweep", "1..10")),
        )
    return range(int(ends[1]), int(ends[2]) + 1)

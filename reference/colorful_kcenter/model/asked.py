"""An instance as a question sees it."""

from dataclasses import replace

from ..basics.errors import InputError
from ..basics.messages import Option
from ..basics.radius import Radius
from .instance import Instance, with_cover
from .question import Find


def as_asked(instance: Instance, find: Find) -> Instance:
    """Without what the question ignores."""
    if find == "share":
        return with_cover(instance, dict.fromkeys(instance.cover, 0))
    return replace(instance, k=instance.new_sites.bit_count()) if find == "centers" else instance


def check_has_a_question(find: Find, radius: object) -> None:
    if find == "radius" and radius is not None:
        questions = Option("find", "centers"), " or ", Option("find", "share")
        raise InputError(Option("radius"), " needs a question: say ", *questions)


def given_radius(instance: Instance, find: Find, radius: Radius | None) -> Radius:
    """The caller's, or else the instance's own."""
    if (chosen := instance.radius if radius is None else radius) is None:
        raise InputError(Option("find", find), " needs a radius, as in ", Option("radius", 30))
    return chosen


def summary(instance: Instance, find: Find) -> str:
    ignored = f", k = {instance.k}" if find == "centers" else ""
    return instance.summary.replace(ignored, "", 1)


def allowance(instance: Instance, find: Find = "radius") -> str:
    """In words, what a bound is proven for."""
    if find == "centers":
        return "this radius" if instance.budget is None else "this radius and this budget"
    if instance.budget is None:
        return "k centers"
    return "k centers and this budget" if instance.states_k else "this budget"

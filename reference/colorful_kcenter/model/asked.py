"""An instance as a question sees it."""

from dataclasses import replace

from ..basics.doors import ReadOnly
from .instance import Instance
from .question import Find


def as_asked(instance: Instance, find: Find) -> Instance:
    """Without what the question ignores."""
    if find == "share":
        return replace(instance, _cover=ReadOnly(dict.fromkeys(instance.cover, 0)))
    return replace(instance, k=instance.new_sites.bit_count()) if find == "centers" else instance


def summary(instance: Instance, find: Find) -> str:
    ignored = f", k = {instance.k}" if find == "centers" else ""
    return instance.summary.replace(ignored, "", 1)

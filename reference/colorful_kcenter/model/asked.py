"""An instance as a question sees it."""

from dataclasses import replace

from .instance import Instance, with_cover
from .question import Find


def as_asked(instance: Instance, find: Find) -> Instance:
    """Without what the question ignores."""
    if find == "share":
        return with_cover(instance, dict.fromkeys(instance.cover, 0))
    return replace(instance, k=instance.new_sites.bit_count()) if find == "centers" else instance


def summary(instance: Instance, find: Find) -> str:
    ignored = f", k = {instance.k}" if find == "centers" else ""
    return instance.summary.replace(ignored, "", 1)

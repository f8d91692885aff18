"""What a program seems to be doing, when its answer is not what was asked for."""

import json
import re
from collections.abc import Iterator, Sequence, Sized
from dataclasses import replace

from ..basics.numbers import is_integer, is_number, shown
from ..judge.answers import Fault
from ..model.instance import Instance

FROM_ONE = "it seems to count from 1, and positions count from 0"


def explained(fault: Fault, instance: Instance, centers: Sequence[object]) -> Fault:
    guess = fault.kind == "invalid-centers" and about_centers(instance, centers)
    return replace(fault, reason=f"{fault.reason}; {guess}") if guess else fault


def about_centers(instance: Instance, centers: Sequence[object]) -> str | None:
    """For centers that are invalid."""
    sites = instance.space.sites
    if any(isinstance(c, Sized) and not isinstance(c, str) for c in centers):
        return "it seems to give coordinates, and should give the positions of those points"
    texts = [shown(center).lower().removeprefix("np.").strip("'_") for center in centers]
    if len(centers) == sites and {*texts} <= {"0", "1", "0.0", "1.0", "true", "false"}:
        if sites > 1 or texts != ["1"]:
            return "it seems to give a 0/1 mask, and should give the positions of its ones"
        return None
    if not all(map(is_integer, centers)):
        if all(re.fullmatch(r"\d+(\.0*)?", text) for text in texts):
            kind = "floats" if any("." in text for text in texts) else "text"
            return f"it seems to give positions as {kind}, and should give integers"
        if all(isinstance(c, str) and c in (instance.site_ids or ()) for c in centers):
            return "it seems to give ids, and should give the positions of those sites"
        flat = all(is_number(c) or isinstance(c, str) for c in centers)
        return "it may be giving coordinates, and should give positions" if flat else None
    if str(sites) in texts and "0" not in texts and len({*texts}) == len(texts):
        return FROM_ONE
    if len(centers) == len(instance) > max(2, instance.k) >= len({*texts}):
        return "it seems to give a cluster for each point, and should give only the centers"
    return "it seems to pad its list, and may give fewer than k" if "-1" in texts else None


def about_output(text: str, key: str) -> str | None:
    """For output that is not one JSON object with this key."""
    answers = list(_answers(text[:20_000], key))
    if len(answers) > 1:
        return "it seems to answer more than once"
    if answers and text.strip() != answers[0]:
        return "it seems to print other text around its answer; send that to standard error"
    if re.search(rf"\{{\s*'{key}'", text):
        return "it seems to print a Python dict; pass that through json.dumps"
    if key == "centers" and re.fullmatch(r"[\s\d,\[\]]+", text):
        return "it seems to print the bare positions"
    return None


def _answers(text: str, key: str) -> Iterator[str]:
    end = 0
    while (start := text.find("{", end)) >= 0:
        try:
            value, end = json.JSONDecoder().raw_decode(text, start)
        except (ValueError, RecursionError):
            value, end = {}, start + 1
        if key in value:
            yield text[start:end]

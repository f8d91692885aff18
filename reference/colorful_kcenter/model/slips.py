"""Input that is valid, but was hardly meant as it stands. Files and arguments both pass here."""

from fractions import Fraction
from typing import Any

from ..basics.number_table import NumberTable
from ..basics.words import listing
from .conversions import is_filled_list, is_mask
from .cover import Cover, share_meant
from .instance import Instance

# A little beyond π/2, −π and 2π, as angles may be rounded.
_POLE, _WEST, _EAST = Fraction("1.58"), Fraction("-3.15"), Fraction("6.29")
_FEWEST_PLACES = 3


def likely_slips(instance: Instance, cover: Cover, existing: Any) -> list[str]:
    """A warning for each. `cover` and `existing` are as they were given."""
    weighted = instance.classes.values() if instance.weights and cover is not None else ()
    found = (
        share_meant(cover, weighted),
        _flags_meant(existing, instance.space.sites),
        _radians_meant(instance),
    )
    return [message for message in found if message]


def _flags_meant(existing: Any, sites: int) -> str | None:
    """A warning, if the positions of the open sites are likely a 0 or a 1 for each site."""
    if not is_filled_list(existing) or len(existing) != sites or sites < 3 or is_mask(existing):
        return None
    if not all(str(entry) in ("0", "1") for entry in existing):
        return None
    flagged = [site for site, entry in enumerate(existing) if str(entry) == "1"]
    return (
        "existing names sites, so its zeros and ones are read as the sites 0 and 1; if they are "
        f"flags, give True and False, or name the sites [{listing(flagged)}]"
    )


def _radians_meant(instance: Instance) -> str | None:
    """Radians, if they are read as degrees, all lie in the sea south of Ghana."""
    if instance.metric != "great-circle":
        return None
    tables = {"points": instance.point_table, "sites": instance.site_table}
    at_sea = {noun: table for noun, table in tables.items() if table and _fits_radians(table)}
    places = {place for table in at_sea.values() for place in table.fractions}
    is_made_up = all(angle.denominator == 1 for place in places for angle in place)
    if len(places) < _FEWEST_PLACES or is_made_up:
        return None
    return (
        f"the coordinates are read as degrees, which puts all the {' and '.join(at_sea)} in the "
        "sea south of Ghana; if they are radians, multiply them by 180/π"
    )


def _fits_radians(table: NumberTable) -> bool:
    return all(abs(north) <= _POLE and _WEST <= east <= _EAST for north, east in table.fractions)

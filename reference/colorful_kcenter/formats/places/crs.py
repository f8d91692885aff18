"""A stated system of coordinates decides between the globe and the plane."""

import re
import warnings
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ...basics.errors import InputError
from ...model.geography import Geography
from .registry import DEGREES, LENGTHS, OTHER_ANGLES

_MERCATOR = {"EPSG:3857", "EPSG:3785", "EPSG:3395", "EPSG:900913", "EPSG:102100", "EPSG:102113"}
_OF_OGC = {"84": 4326, "83": 4269, "27": 4267}


@dataclass(frozen=True)
class System:
    name: str
    in_degrees: bool | None  # None if we cannot tell.
    definition: Any = None  # pyproj's, for a system that has no code.

    def __str__(self) -> str:
        return self.name

    @property
    def is_mercator(self) -> bool:
        return self.name in _MERCATOR

    def is_projected_like(self, other: "System") -> bool:
        """This has no code, as a .prj often has not, but the other's projection and ellipsoid."""
        if self.definition is None or self.in_degrees is not False:
            return False
        with warnings.catch_warnings(action="ignore"), suppress(RuntimeError):
            theirs = other.definition or type(self.definition)(other.name)
            return bool(self.definition.to_dict() == theirs.to_dict() != {})
        return False


def kept_for_maps(crs: System | None) -> Geography:
    """With the system as another program can read it."""
    if crs is None:
        return Geography()
    text = crs.name if crs.definition is None else str(crs.definition.to_wkt())
    return Geography(crs=text, in_degrees=crs.in_degrees)


@lru_cache
def system_named(name: str) -> System:
    """
    >>> system_named("urn:ogc:def:crs:EPSG::3067")
    System(name='EPSG:3067', in_degrees=False, definition=None)
    >>> system_named("urn:ogc:def:crs:OGC:1.3:CRS84").name, system_named("EPSG:6706").in_degrees
    ('EPSG:4326', True)
    """
    # Of a compound system, the first part is the place's and the second the height's.
    first = re.split(r"(?<=\d)(?:,crs:|\+|&2=)", name)[0]
    if own := re.search(r"CRS:?(84|83|27)h?$", first, re.IGNORECASE):
        code = _OF_OGC[own[1]]
    elif coded := re.search(r"(?:EPSG|ESRI)\b.{0,40}?\b([0-9]{4,6})$", first, re.IGNORECASE):
        code = int(coded[1])
    else:
        return System(name, None)
    name = f"EPSG:{code}"
    if _lists(OTHER_ANGLES, code):
        raise _not_in_degrees(name)
    if _lists(DEGREES, code):
        return System(name, True)
    return System(name, False if _lists(LENGTHS, code) or name in _MERCATOR else None)


def system_of(crs: Any) -> System | None:
    """Of pyproj's object, which knows for itself whether it is in degrees."""
    if crs is None:
        return None
    crs = crs.sub_crs_list[0] if crs.is_compound else crs
    code = crs.to_epsg()
    name = f"EPSG:{code}" if code else str(crs.name)
    if crs.is_geographic and crs.axis_info[0].unit_name.lower() != "degree":
        raise _not_in_degrees(name)
    in_degrees = True if crs.is_geographic else False if crs.is_projected else None
    return System(name, in_degrees, None if code else crs)


def _lists(codes: str, code: int) -> bool:
    ranges = (entry.partition("-") for entry in codes.split())
    return any(int(first) <= code <= int(last or first) for first, _, last in ranges)


def _not_in_degrees(name: str) -> InputError:
    return InputError(f"the crs {name} is not in degrees; convert it to EPSG:4326")

"""Writes the table of EPSG and ESRI codes from pyproj's copy of the registries."""

import textwrap
from itertools import groupby
from pathlib import Path

import pyproj
from pyproj.database import get_database_metadata, query_crs_info

PATH = Path(__file__).parents[2] / "reference/colorful_kcenter/formats/places/registry.py"

KINDS = {
    "DEGREES": "Longitude and latitude in degrees.",
    "OTHER_ANGLES": "Longitude and latitude in another unit, such as grads.",
    "LENGTHS": "Projected or geocentric.",
}


def kind_of(crs):
    if crs.is_geographic:
        return "DEGREES" if crs.axis_info[0].unit_name.lower() == "degree" else "OTHER_ANGLES"
    return "LENGTHS" if crs.is_projected or crs.is_geocentric else None


def kinds():
    """By code. Files do not keep the two registries apart, and EPSG wins where both use a code."""
    return {
        int(entry.code): kind_of(pyproj.CRS.from_authority(authority, entry.code))
        for authority in ("ESRI", "EPSG")
        for entry in query_crs_info(authority, allow_deprecated=True)
        if entry.code.isdigit()
    }


def ranges(codes):
    for _, run in groupby(enumerate(sorted(codes)), lambda pair: pair[1] - pair[0]):
        first, *rest = (code for _, code in run)
        yield f"{first}-{rest[-1]}" if rest else str(first)


def main():
    found, version = kinds(), get_database_metadata("EPSG.VERSION")
    parts = [
        f'"""The units of each system of coordinates, by its code in EPSG {version} or at ESRI.\n\n'
        '`nox -s registry` writes this file.\n"""\n'
    ]
    for kind, meaning in KINDS.items():
        listed = " ".join(ranges(code for code in found if found[code] == kind))
        lines = textwrap.fill(listed, 100, break_on_hyphens=False)
        parts.append(f'# {meaning}\n{kind} = """\n{lines}\n"""\n')
    PATH.write_text("\n".join(parts))


if __name__ == "__main__":
    main()

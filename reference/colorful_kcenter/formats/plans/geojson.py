"""A plan as GeoJSON: a feature for each point, and then one for each center."""

import json
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from ...basics.axes import names_degrees
from ...basics.errors import InputError
from ...basics.numbers import Exact
from ...basics.words import counted
from ...distances.sphere import tsplib_degrees
from ...model.geography import Geography, Layer, geography_of, why_no_map
from ...model.instance import Instance
from ..documents.json_text import json_line
from .tables import Columns, Plan, typed

_STANDARD = "EPSG:4326"
# With no `crs`, a reader would take the coordinates for degrees.
_UNKNOWN = 'LOCAL_CS["unknown",UNIT["unknown",1]]'
_LARGEST = 10**300
_ENCODER = json.JSONEncoder(ensure_ascii=False, allow_nan=False)


def check_geojson(instance: Instance) -> list[str]:
    """Returns notes on what the file cannot say."""
    places = geography_of(instance)
    if not places.layers:
        raise InputError("GeoJSON needs places: ", *why_no_map(instance))
    for layer in places.layers:
        if any(size and not 1 < size * _LARGEST < _LARGEST**2 for size in _sizes(layer)[:3]):
            raise InputError("GeoJSON holds floats, and the coordinates are beyond their range")
    notes, width = [], places.layers[0].table.width
    if places.crs is None and not _in_degrees(places):
        notes.append("the input names no crs, so choose the layer's own in your GIS")
    if width not in (2, 3):
        notes.append(
            f"the points have {counted(width, 'coordinate')}, so "
            + ("y is 0" if width == 1 else "only the first two are written")
        )
    if any(None in (layer.rows or ()) for layer in places.layers):
        notes.append("a row with no coordinates has no geometry")
    return notes


def geojson_content(plan: Plan) -> str:
    places = geography_of(plan.instance)
    in_degrees = _in_degrees(places)
    positions = [_positions(places, layer, in_degrees) for layer in places.layers]
    centers = [positions[-1][duty.site] for duty in plan.duties]
    features = [
        *_features("point", positions[0], typed(plan.points())),
        *_features("center", centers, typed(plan.centers())),
    ]
    crs = places.crs or (_STANDARD if in_degrees else _UNKNOWN)
    if crs.startswith("EPSG:"):
        crs = crs if crs == _STANDARD else "urn:ogc:def:crs:EPSG::" + crs.removeprefix("EPSG:")
    stated = _ENCODER.encode({"type": "name", "properties": {"name": crs}})
    return "\n".join(
        [
            '{"type": "FeatureCollection",',
            *([] if crs == _STANDARD else [f'"crs": {stated},']),
            '"features": [',
            ",\n".join(features),
            "],",
            f'"answer": {json_line(plan.document()).strip()}}}\n',
        ]
    )


def _features(kind: str, positions: Sequence[Any], columns: Columns) -> Iterator[str]:
    for position, values in zip(positions, zip(*columns.values(), strict=True), strict=True):
        properties = {"kind": kind, **dict(zip(columns, values, strict=True))}
        geometry = position and {"type": "Point", "coordinates": position}
        yield _ENCODER.encode({"type": "Feature", "properties": properties, "geometry": geometry})


def _in_degrees(places: Geography) -> bool:
    """Also if the metric takes them for a plane."""
    if places.on_globe or places.crs:
        return places.on_globe or bool(places.in_degrees)
    if not names_degrees((places.axes or ())[:2]):
        return False
    east, north = places.order
    return all(own[east] <= 360 and own[north] <= 90 for own in map(_sizes, places.layers))


def _sizes(layer: Layer) -> list[Fraction]:
    return [max(-low, high) for low, high in layer.table.ranges()]


def _positions(places: Geography, layer: Layer, in_degrees: bool) -> Sequence[list[float] | None]:
    (rows, scale), (east, north) = layer.table.integers(), places.order

    def position(row: Sequence[int]) -> list[float]:
        x: Exact = row[east]
        y: Exact = row[north] if len(row) > 1 else 0
        if places.metric == "tsplib-geo":
            x, y = (tsplib_degrees(Fraction(angle, scale)) * scale for angle in (x, y))
        if in_degrees and not -180 * scale <= x <= 180 * scale:
            x = (x + 180 * scale) % (360 * scale) - 180 * scale
        return [float(value / scale) for value in (x, y, *(row[2:] if len(row) == 3 else ()))]

    return layer.spread(list(map(position, rows)), None)

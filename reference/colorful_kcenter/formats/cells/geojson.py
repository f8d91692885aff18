"""GeoJSON points as a table, with a column for each property."""

from dataclasses import replace
from typing import Any

from ...basics.errors import InputError
from ...basics.numbers import Numeral, shown
from ..documents.json_text import as_array, as_object
from ..places.crs import System, system_named
from ..places.wkt import no_point
from .grid import Grid, Place, Shapes, plain
from .records import records_grid


def is_geojson(document: Any) -> bool:
    if isinstance(document, list):  # A feature on each line.
        first = document[0] if document else None
        return isinstance(first, dict) and first.get("type") == "Feature"
    return isinstance(document, dict) and "type" in document and "points" not in document


def geojson_grid(document: Any) -> Grid:
    if isinstance(document, list):
        document = {"type": "FeatureCollection", "features": document}
    features = [
        as_object(feature, f"feature {number}")
        for number, feature in enumerate(_features(document))
    ]
    if not features:
        raise InputError("the GeoJSON has no features")
    records = [
        as_object(feature.get("properties") or {}, f"feature {number}, properties")
        for number, feature in enumerate(features)
    ]
    names = {name for record in records for name in record}
    if "id" not in map(plain, names) and any("id" in feature for feature in features):
        every = dict.fromkeys(name for record in records for name in record)
        records = [{**r, "id": f.get("id")} for r, f in zip(records, features, strict=True)]
        records[0] = {**every, **records[0]}  # The id is the last column.

    def places() -> tuple[list[Place], System]:
        found = [_place(f.get("geometry"), f"feature {i}") for i, f in enumerate(features)]
        return found, system_named(_crs(document.get("crs")))

    return replace(records_grid(records, noun="feature"), shapes=Shapes(None, places))


def _features(document: Any) -> list[Any]:
    kind = as_object(document, "the GeoJSON", ["type"])["type"]
    if kind == "FeatureCollection":
        return as_array(document.get("features"), "features")
    if kind == "MultiPoint":
        places = as_array(document.get("coordinates"), "coordinates")
        return [{"geometry": {"type": "Point", "coordinates": place}} for place in places]
    if kind == "GeometryCollection":
        return [{"geometry": part} for part in as_array(document.get("geometries"), "geometries")]
    if kind == "Topology":
        raise InputError("the file is TopoJSON; save its points as GeoJSON")
    return [document if kind == "Feature" else {"geometry": document}]


def _place(geometry: Any, place: str) -> Place:
    if geometry is None:
        return []
    kind = as_object(geometry, f"{place}, geometry", ["type"])["type"]
    numbers = geometry.get("coordinates")
    if kind == "MultiPoint" and isinstance(numbers, list) and len(numbers) == 1:
        kind, numbers = "Point", numbers[0]
    if kind != "Point":
        raise no_point(shown(kind).strip("'"), place)
    numbers = as_array(numbers, f"{place}, coordinates")
    if len(numbers) == 1 or any(type(number) not in (int, Numeral) for number in numbers):
        raise InputError(f"{place}: a point's coordinates are two or three numbers")
    return list(map(str, numbers[:3]))


def _crs(crs: Any) -> str:
    """The standard has only longitude and latitude, but tools still write older files' `crs`."""
    if crs is None:
        return "EPSG:4326"
    if isinstance(crs, str):
        return crs
    fields = as_object(as_object(crs, "crs", ["properties"])["properties"], "crs, properties")
    name = f"EPSG:{fields['code']}" if "code" in fields else fields.get("name", fields.get("href"))
    return str(name)

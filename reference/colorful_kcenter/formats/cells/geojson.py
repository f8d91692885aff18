"""GeoJSON features as a table, with a column for each property."""

from dataclasses import replace
from itertools import chain
from typing import Any

from ...basics.errors import InputError
from ...basics.numbers import shown
from ..documents.json_text import as_array, as_object
from ..places.crs import System, system_named
from ..places.shapes import Placing
from .grid import Grid, Place, Shapes, plain
from .records import records_grid


def geojson_grid(document: Any, placing: Placing) -> Grid:
    wholes = document if isinstance(document, list) else [document]  # A sequence has several.
    features = [
        as_object(feature, f"feature {number}")
        for number, feature in enumerate(chain.from_iterable(map(_features, wholes)))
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

    def places() -> tuple[list[Place], System | None]:
        first, *others = sorted({_crs(whole.get("crs")) for whole in wholes})
        if others:
            raise InputError(f"the features mix the crs {shown(first)} and {shown(others[0])}")
        return placing.places((f.get("geometry") for f in features), system_named(first), "feature")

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


def _crs(crs: Any) -> str:
    """The standard has only longitude and latitude, but tools still write older files' `crs`."""
    if crs is None:
        return "EPSG:4326"
    if isinstance(crs, str):
        return crs
    fields = as_object(as_object(crs, "crs", ["properties"])["properties"], "crs, properties")
    name = f"EPSG:{fields['code']}" if "code" in fields else fields.get("name", fields.get("href"))
    return str(name)

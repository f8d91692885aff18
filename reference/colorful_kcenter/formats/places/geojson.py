"""GeoJSON points as a table, with a column for each property."""

from typing import Any

from ...basics.errors import InputError
from ...basics.limits import MAX_CELLS
from ...basics.numbers import Numeral, shown
from ..contents import Options, Role
from ..documents.json_text import as_array, as_object, json_text
from ..reading import Note, composed
from ..tables.cells import Row
from ..tables.header import Table, plain
from .crs import WGS84, normal_name
from .wkt import no_point, with_places


def is_geojson(document: Any) -> bool:
    return isinstance(document, dict) and "type" in document and "points" not in document


def geojson_table(document: Any, options: Options, role: Role, note: Note) -> Table:
    """The geometries and their crs count only if the coordinates are to come from them."""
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
    names = list(dict.fromkeys(name for record in records for name in record))
    if len(names) * len(records) > MAX_CELLS:
        raise InputError(f"the properties make more than {MAX_CELLS:,} cells, which is the limit")
    if "id" not in map(plain, names) and any("id" in feature for feature in features):
        names.append("id")
        records = [{**r, "id": f.get("id")} for r, f in zip(records, features, strict=True)]
    rows = [
        Row(number, [_cell(record.get(name)) for name in names])
        for number, record in enumerate(records)
    ]
    table = Table(list(map(composed, names)), rows, has_header=True, noun="feature")
    if not role.coordinates or (options.coords and {*options.coords} <= {*table.names}):
        return table
    places = [_place(f.get("geometry"), f"feature {number}") for number, f in enumerate(features)]
    return with_places(table, places, _crs(document.get("crs")), note)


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


def _place(geometry: Any, place: str) -> list[str]:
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
        return WGS84
    if isinstance(crs, str):
        return normal_name(crs)
    fields = as_object(as_object(crs, "crs", ["properties"])["properties"], "crs, properties")
    name = f"EPSG:{fields['code']}" if "code" in fields else fields.get("name", fields.get("href"))
    return normal_name(str(name))


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return composed(str(value)).strip()
    return "" if value is None else " ".join(json_text(value).split())

"""What a JSON document is. Its structure tells, as any one key may also be a user's."""

from typing import Any, Literal

from .cells.records import are_columns, is_matrix, lists_of_records
from .documents.instance import KEYS, TABLES

Router = Literal["OSRM", "GraphHopper", "Valhalla", "Google's Distance Matrix", "Google's Routes"]
Kind = Literal["geojson", "error", "instance", "table"] | Router

_INDICES = {"originIndex", "destinationIndex"}
_LENGTHS = {"duration", "staticDuration", "distanceMeters"}
_OF_ROUTES = {"status", "condition", "travelAdvisory", "fallbackInfo", "localizedValues"}
_BESIDE_A_MATRIX = {"code", "sources", "destinations", "metadata", "info", "hints", "data_version"}
_OF_A_MATRIX = {"durations", "times", "distances", "weights", *_BESIDE_A_MATRIX}
_OF_AN_ERROR = {"message", "error", "error_code", "error_message", "status", "status_code", "rows"}
_OF_AN_ERROR |= {"origin_addresses", "destination_addresses", *_BESIDE_A_MATRIX}


def kind_of(document: Any, names_columns: bool = False) -> Kind:
    """The first that fits. A table is what nothing else explains.

    >>> kind_of({"code": "Ok", "durations": [[0]]}), kind_of({"code": ["a"], "durations": [0]})
    ('OSRM', 'table')
    """
    match document:
        case {"format": str(name)} if name.startswith("colorful-kcenter/"):
            return "instance"
        case (
            {"type": "FeatureCollection", "features": _}
            | {"type": "GeometryCollection", "geometries": _}
            | {"type": "Topology", "objects": _}
            | {"type": "Feature", "geometry": _}
            | [{"type": "Feature", "geometry": dict() | None}, *_]
            | [{"type": "FeatureCollection", "features": list()}, *_]
            | {"type": "Point" | "MultiPoint" | "Polygon" | "MultiPolygon", "coordinates": _}
            | {"type": "LineString" | "MultiLineString", "coordinates": _}
        ):
            return "geojson"
        case [{"type": "Point" | "Polygon" | "MultiPolygon", "coordinates": _, **rest}, *_]:
            return "table" if rest or names_columns else "geojson"
        case {"sources_to_targets": [[dict(), *_], *_] | {"durations": _} | {"distances": _}}:
            return "Valhalla"
        case {"rows": [{"elements": [{"status": _} | {"duration": _} | {"distance": _}, *_]}, *_]}:
            return "Google's Distance Matrix"
        case {"solution": {"times": [list(), *_]} | {"distances": [list(), *_]}}:
            return "GraphHopper"
        case [dict(), *_] if _is_error(document[-1]):  # A stream ends with its error.
            return "error"
        case [dict(), *_] if _are_routes(document):
            return "Google's Routes"
        case dict() if _is_error(document):
            return "error"
        case dict() if router := _router_of_matrix(document):
            return router
        case dict() if _is_instance(document):
            return "instance"
    return "table"


def _is_error(fields: Any) -> bool:
    """A complaint, and nothing beside it that could be data."""
    if not isinstance(fields, dict) or {*fields} - _OF_AN_ERROR or fields.get("rows"):
        return False
    match fields:
        case {"error": str() | {"message": str()} | {"code": int()}} | {"message": str()}:
            return True
        case {"code": str(word)} | {"status": str(word)}:
            return word.upper() != "OK"
    return False


def _are_routes(elements: list[Any]) -> bool:
    """The request chooses their fields, and an index that is 0 may be left out."""
    keys = {key for element in elements if isinstance(element, dict) for key in element}
    has_condition = str(elements[0].get("condition")).startswith("ROUTE_")
    if keys <= _INDICES | _LENGTHS | _OF_ROUTES:
        return has_condition or bool(keys & _INDICES) or keys == {"distanceMeters"}
    return keys >= _INDICES and bool(keys & _LENGTHS)


def _router_of_matrix(fields: dict[str, Any]) -> Router | None:
    if {"format", "k", "points", "site_distances"} & {*fields} or _is_table(fields, _OF_A_MATRIX):
        return None
    if is_matrix(fields.get("times")):
        return "GraphHopper"
    # Distances with nothing beside them are an instance of ours.
    has_distances = is_matrix(fields.get("distances")) and {*fields} & _BESIDE_A_MATRIX
    if has_distances and {"info", "hints"} & {*fields} and "durations" not in fields:
        return "GraphHopper"
    has_no_other = fields.get("code") == "Ok" and {*fields} <= _OF_A_MATRIX
    return "OSRM" if is_matrix(fields.get("durations")) or has_distances or has_no_other else None


def _is_instance(fields: dict[str, Any]) -> bool:
    """Also a faulty one, so that its mistake is told as that."""
    own = {*fields} & {*KEYS}
    if not own & {"k", "cover", *TABLES} or _is_table(fields, own):
        return False
    if any(is_matrix(fields.get(key)) for key in TABLES):
        return True
    if wrapping := {key for key in fields if any(lists_of_records({key: fields[key]}))}:
        # As a table, it would lose its other keys of ours.
        return wrapping <= own and bool(own - wrapping - {"k", "format"})
    others = {key: fields[key] for key in fields.keys() - own}
    lists = {key: value for key, value in others.items() if isinstance(value, list)}
    return not any(map(are_columns, [lists, *others.values()]))


def _is_table(fields: dict[str, Any], known: set[str]) -> bool:
    """Columns, as lists or as objects, of which several are unknown to the format."""
    are_objects = all(isinstance(value, dict) for value in fields.values())
    return len({*fields} - known) > 1 and (are_objects or are_columns(fields))

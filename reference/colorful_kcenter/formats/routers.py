"""The matrix replies of routing services. Sources are points, and destinations are sites."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..basics import coerce
from ..basics.errors import InputError
from ..basics.messages import Option
from ..basics.numbers import shown
from ..model.conversions import site_matrix
from .contents import Contents
from .documents.json_text import as_array, as_object
from .log import Log
from .options import MEASURES, Options

_OF_AN_INSTANCE = {"format", "points", "site_distances", "k"}
_SIGNS = {"code", "durations", "sources", "destinations", "metadata", "error"}


@dataclass(frozen=True)
class Reply:
    router: str
    matrices: dict[str, Any]  # By measure; None for one that it lacks.
    sources: Any = None  # The places, if it lists them.
    destinations: Any = None
    estimated: bool = False


def reply_in(document: Any) -> Reply | None:
    """None if the document is no router's."""
    if isinstance(document, list):
        first = document[0] if document and isinstance(document[0], dict) else {}
        is_google = any("Index" in key for key in first) or {"condition", "error"} & {*first}
        keys = {"distanceMeters", "duration", "condition", "error"}
        return _google_routes(document) if is_google and keys & {*first} else None
    if not isinstance(document, dict) or _OF_AN_INSTANCE & {*document}:
        return None
    if "sources_to_targets" in document:
        return _valhalla(document)
    if {"rows", "status"} <= {*document}:
        return _google_matrix(document)
    if {"times", "info", "hints", "solution"} & {*document}:
        return _graphhopper(document)
    return _osrm(document) if _SIGNS & {*document} else None


def reply_contents(reply: Reply, options: Options, log: Log) -> Contents:
    offered = [name for name in MEASURES if reply.matrices.get(name) is not None]
    if not offered:
        raise InputError("the router's reply has neither 'durations' nor 'distances'")
    if (measure := options.measure or offered[0]) not in offered:
        raise InputError(
            Option("measure"), f" is {shown(measure)}, but the reply has only {offered[0]}"
        )
    rows = "sites" if options.transpose else "points"
    other = "; ", Option("measure", "distances"), " takes those"
    log.note(
        f"using the reply's {measure}, with its sources as the {rows}",
        *(other if len(offered) > 1 and not options.measure else ()),
    )
    if reply.estimated:
        log.note("some pairs have no route, and the router has estimated them")
    matrix = site_matrix(as_array(reply.matrices[measure], measure), measure)
    if reply.sources is not None and reply.destinations is not None:
        apart = reply.sources != reply.destinations
    else:
        apart = any(row[i] for i, row in enumerate(matrix[: len(matrix[0])]))
    return Contents(
        size=len(matrix), site_distances=matrix, metric=options.metric, sites_apart=apart
    )


def _refusal(error: Any) -> InputError:
    message = error.get("message", error.get("code")) if isinstance(error, dict) else error
    return InputError(f"the router sent an error in place of a matrix: {shown(message)}")


def _places(listed: Any, *keys: str) -> list[Any] | None:
    """Only these keys say where a place is."""
    if not isinstance(listed, list):
        return None
    listed = listed[0] if listed and isinstance(listed[0], list) else listed
    return [
        [place.get(key) for key in keys] if isinstance(place, dict) else place for place in listed
    ]


def _osrm(reply: dict[str, Any]) -> Reply:
    if "error" in reply or reply.get("code", "Ok") != "Ok":
        raise _refusal(reply.get("error", reply))
    return Reply(
        "OSRM or openrouteservice",
        {measure: reply.get(measure) for measure in MEASURES},
        _places(reply.get("sources"), "location"),
        _places(reply.get("destinations"), "location"),
        estimated=bool(reply.get("fallback_speed_cells")),
    )


def _graphhopper(reply: dict[str, Any]) -> Reply:
    solution = as_object(reply.get("solution", reply), "solution")
    matrices = {"durations": solution.get("times"), "distances": solution.get("distances")}
    if "message" in reply and not any(matrices.values()):
        raise _refusal(reply)
    return Reply("GraphHopper", matrices)


def _valhalla(reply: dict[str, Any]) -> Reply:
    found = reply["sources_to_targets"]
    if isinstance(found, dict):  # The concise form.
        matrices = {measure: found.get(measure) for measure in MEASURES}
    else:
        cells = _cells(as_array(found, "sources_to_targets"), "sources_to_targets")
        pairs = [(c.get("from_index", i), c.get("to_index", j), c) for i, j, c in cells]
        matrices = _matrices(
            pairs, lambda cell: cell.get("time"), lambda cell: cell.get("distance")
        )
    sources, targets = (_places(reply.get(key), "lat", "lon") for key in ("sources", "targets"))
    return Reply("Valhalla", matrices, sources, targets)


def _google_matrix(reply: dict[str, Any]) -> Reply:
    if reply["status"] != "OK":
        raise _refusal(reply.get("error_message", reply["status"]))

    def value(element: dict[str, Any], key: str) -> Any:
        found = element.get(key) if element.get("status", "OK") == "OK" else None
        return None if found is None else as_object(found, key, ["value"])["value"]

    rows = [as_object(r, "rows", ["elements"])["elements"] for r in as_array(reply["rows"], "rows")]
    matrices = _matrices(
        _cells(rows, "rows"), lambda e: value(e, "duration"), lambda e: value(e, "distance")
    )
    origins, destinations = reply.get("origin_addresses"), reply.get("destination_addresses")
    return Reply("Google's Distance Matrix", matrices, origins, destinations)


def _google_routes(elements: list[Any]) -> Reply:
    """Its elements come in any order, and leave out every number that is 0."""
    cells = [as_object(element, f"element {i}") for i, element in enumerate(elements)]
    if failed := next((cell["error"] for cell in cells if "error" in cell), None):
        raise _refusal(failed)

    def value(cell: dict[str, Any], key: str) -> Any:
        status = cell.get("status")
        if cell.get("condition", "ROUTE_EXISTS") != "ROUTE_EXISTS" or (
            isinstance(status, dict) and status.get("code")
        ):
            return None
        if "condition" not in cell and not {"duration", "distanceMeters"} & {*cell}:
            return None
        return str(cell.get(key, 0)).removesuffix("s") if key in given else None

    given = {key for cell in cells for key in cell}
    pairs = [(cell.get("originIndex", 0), cell.get("destinationIndex", 0), cell) for cell in cells]
    matrices = _matrices(
        pairs, lambda cell: value(cell, "duration"), lambda cell: value(cell, "distanceMeters")
    )
    return Reply("Google's Routes", matrices)


_Cell = tuple[Any, Any, dict[str, Any]]  # With the positions of its source and its destination.


def _cells(rows: list[Any], place: str) -> list[_Cell]:
    return [
        (i, j, as_object(cell, f"{place}[{i}][{j}]"))
        for i, row in enumerate(rows)
        for j, cell in enumerate(as_array(row, f"{place}[{i}]"))
    ]


def _matrices(cells: list[_Cell], *values: Callable[[dict[str, Any]], Any]) -> dict[str, Any]:
    """One for each measure, from cells that must fill a rectangle."""
    found = {
        (coerce.position(i, "a source's index"), coerce.position(j, "a destination's index")): cell
        for i, j, cell in cells
    }
    height, width = (max((pair[end] + 1 for pair in found), default=0) for end in (0, 1))
    if not len(cells) == len(found) == height * width or min(map(min, found), default=0) < 0:
        raise InputError(
            f"the reply has {len(cells):,} elements, which are not one for each pair of its "
            f"{height:,} sources and {width:,} destinations"
        )
    matrices = {}
    for measure, value in zip(MEASURES, values, strict=True):
        matrix = [[value(found[i, j]) for j in range(width)] for i in range(height)]
        if any(length is not None for row in matrix for length in row):
            matrices[measure] = matrix
    return matrices

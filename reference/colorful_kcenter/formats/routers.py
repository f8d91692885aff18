"""The matrix replies of routing services. Sources are points, and destinations are sites."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..basics import coerce
from ..basics.errors import InputError
from ..basics.messages import Option
from ..basics.numbers import shown
from ..basics.words import counted
from ..model.conversions import site_matrix
from .contents import Contents
from .documents.json_text import as_array, as_object
from .log import Log
from .options import MEASURES, Options

_Object = dict[str, Any]
_Cell = tuple[Any, Any, _Object]  # With the positions of its source and its destination.

_COMPLAINTS = "error_message", "message", "error", "code", "status"  # The most telling first.


class _Reply(NamedTuple):
    matrices: _Object  # By measure.
    sources: Any = None  # The places, if it lists them.
    destinations: Any = None


def reply_contents(router: str, document: Any, options: Options, log: Log) -> Contents:
    reply = _READERS[router](document, log)
    offered = [name for name in MEASURES if reply.matrices.get(name) is not None]
    if not offered:
        raise InputError("the router's reply has neither 'durations' nor 'distances'")
    if (measure := options.measure or offered[0]) not in offered:
        raise InputError(
            Option("measure"), f" is {shown(measure)}, but the reply has only {offered[0]}"
        )
    rows = "sites" if options.transpose else "points"
    log.note(f"using the reply's {measure}, with its sources as the {rows}")
    others = [name for name in offered if name != measure]
    if others and not options.measure:
        log.assume(
            "the durations of the reply, not its distances (", Option("measure", measure), ")"
        )
    matrix = site_matrix(as_array(reply.matrices[measure], measure), measure)
    for i, row in enumerate(matrix):
        if (least := min(filter(None, row), default=0)) < 0:
            j = row.index(least)
            raise InputError(
                f"the reply's {measure}[{i}][{j}] is {shown(reply.matrices[measure][i][j])}, "
                "which is negative; put the true length there, or null for no way",
                *((", or say ", Option("measure", others[0])) if others else ()),
            )
    if reply.sources is not None and reply.destinations is not None:
        apart = reply.sources != reply.destinations
    else:
        apart = any(row[i] for i, row in enumerate(matrix[: len(matrix[0])]))
    return Contents(
        size=len(matrix), site_distances=matrix, metric=options.metric, sites_apart=apart
    )


def refusal(reply: Any) -> InputError:
    reply = reply[-1] if isinstance(reply, list) else reply
    while isinstance(reply, dict) and (keys := [key for key in _COMPLAINTS if reply.get(key)]):
        reply = reply[keys[0]]
    return InputError(f"the router sent an error in place of a matrix: {shown(reply)}")


def _places(listed: Any, *keys: str) -> list[Any] | None:
    """Only these keys say where a place is."""
    if not isinstance(listed, list):
        return None
    listed = listed[0] if listed and isinstance(listed[0], list) else listed
    return [
        [place.get(key) for key in keys] if isinstance(place, dict) else place for place in listed
    ]


def _osrm(reply: _Object, log: Log) -> _Reply:
    """openrouteservice replies in the same way."""
    if reply.get("fallback_speed_cells"):
        log.note("some pairs have no route, and the router has estimated them")
    return _Reply(reply, *(_places(reply.get(k), "location") for k in ("sources", "destinations")))


def _graphhopper(reply: _Object, log: Log) -> _Reply:
    solution = as_object(reply.get("solution", reply), "solution")
    return _Reply({"durations": solution.get("times"), "distances": solution.get("distances")})


def _valhalla(reply: _Object, log: Log) -> _Reply:
    found = reply["sources_to_targets"]
    if isinstance(found, list):  # The verbose form.
        cells = _cells(found, "sources_to_targets")
        cells = [(c.get("from_index", i), c.get("to_index", j), c) for i, j, c in cells]
        found = _matrices(cells, dict.get, "time", "distance")
    return _Reply(found, *(_places(reply.get(k), "lat", "lon") for k in ("sources", "targets")))


def _google_matrix(reply: _Object, log: Log) -> _Reply:
    def value(element: _Object, key: str) -> Any:
        if key == "duration":
            key = "duration_in_traffic" if "duration_in_traffic" in element else key
        found = element.get(key) if element.get("status", "OK") == "OK" else None
        return None if found is None else as_object(found, key, ["value"])["value"]

    cells = _cells([as_object(r, "rows", ["elements"])["elements"] for r in reply["rows"]], "rows")
    if any("duration_in_traffic" in element for _, _, element in cells):
        log.note("a pair's duration is its duration_in_traffic, if it has one")
    matrices = _matrices(cells, value, "duration", "distance")
    return _Reply(matrices, reply.get("origin_addresses"), reply.get("destination_addresses"))


def _google_routes(reply: list[Any], log: Log) -> _Reply:
    """Its elements come in any order, and leave out every number that is 0."""
    elements = [as_object(element, f"element {i}") for i, element in enumerate(reply)]
    if failed := [element for element in elements if "error" in element]:
        raise refusal(failed[0])
    given = {key for element in elements for key in element}
    duration = "duration" if "duration" in given else "staticDuration"

    def ends(element: _Object) -> tuple[Any, Any]:
        return element.get("originIndex", 0), element.get("destinationIndex", 0)

    def is_bare(element: _Object) -> bool:
        """With no `condition`, a route of length 0 looks like no route."""
        origin, destination = ends(element)
        return origin != destination and not {"condition", duration, "distanceMeters"} & {*element}

    def value(element: _Object, key: str) -> Any:
        status = element.get("status")
        is_found = element.get("condition", "ROUTE_EXISTS") == "ROUTE_EXISTS"
        if key not in given or not is_found or (isinstance(status, dict) and status.get("code")):
            return None
        if is_bare(element) and {"condition", duration} & given:  # A route would have these.
            return None
        return str(element.get(key, 0)).removesuffix("s")

    if bare := sum(is_bare(e) and value(e, "distanceMeters") == "0" for e in elements):
        log.warn(
            f"the reply has no length for {counted(bare, 'pair')}, which is read as 0 but may mean "
            "no route; ask for the field `condition` too"
        )
    return _Reply(_matrices([(*ends(e), e) for e in elements], value, duration, "distanceMeters"))


_READERS: dict[str, Callable[[Any, Log], _Reply]] = {
    "OSRM": _osrm,
    "GraphHopper": _graphhopper,
    "Valhalla": _valhalla,
    "Google's Distance Matrix": _google_matrix,
    "Google's Routes": _google_routes,
}


def _cells(rows: list[Any], place: str) -> list[_Cell]:
    return [
        (i, j, as_object(cell, f"{place}[{i}][{j}]"))
        for i, row in enumerate(rows)
        for j, cell in enumerate(as_array(row, f"{place}[{i}]"))
    ]


def _matrices(cells: list[_Cell], value: Callable[[_Object, str], Any], *keys: str) -> _Object:
    """One for the key of each measure, from cells that must fill a rectangle."""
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
    for measure, key in zip(MEASURES, keys, strict=True):
        matrix = [[value(found[i, j], key) for j in range(width)] for i in range(height)]
        if any(length is not None for row in matrix for length in row):
            matrices[measure] = matrix
    return matrices

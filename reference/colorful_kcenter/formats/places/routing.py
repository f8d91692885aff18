"""The matrix replies of OSRM and openrouteservice. Sources are points; destinations are sites."""

from typing import Any

from ...basics.doors import one_of
from ...basics.errors import InputError
from ...basics.numbers import shown
from ...model.arguments import site_matrix
from ..contents import Contents, Options
from ..documents.json_text import as_array
from ..reading import Note

MEASURES = ("durations", "distances")

_SIGNS = {"code", "durations", "sources", "destinations", "metadata", "error"}


def is_routing_reply(document: Any) -> bool:
    ours = {"format", "points", "site_distances", "k"}
    return isinstance(document, dict) and bool(_SIGNS & {*document}) and not ours & {*document}


def routing_contents(reply: dict[str, Any], options: Options, note: Note) -> Contents:
    if "error" in reply or reply.get("code", "Ok") != "Ok":
        error = reply.get("error", reply)
        message = error.get("message", error.get("code")) if isinstance(error, dict) else error
        raise InputError(f"the router sent an error in place of a matrix: {shown(message)}")
    offered = [name for name in MEASURES if reply.get(name) is not None]
    if not offered:
        raise InputError("the router's reply has neither 'durations' nor 'distances'")
    measure = one_of(options.measure or offered[0], offered, "--measure")
    other = "; --measure distances takes those" * (len(offered) > 1 and not options.measure)
    rows = "sites" if options.transpose else "points"
    note(f"using the reply's {measure}, with its sources as the {rows}{other}")
    matrix = site_matrix(as_array(reply[measure], measure), measure)
    if reply.get("fallback_speed_cells"):
        note("some pairs have no route, and the router has estimated them")
    return Contents(size=len(matrix), site_distances=matrix, metric=options.metric)

"""What routers and the tools of geography write, in the shapes that their own documents give."""

import json

import geopandas
import pyproj
import pytest

from colorful_kcenter import InputError, read_instance
from colorful_kcenter.formats.places.crs import system_named

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

SECONDS, METERS = [[0, 300], [320, None], [800, 480]], [[0, 2500], [2600, None], [6000, 4000]]
PAIRS = [(i, j, SECONDS[i][j], METERS[i][j]) for i in range(3) for j in range(2)]


def routes_element(i, j, seconds, meters):
    """Protocol buffers leave out a number that is 0."""
    if seconds is None:
        fields = {"condition": "ROUTE_NOT_FOUND"}
    else:
        fields = {"condition": "ROUTE_EXISTS", "duration": f"{seconds}s", "distanceMeters": meters}
    fields |= {"originIndex": i, "destinationIndex": j, "status": {}}
    return {key: value for key, value in fields.items() if value != 0}


def matrix_element(i, j, seconds, meters):
    if seconds is None:
        return {"status": "ZERO_RESULTS"}
    return {"status": "OK", "duration": {"value": seconds}, "distance": {"value": meters}}


def rows(element):
    return [[element(*pair) for pair in PAIRS if pair[0] == i] for i in range(3)]


REPLIES = {
    "Valhalla": {
        "sources_to_targets": rows(
            lambda i, j, s, m: {"from_index": i, "to_index": j, "time": s, "distance": m}
        )
    },
    "Valhalla, concise": {"sources_to_targets": {"durations": SECONDS, "distances": METERS}},
    "GraphHopper": {"times": SECONDS, "distances": METERS, "info": {}},
    "GraphHopper's batch": {"job_id": "7", "solution": {"times": SECONDS, "distances": METERS}},
    "Google's Routes": [routes_element(*pair) for pair in reversed(PAIRS)],
    "Google's Distance Matrix": {
        "status": "OK",
        "rows": [{"elements": row} for row in rows(matrix_element)],
    },
}


def distances(instance):
    sites = range(instance.space.sites)
    return [[instance.distance(point, site) for site in sites] for point in range(len(instance))]


@pytest.mark.parametrize("router", REPLIES)
def test_a_routers_reply(write, router):
    path = write(json.dumps(REPLIES[router]))
    assert distances(read_instance(path, k=1, strict=True)) == SECONDS
    assert distances(read_instance(path, k=1, measure="distances")) == METERS


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        ({"status": "REQUEST_DENIED", "rows": [], "error_message": "No key"}, "'No key'"),
        ([{"error": {"code": 400, "message": "Too many"}}], "'Too many'"),
        ({"message": "Point 1 is out of bounds", "hints": []}, "out of bounds"),
        (REPLIES["Google's Routes"][1:], "5 elements, which are not one for each pair"),
        ({"sources_to_targets": [[{"time": 1, "to_index": 10**12}]]}, "not one for each pair"),
    ],
)
def test_a_reply_with_no_whole_matrix_is_refused(write, reply, words):
    with pytest.raises(InputError, match=words):
        read_instance(write(json.dumps(reply)), k=1)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("OBJECTID,IN_FID,NEAR_FID,NEAR_DIST,NEAR_RANK,FROM_X,FROM_Y", "{n},{i},{j},{d},1,5.5,6"),
        (
            "ObjectID,Name,OriginID,DestinationID,DestinationRank,Total_Minutes,Shape_Length",
            "{n},{i} - {j},{i},{j},1,{d},0.5",
        ),
        ("OriginOID,OriginName,DestinationOID,DestinationName,Total_Time", "{i},a,{j},b,{d}"),
        ("start_vid,end_vid,agg_cost", "{i},{j},{d}"),
        ("InputID,TargetID,Distance", "{i},{j},{d}"),
        (
            "origin_id,destination_id,entry_cost,network_cost,exit_cost,total_cost",
            "{i},{j},0,1,2,{d}",
        ),
        (",ZONE_A,ZONE_B,Fahrzeit_minutes", "{n},{i},{j},{d}"),
    ],
)
def test_a_table_of_origins_and_destinations(write, header, row):
    lines = [
        row.format(n=n, i=i + 1, j=j + 1, d="" if seconds is None else seconds)
        for n, (i, j, seconds, _) in enumerate(PAIRS)
    ]
    instance = read_instance(write("\n".join([header, *lines])), k=1, strict=True)
    assert distances(instance) == SECONDS


@pytest.mark.parametrize("header", ["geom,color\n", ""])
@pytest.mark.parametrize("srid", ["SRID=3067;", ""])
def test_well_known_text_with_no_quotes(write, header, srid):
    instance = read_instance(write(f"{header}{srid}POINT(1 2),a\n{srid}POINT(4 6),b\n"), k=1)
    assert (instance.points, instance.colors) == (((1, 2), (4, 6)), ("a", "b"))


@pytest.mark.parametrize("text", ["POINT Z (1 2 3)\nPOINT Z (4 6 3)\n", "1°N,2°E\n4°N,6°E\n"])
def test_a_first_row_of_places_is_no_header(write, text):
    metric = "great-circle" if "°" in text else None
    assert [p[:2] for p in read_instance(write(text), k=1, metric=metric).points] == [
        (1, 2),
        (4, 6),
    ]


@pytest.mark.parametrize("code", [6706, 6365, 3824, 7843, 4326, 9518, 3067, 4647, 4839, 32633])
def test_a_code_has_the_unit_that_pyproj_gives(code):
    assert system_named(f"EPSG:{code}").in_degrees is pyproj.CRS(code).is_geographic


def test_grads_are_refused():
    with pytest.raises(InputError, match="EPSG:4807 is not in degrees"):
        system_named("EPSG:4807")


def test_two_projections_with_no_code_are_told_apart():
    def frame(meridian):
        crs = f"+proj=tmerc +lon_0={meridian} +ellps=GRS80 +units=m"
        return geopandas.GeoDataFrame(geometry=geopandas.points_from_xy([0, 3], [0, 4]), crs=crs)

    assert read_instance(frame(24.5), sites=frame(24.5), k=1).radius_of([0]) == 5
    with pytest.raises(InputError, match="another system of that name"):
        read_instance(frame(24.5), sites=frame(11.5), k=1)


@pytest.mark.parametrize(
    ("places", "durations", "site_ids"),
    [
        ([[1, 1], [2, 2]], [[0, 5], [6, 0]], ("a", "b")),
        ([[1, 1], [9, 9]], [[0, 5], [6, 2]], ("0", "1")),
        (None, [[7, 5], [6, 9]], ("0", "1")),
    ],
)
def test_the_destinations_get_the_points_ids_only_if_they_are_the_points(
    write, places, durations, site_ids
):
    reply = {"code": "Ok", "durations": durations}
    if places:
        reply["sources"] = [{"location": place} for place in ([1, 1], [2, 2])]
        reply["destinations"] = [{"location": place} for place in places]
    lengths = write(json.dumps(reply), "reply")
    assert read_instance(write("id\na\nb\n"), distances=lengths, k=1).site_ids == site_ids

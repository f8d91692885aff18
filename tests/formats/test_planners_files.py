"""Tables of pairs, matrices by sites, routers' replies, geometries and arrays."""

import gzip
import io
import json
import re
from fractions import Fraction

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from colorful_kcenter import InputError, Instance, read_instance
from colorful_kcenter.basics.limits import MAX_FILE_BYTES
from tests.support import INPUTS

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

TRACTS, ROADS, CLINICS = (INPUTS / f"{name}.csv" for name in ("tracts", "roads", "clinics"))
IDS, TIMES = ("01.10", "01.20", "02.00"), [[2, 11], [5, 6], [None, 3]]
PAIRS = "01.10,A,2\n01.10,B,11\n01.20,A,5\n01.20,B,6\n02.00,B,3\n"


def lengths(instance):
    sites = range(instance.space.sites)
    return [[instance.distance(point, site) for site in sites] for point in range(len(instance))]


def feature(geometry, **properties):
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def geojson(*features, crs=None):
    stated = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return json.dumps({"type": "FeatureCollection", **stated, "features": features})


def point(*coordinates):
    return {"type": "Point", "coordinates": coordinates}


LABELLED = {
    "r5py": ("from_id,to_id,travel_time\n" + PAIRS + "02.00,A,NaN\n", {}),
    "r5r": ('"from_id","to_id","travel_time_p50"\n' + PAIRS, {}),
    "spopt": ("DestinationName,name,distance\n" + PAIRS, {}),
    "a pair twice, alike": ("origin,destination,minutes\n" + PAIRS + "01.10,A,2.0\n", {}),
    "named columns": ("a;b;c\n" + PAIRS.replace(",", ";"), {"pairs": "a,b,c"}),
    "sites first": ("to_id,from_id,cost\n" + PAIRS, {"transpose": True}),
    "pandas": (",A,B\n01.10,2,11\n01.20,5,6\n02.00,,3\n", {"format": "site-matrix"}),
    "R": ('"A" "B"\n"01.10" 2 11\n"01.20" 5 6\n"02.00" NA 3\n', {"format": "site-matrix"}),
    "a corner": ("Times\ntract,A,B\n01.10,2,11\n01.20,5,6\n02.00,inf,3", {"format": "site-matrix"}),
    "sites as rows": (",01.10,01.20,02.00\nA,2,5,\nB,11,6,3\n", {"transpose": True}),
}


@pytest.mark.parametrize("name", LABELLED)
def test_each_form_gives_the_same_distances_alone_and_joined(write, name):
    text, options = LABELLED[name]
    alone = read_instance(write(text), k=2, **options)
    assert (lengths(alone), alone.ids, alone.site_ids) == (TIMES, IDS, ("A", "B"))
    tracts = write("name,people\n02.00,120\n01.10,500\n01.20,300\n", "tracts")
    joined = read_instance(tracts, distances=write(text), weights="people", k=2, **options)
    assert lengths(joined) == [TIMES[2], *TIMES[:2]]
    assert joined.weights == {"people": (120, 500, 300)}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("2,11\n5,6\n,3\n", {"format": "site-matrix"}),
        (json.dumps({"code": "Ok", "durations": TIMES, "distances": [[0]]}), {}),
        (
            json.dumps({"code": "Ok", "durations": [[0]], "distances": TIMES}),
            {"measure": "distances"},
        ),
        (
            json.dumps({"durations": [[2, 5, None], [11, 6, 3]], "metadata": {}}),
            {"transpose": True},
        ),
    ],
)
def test_forms_without_labels_join_by_order(write, text, options):
    assert lengths(read_instance(write(text), k=2, **options)) == TIMES
    assert lengths(read_instance(TRACTS, distances=write(text), k=2, **options)) == TIMES


def test_a_point_that_no_site_reaches_keeps_its_row(write):
    instance = read_instance(write("1,2\n,\n3,\n"), format="site-matrix", k=1, cover=2)
    assert lengths(instance) == [[1, 2], [None, None], [3, None]]


def test_a_square_matrix_is_put_in_the_order_of_the_points(write):
    square = write(",b,a,c\nb,0,1,2\na,1,0,3\nc,2,3,0\n", "square")
    instance = read_instance(write("id,color\na,r\nb,r\nc,g\n"), distances=square, k=1)
    assert instance == Instance.from_distances(
        [[0, 1, 3], [1, 0, 2], [3, 2, 0]], ["r", "r", "g"], k=1, ids=["a", "b", "c"]
    )


def test_weights_and_groups_come_from_the_pairs_or_from_a_table_of_sites():
    instance = read_instance(
        ROADS, weights="people", sites=CLINICS, site_group="kind", quotas="private=1..1", k=2
    )
    assert instance.weights == {"people": (500, 300, 120)}
    assert (instance.site_ids, instance.site_groups) == (("B", "A"), ("private", "public"))
    assert lengths(instance) == [row[::-1] for row in TIMES]


def test_sites_by_coordinates_keep_their_rows_when_some_are_dropped(command, write):
    sites = write("name,x,y\nfar,,\nnear,4,0\nold,9,0\n")
    options = TRACTS, "--sites", sites, "--drop-incomplete", "-k", 1, "--existing", "old"
    answer = command("solve", *options, "--json", "--certificate", "proof").json
    assert (answer["centers"], answer["center_ids"], answer["radius"]) == ([1], ["near"], 4)
    assert command("verify", *options[:1], "proof", *options[1:]).status == 0


def test_points_and_sites_agree_on_the_order_of_their_coordinates(write):
    sites = write('wkt\n"POINT (25 60)"\n', "sites")
    for metric in "euclidean", "great-circle":
        instance = read_instance(write("lat,lon\n60,25\n"), sites=sites, metric=metric, k=1)
        assert instance.distance(0, 0) == 0


def test_geojson_has_the_longitude_first_and_its_properties_as_columns():
    instance = read_instance(INPUTS / "places.geojson", weights="people", k=1)
    assert (instance.metric, instance.points[2]) == ("great-circle", (Fraction("10.25"), 121))
    assert (instance.ids, dict(instance.cover)) == (IDS, {"town": 800, "farm": 120})


@pytest.mark.parametrize(
    "text",
    [
        geojson(feature(point(3, 4)), feature(point(0, 0)), crs="urn:ogc:def:crs:EPSG::3067"),
        "geom\nSRID=3067;POINT(3 4)\nSRID=3067;POINT(0 0)\n",
        'WKT,id\n"Point M (3 4 77)",a\n"MULTIPOINT ((0 0))",b\n',
    ],
)
def test_projected_geometries_are_in_the_plane(write, text):
    instance = read_instance(write(text), k=1, delimiter="," if "{" not in text else None)
    assert (instance.metric, instance.points) == ("euclidean", ((3, 4), (0, 0)))


@given(
    arrays.arrays(
        st.sampled_from(["<f2", "<f4", ">f4", "<f8", "i1", ">i2", "<u4", "<i8", "<u8"]),
        st.tuples(st.integers(1, 4), st.integers(1, 3)),
    ).filter(lambda array: numpy.isfinite(array).all()),
    st.booleans(),
)
def test_an_array_has_the_numbers_that_numpy_prints(tmp_path_factory, array, by_columns):
    path = tmp_path_factory.getbasetemp() / "array.npy"
    numpy.save(path, numpy.asfortranarray(array) if by_columns else array)
    printed = tuple(tuple(Fraction(str(x)) for x in row) for row in array)
    assert read_instance(path, k=1, format="csv").points == printed


def saved(array):
    numpy.save(file := io.BytesIO(), array)
    return file.getvalue()


POLYGON = {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1], [0, 0]]]}
TIMED = "from_id,to_id,travel_time\n"


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TIMED + PAIRS + "01.10,A,3\n", {}, "given twice: as '2' on line 2, and as '3' on line 7"),
        (TIMED + "a,b,-1\n", {}, "line 2, column 'travel_time': the distance '-1' is negative"),
        (TIMED + "a,,1\n", {}, "line 2, column 'to_id': the id is missing"),
        (
            "from,to,time,distance\na,b,1,2\n",
            {},
            'say pairs="from,to,time" or pairs="from,to,distance"',
        ),
        ("from,to,time,w\na,b,1,2\na,c,1,3\n", {"weights": "w"}, "'3' here, but '2' on line 2"),
        ("id\n01.10\n01.20\n", {"distances": ROADS}, "1 point with distances but no row"),
        ("id\n01.10\n01.20\n02.00\n9\n", {"distances": ROADS}, "1 point with no distances ('9')"),
        ("id\n1.1\n1.2\n2.0\n", {"distances": ROADS}, "check for lost zeros"),
        ("id\n01.10\n01.10\n02.00\n", {"distances": ROADS}, "the id '01.10' names 2 points"),
        ("x,y,w\n0,0,-2\n", {"weights": "w"}, "line 2, column 'w': the weight '-2' is negative"),
        ("x,y,w\n0,0,\n", {"weights": "w"}, "line 2, column 'w': the weight is missing"),
        ("id,x,y\na,0,0\n", {"existing": "b"}, "no site has the id 'b'"),
        (
            "x,y\n0,0\n",
            {"sites": CLINICS, "quotas": "a=1"},
            "give site_groups, or name their column",
        ),
        ("x,y\n0,0\n", {"sites": INPUTS / "places.geojson"}, "put both in one system"),
        ("1,2\n3\n4,5\n", {"format": "site-matrix"}, "line 2, column 2: the distance is missing"),
        ("1,2\n3,4\n5,6\n", {"format": "site-matrix", "symmetrize": True}, "is 3 by 2"),
        ('{"code": "TooBig", "message": "Too many"}', {}, "sent an error in place of a matrix"),
        (
            geojson(feature(point(0, 0)), feature(POLYGON)),
            {},
            "feature 1: the geometry is a Polygon",
        ),
        (
            'g\n"POLYGON ((0 0, 1 0, 0 1, 0 0))"\n',
            {},
            "line 2, column 'g': the geometry is a POLYGON",
        ),
        (geojson(feature(None)), {}, "feature 0, column 'latitude': the coordinate is missing"),
        (geojson(feature(point(10, 120))), {}, "feature 0: the latitude 120"),
        (
            geojson(feature(point(0, 0)), crs="EPSG:3067"),
            {"metric": "great-circle"},
            "is projected",
        ),
        (geojson(feature(point(0, 0)), crs="Mars"), {}, "the crs 'Mars' is not known"),
        (saved(numpy.array([[{}]])), {}, "dtype is '|O'"),
        (saved(numpy.zeros((2, 2, 2))), {}, "the array is 2 by 2 by 2"),
        (saved(numpy.zeros((2, 2)))[:-1], {}, "takes 32 bytes, but the file has 31"),
        (gzip.compress(b"x,y\n1,2\n", mtime=0)[:-9], {}, "damaged or cut short"),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
def test_a_refusal_names_the_cause_and_the_place(write, text, options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_instance(write(text), k=2, **options)


def test_a_file_that_unpacks_past_the_limit_is_refused(write):
    megabyte = gzip.compress(b"0" * 10**6)
    with pytest.raises(InputError, match="unpacks to more than the limit"):
        read_instance(write(megabyte * (MAX_FILE_BYTES // 10**6 + 1)), k=1)


def test_no_output_overwrites_any_input(command, write):
    roads = write(ROADS.read_text())
    result = command("solve", TRACTS, "--distances", roads, "-k", 2, "--assignments", roads)
    assert result.is_refusal("would overwrite the input")


@pytest.mark.parametrize("end", ["", ","])
def test_a_numbered_matrix_keeps_its_labels_whatever_ends_its_lines(command, write, end):
    options = "-k", 1, "--format", "site-matrix", "--json"
    lines = [",0,1", "0,17,6", "1,34,27", "2,36,20"]
    assert command("solve", write(f"{end}\n".join([*lines, ""])), *options).json["radius"] == 27
    damaged = write(f"{end}\n".join([",,1", *lines[1:], ""]))
    assert command("solve", damaged, *options).is_refusal("line 1", "--header no")


def test_geojson_properties_as_coordinates_are_not_in_the_geometrys_crs(command, write):
    features = [
        {"geometry": {"type": "Polygon", "coordinates": []}, "properties": {"e": e, "n": n}}
        for e, n in [(0, 0), (30, 40)]
    ]
    path = write(json.dumps({"type": "FeatureCollection", "features": features}))
    assert command("solve", path, "-k", 1, "--coords", "e,n", "--json").json["radius"] == 50


@pytest.mark.parametrize(("values", "noted"), [(12, True), (3, False)])
def test_amounts_given_as_colors_get_a_note(command, write, values, noted):
    path = write("x,y,old\n" + "".join(f"{i},{i * i},{100 + i % values}\n" for i in range(12)))
    result = command("solve", path, "-k", 1, "--coords", "x,y", "--color", "old")
    assert ("if they are amounts, use --weights" in result.err) == noted

"""JSON is known by its structure, and a format that we do not read by its name."""

import io
import json
import pickle
import re
import struct
import zipfile
from pathlib import Path

import geopandas
import numpy
import pandas
import pytest

from colorful_kcenter import InputError, SuspectInputWarning, read_instance, solve

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

MISREAD = Path(__file__).parent / "misread"
RECORDS, COLUMNS = [{"x": 0, "y": 0}, {"x": 3, "y": 4}], {"x": [0, 3], "y": [0, 4]}
KEYS = """type info format k code points rows status metadata error message hints times solution
    sources destinations durations distances cover condition duration originIndex distanceMeters
    sources_to_targets features geometry schema columns data""".split()  # noqa: SIM905


@pytest.mark.parametrize(
    ("name", "options", "radius"),
    [
        ("columns_code.json", {}, 5),
        ("wrapped_metadata.json", {}, 5),
        ("records_condition.json", {}, 5),
        ("routes_zero_omitted.json", {"k": 2}, 0),
        ("routes_zero_omitted.json", {}, 800),
        ("google_traffic.json", {}, 700),
        ("routes_static.json", {"measure": "durations"}, 70),
        ("osrm_negative.json", {"measure": "durations"}, 10),
        ("sequence.geojsons", {}, 111.195),
        ("compound.geojson", {}, 55.597),
    ],
)
def test_a_file_that_was_misread(name, options, radius):
    instance = read_instance(MISREAD / name, **{"k": 1, **options}, strict=True)
    assert float(solve(instance).radius) == pytest.approx(radius, abs=5e-4)


@pytest.mark.parametrize("key", KEYS)
def test_no_key_makes_a_table_pass_for_something_else(write, key):
    documents = []
    for value in "Ok", "Feature", "FeatureCollection", 2:
        frame = pandas.DataFrame({**COLUMNS, key: [value, value]})
        layouts = "records", "columns", "split", "table"
        documents += [json.loads(frame.to_json(orient=layout)) for layout in layouts]
        documents += [frame.to_dict("list"), {key: value, "towns": RECORDS}]
        documents += [{key: value, **COLUMNS}, {key: value, "towns": COLUMNS}]
    documents += [{key: {"n": 2}, "towns": RECORDS}, {key: RECORDS}, {"n": 2, key: RECORDS}]
    documents += [{"status": "OK", "k": 2, "format": "1", key: RECORDS}]
    documents += [{**COLUMNS, key: [[1, 2], [3, 4]]}]
    for document in documents:
        if document == {key: "FeatureCollection", "features": RECORDS}:
            continue
        assert read_instance(write(json.dumps(document)), k=1).points == ((0, 0), (3, 4)), document


@pytest.mark.parametrize(
    ("document", "words"),
    [
        ({"code": "NoTable", "message": "No route"}, "an error in place of a matrix: 'No route'"),
        ({"code": "InvalidQuery"}, "a matrix: 'InvalidQuery'"),
        ({"error": {"code": 6004, "message": "Big"}, "info": {"engine": {}}}, "a matrix: 'Big'"),
        ({"error": "Access is disallowed"}, "a matrix: 'Access is disallowed'"),
        ({"error_code": 154, "error": "Far", "status_code": 400, "status": "Bad"}, "matrix: 'Far'"),
        ({"message": "No point", "hints": [{"message": "No point"}]}, "a matrix: 'No point'"),
        ({"error": {"code": 400, "message": "Mask", "details": [{"a": 1}]}}, "a matrix: 'Mask'"),
        ({"status": "OVER_QUERY_LIMIT", "rows": [], "origin_addresses": []}, "'OVER_QUERY_LIMIT'"),
        ([{"originIndex": 1, "duration": "5s"}, {"error": {"message": "Cut"}}], "a matrix: 'Cut'"),
        ({"code": "Ok", "sources": [{"location": [1, 2]}]}, "neither 'durations' nor 'distances'"),
        ({"k": 1, "points": [[0]], "colour": ["a"], "id": [1]}, "did you mean 'colors'?"),
        ({"points": [[0], [1]], "colour": ["a", "b"]}, "did you mean 'colors'?"),
        ({"k": 1, "cover": 1}, "must have either the key 'points'"),
        ({"points": RECORDS, "cover": 1}, "points[0]"),
        ({"status": "processing", "job_id": "7"}, "'status'"),
    ],
)
def test_an_error_reply_or_a_faulty_instance_is_told_as_that(write, document, words):
    with pytest.raises(InputError, match=re.escape(words)):
        read_instance(write(json.dumps(document)), k=1)


def test_a_negative_length_is_named_as_the_reply_has_it(command):
    result = command("solve", MISREAD / "osrm_negative.json", "-k", 1, "--measure", "distances")
    assert result.is_refusal("distances[0][1] is -8.7", "--measure durations")


def test_a_bare_element_of_googles_routes_off_the_diagonal(write):
    bare = {"destinationIndex": 1}
    with pytest.warns(SuspectInputWarning, match="ask for the field `condition`"):
        assert (
            read_instance(write(json.dumps([{"distanceMeters": 5}, bare])), k=1).distance(0, 1) == 0
        )
    for route in {"duration": "5s"}, {"distanceMeters": 5, "condition": "ROUTE_EXISTS"}:
        instance = read_instance(write(json.dumps([route, bare])), k=1, strict=True)
        assert (instance.distance(0, 0), instance.distance(0, 1)) == (5, None)


def test_a_sequence_may_have_bare_geometries_over_several_lines(write):
    points = [{"type": "Point", "coordinates": [25, north]} for north in (60, 61)]
    text = "".join(f"\x1e{json.dumps(point, indent=1)}\n" for point in points)
    assert read_instance(write(text), k=1).points == ((60, 25), (61, 25))
    with pytest.raises(InputError, match=r"line 15, column \d+: not JSON"):
        read_instance(write(text + "\x1e{]\n"), k=1)


@pytest.mark.parametrize(
    "name",
    [
        "EPSG:3067+3900",
        "urn:ogc:def:crs,crs:EPSG::3067,crs:EPSG::3900",
        "http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/3067"
        "&2=http://www.opengis.net/def/crs/EPSG/0/3900",
    ],
)
def test_a_compound_system_is_that_of_its_places(write, name):
    places = write(json.dumps({"type": "MultiPoint", "coordinates": [[0, 0], [3, 4]], "crs": name}))
    sites = geopandas.GeoSeries(geopandas.points_from_xy([0], [0]), crs="EPSG:3067+5717")
    assert read_instance(places, sites=sites, k=1).radius_of([0]) == 5


def test_a_frame_of_an_older_geopandas_is_on_the_globe(monkeypatch):
    frame = geopandas.GeoDataFrame(geometry=geopandas.points_from_xy([25, 25], [60, 61]), crs=4326)
    monkeypatch.delattr(geopandas.GeoDataFrame, "active_geometry_name", raising=False)
    assert read_instance(frame, k=1).metric == "great-circle"


def saved(save):
    save(file := io.BytesIO())
    return file.getvalue()


def zipped(name):
    def save(file):
        with zipfile.ZipFile(file, "w") as archive:
            archive.writestr(name, "x")

    return saved(save)


XML = '<?xml version="1.0"?>\n<!-- made -->\n'
FOREIGN = {
    "OBJ": (MISREAD / "mesh.obj").read_bytes(),
    "an OBJ": "# Blender\nmtllib a.mtl\no Cube\n"
    + "v 1 2 3\n" * 3
    + "vn 0 0 1\ns off\nf 1//1 2//1",
    "PCD": (MISREAD / "cloud.pcd").read_bytes(),
    "PLY": b"ply\r\nformat binary_little_endian 1.0\r\nend_header\r\n\0\1",
    "STL": "solid a\n  facet normal 0 0 1\n",
    "an STL": bytes(80) + struct.pack("<I", 2) + bytes(100),
    "OFF": "OFF\n# cube\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n",
    "LAS": b"LASF" + bytes(20) + b"\1\2",
    "KML": XML + '<kml xmlns="a"><Document/></kml>',
    "KMZ": zipped("doc.kml"),
    "GPX": XML + '<gpx version="1.1"></gpx>',
    "GML": XML + '<ogr:FeatureCollection\n xmlns:gml="http://www.opengis.net/gml/3.2">',
    "XML": "<OGRVRTDataSource>\n<OGRVRTLayer/></OGRVRTDataSource>",
    "HTML": pandas.DataFrame(COLUMNS).to_html(),
    "PDF": "%PDF-1.7\n1 0 obj\n",
    "HDF5": b"\x89HDF\r\n\x1a\n\0",
    "Feather": saved(pandas.DataFrame(COLUMNS).to_feather),
    "npz": saved(lambda file: numpy.savez(file, a=[1])),
    "pickle": pickle.dumps(COLUMNS),
    ".xls": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    ".ods": zipped("content.xml"),
    "zip archive": zipped("a.csv"),
}


@pytest.mark.parametrize("name", FOREIGN)
def test_a_format_that_we_do_not_read_is_refused_by_its_name(write, name):
    with pytest.raises(InputError, match=f"the file is .*{name}"):
        read_instance(write(FOREIGN[name]), k=1)


@pytest.mark.parametrize(
    "first", ["ply", "OFF", "LASF", "solid", "v", "FIELDS", "<id>", "CDF", "%PDF", "€", "ncols"]
)
@pytest.mark.parametrize("gap", [",", " ", "\t"])
def test_a_table_is_never_taken_for_one(write, first, gap):
    rows = [[first, "x", "y"], *([name, "1", "2"] for name in "vvvf")]
    text = "\n".join(map(gap.join, rows))
    assert len(read_instance(write(text.encode("cp1252")), k=1)) == 4


def test_rows_labelled_like_a_mesh_are_a_table(write):
    assert len(read_instance(write("v 1 2\nv 2 2\nv 3 5\nf 1 7\n"), k=1)) == 4
    assert len(read_instance(write("v 1 2 3\n" * 3 + "w 1 2 4\n"), k=1)) == 4
    assert len(read_instance(MISREAD / "mesh.obj", k=1, format="csv")) == 9

"""Each kind of plan, read back by the library that its users have."""

import json
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import geopandas
import openpyxl
import pandas
import pytest
from openpyxl.utils.escape import unescape
from pyarrow import parquet

import colorful_kcenter as ck
from colorful_kcenter import InputError, InputWarning, Instance, solve, write_assignments
from colorful_kcenter.formats.plans import workbook

pytestmark = [
    pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning"),
    pytest.mark.usefixtures("command"),  # For its empty folder.
]

TEXTS = ["0401.01", "007", "1e5", "=SUM(A1)", "#N/A", "Žižkov 北京 🏥", " a\tb\n", "TRUE", "'x"]
# Two towns, and a point that no site reaches. The second site is open.
ROADS = Instance.from_site_distances(
    [[1, 9, 9], [3, 9, 9], [9, 2, 9], [None] * 3],
    k=1,
    cover={"people": 60},
    ids=[*"abcd"],
    site_ids=["007", "=B", "C"],
    weights={"people": [10, 30, 20, 5], "old": [0.5, 0, 4, 1]},
    existing=[1],
    costs=[7.5, 99, 1],
    budget=8,
)
POINTS = [
    ("point", "id", "weight:people", "weight:old", "center", "center_id", "existing"),
    (0, "a", 10, 0.5, 0, "007", False),
    (1, "b", 30, 0, 0, "007", False),
    (2, "c", 20, 4, 1, "=B", True),
    (3, "d", 5, 1, None, None, None),
]
ENDS = [
    ("center_cost", "distance", "covered"),
    *((7.5, 1, True), (7.5, 3, True), (0, 2, True), (None, None, False)),
]


WIDE = {f"age {age}": [1] for age in range(16_384)}


def written(name, instance):
    write_assignments(name, instance, solve(instance, guide="none"))
    return name


def sheets(name):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(name)}


def places(name, kind="point"):
    frame = geopandas.read_file(name)
    return [shape.coords[0] for shape in frame.geometry[frame["kind"] == kind]]


def test_the_workbook():
    book = sheets(written("plan.XLSX", ROADS))
    assert list(book) == ["summary", "centers", "colors", "points"]
    assert book["points"] == [row + end for row, end in zip(POINTS, ENDS, strict=True)]
    assert book["centers"][0][3:] == ("center_cost", "load:people", "load:old", "mean_distance")
    assert book["centers"][1:] == [
        (0, "007", False, 7.5, 40, 0.5, pytest.approx(100.5 / 40.5)),
        (1, "=B", True, 0, 20, 4, 2),
    ]
    assert book["colors"][1:] == [("people", 60, 65, 60), ("old", 4.5, 5.5, 0)]
    summary = dict(book["summary"])
    assert (summary["radius"], summary["cost"]) == (3, "7.5 of 8")
    assert summary["mean distance"] == pytest.approx(148.5 / 64.5)
    assert "id 007 (cost 7.5) serves people: 40, old: 0.5" in str(solve(ROADS))


def test_parquet():
    table = parquet.read_table(written("plan.Parquet", ROADS))
    rows = [tuple(table.column_names), *(tuple(row.values()) for row in table.to_pylist())]
    assert rows == [row + end for row, end in zip(POINTS, ENDS, strict=True)]
    assert str(table["center"].type) == "int64"
    assert json.loads(table.schema.metadata[b"answer"])["loads"]["1"] == {"people": 20, "old": 4}


def test_geojson_has_the_points_and_the_centers_longitude_first():
    instance = Instance.from_points(
        [(60, 25), (61, 25), (-10, 190)],
        ["a", "b", "b"],
        k=1,
        sites=[(0, 0), (60, 25), (-10, 190)],
        existing=[2],
        metric="great-circle",
    )
    frame = geopandas.read_file(written("plan.GeoJSON", instance))
    assert frame.crs == "EPSG:4326" and "crs" not in json.loads(Path("plan.GeoJSON").read_text())
    assert places("plan.GeoJSON") == [(25, 60), (25, 61), (-170, -10)]
    assert places("plan.GeoJSON", "center") == [(25, 60), (-170, -10)]
    assert frame["center"].tolist() == [1, 1, 2, 1, 2]
    assert frame["distance"][:3].tolist() == pytest.approx([0, 111.195, 0], abs=1e-3)
    loads = frame[["existing", "load:a", "load:b"]][3:].to_numpy().tolist()
    assert loads == [[False, 1, 1], [True, 0, 1]]


@pytest.mark.parametrize(
    ("table", "options"),
    [
        ("lon,lat\n25,60\n", ["--metric", "great-circle"]),
        ("lat,lon\n60,25\n", []),
        ("pickup_lat,pickup_lon\n60,25\n", ["--coords", "1,2"]),
        ("shape\nPOINT (25 60)\n", ["--metric", "great-circle"]),
        ('{"type": "Point", "coordinates": [25, 60]}', ["--metric", "euclidean"]),
    ],
)
def test_degrees_however_they_are_given(command, write, table, options):
    assert (
        command("solve", write(table), "-k", 1, *options, "--assignments", "p.geojson").status == 0
    )
    assert places("p.geojson") == [(25, 60)] and geopandas.read_file("p.geojson").crs == "EPSG:4326"


def test_tsplibs_minutes_become_degrees():
    instance = Instance.from_points([(60.3, 25.15)], k=1, metric="tsplib-geo")
    assert places(written("p.geojson", instance)) == [(25.25, 60.5)]


@pytest.mark.parametrize("crs", ["EPSG:3067", "EPSG:4269", "+proj=laea +lat_0=5 +lon_0=7"])
def test_a_named_crs_is_kept(crs):
    frame = geopandas.GeoDataFrame(geometry=geopandas.points_from_xy([30, 40], [6, 7]), crs=crs)
    name = written("p.geojson", ck.read_instance(frame, k=1))
    assert geopandas.read_file(name).crs == frame.crs and places(name) == [(30, 6), (40, 7)]


@pytest.mark.parametrize(
    ("point", "place", "words"),
    [((4,), (4, 0), "y is 0"), ((4, 5, 6), (4, 5, 6), "no crs"), ((4, 5, 6, 7), (4, 5), "two")],
)
def test_plain_coordinates_are_not_passed_off_as_degrees(point, place, words):
    with pytest.warns(InputWarning) as notes:
        name = written("p.geojson", Instance.from_points([point], k=1))
    assert places(name) == [place] and not geopandas.read_file(name).crs.is_geographic
    assert words in str(notes[-1].message)


def test_text_stays_text():
    instance = Instance.from_points([(i, 0) for i in range(9)], TEXTS, k=9, ids=TEXTS)
    book = openpyxl.load_workbook(written("p.xlsx", instance))
    tables = (
        geopandas.read_file(written("p.geojson", instance))[:9],
        pandas.read_parquet(written("p.parquet", instance)),
        {column[0].value: [cell.value for cell in column[1:]] for column in book["points"].columns},
    )
    for table in tables:
        assert list(table["id"]) == list(table["color"]) == list(table["center_id"]) == TEXTS
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {*"snb"}


def test_what_xml_cannot_hold_is_escaped_as_excel_does():
    ids = ["a\x00b", "a\rb", "_x0041_", "\uffff"]
    book = sheets(written("p.xlsx", Instance.from_points([[0]] * 4, ids, k=1, ids=ids)))
    assert [unescape(row[1]) for row in book["points"][1:]] == ids


def test_a_number_that_would_lose_its_value_is_text():
    instance = Instance.from_points([[0], ["3e4000"]], k=0, existing=[0], weights=[10**17 + 1, 1])
    columns = parquet.read_table(written("p.parquet", instance)).to_pydict()
    assert columns["weight"] == [10**17 + 1, 1]
    assert list(map(Fraction, columns["distance"])) == [0, 3 * 10**4000]
    assert sheets(written("p.xlsx", instance))["points"][1][2] == str(10**17 + 1)


def test_long_tables_go_on_in_more_sheets_and_many_colors_get_rows(monkeypatch):
    monkeypatch.setattr(workbook, "_MOST_ROWS", 61)
    book = sheets(written("p.xlsx", Instance.from_points([[0]] * 120, range(120), k=1)))
    assert [name for name in book if "points" in name] == ["points", "points 2"]
    assert [row[0] for row in book["points"][1:] + book["points 2"][1:]] == list(range(120))
    assert [row[1:] for row in book["loads"][1:3]] == [(0, 1), (1, 1)]


def test_a_plan_with_no_center_and_one_that_the_user_built():
    instance = Instance.from_points([(0, 0)], k=0, cover=0, ids=["a"])
    assert places(written("p.geojson", instance), "center") == []
    assert len(sheets(written("p.xlsx", instance))["centers"]) == 1
    assert str(parquet.read_table(written("p.parquet", instance))["center_id"].type) == "string"
    write_assignments("p.xlsx", ROADS, replace(solve(ROADS), _service=None))
    assert sheets("p.xlsx")["centers"][1][4] == 40
    with pytest.raises(InputError, match="another instance"):
        write_assignments("p.xlsx", instance, solve(ROADS))


def test_any_other_name_is_a_csv_and_the_library_writes_the_same(command):
    instance = Instance.from_points([(0, 0), (1, 1)], k=0, existing=[0], ids=["é", "=1"])
    ck.write_instance("in.json", instance)
    command("solve", "in.json", "--assignments", "p.json")
    assert Path("p.json").read_bytes() == Path(written("p.csv", instance)).read_bytes()
    assert Path("p.csv").read_bytes().decode() == (
        "\ufeffpoint,id,color,center,center_id,existing,distance,covered\r\n"
        "0,é,all,0,é,true,0,true\r\n1,'=1,all,0,é,true,1.4142135623731,true\r\n"
    )


def test_a_sweep_writes_one_for_each_k_with_the_warnings(command, write):
    command("solve", write("lat,lon\n1,1\n9,9\n"), "--sweep", "1..2", "--assignments", "p{k}.xlsx")
    assert [len(sheets(f"p{k}.xlsx")["centers"]) for k in (1, 2)] == [2, 3]
    assert "treated as a plane" in dict(sheets("p1.xlsx")["summary"])["WARNING"]


@pytest.mark.parametrize(
    ("name", "fields", "absent", "words"),
    [
        ("p.geojson", {"distances": [[0]]}, None, "only distances"),
        ("p.geojson", {"points": [[1, 1]], "metric": "cosine"}, None, "no places"),
        ("p.geojson", {"points": [["1e400", 1]]}, None, "beyond their range"),
        ("p.xlsx", {"points": [[0]], "ids": ["🏥" * 16_384]}, None, "32,767 characters"),
        ("p.xlsx", {"points": [[0]], "weights": WIDE}, None, "columns"),
        ("p.parquet", {"points": [[0]], "ids": ["\ud800"]}, None, "not valid Unicode"),
        ("p.xlsx", {"points": [[0]]}, "openpyxl", "[files]"),
        ("p.parquet", {"points": [[0]]}, "pyarrow", "pip install pyarrow"),
    ],
)
def test_a_refusal_comes_before_the_search_and_keeps_the_old_file(
    command, write, monkeypatch, name, fields, absent, words
):
    monkeypatch.setattr("colorful_kcenter.cli.solve.solve", lambda *_, **__: pytest.fail("ran"))
    monkeypatch.setitem(sys.modules, absent or "no such module", None)
    old, path = write("old", name), write(json.dumps({"k": 1, **fields}))
    assert command("solve", path, "--assignments", name).is_refusal(name, words)
    assert old.read_text() == "old"

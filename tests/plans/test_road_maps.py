"""Beside given distances, coordinates draw the map and change nothing else."""

import json
import math
from pathlib import Path

import geopandas
import pandas
import pytest
from matplotlib.figure import Figure

import colorful_kcenter as ck

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

# In another order than either table. By road, `c` is nearer to the site that looks farther.
ROADS = "from,to,minutes\n" + "".join(
    f"{point},{site},{minutes}\n"
    for point, row in {"d": (70, 80, 90), "c": (9, 3, 50), "b": (2, 9, 50), "a": (9, 1, 50)}.items()
    for site, minutes in zip("TSU", row, strict=True)
)
POINTS = "id,x,y\na,1,11\nb,8,12\nc,7,13\nd,5,19\n"
SITES = "name,x,y\nS,0,10\nT,9,10\nU,5,15\n"
PLACES = [[1, 11], [8, 12], [7, 13], [5, 19], [0, 10], [9, 10]]


@pytest.fixture
def run(command, write):
    def solve(points, sites, *options, roads=ROADS):
        files = [write(points, "p"), "--distances", write(roads, "r")]
        files += ["--sites", write(sites, "s")] if sites else []
        return command("solve", *files, "-k", 2, "--cover", 3, *options)

    return solve


def mapped():
    features = json.loads(Path("m.geojson").read_text())["features"]
    return [f["geometry"] and f["geometry"]["coordinates"] for f in features]


def in_degrees(table):
    return table.replace("x,y", "lon,lat")


def as_geojson(table):
    rows = [line.split(",") for line in table.splitlines()[1:]]
    shapes = geopandas.points_from_xy(*zip(*(row[1:] for row in rows), strict=True))
    return geopandas.GeoDataFrame({"id": [row[0] for row in rows]}, geometry=shapes).to_json(
        drop_id=True
    )


def test_the_map_shows_who_goes_where_above_the_curves(write):
    files = {"distances": write(ROADS, "r"), "sites": write(SITES, "s"), "k": 2, "cover": 3}
    instance = ck.read_instance(write(POINTS), **files)
    bare = ck.read_instance(write(POINTS), **files, ignore="x,y")
    assert instance == bare and instance.to_dict() == bare.to_dict() and instance.points is None
    axes = ck.plot(instance, ck.solve(instance), Figure().subplots())
    *dots, lines = axes.collections
    assert [line.tolist() for line in lines.get_segments()] == [
        [[1, 11], [0, 10]],
        [[8, 12], [9, 10]],
        [[7, 13], [0, 10]],
    ]
    assert [d.get_offsets().tolist() for d in dots if not len(d.get_facecolor())] == [[[5, 19]]]
    assert len({tuple(d.get_edgecolor()[0]) for d in dots}) == 3
    marks = {line.get_marker(): line.get_xydata().tolist() for line in axes.lines}
    assert marks == {"*": [[0, 10], [9, 10]], "x": [[5, 15]]}

    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    figure = ck.plot(instance, ck.solve(instance)).figure
    assert [own.get_ylabel() for own in figure.axes] == ["y", "share covered"]
    pyplot.close(figure)


@pytest.mark.parametrize(
    ("points", "sites", "options", "on_globe"),
    [
        (POINTS, SITES, [], False),
        (in_degrees(POINTS), "name,lat,long\nS,10,0\nT,10,9\nU,15,5\n", [], True),
        (POINTS.replace("x,y", "u,v"), SITES.replace("x,y", "u,v"), ["--coords", "u,v"], False),
        (POINTS, SITES.replace("x,y", "east,north"), ["--site-coords", "north,east"], False),
        (as_geojson(POINTS), as_geojson(SITES), [], True),
        (as_geojson(POINTS), SITES, [], True),
        (POINTS, in_degrees(SITES), [], True),
        (POINTS.replace(",", ";").replace("11", "11,0"), SITES, [], False),
    ],
)
def test_the_ways_to_give_coordinates(run, points, sites, options, on_globe):
    result = run(points, sites, *options, "--strict", "--assignments", "m.geojson")
    assert result.status == 0 and mapped() == PLACES
    assert geopandas.read_file("m.geojson").crs.is_geographic == on_globe


def test_dropped_rows_and_rows_with_no_coordinates(run):
    points = in_degrees(POINTS).replace("b,8,12", "stray,3,3\nb,,")
    sites = in_degrees(SITES).replace("S,0,10", "stray,3,3\nS,NA,NA")
    result = run(
        points, sites, "--drop-incomplete", "--assignments", "m.geojson", "--plot", "m.svg"
    )
    assert result.status == 0 and "has no geometry" in result.err
    assert mapped() == [[1, 11], None, [7, 13], [5, 19], None, [9, 10]]
    assert "not shown: 1 point" in Path("m.svg").read_text()


@pytest.mark.parametrize("dropped", ["", "e,9,9,9,9,0\n"])
def test_if_the_sites_are_the_points_their_table_is_enough(run, dropped):
    rows = ["d,0,9,9,9", "c,9,0,1,9", "b,9,2,0,9", "a,9,9,9,0"]
    roads = ",d,c,b,a" + ",e" * bool(dropped) + "\n"
    roads += "".join(row + ",9" * bool(dropped) + "\n" for row in rows) + dropped
    options = "--drop-incomplete", "--existing", "a,b", "-k", 0, "--assignments", "m.geojson"
    assert run(POINTS, None, *options, roads=roads).status == 0
    assert sorted(mapped()[4:]) == [[1, 11], [8, 12]] and mapped()[:4] == PLACES[:4]


@pytest.mark.parametrize(
    ("points", "sites", "options", "words"),
    [
        (POINTS, None, [], "the sites have no coordinates"),
        (POINTS, "name\nS\nT\nU\n", [], "the sites have no coordinates"),
        ("id,size\na,1\nb,1\nc,1\nd,1\n", SITES, [], "the points have none"),
        (POINTS.replace("12", "north"), SITES, [], "line 3, column 'y'"),
        (in_degrees(POINTS).replace("12", "120"), SITES, [], "latitude 120"),
        (POINTS, SITES, ["--coords", "u,v"], "no column 'u'"),
        (POINTS, SITES, ["--coords", "x"], "two columns"),
        (POINTS, SITES, ["--site-coords", "u,v"], "--site-coords: there is no column"),
        (in_degrees(POINTS), SITES.replace(",1", ",600001"), [], "different systems"),
    ],
)
def test_bad_coordinates_cost_only_the_map(run, points, sites, options, words):
    plain = run(points, sites, *options, "--strict")
    assert plain.status == 0 and plain.out.startswith("radius 3,") and words not in plain.err
    drawn = run(points, sites, *options, "--strict", "--plot", "m.svg")
    assert drawn.status == 0 and "no map" in drawn.err and words in drawn.err
    assert run(points, sites, *options, "--assignments", "m.geojson").is_refusal(words)


def test_frames_keep_their_crs_and_polygons_may_have_columns(write, tmp_path):
    points, sites = (pandas.read_csv(write(table)) for table in (POINTS, SITES))
    areas = geopandas.points_from_xy(points.x, points.y).buffer(math.e)
    spots = geopandas.points_from_xy(sites.pop("x"), sites.pop("y"))
    instance = ck.read_instance(
        geopandas.GeoDataFrame(points, geometry=areas, crs=3067),
        sites=geopandas.GeoDataFrame(sites, geometry=spots, crs=3067),
        distances=write(ROADS),
        k=2,
        cover=3,
    )
    ck.write_assignments(tmp_path / "m.geojson", instance, ck.solve(instance))
    frame = geopandas.read_file(tmp_path / "m.geojson")
    assert frame.crs == "EPSG:3067" and frame.get_coordinates().to_numpy().tolist() == PLACES

"""`--centroids`, against Shapely."""

import json
import random
from fractions import Fraction
from pathlib import Path

import geopandas
import pytest
import shapely

from colorful_kcenter import InputError, read_instance

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

BLOCKS = Path(__file__).parent / "misread" / "blocks.geojson"


def test_the_refusal_of_polygons_advises_what_works(command):
    assert command("solve", BLOCKS, "-k", 2).is_refusal("Polygon", "--centroids")
    assert command("solve", BLOCKS, "-k", 2, "--centroids", "--json").json["radius"] == 1000


def shapes():
    dice = random.Random(1)

    def blob(east):
        corners = [(east + dice.uniform(0, 90), 7e6 + dice.uniform(0, 90)) for _ in range(30)]
        hull = shapely.MultiPoint(corners).convex_hull
        return hull.difference(shapely.Point(east + 40, 7e6 + 50).buffer(9))

    return [blob(4e5), blob(5e5).reverse(), blob(3e5).union(blob(3e5 + 200))]


@pytest.mark.parametrize("kind", ["frame", "geojson", "wkt", "tabs", "gpkg", "shp", "parquet"])
@pytest.mark.parametrize("option", ["path", "sites", "existing_file"])
def test_holes_and_parts_count_by_their_area(tmp_path, write, kind, option):
    frame = geopandas.GeoDataFrame({"id": list("abc")}, geometry=shapes(), crs=3067)
    source = tmp_path / f"shapes.{kind}"
    if kind == "frame":
        source = frame
    elif kind in ("wkt", "tabs"):
        frame.to_wkt(rounding_precision=-1).to_csv(source, index=False, sep=",\t"[kind == "tabs"])
    else:
        (frame.to_parquet if kind == "parquet" else frame.to_file)(source)
    files = {"path": write("x,y\n400000,7000000\n"), option: source}
    instance = read_instance(**files, k=1, centroids=True)
    for place, shape in zip((instance.sites or instance.points)[-3:], shapes(), strict=True):
        assert list(map(float, place)) == pytest.approx(shape.centroid.coords[0], abs=1e-6)


def read(write, kind, coordinates):
    text = json.dumps({"type": kind, "coordinates": coordinates})
    return read_instance(write(text), k=1, centroids=True).points[0]


def box(west, east):
    return [[[west, 0.1], [east, 0.1], [east, 0.2], [west, 0.2], [west, 0.1]]]


def test_a_shape_may_span_the_antimeridian(write):
    north = Fraction(3, 20)
    assert read(write, "Polygon", box(179, -177)) == (north, -179)
    assert read(write, "MultiPolygon", [box(177, 180), box(-180, -179)]) == (north, 179)
    assert read(write, "Polygon", box(-180, 180)) == (north, 0)
    assert read(write, "Polygon", box(-1, 3)) == (north, 1)


@pytest.mark.parametrize(
    ("kind", "coordinates", "words"),
    [
        ("Polygon", box(1, 1), "has no area"),
        ("Polygon", [], "the coordinate is missing"),
        ("Polygon", [[1, 2]], "two or three numbers"),
        ("Polygon", None, "a list of rings"),
        ("Polygon", box(1, float("nan")), "finite numbers"),
        ("LineString", [[0, 0], [1, 1]], "only points and polygons"),
    ],
)
def test_a_shape_with_no_centroid_is_refused(write, kind, coordinates, words):
    with pytest.raises(InputError, match=f"feature 0.*{words}"):
        read(write, kind, coordinates)

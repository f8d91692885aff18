"""Workbooks, Parquet, GeoPackage and shapefiles, as other programs write them."""

import datetime
import random
import re
import shlex
import sqlite3
import sys
import zipfile
from contextlib import closing, suppress
from decimal import Decimal
from fractions import Fraction

import geopandas
import openpyxl
import pandas
import pyarrow
import pytest
from pyarrow import parquet

from colorful_kcenter import InputError, read_instance, solve, write_assignments
from colorful_kcenter.basics.errors import MissingExtraError

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

KINDS = "xlsx", "parquet", "gpkg", "shp", "zip"
TOWNS = {"id": ["007", "Å"], "x": [0.1, 3.1], "y": [0, 4], "color": ["1.0", "b"]}
PLACES = ((Fraction(1, 10), 0), (Fraction(31, 10), 4))
ROWS = [["x", "y"], [0, 0], [3, 4]]


def layer(columns=TOWNS, crs=25832):
    frame = pandas.DataFrame(columns)
    points = geopandas.points_from_xy(frame.pop("x"), frame.pop("y"))
    return geopandas.GeoDataFrame(frame, geometry=points, crs=crs)


@pytest.fixture
def save(tmp_path):
    def save_file(kind, columns=TOWNS, crs=25832):
        path = tmp_path / ("towns.shp.zip" if kind == "zip" else f"towns.{kind}")
        if kind == "xlsx":
            pandas.DataFrame(columns).to_excel(path, index=False, engine="openpyxl")
        elif kind == "parquet":
            layer(columns, crs).to_parquet(path)
        else:
            layer(columns, crs).to_file(path, driver="GPKG" if kind == "gpkg" else "ESRI Shapefile")
        return path

    return save_file


@pytest.fixture
def book(tmp_path):
    def save_book(change=lambda sheet: None, **sheets):
        whole = openpyxl.Workbook()
        whole.remove(whole.active)
        for name, rows in sheets.items():
            sheet = whole.create_sheet(name)
            for row in rows:
                sheet.append(row)
        change(sheet)
        whole.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return save_book


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_serves_each_file_option(save, write, kind):
    path, other = save(kind), write("x,y\n1,1\n2,2\n")
    instance = read_instance(path, k=1, strict=True)
    assert (instance.points, instance.ids, instance.colors) == (PLACES, ("007", "Å"), ("1.0", "b"))
    assert read_instance(other, sites=path, k=1).sites == PLACES
    assert read_instance(other, existing_file=path, k=1).sites[2:] == PLACES
    pairs = {"from": ["007", "Å"], "to": ["s", "s"], "minutes": [2.5, 7], "x": [0, 1], "y": [0, 1]}
    joined = read_instance(write("id\nÅ\n007\n"), distances=save(kind, pairs), k=1)
    assert [joined.distance(point, 0) for point in (0, 1)] == [7, Fraction(5, 2)]


@pytest.mark.parametrize("kind", KINDS)
def test_the_options_of_inspect_repeat_the_reading(command, save, kind):
    report = command("inspect", path := save(kind), "-k", 1, "--json").json
    again = command("solve", path, "-k", 1, *shlex.split(" ".join(report["options"])), "--json")
    assert again.json["radius"] == 5


@pytest.mark.parametrize("kind", KINDS[1:])
def test_a_layer_keeps_its_crs_and_its_integers(save, kind):
    columns = {**TOWNS, "id": [2**53, 2**53 + 1], "n": pandas.array([7, None], "Int64")}
    instance = read_instance(path := save(kind, columns, crs=4326), k=1)
    assert (instance.metric, instance.ids) == ("great-circle", (str(2**53), str(2**53 + 1)))
    assert read_instance(path, k=1, color="n", drop_incomplete=True).colors == ("7",)
    assert read_instance(save(kind), sites=layer(), k=1).sites == PLACES
    with pytest.raises(InputError, match="put both in one system"):
        read_instance(save(kind), sites=layer(crs=27700), k=1)


@pytest.mark.filterwarnings("ignore:'crs' was not provided")
@pytest.mark.parametrize("kind", KINDS[1:])
def test_a_layer_with_no_crs_may_be_in_degrees(save, kind):
    with pytest.raises(InputError, match='if they are degrees, say metric="great-circle"'):
        read_instance(path := save(kind, crs=None), k=1, strict=True)
    assert read_instance(path, k=1, metric="great-circle", strict=True).points[1] == PLACES[1][::-1]


@pytest.mark.parametrize("kind", ["parquet", "gpkg"])
def test_a_float32_is_the_decimal_that_it_prints_as(save, kind):
    path = save(kind, {**TOWNS, "w": pandas.array([0.1, 2], "float32")})
    assert read_instance(path, k=1, weights="w").weights == (Fraction(1, 10), 2)


def test_the_types_of_parquet(tmp_path):
    columns = {
        "v": pyarrow.array([[0.1, 0], [3.1, 4]], pyarrow.list_(pyarrow.float32())),
        "at": [{"e": Decimal("0.10"), "n": 0}, {"e": Decimal("3.1"), "n": 4}],
        "color": [datetime.date(2024, 5, 1), datetime.date(2024, 5, 2)],
        "unused": [b"\xff", None],
    }
    parquet.write_table(pyarrow.table(columns), path := tmp_path / "a", row_group_size=1)
    for coords in "v", "at.e,at.n":
        instance = read_instance(path, k=1, coords=coords)
        assert (instance.points, instance.colors) == (PLACES, ("2024-05-01", "2024-05-02"))


@pytest.mark.parametrize("index", [["a", "b"], pandas.RangeIndex(5, 7, name="id")])
def test_the_index_of_a_frame_survives_parquet(tmp_path, index):
    pandas.DataFrame({"x": [0, 3], "y": [0, 4]}, index).to_parquet(tmp_path / "a")
    assert read_instance(tmp_path / "a", k=1).ids == tuple(map(str, index))


def test_a_sheet_as_a_person_makes_it(book):
    def dress(sheet):
        sheet.merge_cells("B1:E1")
        sheet.merge_cells("E4:E5")
        sheet["B4"].number_format = "00000"
        sheet["C4"].number_format = "0"

    rows = [["Towns"], [], ["id", "x", "y", "color", "note"], [501, 0.1, 0, "a", "=1/0"]]
    rows += [[7.0, "3.1", 4, None, "#REF!"]]
    instance = read_instance(book(dress, A=[[None, *row] for row in rows]), k=1, strict=True)
    assert (instance.points, instance.ids, instance.colors) == (PLACES, ("00501", "7"), ("a", "a"))


@pytest.mark.parametrize(
    ("rows", "options", "words"),
    [
        ([["x", "y"], [0, 0], [1, 1], [3, "=A3+1"]], {}, "a formula with no stored value"),
        ([["x", "y", "color"], [0, 0, "=A2"]], {}, "cell C2 is a formula with no stored value"),
        ([["x", "y", "color"], [0, 0, "#REF!"]], {}, "cell C2 holds the error '#REF!'"),
        (
            [[None, "A", "B"], ["p", 1, "=1"], ["q", 2, "=2"], ["r", 3, "=3"]],
            {"format": "site-matrix"},
            "cell C2 is a formula",
        ),
        ([["x", "y"], [0, "1,234"]], {}, "cell B2 is the text '1,234', which is ambiguous"),
        ([[]], {}, "no sheet that is shown and holds anything"),
        (ROWS, {"sheet": "B"}, "there is no sheet 'B'; there are 'A'"),
        (ROWS, {"format": "tsplib"}, "never tsplib"),
    ],
)
def test_a_sheet_with_no_sure_reading_is_refused(book, rows, options, words):
    with pytest.raises(InputError, match=re.escape(words)):
        read_instance(book(A=rows), k=1, **options)


def test_a_merged_number_is_not_counted_twice(book):
    rows = [["x", "y", "people"], [0, 0, 90], [3, 4]]
    with pytest.raises(InputError, match="the cells C2:C3 are merged"):
        read_instance(book(lambda sheet: sheet.merge_cells("C2:C3"), A=rows), k=1, weights="people")


def test_a_decimal_comma_speaks_only_of_text(book):
    instance = read_instance(book(A=[["x", "y"], [1.234, "1,234"]]), k=1, decimal=",")
    assert instance.points == ((Fraction("1.234"),) * 2,)


def test_a_stored_value_is_read_unless_it_only_holds_the_place(book, tmp_path):
    def stored(value, flag):
        with (
            zipfile.ZipFile(book(A=[["x", "y"], [1, 1], [1, 2], [3, "=A4+1"]])) as old,
            zipfile.ZipFile(tmp_path / "new", "w") as new,
        ):
            for name in old.namelist():
                text = re.sub(rb"<v ?/>|<v></v>", b"<v>%d</v>" % value, old.read(name))
                new.writestr(name, text.replace(b'fullCalcOnLoad="1"', flag))
        return read_instance(tmp_path / "new", k=1).points[2]

    assert (stored(4, b""), stored(0, b"")) == ((3, 4), (3, 0))
    with pytest.raises(InputError, match="no stored value"):
        stored(0, b'fullCalcOnLoad="1"')


def test_one_of_several_sheets_is_never_picked_in_silence(command, book, write):
    far = [["x", "y"], [9, 12]]
    path = book(Towns=ROWS, Clinics=far)

    def run(*arguments):
        return command("solve", *arguments, "-k", 1, "--json")

    assert run(path).is_refusal("'Towns', 'Clinics'", "--sheet")
    assert run(path, "--sheet", "towns").json["radius"] == 5
    assert run(path, "--sheet", "Towns", "--sites", path).is_refusal("'Towns,sites=NAME'")
    assert run(path, "--sheet", "Towns,sites=Clinics", "--sites", path).json["radius"] == 15
    assert run(write("x,y\n0,0\n"), "--sites", path, "--sheet", "Clinics").json["radius"] == 15
    assert run(write("x,y\n0,0\n"), "--sites", path, "--sheet", "C").is_refusal("'Clinics'")
    path = book(lambda sheet: setattr(sheet, "sheet_state", "hidden"), E=[], Towns=ROWS, Old=far)
    result = run(path)
    assert (result.json["radius"], "--sheet Towns" in result.err + result.out) == (5, True)
    assert run(path, "--sheet", "Old").json["radius"] == 0


def test_one_of_several_layers(save, tmp_path):
    far = layer({"x": [9], "y": [12]})
    far.to_file(package := save("gpkg"), layer="far")
    far.to_file(tmp_path / "far.shp")
    with zipfile.ZipFile(archive := save("zip"), "a") as whole:
        for part in tmp_path.glob("far.*"):
            whole.write(part, f"folder/{part.name}")
    for path in package, archive:
        with pytest.raises(InputError, match=r"the layers .*'far'.* with layer="):
            read_instance(path, k=1)
        assert read_instance(path, sites=path, layer="towns,sites=far", k=1).sites == ((9, 12),)


def test_a_geopackage_that_is_being_edited_is_refused(save):
    with closing(sqlite3.connect(path := save("gpkg"), isolation_level=None)) as base:
        base.execute("PRAGMA journal_mode = WAL")
        base.execute("DELETE FROM towns WHERE fid = 1")
        with pytest.raises(InputError, match="close it in your GIS"):
            read_instance(path, k=1)
    assert read_instance(path, k=1).points == PLACES[1:]


def test_the_parts_of_a_shapefile(save):
    path = save("shp")
    table = path.with_suffix(".dbf")
    path.with_suffix(".shx").unlink()
    path.with_suffix(".cpg").unlink()
    table.write_bytes(table.read_bytes().replace(b" 007", b"*007").replace("Å".encode(), b"\xc5 "))
    instance = read_instance(path, k=1)
    assert (instance.points, instance.ids) == (PLACES[1:], ("Å",))
    with pytest.raises(InputError, match="name its encoding="):
        read_instance(path, k=1, encoding="utf-8")
    with pytest.raises(InputError, match=r"name the \.shp"):
        read_instance(table, k=1)
    table.unlink()
    with pytest.raises(InputError, match=r"has no \.dbf"):
        read_instance(path, k=1, strict=True)
    assert read_instance(path, k=1).points == PLACES


@pytest.mark.parametrize("kind", KINDS)
def test_a_damaged_file_gives_no_traceback(save, kind):
    whole, dice = (path := save(kind)).read_bytes(), random.Random(1)
    path.write_bytes(whole[: len(whole) * 3 // 4])
    with pytest.raises(InputError, match="damaged or cut short"):
        read_instance(path, k=1)
    for _ in range(20):
        at = dice.randrange(len(whole))
        path.write_bytes(whole[:at] + dice.randbytes(2) + whole[at + 2 :])
        with suppress(InputError):
            read_instance(path, k=1)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("limit", ["grid.MAX_CELLS", "libraries.MAX_FILE_BYTES"])
def test_the_limits_hold(save, monkeypatch, kind, limit):
    monkeypatch.setattr(f"colorful_kcenter.formats.cells.{limit}", 1)
    with pytest.raises(InputError, match="limit"):
        read_instance(save(kind), k=1)


@pytest.mark.parametrize(
    ("kind", "module", "package"),
    [
        ("xlsx", "openpyxl", "openpyxl"),
        ("parquet", "pyarrow", "pyarrow"),
        ("gpkg", "shapely", "shapely"),
        ("shp", "shapefile", "pyshp"),
        ("zip", "pyproj", "pyproj"),
    ],
)
def test_a_missing_library_is_named(save, monkeypatch, kind, module, package):
    path = save(kind)
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(MissingExtraError, match=rf"pip install {package}.*\[files\]"):
        read_instance(path, k=1)


@pytest.mark.parametrize("kind", ["xlsx", "parquet"])
def test_a_plan_reads_back(write, tmp_path, kind):
    ids = ("007", "=1", "a_x0041_\x01b")
    lengths = write("from,to,minutes\n" + "".join(f"{name},s,1\n" for name in ids))
    instance = read_instance(lengths, k=1)
    write_assignments(plan := tmp_path / f"plan.{kind}", instance, solve(instance))
    assert read_instance(plan, distances=lengths, sheet="points", k=1).ids == ids


def test_a_repeated_id_of_pairs_may_be_merged(tmp_path):
    pairs = pandas.DataFrame(
        {"from": ["01", "01", "02", "02"], "to": [*"abab"], "km": [1, 5, 7, 2]}
    )
    pairs.set_index(["from", "to"]).to_excel(path := tmp_path / "pairs.xlsx")
    assert solve(read_instance(path, k=1)).radius == 5


@pytest.mark.parametrize("name", ["pairs.gpkg", "pairs.geojson"])
def test_pairs_that_are_drawn_as_lines(command, name):
    columns = {"from": [*"ppqq"], "to": [*"abab"], "km": [1, 5, 7, 2]}
    lines = geopandas.GeoSeries.from_wkt(["LINESTRING (0 0, 1 1)"] * 4, crs=4326)
    geopandas.GeoDataFrame(columns, geometry=lines).to_file(name)
    assert command("solve", name, "-k", 1).is_refusal("--format pairs")
    assert command("solve", name, "-k", 1, "--format", "pairs", "--json").json["radius"] == 5


def test_a_system_with_no_code_joins_one_of_the_same_projection(command, save):
    points = save("shp")
    stated = points.with_suffix(".prj")
    stated.write_text(re.sub(r"ETRS_?(19)?89", "Own", stated.read_text()))
    answer = command("solve", points, "--sites", save("gpkg"), "-k", 1, "--json").json
    assert answer["radius"] == 5 and "are one system" in str(answer["assumed"])
    next_zone = layer(crs=25833)
    next_zone.to_file("other.gpkg")
    assert command("solve", points, "--sites", "other.gpkg", "-k", 1).is_refusal("one system")


def test_the_open_sites_may_have_a_layer_of_their_own(save):
    layer({"x": [9], "y": [12]}).to_file(path := save("gpkg"), layer="far")
    assert read_instance(path, existing_file=path, layer="towns,existing=far", k=1).existing == (2,)

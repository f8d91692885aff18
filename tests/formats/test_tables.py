"""Every way of saving a table gives the clean file's instance, or a message with the cause."""

import re
from fractions import Fraction

import pytest

from colorful_kcenter import InputError, InputWarning, read_instance

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

CLEAN = "x,y,color\n1.5,-2,grün\n1200,0.25,NA\n3,4,grün\n"
POINTS = ((Fraction(3, 2), -2), (1200, Fraction(1, 4)), (3, 4))
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")

VARIANTS = {
    **{
        name: CLEAN.encode(name)
        for name in ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
    },
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "blanks": CLEAN.replace(",", "   "),
    "decimal commas": EUROPEAN,
    "decimal commas between tabs": EUROPEAN.replace(";", "\t"),
    "decimal commas in quotes": 'x,y,color\n"1,5",-2,grün\n1200,"0,25",NA\n3,4,grün\n',
    "thousands": EUROPEAN.replace("1200", "1.200,0"),
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "title": "Trees, spring survey\n\n" + CLEAN,
    "padded title": "Trees,,\n,,\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,\n"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "quotes": re.sub(r"[^,\n]+", r'"\g<0>"', CLEAN),
    "stray blanks": CLEAN.replace(",", " , "),
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "letter case": CLEAN.replace("x,y,color", "X,Y,Colour"),
    "exponents": CLEAN.replace("1200", "1.2E+03").replace("0.25", "25e-2"),
    "typographic minus": CLEAN.replace("-", "−"),
    "decomposed letter": CLEAN.replace("ü", "u\u0308", 1),
    "no header": CLEAN.split("\n", 1)[1],
    "numpy header": "# " + CLEAN,
    "other order": 'color,y,note,x\ngrün,-2,,1.5\nNA,0.25,"a, b\nc",1200\ngrün,4,,3\n',
}


@pytest.mark.parametrize("name", VARIANTS)
def test_each_variant_is_the_same_instance(write, name):
    instance = read_instance(write(VARIANTS[name]), k=1)
    assert (instance.points, instance.colors) == (POINTS, ("grün", "NA", "grün"))


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "the file is empty"),
        ("x,y\n", {}, "no rows below its header"),
        ("a,b,c\n1,2,3\n", {}, "coords=; the columns are 'a', 'b', 'c'"),
        ("x,y,lat,lon\n1,2,3,4\n", {}, "coords="),
        ("x,y,x\n1,2,3\n", {}, "columns 1 and 3 are both called 'x'"),
        (CLEAN, {"color": "kind"}, "color: there is no column 'kind'"),
        ("x,y\n1,2\n3,\n", {}, "line 3, column 'y': the coordinate is missing"),
        ("x,y\n1,2\n3,abc\n5,6\n", {}, "line 3, column 'y': expected a finite number"),
        ("x,y\n1,2\n3,inf\n5,6\n", {}, "line 3, column 'y'"),
        ("x,y\n1,2\n3,4,5\n6,7\n", {}, "line 3 has 3 cells"),
        ("x,y,color\n1,2,\n3,4,a\n", {}, "line 2, column 'color': the color is missing"),
        ('x,y,color\n1,2,"a\n3,4,b\n5,6,c\n', {}, "line 2: a quote opens here"),
        ("x;y\n1,234;5\n6;7\n", {}, "'1,234' is ambiguous"),
        ("x;y\n1,5;2.5\n6;7\n", {}, "write all numbers one way"),
        ("lat,lon\n1,2\n95,3\n", {"metric": "great-circle"}, "line 3: the latitude 95"),
        (b"PK\3\4....", {}, "save the sheet as CSV"),
        (CLEAN, {"k": None}, "say k="),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_place(write, text, options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_instance(write(text), **{"k": 1, **options})


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (CLEAN, "coordinates from columns 'x', 'y'; colors from column 'color'"),
        ("x,y,color\n1,2,Red\n3,4,red\n", "'Red' and 'red' differ only in case"),
        ("x,y,color\n1,2,red.\n3,4,ｒｅｄ\n", "'red.' and 'ｒｅｄ' differ only"),
        ("0,1\n0.5,2.5\n", "if it numbers the columns, say header=True"),
        ("Latitude,Longitude\n1,2\n", "treated as a plane"),
        (CLEAN.encode("cp1252"), "line 2 is not UTF-8"),
        ("x,y,kind\n1,2,a\n", "one color for all points"),
    ],
)
def test_a_choice_is_announced(write, text, note):
    with pytest.warns(InputWarning) as notes:
        read_instance(write(text), k=1)
    assert any(note in str(warning.message) for warning in notes)


def test_options_settle_what_is_ambiguous(write):
    path = write("x;y;color\n1,234;5;дуб\n".encode("cp1251"))
    assert read_instance(path, k=1, decimal=",").points == ((Fraction("1.234"), 5),)
    instance = read_instance(path, k=1, decimal=".", encoding="cp1251")
    assert (instance.points, instance.colors) == (((1234, 5),), ("дуб",))


def test_the_index_of_an_unnamed_frame_is_never_a_coordinate(write):
    path = write(",0,1\n0,0.5,2\n1,3,4\n2,5,6\n")
    with pytest.raises(InputError, match="coords="):
        read_instance(path, k=1, drop_incomplete=True)
    assert read_instance(path, k=1, coords="0,1").points == ((0.5, 2), (3, 4), (5, 6))


def test_the_latitude_goes_first_whatever_the_order_of_the_columns(write):
    path = write("lng,lat\n120,10\n")
    for coords in None, "lng,lat":
        assert read_instance(path, k=1, metric="great-circle", coords=coords).points == ((10, 120),)


def test_after_dropped_rows_every_output_still_names_the_right_rows(command, write):
    path = write("id,x,y\na,NA,0\nb,0,0\nc,,\nd,1,0\ne,2,0\n")
    options = path, "-k", 1, "--drop-incomplete"
    outputs = "--certificate", "proof", "--trace", "trace", "--assignments", "rows"
    result = command("solve", *options, "--method", "separated", "--json", *outputs)
    assert "dropped 2 incomplete rows (lines 2, 4)" in result.err
    assert (result.json["centers"], result.json["center_ids"]) == ([3], ["d"])
    assert path.with_name("rows").read_text().splitlines()[1] == "1,b,all,3,d,1,true"
    assert command("verify", *options, "proof").status == 0
    assert command("check", *options, write(result.out, "answer"), "--trace", "trace").status == 0
    assert "row was dropped" in command("check", *options, write('{"centers": [2]}', "answer")).out

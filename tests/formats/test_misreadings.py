"""Tables that could be misread give the clean result, a note or a refusal."""

import csv
import re
import warnings
from fractions import Fraction

import pytest

from colorful_kcenter import InputError, read_instance

MATRIX = [[0, 3, 4, 6], [3, 0, 5, 7], [4, 5, 0, 2], [6, 7, 2, 0]]
THREE = ((1, 2), (3, 4), (5, 9))


@pytest.fixture
def read(write):
    """The instance and its notes."""

    def read_text(text, **options):
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always")
            instance = read_instance(write(text), **{"k": 1, **options})
        return instance, "\n".join(str(note.message) for note in notes)

    return read_text


@pytest.mark.parametrize(
    "text",
    [
        "id,x,y\na,1,2\nb,3,4\nc,5,9\nTOTAL:,9,15\n",
        "id,x,y\nGrand total,9,15\na,1,2\nb,3,4\nc,5,9\n",
        "x;y;name\n1;2;a\n3;4;b\n5;9;c\n9,0;15,0;Summe\n3;5;Mittelwert\n",
        "name,x,y,color\na,1,2,r\nb,3,4,r\nc,5,9,r\nSum,9,15,\n",
        "id,x,y\na,1,2\nb,3,4\nc,5,9\nAverage,3.0,5.0\n",
    ],
)
def test_a_row_of_totals_or_means_is_skipped(read, text):
    instance, notes = read(text)
    assert instance.points == THREE and "of the other rows, and is skipped" in notes


def test_so_is_a_total_of_the_weights(read):
    instance, _ = read("id,x,y,w\na,1,2,10\nb,3,4,5\nTotal,,,15\n", weights="w")
    assert dict(instance.cover) == {"w": 15}


@pytest.mark.parametrize(
    ("text", "points", "note"),
    [
        ("id,x,y\na,1,2\nb,3,4\nTotal,7,7\n", 3, "line 4 is labelled like a total"),
        ("x,y\n1,2\n3,4\n5,9\n9,15\n", 4, "line 5 holds the sums of the rows above"),
        ("id,x,y\na,1,2\n// b,3,4\n", 2, "line 3: a row that starts like a comment"),
        ("1,5.5,2\n2,7,3\n3,1,1\n4,8,0\n", 4, "column 1 counts the rows"),
        (
            "0.5,0\n1.5,1\n2.5,1\n3.5,0\n4.5,0\n7.5,1\n",
            6,
            "assumed: the coordinates are columns 1, 2",
        ),
        ('x,y,n\n0,0,a\n50,50,"tall', 2, "line 3: a quote is never closed"),
        ('x,y,n\n0,0,"tall\n50,50\n7,7 5"\n', 1, "line 2: a quoted cell runs over lines"),
        ("x,y,color\n0,0,1\n1,1,1.0\n", 2, "'1' and '1.0' differ only in their spelling"),
        ("x,y,color\n0,0,a\n1,1,nan\n", 2, "line 3, column 'color': 'nan' counts as a color"),
    ],
)
def test_what_may_be_meant_as_it_is_gets_a_note(read, text, points, note):
    instance, notes = read(text)
    assert len(instance) == points and note in notes


@pytest.mark.parametrize("end", ["", "\n", "\n\n"])
def test_an_unclosed_quote_swallows_no_point(read, end):
    with pytest.raises(InputError, match="line 2: a quote opens here"):
        read('x,y,n\n0,0,"tall\n50,50' + end)


def test_a_long_cell_is_read_and_the_limit_of_csv_is_left_as_it_was(read):
    before = csv.field_size_limit()
    instance, _ = read(f'x,y,shape\n1,2,"{"z" * 200_000}"\n3,4,b\n')
    assert instance.points == THREE[:2] and csv.field_size_limit() == before


@pytest.mark.parametrize(
    ("header", "coords"),
    [
        ("POINT_X,POINT_Y", "POINT_X,POINT_Y"),
        ("xcoord,ycoord", "xcoord,ycoord"),
        ("pickup_longitude,pickup_latitude", "pickup_longitude,pickup_latitude"),
        ("INTPTLON,INTPTLAT", "INTPTLON,INTPTLAT"),
        ("x,y", "y,x"),
    ],
)
def test_the_longitude_is_known_by_any_usual_name(read, header, coords):
    instance, notes = read(f"{header}\n25,60\n", metric="great-circle", coords=coords)
    assert instance.points == ((60, 25),) and "the latitude is column" in notes


def test_values_beyond_the_poles_show_that_y_is_no_latitude(read):
    instance, _ = read("x,y\n39,-94.6\n", metric="great-circle", coords="x,y")
    assert instance.points == ((39, Fraction("-94.6")),)


@pytest.mark.parametrize(
    "place",
    [
        "33°51′36″S,151°12′W",
        "33°51'36\"S,151°12'W",
        "S 33° 51.6',W 151° 12'",
        "-33°51'36'',-151:12:00",
        "33.86°S,151.2 W",
        "33 51 36 S,-151.2",
    ],
)
def test_degrees_and_minutes(read, place):
    instance, _ = read(f"lat,lon\n{place}\n", metric="great-circle", delimiter=",")
    assert instance.points == ((Fraction("-33.86"), Fraction("-151.2")),)


@pytest.mark.parametrize(
    ("cell", "message"),
    [("48°61′N", "below 60"), ("48°51′E", "is no latitude"), ("-48°S", "hemisphere twice")],
)
def test_a_wrong_angle_is_refused(read, cell, message):
    with pytest.raises(InputError, match=f"line 2, column 'lat'.*{message}"):
        read(f"lat,lon\n{cell},2°E\n", metric="great-circle")


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("0\n3,0\n4,5,0\n6,7,2,0\n", None),
        ("3\n4,5\n6,7,2\n", None),
        ("0,,,\n3,0,,\n4,5,0,\n6,7,2,0\n", None),
        ("0,3,4,6\n,0,5,7\n,,0,2\n,,,0\n", None),
        ("0 3 4 6\n0 5 7\n0 2\n0\n", None),
        ("3;4;6\n5;7\n2\n", None),
        (",a,b,c,d\na,0,,,\nb,3,0,,\nc,4,5,0,\nd,6,7,2,0\n", "abcd"),
        (",a,b,c,d\na,,3,4,6\nb,,,5,7\nc,,,,2\nd,,,,\n", "abcd"),
        ("  a b c\nb 3\nc 4 5\nd 6 7 2\n", "abcd"),
        ("4\na\nb 3\nc 4 5\nd 6 7 2\n", "abcd"),
    ],
)
def test_either_half_of_a_matrix(read, text, ids):
    instance, _ = read(text)
    assert [[instance.distance(i, j) for j in range(4)] for i in range(4)] == MATRIX
    assert (len(instance), instance.ids) == (4, ids and tuple(ids))


@pytest.mark.parametrize(
    ("kind", "metric", "length"),
    [
        ("MAN_2D", None, "7.7"),
        ("MAN_2D", "tsplib", 8),
        ("MAX_2D", None, "4.5"),
        ("MAX_2D", "tsplib", 5),
    ],
)
def test_the_other_norms_of_tsplib(read, kind, metric, length):
    text = f"DIMENSION: 2\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n1 0 0\n2 3.2 4.5\n"
    assert read(text, metric=metric)[0].distance(0, 1) == Fraction(length)


@pytest.mark.parametrize(
    ("options", "radius", "note"),
    [
        ("-k 1 --coords x --coords y", 5, ""),
        ("-k 1 --coords x,z --coords x,y", 5, "--coords is given more than once; the last value"),
        ("-k 2 -k 1 --coords x,y", 5, "-k is given more than once; the last value counts: 1"),
        ("-k 1 --coords x,y --alpha 9", 5, "--alpha has no effect with the method auto"),
        ("-k 1 --coords y --method pseudo --exhaustive", 4, "--exhaustive has no effect"),
        ("-k 1 --coords y --measure distances", 4, "--measure has no effect"),
    ],
)
def test_no_option_is_dropped_in_silence(command, write, options, radius, note):
    result = command("solve", write("x,y,z\n0,0,0\n3,4,9\n"), "--json", *options.split())
    assert result.json["radius"] == radius and note in result.err


def test_options_for_tables_have_a_note_on_other_files(read):
    _, notes = read('{"points": [[0]]}', delimiter=";", drop_incomplete=True)
    assert re.findall(r"(\S+) has no effect", notes) == ["delimiter=", "drop_incomplete="]

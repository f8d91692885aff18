"""No guess is silent. The radii were found by brute force on the files as they were meant."""

import json
import shlex
from pathlib import Path

import pytest

from tests.support import validator

MISREAD = Path(__file__).with_name("misread")
GLOBE, SITES = "--metric great-circle", "--format site-matrix"


@pytest.fixture
def solve(command):
    def run(line):
        words = shlex.split(line)
        return command("solve", *(MISREAD / w if (MISREAD / w).is_file() else w for w in words))

    return run


@pytest.mark.parametrize(
    ("line", "radius"),
    [
        (f"spanish.csv -k 2 --coords longitud,latitud {GLOBE}", 119.382),
        ("demand_column.dat -k 3 --coords 2,3 --header no", 5.93849),
        (f"pandas_minutes.csv -k 2 --header yes {SITES}", 17.25),
        (f"one_cell.csv -k 2 --coords location {GLOBE}", 24.5759),
        ("calls.csv -k 2 --sites buildings.csv --existing-file towers.csv", 3.16228),
    ],
)
def test_what_options_and_headers_confirm_is_not_assumed(solve, line, radius):
    answer = solve(f"{line} --json").json
    assert answer["radius"] == pytest.approx(radius, rel=5e-6)
    assert not {"assumed", "warnings"} & answer.keys()


def test_sites_whose_names_repeat_go_by_their_ids(solve):
    line = "calls.csv -k 2 --sites buildings.csv --existing-file towers.csv --json"
    assert solve(line).json["center_ids"] == ["703", "706"]


@pytest.mark.parametrize(
    ("line", "words", "radius"),
    [
        ("demand_column.dat -k 3 --ignore 1", "the coordinates are columns 2, 3, 4", 18.199),
        ("pandas_minutes.csv -k 2 --header yes", "not distances (--format site-matrix)", 19.532),
        (
            "auto_points.csv -k 2 --sites auto_sites.csv --distances auto_header.csv",
            "the sites in the table's order",
            8.75,
        ),
    ],
)
def test_an_assumption_stands_beside_the_radius_and_passes_strict(solve, line, words, radius):
    answer = solve(f"{line} --json --strict").json
    validator("answer").validate(answer)
    assert answer["radius"] == pytest.approx(radius, rel=5e-5) and words in str(answer["assumed"])
    report = solve(line).out.splitlines()
    assert report[1].startswith("  assumed ")
    assert [row[15:] for row in report[1 : 1 + len(answer["assumed"])]] == answer["assumed"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"covers.csv {SITES} --find centers --radius 1", "every distance is 0 or 1"),
        (f"units_row.csv {SITES} -k 1 --find share --radius 30", "line 2 has no label and no"),
    ],
)
def test_evidence_is_a_warning(solve, line, words):
    assert solve(f"{line} --strict").is_refusal(words)


def test_flags_mended_as_the_warning_says_need_three_centers(command, write):
    path = write((MISREAD / "covers.csv").read_text().replace(",0", ","))
    line = f"{SITES} --find centers --radius 1 --json --strict"
    assert len(command("solve", path, *line.split()).json["centers"]) == 3


@pytest.mark.parametrize(
    ("text", "options", "words", "advice", "radius"),
    [
        ("village,1,2\np,20,90\nq,80,30\n", SITES, "line 1 is data", "--header yes", 80),
        ("701,305\n20,90\n80,30\n", SITES, "line 1 is data", "--header yes", 80),
        ("0,0,0\n3,0,0\n6,4,0\n", "", "is a distance matrix", "--format csv", 5),
        ("zone,N,S\n31,20,90\n12,80,30\n", SITES, "'zone' holds distances", "--id zone", 80),
        ("0,0,a\n3,4,b\n6,8,a\n", "--coords 1,2 --cover 1", "3 is left out", "--color 3", 5),
        (
            "l,b\n10,0\n11,0\n",
            f"--coords l,b {GLOBE}",
            "latitude is column 'l'",
            "--coords 2,1",
            111.195,
        ),
        ("x,y\n0,10\n0,11\n", GLOBE, "latitude is column 'y'", "--coords 1,2", 111.195),
        ("my_lat,my_lon\n0,10\n0,11\n", "--coords 1,2", "in a plane", GLOBE, 111.195),
        ("X,Y\n10,0.0001\n11,0.0001\n", "", "in a plane", GLOBE, 111.195),
        ("緯度,経度\n0.0001,10\n0.0001,11\n", "--coords 1,2", "in a plane", GLOBE, 111.195),
        ('{"km": [[0, 5], [5, 0]], "min": [[0, 7], [7, 0]]}', "", "'km'", "--ignore km", 7),
        ("0.0001,10\n0.0001,11\n", "--coords 1,2", "in a plane", GLOBE, 111.195),
        ('at\n"(0.0001, 10)"\n"(0.0001, 11)"\n', "--coords at", "in a plane", GLOBE, 111.195),
        ("g\nPOINT (10 0)\nPOINT (11 0)\n", "", "in a plane", GLOBE, 111.195),
    ],
)
def test_an_assumption_names_the_other_reading(
    command, write, text, options, words, advice, radius
):
    arguments = "solve", write(text), "-k", 1, "--json", "--strict", *options.split()
    (choice,) = [found for found in command(*arguments).json["assumed"] if words in found]
    assert f"({advice})" in choice
    assert command(*arguments, *advice.split()).json["radius"] == pytest.approx(radius, rel=5e-6)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("id,x,y,color\na,0,0,red\nb,3,4,blue\n", ""),
        ("x,y\n0.12345,1.98765\n8.55555,9.66666\n", ""),
        ("x,y\n500.12345,41.98765\n508.55555,49.66666\n", ""),
        ("name,lon,lat\na,10,0\nb,11,0\n", GLOBE),
        (",a,b\na,0,5\nb,5,0\n", ""),
        ("zone,S1,S2\np,5,9\nq,7,3\n", SITES),
        ("S1,S2\n5,9\n7,3\n", SITES),
        ("from,to,km\np,s,5\nq,s,7\n", ""),
        (",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n", ""),
    ],
)
def test_a_clean_file_with_a_header_has_none(command, write, text, options):
    result = command("solve", write(text), "-k", 1, "--strict", *options.split())
    assert result.status == 0 and "assumed" not in result.out + result.err


def test_the_other_commands_and_a_plan_say_it_too(command, write):
    path = write("0,0\n3,4\n")
    assumed = command("solve", path, "-k", 1, "--json").json["assumed"]
    verdict = command("check", path, write('{"centers": [0]}', "answer"), "-k", 1, "--json").json
    validator("verdict").validate(verdict)
    assert verdict["assumed"] == command("inspect", path, "--json").json["assumed"] == assumed
    assert command("solve", path, "--sweep", "1..2", "--json").json[1]["assumed"] == assumed
    assert assumed[0] in command("solve", path, "--sweep", "1..2").out
    command("solve", path, "-k", 1, "--certificate", "proof", "--assignments", "plan.geojson")
    assert assumed[0] in command("verify", path, "proof", "-k", 1).out
    assert json.loads(Path("plan.geojson").read_text())["answer"]["assumed"] == assumed


@pytest.mark.parametrize(("last", "warns"), [("3.05e-01", False), ("4.60e-01", True)])
def test_a_row_of_means_is_known_to_its_last_place_also_with_an_exponent(
    command, write, last, warns
):
    cells = ["1.00e-01", "9.00e-01", "2.00e-01", "7.00e-01", "4.00e-01", last]
    result = command("solve", write("".join(f"{x},{x}\n" for x in cells)), "-k", 1)
    assert ("holds the means" in result.err) == warns


def test_ids_that_differ_by_a_full_stop_are_assumed_to_be_two(command, write):
    path = write("from,to,km\np,Abbey,5\nq,Abbey.,7\n")
    answer = command("solve", path, "-k", 2, "--strict", "--json").json
    assert "'Abbey' and 'Abbey.' differ only in a mark" in answer["assumed"][0]


def test_a_column_whose_number_names_another_is_given_with_a_zero(command, write):
    path = write(",0,1\np,5,9\nq,7,3\n")
    assert "--id 01" in " ".join(command("inspect", path, *SITES.split(), "--json").json["options"])
    answer = command("solve", path, "-k", 1, *SITES.split(), "--id", "01", "--json").json
    assert answer["radius"] == 7


@pytest.mark.parametrize(
    "text", ["# A,B\n90,80\n20,30\n", "#DIV/0!,B\n90,80\n20,30\n", "A,B\n \n90,80\n20,30\n"]
)
def test_a_header_that_is_asked_for_takes_no_row_of_distances(command, write, text):
    options = *SITES.split(), "--header", "yes", "-k", 1, "--json"
    assert command("solve", write(text), *options).json["radius"] == 80


ROADS = "zone,A,B,C\np,12,30,21\nq,25,14,33\nr,18,22,16\ns,20,19,27\n"


@pytest.mark.parametrize(
    ("below", "words"),
    [
        ("\nUpdated,2024,2024,2024\n", "after an empty line, at line 7"),
        (",,,\nTarget,60,60,60\n", "after an empty line, at line 7"),
        ("Longest,25,30,33\n", "line 6 holds distances, not the maxima"),
        ("Capacity,200,150,300\n", "line 6 holds distances, not the capacity"),
    ],
)
def test_a_row_below_a_matrix_is_no_point_in_silence(command, write, below, words):
    answer = command("solve", write(ROADS + below), *SITES.split(), "-k", 1, "--json").json
    assert words in str(answer["assumed"])


@pytest.mark.parametrize(
    "text",
    [
        ROADS.replace("\n", "\n\n"),
        ROADS.replace("q,", '"q\nand more",'),
        ROADS + "\nTotal,75,85,97\n",
        ROADS.replace("\n", ",,,\n").replace("33,,,", "33,,limit,60") + ",,,,,checked,\n",
    ],
)
def test_double_spacing_totals_and_side_notes_leave_no_doubt(command, write, text):
    answer = command("solve", write(text), *SITES.split(), "-k", 1, "--json", "--strict").json
    assert answer["radius"] == 25 and "assumed" not in answer


def test_heights_count_unless_they_are_ignored(command, write):
    arguments = "solve", write("g\nPOINT Z (0 0 0)\nPOINT Z (300 400 1200)\n"), "-k", 1, "--json"
    answer, flat = command(*arguments).json, command(*arguments, "--ignore", "z").json
    assert answer["radius"] == 1300 and "(--ignore z)" in str(answer["assumed"])
    assert flat["radius"] == 500 and "assumed" not in flat


SQUARE = [[0, 5, 9], [5, 0, 4], [9, 4, 0]]


@pytest.mark.parametrize(
    ("document", "options", "radius", "ids"),
    [
        ({"names": ["a", "b", "c"], "m": SQUARE}, "", 5, ["b"]),
        ({"names": ["a", "b", "c"], "m": SQUARE}, "--format matrix", 5, ["b"]),
        ({"demand": [1, 2, 1], "cost": [3, 1, 1], "id": [7, 8, 9], "m": SQUARE}, "", 5, ["8"]),
        ({"m": SQUARE, "vehicles": 1, "depot": 0}, "", 5, None),
        ({"at": [[1, 2], [3, 4], [5, 6]], "m": SQUARE}, "", 5, None),
        ([{"name": n, "m": row} for n, row in zip("abc", SQUARE, strict=True)], "", 5, ["b"]),
        ({"demand": [1, 2, 1], "m": [[1, 5], [None, 7], [9, 4]]}, SITES, 7, None),
        (
            {"w": [1, 1, 9], "m": [[1, 5], [5, 7], [9, 4]]},
            f"{SITES} --weights w --cover 9",
            4,
            None,
        ),
    ],
)
def test_a_column_of_lists_may_be_a_matrix(command, write, document, options, radius, ids):
    path = write(json.dumps(document))
    answer = command("solve", path, "-k", 1, "--json", "--strict", *options.split()).json
    assert (answer["radius"], answer.get("center_ids")) == (radius, ids)
    assert "the distances are the lists in column 'm'" in answer["assumed"][-1]


@pytest.mark.parametrize(
    ("document", "options", "radius"),
    [
        ({"x": [0, 30, 60], "y": [0, 40, 80], "m": SQUARE}, "", 50),
        ({"A": [20, 80, 70], "B": [90, 30, 50], "at": [[1, 2], [3, 4], [5, 6]]}, SITES, 80),
    ],
)
def test_named_columns_come_before_lists(command, write, document, options, radius):
    answer = command("solve", write(json.dumps(document)), "-k", 1, "--json", *options.split()).json
    assert answer["radius"] == radius and "lists" not in str(answer.get("assumed"))


def test_lists_that_could_be_points_or_distances_are_refused_with_both_ways_on(command, write):
    result = command("solve", write('{"name": ["a", "b"], "m": [[1, 5, 2], [3, 7, 3]]}'), "-k", 1)
    assert result.is_refusal("--coords") and result.is_refusal(SITES)


def test_lists_of_distances_have_one_length(command, write):
    path = write('{"demand": [1, 2], "m": [[1, 5, 2], [3, 7]]}')
    assert command("solve", path, "-k", 1, *SITES.split()).is_refusal("row 1, column 'm' has 2")


@pytest.mark.parametrize("options", ["", SITES, "--format matrix", "--symmetrize"])
def test_the_labels_of_a_square_may_follow_a_code(command, write, options):
    path = write("code,town,ASH,Elm,Oak\n01,Ash,,5,9\n02,Elm,5,,4\n03,Oak,9,4,\n")
    answer = command("solve", path, "-k", 2, "--json", "--strict", *options.split()).json
    assert answer["radius"] == 4 and "to itself is 0" in str(answer["assumed"])


def test_an_empty_diagonal_between_other_labels_is_no_way_but_not_in_silence(command, write):
    path = write("town,A.,E.,O.\nAsh,,5,9\nElm,5,,4\nOak,9,4,\n")
    answer = command("solve", path, "-k", 2, "--json", "--strict", *SITES.split()).json
    assert answer["radius"] == 5 and "the empty diagonal means no way" in str(answer["assumed"])

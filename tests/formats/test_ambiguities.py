"""A table that may be meant two ways gets a warning, whose advice leads to the other reading."""

import json
import re
import shlex

import pytest

from tests.support import validator

SITES = "--format site-matrix"
ROADS = "id,N,S,{}\np,20,90,{}\nq,80,30,{}\nr,70,50,{}\n"


@pytest.fixture
def solve(command, write):
    return lambda text, options="": command(
        "solve", write(text), "-k", 1, "--json", *shlex.split(options)
    )


@pytest.mark.parametrize(
    ("text", "options", "words", "radius"),
    [
        (ROADS.format("Einwohner", 7, 12, 9), SITES, "cannot be distances", 80),
        (ROADS.format("households", 70, 60, 75), SITES, "that of an amount", 80),
        (ROADS.format("együtt", 110, 110, 120), SITES, "sums of the other columns", 80),
        (ROADS.format("closest", 20, 30, 50), SITES, "minima of the other columns", 80),
        ("id,s1,s2,beds\np,20,90,50\nq,80,30,60\nr,70,50,55\n", SITES, "not named like the", 80),
        (",a,b,age\na,0,70,40\nb,80,0,45\n", SITES, "not named like a row", 70),
        ("1,20,90\n2,80,30\n3,70,50\n", SITES, "counts the rows", 80),
        ("p,s,t\n1,1,12\n1,2,48\n2,1,51\n2,2,9\n", SITES, "looks like pairs", 48),
        (",a,b,c\na,0,0,0\nb,30,0,0\nc,50,40,0\n", SITES, "only the lower half", 40),
        ("0,500,500\n1,530,540\n2,560,580\n", "", "counts the rows", 50),
        ("0,1\n500,500\n530,540\n560,580\n", "", "numbers the columns", 50),
        ("3 2\n0 0\n3 4\n6 8\n", "", "counts the 3 rows", 5),
        ("1,A,5\n1,B,9\n2,A,7\n2,B,3\n", "", "look like pairs", 7),
        ("from,to,km\na,b,3\na,c,5\nb,c,4\n", "--cover 2", "leaves out", 3),
        ("lat,lon\n0,10\n0,11\n", "", "treated as a plane", 111.195081),
    ],
)
def test_the_advice_leads_to_the_other_reading(solve, text, options, words, radius):
    (warning,) = [found for found in solve(text, options).json["warnings"] if words in found]
    advice = re.search(r"--[a-z-]+(?: (?!fills|reads)[\w,'-]+)?", warning)[0].rstrip(",")
    kept = "" if advice.startswith(("--format", "--pairs")) else options
    answer = solve(text, f"{kept} {advice}").json
    assert answer["radius"] == pytest.approx(radius) and "warnings" not in answer


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("id,x,y\na,1,2\nb,3,4\nc,5,9\nÖsszesen,9,15\n", "", "line 5 holds the sums"),
        ("id,x,y\nState,9,15\na,1,2\nb,3,4\nc,5,9\n", "", "line 2 holds the sums"),
        ("id,x,y\na,1,2\nb,3,4\nc,6,9\nØ,3.33,5\n", "", "line 5 holds the means"),
        ("site,A,B\nvillage,,\np,1,2\nq,3,4\n", f"{SITES} --cover 2", "line 2 has a label but"),
        ("x,y,n\n0,0,1.200\n3,4,950\n", "--weights n", "--decimal , reads thousands"),
        ("x;y;n\n1.200;0;2,5\n950;4;3\n", "--weights n", "--decimal , reads thousands"),
        ("x,y,n\n0,0,40\n3,4,50\n", "--weights n --cover 0.9", '"90%"'),
        ("id,x,y\nNew York,0,0\nNewYork,3,4\n", "", "differ only in case or blanks"),
        ("from,to,km\n1,7,3\n1,8,4\n2,7.0,5\n2,8,1\n", "", "'7' and '7.0'"),
        ("x,y\n385000,6672000\n0,0\n386500,6673200\n", "", "line 3 is at 0, 0"),
        ("x,y\n1,2\n3,4\n5,1\n-9999,-9999\n", "--cover 50%", "line 5 has the coordinate -9999"),
        ("x,y\n1,2\n3,4\n5,1\n412345,3\n", "", "line 5 has the coordinate 412345"),
        ("id,A,B\np,5,999\nq,40,7\nr,9,30\n", SITES, "the distance 999 lies far above"),
        ('{"site_distances": [[5, 1e9], [40, 7]]}', "", "the distance 1000000000 lies far"),
        ("from,to,km\na,a,\na,b,4\nb,a,4\nb,b,0\n", "", "1 place cannot reach itself"),
    ],
)
def test_a_warning_stands_beside_the_radius(solve, command, write, text, options, words):
    result = solve(text, options)
    (warning,) = result.json["warnings"]
    validator("answer").validate(result.json)
    assert words in warning and result.err.splitlines()[-1] == f"warning: {warning}"
    arguments = "-k", 1, *options.split()
    assert command("solve", write(text), *arguments).out.splitlines()[1].endswith(warning)
    checked = command("check", write(text), write(result.out, "answer"), *arguments, "--json")
    assert checked.json["warnings"] == [warning]
    assert solve(text, f"{options} --strict").is_refusal(words, "--strict")


@pytest.mark.parametrize(
    ("text", "options", "radius"),
    [
        ("x,y\n0,0\n1,0\n0,1\n1,1\n", "", 2**0.5),
        ("x,y\n1,1\n3,1\n1,3\n3,3\n2,2\n", "", 2**0.5),
        ("x,y\n0,0\n100,100\n101,100\n100,101\n", "--cover 3", 1),
        ("x,y,color\n0,0,NA\n3,4,EU\n6,8,AF\n", "", 5),
        ("x,y,color\n0,0,all\n3,4,all\n6,8,b\n", "", 5),
        ("id,A,B\na,5,9\nb,7,3\n", SITES, 7),
        ("from,to,km\n1,2,3\n2,1,4\n2,2,6\n3,2,5\n", "", 6),
        ("patient,clinic,minutes\np,N,5\np,S,9\nq,N,7\nq,S,3\n", "", 7),
        (",a,b,c,note\na,0,1,2,x\nb,1,0,3,y\nc,2,3,0,z\n", "", 2),
        (",id,a,b,c\n0,a,0,1,2\n1,b,1,0,3\n2,c,2,3,0\n", "", 2),
        ("N,S\np,20,90\nq,80,30\n", SITES, 80),
        ("id,source,S\np,20,90\nq,80,30\n", SITES, 80),
        ("Sum of km,Column Labels,\nRow Labels,101,102\np,20,90\nq,80,30\n", SITES, 80),
        ("id,name,N,S\n7,Alby,20,90\n9,Cove,80,30\n", SITES, 80),
        (",km,km\nsite,N,S\nvillage,,\np,20,90\nq,80,30\n", SITES, 80),
        ("name,x,y,n\na,0,0,4\nb,3,4,5\nTotal,,,9\n", "", 5),
        ("3\n0 0\n3 4\n6 8\n", "", 5),
        (" x | y \n---+---\n 0 | 0\n 3 | 4\n(2 rows)\n", "", 5),
        (
            "+---+---+\n| x | y |\n+---+---+\n| 0 | 0 |\n| 3 | 4 |\n+---+---+\n2 rows in set\n",
            "",
            5,
        ),
        ("| | a | b |\n|---|--:|--:|\n| a | 0 | 5 |\n| b | 5 | 0 |\n", "", 5),
        ("x,y,z\n0,0,7\n3,4,1\n", "--ignore z", 5),
        ("e0,e1,e2\n0,7,0\n3,1,4\n", "--coords e0:e2 --ignore e1", 5),
        ("from,to,time,km\na,s,1,5\nb,s,2,4\n", "--ignore time", 5),
        ("from,to,time,km\na,s,1,5\nb,s,2,4\n", "--measure distances", 5),
        (",a,b,n\na,0,5,9\nb,5,0,8\n", "--ignore n", 5),
    ],
)
def test_an_ordinary_file_gets_none(solve, text, options, radius):
    assert solve(text, f"{options} --strict").json["radius"] == pytest.approx(radius)


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        ("clinic,patient,minutes\nN,p,5\nN,q,7\nN,r,6\nS,p,9\nS,q,3\nS,r,1\n", [6, 7]),
        ("from,to,time,km\na,s,1,5\nb,s,2,4\n", [2, 5]),
    ],
)
def test_a_refusal_names_the_option_of_each_reading(solve, text, choices):
    advice = re.findall(r"--pairs [\w,]+", solve(text).err)
    assert sorted(solve(text, option).json["radius"] for option in advice) == choices


@pytest.mark.parametrize(
    ("sites", "words"),
    [("x,y\n385,6672\n387,6673\n", "same units"), ("x,y\n6672000,385000\n", "swapped")],
)
def test_sites_far_from_all_points(solve, write, sites, words):
    points = "x,y\n385000,6672000\n386500,6673200\n"
    (warning,) = solve(points, f"--sites '{write(sites, 'sites')}'").json["warnings"]
    assert words in warning


def test_advice_on_the_sites_names_their_own_option(solve, write):
    sites = write("a,b\n1,2\n", "sites")
    assert solve("x,y\n0,0\n", f"--sites '{sites}'").is_refusal("with --site-coords;")


def test_a_column_named_like_an_option_stays_as_it_is(solve, write):
    sites = write("--coords,b\n1,2\n", "sites")
    assert solve("x,y\n0,0\n", f"--sites '{sites}'").is_refusal("the columns are '--coords', 'b'")


def test_inspect_tells_each_role_and_each_skipped_line(command, write):
    path = write("Wells\nid;X;Y;Colour;n;m\nA;0;0;red;1;2\nC;;9;blue;1;2\nB;1,5;2;red;1;2\n")
    arguments = "inspect", path, "--drop-incomplete", "--ignore", "m"
    report = command(*arguments, "--json").json
    validator("inspection").validate(report)
    (file,) = report["files"]
    roles = ["id", "coordinate", "coordinate", "color", "unused", "ignored"]
    assert [column["role"] for column in file["columns"]] == roles
    assert [line["place"] for line in file["skipped"]] == ["line 1", "line 2", "line 4"]
    assert report["first_points"][1] == {"id": "B", "coordinates": [1.5, 2], "color": "red"}
    assert report["ranges"][0] == {"of": "X", "least": 0, "greatest": 1.5}
    assert (report["k"], report["colors"]) == (None, {"red": {"total": 2, "required": 2}})
    text = command(*arguments).out
    assert "4 'Colour': color, as its name says so" in text and "line 1: a title" in text


def test_inspect_shows_how_far_a_refused_file_got(command, write):
    result = command("inspect", write("x,y\n0,0\n1,one\n"), "--json")
    validator("inspection").validate(result.json)
    assert result.status == 2 and result.json["error"] in result.err
    assert [column["role"] for column in result.json["files"][0]["columns"]] == ["coordinate"] * 2


def test_a_saved_instance_is_the_one_that_solve_reads(command, write, tmp_path):
    path, options = write("x,y,color\n0,0,a\n3,4,b\n9,9,a\n"), ("-k", 1, "--cover", "50%")
    command("solve", path, *options, "--certificate", "proof")
    command("inspect", path, *options, "--save", "saved")
    assert "optimal" in command("verify", "saved", "proof", "--plain").out
    assert "has no k" in command("inspect", path, "--save", "saved").err
    assert "k" not in json.loads((tmp_path / "saved").read_text())
    assert command("inspect", path, "--save", path).is_refusal("--save")

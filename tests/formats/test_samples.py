"""The files in tests/inputs, with radii that were found by brute force."""

import csv
import gzip
import shlex
from itertools import pairwise
from pathlib import Path

import pytest

from tests.support import INPUTS

GLOBE, HERE = "--metric great-circle", shlex.quote(str(INPUTS))

SOLVED = [
    (f"longitude-in-x.csv -k 2 {GLOBE} --coords X,Y", 10.261861, "the latitude is column 'Y'"),
    (f"longitude-in-x.csv -k 2 {GLOBE}", 10.261861, "the latitude is column 'Y'"),
    (f"longitude-in-x.csv -k 2 {GLOBE} --coords 1,2", 11.5937, "the latitude is column 'X'"),
    ("totals-row.csv -k 1", 5.65685, "line 6 holds the sums"),
    ("commented-row.csv -k 1", 770.398, "line 6: a row that starts like a comment"),
    ("index-column.csv -k 1", 1194.02, "column 1 counts the rows"),
    ("index-column.csv -k 1 --coords 2,3", 1194.009448, ""),
    ("pairs-no-header.csv -k 2", 13.0767, "--format pairs reads them so"),
    ("pairs-no-header.csv -k 4 --format pairs --cover 1", 7.8, "--symmetrize fills in"),
    ("pairs-no-header.csv -k 2 --format pairs --symmetrize", 11.7, ""),
    ("rectangle.csv -k 2", 20.8346, "--format site-matrix reads them so"),
    ("rectangle.csv -k 2 --format site-matrix", 11.7, ""),
    ("triangle.csv -k 2", 11.7, "one half of a symmetric matrix"),
    ("rounding-noise.csv -k 2 --symmetrize", 3.145285, ""),
    (f"degrees-minutes.csv -k 1 {GLOBE}", 390.5923, ""),
    ("manhattan.tsp -k 1", 7, ""),
    ("one-way.csv -k 2 --format site-matrix", 361.2, "6 points as rows"),
    ("one-way.csv -k 2 --format site-matrix --transpose", 347.6, "6 sites as rows"),
    ("points-by-sites.csv -k 2 --format site-matrix", 17, ""),
    ("no-way.csv -k 2", 62, ""),
    ("no-way.csv -k 2 --format site-matrix", 62, ""),
    ("routing-reply.json -k 2", 62, "sources as the points"),
    ("weighted.csv -k 1 --weights weight --cover 90%", 3, ""),
    ("weighted.csv -k 1 --existing 4", 23, "every point counts 1"),
    ("two-attributes.csv -k 1 --cover 50% --color sex --color race", 7, ""),
    ("two-attributes.csv -k 2 --color sex --quota f=0", 8, ""),
    (f"wkt-points.csv -k 2 {GLOBE}", 10.261861, ""),
    ("embedding.csv -k 3 --coords e0:e3", 2.406855, ""),
    ("embedding.npy -k 3", 2.406855, ""),
    ("index-and-id.csv -k 1 --format site-matrix", 80, "labelled by column 2"),
    ("people-column.csv -k 1 --format site-matrix", 12, "warning: column 'people' is read as"),
    ("people-column.csv -k 1 --format site-matrix --ignore people --strict", 80, ""),
    ("margins.csv -k 2 --format site-matrix --strict", 4, "line 5 holds the sums"),
    (f"zero-half-points.csv -k 1 --distances {HERE}/zero-half.csv --strict", 40, "mirror image"),
    ("no-self-pairs.csv -k 2 --strict", 5, "from a place to itself"),
    ("near-ids.csv -k 1", 900, "warning: the ids 'Alby' and 'ALBY'"),
    ("thousands.csv -k 1 --weights people --cover 50% --strict", 5, "sets thousands apart"),
    ("noise.csv -k 1 --symmetrize --strict", 2.1, "distance matrix"),
    ("count-line.txt -k 1", 704.28, "warning: line 1 is read as a point"),
    ("count-line.txt -k 1 --header yes --strict", 50, ""),
    (f"zero-zero.csv -k 1 {GLOBE}", 7026.35, "warning: line 4 is at 0, 0"),
    ("sentinel.csv -k 1", 4294967.295, "warning: the distance 4294967.295"),
    ("near-table.csv -k 1 --strict", 480.25, "points from column 'IN_FID'"),
    ("cost-matrix.csv -k 1 --strict", 5, "points from column 'start_vid'"),
    ("valhalla.json -k 1 --strict", 480, ""),
    ("graphhopper.json -k 1 --strict", 480, ""),
    ("pivot.csv -k 1 --format site-matrix --strict", 30, "line 2 is skipped"),
    ("r-table.txt -k 1 --strict", 50, "as R writes it"),
    ("records.json -k 1 --strict", 5, "colors from column 'color'"),
]
NAMES = [line.replace(f"{HERE}/", "") for line, *_ in SOLVED]


@pytest.mark.parametrize(("line", "radius", "note"), SOLVED, ids=NAMES)
@pytest.mark.parametrize("packed", [False, True], ids=["plain", "gzip"])
def test_each_gives_its_radius_and_a_proof(command, write, line, radius, note, packed):
    name, *options = shlex.split(line)
    path = write(gzip.compress((INPUTS / name).read_bytes())) if packed else INPUTS / name
    result = command("solve", path, *options, "--json", "--certificate", "proof")
    assert result.json["radius"] == pytest.approx(radius, rel=5e-6) and note in result.err
    assert "optimal" in command("verify", path, "proof", *options).out
    assert command("check", path, write(result.out, "answer"), *options, "--ratio", 1).status == 0


@pytest.mark.parametrize("line", [line for line, *_ in SOLVED], ids=NAMES)
def test_the_options_that_inspect_gives_fix_the_reading(command, line):
    name, *options = shlex.split(line)
    report = command("inspect", INPUTS / name, *options, "--json", "--save", "first").json
    problem = ("-k", "--cover", "--existing", "--quota")
    own = [word for pair in pairwise(options) if pair[0] in problem for word in pair]
    fixing = shlex.split(" ".join(report["options"]))
    fixed = command("inspect", INPUTS / name, *own, *fixing, "--json", "--save", "second").json
    # No option says that a matrix has no ids.
    assert not [one for one in fixed["assumed"] if "(--" in one and ", not ids (" not in one]
    assert Path("first").read_text() == Path("second").read_text()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("rounding-noise.csv -k 2", ["'4.694004245178444279e+00'", "rounding", "--symmetrize"]),
        ("one-way.csv -k 2", ["--format site-matrix", "--transpose", "--symmetrize"]),
        ("points-by-sites.csv -k 2", ["--format site-matrix"]),
        ("noise.csv -k 1", ["the matrix", "only rounding", "--symmetrize"]),
        (f"meters.csv -k 1 --sites {HERE}/degrees.csv", ["meters", "degrees"]),
        ("sentinel.csv -k 1 --strict", ["4294967.295", "--strict"]),
        ("margins.csv -k 1 --format site-matrix --ignore Totl", ["--ignore", "'Totl'", "'Total'"]),
        ("no-way.csv -k 1", ["no radius is enough", "'0', '5'"]),
    ],
)
def test_a_refusal_names_the_cause_and_the_remedy(command, line, words):
    name, *options = shlex.split(line)
    assert command("solve", INPUTS / name, *options).is_refusal(*words)


def test_negative_labels_are_written_as_they_are(command):
    command("solve", INPUTS / "negative-labels.csv", "-k", 1, "--assignments", "rows")
    first = next(csv.DictReader(Path("rows").read_text().splitlines()))
    assert (first["id"], first["color"]) == ("-5", "-1")

"""What is written reads back the same, and a damaged file gives a result or our own error."""

import csv
import io
import json
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import colorful_kcenter as ck
from colorful_kcenter import InputError, Instance, judge, read_instance, solve
from tests.damage import damaged_bytes, damaged_document
from tests.support import TOWNS, in_any_metric, in_the_plane, long_but, validator

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

EXPLICIT = "DIMENSION:{}\nEDGE_WEIGHT_TYPE:EXPLICIT\nEDGE_WEIGHT_FORMAT:{}\nEDGE_WEIGHT_SECTION\n"

names = st.text(
    st.characters(categories=["Lu", "Nd"], max_codepoint=0x24F) | st.sampled_from(',;"'), min_size=1
)
rows = st.lists(
    st.tuples(st.decimals(-(10**9), 10**9, places=2), st.fractions(), names), min_size=1
)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("files") / "file"


def contents(instance):
    everyone = range(len(instance))
    lengths = [instance.distance(i, j) for i in everyone for j in everyone]
    return instance.k, instance.colors, dict(instance.cover), instance.points, instance.ids, lengths


@given(
    in_any_metric
    | st.builds(
        lambda rows, metric: Instance.from_points(
            [row[:2] for row in rows],
            [row[2] for row in rows],
            k=2,
            metric=metric,
            ids=[row[2] for row in rows],
        ),
        rows,
        st.sampled_from(["euclidean", "manhattan", "tsplib-att"]),
    )
)
def test_an_instance(path, instance):
    ck.write_instance(path, instance)
    validator("instance").validate(json.loads(path.read_text()))
    assert contents(read_instance(path)) == contents(instance)


@given(rows, st.sampled_from(",;\t"), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_a_table(path, rows, delimiter, encoding):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([("x", "y", "color"), *rows])
    path.write_bytes(text.getvalue().encode(encoding))
    instance = read_instance(path, k=1)
    assert [(*p, c) for p, c in zip(instance.points, instance.colors, strict=True)] == rows


@given(in_any_metric, st.sampled_from(["matrix", "tsplib"]))
def test_a_matrix(path, instance, format):
    everyone = range(len(instance))
    matrix = [[instance.distance(i, j).squared for j in everyone] for i in everyone]
    header = EXPLICIT.format(len(matrix), "FULL_MATRIX")
    path.write_text(
        header * (format == "tsplib") + "\n".join(" ".join(map(str, r)) for r in matrix)
    )
    read = read_instance(path, k=1, format=format)
    assert [[read.distance(i, j) for j in everyone] for i in everyone] == matrix


@given(in_any_metric, st.sampled_from(["exact", "pseudo"]))
def test_a_certificate(path, instance, method):
    certificate = solve(instance, method).certificate
    ck.write_certificate(path, instance, certificate)
    written, read = path.read_text(), ck.read_certificate(path, instance)
    validator("certificate").validate(json.loads(written))
    assert ck.verify(instance, read) == ck.verify(instance, certificate)
    ck.write_certificate(path, instance, read)
    assert path.read_text() == written


@given(in_the_plane, st.sampled_from(["planar", "planar-refined"]))
def test_a_trace(path, instance, method):
    trace = solve(instance, method).trace
    ck.write_trace(path, instance, trace)
    validator("trace").validate(json.loads(path.read_text()))
    assert ck.read_trace(path, instance) == trace


SAMPLES = {
    "json": '{"k": 1, "cover": {"a": 1}, "colors": ["a", "b"], "points": [[0, 1.5], ["1/3", 2]]}',
    "json matrix": '{"k": 1, "ids": [1, 2], "distances": [[0, 1], [1, 0]]}',
    "csv": 'Title\nid,x,y,color\n1,0.5,2,"a b"\n2,3,4e1,b\n3,5,6,b\n',
    "european": "lat;lon\n1,5;2\n3;4,25\n",
    "headerless": "1 2 a\n3 4 b\n5 6 a\n",
    "matrix": ",a,b,c,color\na,0,1,2,r\nb,1,0,3,r\nc,2,3,0,b\n",
    "bare matrix": "0,1\n1,0\n",
    "orlib": "3 2 1\n1 2 5\n2 3 7\n",
    "tsplib": "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 3.5 4\n2 5 6\nEOF\n",
    "explicit": EXPLICIT.format(3, "UPPER_ROW") + "1 2 3\n",
}


@pytest.mark.parametrize("name", long_but(SAMPLES, ["json", "matrix", "tsplib"]))
def test_a_damaged_instance(path, name):
    outcomes = set()
    for random in map(Random, range(600)):
        path.write_bytes(damaged_bytes(SAMPLES[name].encode(), random))
        format = random.choice([None] * 5 + ["json", "csv", "matrix", "tsplib", "orlib"])
        try:
            outcomes.add(solve(read_instance(path, k=1, format=format)).optimal)
        except InputError as error:
            outcomes.add(str(error).startswith(f"{path}: ") and "refused")
    assert outcomes == {True, "refused"}


@pytest.mark.parametrize("name", ["json", "json matrix"])
def test_an_instance_with_values_of_the_wrong_type(path, name):
    read = 0
    for random in map(Random, range(600)):
        path.write_text(json.dumps(damaged_document(json.loads(SAMPLES[name]), random)))
        with suppress(InputError):
            read += solve(read_instance(path)).optimal
    assert 0 < read < 600


def test_a_damaged_trace(path):
    instance, outcomes = read_instance(TOWNS), set()
    ck.write_trace(path, instance, solve(instance, "planar").trace)
    document = json.loads(path.read_text())
    for random in map(Random, range(400)):
        path.write_text(json.dumps(damaged_document(document, random)))
        try:
            outcomes.add(judge.check_trace(instance, ck.read_trace(path, instance)) is None)
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, False, "refused"}


@pytest.mark.parametrize("name", long_but(["check", "verify"], ["verify"]))
def test_a_damaged_answer_or_certificate(command, write, name):
    instance = write(SAMPLES["json"], "instance.json")
    answer = command("solve", instance, "--cover", "100%", "--json", "--certificate", "proof").out
    text, statuses = answer if name == "check" else Path("proof").read_text(), set()
    for random in map(Random, range(150)):
        damaged = json.dumps(damaged_document(json.loads(text), random))
        for content in damaged, damaged_bytes(text.encode(), random):
            statuses.add(command(name, instance, write(content), "--cover", "100%").status)
    assert statuses == {0, 1, 2}

"""Vectors in one column, and records inside a service's reply."""

import json

import numpy
import pandas
import polars
import pytest

from colorful_kcenter import InputError, InputWarning, Instance, read_instance

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

VECTORS = [[0.1, -2.5, 3.0], [1e-7, 0.3, 4.25], [7.0, 8.5, -0.7]]
COLUMNS = {"id": ["p", "q", "r"], "lang": ["en", "fi", "en"], "embedding": VECTORS}
MEANT = Instance.from_points(VECTORS, COLUMNS["lang"], k=1, ids=COLUMNS["id"])
STATIONS = [{"x": 0, "y": 0}, {"x": 3, "y": 4}]


def read(source, **options):
    return read_instance(source, coords=["embedding"], color="lang", id="id", k=1, **options)


def with_cells(convert):
    return pandas.DataFrame(COLUMNS | {"embedding": list(map(convert, VECTORS))})


@pytest.mark.parametrize(
    "frame",
    [
        with_cells(list),
        with_cells(tuple),
        with_cells(numpy.array),
        with_cells(numpy.float32),
        with_cells(lambda vector: list(numpy.array(vector))),
        polars.DataFrame(COLUMNS),
        polars.DataFrame(COLUMNS, schema_overrides={"embedding": polars.List(polars.Float32)}),
        polars.DataFrame(COLUMNS, schema_overrides={"embedding": polars.Array(polars.Float32, 3)}),
    ],
)
def test_a_frame_has_its_vectors_in_one_column(frame):
    assert read(frame) == MEANT


@pytest.mark.parametrize(
    "text",
    [
        polars.DataFrame(COLUMNS).write_ndjson(),
        with_cells(list).to_json(),
        with_cells(list).to_json(orient="records"),
        with_cells(list).to_csv(index=False),
        with_cells(list).to_csv(sep=";"),
        with_cells(list).to_csv(sep="\t", index=False),
        with_cells(numpy.array).to_csv(index=False),
        json.dumps(COLUMNS),
    ],
)
def test_a_file_has_its_vectors_in_one_column(text, tmp_path):
    (path := tmp_path / "vectors").write_text(text)
    assert read(path) == MEANT


def test_a_long_array_is_whole_in_a_frame_and_refused_once_it_is_cut(tmp_path):
    vectors = numpy.random.default_rng(0).random((3, 1_500))
    frame = pandas.DataFrame(COLUMNS | {"embedding": list(vectors)})
    assert read(frame).points == Instance.from_points(vectors, k=1).points
    frame.to_csv(path := tmp_path / "cut.csv", index=False)
    with pytest.raises(InputError, match=r"line 2, column 'embedding'.*cut short"):
        read(path)


@pytest.mark.parametrize(
    ("second", "message"),
    [
        ([1, 2], "row 1, column 'embedding' has 2 numbers, but the first list has 3"),
        ([], "row 1, column 'embedding': expected a list of numbers"),
        (5, "row 1, column 'embedding': expected a list of numbers"),
        ([[1, 2], 3, 4], "row 1, column 'embedding': expected a list of numbers"),
        ([1, "two", 3], r"row 1, column 'embedding\[1\]'"),
        (None, "row 1.*drop_incomplete"),
    ],
)
def test_a_bad_vector_is_refused_with_its_place(second, message):
    with pytest.raises(InputError, match=message):
        read(pandas.DataFrame(COLUMNS | {"embedding": [VECTORS[0], second, VECTORS[2]]}))


def test_a_list_does_not_say_which_number_is_the_latitude():
    frame = with_cells(lambda vector: vector[:2])
    with pytest.warns(InputWarning, match=r"assumed: the latitude is column 'embedding\[0\]'"):
        first = read(frame, metric="great-circle")
    turned = read_instance(frame, k=1, metric="great-circle", coords="embedding[1],embedding[0]")
    assert [point[::-1] for point in first.points] == list(turned.points)


@pytest.mark.parametrize(
    "document",
    [
        {"stations": STATIONS},
        {"count": 2, "next": None, "results": STATIONS},
        {"data": {"stations": STATIONS}},
        {"ttl": 60, "errors": [], "data": {"tags": ["a"], "stations": STATIONS}},
    ],
)
def test_the_one_list_of_records_is_the_table(document, tmp_path):
    (path := tmp_path / "reply.json").write_text(json.dumps(document))
    assert read_instance(path, k=1).points == ((0, 0), (3, 4))


@pytest.mark.parametrize("depots", [STATIONS, STATIONS[:1]])
def test_two_lists_of_records_are_refused_by_name(depots, tmp_path):
    (path := tmp_path / "reply.json").write_text(json.dumps({"shops": STATIONS, "depots": depots}))
    with pytest.raises(InputError, match="'shops', 'depots'"):
        read_instance(path, k=1)

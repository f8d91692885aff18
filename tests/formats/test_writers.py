"""A real writer saves an instance. Reading it gives that instance or a message, never another."""

import csv
import io
import warnings
from fractions import Fraction

import geopandas
import numpy
import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st

from colorful_kcenter import InputError, InputWarning, SuspectInputWarning, read_instance
from tests.support import examples

# Each example goes through every writer.
fewer = examples(25)

quarters = st.integers(-4000, 4000).map(lambda n: n / 4)
lengths = st.integers(1, 4000).map(lambda n: n / 4) | st.integers(1, 99)
words = st.text("abcdeKLM äö,;'\"", min_size=1, max_size=6).map(lambda text: f"w{text}z")


def labels(size):
    """Names, or numbers of each kind that ids come in."""
    return st.one_of(
        st.lists(words, min_size=size, max_size=size, unique_by=str.casefold),
        st.lists(st.integers(100, 99999), min_size=size, max_size=size, unique=True),
        st.sampled_from([0, 1]).map(lambda first: list(range(first, first + size))),
    )


@st.composite
def point_tables(draw):
    size = draw(st.integers(3, 8))
    number = draw(st.sampled_from([quarters, st.integers(-99, 99)]))

    def column(values):
        return draw(st.lists(values, min_size=size, max_size=size))

    colors = column(st.sampled_from(["red", "blue"]))
    return pandas.DataFrame(
        {"id": draw(labels(size)), "x": column(number), "y": column(number), "color": colors}
    )


@st.composite
def matrices(draw):
    height, width = draw(st.integers(3, 6)), draw(st.integers(2, 5))
    rows = st.lists(
        st.lists(lengths, min_size=width, max_size=width), min_size=height, max_size=height
    )
    return pandas.DataFrame(draw(rows), draw(labels(height)), draw(labels(width)))


@st.composite
def squares(draw):
    size = draw(st.integers(3, 6))
    upper = numpy.triu([[draw(lengths) for _ in range(size)] for _ in range(size)], 1)
    names = draw(labels(size))
    return pandas.DataFrame(upper + upper.T, names, names)


def long(matrix):
    pairs = matrix.rename_axis(index="from_id", columns="to_id").stack()
    return pairs.rename("travel_time").reset_index()


def pivot(matrix, **options):
    table = long(matrix).astype({"from_id": object, "to_id": object})
    return table.pivot_table("travel_time", "from_id", "to_id", sort=False, **options)


def savetxt(table, **options):
    with io.StringIO() as file:
        numpy.savetxt(file, table.to_numpy(float), **options)
        return file.getvalue()


def dialect(table, **options):
    with io.StringIO() as file:
        csv.writer(file, **options).writerows([list(table), *table.itertuples(index=False)])
        return file.getvalue()


def as_r(table, separator):
    """As `write.table` does, by R's manual: quoted text, and row names with no name above them."""
    numbered = table.set_axis([str(row + 1) for row in range(len(table))])
    return numbered.to_csv(sep=separator, index_label=False, quoting=csv.QUOTE_NONNUMERIC)


def geo(table):
    shapes = geopandas.points_from_xy(table.x, table.y)
    return geopandas.GeoDataFrame(table[["id", "color"]], geometry=shapes, crs=3067)


POINTS = {
    "pandas": lambda t: t.to_csv(index=False),
    "pandas with its index": lambda t: t.to_csv(),
    "pandas with its index twice": lambda t: pandas.read_csv(io.StringIO(t.to_csv())).to_csv(),
    "pandas with no header": lambda t: t[["x", "y", "color"]].to_csv(index=False, header=False),
    "pandas with an index but no header": lambda t: t[["x", "y", "color"]].to_csv(header=False),
    "pandas in German": lambda t: t.to_csv(sep=";", decimal=","),
    "pandas with tabs": lambda t: t.set_index("id").to_csv(sep="\t"),
    "records": lambda t: t.to_json(orient="records"),
    "JSON Lines": lambda t: t.to_json(orient="records", lines=True),
    **{
        f"JSON by {orient}": lambda t, orient=orient: t.to_json(orient=orient)
        for orient in ("columns", "index", "split", "table")
    },
    "excel": lambda t: dialect(t, dialect="excel"),
    "excel-tab": lambda t: dialect(t, dialect="excel-tab"),
    "unix": lambda t: dialect(t, dialect="unix"),
    "bars": lambda t: dialect(t, delimiter="|", quoting=csv.QUOTE_NONNUMERIC),
    "R": lambda t: as_r(t, " "),
    "R with tabs": lambda t: as_r(t, "\t"),
    "a frame": lambda t: t,
    "GeoPandas": geo,
    "GeoJSON": lambda t: geo(t).to_json(),
    "WKT": lambda t: geo(t).to_csv(),
    "WKT with no header": lambda t: geo(t)[["geometry", "color"]].to_csv(index=False, header=False),
}
BARE_POINTS = {
    "savetxt": savetxt,
    "savetxt with commas": lambda t: savetxt(t, delimiter=",", fmt="%g"),
    "savetxt with a header": lambda t: savetxt(t, header="x y"),
    "savetxt with row numbers": lambda t: savetxt(t.reset_index()),
    "pandas of an array": lambda t: pandas.DataFrame(t.to_numpy()).to_csv(index=False),
    "JSON values": lambda t: t.to_json(orient="values"),
}
MATRICES = {
    "pandas": lambda m: m.to_csv(),
    "pandas in German": lambda m: m.to_csv(sep=";", decimal=","),
    "an index and ids": lambda m: m.rename_axis("id").reset_index().to_csv(),
    "ids alone": lambda m: m.rename_axis("tract_id").reset_index().to_csv(index=False),
    "savetxt": savetxt,
    "a pivot": lambda m: pivot(m).to_csv(),
    "a pivot with sums": lambda m: pivot(m, aggfunc="sum", margins=True).to_csv(),
    "a pivot with means": lambda m: pivot(m, margins=True).to_csv(),
    "a pivot with Hungarian sums": lambda m: pivot(
        m, aggfunc="sum", margins=True, margins_name="Összesen"
    ).to_csv(),
    "an unstacked frame": lambda m: (
        long(m).set_index(["from_id", "to_id"]).unstack(sort=False).to_csv()
    ),
    "JSON": lambda m: m.to_json(orient="split"),
    "a frame": lambda m: m,
    "a frame with margins": lambda m: pivot(m, margins=True),
}
PAIRS = {
    "pandas": lambda m: long(m).to_csv(index=False),
    "pandas with its index": lambda m: long(m).to_csv(),
    "other names": lambda m: long(m).set_axis(["who", "where", "minutes"], axis=1).to_csv(),
    "no header": lambda m: long(m).to_csv(index=False, header=False),
    "JSON Lines": lambda m: long(m).to_json(orient="records", lines=True),
    "R": lambda m: as_r(long(m), " "),
    "a frame": long,
}
SQUARES = {
    "pandas": lambda m: m.to_csv(),
    "pandas with no index": lambda m: m.to_csv(index=False),
    "savetxt": savetxt,
    "the lower half and zeros": lambda m: (m * numpy.tri(len(m))).to_csv(),
    "the upper half and gaps": lambda m: m.where(numpy.tri(len(m)).T > 0).to_csv(),
    "no diagonal": lambda m: m.where(m > 0).to_csv(),
    "pairs with no self": lambda m: long(m).query("travel_time > 0").to_csv(index=False),
    "a frame": lambda m: m,
    "a frame of an array": lambda m: pandas.DataFrame(m.to_numpy()),
}


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """None if there is a refusal or a warning; or if it is not `trusting`, an assumption."""
    path = tmp_path_factory.mktemp("files") / "file"

    def read_written(written, trusting=False, **options):
        if isinstance(written, str):
            path.write_bytes(written.encode())
        with warnings.catch_warnings(action="ignore"):
            warnings.simplefilter("error", SuspectInputWarning)
            warnings.filterwarnings("ignore" if trusting else "error", "assumed: ")
            try:
                return read_instance(path if isinstance(written, str) else written, k=9, **options)
            except (InputError, InputWarning):
                return None

    return read_written


def exact(table):
    return [[Fraction(number) for number in row] for row in table.to_numpy(float).tolist()]


def distances(instance):
    sites = range(instance.space.sites)
    return [[instance.distance(point, site) for site in sites] for point in range(len(instance))]


@fewer
@given(point_tables())
def test_points(read, table):
    for name, write in POINTS.items():
        if instance := read(write(table)):
            assert list(map(list, instance.points)) == exact(table[["x", "y"]]), name
            assert list(instance.colors) == list(table.color), name
            assert instance.ids in (None, tuple(map(str, table.id))), name
    for name, write in BARE_POINTS.items():
        if instance := read(write(table[["x", "y"]])):
            assert list(map(list, instance.points or ())) == exact(table[["x", "y"]]), name


@fewer
@given(matrices())
def test_distances_from_points_to_sites(read, matrix):
    for writers, options in (MATRICES, {"format": "site-matrix"}), (PAIRS, {}):
        for name, write in writers.items():
            if instance := read(write(matrix), **options):
                assert distances(instance) == exact(in_order(matrix, instance)), name


@fewer
@given(squares())
def test_distances_between_the_points(read, matrix):
    for name, write in SQUARES.items():
        if instance := read(write(matrix)):
            assert distances(instance) == exact(in_order(matrix, instance)), name


def in_order(matrix, instance):
    """A table of pairs has no order of its own."""
    matrix = matrix.rename(index=str, columns=str)
    assert (len(instance), instance.space.sites) == matrix.shape
    rows = list(instance.ids or matrix.index)
    named = instance.site_ids and {*instance.site_ids} == {*matrix.columns}
    return matrix.loc[rows, list(instance.site_ids) if named else matrix.columns]


TOWNS = pandas.DataFrame(
    {
        "id": ["Alby", "Brook", "Cove", "Dale"],
        "x": [3.5, 40, 21.25, 7],
        "y": [12, 9.5, 30, 18],
        "color": ["red", "blue", "red", "red"],
    }
)
ROADS = pandas.DataFrame([[12, 30.5], [25, 14], [40, 22], [31, 35]], TOWNS.id.to_list(), ["N", "S"])
BETWEEN = pandas.DataFrame([[0, 3, 4.5], [3, 0, 5], [4.5, 5, 0]], [*"abc"], [*"abc"])
WITH_GAPS = "the upper half and gaps", "no diagonal", "pairs with no self"


@pytest.mark.parametrize(
    ("writers", "table", "options", "doubtful", "assumed"),
    [
        (
            POINTS,
            TOWNS,
            {},
            {"pandas with an index but no header"},
            {"pandas with no header", "WKT", "WKT with no header"},
        ),
        (
            BARE_POINTS,
            TOWNS[["x", "y"]],
            {},
            {"savetxt with row numbers", "pandas of an array"},
            {"savetxt", "savetxt with commas", "JSON values"},
        ),
        (MATRICES, ROADS, {"format": "site-matrix"}, set(), {"savetxt"}),
        (PAIRS, ROADS, {}, {"no header"}, {"other names"}),
        (
            SQUARES,
            BETWEEN,
            {},
            set(),
            {"pandas with no index", "savetxt", "a frame of an array", *WITH_GAPS},
        ),
    ],
)
def test_an_ordinary_table_gets_no_message(read, writers, table, options, doubtful, assumed):
    """Or else the tests above would pass with a reader that refuses everything."""
    written = {name: write(table) for name, write in writers.items()}
    assert {name for name in writers if not read(written[name], True, **options)} == doubtful
    assert {name for name in writers if not read(written[name], **options)} - doubtful == assumed

"""Matrices, OR-Library graphs and TSPLIB files."""

import re
from itertools import product

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from colorful_kcenter import InputError, read_instance

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

MATRIX = [[0, 3, 4, 6], [3, 0, 5, 7], [4, 5, 0, 2], [6, 7, 2, 0]]


def distances(instance):
    everyone = range(len(instance))
    return [[instance.distance(i, j) for j in everyone] for i in everyone]


def tsplib(kind, body, size=3):
    return f"NAME : t\nDIMENSION : {size}\nEDGE_WEIGHT_TYPE : {kind}\nNODE_COORD_SECTION\n{body}"


@pytest.mark.parametrize(
    ("header", "labelled"),
    [("", False), ("", True), ("a,b,c,d\n", False), (",a,b,c,d\n", True), ("a,b,c,d\n", True)],
)
def test_a_matrix_with_or_without_labels(write, header, labelled):
    rows = [[name] * labelled + row for name, row in zip("abcd", MATRIX, strict=True)]
    instance = read_instance(write(header + "\n".join(",".join(map(str, r)) for r in rows)), k=1)
    assert distances(instance) == MATRIX
    assert instance.ids == (tuple("abcd") if header or labelled else None)


def test_the_colors_of_a_matrix_come_from_a_column_or_a_file(write):
    assert read_instance(write(",a,b,color\na,0,2,red\nb,2,0,blue\n"), k=1).colors == (
        "red",
        "blue",
    )
    colors = write("color\nred\nblue\n", "colors")
    assert read_instance(write("0,2\n2,0\n"), k=1, color_file=colors).colors == ("red", "blue")


def test_an_accented_color_is_one_color_however_it_is_spelled(write):
    colors = write("é\ne\u0301\n", "colors")
    assert read_instance(write("0,2\n2,0\n"), k=1, color_file=colors).colors == ("é", "é")
    assert read_instance(write("a,b,color\n0,2,é\n2,0,e\u0301\n"), k=1).colors == ("é", "é")


@given(st.randoms(use_true_random=True), st.integers(2, 9))
def test_a_graph_has_the_shortest_paths_of_networkx(tmp_path_factory, random, n):
    pairs = [(random.randint(1, v - 1), v) for v in range(2, n + 1)]
    pairs += [random.sample(range(1, n + 1), 2) for _ in range(n)]
    edges = [(u, v, random.randint(0, 30)) for u, v in pairs]
    path = tmp_path_factory.getbasetemp() / "graph.txt"
    path.write_text("\n".join(" ".join(map(str, line)) for line in [(n, len(edges), 2), *edges]))
    graph = networkx.Graph()
    graph.add_weighted_edges_from(edges)  # Here too a repeated edge takes its last length.
    expected = networkx.floyd_warshall(graph)
    instance = read_instance(path)
    assert distances(instance) == [[expected[i + 1][j + 1] for j in range(n)] for i in range(n)]
    assert (instance.k, instance.ids[0], instance.metric) == (2, "1", "shortest-path")


@pytest.mark.parametrize(
    ("layout", "numbers"),
    [
        ("FULL_MATRIX", "0 3 4 6 3 0 5 7 4 5\n0 2 6 7 2 0"),
        *product(["UPPER_ROW", "LOWER_COL"], ["3 4 6\n5 7 2"]),
        *product(["LOWER_ROW", "UPPER_COL"], ["3 4 5 6 7 2"]),
        *product(["UPPER_DIAG_ROW", "LOWER_DIAG_COL"], ["0 3 4 6 0 5 7 0 2 0"]),
        *product(["LOWER_DIAG_ROW", "UPPER_DIAG_COL"], ["0 3 0 4 5 0 6 7 2 0"]),
    ],
)
def test_each_explicit_layout(write, layout, numbers):
    header = f"DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
    text = f"{header}EDGE_WEIGHT_SECTION\n{numbers}\nDISPLAY_DATA_SECTION\n1 5.0 5.0\nEOF\n"
    assert distances(read_instance(write(text), k=1)) == MATRIX


@pytest.mark.parametrize(
    ("kind", "metric", "name", "square"),
    [
        ("EUC_2D", None, "euclidean", 200),
        ("EUC_2D", "tsplib", "tsplib", 14**2),
        ("CEIL_2D", None, "euclidean", 200),
        ("CEIL_2D", "tsplib", "tsplib-ceil", 15**2),
        ("ATT", "tsplib", "tsplib-att", 5**2),
        ("GEO", None, "tsplib-geo", 1571**2),
    ],
)
def test_each_kind_of_coordinates_names_its_metric_and_keeps_its_ids(
    command, write, kind, metric, name, square
):
    path = write(tsplib(kind, "7 0 0\n8 1.0e+01 10\n", size=2))
    answer = command("solve", path, "-k", 1, "--json", *["--metric", metric] * bool(metric)).json
    assert (answer["metric"], answer["radius_squared"], answer["center_ids"]) == (
        name,
        str(square),
        ["7"],
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("4 2 1\n1 2 5\n3 4 5\n", "2 parts that no site joins (those of '1', '3') and k is 1"),
        ("3 3 1\n1 2 5\n2 3 5\n", "promises 3 edges, but 2 follow"),
        ("3 2 1\n1 2 5\n2 3 -5\n", "line 3"),
        (tsplib("EUC_2D", "1 0 0\n2 1 1\n"), "DIMENSION is 3, but NODE_COORD_SECTION lists 2"),
        (tsplib("EUC_2D", "1 0 0\n2 1\n3 1 1\n"), "line 6"),
        (tsplib("XRAY1", ""), "EDGE_WEIGHT_TYPE is 'XRAY1'"),
        ("0,1,2\n1,0,3\n2,4,0\n", "line 2, column 3 has '3', but line 3, column 2 has '4'"),
        (",a,b,c\na,0,1,2\nb,1,0,\nc,2,3,0\n", "line 3, column 4: the distance is missing"),
        (",a,b,color\na,0,1,\nb,1,0,\n", "line 2, column 'color': the color is missing"),
        (",a,b,c,n\na,0,1,2,7\nb,1,0,3,8\nc,2,3,0,9\n", 'say format="site-matrix"'),
        (",a,b\nb,0,1\na,1,0\n", "same order"),
        ('{"k": 1, "point": [[0]]}', "unknown key 'point'; did you mean 'points'?"),
        ('{"k": 1, "k": 2, "points": [[0]]}', "appears twice"),
        ('{"k": 1, "points": [[NaN]]}', "points[0][0]: expected a finite number"),
        ('{"k": 1,\n "points": [[0],]}', "line 2"),
        ('{"format": "colorful-kcenter/instance/99"}', "a newer release may read it"),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(write, text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_instance(write(text), k=1)

"""What a picture shows, read back from its artists."""

import io
from dataclasses import replace
from random import Random

import matplotlib
import pytest
from matplotlib.figure import Figure

from colorful_kcenter import Instance, judge, plot, read_instance, solve
from colorful_kcenter.plots.picture import picture_bytes

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")


def drawn(instance, **options):
    axes = Figure().subplots()
    assert plot(instance, solve(instance, **options), axes) is axes
    axes.figure.savefig(io.BytesIO(), format="png")
    return axes


def legend(axes):
    return [text.get_text().strip() for text in axes.get_legend().get_texts()]


def test_with_no_axes_it_makes_a_figure_that_a_notebook_shows():
    matplotlib.use("agg")
    from matplotlib import pyplot

    instance = Instance.from_points([(0, 0), (1, 1)], [r"$\bad$", "_b"], k=1)
    axes = plot(instance, solve(instance))
    axes.figure.canvas.draw()
    assert axes.figure is pyplot.gcf() and legend(axes)[1].startswith("_b: 1 of 1")
    pyplot.close(axes.figure)


def test_axes_have_the_files_names_and_north_is_up(write):
    path = write("northing,easting,depth\n0,0,0\n1,50,0\n0,1,99\n")
    axes = drawn(read_instance(path, k=1, coords="1,2"))
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("easting", "northing")
    assert axes.dataLim.contains(50, 1)
    assert "1 coordinate not shown" in legend(drawn(read_instance(path, k=1, coords="1:3")))[-1]


def test_longitudes_read_as_people_write_them_across_the_date_line():
    axes = drawn(Instance.from_points([(20, 140), (35, -120)], k=2, metric="great-circle"))
    east = axes.xaxis.get_major_formatter()
    assert [east(x) for x in (140, 180, 240)] == ["140°E", "180°", "120°W"]
    assert axes.get_xlim()[0] > 130


def test_of_many_colors_the_legend_leads_with_the_one_that_binds():
    points = [(x, 0) for x in (*range(30), 100)]
    entries = legend(drawn(Instance.from_points(points, range(31), k=1), guide="none"))
    assert entries[0].startswith("30: 1 of 1") and "25 more colors, all met" in entries


def test_sites_and_existing_centers_are_where_they_stand():
    sites = [(0, 1), (50, 1), (99, 99)]
    axes = drawn(Instance.from_points([(0, 0), (50, 0)], k=1, sites=sites, existing=[1]))
    marks = {line.get_marker(): line.get_xydata().tolist() for line in axes.lines}
    assert marks == {"*": [[0, 1]], "P": [[50, 1]], "x": [[99, 99]]}


def test_a_matrix_gets_the_share_covered_against_the_radius():
    rows = [[1], [2], [4], [None]]
    axes = drawn(Instance.from_site_distances(rows, k=1, weights=[1, 2, 3, 4], cover="25%"))
    curve, _, required, radius = axes.lines
    assert curve.get_xydata().tolist()[:-1] == [[0, 0], [1, 10], [2, 30], [4, 60]]
    assert required.get_xydata().tolist() == [[2, 25]] and radius.get_xdata()[0] == 2


@pytest.mark.parametrize("length", [0, "3e4000", "3e-4000"])
@pytest.mark.parametrize("cover", [0, 1, 2])
def test_any_matrix_can_be_drawn(length, cover):
    axes = drawn(Instance.from_distances([[0, length], [length, 0]], k=1, cover=cover))
    assert 1 <= axes.get_xlim()[1] < 10


def test_a_crowd_makes_a_small_vector_file():
    random = Random(0)
    points = [(random.randrange(10**4), random.randrange(10**4)) for _ in range(20_000)]
    instance = Instance.from_points(points, k=5, cover="80%")
    answer = solve(instance, time_limit=1e-9)
    assert len(picture_bytes(instance, answer, "p.svg")) < 700_000


def test_open_sites_carry_their_ids_as_text_or_else_their_positions():
    points = [(0, 0), (1, 0), (2, 0), (50, 9)]
    axes = drawn(Instance.from_points(points, k=1, ids=["a", r"$\bad$", "c", "d"], existing=[3]))
    assert {text.get_text(): text.xy for text in axes.texts} == {"d": (50, 9), r"$\bad$": (1, 0)}
    assert {text.get_text() for text in drawn(Instance.from_points(points, k=2)).texts} == {
        "1",
        "3",
    }


@pytest.mark.parametrize("layout", [None, "constrained", "tight"])
@pytest.mark.parametrize(
    ("size", "shape", "metric"),
    [(None, (1, 1), "euclidean"), ((12, 4), (1, 2), "great-circle"), ((7, 6), (2, 2), "hamming")],
)
def test_the_legend_is_whole_on_a_users_axes_and_covers_none(layout, size, shape, metric):
    colors = ["people over sixty-five", "children", "children"]
    instance = Instance.from_points([(0, 0), (3, 4), (9, 5)], colors, k=1, metric=metric)
    figure, answer = Figure(size, layout=layout), solve(instance)
    panels = [plot(instance, answer, axes) for axes in figure.subplots(*shape, squeeze=False).flat]
    figure.savefig(io.BytesIO(), format="png")
    for axes in panels:
        box = axes.get_legend().get_window_extent()
        assert figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max)
        assert not any(box.overlaps(other.bbox) for other in panels)


def test_each_requirement_has_the_mark_that_the_legend_shows():
    cover = {"a": 1, "b": 1, "c": 2}
    axes = drawn(Instance.from_site_distances([[1], [2]] * 3, [*"aabbcc"], k=1, cover=cover))
    entries = dict(zip(legend(axes), axes.get_legend().legend_handles, strict=True))
    marks = {line.get_ydata()[0]: line for line in axes.lines if len(line.get_ydata()) == 1}
    for level, label in (50, "required of a, b"), (100, "required of c"):
        assert marks[level].get_marker() == entries[label].get_marker()
        assert marks[level].get_color() == entries[label].get_color()


def matched_towns(count, gap):
    """Towns of one point on a diagonal, with the first one's edge matched."""
    instance = Instance.from_points([(gap * i, gap * i) for i in range(count)], k=1, cover=1)
    edges = [((gap * i // 5, 0), (gap * i // 5 + 1, 0)) for i in range(count)]
    regions = [judge.Region(edge, {i}) for i, edge in enumerate(edges)]
    run = judge.MatchingRun(radius=1, k=1, alpha=10, side=5, regions=regions, matching=edges[:1])
    return plot(instance, replace(solve(instance), trace=(run,)), Figure().subplots())


def test_a_grid_that_is_too_fine_to_see_hides_no_center():
    axes = matched_towns(2, 10_000)
    center, edge = axes.lines
    assert legend(axes)[-1] == "grid: too fine to see" and edge.zorder < center.zorder
    assert "matched edge" in legend(matched_towns(2, 100))


def test_the_grid_of_many_regions_is_drawn_around_the_matched_edges_alone():
    # Six columns and five rows of vertices have 5·5 + 6·4 + 5·4 edges.
    assert len(matched_towns(1_200, 100).collections[-1].get_segments()) == 69
    assert len(matched_towns(3, 100).collections[-1].get_segments()) == 3 * 69

"""`fewest_centers` and `greatest_share`, against brute force and CP-SAT."""

import pickle
from fractions import Fraction
from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import colorful_kcenter as ck
from colorful_kcenter import InputError, Instance, Radius, fewest_centers, greatest_share, verify
from colorful_kcenter.methods.search import plan
from tests.large import PATHS, as_if_large
from tests.questions import optima
from tests.support import examples, long_but
from tests.wide import PLACES, WEIGHTS

seeds = st.integers(0, 10**9).map(Random)
options = st.fixed_dictionaries(
    {"method": st.sampled_from(["auto", "exact"]), "guide": st.sampled_from(["none", "glop"])}
)
many = examples(400)


@many
@given(seeds, optima.mixes, options)
def test_the_fewest_centers_are_those_of_brute_force(random, mix, options):
    wide, square = optima.drawn(random, mix)
    if (least := optima.fewest(wide, square)) is None:
        with pytest.raises(InputError, match=r"is enough|quota"):
            fewest_centers(optima.for_centers(wide).instance(), Radius(square), **options)
        return
    instance = optima.instance_or_none(wide) or optima.for_centers(wide).instance()
    answer = fewest_centers(instance, Radius(square), **options)
    assert (len(answer.centers), answer.centers_bound, answer.optimal) == (least, least, True)
    assert optima.for_centers(wide).allows(answer.centers)
    assert optima.suffice(wide, answer.centers, square)
    assert answer.covered == wide.covered(answer.centers, square)


@many
@given(seeds, optima.mixes, options)
def test_the_greatest_share_is_that_of_brute_force(random, mix, options):
    wide, square = optima.drawn(random, mix)
    instance = optima.instance_or_none(wide) or optima.instance_or_none(optima.for_share(wide))
    assert (instance is None) == ((best := optima.greatest(wide, square)) is None)
    if instance:
        answer = greatest_share(instance, Radius(square), **options)
        assert (answer.share, answer.share_bound, answer.optimal) == (best, best, True)
        assert wide.allows(answer.centers) and optima.share_of(wide, answer.centers, square) == best
        assert answer.covered == wide.covered(answer.centers, square)


@pytest.mark.parametrize(
    ("places", "weights"),
    long_but(
        product(PLACES, WEIGHTS),
        [("points", "list"), ("site_distances", "object"), ("gaps", "none")],
        unpack=True,
    ),
)
def test_larger_ones_agree_with_cpsat(places, weights):
    for existing, quotas in product([False, True], repeat=2):
        mix = places, weights, existing, quotas
        wide, square = optima.drawn(Random(str(mix)), mix, 50)
        if instance := optima.instance_or_none(optima.for_share(wide)):
            answer = greatest_share(instance, Radius(square), "exact")
            assert answer.optimal and wide.allows(answer.centers)
            assert answer.share == optima.share_of(wide, answer.centers, square)
            assert not optima.cpsat_beats_the_share(wide, square, answer.share)
        try:
            answer = fewest_centers(optima.for_centers(wide).instance(), Radius(square), "exact")
        except InputError:
            assert not optima.for_centers(wide).is_feasible_by_cpsat(square)
            continue
        assert answer.optimal and optima.suffice(wide, answer.centers, square)
        assert not optima.changed(wide, k=len(answer.centers) - 1).is_feasible_by_cpsat(square)


@pytest.mark.long
@pytest.mark.parametrize("guide", ["none", "auto"])
@pytest.mark.parametrize("path", PATHS)
def test_the_rounds_hold_the_optimum_of_brute_force_between_their_ends(monkeypatch, path, guide):
    as_if_large(monkeypatch, path)
    monkeypatch.setattr(plan, "TREE_BUDGET", 0)
    tight = 0
    for random in map(Random, range(60)):
        mix = random.choice(PLACES), random.choice(WEIGHTS), *random.choices([False, True], k=2)
        wide, square = optima.drawn(random, mix)
        if instance := optima.instance_or_none(optima.for_share(wide)):
            answer = greatest_share(instance, Radius(square), guide=guide)
            assert answer.share <= optima.greatest(wide, square) <= answer.share_bound
            tight += answer.optimal
        if (least := optima.fewest(wide, square)) is not None:
            instance = optima.for_centers(wide).instance()
            answer = fewest_centers(instance, Radius(square), "exact", guide=guide)
            assert len(answer.centers) == answer.centers_bound == least
    assert tight > 30


def towns(count, each, **keywords):
    """Far apart, and each within 5 of its first point."""
    random = Random(count)
    points = [
        (100 * town + bool(j) * random.randint(-3, 3), bool(j) * random.randint(-4, 4))
        for town in range(count)
        for j in range(each)
    ]
    return Instance.from_points(points, **keywords)


@pytest.mark.parametrize("guide", long_but(["none", "auto"], ["auto"]))
def test_a_planted_optimum_in_a_large_input(guide):
    instance = towns(12, 70, k=5)
    assert len(fewest_centers(instance, 5, guide=guide).centers) == 12
    answer = greatest_share(instance, 5, guide=guide)
    assert (answer.share, answer.optimal) == (Fraction(5, 12), True)
    answer = fewest_centers(towns(12, 70, k=1, cover="50%"), 5, guide=guide)
    assert (len(answer.centers), answer.optimal) == (6, True)


@pytest.mark.parametrize("find", [fewest_centers, greatest_share])
def test_a_search_that_is_cut_short_has_a_true_answer(find):
    instance = towns(12, 20, k=5, cover="50%")
    answer = find(instance, 3, "exact", time_limit=1e-9)
    assert answer.notes == ("the time limit cut the search short",) and not answer.optimal
    assert verify(instance, answer) and "optimal" not in repr(answer)

    def press_ctrl_c(progress):
        raise KeyboardInterrupt

    with pytest.raises(ck.Interrupted) as stop:
        find(instance, 3, progress=press_ctrl_c)
    assert verify(instance, stop.value.answer)
    assert pickle.loads(pickle.dumps(answer)) == answer


@pytest.mark.parametrize("metric", ["great-circle", "tsplib-geo", "tsplib", "manhattan"])
def test_the_boundary_counts_in_metrics_that_round(metric):
    instance = Instance.from_points([(0, 0), (10, 10), (-80, 170)], k=1, metric=metric)
    edge = instance.distance(0, 1)
    for radius, count in (0, 3), (edge * Fraction(10**15 - 1, 10**15), 3), (edge, 2), (10**9, 1):
        answer = fewest_centers(instance, radius)
        assert (len(answer.centers), answer.optimal) == (count, True)
        assert greatest_share(instance, radius).share_bound == Fraction(4 - count, 3)


@pytest.mark.parametrize("metric", ["cosine", "jaccard", "hamming"])
def test_metrics_that_have_a_greatest_distance(metric):
    instance = Instance.from_points([(1, 1, 0, 0), (1, 1, 1, 0), (0, 0, 0, 1)], k=1, metric=metric)
    for radius, count in (0, 3), (instance.distance(0, 1), 2), (1, 1), (2, 1), (99, 1):
        assert fewest_centers(instance, radius).centers_bound == count
        assert greatest_share(instance, radius).share == Fraction(4 - count, 3)


def test_quotas_that_allow_too_few_centers_are_named():
    instance = towns(12, 70, k=1, cover="50%", site_groups=["f"] * 840, quotas={"f": 5})
    with pytest.raises(InputError, match="no number of centers is enough: with the quotas of 'f'"):
        fewest_centers(instance, 5)


def test_what_no_site_reaches_is_named():
    instance = Instance.from_site_distances([[1], [9]], k=1, ids=["near", "far"])
    with pytest.raises(InputError, match=r"no site is within 5 of 1 point \('far'\)"):
        fewest_centers(instance, 5)


@pytest.mark.parametrize("find", [fewest_centers, greatest_share])
@pytest.mark.parametrize(
    "arguments", [(-1,), (None,), ("far",), (float("nan"),), (True,), (1, "planar"), (1, "best")]
)
def test_bad_arguments_are_refused(find, arguments):
    with pytest.raises(InputError, match=r"radius|method"):
        find(towns(2, 2, k=1), *arguments)


def test_assignments_and_plots_use_the_given_radius():
    from matplotlib.figure import Figure

    line = [0, 1, 2, 10, 11]
    for instance in (
        Instance.from_points([(x, 0) for x in line], k=1),
        Instance.from_distances([[abs(x - y) for y in line] for x in line], k=1),
    ):
        answer = greatest_share(instance, "1.5")
        assert ck.assignments(instance, answer)["covered"] == [True] * 3 + [False] * 2
        title = ck.plot(instance, answer, Figure().subplots()).get_title()
        assert title == "k = 1: a share of 60% within 1.5, optimal"
        title = ck.plot(instance, fewest_centers(instance, 2), Figure().subplots()).get_title()
        assert title == "2 centers within 2, optimal"
    with pytest.raises(InputError, match="another instance"):
        ck.assignments(towns(5, 1, k=1), answer)

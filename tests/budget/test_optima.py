"""A budget with every other feature and all three questions, against brute force and CP-SAT."""

import math
import re
from fractions import Fraction
from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import colorful_kcenter as ck
from colorful_kcenter import InputError, Instance, Radius
from tests.large import PATHS, as_if_large
from tests.questions import optima
from tests.support import examples, long_but
from tests.wide import PLACES, WEIGHTS, Wide

seeds = st.integers(0, 10**9).map(Random)
options = st.fixed_dictionaries(
    {"method": st.sampled_from(["auto", "exact"]), "guide": st.sampled_from(["none", "glop"])}
)
many = examples(400)
NO_ANSWER = "is enough|quota|k is 0"


def least_radius(wide, **options):
    """Squared, and infinite if there is none."""
    try:
        answer = ck.solve(wide.instance(), **options)
    except InputError as error:
        assert re.search(NO_ANSWER, str(error))
        return math.inf
    assert answer.optimal and wide.allows(answer.centers)
    assert answer.cost == wide.price(answer.centers)
    assert answer.radius.squared == wide.cost(answer.centers)
    return answer.radius.squared


def fewest_centers(wide, square, **options):
    wide = optima.for_centers(wide)
    try:
        answer = ck.fewest_centers(wide.instance(), Radius(square), **options)
    except InputError as error:
        assert re.search(NO_ANSWER, str(error))
        return None
    assert answer.optimal and wide.allows(answer.centers)
    assert optima.suffice(wide, answer.centers, square)
    return answer.centers_bound


def greatest_share(wide, square, **options):
    if not (instance := optima.instance_or_none(optima.for_share(wide))):
        return None
    answer = ck.greatest_share(instance, Radius(square), **options)
    assert answer.optimal and wide.allows(answer.centers)
    assert answer.share == optima.share_of(wide, answer.centers, square)
    return answer.share_bound


@many
@given(seeds, optima.mixes, options)
def test_each_optimum_is_that_of_brute_force(random, mix, options):
    wide, square = optima.drawn(random, mix, budget=True)
    assert least_radius(wide, **options) == wide.by_brute_force()
    assert fewest_centers(wide, square, **options) == optima.fewest(wide, square)
    assert greatest_share(wide, square, **options) == optima.greatest(wide, square)


def agrees_with_cpsat(wide, square, **options):
    assert wide.cpsat_confirms(least_radius(wide, **options))
    fewest = fewest_centers(wide, square, **options)
    if fewest != 0:
        fewer = len(wide.groups) if fewest is None else fewest - 1
        assert not optima.changed(wide, k=fewer).is_feasible_by_cpsat(square)
    if (share := greatest_share(wide, square, **options)) is not None:
        assert not optima.cpsat_beats_the_share(wide, square, share)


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
        agrees_with_cpsat(*optima.drawn(Random(str(mix)), mix, 30, budget=True), method="exact")


@pytest.mark.long
@pytest.mark.parametrize(("path", "guide"), list(product(PATHS, ["none", "auto"])))
def test_the_steps_for_large_inputs_keep_to_the_budget(path, guide, monkeypatch):
    as_if_large(monkeypatch, path)
    for mix in product(PLACES, WEIGHTS, [False, True], [False, True]):
        wide, square = optima.drawn(Random(f"{mix} {path} {guide}"), mix, 20, budget=True)
        if Random(str(mix)).random() < 0.4:
            wide = optima.changed(wide, cover={c: sum(h) for c, h in wide.holdings.items()})
        agrees_with_cpsat(wide, square, method="exact", guide=guide)


def test_a_quota_cannot_be_met_by_opening_its_cheap_site_twice():
    """Two of the group cost 11, which leaves nothing for the far point."""
    instance = Instance.from_points(
        [[0], [1], [100]],
        costs=[1, 10, 5],
        budget=12,
        site_groups=["g", "g", "h"],
        quotas={"g": (2, None)},
    )
    answer = ck.solve(instance)
    assert (answer.centers, answer.radius, answer.optimal) == ((0, 1), 99, True)


@pytest.mark.parametrize("unit", [Fraction(1, 10**400), Fraction(1, 7), 10**400])
@pytest.mark.parametrize("guide", ["none", "glop"])
def test_the_unit_of_the_costs_does_not_matter(unit, guide):
    for seed in range(5):
        wide = Wide.draw(Random(seed), "sites", "list", False, False, 30, budget=True)
        costs, budget = [cost * unit for cost in wide.keywords["costs"]], wide.keywords["budget"]
        scaled = optima.changed(wide, costs=costs, budget=budget * unit)
        assert wide.cpsat_confirms(least_radius(scaled, guide=guide))

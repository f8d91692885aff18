"""Each family has the feature that its name promises."""

from fractions import Fraction

import pytest

from colorful_kcenter import InputError, solve
from colorful_kcenter.distances.triangle import broken_triangle
from colorful_kcenter.oracle import generate
from colorful_kcenter.oracle.generation.families.catalog import FAMILIES, WIDER_FAMILIES
from proofs_checks.support.cpsat import centers_within, optimum, separated_optimum
from tests.support import validator

ALPHA = Fraction(81, 10)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_command_writes_a_seeded_instance_of_the_size_asked(command, family):
    first, again, other = (
        command("generate", family, "-n", 15, "--colors", 3, "--seed", s) for s in (1, 1, 2)
    )
    validator("instance").validate(first.json)
    assert first == again != other and (len(first.json["colors"]), len(first.json["cover"])) == (
        15,
        3,
    )
    assert family in command("generate", "--list").out


@pytest.mark.parametrize("family", FAMILIES)
def test_every_small_shape_is_a_metric_instance(family):
    for n in range(1, 9):
        for colors in range(1, min(n, 4) + 1):
            instance = generate(
                family, n=n, colors=colors, k=None if FAMILIES[family].k else 1 + n // 2
            )
            assert len(instance) == n and broken_triangle(instance.space) is None


@pytest.mark.parametrize("family", WIDER_FAMILIES)
def test_a_family_of_a_wider_problem_has_every_small_size(command, family):
    for n in range(1, 9):
        document = command("generate", family, "-n", n, "-k", 1 + n // 2, "--colors", 1).json
        validator("instance").validate(document)
        assert len(document["points"]) == n and document["format"].endswith("/2")


@pytest.mark.parametrize("seed", range(4))
def test_the_features(seed):
    towns = generate("towns", n=16, k=3, seed=seed)
    assert separated_optimum(towns, ALPHA) and not centers_within(towns, 100 * optimum(towns), k=2)
    assert optimum(generate("zero-optimum", seed=seed)) == 0
    for colors in 2, 3:
        gap = generate("integrality-gap", n=20, k=2, colors=colors, seed=seed)
        assert optimum(gap) > 100 * solve(gap, "pseudo").lower_bound
    assert len(set(generate("coincident", seed=seed).points)) < 12
    assert generate("one-center", seed=seed).k == 1 and generate("many-centers", seed=seed).k >= 12


def test_the_second_case_often_needs_a_guessed_ball():
    samples = (generate("second-case", n=16, k=3, colors=3, seed=seed) for seed in range(12))
    assert sum(separated_optimum(instance, ALPHA) is None for instance in samples) >= 6


def test_nearly_separated_falls_on_both_sides():
    samples = (generate("nearly-separated", n=12, k=2, seed=seed) for seed in range(12))
    assert {separated_optimum(instance, ALPHA) is None for instance in samples} == {True, False}


@pytest.mark.parametrize(
    "options",
    [{"family": "spiral"}, {"n": 0}, {"k": 0}, {"colors": 13}, {"family": "one-center", "k": 2}],
)
def test_an_impossible_request_is_refused(options):
    with pytest.raises(InputError):
        generate(**{"family": "uniform", **options})

"""An instance from parts is within the scope, exact in doubles, and served by its witness."""

import json
import math
from collections import Counter
from fractions import Fraction
from itertools import combinations, islice
from statistics import mean

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from colorful_kcenter.formats.documents.json_text import json_text
from colorful_kcenter.model.document import instance_document
from colorful_kcenter.oracle import Scope
from colorful_kcenter.oracle.generation.cases import fresh_cases, vector_cases
from colorful_kcenter.oracle.generation.dice import seeded_dice
from colorful_kcenter.oracle.generation.optima import detours
from colorful_kcenter.oracle.generation.parts import cores, forms, growth
from colorful_kcenter.oracle.generation.parts.dents import dented_core
from colorful_kcenter.oracle.generation.parts.drawing import drawn_plan, greatest_plan
from colorful_kcenter.oracle.generation.parts.plans import Plan, built, plainest_core
from colorful_kcenter.oracle.generation.parts.sizes import size_classes
from colorful_kcenter.oracle.generation.parts.stars import star_core
from colorful_kcenter.oracle.generation.parts.tried_sizes import TriedSizes
from colorful_kcenter.oracle.running.replies import ANSWERS
from tests.oracle.documents import LEAST_RADIUS, plain
from tests.support import long_but

RATIO = Fraction(2)


def drawn(scope, each):
    for size in size_classes(scope):
        worst = [plainest_core(scope)]
        plans = (
            drawn_plan(seeded_dice(size, i), scope, size, i, worst, TriedSizes())
            for i in range(each)
        )
        for plan in greatest_plan(scope, size), *filter(None, plans):
            if sketch := built(plan, scope, RATIO):
                yield plan, sketch


def exactly(text):
    return json.loads(text, parse_float=Fraction)


@given(st.data(), st.sampled_from(list(LEAST_RADIUS)), st.integers(0, 10**6))
def test_the_parts_keep_the_witness_and_nearly_its_radius(data, problem, seed):
    scope = Scope(problem=problem, colors=3, stress=True)
    family = data.draw(st.sampled_from(["piles", "touching", "uniform", "towns"]))
    assume((core := scope.with_at_most(7).draw(seeded_dice(seed), family)) and core.best[0])
    core = core.with_best_centers()
    plan = Plan(
        core=core,
        n=data.draw(st.integers(16, 30)),
        k=core.k + data.draw(st.integers(0, 6)),
        tiles=data.draw(st.booleans()),
        copies=data.draw(st.integers(1, 4)),
        layout=data.draw(st.sampled_from(list(growth.LAYOUTS))),
        filling=data.draw(st.sampled_from(list(growth.FILLINGS))),
        idle="none" if scope.every_point else data.draw(st.sampled_from(list(growth.IDLE))),
        order=data.draw(st.sampled_from(list(forms.ORDERS))),
        place=data.draw(st.sampled_from(list(forms.PLACES))),
        remote=data.draw(st.sampled_from([0, 0, 20, 50])),
        scale=0,
        seed=seed,
    )
    assume(sketch := built(plan, scope, RATIO))
    document = exactly(ANSWERS.line(sketch))
    problem, witness = plain(document), list(sketch.witness)
    assert (len(document["points"]), document["k"]) == (plan.n, plan.k)
    assert problem.allows(witness)
    assert problem.cost(witness) == sketch.radius(sketch.cost(witness)).squared
    # The scale makes the core's radius at most √2, and copies stand an eighth of it apart.
    assert problem.cost(witness) <= 2 * Fraction(5, 4) ** 2


def documents_of(core, scope, n, k, draws):
    found = filter(None, (core(seeded_dice(seed), scope, n, k) for seed in range(draws)))
    return [(exactly(ANSWERS.line(own)), list(own.witness)) for own in found]


@pytest.mark.parametrize("problem", LEAST_RADIUS)
def test_heaps_of_twins_are_solved_as_if_they_were_weights(problem):
    scope, solved = Scope(problem=problem, colors=3, stress=True), 0
    for document, witness in documents_of(cores.heaped_core, scope, 18, 2, 30):
        own = plain(document)
        assert own.allows(witness) and own.cost(witness) < math.inf
        if len({*map(tuple, document["points"])}) <= 8:
            solved += 1
            assert own.cost(witness) == own.by_brute_force()
    assert solved >= 5


def test_heaps_fill_a_byte_and_can_be_hardly_required():
    found = documents_of(cores.heaped_core, Scope(stress=True), 300, 2, 80)
    heaps = {max(Counter(map(tuple, document["points"])).values()) for document, _ in found}
    assert 256 in heaps and any(sum(document["cover"].values()) < 9 for document, _ in found)


@pytest.mark.parametrize("problem", ["colorful", "weighted"])
def test_no_weighing_of_the_colors_prefers_the_towns_of_a_dent(problem):
    found = documents_of(dented_core, Scope(problem=problem, stress=True), 30, 2, 20)
    for document, witness in found:
        own, homes = plain(document), [x // 1000 for x, _ in document["points"]]
        held = [
            [
                sum(w for w, home in zip(own.holdings[c], homes, strict=True) if home in towns)
                for c in own.holdings
            ]
            for towns in combinations({*homes}, 2)
        ]
        red, blue = (document["cover"][color] for color in own.holdings)
        assert own.allows(witness) and own.cost(witness) < 100
        for share in range(1, 100):
            best = max(share * a + (100 - share) * b for a, b in held)
            assert best > share * red + (100 - share) * blue
    assert len(found) >= 10


def test_a_tricky_core_has_optimal_centers_and_misleads_more_than_a_plain_draw(monkeypatch):
    def drawn_cores():
        found = (cores.tricky_core(seeded_dice(i), Scope(stress=True), 12, 3) for i in range(60))
        return list(filter(None, found))

    tricky = drawn_cores()
    for core in tricky[:10]:
        own = plain(exactly(ANSWERS.line(core)))
        assert own.cost(core.witness) == own.by_brute_force()
    monkeypatch.setattr(cores, "_CANDIDATES", 1)
    assert mean(map(detours, tricky)) > 1.5 * mean(map(detours, drawn_cores()))


@pytest.mark.parametrize("problem", ["outliers", "weighted"])
def test_a_star_requires_the_most_that_its_centers_can_hold(problem):
    scope, checked = Scope(problem=problem, colors=1, stress=True), 0
    for document, witness in documents_of(star_core, scope, 20, 2, 20):
        own = plain(document)
        assert own.allows(witness) and own.cost(witness) < math.inf
        if problem == "weighted" or len({*map(tuple, document["points"])}) < len(own.squares):
            more = {color: amount + 1 for color, amount in document["cover"].items()}
            assert own.cost(witness) <= 100**2 < plain(document | {"cover": more}).by_brute_force()
            checked += 1
    assert checked >= 10


def test_a_size_is_beyond_reach_until_one_as_large_is_answered():
    tried = TriedSizes()
    tried.add(30, 3, was_given_up=True)
    sizes = (30, 3), (40, 4), (29, 9), (900, 2)
    assert [tried.seems_beyond(*size) for size in sizes] == [True, True, False, False]
    tried.add(35, 3, was_given_up=False)
    assert [tried.seems_beyond(*size) for size in sizes] == [False, True, False, False]


@pytest.mark.parametrize("layout", growth.LAYOUTS)
def test_cp_sat_finds_nothing_better_than_the_plainest_witness(layout):
    scope = Scope(stress=True)
    sketch = built(Plan(core=plainest_core(scope), n=18, k=4, layout=layout), scope, RATIO)
    assert plain(exactly(ANSWERS.line(sketch))).cpsat_confirms(sketch.cost(sketch.witness))


@pytest.mark.parametrize("problem", long_but(LEAST_RADIUS, ["colorful"]))
def test_doubles_hold_every_number_and_a_saved_file_has_the_same(problem):
    scope, fractions = Scope(problem=problem, space="any", stress=True, max_points=70), 0
    for _, sketch in drawn(scope, 12):
        line = ANSWERS.line(sketch)
        assert exactly(line) == json.loads(line, parse_int=float)
        assert exactly(line) == exactly(json_text(instance_document(sketch.instance())))
        fractions += "." in line
    assert fractions


@pytest.mark.parametrize("problem", LEAST_RADIUS)
def test_a_small_case_is_written_as_any_instance_is(problem):
    scope = Scope(problem=problem, space="any", colors=4, precision=True)
    for case in (*vector_cases(scope)[::9], *islice(fresh_cases(scope, 0), 70)):
        ours, usual = (
            ANSWERS.line(case.sketch),
            json_text(instance_document(case.sketch.instance())),
        )
        assert "".join(ours.split()) == "".join(usual.split())


@pytest.mark.parametrize(
    "limits",
    [
        {"max_points": 16},
        {"max_points": 700, "max_k": 7, "min_k": 3},
        {"space": "any", "max_dimensions": 5, "min_points": 30, "max_points": 99},
    ],
)
def test_the_limits_of_the_user_hold_and_are_reached(limits):
    scope = Scope(stress=True, **limits)
    found = [sketch for _, sketch in drawn(scope, 4)]
    assert max(len(sketch.rows) for sketch in found) == limits["max_points"]
    assert min(len(sketch.rows) for sketch in found) >= scope.min_points
    assert all(scope.min_k <= sketch.k <= (scope.max_k or sketch.k) for sketch in found)
    dimensions = [len(sketch.rows[0]) for sketch in found if not sketch.is_matrix]
    assert max(dimensions) == limits.get("max_dimensions", 2)


@pytest.mark.parametrize("problem", ["colorful", "weighted", "supplier", "existing"])
def test_the_preconditions_hold(problem):
    flags = dict.fromkeys(["distinct", "positive", "positive_optimum", "k_below_n"], True)
    found = list(drawn(Scope(problem=problem, stress=True, max_points=10, max_k=2, **flags), 30))
    for _, sketch in found:
        document = exactly(ANSWERS.line(sketch))
        assert len({*map(tuple, document["points"])}) == len(document["points"])
        assert all(document["cover"].values()) and plain(document).by_brute_force() > 0
    assert len(found) > 10

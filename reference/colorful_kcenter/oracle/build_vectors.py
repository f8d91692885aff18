"""Rebuild the shipped test vectors, byte for byte. `nox -s vectors` runs this module."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from ..algebra import Optimal, exact_perfect_matching, solve_lp
from ..algebra.triangular_grid import TriangularGrid
from ..basics.numbers import exact_text
from ..basics.radius import Radius
from ..formats.documents.certificate import certificate_document
from ..formats.documents.json_text import json_text
from ..formats.writing import write_whole
from ..model.certificate import Certificate, Leaf, Split
from ..model.document import instance_document
from ..model.instance import Instance
from ..model.problem import Problem
from ..paper.feasibility import feasibility_lp
from ..paper.weights import encode
from .generation.dice import seeded_dice
from .generation.families.catalog import EVERY_FAMILY, FAMILIES, WIDER_FAMILIES
from .generation.scope import Scope
from .generation.sketch import Shape, Sketch
from .own_answers import own_answer

Vector = dict[str, Any]


def above_17(alpha: Fraction) -> Sketch:
    """The ten points on which the paper's algorithm costs 2α + 1.2 times the optimum."""
    # In hundredths of the optimum, and then scaled to whole numbers.
    ball = [(0, 0), (100, 0), (-28, 96), (-28, -96)]
    red = [(2400 * alpha + side * (50 * alpha - 6 + x), y) for side in (-1, 1) for x, y in ball]
    blue = [(side * (100 * alpha + 60), 0) for side in (-1, 1)]
    rows = [(int(x * alpha.denominator), y * alpha.denominator) for x, y in red + blue]
    return Sketch(rows, [0] * 8 + [1] * 2, 4, {0: 8, 1: 2})


# (n, k, colors), small first.
_SHAPES = (
    *[(2, 1, 2), (4, 1, 1), (5, 2, 2), (6, 1, 2), (6, 2, 2), (7, 2, 1), (8, 1, 2), (8, 2, 2)],
    *[(8, 3, 2), (9, 2, 3), (10, 3, 1), (12, 2, 2), (12, 3, 2), (12, 3, 3), (14, 4, 2)],
    *[(16, 3, 2), (16, 4, 4)],
)
_SPECIAL = {
    "single-point": ("one-center", Sketch([(3, 4)], [0], 1, {0: 1})),
    "no-centers": ("all-or-nothing", Sketch([(0, 0), (1, 1)], [0, 1], 0, {0: 0, 1: 0})),
    "fewer-balls-than-k": (
        "ties",
        Sketch([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)], [0, 0, 0, 1, 1], 2, {0: 3, 1: 2}),
    ),
    "example-5": (
        "integrality-gap",
        Sketch(
            [(x + 2000 * town, y) for town in (0, 1) for x in (0, 1) for y in (0, 1)],
            [0, 0, 0, 1, 1, 1, 1, 0],
            1,
            {0: 2, 1: 2},
        ),
    ),
    "center-of-unneeded-color": (
        "all-or-nothing",
        Sketch([(0, 0), (5, 0), (10, 0)], [0, 1, 0], 1, {0: 2, 1: 0}),
    ),
    "above-17-at-alpha-8.001": ("nearly-separated", above_17(Fraction("8.001"))),
    "above-17-at-alpha-8.1": ("nearly-separated", above_17(Fraction("8.1"))),
}
_NO_NEW_CENTERS = Sketch([(0, 0), (3, 4), (9, 0)], [0, 0, 0], 0, {0: 3}, existing=[1])


def documents() -> dict[str, str]:
    steps = {
        "lp_value": list(_lp_values()),
        "grid_membership": list(_grid_memberships()),
        "exact_matching": list(_exact_matchings()),
        "decoding": list(_decodings()),
        "false_certificate": list(_false_certificates()),
    }
    return {
        "instances.json": _instances(_sketches()),
        "wider.json": _instances(_wider_sketches()),
        "steps.json": json_text({"format": "colorful-kcenter/step-vectors/1", **steps}),
    }


def _sketches() -> Iterator[tuple[str, str, Sketch]]:
    for name, (family, sketch) in _SPECIAL.items():
        yield name, family, sketch
    for number, shape in enumerate(_SHAPES, 1):
        for family in FAMILIES:
            sketch = FAMILIES[family].sketch(seeded_dice("vector", family, number), Shape(*shape))
            yield f"{family}-{number:02}", family, sketch


def _wider_sketches() -> Iterator[tuple[str, str, Sketch]]:
    """For each problem, its own family and a few others."""
    for own, family in WIDER_FAMILIES.items():
        scope = Scope(problem=family.problem or "colorful", colors=4)
        for number, (n, k, colors) in enumerate(_SHAPES, 1):
            for name in [own] if own == "touching-sites" else [own, "uniform", "towns"]:
                dice = seeded_dice("vector", scope.problem, name, number)
                shape = Shape(n, k, min(colors, scope.most_colors))
                if sketch := scope.shaped(dice, name, shape):
                    yield f"{scope.problem}-{name}-{number:02}", name, sketch
    yield "existing-no-centers", "beside-existing", _NO_NEW_CENTERS


def _instances(sketches: Iterable[tuple[str, str, Sketch]]) -> str:
    return json_text({"format": "colorful-kcenter/vectors/1", "vectors": [*_solved(sketches)]})


def _solved(sketches: Iterable[tuple[str, str, Sketch]]) -> Iterator[Vector]:
    for name, family, sketch in sketches:
        instance = sketch.instance()
        answer = own_answer(instance, "exact", guide="none")
        yield {
            "id": name,
            "family": family,
            "catches": EVERY_FAMILY[family].exposes,
            "instance": instance_document(instance),
            "optimum_squared": exact_text(answer.radius.squared),
            "certificate": certificate_document(instance, answer.certificate),
        }


def _lp_values() -> Iterator[Vector]:
    """The least Σx of Figure 1 without its budget, at a few radii."""
    for name, _, sketch in _sketches():
        if name.endswith(("-08", "-14")):
            instance = sketch.instance()
            n, optimum = len(instance), own_answer(instance, "exact", guide="none").radius
            for part, radius in ("a", optimum), ("b", optimum * Fraction(2, 3)):
                program = feasibility_lp(Problem(instance, n), radius)
                result = solve_lp(replace(program, objective=[1] * n + [0] * n))
                assert isinstance(result, Optimal)
                yield {
                    "id": f"lp-{name}{part}",
                    "instance": instance_document(instance),
                    "radius_squared": exact_text(radius.squared),
                    "value": exact_text(result.value),
                }


def _grid_memberships() -> Iterator[Vector]:
    dice = seeded_dice("grid")
    on_boundaries = [(x, y) for x in (0, 40, 41, 81, -40, 121, 122, 202) for y in (0, 40)]
    scattered = [(dice.between(-400, 400), dice.between(-400, 400)) for _ in range(24)]
    for number, (x, y) in enumerate(on_boundaries + scattered, 1):
        squared = 1600 if (x, y) in on_boundaries else dice.pick([0, 2, 1600, 1640])
        edges = TriangularGrid(Fraction(162**2)).edges_near(
            (Fraction(x), Fraction(y)), Fraction(squared)
        )
        yield {
            "id": f"grid-{number:02}",
            "side": "162",
            "radius_squared": str(squared),
            "point": [x, y],
            "edges": sorted(edges),
        }


def _exact_matchings() -> Iterator[Vector]:
    dice = seeded_dice("matching")
    # The first is a cycle whose determinant has a term of weight 1, though no matching has.
    graphs = [(4, [(0, 1, 0), (1, 2, 2), (2, 3, 0), (0, 3, 0)])]
    for n in (2, 4, 4, 5, 6, 6, 6, 8, 8, 8, 10) * 2:
        pairs = dice.shuffled((u, v) for v in range(n) for u in range(v))[: 2 * n - 2]
        graphs.append((n, [(u, v, dice.between(0, 4)) for u, v in sorted(pairs)]))
    for number, (n, edges) in enumerate(graphs, 1):
        weights = [
            w for w in range(2 * n + 1) if exact_perfect_matching(range(n), edges, w) is not None
        ]
        yield {"id": f"matching-{number:02}", "vertices": n, "edges": edges, "weights": weights}


def _decodings() -> Iterator[Vector]:
    dice = seeded_dice("decoding")
    for number in range(1, 21):
        big_n = 2 * dice.between(2, 400)
        counts = [
            dice.pick([0, big_n // 2, dice.between(0, big_n // 2)]) for _ in range(1 + number % 4)
        ]
        yield {
            "id": f"decoding-{number:02}",
            "N": big_n,
            "weight": str(encode(counts, big_n**2)),
            "counts": counts,
        }


def _false_certificates() -> Iterator[Vector]:
    """The optimum is 0. Each claims 1, and is named for the flaw that would let it pass."""
    instance = Instance.from_points([(0, 0), (3, 4), (30, 40)], k=2, cover=2)
    split, empty = Split((0, 1, 2), 2), Leaf({}, {}, (1,))
    every_point = Leaf({"all": 1}, {0: 1, 1: 1, 2: 1})
    for flaw, proof in {
        "no-proof": (),
        "demand-equals-supply": (every_point,),
        "unweighted-points-ignored": (Leaf({"all": 1}, {}),),
        "at-least-side-missing": (Split((0, 1, 2), 0), replace(every_point, splits=(1,))),
        "at-most-side-unchecked": (split, empty, empty),
        "negative-multiplier": (Split((0, 1, 2), 9), Leaf({}, {}, (-1,)), empty),
    }.items():
        yield {
            "id": flaw,
            "instance": instance_document(instance),
            "certificate": certificate_document(instance, Certificate((0, 1), Radius.of(1), proof)),
        }


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_name("vectors")
    folder.mkdir(exist_ok=True)
    for file_name, text in documents().items():
        write_whole(folder / file_name, text)

"""Instances and methods that between them reach most lines of distances/ and methods/."""

import json
from random import Random

from colorful_kcenter.formats.documents.json_text import json_text
from colorful_kcenter.methods.catalog import METHODS
from colorful_kcenter.model.document import instance_document
from colorful_kcenter.oracle import generate
from tests.agreement.instances import PROVED, UNPROVED
from tests.agreement.trials import trials
from tests.support import ROOT

# The function that tells which points are in a large ball. Every fault in it is planted.
BALL_TEST = "flags"


def job(instance, method, guide="none", **options):
    text = instance if isinstance(instance, str) else json.dumps(instance)
    return {"instance": text, "options": {"method": method, "guide": guide, **options}}


def scatter(size, k, dimension=2, side=10_000, **more):
    random = Random(f"{size} {k} {dimension}")
    points = [[random.randrange(side) for _ in range(dimension)] for _ in range(size)]
    if "cover" in more:
        more["colors"] = random.choices("ab", k=size)
    return {"k": k, "points": points, **more}


def jobs():
    """One whose method does not apply to its instance is dropped after the sound run."""
    for kind in *PROVED, *UNPROVED:
        for seed in range(6 if kind in PROVED else 2):
            yield job(next(trials(kind, seed)).instance, "exact", ["none", "auto"][seed % 3 == 2])
    small = [path.read_text() for path in sorted((ROOT / "tests" / "cases").glob("*.json"))]
    small += [scatter(12, 3), scatter(30, 3, cover="70%"), scatter(30, 4) | {"cover": "70%"}]
    small += [
        json_text(instance_document(generate(family, n=16, k=3, seed=seed)))
        for family in ("towns", "integrality-gap", "graph")
        for seed in range(2)
    ]
    yield from (job(instance, method) for instance in small for method in METHODS)

    # From here on they are large enough for the shortcuts of distances/. Small sides make ties.
    yield from (
        job(scatter(450, k, side=side), "exact") for k in (1, 2, 3) for side in (40, 10_000)
    )
    yield job(scatter(1_500, 3), "exact")
    yield job(scatter(1_200, 2, metric="manhattan"), "exact")
    yield job(scatter(450, 2, dimension=8), "exact")
    yield job(scatter(450, 2, side=60, metric="great-circle"), "exact")
    yield job(scatter(1_500, 60), "gonzalez")
    for guide in "none", "auto":
        yield job(scatter(90, 5, cover="85%"), "exact", guide)
        yield job(scatter(150, 12), "exact", guide)
        yield job(scatter(200, 70), "exact", guide, time_limit=250)
        for instance in (
            scatter(200, 4, cover="80%", existing=[0], quotas={"a": [1, 2]}),
            scatter(700, 40, cover="90%"),
            scatter(1_000, 4, dimension=12),
            scatter(5_200, 5, cover="85%"),
            scatter(5_200, 5, dimension=3, cover="85%"),
        ):
            yield job(instance, "auto", guide, time_limit=250)

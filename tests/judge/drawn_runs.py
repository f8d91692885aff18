"""Runs that make each of the paper's free choices at random, and changes to one of their fields."""

import math
from dataclasses import replace
from fractions import Fraction

from colorful_kcenter import Radius
from colorful_kcenter.judge import FractionalSolution, LocationsRun, MatchingRun, RoundingRun
from tests.judge import by_the_paper
from tests.judge.by_the_paper import Map, TooClose


def a_rounding(random):
    world = a_map(random)
    run = RoundingRun(radius=a_radius(random), k=0, alpha=random.choice([None, 9, 30]))
    run = with_guesses(random, world, run, len(world.cover) - 1, stretch=4)
    n, left, k = len(world.points), world.left(run), random.randint(1, 2)
    shares = [random.choice([0, 1, 2, 3]) for _ in range(n)]
    x = {i: min(1, Fraction(k * share, sum(shares) or 1)) for i, share in enumerate(shares)}
    z = {
        j: by_the_paper.opened_near(world, run, x, j) * random.choice([1, 1, 1, Fraction(1, 2)])
        for j in range(n)
    }
    cover = {
        color: world.count(color, run.removed)
        + math.floor(sum(z[j] for j in left if world.colors[j] == color))
        for color in world.cover
    }
    spare = random.randrange(len(cover))
    world = replace(world, cover=cover, k=k + len(run.guessed) + spare)
    run = replace(run, k=k, lp=FractionalSolution(x, z))
    every = [sorted(c, key=lambda c: c.head) for c in by_the_paper.clusterings(world, run)]
    clusters = random.choice(sorted(every, key=lambda c: [(x.head, *x.members) for x in c]))
    run = replace(run, clusters=shuffled(random, clusters))
    vertex = random.choice(by_the_paper.best_vertices(world, run))
    return world, replace(run, vertex=vertex, centers=shuffled(random, vertex))


def a_matching(random):
    world, radius = a_map(random), a_radius(random)
    alpha = random.choice([Fraction(81, 10), 9, Fraction(25, 2)])
    fiftieths = random.randint(math.floor(200 * radius) + 1, math.floor(25 * alpha * radius))
    side = Fraction(fiftieths, 50)
    run = MatchingRun(radius=radius, k=0, alpha=alpha, side=random.choice([None, side]))
    run = with_guesses(random, world, run, len(world.cover) - 2, stretch=1)
    try:
        graph = shuffled(random, by_the_paper.regions(world, run))
    except TooClose:
        return a_matching(random)
    k, matched = random.randint(1, 3), []
    for region in graph:
        if len(matched) < k and not any({*region.edge} & {*other.edge} for other in matched):
            matched.append(region)
    run = replace(
        run,
        k=k,
        regions=graph,
        matching=[region.edge for region in matched],
        centers=[random.choice(sorted(region.points)) for region in matched],
    )
    return asking_for(world, run, run.removed.union(*(region.points for region in matched))), run


def a_choice_of_locations(random):
    world = a_map(random)
    centers = random.sample(range(len(world.points)), random.randint(1, 3))
    run = LocationsRun(radius=0, k=len(centers), centers=centers)
    run = with_guesses(random, world, run, len(world.cover) - 2, stretch=1)
    return asking_for(world, run, world.balls(run.all_centers, 0)), run


def a_map(random):
    """Small towns along a road, so that heads tie and clusters compete for points."""
    gap, n = random.choice([3, 4, 9]), random.randint(5, 8)
    points = [
        (gap * random.randrange(4) + random.randrange(2), random.randrange(2)) for _ in range(n)
    ]
    names = "abc"[: random.choice([1, 2, 2, 3, 3, 3])]
    colors = [random.choice(names) for _ in points]
    return Map(tuple(points), tuple(colors), dict.fromkeys(colors, 0), k=0)


def a_radius(random):
    return Radius(random.choice([1, 2, 2, 3, Fraction(1, 2), Fraction(9, 4)]))


def with_guesses(random, world, run, most, stretch):
    guessed = random.sample(range(len(world.points)), random.randint(0, max(0, most)))
    own = random.choice([None, stretch * run.radius])
    removed = world.balls(guessed, (own or run.radius).squared)
    return replace(run, guessed=guessed, guessed_radius=own, removed=removed)


def asking_for(world, run, covered):
    cover = {color: world.count(color, covered) for color in world.cover}
    return replace(world, cover=cover, k=run.k + len(run.guessed))


def shuffled(random, values):
    return random.sample(list(values), len(values))


def changes(random, world, run):
    """For each field by name, the run with another value in it, which may be legal or not."""

    def point():
        return random.randrange(len(world.points))

    def nudged(number):
        return number + random.choice([-1, 1]) * random.choice(
            [Fraction(1, 10**30), Fraction(1, 2)]
        )

    def one_nudged(values):
        return {**values, (at := point()): nudged(values.get(at, 0))}

    def edited(values, new):
        """With one more, one fewer, or one in the place of another."""
        values = shuffled(random, values)
        return random.choice([[*values, new], values[1:], [*values[1:], new]])

    def one_of(records, **edits):
        first, *others = shuffled(random, records)
        return [
            replace(first, **{k: edit(getattr(first, k)) for k, edit in edits.items()}),
            *others,
        ]

    fields = {
        "radius": {"radius": Radius(run.radius.squared * random.choice([Fraction(1, 3), 3]) or 1)},
        "k": {"k": max(0, run.k + random.choice([-1, 1]))},
        "guessed": {"guessed": edited(run.guessed, point())},
        "guessed_radius": {"guessed_radius": Radius(random.choice([Fraction(1, 3), 9, 9_999]))},
        "removed": {"removed": run.removed ^ {point()}},
        "centers": {"centers": edited(run.centers, point())},
    }
    if isinstance(run, RoundingRun) and run.clusters:
        x, z, moved = run.lp.opening, run.lp.coverage, point()
        without = [replace(c, members=c.members - {moved}) for c in run.clusters]
        other = random.choice(by_the_paper.best_vertices(world, run))
        budget = (((-1,) * len(run.clusters), -run.k),)
        corner = random.choice(by_the_paper.vertices(budget))
        halfway = {h: Fraction(run.vertex.get(h, 0) + other.get(h, 0), 2) for h in x}
        anywhere = dict(zip((cluster.head for cluster in run.clusters), corner, strict=True))
        fields |= {
            "x": {"lp": FractionalSolution(one_nudged(x), z)},
            "z": {"lp": FractionalSolution(x, one_nudged(z))},
            "head": {"clusters": one_of(run.clusters, head=lambda _: point())},
            "members": {"clusters": one_of(without, members=lambda own: own | {moved})},
            "opening": {"clusters": one_of(run.clusters, opening=nudged)},
            "clusters": {"clusters": run.clusters[1:]},
            "vertex": {"vertex": one_nudged(run.vertex)},
            # The centers follow these two, so that nothing but the vertex is at fault.
            "halfway": {"vertex": halfway, "centers": [h for h in halfway if halfway[h]]},
            "corner": {"vertex": anywhere, "centers": [h for h in anywhere if anywhere[h]]},
        }
    if isinstance(run, MatchingRun) and run.regions:
        fields |= {
            "alpha": {"alpha": random.choice([8, Fraction(801, 100), 20])},
            "side": {"side": Fraction(random.randint(20, 120), 11)},
            "regions": {"regions": edited(run.regions, random.choice(run.regions))},
            "edge": {"regions": one_of(run.regions, edge=lambda e: [(a + 1, b) for a, b in e])},
            "points": {"regions": one_of(run.regions, points=lambda own: own ^ {point()})},
            "counts": {"regions": one_of(run.regions, counts=lambda own: {**own, "a": 9})},
            "matching": {"matching": edited(run.matching, random.choice(run.regions).edge)},
        }
    return {name: with_removed(world, replace(run, **values)) for name, values in fields.items()}


def with_removed(world, run):
    """No removed points at all means that they are left out, and follow from the guesses."""
    own = run.radius if run.guessed_radius is None else run.guessed_radius
    return replace(run, removed=run.removed or world.balls(run.guessed, own.squared))

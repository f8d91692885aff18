"""First centers: each is the best site for the point that is served worst so far."""

from collections.abc import Iterator
from itertools import compress, count

from ...basics.bitsets import flags_of
from ...model.problem import Problem


def spread_out(problem: Problem) -> Iterator[tuple[int, int | None]]:
    """Each farthest point, with the site that is opened for it; the last has none."""
    instance, space = problem.instance, problem.instance.space
    clients = sorted(frozenset().union(*(need.points for need in problem.needs)))
    nearest = [*space.nearest_keys(instance.existing)] if instance.existing else None
    centers: list[int] = []
    point = max(clients, key=nearest.__getitem__) if nearest else clients[0]
    while (room := instance.open_to(centers)) and (nearest is None or nearest[point]):
        keys = space.keys_at(point)
        key, site = min(compress(zip(keys, count()), flags_of(room)))
        if nearest is not None and key >= nearest[point]:
            break
        yield point, site
        centers.append(site)
        own = space.keys_from(site)
        nearest = [a if a < b else b for a, b in zip(nearest or own, own, strict=True)]
        point = max(clients, key=nearest.__getitem__)
    yield point, None

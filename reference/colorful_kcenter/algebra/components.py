"""The connected components of a graph or a hypergraph."""

from collections.abc import Collection, Hashable, Sequence


def connected_components(edges: Sequence[Collection[Hashable]]) -> list[list[int]]:
    """The positions of the edges in each component, ascending. An edge is any set of vertices.

    >>> connected_components(["ab", "cd", "be", "", "efa"])
    [[0, 2, 4], [1], [3]]
    """
    edges_at: dict[Hashable, list[int]] = {}
    for position, edge in enumerate(edges):
        for vertex in edge:
            edges_at.setdefault(vertex, []).append(position)
    components, seen = [], set[int]()
    for first in range(len(edges)):
        if first in seen:
            continue
        found, frontier = {first}, [first]
        while frontier:
            for vertex in edges[frontier.pop()]:
                new = set(edges_at.pop(vertex, ())) - found
                found |= new
                frontier += new
        seen |= found
        components.append(sorted(found))
    return components

"""OR-Library graphs: a line `n edges k`, then a line `i j length` for each edge, from 1."""

import heapq
import re
from fractions import Fraction

from ...basics.errors import InputError
from ...basics.limits import MAX_MATRIX_POINTS
from ...basics.messages import Option
from ...basics.numbers import Exact, exact_number, over_one_denominator, shown, whole_number
from ..contents import Contents
from ..log import Log
from ..options import Options

_FIRST_LINE = re.compile(r"\s*([1-9]\d{0,30})[ \t]+(\d{1,30})[ \t]+\d+[ \t]*(?:\n|$)", re.ASCII)
_EDGE = re.compile(
    r"^[ \t]*(\d{1,30})[ \t]+(\d{1,30})(?:[ \t]+[-+\d.eE]+)?[ \t]*$", re.ASCII | re.MULTILINE
)


def looks_like_orlib(text: str) -> bool:
    """A graph that lacks some edges must not pass for a table of points, so either sign will do."""
    if not (first := _FIRST_LINE.match(text)):
        return False
    vertices, count, rest = int(first[1]), int(first[2]), text[first.end() :]
    edges = _EDGE.findall(rest)
    if len(edges) < sum(1 for line in rest.split("\n") if line.strip()) - 1:
        return False
    return count == len(edges) or all(1 <= int(end) <= vertices for edge in edges for end in edge)


def orlib_contents(text: str, options: Options, log: Log) -> Contents:
    lines = [
        (number, line.split()) for number, line in enumerate(text.split("\n"), 1) if line.strip()
    ]
    for number, words in lines:
        if len(words) != 3:
            raise InputError(
                f"line {number}: an OR-Library line has 3 numbers, and this has {len(words)}"
            )
    vertices, count, k = (whole_number(word, f"line {lines[0][0]}") for word in lines[0][1])
    if not 1 <= vertices <= MAX_MATRIX_POINTS:
        raise InputError(
            f"the graph claims {shown(vertices)} vertices; the limit is 1 to {MAX_MATRIX_POINTS:,}"
        )
    if count != len(lines) - 1:
        raise InputError(
            f"read as an OR-Library graph, the first line promises {shown(count)} edges, but "
            f"{len(lines) - 1} follow; if these are points, say ",
            Option("format", "csv"),
        )
    lengths: dict[tuple[int, int], Exact] = {}
    changed = 0
    for number, words in lines[1:]:
        u, v = sorted(whole_number(word, f"line {number}") for word in words[:2])
        length = exact_number(words[2], f"line {number}")
        if u < 1 or v > vertices or length < 0:
            raise InputError(
                f"line {number}: an edge needs ends from 1 to {vertices} and a length of 0 or more"
            )
        changed += lengths.get((u - 1, v - 1), length) != length
        lengths[u - 1, v - 1] = length
    if changed:
        log.note(f"{changed} edge(s) come again with another length; the last one counts")
    return Contents(
        size=vertices,
        distances=shortest_paths(vertices, lengths),
        metric=options.metric,
        shortest_paths=True,
        ids=range(1, vertices + 1),
        k=k,
    )


def shortest_paths(
    vertices: int, lengths: dict[tuple[int, int], Exact]
) -> list[list[Exact | None]]:
    """None where no path joins two vertices."""
    (scaled,), scale = over_one_denominator([list(lengths.values())])
    neighbors: list[dict[int, int]] = [{} for _ in range(vertices)]
    for (u, v), length in zip(lengths, scaled, strict=True):
        neighbors[u][v] = neighbors[v][u] = length
    matrix: list[list[Exact | None]] = []
    unreached = sum(scaled) + 1
    for source in range(vertices):
        row = _dijkstra(neighbors, source, unreached)
        # An edge with a shorter way around is on no shortest path, and most edges have one.
        for other in [other for other, length in neighbors[source].items() if length > row[other]]:
            del neighbors[source][other]
            neighbors[other].pop(source, None)
        matrix.append(
            [None if n == unreached else n if scale == 1 else Fraction(n, scale) for n in row]
        )
    return matrix


def _dijkstra(neighbors: list[dict[int, int]], source: int, unreached: int) -> list[int]:
    best, queue = [unreached] * len(neighbors), [(0, source)]
    best[source] = 0
    while queue:
        length, vertex = heapq.heappop(queue)
        if length == best[vertex]:
            for other, step in neighbors[vertex].items():
                if length + step < best[other]:
                    best[other] = length + step
                    heapq.heappush(queue, (length + step, other))
    return best

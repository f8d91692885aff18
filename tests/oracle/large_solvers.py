"""Farthest-first programs that are right on small instances. Each takes points and k."""

import numpy


def farthest_first(points, k, lengths=lambda found: found, memory=None, stop=0.0, first=0):
    points, centers = numpy.array(points, dtype=float), [first]
    history = [lengths(numpy.linalg.norm(points - points[first], axis=1))]
    nearest = history[0]
    while len(centers) < k and nearest.max() > stop:
        centers.append(int(nearest.argmax()))
        history.append(lengths(numpy.linalg.norm(points - points[centers[-1]], axis=1)))
        nearest = numpy.min(history[-memory:] if memory else [nearest, history[-1]], axis=0)
    return list(dict.fromkeys(centers))


def three_coordinates(points, k):
    return farthest_first([point[:3] for point in points], k)


def groups_of_four(points, k):
    whole = len(points[0]) // 4 * 4 or None
    return farthest_first([point[:whole] for point in points], k)


def chunks_of_32(points, k):
    return farthest_first(points[: len(points) // 32 * 32 or None], k)


def last_8_centers(points, k):
    return farthest_first(points, k, memory=8)


def two_decimals(points, k):
    return farthest_first(points, k, lengths=lambda found: found.round(2))


def stops_at_a_thousandth(points, k):
    return farthest_first(points, k, stop=0.001)


def origin_is_padding(points, k):
    real = [i for i, point in enumerate(points) if not 0 < sum(x * x for x in point) <= 1e-3] or [0]
    return [real[center] for center in farthest_first([points[i] for i in real], k)]


def stops_at_a_squared_epsilon(points, k):
    return farthest_first(points, k, stop=1e-16**0.5)


def infinity_is_1e18(points, k):
    return farthest_first(points, k, lengths=lambda found: numpy.minimum(found**2, 1e18))


def thins_on_a_grid(points, k):
    array = numpy.array(points, dtype=float)
    if len(array) <= 2000:
        return farthest_first(points, k)
    cells = (array - array.min(axis=0)) * 1023 // numpy.ptp(array, axis=0).max()
    kept = numpy.unique(cells, axis=0, return_index=True)[1]
    return kept[farthest_first(array[kept], k)].tolist()


def adapted(program):
    """To JSON documents. A matrix is declined."""

    def solver(document):
        if "points" not in document or not document["k"]:
            return {"skip": "it takes only coordinates"}
        return program([list(map(float, point)) for point in document["points"]], document["k"])

    return solver


# With the words for where each starts to fail.
EDGES = {
    three_coordinates: "fails from 4 dimensions; passes at 3",
    groups_of_four: "fails from 5 dimensions; passes at 4",
    chunks_of_32: "fails from 33 points; passes at 32",
    last_8_centers: "fails from k = 10; passes at 9",
    two_decimals: "fails from the scale 1e-3; passes at 1e-2",
    stops_at_a_thousandth: "fails from the scale 1e-4; passes at 1e-3",
    origin_is_padding: "fails from the scale 1e-2; passes at 1e-1",
    stops_at_a_squared_epsilon: "fails from the scale 1e-9; passes at 1e-8",
    infinity_is_1e18: "fails from the scale 1e9; passes at 1e8",
    thins_on_a_grid: "fails from 2,001 points; passes at 2,000",
}

"""Time farthest-first on made-up embeddings, from the array to the answer.

Usage: python -m benchmarks.greedy array|lists|textbook ROWSxCOLUMNS
"""

import json
import sys
import time

import numpy

from colorful_kcenter import Instance, solve

K = 100


def embeddings(rows: int, columns: int) -> numpy.ndarray:
    random = numpy.random.default_rng(rows)
    topics = random.standard_normal((200, columns), numpy.float32)
    vectors = topics[random.integers(200, size=rows)]
    vectors += random.standard_normal((rows, columns), numpy.float32)
    return vectors / numpy.linalg.norm(vectors, axis=1, keepdims=True)


def textbook(vectors: numpy.ndarray) -> list[int]:
    centers, nearest = [0], numpy.inf
    for _ in range(K):
        nearest = numpy.minimum(nearest, numpy.linalg.norm(vectors - vectors[centers[-1]], axis=1))
        centers.append(int(nearest.argmax()))
    return centers[:K]


def main(form: str, shape: str) -> None:
    vectors = embeddings(*map(int, shape.split("x")))
    points = vectors.tolist() if form == "lists" else vectors
    start = time.process_time()
    if form == "textbook":
        centers = textbook(vectors)
    else:
        centers = solve(Instance.from_points(points, k=K), "gonzalez").centers
    print(json.dumps({"seconds": time.process_time() - start, "centers": sorted(centers)}))


if __name__ == "__main__":
    main(*sys.argv[1:])

"""The judge's linear algebra, against determinants and enumeration."""

from itertools import combinations
from random import Random

import pytest

from colorful_kcenter.judge.linear import rank, reaches_first_axis
from tests.judge.by_the_paper import determinant, dot, vertices


def a_matrix(random, rows, columns):
    entries = random.choice([[-1, 0, 0, 1], range(-3, 4)])
    return [[random.choice(entries) for _ in range(columns)] for _ in range(rows)]


def test_the_rank_is_the_size_of_the_largest_minor_that_is_not_0():
    seen = set()
    for random in map(Random, range(150)):
        height, width = random.randint(0, 4), random.randint(0, 4)
        matrix = a_matrix(random, height, width)
        largest = max(
            size
            for size in range(5)
            for rows in combinations(matrix, size)
            for columns in combinations(range(width), size)
            if determinant([[row[j] for j in columns] for row in rows])
        )
        assert rank(matrix) == largest, matrix
        seen.add((largest, largest == min(height, width)))
    assert {(2, False), (3, False), (4, True)} <= seen


def a_corner_reaches(vectors):
    """If any multiples will do, then so will a corner of those in the unit cube."""
    first, *others = zip(*vectors, strict=True)
    return any(dot(first, x) > 0 for x in vertices(tuple((row, 0) for row in others)))


def test_a_cone_reaches_the_first_axis_just_if_a_corner_does():
    answers = []
    for random in map(Random, range(150)):
        vectors = a_matrix(random, random.randint(1, 4), random.randint(2, 4))
        answers.append(a_corner_reaches(vectors))
        assert reaches_first_axis(vectors) == answers[-1], vectors
    assert 40 < sum(answers) < 110


@pytest.mark.parametrize(
    "vectors",
    [
        # A slack has to come back into the basis.
        [[3, 3, -3, 3], [0, -3, 1, -2], [1, 2, 3, -2]],
        # Pivots go round for ever if the topmost row leaves, and not the least variable.
        [[0, -3, -3, -2, -3, 2], [1, 2, 1, 2, -3, -3], [3, 3, 0, 0, -2, 2], [-3, -3, 1, 1, 3, 2]],
    ],
)
def test_cones_that_take_many_pivots(vectors):
    assert reaches_first_axis(vectors) and a_corner_reaches(vectors)


@pytest.mark.parametrize(("vectors", "reaches"), [([[1]], True), ([[0], [-1]], False)])
def test_with_one_entry_the_sign_decides(vectors, reaches):
    assert reaches_first_axis(vectors) is reaches


def test_nothing_is_rounded():
    big = 10**30
    assert rank([[big, big + 1], [big + 1, big + 2]]) == 2
    assert reaches_first_axis([[big + 1, -big], [-big - 2, big + 1]])
    assert not reaches_first_axis([[big + 1, -big], [-big - 1, big]])


@pytest.mark.parametrize("question", [rank, reaches_first_axis])
def test_vectors_of_unequal_length_are_not_cut_to_fit(question):
    with pytest.raises(ValueError, match="zip"):
        question([[1, 2], [1]])

"""The inner loops of the search, in a pure form and, with the extra `fast`, a NumPy form."""

from importlib.util import find_spec

from ....basics.limits import MAX_CELLS
from ....distances.space import Space, VectorSpace
from .pure import Kernels

# Below so many points, the search is over before NumPy is loaded.
FEWEST_POINTS_FOR_NUMPY = 650


def kernels_for(space: Space, guide: str) -> Kernels:
    wanted = guide != "none" and space.size >= FEWEST_POINTS_FOR_NUMPY
    fits = isinstance(space, VectorSpace) or space.size * space.sites <= MAX_CELLS  # As a table.
    if wanted and fits and find_spec("numpy") and find_spec("scipy"):
        from .fast import FastKernels

        return FastKernels.of(space)
    return Kernels(space)

"""The inner loops of the search, in a pure form and, with the extra `fast`, a NumPy form."""

from importlib.util import find_spec

from ....distances.space import Space
from .pure import Kernels

# Below so many points, the search is over before NumPy is loaded.
FEWEST_POINTS_FOR_NUMPY = 650


def kernels_for(space: Space, guide: str) -> Kernels:
    wanted = guide != "none" and space.size >= FEWEST_POINTS_FOR_NUMPY
    if wanted and find_spec("numpy") and find_spec("scipy"):
        from .fast import FastKernels
        from .float_keys import float_keys

        return FastKernels(space, float_keys(space))
    return Kernels(space)

"""The inner loops of the search, in a pure form and, with the extra `fast`, a NumPy form."""

from ....basics.extras import NUMPY, SCIPY_SPARSE
from ....distances.space import Space
from .pure import Kernels

# Below so many points, a search needs no rounds, and is over before NumPy is loaded.
LARGE = 650


def kernels_for(space: Space, guide: str) -> Kernels:
    wanted = guide != "none" and space.size >= LARGE
    if wanted and SCIPY_SPARSE.is_installed and NUMPY.loads():
        from .fast import FastKernels

        return FastKernels(space)
    return Kernels(space)

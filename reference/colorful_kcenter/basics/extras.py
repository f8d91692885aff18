"""The optional libraries. Each may be missing, or be installed and yet fail to load."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from .errors import MissingExtraError

# Why each module failed. A second try would be slow, and may fail for a less telling reason.
_failures: dict[str, str] = {}


@dataclass(frozen=True)
class Library:
    name: str  # As pip and messages know it.
    extra: str
    module: str  # The part of it that we use.

    @property
    def is_installed(self) -> bool:
        """This loads nothing."""
        try:
            return find_spec(self.module.partition(".")[0]) is not None
        except (ImportError, ValueError):  # Something stands in its place, and loading will tell.
            return True

    @property
    def failure(self) -> str | None:
        """Why it failed to load, if that has been tried."""
        return _failures.get(self.module)

    def loads(self) -> bool:
        """Load it, for a task that is only slower without it."""
        try:
            self.require("a task")
        except MissingExtraError:
            return False
        return True

    def require(self, task: str) -> Any:
        """The module. If it does not load, this raises `MissingExtraError`."""
        with self.needed_for(task):
            return import_module(self.module)

    @contextmanager
    def needed_for(self, task: str) -> Iterator[None]:
        """Around imports from it."""
        if self.failure or not self.is_installed:
            raise MissingExtraError(task, self.name, self.extra, self.failure)
        try:
            yield
        except (Exception, SystemExit) as error:
            _failures[self.module] = _reason(error)
            raise MissingExtraError(task, self.name, self.extra, self.failure) from error


NUMPY = Library("NumPy", "fast", "numpy")
SCIPY_SPARSE = Library("SciPy", "fast", "scipy.sparse")
SCIPY_DISTANCES = Library("SciPy", "fast", "scipy.spatial.distance")
SCIPY_SOLVERS = Library("SciPy", "fast", "scipy.optimize")
ORTOOLS = Library("ortools", "ortools", "ortools.linear_solver.pywraplp")
MATPLOTLIB = Library("Matplotlib", "plot", "matplotlib.figure")
HYPOTHESIS = Library("Hypothesis", "oracle", "hypothesis.strategies")
OPENPYXL = Library("openpyxl", "files", "openpyxl")
PYARROW = Library("pyarrow", "files", "pyarrow")
PARQUET = Library("pyarrow", "files", "pyarrow.parquet")
PYSHP = Library("pyshp", "files", "shapefile")
SHAPELY = Library("shapely", "files", "shapely")
PYPROJ = Library("pyproj", "files", "pyproj")
SQLITE = Library("sqlite3", "files", "sqlite3")  # Some builds of Python lack it.
SKLEARN = Library("scikit-learn", "sklearn", "sklearn")


def _reason(error: BaseException) -> str:
    """On one line. A long message usually names the cause at its start or at its end."""
    text = " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")
    return text if len(text) <= 400 else f"{text[:250]} ... {text[-145:]}"

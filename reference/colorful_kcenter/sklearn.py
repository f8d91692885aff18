"""A scikit-learn estimator. It needs the extra `sklearn`."""

import math
import warnings
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Any, ClassVar, Literal, Self

from .basics.arrays import as_list, columns_of, is_frame, one_each, values_of
from .basics.errors import InputError, InputWarning
from .basics.extras import SKLEARN
from .basics.limits import MAX_POINTS
from .basics.numbers import exact_number, is_integer, shown, simplest
from .distances.metrics import MetricName, metric_named
from .methods.catalog import MethodName
from .methods.merging import solve_merged
from .methods.solve import solve
from .model.alignment import aligned, row_labels, with_columns_like_rows
from .model.answer import Answer
from .model.building import build, build_and_warn
from .model.colors import Color
from .model.conversions import column_names, heed_column_names
from .model.costs import checked_costs
from .model.cover import Cover
from .model.description import Description
from .model.instance import Instance, with_cover
from .model.reports.tallies import tallies_in_turn
from .model.service import Service

with SKLEARN.needed_for("ColorfulKCenter"):
    import numpy
    from sklearn.base import BaseEstimator, ClusterMixin
    from sklearn.neighbors import KDTree
    from sklearn.utils import check_array, check_random_state
    from sklearn.utils.validation import check_is_fitted, check_non_negative, validate_data

__all__ = ["ColorfulKCenter"]


class ColorfulKCenter(ClusterMixin, BaseEstimator):  # type: ignore[misc]
    """At most `n_clusters` of the rows as centers, with enough of each color at the least radius.

    Parameters
    ----------
    n_clusters : int or None
        The most centers. Fewer are used if more would shorten no distance. None needs a budget.
    cover : None, number, share or mapping
        How much of each color to cover, such as "90%" or {"red": 12}. None is every row.
    metric : str
        As for `Instance.from_points`, or "precomputed" for a square matrix of distances.
    method, time_limit
        As for `solve`.
    random_state : None, int or RandomState
        None is the seed 0, so that runs repeat.
    budget : number, optional
        The most that the centers may cost together. `fit` then takes `costs`.

    Attributes
    ----------
    labels_ : the cluster of each row; −1 for one beyond the radius.
    center_indices_, cluster_centers_ : the centers, as positions in X and as its rows.
    radius_, lower_bound_ : floats; the optimum lies between them.
    loads_ : for each cluster, a dict with the weight of each color in it.
    mean_distance_ : of the rows in a cluster from its center, by weight; NaN if there are none.
    cost_ : of the centers together, as a float; None with no budget.
    instance_, answer_ : the exact problem and its answer. Rows of weight 0 are not in them.

    Examples
    --------
    >>> X, colors = [[0], [1], [2], [50], [90]], ["a", "a", "b", "b", "b"]
    >>> model = ColorfulKCenter(2, cover={"a": 2, "b": 2}).fit(X, colors=colors)
    >>> model.radius_, model.labels_.tolist().count(-1)
    (1.0, 1)
    """

    # A pipeline that routes metadata passes these on without being asked to.
    __metadata_request__fit: ClassVar[dict[str, bool]] = {"colors": True, "costs": True}

    def __init__(
        self,
        n_clusters: int | None = 8,
        cover: Cover = None,
        metric: MetricName | Literal["precomputed"] = "euclidean",
        method: MethodName = "auto",
        time_limit: float | None = None,
        random_state: Any = None,
        budget: Any = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.cover = cover
        self.metric = metric
        self.method = method
        self.time_limit = time_limit
        self.random_state = random_state
        self.budget = budget

    def fit(
        self,
        X: Any,
        y: Any = None,
        colors: Any = None,
        sample_weight: Any = None,
        costs: Any = None,
    ) -> Self:
        """`y` is ignored. A row of weight 0 is left out, as a center too."""
        if y is not None and colors is None and self.cover is not None:
            warnings.warn(
                "y is ignored; give colors as fit(X, colors=…)", InputWarning, stacklevel=2
            )
        _, colors, sample_weight, costs = aligned(
            row_labels(X), colors=colors, sample_weight=sample_weight, costs=costs
        )
        X = with_columns_like_rows(X) if self.metric == "precomputed" else X
        names, (X, exact) = column_names(X), self._validated(X, reset=True)
        instance = replace(self._instance(exact, colors, sample_weight, costs), axes=names or None)
        solver = partial(solve, method=self.method, seed=self._seed(), time_limit=self.time_limit)
        merge = self.method in ("auto", "exact") and instance.point_table and costs is None
        answer = solve_merged(instance, solver) if merge else solver(instance)
        rows = [(instance.rows or range(len(X)))[center] for center in answer.centers]
        if self.metric != "precomputed":
            # Numbered by place, the clusters do not depend on the order of the rows.
            rows.sort(key=lambda row: X[row].tolist())
        self.instance_, self.answer_ = instance, answer
        self.radius_, self.lower_bound_ = float(answer.radius), float(answer.lower_bound)
        self.center_indices_ = numpy.array(rows, dtype=numpy.intp)
        self.cluster_centers_ = X[self.center_indices_]
        self._exact_centers = exact[self.center_indices_]
        self.labels_ = self._labels(exact)
        self.cost_ = None if answer.cost is None else float(answer.cost)
        self.loads_ = _loads(instance, answer, rows)
        self.mean_distance_ = float(math.nan if (mean := answer.mean_distance) is None else mean)
        self._rows = None if self.metric == "precomputed" else KDTree(X, metric="chebyshev")
        return self

    def predict(self, X: Any) -> Any:
        """The nearest center of each row, or −1 if that is beyond the radius.

        A row that is a training row but for rounding gets that row's label. Some row always lies
        right at the radius, and a pipeline's `transform` rounds unlike its `fit_transform`.
        """
        check_is_fitted(self)
        X, exact = self._validated(X, reset=False)
        labels = self._labels(exact)
        if self._rows is not None and X.dtype.kind == "f":
            known, epsilon = numpy.asarray(self._rows.data), float(numpy.finfo(X.dtype).eps)
            rounding = epsilon**0.6 * numpy.ptp(known, axis=0).max()
            apart, nearest = (found[:, 0] for found in self._rows.query(X))
            same = (apart > 0) & (apart <= rounding)
            labels[same] = self.labels_[nearest[same]]
        return labels

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = tags.input_tags.positive_only = self.metric == "precomputed"
        return tags

    def _validated(self, given: Any, reset: bool) -> tuple[Any, Any]:
        """As scikit-learn has it, and with the numbers as they were given."""
        if reset and self.metric != "precomputed":
            heed_column_names(given, self.metric)
        X = validate_data(self, given, reset=reset)
        if self.metric == "precomputed":
            check_non_negative(X, "ColorfulKCenter with precomputed distances")
        X = X.astype(int) if X.dtype == bool else X
        return X, _as_given(given, X, "X")

    def _instance(self, X: Any, colors: Any, sample_weight: Any, costs: Any) -> Instance:
        if self.metric == "precomputed" and X.shape[0] != X.shape[1]:
            raise InputError(f"precomputed distances must be square, and X is {X.shape}")
        if self.n_clusters is None and self.budget is None:
            raise InputError("n_clusters may be None only with a budget; give one of the two")
        weights = None if sample_weight is None else _checked_weights(sample_weight, len(X))
        if colors is not None and numpy.ndim(colors := _one_column(colors)) != 1:
            raise InputError(f"colors: expected one for each row, found {shown(colors)}")
        if colors is not None and len(colors) != len(X):
            raise InputError(f"X has {len(X)} rows, but there are {len(colors)} colors")
        kept = numpy.arange(len(X)) if weights is None else numpy.flatnonzero(weights)
        own = None if weights is None or (weights[kept] == 1).all() else weights[kept]
        if costs is not None:
            # Checked here, a fault is told by its row of X. A row that is left out needs no cost.
            rows_out = {*range(len(X))} - {*kept.tolist()}
            costs = checked_costs(one_each(costs, "costs", len(X), "rows"), range(len(X)), rows_out)
            costs = [costs[row] for row in kept]
        rows = None if len(kept) == len(X) else tuple(kept.tolist())
        given = replace(
            self._places(X, kept),
            k=self.n_clusters,
            cover=self.cover,
            colors=None if colors is None else colors[kept],
            weights=own,
            costs=costs,
            budget=self.budget,
            rows=rows,
            site_rows=rows,
        )
        instance = build_and_warn(given)
        if own is None or (own % 1).any():
            return instance
        # As for so many copies, a share is rounded up.
        return with_cover(instance, {color: math.ceil(t) for color, t in instance.cover.items()})

    def _places(self, X: Any, kept: Any) -> Description:
        if self.metric != "precomputed":
            return Description(points=X[kept], metric=metric_named(self.metric))
        matrix = X[numpy.ix_(kept, kept)]
        if (matrix == matrix.T).all() and not matrix.diagonal().any():
            return Description(distances=matrix)
        return Description(site_distances=matrix)

    def _labels(self, X: Any) -> Any:
        if not len(self.center_indices_):
            return numpy.full(len(X), -1)
        if self.metric == "precomputed":
            new = build(Description(site_distances=X[:, self.center_indices_], k=1))
        else:
            new = build(Description(points=X, sites=self._exact_centers, metric=self.metric, k=1))
        max_key = new.max_key(self.answer_.radius)
        nearest = new.space.nearest(range(new.space.sites))
        return numpy.array([center if key <= max_key else -1 for key, center in nearest])

    def _seed(self) -> int:
        if self.random_state is None or is_integer(self.random_state):
            return int(self.random_state or 0)
        return int(check_random_state(self.random_state).randint(2**31 - 1))


def _loads(instance: Instance, answer: Answer, rows: list[int]) -> list[dict[Color, int | float]]:
    """The answer gives a tie to the first row, but the labels give it to the first cluster."""
    sites = [bisect_left(instance.rows, row) for row in rows] if instance.rows else rows
    found = tallies_in_turn(instance, sites, answer.radius)
    loads = Service.of(instance, answer.centers, answer.radius, found).loads
    return [
        {color: own if isinstance(own, int) else float(own) for color, own in loads[site].items()}
        for site in sites
    ]


def _as_given(given: Any, checked: Any, name: str) -> Any:
    """scikit-learn casts all numbers to one type, which changes what some of them stand for."""
    if is_frame(given):
        types = {str(getattr(column, "dtype", None)) for column in columns_of(given)}
    else:
        types = {str(getattr(given, "dtype", None))}
    if {*map(str.lower, types)} == {str(checked.dtype)} and checked.dtype != object:
        return checked
    if not (is_frame(given) or isinstance(given, Iterable)):
        return checked
    cells = as_list(given, name, MAX_POINTS)
    if checked.ndim == 2:
        cells = [cell for row in cells for cell in as_list(row, name, MAX_POINTS)]
    if all(map(_is_a_double, cells)):
        return numpy.array(cells, dtype=float).reshape(checked.shape)
    exact = [int(cell) if _is_flag(cell) else simplest(exact_number(cell, name)) for cell in cells]
    return numpy.array(exact, dtype=object).reshape(checked.shape)


def _is_a_double(cell: object) -> bool:
    """As a double, it would stand for the same number."""
    return (
        isinstance(cell, float) or _is_flag(cell) or (is_integer(cell) and abs(int(cell)) < 2**53)
    )


def _is_flag(cell: object) -> bool:
    return isinstance(cell, bool | numpy.bool_)


def _one_column(values: Any) -> Any:
    """As objects, so that no label changes its type."""
    if is_frame(values) and values.shape[1] == 1:
        (values,) = columns_of(values)
    elif isinstance(values, numpy.ndarray) and values.shape[1:] == (1,):
        values = values[:, 0]
    is_column = len(getattr(values, "shape", ())) == 1 or hasattr(values, "to_pylist")
    array = numpy.asarray(values_of(values) if is_column else values, dtype=object)
    return array[:, 0] if array.shape[1:] == (1,) else array


def _checked_weights(given: Any, size: int) -> Any:
    given = numpy.full(size, given) if numpy.isscalar(given) else given
    weights = check_array(given, ensure_2d=False, input_name="sample_weight")
    if weights.shape != (size,):
        raise InputError(f"X has {size} rows, but sample_weight has the shape {weights.shape}")
    check_non_negative(weights, "sample_weight")
    if not weights.any():
        raise InputError("every sample weight is zero, so no row is left")
    return _as_given(given, weights, "sample_weight")

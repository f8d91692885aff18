"""The public ways to an instance. Each makes a description of its arguments."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..basics.number_table import NumberTable
from ..basics.radius import Number
from ..distances import metrics
from . import alignment
from .cover import Cover
from .description import Description

if TYPE_CHECKING:
    from .instance import Instance

Values = Iterable[Any] | None


class Constructors:
    """The class methods of `Instance`."""

    @classmethod
    def from_points(
        cls,
        points: Iterable[Any] | NumberTable,
        colors: Values = None,
        *,
        k: int | None = None,
        cover: Cover = None,
        metric: metrics.MetricName = "euclidean",
        ids: Values = None,
        weights: Values = None,
        sites: Values | NumberTable = None,
        site_ids: Values = None,
        existing: Values = None,
        site_groups: Values = None,
        quotas: Values = None,
        costs: Values = None,
        budget: Number | str | None = None,
    ) -> Instance:
        """Build an instance from coordinates in any dimension.

        Numbers are taken exactly: a float stands for the decimal that it prints as. Frames and
        Series are matched by their labels.

        Parameters
        ----------
        points : list, array or data frame
            A row of coordinates for each point.
        colors : list, optional
            A label for each point. By default all points have one color.
        k : int
            The most centers that may be opened. With a budget it may be left out.
        cover : int, str or mapping, optional
            How much of each color to cover: an amount such as 12, a share such as "90%", or a
            mapping from colors to those. A share of a count is rounded up. A color that the
            mapping omits needs nothing. By default everything must be covered.
        metric : str, default "euclidean"
            Also "manhattan", "chebyshev", "cosine", "jaccard" or "hamming"; or "great-circle",
            which takes latitude and longitude, and gives kilometers.
        ids : list, optional
            A name for each point.
        weights : list or mapping of lists, optional
            How much each point counts toward its color. Or, in place of `colors`, a list for each
            color, so that a point can hold several.
        sites : list, array or data frame, optional
            The coordinates of the places where centers may stand. By default, the points.
        site_ids : list, optional
            A name for each site.
        existing : list, optional
            Sites that are open already, and do not count toward k: positions, ids, or True or
            False for each site.
        site_groups : list, optional
            A group for each site. If the sites are the points, the default is their colors.
        quotas : mapping, optional
            For each group, the most new centers, or a pair (least, most).
        costs : list, optional
            What each site costs to open. An existing center costs nothing.
        budget : number, optional
            The most that the new centers may cost together.

        Returns
        -------
        Instance

        Raises
        ------
        InputError
            If an argument is wrong, or no radius would be enough.

        Examples
        --------
        >>> from colorful_kcenter import Instance
        >>> towns, clinics = [(0, 0), (6, 8), (50, 0)], [(3, 4), (40, 0)]
        >>> people = [500, 400, 100]
        >>> instance = Instance.from_points(towns, k=1, cover="90%", weights=people, sites=clinics)
        >>> print(instance.radius_of([0]))
        5
        """
        given = Description(
            points=points,
            sites=sites,
            metric=metrics.metric_named(metric),
            site_ids=site_ids,
            colors=colors,
            k=k,
            cover=cover,
            ids=ids,
            weights=weights,
            existing=existing,
            site_groups=site_groups,
            quotas=quotas,
            costs=costs,
            budget=budget,
        )
        return _from_arguments(alignment.of_points(given))

    @classmethod
    def from_distances(
        cls,
        matrix: Iterable[Any],
        colors: Values = None,
        *,
        k: int | None = None,
        cover: Cover = None,
        ids: Values = None,
        weights: Values = None,
        existing: Values = None,
        site_groups: Values = None,
        quotas: Values = None,
        costs: Values = None,
        budget: Number | str | None = None,
    ) -> Instance:
        """Build an instance from the distances between the points.

        A method that needs the triangle inequality checks it; `auto` and `exact` do not need it.

        Parameters
        ----------
        matrix : list, array or data frame
            Square and symmetric, with zeros on the diagonal. A frame's labels become the ids.
        colors : list, optional
            A label for each point. By default all points have one color.
        k : int
            The most centers that may be opened. With a budget it may be left out.
        cover : int, str or mapping, optional
            How much of each color to cover: an amount such as 12, a share such as "90%", or a
            mapping from colors to those. A share of a count is rounded up. A color that the
            mapping omits needs nothing. By default everything must be covered.
        ids : list, optional
            A name for each point.
        weights : list or mapping of lists, optional
            How much each point counts toward its color. Or, in place of `colors`, a list for each
            color, so that a point can hold several.
        existing : list, optional
            Sites that are open already, and do not count toward k: positions, ids, or True or
            False for each site.
        site_groups : list, optional
            A group for each site. If the sites are the points, the default is their colors.
        quotas : mapping, optional
            For each group, the most new centers, or a pair (least, most).
        costs : list, optional
            What each site costs to open. An existing center costs nothing.
        budget : number, optional
            The most that the new centers may cost together.

        Returns
        -------
        Instance

        Raises
        ------
        InputError
            If an argument is wrong, or no radius would be enough.

        Examples
        --------
        >>> from colorful_kcenter import Instance
        >>> print(Instance.from_distances([[0, 4], [4, 0]], k=1).radius_of([0]))
        4
        """
        given = Description(
            distances=matrix,
            colors=colors,
            k=k,
            cover=cover,
            ids=ids,
            weights=weights,
            existing=existing,
            site_groups=site_groups,
            quotas=quotas,
            costs=costs,
            budget=budget,
        )
        return _from_arguments(alignment.of_distances(given))

    @classmethod
    def from_site_distances(
        cls,
        matrix: Iterable[Any],
        colors: Values = None,
        *,
        k: int | None = None,
        cover: Cover = None,
        ids: Values = None,
        weights: Values = None,
        site_ids: Values = None,
        existing: Values = None,
        site_groups: Values = None,
        quotas: Values = None,
        costs: Values = None,
        budget: Number | str | None = None,
    ) -> Instance:
        """Build an instance from the distance of each point to each site.

        Parameters
        ----------
        matrix : list, array or data frame
            A row for each point and a column for each site. Use None, NaN or infinity where a
            point cannot reach a site. A frame's labels become the ids.
        colors : list, optional
            A label for each point. By default all points have one color.
        k : int
            The most centers that may be opened. With a budget it may be left out.
        cover : int, str or mapping, optional
            How much of each color to cover: an amount such as 12, a share such as "90%", or a
            mapping from colors to those. A share of a count is rounded up. A color that the
            mapping omits needs nothing. By default everything must be covered.
        ids : list, optional
            A name for each point.
        weights : list or mapping of lists, optional
            How much each point counts toward its color. Or, in place of `colors`, a list for each
            color, so that a point can hold several.
        site_ids : list, optional
            A name for each site.
        existing : list, optional
            Sites that are open already, and do not count toward k: positions, ids, or True or
            False for each site.
        site_groups : list, optional
            A group for each site. If the sites are the points, the default is their colors.
        quotas : mapping, optional
            For each group, the most new centers, or a pair (least, most).
        costs : list, optional
            What each site costs to open. An existing center costs nothing.
        budget : number, optional
            The most that the new centers may cost together.

        Returns
        -------
        Instance

        Raises
        ------
        InputError
            If an argument is wrong, or no radius would be enough.

        Examples
        --------
        >>> from colorful_kcenter import Instance
        >>> minutes = [[10, None], [25, 5], [30, 12]]
        >>> print(Instance.from_site_distances(minutes, k=1).radius_of([0]))
        30
        """
        given = Description(
            site_distances=matrix,
            site_ids=site_ids,
            colors=colors,
            k=k,
            cover=cover,
            ids=ids,
            weights=weights,
            existing=existing,
            site_groups=site_groups,
            quotas=quotas,
            costs=costs,
            budget=budget,
        )
        return _from_arguments(alignment.of_site_distances(given))


def _from_arguments(given: Description) -> Instance:
    from .building import build_and_warn  # Only here, as it imports this module.

    return build_and_warn(given)

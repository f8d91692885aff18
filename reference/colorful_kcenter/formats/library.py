"""`read_instance`: the library's front end to the readers."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..basics.errors import InputWarning, SuspectInputWarning
from ..basics.messages import with_keywords
from ..basics.radius import Number
from ..distances.metrics import MetricName
from ..model.cover import Cover
from ..model.instance import Instance
from .cells.frames import source
from .decoding import Source
from .load import load
from .log import Log
from .options import DECLARED, Format, Measure, Options

Columns = Sequence[str | int] | str | int | None
DataFrame = Any


def read_instance(
    path: Source | DataFrame,
    *,
    k: int | None = None,
    cover: Cover = None,
    metric: MetricName | None = None,
    format: Format | None = None,
    coords: Columns = None,
    color: Columns = None,
    id: str | int | None = None,
    color_file: Source | None = None,
    drop_incomplete: bool = False,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    weights: Columns = None,
    sites: Source | DataFrame | None = None,
    site_coords: Columns = None,
    site_id: str | int | None = None,
    site_group: str | int | None = None,
    existing: Iterable[int | str] | int | str | None = None,
    existing_column: str | int | None = None,
    existing_file: Source | DataFrame | None = None,
    quotas: Mapping[Any, Any] | Iterable[str] | None = None,
    costs: str | int | None = None,
    budget: Number | str | None = None,
    distances: Source | DataFrame | None = None,
    pairs: Columns = None,
    measure: Measure | None = None,
    transpose: bool = False,
    symmetrize: bool = False,
    ignore: Columns = None,
    centroids: bool = False,
    sheet: str | None = None,
    layer: str | None = None,
    strict: bool = False,
) -> Instance:
    """Read an instance from a file or a data frame, as the command does.

    It reads tables of points, matrices, tables of pairs, GeoJSON, NumPy arrays, routers' replies,
    TSPLIB, OR-Library and our own JSON; and with the extra `files`, workbooks, Parquet, GeoPackage
    and shapefiles. A column is given by its name, or by its number from 1. The arguments override
    what the file says.

    Parameters
    ----------
    path : str, path or data frame
        A frame may be of pandas, GeoPandas or Polars.
    k, cover, metric, existing, quotas, budget
        As for `Instance.from_points`.
    format : str, optional
        The kind of file, such as "site-matrix". By default it is recognized.
    coords : list of columns, optional
        The coordinates. By default x and y, or latitude and longitude.
    color : column or list of columns, optional
        By default a column named color.
    id : column, optional
        By default a column named id.
    weights : column or list of columns, optional
        How much each point counts. Several columns are colors of their own.
    color_file : str or path, optional
        The colors, one on each line.
    sites : str, path or data frame, optional
        A table of the places where centers may stand.
    site_coords, site_id, site_group, costs : columns, optional
        The coordinates, ids, groups and costs of the sites.
    existing_column : column, optional
        A flag for each site, such as 1 or 0, that says whether it is open already.
    existing_file : str, path or data frame, optional
        A table of the sites that are open already, with their coordinates or their ids.
    distances : str, path or data frame, optional
        A matrix or a table of pairs, which is joined to the points by id.
    pairs : list of three columns, optional
        The point, the site and the distance, in a table of pairs.
    measure : {"durations", "distances"}, optional
        Which to take from a router's reply.
    transpose : bool, default False
        The rows are the sites, and the columns the points.
    symmetrize : bool, default False
        Take the greater of the ways there and back.
    ignore : list of columns, optional
        Columns to leave out.
    centroids : bool, default False
        Take each polygon for its centroid.
    sheet, layer : str, optional
        Of a workbook, or of a GeoPackage, that has several.
    drop_incomplete : bool, default False
        Leave out the rows that lack a value, and do not refuse them.
    encoding, delimiter, decimal, header : optional
        How the text is written. By default each is recognized.
    strict : bool, default False
        Every `SuspectInputWarning` is an error.

    Returns
    -------
    Instance

    Raises
    ------
    InputError
        If the input cannot be read in one way. The message names the place and the remedy.

    Warns
    -----
    InputWarning
        For each choice that was made for you. Those that nothing confirms start with "assumed".
    SuspectInputWarning
        If another reading is likely, and would give another answer.

    Examples
    --------
    >>> import pandas
    >>> towns = pandas.DataFrame({"east": [0, 3, 50], "north": [0, 4, 0], "people": [5, 4, 1]})
    >>> read_instance(towns, coords=["east", "north"], weights="people", k=1, cover="90%")
    <Instance: 3 points, k = 1, metric euclidean>
    """
    given, log = locals(), Log()
    options = Options(**{name: given[name] for name in DECLARED})
    instance = load(source(path, "path"), options, log)
    for remark in log.remarks:
        category = SuspectInputWarning if remark.kind == "warning" else InputWarning
        label = "assumed: " if remark.kind == "assumed" else ""
        warnings.warn(label + with_keywords(remark.message), category, stacklevel=2)
    return instance

"""What `inspect` tells of an input, as plain data."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..basics.axes import angle_of
from ..basics.messages import Option
from ..basics.numbers import Exact
from ..model.document import json_number
from ..model.instance import Instance
from .cells.grid import BLANKS
from .log import FileRecord, Log
from .options import DECLARED, Options
from .reading.globe import by_position
from .reading.roles import Reading, Use

FORMAT = "colorful-kcenter/inspection/1"

_FIRST_POINTS, _FIRST_NUMBERS = 5, 8
_DELIMITERS = {"\t": "tab", BLANKS: "blanks"}
_NOT_OF_READING = ("k", "cover", "existing", "quotas", "budget", "strict")


def file_fields(file: FileRecord) -> dict[str, Any]:
    fields = {
        "name": file.name,
        "holds": file.option or "points",
        "format": file.format,
        "why": file.why,
        "encoding": file.encoding,
    }
    if (reading := file.reading) is None:
        return {**fields, "delimiter": None, "columns": [], "skipped": []}
    table = reading.table
    skipped = [*table.skipped, *((table.rows[i], why) for i, why in reading.left_out.items())]
    return {
        **fields,
        "delimiter": _DELIMITERS.get(table.delimiter or "", table.delimiter),
        "columns": list(_columns(reading)),
        "skipped": [{"place": table.place(row), "why": why} for row, why in sorted(skipped)],
    }


def instance_fields(instance: Instance) -> dict[str, Any]:
    def amounts(*values: Exact) -> dict[str, Any]:
        return dict(zip(("total", "required"), map(json_number, values), strict=True))

    return {
        **({} if instance.budget is None else {"budget": json_number(instance.budget)}),
        "points": len(instance),
        "sites": instance.space.sites,
        "metric": instance.metric,
        "colors": {
            color: amounts(need.unscaled(need.total), need.unscaled(need.required))
            for color, need in instance.classes.items()
        },
        "ranges": list(_ranges(instance)),
        "first_points": [_point(instance, i) for i in range(min(len(instance), _FIRST_POINTS))],
    }


def fixing_options(instance: Instance, options: Options, log: Log) -> list[Option]:
    """With these the input is read as it is now, and no choice that has an option is left to us."""
    values = {name: getattr(options, name) for name in DECLARED if name not in _NOT_OF_READING}
    if instance.point_table and not instance.metric.startswith("tsplib"):
        values["metric"] = options.metric or instance.metric
    for part in (part for message in log.said("assumed") for part in message):
        if isinstance(part, Option) and part.name in ("measure", "sheet", "layer") and part.value:
            values[part.name] = part.value  # No table's reading records these.
    readings = [file.reading for file in log.files if file.reading]
    for file in log.files:
        if file.reading is not None:
            found = _options_of(file, file.reading, instance)
            values |= {name: value for name, value in found.items() if value is not None}
    marks = {s.decimal for one in readings if one.table.delimiter for s in one.styles.values()}
    values["decimal"] = options.decimal or (marks.pop() if len(marks) == 1 else None)
    colors = [Option("color", name) for name in values.pop("color")]
    said = {n: v for n, v in sorted(values.items()) if v != DECLARED[n].value.default}
    return [Option(n, ",".join(v) if type(v) is tuple else v) for n, v in said.items()] + colors


def _options_of(file: FileRecord, reading: Reading, instance: Instance) -> dict[str, Any]:
    table, values = reading.table, dict[str, Any]()

    def spelled(*uses: Use) -> str | None:
        columns = [column for use in uses for column in reading.columns(use)]
        if not columns or {*columns} & {*table.geometry, *table.index}:
            return None
        is_on_globe = uses == (Use.COORDINATE,) and instance.metric == "great-circle"
        if is_on_globe and not any(angle_of(table.names[column]) for column in columns):
            return by_position(table, *columns)
        return table.spelled(*columns)

    if file.option == "existing_file":
        return {}
    if file.option == "sites":
        return {"site_coords": spelled(Use.COORDINATE), "site_id": spelled(Use.ID)}
    if reading.kind == "pairs":  # The order of its columns says which way it is turned.
        values = {"pairs": spelled(Use.POINT, Use.SITE, Use.DISTANCE), "transpose": False}
    elif reading.kind != "csv":
        is_symmetric = reading.matrix_if_symmetric and instance.space.symmetric
        values["format"] = "matrix" if reading.kind == "matrix" or is_symmetric else "site-matrix"
    elif reading.columns(Use.COORDINATE):
        values = {"format": "csv" if file.format == "csv" else None}
        values["coords"] = spelled(Use.COORDINATE)
    if file.option is None:
        values["color"] = tuple(map(table.spelled, reading.columns(Use.COLOR)))
        values["weights"] = spelled(Use.WEIGHT)
        if unused := reading.guessed(Use.UNUSED):
            values["ignore"] = (*dict.fromkeys(table.ignored.values()), table.spelled(*unused))
        if reading.kind == "csv" or values.get("format") == "site-matrix":
            values["id"] = spelled(Use.ID)
        if table.delimiter:
            values["delimiter"] = _DELIMITERS.get(table.delimiter, table.delimiter)
        if not table.is_frame and (table.delimiter or table.has_header or table.header_is_guess):
            values["header"] = table.has_header
    return values


def _columns(reading: Reading) -> Iterator[dict[str, Any]]:
    table, roles = reading.table, dict[int, list[tuple[str, str]]]()
    for column, use, why, _ in reading.roles:
        roles.setdefault(column, []).append((use.value, why))
    for column, name in enumerate(table.names):
        rest = ("ignored", "an option names it") if column in table.ignored else ("unused", "")
        for role, why in roles.get(column, [rest]):
            yield {
                "number": column + 1,
                "name": name if table.has_header else None,
                "role": role,
                "why": why or "nothing asks for it",
            }


def _ranges(instance: Instance) -> Iterator[dict[str, Any]]:
    def entry(of: str, least: Exact, greatest: Exact) -> dict[str, Any]:
        return {"of": of, "least": json_number(least), "greatest": json_number(greatest)}

    for table, owner in (instance.point_table, ""), (instance.site_table, "the sites' "):
        for axis, ends in enumerate(table.ranges() if table else ()):
            name = instance.axes[axis] if instance.axes else f"coordinate {axis + 1}"
            yield entry(owner + name, *ends)
    if instance.point_table is None:
        space = instance.space
        keys = {key for site in range(space.sites) for key in space.keys_from(site)}
        if lengths := keys - {space.no_way}:
            ends_of_keys = (
                space.key_scale.radius(end(lengths)).rational or 0 for end in (min, max)
            )
            yield entry("distances", *ends_of_keys)
    weights = instance.weights
    if isinstance(weights, Mapping):
        for color, values in weights.items():
            yield entry(f"weights of {color}", min(values), max(values))
    elif weights:
        yield entry("weights", min(weights), max(weights))
    if instance.costs:
        yield entry("costs", min(instance.costs), max(instance.costs))


def _point(instance: Instance, point: int) -> dict[str, Any]:
    fields: dict[str, Any] = {"id": instance.ids[point] if instance.ids else None}
    if table := instance.point_table:
        own = type(table)([table.rows[point][:_FIRST_NUMBERS]], table.scale)
        fields["coordinates"] = list(map(json_number, own.fractions[0]))
    else:
        sites = range(min(instance.space.sites, _FIRST_NUMBERS))
        lengths = (instance.distance(point, site) for site in sites)
        fields["distances"] = [d if d is None else json_number(d.rational or 0) for d in lengths]
    fields["color"] = instance.colors[point] if instance.colors else None
    if isinstance(weights := instance.weights, Mapping):
        fields["weights"] = {color: json_number(weights[color][point]) for color in weights}
    elif weights:
        fields["weight"] = json_number(weights[point])
    return {key: value for key, value in fields.items() if value is not None}

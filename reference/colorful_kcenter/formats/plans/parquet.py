"""A plan as Parquet: a row for each point, and the JSON answer in the file's metadata."""

from ..documents.json_text import json_line
from .tables import Plan, typed

_KINDS = {str: "string", bool: "bool", int: "int64", float: "float64"}
# These are empty throughout if no point has a way to a center.
_IF_EMPTY = {"center": int, "center_id": str, "existing": bool}


def parquet_content(plan: Plan) -> bytes:
    import pyarrow
    from pyarrow import parquet

    arrays = {}
    for name, values in typed(plan.points(), whole_below=2**63).items():
        kind = next((type(v) for v in values if v is not None), _IF_EMPTY.get(name, float))
        arrays[name] = pyarrow.array(values, pyarrow.type_for_alias(_KINDS[kind]))
    output = pyarrow.BufferOutputStream()
    parquet.write_table(
        pyarrow.table(arrays, metadata={"answer": json_line(plan.document())}), output
    )
    return bytes(output.getvalue())

"""VIPR 1.0 (Cheung, Gleixner and Steffy): a split is two `asm` and an `uns`, a leaf a `lin`."""

from collections.abc import Mapping

from ...basics.numbers import exact_text
from ...model.certificate import Split
from .model import Model


def vipr_text(model: Model) -> str:
    size = len(model.names)
    bounds = [
        f"{side}{v} {rule} 1 {v} 1"
        for side, rule in (("low", "G 0"), ("high", "L 1"))
        for v in range(size)
    ]
    rows = [
        f"{row.name} G {exact_text(row.value)} {_listed(row.coefficients)}" for row in model.rows
    ]
    derived = _derivations(model, first=len(bounds) + len(rows))
    lines = [
        "% No centers meet the requirements with open balls of the certificate's radius.",
        "VER 1.0",
        f"VAR {size}",
        " ".join(model.names),
        f"INT {size}",
        " ".join(map(str, range(size))),
        "OBJ min",
        "0",
        f"CON {len(bounds) + len(rows)} {len(bounds)}",
        *bounds,
        *rows,
        "RTP infeas",
        "SOL 0",
        f"DER {len(derived)}",
        *derived,
    ]
    return "\n".join(lines) + "\n"


def _derivations(model: Model, first: int) -> list[str]:
    lines: list[str] = []
    size = len(model.names)

    def derive(constraint: str, reason: str) -> int:
        lines.append(f"step{len(lines)} {constraint} {{ {reason} }} -1")
        return first + len(lines) - 1

    def assume(split: Split, at_least: bool) -> int:
        rule = (
            f"G {exact_text(split.at_most + 1)}" if at_least else f"L {exact_text(split.at_most)}"
        )
        return derive(f"{rule} {_listed(dict.fromkeys(split.sites, 1))}", "asm")

    # For each split above: the side, its assumption, and how its first side was refuted.
    path: list[tuple[Split, bool]] = []
    assumed: list[int] = []
    first_sides: list[str] = []
    for node in model.proof:
        if isinstance(node, Split):
            path.append((node, False))
            assumed.append(assume(node, False))
            continue
        terms = model.sum_of(node, path)
        factors = {2 * size + row: factor for row, factor in terms.rows.items()}
        for (_, at_least), line, factor in zip(path, assumed, terms.splits, strict=True):
            factors[line] = factor if at_least else -factor
        for variable, total in model.coefficients(terms, path).items():
            factors[variable + size * (total > 0)] = -total
        refuted = derive("G 1 0", f"lin {_listed(factors)}")
        while path and path[-1][1]:
            path.pop()
            refuted = derive("G 1 0", f"uns {first_sides.pop()} {refuted} {assumed.pop()}")
        if path:
            first_sides.append(f"{refuted} {assumed[-1]}")
            path[-1], assumed[-1] = (path[-1][0], True), assume(path[-1][0], True)
    return lines


def _listed(values: Mapping[int, int]) -> str:
    pairs = [f"{index} {exact_text(values[index])}" for index in sorted(values) if values[index]]
    return " ".join([str(len(pairs)), *pairs])

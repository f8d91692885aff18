"""VeriPB: a split is a fresh variable that two `red` define, a leaf a `pol` and a `rup`."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...basics.numbers import exact_text
from ...model.certificate import Split
from .model import Model


@dataclass(frozen=True)
class _Syntax:
    """The versions have the same rules, and differ in punctuation."""

    load: str
    red: str
    pol: str
    conclusion: str


DEFAULT_VERSION = "3.0"
VERSIONS = {
    "3.0": _Syntax(
        load="f {} ;",
        red="red {} : {} ;",
        pol="pol {} ;",
        conclusion="output NONE ;\nconclusion UNSAT : {} ;\nend pseudo-Boolean proof ;",
    ),
    "1.1": _Syntax(load="f {}", red="red {} ; {}", pol="pol {}", conclusion="c {}"),
}


def formula_text(model: Model) -> str:
    """In the OPB format, whose variables are x1, x2, …: first the sites, then the points."""
    lines = [f"* #variable= {len(model.names)} #constraint= {len(model.rows)}"]
    for row in model.rows:
        terms = [f"{'+' * (a > 0)}{exact_text(a)} x{v + 1}" for v, a in row.coefficients.items()]
        lines.append(f"{_constraint(terms or ['+0 x1'], row.value)} ;")
    return "\n".join(lines) + "\n"


def proof_text(model: Model, version: str) -> str:
    syntax = VERSIONS[version]
    lines = [f"pseudo-Boolean proof version {version}", syntax.load.format(len(model.rows))]
    count, variables = len(model.rows), len(model.names)

    def derive(line: str) -> int:
        nonlocal count
        lines.append(line)
        return (count := count + 1)

    # For each split above: the side; and its variable, with the rows of its two sides.
    path: list[tuple[Split, bool]] = []
    defined: list[tuple[str, int, int]] = []

    def rule_out_the_path() -> int:
        sides = zip(path, defined, strict=True)
        clause = [f"1 {'~' * at_least}{name}" for (_, at_least), (name, _, _) in sides]
        return derive(f"rup {_constraint(clause, 1)} ;")

    for node in model.proof:
        if isinstance(node, Split):
            name = f"x{(variables := variables + 1)}"
            many, few = node.at_most + 1, max(0, len(node.sites) - node.at_most)
            opened, closed = ([f"1 {sign}x{site + 1}" for site in node.sites] for sign in ("", "~"))
            if_true = _constraint([*opened, f"{exact_text(many)} ~{name}"], many)
            if_false = _constraint([*closed, f"{few} {name}"], few)
            more = derive(syntax.red.format(if_true, f"{name} -> 0"))
            fewer = derive(syntax.red.format(if_false, f"{name} -> 1"))
            path.append((node, False))
            defined.append((name, fewer, more))
            continue
        terms = model.sum_of(node, path)
        factors = {row + 1: factor for row, factor in terms.rows.items()}
        for (_, at_least), (_, *rows), factor in zip(path, defined, terms.splits, strict=True):
            factors[rows[at_least]] = factor
        products = [f"{row} {exact_text(factor)} *" for row, factor in factors.items() if factor]
        total = " ".join([products[0], *(f"{product} +" for product in products[1:])])
        derive(syntax.pol.format(total))
        last = rule_out_the_path()
        while path and path[-1][1]:
            del path[-1], defined[-1]
            last = rule_out_the_path()
        if path:
            path[-1] = path[-1][0], True
    return "\n".join([*lines, syntax.conclusion.format(last)]) + "\n"


def _constraint(terms: Iterable[str], value: int) -> str:
    return " ".join([*terms, ">=", exact_text(value)])

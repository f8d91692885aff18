"""Make wrong programs from a right one: the usual mutations, and the slips of those who optimize.

Most slips have a threshold. Each also has a *harsh* form with a tiny one, which shows on small
instances whether that place in the program matters at all.
"""

import ast
from dataclasses import dataclass
from pathlib import Path

PRELUDE = Path(__file__).with_name("slips.py").read_text()
POSTLUDE = """
def answer(instance):
    _begin(instance)
    return solve(instance)
"""

SIZES = 8, 16, 20, 32, 50, 64, 100, 128, 256, 500, 1000, 2000
GATES = [f"_run['n'] > {n}" for n in (20, 32, 50, 64, 100, 128, 200, 500, 1000)]
GATES += [f"_run['k'] > {k}" for k in (4, 5, 8, 10, 16, 32)]
OTHER_OPERATORS = {
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.Eq],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.Eq],
    ast.Eq: [ast.LtE, ast.GtE],
    ast.NotEq: [ast.Lt, ast.Gt],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.BitOr: [ast.BitXor],
    ast.BitAnd: [ast.BitOr],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
}
OTHER_NAMES = {"min": "max", "max": "min", "any": "all", "all": "any", "sorted": "list"}


@dataclass(frozen=True)
class Mutant:
    kind: str
    words: str
    source: str
    harsh: str


@dataclass(frozen=True)
class Change:
    """The node becomes the text, in which § stands for the threshold."""

    node: ast.AST
    text: str
    threshold: object = None
    harsh: object = None


def runnable(source):
    return f"{PRELUDE}\n{source}\n{POSTLUDE}"


def drawn_mutant(source, kind, random):
    """None if the program has no place for that kind."""
    tree = ast.parse(source)
    functions = [node for node in tree.body if isinstance(node, ast.FunctionDef)]
    nodes = [node for function in functions for node in ast.walk(function)]
    if not (changes := [change for node in nodes for change in KINDS[kind](node, random)]):
        return None
    change = random.choice(changes)
    texts = [change.text.replace("§", str(value)) for value in (change.threshold, change.harsh)]
    words = " ".join(texts[0].split())
    words = f"line {change.node.lineno}: {words if len(words) < 140 else words[:140] + '...'}"
    try:
        sources = [_with(source, change.node, text) for text in texts]
        compile(sources[0], "mutant", "exec")
    except SyntaxError:  # As when a slice is taken out of its brackets.
        return None
    return Mutant(kind, words, *sources)


def _with(source, old, text):
    place = type(old), old.lineno, old.col_offset, old.end_lineno, old.end_col_offset
    names = "lineno", "col_offset", "end_lineno", "end_col_offset"

    class Replace(ast.NodeTransformer):
        def visit(self, node):
            if (type(node), *(getattr(node, name, None) for name in names)) != place:
                return self.generic_visit(node)
            body = ast.parse(text).body
            return body if isinstance(node, ast.stmt) else body[0].value

    return runnable(ast.unparse(Replace().visit(ast.parse(source))))


def _usual_texts(node):
    text = ast.unparse(node)
    if isinstance(node, ast.Compare):
        for other in OTHER_OPERATORS.get(type(node.ops[0]), ()):
            yield ast.unparse(ast.Compare(node.left, [other(), *node.ops[1:]], node.comparators))
    if isinstance(node, ast.BinOp):
        for other in OTHER_OPERATORS.get(type(node.op), ()):
            yield ast.unparse(ast.BinOp(node.left, other(), node.right))
        yield from map(ast.unparse, (node.left, node.right))
    if isinstance(node, ast.BoolOp):
        yield ast.unparse(ast.BoolOp(OTHER_OPERATORS[type(node.op)][0](), node.values))
        yield from map(ast.unparse, node.values)
    if isinstance(node, ast.Constant) and type(node.value) in (int, float):
        yield from (f"({text} + 1)", f"({text} - 1)")
    if isinstance(node, ast.Name) and node.id in OTHER_NAMES:
        yield OTHER_NAMES[node.id]
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("range", "sorted"):
        yield from (f"{text}[1:]", f"{text}[:-1]")
    if isinstance(node, ast.AugAssign | ast.Expr | ast.Continue | ast.Break | ast.If):
        yield "pass"
    if isinstance(node, ast.Continue):
        yield "break"
    if isinstance(node, ast.For):
        yield text + "\n    break" * (not node.orelse)


def usual(node, random):
    return [Change(node, text) for text in _usual_texts(node)]


def shortcut(node, random):
    """A mutation that holds only above some size or k."""
    old = ast.unparse(node)
    for text in _usual_texts(node):
        if isinstance(node, ast.stmt):
            new, old_block = (own.replace("\n", "\n    ") for own in (text, old))
            gated = f"if §:\n    {new}\nelse:\n    {old_block}"
        else:
            gated = f"({text}) if § else ({old})"
        yield Change(node, gated, random.choice(GATES), True)


def _series(node):
    if isinstance(node, ast.For | ast.comprehension):
        yield node.iter
    if isinstance(node, ast.Assign) and isinstance(node.value, ast.Call | ast.ListComp):
        yield node.value


def capped(node, random):
    for series in _series(node):
        yield Change(series, f"_capped({ast.unparse(series)}, §)", random.choice(SIZES), 3)


def sampled(node, random):
    for series in _series(node):
        yield Change(series, f"_sampled({ast.unparse(series)}, §)", random.choice(SIZES), 3)


def pruned(node, random):
    """Candidates that look alike are passed over, or a test gets a margin."""
    if isinstance(node, ast.For):
        yield Change(
            node.iter, f"_unlike({ast.unparse(node.iter)}, §)", random.choice([2, 4, 8]), 1
        )
    if isinstance(node, ast.Compare) and isinstance(
        node.ops[0], ast.Lt | ast.LtE | ast.Gt | ast.GtE
    ):
        right, sign = ast.unparse(node.comparators[0]), random.choice("+-")
        share = random.choice([0.1, 0.05, 0.01, 0.001])
        yield Change(node.comparators[0], f"({right}) * (1 {sign} §)", share, 0.3)


def imprecise(node, random):
    """A length is rounded, or a test gets an absolute tolerance."""
    if isinstance(node, ast.Call):
        text = ast.unparse(node)
        yield Change(node, f"_rounded({text}, §)", random.choice([2, 3, 6, 9]), -1)
        yield Change(node, f"_single({text}, §)", random.choice([11, 24]), 2)
    if isinstance(node, ast.Compare) and isinstance(
        node.ops[0], ast.Lt | ast.LtE | ast.Gt | ast.GtE
    ):
        right, tolerance = ast.unparse(node.comparators[0]), random.choice([1e-3, 1e-6, 1e-9])
        yield Change(node.comparators[0], f"({right}) + §", tolerance, 0.9)


def cached(node, random):
    if isinstance(node, ast.FunctionDef) and node.name != "solve" and node.args.args:
        text = ast.unparse(node)
        yield Change(node, f"@_cached(§, None)\n{text}", random.choice([16, 32, 64]), 4)
        for ignored in range(len(node.args.args)):
            yield Change(node, f"@_cached(9999, {ignored})\n{text}")
    if isinstance(node, ast.Tuple) and isinstance(node.ctx, ast.Load) and len(node.elts) > 1:
        yield Change(node, f"({ast.unparse(node)})[:-1]")


def stopped(node, random):
    """A loop, or a search, runs out of steps."""
    if isinstance(node, ast.While):
        text = ast.unparse(node).replace("while ", "while (_steps := _steps + 1) <= § and (", 1)
        text = "_steps = 0\n" + text.replace(":\n", "):\n", 1)
        yield Change(node, text, random.choice([8, 10, 12, 16, 20, 32, 100, 1000]), 2)
    if isinstance(node, ast.For):
        head, body = ast.unparse(node).split("\n", 1)
        text = f"{head}\n    if _spent(§):\n        break\n{body}"
        yield Change(node, text, random.choice([100, 1000, 10_000, 100_000]), 6)


KINDS = {
    kind.__name__: kind
    for kind in (usual, shortcut, capped, sampled, pruned, imprecise, cached, stopped)
}

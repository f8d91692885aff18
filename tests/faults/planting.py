"""Small faults, found from the source itself, and a way to import the package with one of them."""

import ast
import copy
from dataclasses import dataclass
from importlib.machinery import SourceFileLoader

_OTHER_OPERATOR = {
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Add,
    ast.Div: ast.Mult,
    ast.FloorDiv: ast.Sub,
    ast.BitAnd: ast.BitOr,
    ast.BitOr: ast.BitAnd,
    ast.BitXor: ast.BitOr,
    ast.LShift: ast.RShift,
    ast.And: ast.Or,
    ast.Or: ast.And,
}
_OTHER_NAME = {"min": "max", "max": "min", "any": "all", "all": "any", "sum": "max"}


@dataclass(frozen=True)
class Fault:
    path: str
    function: str
    line: int
    change: str
    number: int  # Among those of its file.

    def __str__(self):
        return f"{self.path}:{self.line}, in {self.function}: {self.change}"


def faults_in(path):
    found = _changes(ast.parse(path.read_bytes()))
    return [
        Fault(str(path), name, old.lineno, f"{ast.unparse(old)} → {ast.unparse(new)}", number)
        for number, (name, old, new) in enumerate(found)
    ]


def plant(path, number):
    """From now on, an import of that file gets the fault. Nothing is written to disk."""
    tree = ast.parse(SourceFileLoader("", path).get_data(path))
    _, old, new = _changes(tree)[number]

    class Planter(ast.NodeTransformer):
        def visit(self, node):
            return ast.copy_location(new, old) if node is old else self.generic_visit(node)

    code = compile(ast.fix_missing_locations(Planter().visit(tree)), path, "exec")
    sound = SourceFileLoader.get_code
    SourceFileLoader.get_code = lambda self, name: code if self.path == path else sound(self, name)


def _changes(tree):
    """Each as the function that it is in, a node, and what takes its place."""
    found = []

    def visit(node, function):
        if function:
            found.extend((function, node, new) for new in _variants(node))
        if isinstance(node, ast.FunctionDef):
            for statement in node.body:
                visit(statement, function or node.name)
        elif not isinstance(node, ast.Raise | ast.Assert | ast.JoinedStr):  # They only talk.
            for child in ast.iter_child_nodes(node):
                if child is not getattr(node, "annotation", None):
                    visit(child, function)

    visit(tree, None)
    return found


def _variants(node):
    def changed(**fields):
        other = copy.copy(node)
        vars(other).update(fields)
        return other

    match node:
        case ast.Compare(ops=[first, *rest]) if type(first) in _OTHER_OPERATOR:
            yield changed(ops=[_OTHER_OPERATOR[type(first)](), *rest])
        case ast.BinOp() | ast.BoolOp() | ast.AugAssign() if type(node.op) in _OTHER_OPERATOR:
            yield changed(op=_OTHER_OPERATOR[type(node.op)]())
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Name(id=name, ctx=ast.Load()) if name in _OTHER_NAME:
            yield changed(id=_OTHER_NAME[name])
        case ast.IfExp(body=body, orelse=other):
            yield from (body, other)

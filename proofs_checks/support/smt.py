"""Proofs by z3, for any metric and any number of points.

A proof is a function from a `World` to its hypotheses, by name, and its goal. The goal is proved
with the points as an uninterpreted sort. The hypotheses are then shown to be satisfiable, and each
to be needed, by models with a few points.
"""

from collections.abc import Callable
from itertools import count, product

import z3

Claim = tuple[dict[str, z3.BoolRef], z3.BoolRef]

_MODEL_SIZES = 1, 2, 3, 4, 5
_STEPS = 20_000_000  # z3's own count, so that a result is the same on every machine.
_TRIES = 4
_worlds = count()


class World:
    """Points with a distance `d` and a radius `rho`. With a `size`, there are just so many."""

    def __init__(self, size: int | None) -> None:
        name = f"Point{next(_worlds)}"
        labels = [f"{name}_{i}" for i in range(size or 0)]
        self.sort, self._all = z3.EnumSort(name, labels) if size else (z3.DeclareSort(name), None)
        self.d = z3.Function("d", self.sort, self.sort, z3.RealSort())
        self.rho = z3.Real("rho")

    def points(self, names: str) -> list[z3.ExprRef]:
        return z3.Consts(names, self.sort)

    def sets(self, names: str) -> list[z3.FuncDeclRef]:
        return [z3.Function(name, self.sort, z3.BoolSort()) for name in names.split()]

    def values(self, names: str) -> list[z3.FuncDeclRef]:
        return [z3.Function(name, self.sort, z3.RealSort()) for name in names.split()]

    def map(self, name: str) -> z3.FuncDeclRef:
        return z3.Function(name, self.sort, self.sort)

    def every(self, fact: Callable[..., z3.BoolRef]) -> z3.BoolRef:
        """For all points, as many as `fact` takes."""
        arity = fact.__code__.co_argcount
        if self._all is None:
            bound = [z3.FreshConst(self.sort) for _ in range(arity)]
            return z3.ForAll(bound, fact(*bound))
        return z3.And([fact(*points) for points in product(self._all, repeat=arity)])

    def some(self, fact: Callable[[z3.ExprRef], z3.BoolRef]) -> z3.BoolRef:
        return z3.Not(self.every(lambda point: z3.Not(fact(point))))

    @property
    def metric(self) -> z3.BoolRef:
        d = self.d
        return z3.And(
            self.rho >= 0,
            self.every(lambda p: d(p, p) == 0),
            self.every(lambda p, q: z3.And(d(p, q) >= 0, d(p, q) == d(q, p))),
            self.every(lambda p, q, r: d(p, r) <= d(p, q) + d(q, r)),
        )


def prove(proof: Callable[[World], Claim]) -> None:
    hypotheses, goal = proof(World(None))
    assert _check(*hypotheses.values(), z3.Not(goal)) == z3.unsat, "the goal is not proved"
    small = [proof(World(size)) for size in _MODEL_SIZES]
    assert any(_check(*given.values()) == z3.sat for given, _ in small), "the hypotheses clash"
    for name in hypotheses:
        assert any(
            _check(*(given[other] for other in given if other != name), z3.Not(wanted)) == z3.sat
            for given, wanted in small
        ), f"no model shows that the hypothesis {name!r} is needed"


def _check(*facts: z3.BoolRef) -> z3.CheckSatResult:
    """z3's search depends on what its context has seen, and on luck; its verdicts do not."""
    for seed in range(_TRIES):
        solver = z3.Solver(ctx=z3.Context())
        solver.set(rlimit=_STEPS, random_seed=seed)
        solver.add(z3.And(*facts).translate(solver.ctx))
        if (result := solver.check()) != z3.unknown:
            break
    return result

"""From the floating-point duals of an aggregation's LP to a leaf on the points themselves."""

import math
from dataclasses import dataclass
from fractions import Fraction

from ....basics.effort import spend
from ....model.certificate import Leaf
from ....model.limits import with_multipliers
from ...lp.refutation import leaf_with
from ..kernels.linear import Vector
from .aggregation import Aggregation, Demand
from .sample import evenly

_MEAN_WEIGHT = 1 << 10


@dataclass(frozen=True)
class Duals:
    weights: Vector  # By cell.
    prices: Vector  # By color that may leave points out.
    bonuses: Vector  # By limit.


def leaf_of(aggregation: Aggregation, demand: Demand, duals: Duals) -> Leaf:
    shares = _shares(aggregation, demand, duals)
    factor = _MEAN_WEIGHT * len(shares) / max(sum(shares.values()), 1e-9)
    # Every λ is a whole number, so a color of heavy points needs large multipliers.
    means = [need.total // len(need.points) for need in demand.loose]
    means.append(math.ceil(demand.even_cost))  # As a budget of high costs does.
    shift = (max(means) - 1).bit_length()
    unit = Fraction(factor) * (1 << shift)
    weights = {p: whole << shift for p, share in shares.items() if (whole := round(share * factor))}
    prices = {
        need.color: round(Fraction(price) * unit * len(need.points) / need.total)
        for need, price in zip(demand.loose, duals.prices.tolist(), strict=True)
    }
    bonuses = [
        int(Fraction(bonus) * unit / (demand.even_cost if limit.kind == "budget" else 1))
        for limit, bonus in zip(demand.limits, duals.bonuses.tolist(), strict=True)
    ]
    leaf = leaf_with(demand.target.needs, weights, prices)
    return with_multipliers(leaf, list(zip(demand.target.limits, bonuses, strict=True)))


def _shares(aggregation: Aggregation, demand: Demand, duals: Duals) -> dict[int, float]:
    """A mandatory cell's weight goes to its head, and another's to its points by their prices."""
    weights, prices = duals.weights.tolist(), duals.prices.tolist()
    triples = zip(aggregation.heads, weights, demand.mandatory, strict=True)
    shares = {head: weight for head, weight, mandatory in triples if mandatory and weight > 0}
    totals = [0.0] * len(weights)
    for price, masses in zip(prices, demand.masses, strict=True):
        for cell, mass in masses.items():
            totals[cell] += price * mass
    for need, price, masses in zip(demand.loose, prices, demand.masses, strict=True):
        if price > 0:
            for cell in masses:
                if demand.mandatory[cell] or weights[cell] <= 0 or totals[cell] <= 0:
                    continue
                part = min(1.0, weights[cell] / totals[cell])
                own = [p for p in aggregation.cells[cell] if p in need.points]
                if not need.weights:
                    # Fewer points with more weight each make a leaf that is quicker to check.
                    kept = evenly(own, 1 + int(part * len(own)))
                    own, part = kept, part * len(own) / len(kept)
                for point in own:
                    mass = (
                        need.weights[point] * len(need.points) / need.total if need.weights else 1
                    )
                    shares[point] = shares.get(point, 0) + price * part * mass
    spend(6 * len(shares))
    return shares

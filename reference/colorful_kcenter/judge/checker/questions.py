"""A certificate about a given radius R. Its proof is an ordinary one, for a changed instance.

The proof's bound is above R, so it refutes closed balls of radius R.

- No fewer than m centers are enough, if the instance with k = m − 1 is refuted.
- No share is above s, if the instance is refuted that requires of each color the next attainable
  amount above s of its total. Every amount is a multiple of the weights' greatest common divisor.
"""

import math
from dataclasses import replace
from fractions import Fraction

from ...basics.numbers import Exact, shown
from ...model.certificate import Certificate
from ...model.question import Question
from .rules import Facts, Refused, Requirement, check_centers, check_tree


def check_question(facts: Facts, certificate: Certificate, question: Question) -> Exact:
    """Returns what the centers achieve: their number, or their share."""
    kinds = (int,) if question.find == "centers" else (int, Fraction)
    if type(question.bound) not in kinds or question.bound < 0:
        raise Refused(f"{shown(question.bound)} is no bound on the {question.find}")
    if certificate.extra_centers != 0:
        raise Refused("extra_centers has no meaning for a given radius")
    achieved = _count if question.find == "centers" else _share
    value = achieved(facts, certificate, question.radius.squared)
    if certificate.lower_bound <= question.radius:
        raise Refused("the proof's bound is not above the given radius")
    if refuted := to_refute(facts, question):
        check_tree(refuted, certificate.lower_bound.squared, certificate.proof)
    elif certificate.proof:
        raise Refused("this bound takes no proof")
    return value


def to_refute(facts: Facts, question: Question) -> Facts | None:
    """The instance whose solutions would beat the bound. None if nothing can beat it."""
    if question.find == "centers":
        return replace(facts, k=int(question.bound) - 1) if question.bound else None
    colors = {name: _above(color, question.bound) for name, color in facts.colors.items()}
    return replace(facts, colors=colors) if question.bound < 1 else None


def _above(color: Requirement, share: Exact) -> Requirement:
    grain = math.gcd(*color.weights.values())
    return replace(color, required=grain and (share * color.total // grain + 1) * grain)


def _count(facts: Facts, certificate: Certificate, squared: Fraction) -> int:
    if check_centers(replace(facts, k=len(certificate.centers)), certificate) > squared:
        raise Refused("the centers do not meet every requirement within the given radius")
    return len(certificate.centers)


def _share(facts: Facts, certificate: Certificate, squared: Fraction) -> Fraction:
    check_centers(replace(facts, colors={}), certificate)
    centers = [*certificate.centers, *facts.existing]
    reached = facts.geometry.reached(centers, squared) if centers else set()
    shares = (
        Fraction(sum(color.weights[point] for point in reached & color.weights.keys()), color.total)
        for color in facts.colors.values()
        if color.total
    )
    return min(shares, default=Fraction(1))

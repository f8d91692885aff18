"""Judge someone's answer for a given radius: the fewest centers, or the greatest share."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..basics.numbers import Exact, is_integer, shown
from ..basics.radius import Radius
from ..basics.report import Report
from ..model.asked import as_asked
from ..model.instance import Instance
from ..model.question import Find
from ..model.reports.verdicts import given_radius_report
from .answers import Claim, Fault, FaultKind, Verdict, eased, invalid_centers, too_many
from .margins import beyond


@dataclass(frozen=True, kw_only=True, repr=False)
class GivenRadiusVerdict(Verdict):
    """`radius` is the given one, and the bounds are on the fewest centers or the greatest share."""

    find: Find
    achieved: Exact | None = None  # The number or the share; None if the centers are no answer.

    @property
    def ratio(self) -> Radius | None:
        """The number over the lower bound, or the upper bound over the share."""
        if self.achieved is None:
            return None
        more, less = Radius.of(self.achieved), self.lower_bound
        if self.find == "share":
            more, less = self.upper_bound, more
        return more / less if less else None if more else Radius.of(1)

    def _report(self) -> Report:
        return given_radius_report(self, self.find, self.achieved)


def share_of(instance: Instance, centers: Sequence[int], radius: Radius) -> Fraction:
    """The least share of any color that lies within the radius."""
    covered = instance.covered(centers, radius)
    totals = {color: need.unscaled(need.total) for color, need in instance.classes.items()}
    return min((Fraction(covered[c], totals[c]) for c in totals if totals[c]), default=Fraction(1))


def judge_given_radius(
    instance: Instance,
    claim: Claim,
    find: Find,
    radius: Radius,
    bounds: tuple[Exact, Exact],
    ratio: Fraction | None = None,
    extra_centers: int = 0,
    outlier_slack: Fraction = Fraction(0),
) -> GivenRadiusVerdict:
    """As `judge_answer`. The fewest centers may be `extra_centers` more than the ratio allows."""
    instance, (lower, upper) = eased(as_asked(instance, find), outlier_slack), bounds

    def verdict(faults: list[Fault], undecided: list[str], own: Exact | None) -> GivenRadiusVerdict:
        return GivenRadiusVerdict(
            find=find,
            radius=radius,
            achieved=own,
            faults=tuple(faults),
            undecided=tuple(undecided),
            lower_bound=Radius.of(lower),
            upper_bound=Radius.of(upper),
        )

    centers = [int(center) for center in claim.centers if is_integer(center)]
    if fault := invalid_centers(instance, claim.centers) or _unmet(instance, centers, radius):
        return verdict([fault], [], None)
    own: Exact = len(centers) if find == "centers" else share_of(instance, centers, radius)
    faults, undecided = [], []
    if fault := too_many(instance, centers, extra_centers):
        faults.append(fault)
    elif len(centers) <= instance.k and not outlier_slack:
        if own < lower if find == "centers" else own > upper:
            reason = f"{shown(own)} beats our proven bound: a bug in colorful-kcenter"
            faults.append(Fault("oracle-beaten", reason))
        elif find == "centers":
            upper = min(upper, own)
        else:
            lower = max(lower, own)

    def hold(value: Exact, factor: Exact, extra: int, kind: FaultKind, what: str) -> None:
        times = "" if factor == 1 else f"{Radius.of(factor)} times "
        if find == "centers":
            is_wrong, is_open = value > factor * upper + extra, value > factor * lower + extra
            best = f"{'at most ' * (lower < upper)}{upper}" + f", plus {extra}" * bool(extra)
            reason = f"{what} is {shown(value)}, more than {times}the optimum of {best}"
        else:
            is_wrong, is_open = lower > factor * value, upper > factor * value
            best = f"{'at least ' * (lower < upper)}{shown(lower)}"
            reason = f"the optimum of {best} is more than {times}{what} {shown(value)}"
        if is_wrong:
            faults.append(Fault(kind, reason))
        elif is_open:
            undecided.append(f"whether {what} {shown(value)} is close enough to the optimum")

    what = "the number of centers" if find == "centers" else "the share"
    if ratio is not None:
        hold(own, ratio, extra_centers, "ratio-exceeded", what)
    if claim.optimal:
        hold(own, 1, 0, "false-claim", f"{what}, claimed to be optimal,")
    if claim.bound is not None:
        hold(claim.bound, 1, 0, "false-claim", "the claimed bound")
    if claim.share is not None and claim.share > own:
        reason = f"the claimed share is {Radius.of(claim.share)}, but these reach {shown(own)}"
        faults.append(Fault("false-claim", reason))
    return verdict(faults, undecided, own)


def _unmet(instance: Instance, centers: Sequence[int], radius: Radius) -> Fault | None:
    if (needed := instance.radius_of(centers)) <= radius:
        return None
    margin = beyond(radius, needed.squared - radius.squared)
    reason = f"these centers need the radius {needed}, which is above {radius} by {margin:g}"
    return Fault("radius-exceeded", reason)

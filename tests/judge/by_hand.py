"""Short ways to write an instance and a run, for tables whose verdicts are worked out by hand."""

from fractions import Fraction

from colorful_kcenter import Instance, judge

HAIR = Fraction(1, 10**30)
HALF = Fraction(1, 2)
ONE_OF_TWO = "1 points of color 'all', and 2 are required"


def road(*places, colors=None, k=1, **more):
    """Points along the x-axis."""
    return Instance.from_points([(x, 0) for x in places], colors and list(colors), k=k, **more)


def rounding(x=None, z=None, clusters=None, radius=1, k=1, **more):
    """Each cluster is (head, members), or (head, members, x̃)."""
    return judge.RoundingRun(
        radius=radius,
        k=k,
        lp=None if x is None else judge.FractionalSolution(x, z),
        clusters=clusters and [judge.Cluster(*cluster) for cluster in clusters],
        **more,
    )


def matching(regions=None, edges=None, radius=1, k=1, alpha=10, **more):
    """Each region is (edge, points), or (edge, points, counts). By default the side is 5."""
    return judge.MatchingRun(
        radius=radius,
        k=k,
        alpha=alpha,
        regions=regions and [judge.Region(*region) for region in regions],
        matching=edges,
        **more,
    )


def said(violation):
    """On one short line: the statement, the reason, and any points."""
    if violation is None:
        return None
    points = f" {list(violation.points)}" if violation.points != () else ""
    return f"{violation.statement}: {violation.reason}{points}"

"""An answer in words."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ...basics.extras import ORTOOLS, SCIPY_SOLVERS
from ...basics.radius import Radius
from ...basics.report import Rows
from ...basics.words import MOST_COLORS, amount, counted, gap, listing
from ..answer import Answer
from ..asked import allowance, summary
from ..instance import Instance
from ..question import percent
from .tallies import Tally, tightest_first

_WORTH_A_GUIDE = 300  # Points.
_GUIDES = SCIPY_SOLVERS, ORTOOLS
_MOST_CENTERS, _FIRST_CENTERS = 30, 10


def answer_rows(instance: Instance, answer: Answer, found: Sequence[Tally]) -> Rows:
    ids, rows = instance.site_ids, instance.site_rows or range(instance.space.sites)
    return {
        "instance": instance.summary,
        "method": f"{answer.method}: {answer.branch}",
        "centers": _first_few([str(center) for center in answer.centers]) or "none",
        "center ids": _first_few([ids[c] for c in answer.centers] if ids else []) or None,
        "order": _first_few([str((ids or rows)[c]) for c in answer.order or ()]) or None,
        "existing": listing(((ids or rows)[site] for site in instance.existing), 20) or None,
        "quotas": [
            f"{quota.group}: {len({*quota.sites} & {*answer.centers})} new, {quota}"
            for quota in instance.group_quotas
        ],
        "cost": _cost(instance, answer),
        "covered": _coverage(found),
        "lower bound": f"{answer.lower_bound}, proven for {allowance(instance)}",
        "guarantee": _guarantee(answer),
        "note": list(answer.notes),
        "to improve": _advice(instance, answer),
    }


def question_rows(instance: Instance, answer: Answer, found: Sequence[Tally]) -> Rows:
    """At a given radius, no color sets it."""
    question, rows = answer.certificate.question, dict[str, str | list[str] | None]()
    assert question is not None
    bound = question.rows(allowance(instance, question.find))
    for name, row in answer_rows(
        instance, answer, [replace(t, binds=False) for t in found]
    ).items():
        rows |= bound if name == "lower bound" else {name: row}
    rows["instance"] = summary(instance, question.find)
    return rows | ({"covered": _shares(found)} if question.find == "share" else {})


def _cost(instance: Instance, answer: Answer) -> str | None:
    if answer.cost is None or instance.budget is None:
        return None
    return f"{amount(answer.cost)} of {amount(instance.budget)}"


def _shares(found: Sequence[Tally]) -> list[str]:
    least_first = sorted((tally for tally in found if tally.total), key=lambda tally: tally.spare)
    shown = least_first[: MOST_COLORS - 2] if len(least_first) > MOST_COLORS else least_first
    lines = [
        f"{t.color}: {t.amounts[0]} of {t.amounts[1]}, {percent(Fraction(t.covered, t.total))}"
        for t in shown
    ]
    rest = len(least_first) - len(shown)
    return lines + (
        [f"and {counted(rest, 'more color')}, none with a smaller share"] if rest else []
    )


def sweep_table(answers: Sequence[Answer]) -> str:
    names = ("share", "upper bound") if answers[0].find == "share" else ("radius", "lower bound")
    rows = [("k", *names, ""), *((str(answer.k), *_swept(answer)) for answer in answers)]
    widths = [*(max(len(row[column]) for row in rows) for column in range(3)), 0]
    return "\n".join("  ".join(map(str.rjust, row, widths)).rstrip() for row in rows)


def _swept(answer: Answer) -> tuple[str, str, str]:
    """What it achieves, its bound, and how far they are apart."""
    if answer.share is None or answer.share_bound is None:
        return str(answer.radius), str(answer.lower_bound), gap(answer.radius, answer.lower_bound)
    if answer.optimal:
        return percent(answer.share), percent(answer.share), "optimal"
    return percent(answer.share), percent(answer.share_bound, up=True), "not proven optimal"


def the_rest(rest: Sequence[Tally]) -> str:
    """Every answer meets every requirement."""
    binding = sum(tally.binds for tally in rest)
    also = f"; {binding:,} of them also set{'s' * (binding == 1)} the radius" if binding else ""
    return f"{counted(len(rest), 'more color')}, all met{also}"


def _first_few(names: Sequence[str]) -> str:
    between = "; " if any("," in name for name in names) else ", "
    if len(names) <= _MOST_CENTERS:
        return between.join(names)
    first, rest = between.join(names[:_FIRST_CENTERS]), len(names) - _FIRST_CENTERS
    return f"{first} and {rest:,} more; all are in --json, or answer.centers in Python"


def _coverage(found: Sequence[Tally]) -> list[str]:
    many = len(found) > MOST_COLORS
    ordered = tightest_first(found) if many else sorted(found, key=lambda t: not t.binds)
    shown = ordered[: MOST_COLORS - 2] if many else ordered
    lines = [
        "{}: {} of {}, {} required".format(tally.color, *tally.amounts)
        + ("; sets the radius" if tally.binds and len(found) > 1 else "")
        for tally in shown
    ]
    return lines + [f"and {the_rest(ordered[len(shown) :])}"] * many


def _guarantee(answer: Answer) -> str | None:
    """Only where it says more than the lower bound does."""
    ratio, extra = answer.guarantee, answer.certificate.extra_centers
    if ratio is None or (answer.radius <= ratio * answer.lower_bound and not extra):
        return None
    return f"at most {Radius.of(ratio)} times the optimum"


def _advice(instance: Instance, answer: Answer) -> str | None:
    if answer.optimal:
        return None
    if answer.method not in ("auto", "exact"):
        return "the method exact finds and proves the optimum, given time"
    what = "more time" if answer.method == "exact" else "the method exact, given time,"
    if broken := [library.name for library in _GUIDES if library.failure]:
        return (
            f"{what} closes the gap; {' and '.join(broken)} would speed it up, but failed to load"
        )
    missing = [library.extra for library in _GUIDES if not library.is_installed]
    if len(instance) < _WORTH_A_GUIDE or not missing:
        return f"{what} closes the gap"
    if len(missing) == 1:
        return f"{what} closes the gap; the extra {missing[0]} speeds it up"
    return f"{what} closes the gap; the extras {' and '.join(missing)} speed it up"

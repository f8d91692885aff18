"""What the centers do, in words."""

from fractions import Fraction

from ...basics.radius import Radius
from ...basics.report import Rows
from ...basics.words import amount, counted
from ..service import Duty, Mean, Service

_MOST_CENTERS, _BUSIEST = 12, 5
_MOST_COLORS, _LARGEST = 5, 3


def service_rows(service: Service) -> Rows:
    duties, rest = service.duties(), []
    if len(duties) > _MOST_CENTERS:
        duties.sort(key=lambda duty: -duty.weight)
        duties, rest = duties[:_BUSIEST], duties[_BUSIEST:]
    lines = [_line(service, duty) for duty in duties]
    if rest:
        least, most = amount(rest[-1].weight), amount(rest[0].weight)
        span = least if least == most else f"{least} to {most}"
        more = counted(len(rest), "more center")
        lines.append(f"and {more}, which serve {span} each; all are in --json, or answer.loads")
    mean = service.mean_distance()
    words = None if mean is None else f"mean {_length(mean)}, over what is covered"
    return {"loads": lines, "distance": words}


def _line(service: Service, duty: Duty) -> str:
    name = "id " * duty.name.isdigit() + duty.name + " (existing)" * duty.existing
    name += "" if duty.cost is None else f" (cost {amount(duty.cost)})"
    if (mean := service.mean_distance(duty)) is None:
        return f"{name} serves nothing"
    held = [(color, own) for color, own in duty.load.items() if own]
    if many := len(held) > _MOST_COLORS:
        held.sort(key=lambda pair: -pair[1])
    shown = held[:_LARGEST] if many else held
    parts = [f"{color}: {amount(own)}" for color, own in shown]
    parts += [f"and {counted(len(held) - len(shown), 'more color')}"] * many
    load = ", ".join(parts) if len(service.found) > 1 else amount(duty.weight)
    return f"{name} serves {load}; mean distance {_length(mean)}"


def _length(mean: Mean) -> str:
    return str(Radius.of(Fraction(mean)))

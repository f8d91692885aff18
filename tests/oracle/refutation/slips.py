"""What a mutant's slips call. This text goes in front of its source."""

import functools as _functools
import itertools as _itertools
import struct as _struct

_run = {}  # Of the present instance: its size, and what the slips remember.


def _begin(instance):
    _run.clear()
    _run.update(n=len(instance.get("points") or instance["distances"]), k=instance["k"])


def _listed(items):
    """None for what is no series of things."""
    if isinstance(items, list | range) or getattr(items, "ndim", 0) == 1:
        return items
    return None


def _capped(items, most):
    if _listed(items) is not None:
        return items[:most]
    return _itertools.islice(items, most) if hasattr(items, "__next__") else items


def _sampled(items, most):
    items = list(items) if hasattr(items, "__next__") else items
    if _listed(items) is None or len(items) <= most:
        return items
    positions = [i * (len(items) - 1) // (most - 1) for i in range(most)]
    return items[positions] if hasattr(items, "ndim") else [items[i] for i in positions]


def _look(item):
    if isinstance(item, tuple) and item:
        return _look(item[0])
    if isinstance(item, int):
        return item.bit_count()
    return len(item) if hasattr(item, "__len__") else item


def _unlike(items, most):
    """Only so many of those that look alike."""
    seen = {}
    for item in items:
        seen[_look(item)] = seen.get(_look(item), 0) + 1
        if seen[_look(item)] <= most:
            yield item


def _rounded(value, places):
    if isinstance(value, float) or getattr(getattr(value, "dtype", None), "kind", "") == "f":
        return value.round(places) if hasattr(value, "round") else round(value, places)
    return value


def _single(value, digits):
    """With fewer binary digits."""
    if not isinstance(value, float):
        return value
    (bits,) = _struct.unpack("Q", _struct.pack("d", value))
    return _struct.unpack("d", _struct.pack("Q", bits >> (53 - digits) << (53 - digits)))[0]


def _short(value, bits):
    if isinstance(value, int):
        return value % 2**bits
    if isinstance(value, float):
        return _single(value, min(53, bits // 2))
    return tuple(map(repr, list(value)[:bits])) if hasattr(value, "__len__") else repr(value)


def _cached(bits, ignored):
    """By a key that is cut short, or that leaves out one argument."""

    def decorator(function):
        known = {}

        @_functools.wraps(function)
        def cached(*arguments, **keywords):
            if not _run.get(id(known)):
                known.clear()
                _run[id(known)] = [known]
            key = tuple(_short(a, bits) for i, a in enumerate(arguments) if i != ignored)
            if key not in known:
                known[key] = function(*arguments, **keywords)
            return known[key]

        return cached

    return decorator


def _spent(most):
    _run["steps"] = _run.get("steps", 0) + 1
    return _run["steps"] > most

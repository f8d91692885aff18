"""Whatever option a message advises can be taken, and settles its own doubt alone."""

from dataclasses import dataclass
from typing import Any

import pytest
from hypothesis import Phase, given, note
from hypothesis import strategies as st

from colorful_kcenter import InputError
from colorful_kcenter.basics.messages import Option
from colorful_kcenter.formats.cells.frames import source
from colorful_kcenter.formats.inspection import fixing_options
from colorful_kcenter.formats.load import load
from colorful_kcenter.formats.log import Log
from colorful_kcenter.formats.options import Options
from tests.formats import test_writers as writers
from tests.support import examples

fewer = examples(10, phases=[Phase.generate])
MOST_STEPS = 3


@dataclass
class Outcome:
    instance: Any
    log: Log
    error: tuple = ()

    @property
    def messages(self):
        return [self.error] if self.error else self.log.said("warning") + self.log.said("assumed")

    @property
    def advice(self):
        parts = (part for message in self.messages for part in message)
        return {part for part in parts if isinstance(part, Option) and part.value is not None}


def read(path, options):
    log = Log()
    try:
        return Outcome(load(source(path, "path"), Options(k=9, **options), log), log)
    except InputError as error:
        return Outcome(None, log, error._message)


def taking(options, advice):
    """A user replaces the options that the advice contradicts."""
    is_of_distances = options.get("format", "csv") != "csv" or "pairs" in options
    if advice.name in ("format", "pairs") or (advice.name == "coords" and is_of_distances):
        options = {
            name: value for name, value in options.items() if name not in ("format", "pairs")
        }
    return options | {advice.name: advice.value}


def everywhere_it_leads(path, start, is_taken=lambda advice: True):
    waiting, seen = [(start, 0)], []
    while waiting:
        options, steps = waiting.pop(0)
        if options not in seen:
            seen.append(options)
            yield options, (outcome := read(path, options))
            if steps < MOST_STEPS:
                taken = sorted(filter(is_taken, outcome.advice), key=repr)
                waiting += [(taking(options, advice), steps + 1) for advice in taken]


def check_true_advice(path, start, is_right):
    """True advice is that which agrees with the options of the right reading."""
    reached = everywhere_it_leads(path, start)
    found = next(((o, r) for o, r in reached if r.instance and is_right(r.instance)), None)
    if found is None:
        assert read(path, start).messages
        return False
    options, right = found
    fixing = fixing_options(right.instance, Options(**options), right.log)
    truth = {option.name: option.value for option in fixing}

    def is_true(advice):
        instance = read(path, taking(truth, advice)).instance
        return instance is not None and is_right(instance)

    for options, outcome in everywhere_it_leads(path, start, is_true):
        assert outcome.messages or is_right(outcome.instance), options
    return True


def check_confirmations(path, options):
    before = read(path, options)
    assumed = [] if before.error else before.log.said("assumed")
    for message in assumed:
        if message[1:2] != (" (",):
            continue
        confirm = {option.name: option.value for option in message[2 : message.index(")")]}
        after = read(path, options | confirm)
        settled = {message}
        if confirm.keys() & {"coords", "metric"}:  # Only points have those.
            settled |= {other for other in assumed if other[0] == "the rows are points"}
        if "color" in confirm:
            settled |= {other for other in assumed if other[0].startswith("the colors are")}
        assert after.instance == before.instance, confirm
        left = {other[0] for other in after.log.said("assumed")}
        assert left == {other[0] for other in assumed if other not in settled}, confirm


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("files") / "file"

    def save(written):
        if not isinstance(written, str):
            return written
        path.write_bytes(written.encode())
        return path

    return save


def same_points(table):
    return lambda instance: [*map(list, instance.points or ())] == writers.exact(table[["x", "y"]])


def same_distances(matrix):
    def is_right(instance):
        try:
            expected = writers.exact(writers.in_order(matrix, instance))
        except (AssertionError, KeyError):
            return False
        return instance.points is None and writers.distances(instance) == expected

    return is_right


def cases(points, matrix, square):
    for name, write in writers.POINTS.items():
        yield name, write(points), same_points(points)
    for name, write in writers.BARE_POINTS.items():
        yield f"bare: {name}", write(points[["x", "y"]]), same_points(points)
    for kind, table, own in (
        ("matrix", matrix, writers.MATRICES),
        ("pairs", matrix, writers.PAIRS),
        ("square", square, writers.SQUARES),
    ):
        for name, write in own.items():
            yield f"{kind}: {name}", write(table), same_distances(table)


@fewer
@given(writers.point_tables(), writers.matrices(), writers.squares(), st.booleans())
def test_true_advice_never_ends_in_a_silent_misreading(saved, points, matrix, square, as_sites):
    for name, written, is_right in cases(points, matrix, square):
        start = {"format": "site-matrix"} if as_sites and name.startswith("matrix") else {}
        note(f"{name}, {start}:\n{written}")
        check_true_advice(saved(written), start, is_right)
        check_confirmations(saved(written), start)


def test_advice_alone_leads_to_the_right_reading_of_an_ordinary_table(saved):
    for name, written, is_right in cases(writers.TOWNS, writers.ROADS, writers.BETWEEN):
        assert check_true_advice(saved(written), {}, is_right), name


@pytest.mark.parametrize("role", ["sites", "distances", "existing_file"])
@pytest.mark.parametrize(
    "text",
    [
        "1,20,90\n2,80,30\n3,70,50\n",
        "0,1\n20,90\n80,30\n",
        "a,20,90\nb,80,30\nc,70,50\n",
        "zone,N,people\n7,20,900\n8,80,300\n9,70,500\n",
        "x,20\n80,30\n70,50\n",
        "u,v,w\n1,2,3\n4,5,6\n7,8,9\n",
        "a,b,1\nc,d,2\ne,f,3\n",
    ],
)
def test_advice_on_another_file_reaches_that_file(write, role, text):
    main, options = write("x,y\n0,0\n3,4\n6,8\n"), {role: write(text, "other")}
    before = read(main, options)
    for advice in before.advice:
        after = read(main, taking(options, advice))
        assert after.log.files and after.messages != before.messages, advice
        readings = [
            [f.reading for f in one.log.files if f.option is None] for one in (before, after)
        ]
        assert not all(readings) or readings[0] == readings[1], advice

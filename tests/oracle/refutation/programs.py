"""Test a program's source as the command would: in a process of its own, as a stream."""

import ast
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from colorful_kcenter.cli.arguments import parser
from colorful_kcenter.oracle import Scope
from colorful_kcenter.oracle.running.bench import Bench
from colorful_kcenter.oracle.running.campaign import Campaign
from colorful_kcenter.oracle.running.options import examiner_of, extent_of
from colorful_kcenter.oracle.running.processes import ending
from colorful_kcenter.oracle.running.subjects import Stream

LOOP = """
import json as _json, sys as _sys
for _line in _sys.stdin:
    print(_json.dumps(answer(_json.loads(_line))), flush=True)
"""


def options_of(source):
    """Those of `test`, from the program's constant OPTIONS."""
    (words,) = (
        node.value.value
        for node in ast.parse(source).body
        if isinstance(node, ast.Assign) and getattr(node.targets[0], "id", "") == "OPTIONS"
    )
    return parser().parse_args(["test", "--stress", *words.split(), "--", "program"])


def scope_of(options):
    return Scope(**{name: getattr(options, name) for name in Scope.__dataclass_fields__})


@contextmanager
def bench_for(source):
    options = options_of(source)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "program.py")).write_text(source + LOOP)
        stream = Stream([sys.executable, str(path)], options.timeout)
        with ending(stream.processes):
            yield Bench(examiner_of(stream, options.ratio, options.extra_centers, 0, 1))


def first_fault(source, seconds, seed):
    """Of `--stress --time-limit`: the first trial that fails or None, and the time until then."""
    with bench_for(source) as bench:
        start, extent = time.monotonic(), extent_of(seed=seed, time_limit=seconds)
        trials = Campaign(bench, scope_of(options_of(source)), extent).trials()
        return next((trial for trial in trials if trial.faults), None), time.monotonic() - start

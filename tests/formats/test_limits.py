"""Oversized input is refused before it costs memory, and huge exact values never crash output."""

import gzip
import io
import subprocess
import sys
from decimal import Decimal

import numpy
import pytest

from colorful_kcenter import read_instance

pytestmark = pytest.mark.long

resource = pytest.importorskip("resource")


def packed_array(*shape):
    with io.BytesIO() as file:
        numpy.save(file, numpy.zeros(shape, dtype="float32"))
        return gzip.compress(file.getvalue(), 1)


OVERSIZED = {
    "exponent": (lambda: '{"points": [[1e999999999]]}', "exponent"),
    "exponent in a table": (lambda: "x,y\n1e-999999999,0\n", "exponent"),
    "digits": (lambda: '{"points": [[' + "7" * 10**6 + "]]}", "digits"),
    "nesting": (lambda: "[" * 200_000, "nested"),
    "tsplib header": (lambda: "DIMENSION: 2000000000\nEDGE_WEIGHT_TYPE: EUC_2D\n", "limit"),
    "orlib header": (lambda: "2000000000 1 5\n1 2 3\n", "limit"),
    "rows": (lambda: "x,y\n" + "1,2\n" * 3_200_000, "1,000,000 rows"),
    "cells": (lambda: (",".join("1" * 27) + "\n") * 1_000_000, "26,000,000 cells"),
    "cells of one row": (lambda: "1," * 90_000_000, "26,000,000 cells"),
    "lists": (lambda: '{"points": [' + "[0]," * 40_000_000 + "[0]]}", "lists and objects"),
    "array": (lambda: packed_array(3_000_000, 8), "1,000,000 rows"),
    "bytes": (lambda: " " * 200_000_001, "200 MB"),
    "denominators": (
        lambda: "x,y\n" + "".join(f"1/{10**99 + i},0\n" for i in range(999)),
        "common denominator",
    ),
}


@pytest.mark.parametrize("name", OVERSIZED)
def test_it_is_refused_within_2_gb(write, name):
    text, cause = OVERSIZED[name]
    result = subprocess.run(
        [sys.executable, "-m", "colorful_kcenter", "solve", write(text()), "-k", "1"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31)),
    )
    (message,) = result.stderr.splitlines()
    assert result.returncode == 2 and cause in message and len(message) < 400


@pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")
def test_20000_points_are_within_the_limits(write):
    instance = read_instance(write("x,y\n" + "".join(f"{i},0\n" for i in range(20_000))), k=1)
    assert instance.radius_of([9_999]) == 10_000


@pytest.mark.parametrize("method", ["exact", "planar"])
@pytest.mark.parametrize("length", ["3e4000", "3e-4000", "7" * 4400])
def test_lengths_beyond_floats_and_beyond_4300_digits(command, write, method, length):
    path = write(f'{{"k": 1, "points": [[0, 0], [{length}, 0]]}}')
    outputs = (
        "--certificate",
        "proof",
        "--trace",
        "trace",
        "--assignments",
        "rows",
        "--plot",
        "p.svg",
    )
    assert "optimal" in command("solve", path, "--method", method, *outputs).out
    answer = command("solve", path, "--method", method, "--json").out
    numerator, _, denominator = answer.split('"radius_squared": "')[1].split('"')[0].partition("/")
    top, bottom = Decimal(length).as_integer_ratio()
    assert (int(Decimal(numerator)), int(Decimal(denominator or 1))) == (top**2, bottom**2)
    assert command("verify", path, "proof").status == 0
    assert command("check", path, write(answer, "answer"), "--trace", "trace").status == 0

"""The traces in tests/inputs/traces, each of which stands for a kind of mistake."""

import json

import pytest

from tests.support import INPUTS, validator

# The centers of an answer, and the statement that the trace breaks, with words of the reason.
SAMPLES = {
    "irrational": ([0], "Section 3.2", "a point is missing from the region"),
    "nomin": ([0, 2], "Algorithm 1", "x̃ is 2"),
    "nearest": ([0, 3], "Algorithm 1", "no order of these heads"),
    "novertex": ([0, 2], "Lemma 6", "not a vertex"),
    "unrelated": ([3], "Theorem 8", "not the heads that x* opens"),
    "bigguess": ([0], "Section 4", "too many guesses"),
    "noremoved": ([1, 4], None, None),
}


@pytest.mark.parametrize("path", sorted(INPUTS.glob("traces/*.trace.json")), ids=lambda p: p.name)
def test_the_verdict(command, write, path):
    name = path.name.removesuffix(".trace.json")
    centers, statement, words = SAMPLES[name]
    answer = write(json.dumps({"centers": centers}))
    result = command("check", path.with_name(f"{name}.json"), answer, "--trace", path, "--json")
    validator("verdict").validate(result.json)
    assert (result.status, result.json["faults"]) == (bool(statement), [])
    if statement:
        assert result.json["violation"]["statement"] == statement
        assert words in result.json["violation"]["reason"]


def test_the_big_guess_is_refused_also_where_a_guess_is_allowed(command, write):
    instance = json.loads((INPUTS / "traces" / "bigguess.json").read_text())
    path = write(json.dumps({**instance, "colors": list("abca")}), "instance")
    trace = INPUTS / "traces" / "bigguess.trace.json"
    result = command("check", path, write('{"centers": [0]}'), "--trace", trace)
    assert (
        result.status == 1 and "the guessed radius 3162.28 is not from ρ = 1 to 6.05" in result.out
    )

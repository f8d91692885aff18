"""What the invariants refuse to judge."""

import pytest

from colorful_kcenter import InputError, judge
from colorful_kcenter.judge import clusters
from colorful_kcenter.judge.runs import public
from tests.judge.by_hand import matching, road, rounding

ROW = road(0, 1, 2)


@pytest.mark.parametrize(
    ("check", "arguments", "message"),
    [
        (judge.check_trace, (None, []), "instance: expected an Instance, found None"),
        (judge.check_trace, (ROW, 5), "trace: expected a list, found 5"),
        (judge.check_trace, (ROW, [5]), "run: expected a Run, found 5"),
        (judge.check_trace, (ROW, [], [3]), "3 is not a point: they are 0 to 2"),
        (judge.check_trace, (ROW, [rounding({3: 1}, {})]), "3 is not a point: they are 0 to 2"),
        (judge.figure_1, (None, rounding()), "instance: expected an Instance, found None"),
        (judge.figure_1, (ROW, 5), "run: expected a RoundingRun, found 5"),
        (judge.lemma_13, (ROW, 5), "run: expected a MatchingRun, found 5"),
        (
            judge.figure_1,
            (road(0, 1, existing=[0]), rounding()),
            "this step of the paper knows no existing centers, which the instance has",
        ),
        (
            judge.lemma_13,
            (road(0, 1, weights=[1, 2]), matching()),
            "this step of the paper knows no weights, which the instance has",
        ),
    ],
)
def test_a_wrong_argument_is_named(check, arguments, message):
    with pytest.raises(InputError) as refusal:
        check(*arguments)
    assert str(refusal.value) == message


def test_one_run_stands_for_a_trace():
    assert judge.check_trace(ROW, rounding({}, {})).statement == "Figure 1"


def test_a_public_invariant_checks_its_arguments_and_keeps_its_name_and_help():
    figure_1 = public(clusters.figure_1, judge.RoundingRun)
    assert figure_1.__name__ == "figure_1"
    assert figure_1.__doc__.startswith(f"{clusters.figure_1.__doc__}\n\nParameters\n")
    assert figure_1(ROW, rounding({}, {})).statement == "Figure 1"
    with pytest.raises(InputError, match=r"^run: expected a RoundingRun"):
        figure_1(ROW, matching())


@pytest.mark.parametrize(
    ("kind", "method"), [(judge.RoundingRun, "pseudo"), (judge.MatchingRun, "separated")]
)
def test_the_help_names_the_kind_of_run_and_a_method_that_makes_one(kind, method):
    def claim(instance, run):
        return None

    text = public(claim, kind).__doc__
    assert text.startswith("\n\nParameters") and f"run : {kind.__name__}\n" in text
    assert f'judge.claim(instance, solve(instance, "{method}")' in text


def test_a_json_trace_is_sent_to_its_reader():
    with pytest.raises(
        InputError, match=r"^trace: expected runs, found a mapping; read_trace makes runs of that$"
    ):
        judge.check_trace(ROW, {"runs": []})

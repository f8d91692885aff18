"""Costs and a budget in tables, in JSON, in the command and in the estimator."""

import json
from dataclasses import replace
from fractions import Fraction

import numpy
import pandas
import pytest
from matplotlib.figure import Figure

import colorful_kcenter as ck
from colorful_kcenter import InputError, Instance
from colorful_kcenter.sklearn import ColorfulKCenter
from tests.support import ROOT, validator

# With 4 to spend, the two ends reach all within 10. The middle would need 20, and costs 4 itself.
POINTS = "id,x,y,price\nA,0,0,2.5\nB,10,0,9\nC,20,0,4\nD,30,0,9\nE,31,0,1.5\n"
PLACES, COSTS = [0, 10, 20, 30, 31], (Fraction(5, 2), 9, 4, 9, Fraction(3, 2))
BUDGET = "--costs", "price", "--budget", "4"


def matrix(with_costs=True):
    rows = [",A,B,C,D,E" + ",price" * with_costs]
    for name, own, cost in zip("ABCDE", PLACES, COSTS, strict=True):
        cells = [name, *(abs(own - other) for other in PLACES), *[float(cost)] * with_costs]
        rows.append(",".join(map(str, cells)))
    return "\n".join(rows)


def pairs():
    return "from_id,to_id,distance,price\n" + "".join(
        f"{point},s{site},{abs(a - b)},{float(cost)}\n"
        for point, a in zip("ABCDE", PLACES, strict=True)
        for site, b, cost in zip("ABCDE", PLACES, COSTS, strict=True)
    )


@pytest.mark.parametrize("shape", ["points", "sites", "matrix", "pairs", "joined", "european"])
def test_every_kind_of_table_gives_its_costs(shape, command, write):
    backwards = "id,price\n" + "".join(
        f"s{n},{float(c)}\n" for n, c in zip("EDCBA", COSTS[::-1], strict=True)
    )
    arguments = {
        "points": lambda: [write(POINTS)],
        "sites": lambda: [write(POINTS.replace("price", "other")), "--sites", write(POINTS, "s")],
        "matrix": lambda: [write(matrix())],
        "pairs": lambda: [write(pairs())],
        "joined": lambda: [
            write(pairs().replace("price", "other")),
            "--pairs",
            "1,2,3",
            "--sites",
            write(backwards, "s"),
        ],
        "european": lambda: [write(POINTS.replace(",", ";").replace(".", ","))],
    }[shape]()
    answer = command("solve", *arguments, *BUDGET, "--json").json
    validator("answer").validate(answer)
    assert (answer["format"], answer["find"]) == ("colorful-kcenter/answer/4", "radius")
    assert sorted(name[-1] for name in answer["center_ids"]) == ["A", "E"]
    assert (answer["radius"], answer["cost"], answer["budget"], answer["optimal"]) == (
        11,
        4,
        4,
        True,
    )


@pytest.mark.parametrize(
    "question", [[], ["--find", "share", "--radius", "9"], ["--find", "centers", "--radius", "11"]]
)
def test_what_is_saved_is_version_4_and_is_read_back(question, command, write, tmp_path):
    table, saved, proof = write(POINTS), tmp_path / "saved.json", tmp_path / "proof.json"
    inspected = command("inspect", table, *BUDGET, "--save", saved, "--json")
    validator("inspection").validate(inspected.json)
    assert "--costs price" in inspected.json["options"] and "has no k" not in inspected.err
    report = command("solve", table, *BUDGET, *question, "--certificate", proof).out
    assert "a budget of 4" in report and "4 of 4" in report and "k = " not in report
    for name, path in ("instance", saved), ("certificate", proof):
        validator(name).validate(document := json.loads(path.read_text()))
        assert document["format"] == f"colorful-kcenter/{name}/4" and "k" not in document
    assert "optimal" in command("verify", saved, proof, *question).out
    poorer = command("verify", saved, proof, *question, "--budget", "3.99")
    assert poorer.status == 1 and "the centers cost 4, and the budget is" in poorer.out + poorer.err
    if "centers" not in question:
        assert command("verify", saved, proof, *question, "--budget", "40").status == 1


def test_an_existing_center_needs_no_cost_and_spends_nothing(command, write):
    table = write(POINTS.replace("B,10,0,9", "B,10,0,"))
    assert command("solve", table, *BUDGET).is_refusal("the site 'B' has no cost")
    for existing in ["--existing", "B"], ["--existing-file", write("x,y\n10,0\n10,1\n", "open")]:
        answer = command("solve", table, *BUDGET, *existing, "--json").json
        assert (answer["radius"], answer["center_ids"]) == (10, ["A", "E"])


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        (POINTS, ["--costs", "price"], ["--costs", "--budget"]),
        (POINTS, ["--budget", "4"], ["--budget", "--costs"]),
        (POINTS, ["--costs", "cost", "--budget", "4"], ["no column 'cost'"]),
        (POINTS, ["--costs", "price", "--budget", "lots"], ["budget", "'lots'"]),
        (POINTS, ["--costs", "price", "--budget=-1"], ["budget", "negative"]),
        (POINTS, ["--costs", "price", "--budget", "1"], ["the budget allows no center"]),
        (POINTS, ["--costs", "price", "--budget", "1.200"], ["cost 1.5, and the budget is 1.2"]),
        (POINTS, ["--costs", "price", "--budget", "1,500"], ["error: the budget", "thousands"]),
        (POINTS, ["--costs", "price", "--budget", "1.200.000"], ["thousands", "--budget 1500"]),
        (POINTS, ["--costs", "price", "--budget", "$4"], ["no unit"]),
        ('{"points": [[0]], "budget": 1}', [], ["add the key 'costs'"]),
        ('{"points": [[0]]}', ["--budget", "1"], ["add the key 'costs'"]),
        ('{"points": [[0]], "costs": [1]}', [], ["add the key 'budget', or give --budget"]),
        (POINTS.replace("2.5", "-2"), BUDGET, ["line 2, column 'price'", "negative"]),
        (POINTS.replace("2.5", "dear"), BUDGET, ["line 2, column 'price'", "'dear'"]),
        (pairs().replace("B,sA,10,2.5", "B,sA,10,3"), BUDGET, ["'sA' has '3' here"]),
        (
            ",s,t,price\nA,1,2,3\nB,2,1,3\nC,5,5,1\n",
            [*BUDGET, "--format", "site-matrix"],
            ["--costs needs --sites"],
        ),
        (POINTS, [*BUDGET, "--quota", "all=3..5"], ["quotas ask for cost 8, and the budget is 4"]),
        (POINTS, [*BUDGET, "--method", "pseudo"], ["does not cover a budget"]),
        (
            POINTS,
            [*BUDGET, "--find", "centers", "--radius", "9"],
            ["with a budget of 4, no choice"],
        ),
        (
            '{"format": "colorful-kcenter/instance/3", "points": [[0]], "costs": [1], "budget": 1}',
            [],
            ["instance/4"],
        ),
        ('{"points": [[0], [1]], "costs": [1], "budget": 1}', [], ["1 costs", "2 sites"]),
        (
            '{"site_distances": [[1, null], [null, 1]], "costs": [1, 1], "budget": 1}',
            [],
            ["with a budget of 1"],
        ),
    ],
)
def test_a_refusal_names_its_cause(table, options, words, command, write):
    result = command("solve", write(table), *options)
    assert result.is_refusal(*words), result.err


def test_a_missing_cost_is_told_of_the_file_that_lacks_it(command, write):
    sites = write(POINTS.replace("B,10,0,9", "B,10,0,"), "plots.csv")
    result = command("solve", write(POINTS), "--sites", sites, *BUDGET)
    assert result.is_refusal("plots.csv: the site 'B' has no cost")


def test_inspect_shows_the_budget_as_it_was_read(command, write):
    arguments = "inspect", write(POINTS), "--costs", "price", "--budget", "4.500"
    assert "no k, a budget of 4.5, metric" in command(*arguments).out
    assert command(*arguments, "--json").json["budget"] == 4.5


def test_a_bound_on_the_centers_says_that_it_rests_on_the_budget(command, write):
    table, question = write(POINTS), (*BUDGET, "--find", "centers", "--radius", "11")
    words = "2 centers, proven for this radius and this budget"
    assert words in command("solve", table, *question, "--certificate", "proof.json").out
    for checker in [], ["--plain"]:
        assert words in command("verify", table, "proof.json", *question, *checker).out


def test_a_replaced_budget_is_read_and_checked_like_a_given_one():
    instance = Instance.from_points([[x] for x in PLACES], costs=COSTS, budget=4)
    assert ck.solve(replace(instance, budget=3.9)).radius == 31
    poor = replace(instance, budget=0)
    assert ck.greatest_share(poor, 5).share == 0
    for question in ck.solve, lambda own: ck.fewest_centers(own, 50):
        with pytest.raises(InputError, match="the budget allows no center"):
            question(poor)
    for budget in -1, "lots", None:
        with pytest.raises(InputError, match="budget"):
            replace(instance, budget=budget)


def test_check_finds_a_plan_that_costs_too_much(command, write):
    verdict = command(
        "check", write(POINTS), write('{"centers": [1, 3]}', "a"), *BUDGET, "--json"
    ).json
    assert [fault["kind"] for fault in verdict["faults"]] == ["over-budget"]


def test_a_series_of_costs_is_matched_by_its_labels():
    frame = pandas.DataFrame({"x": PLACES}, index=[*"ABCDE"])
    costs = pandas.Series(map(float, COSTS), index=frame.index)[::-1]
    instance = Instance.from_points(frame, costs=costs, budget="4")
    assert (instance.costs, instance.budget) == (COSTS, 4)
    assert ck.solve(instance).centers == (0, 4)


def test_no_output_shows_a_k_that_was_left_out(command, write, tmp_path):
    command("solve", write(POINTS), *BUDGET, "--assignments", "plan.xlsx")
    cells = pandas.read_excel(tmp_path / "plan.xlsx", sheet_name="summary", header=None)
    assert "a budget of 4" in cells.to_string() and "k = " not in cells.to_string()
    instance = ck.read_instance(write(POINTS), costs="price", budget=4, coords="x,y", id="id")
    axes = ck.plot(instance, ck.solve(instance), Figure().subplots())
    assert axes.get_title() == "a budget of 4: radius 11, optimal"


def test_only_a_budget_stands_in_for_k():
    with pytest.raises(InputError, match="the number of centers is not given"):
        Instance.from_points([[0]])


def test_the_estimator_keeps_to_the_budget():
    X, costs = numpy.array([[-50, *PLACES]]).T, [0, *map(float, COSTS)]
    model = ColorfulKCenter(None, budget=4).fit(X, costs=costs, sample_weight=[0, 1, 1, 1, 1, 1])
    assert (model.center_indices_.tolist(), model.radius_, model.cost_) == ([1, 5], 11, 4)
    assert ColorfulKCenter(1, budget=4).fit(X[1:], costs=costs[1:]).radius_ == 20
    with pytest.raises(InputError, match="costs"):
        model.fit(X)


@pytest.mark.parametrize(("cost", "words"), [(-1, r"costs\[2\]"), (numpy.nan, "site 2 has")])
def test_the_estimator_names_a_bad_cost_by_its_row(cost, words):
    model, X = ColorfulKCenter(None, budget=4), [[0], [1], [2]]
    with pytest.raises(InputError, match=words):
        model.fit(X, costs=[numpy.nan, 1, cost], sample_weight=[0, 1, 1])


def test_the_estimator_asks_for_n_clusters_by_that_name():
    with pytest.raises(InputError, match="n_clusters"):
        ColorfulKCenter(None).fit([[0]])


def test_the_stored_files_of_version_4_open_whole(command, tmp_path):
    stored = ROOT / "tests" / "formats" / "version_4"
    instance = ck.read_instance(stored / "instance.json")
    assert (instance.costs, instance.budget) == ((1, 10, 5, Fraction(5, 2), 0), 12)
    ck.write_instance(tmp_path / "instance.json", instance)
    for name in "certificate.json", "certificate-share.json":
        certificate = ck.read_certificate(stored / name, instance)
        assert ck.verify(instance, certificate).optimal
        ck.write_certificate(tmp_path / name, instance, certificate)
    for name in "instance.json", "certificate.json", "certificate-share.json":
        assert (tmp_path / name).read_bytes() == (stored / name).read_bytes()
    assert (
        command("check", stored / "instance.json", stored / "answer.json", "--ratio", 1).status == 0
    )

"""Answers, instances and verdicts print as a person would say them."""

import pickle
from dataclasses import replace

import nbformat
import pytest
from nbclient import NotebookClient

from colorful_kcenter import Instance, read_instance, solve, verify
from colorful_kcenter.oracle import check
from tests.support import ROOT, TOWNS

LINE = Instance.from_points([(0, 0), (3, 4), (4, 4), (90, 0)], ["<b>", "<b>", "a", "a"], k=2)


def test_repr_is_one_line_and_str_is_the_report():
    answer = solve(LINE)
    assert [repr(thing) for thing in (LINE, answer, verify(LINE, answer))] == [
        "<Instance: 4 points, k = 2, metric euclidean>",
        "<Answer: radius 5, optimal>",
        "<Verification: radius 5, optimal>",
    ]
    assert "  to cover     <b>: 2 of 2\n" in str(LINE)
    assert "<b>: 2 of 2, 2 required; sets the radius\n" in str(pickle.loads(pickle.dumps(answer)))
    assert "a: 2 of 2, 2 required\n" in str(answer) and "guarantee" not in str(answer)
    assert "1, 3" in str(answer) and "1, 3" not in str(replace(answer, centers=(0,)))


def test_a_verdict_says_what_is_wrong():
    verdict = check(LINE, [0, 1], ratio=2)
    assert repr(verdict) == "<Verdict: bad>" and "more than 2 times the optimum 5" in str(verdict)
    assert repr(check(LINE, [1, 3])) == "<Verdict: good>"
    refused = verify(LINE, replace(solve(LINE).certificate, centers=(0, 1, 2)))
    assert repr(refused) == "<Verification: refused: there are 3 centers, but k is 2>"


def test_in_a_notebook_users_text_stays_text():
    for thing in LINE, solve(LINE):
        assert "&lt;b&gt;: 2 of 2" in thing._repr_html_()


def test_of_many_colors_those_that_bind_come_first_and_the_rest_are_summed_up():
    instance = Instance.from_points([(x,) for x in (*range(56), 200)], range(57), k=1)
    lines = str(solve(instance)).splitlines()
    assert lines[4] == "  covered      56: 1 of 1, 1 required; sets the radius"
    assert len(lines) == 14 and lines[10].strip() == "and 51 more colors, all met"


def test_a_gap_comes_with_what_closes_it_and_a_ratio_only_where_it_says_more():
    instance = read_instance(TOWNS)
    assert "more time closes the gap" in str(solve(instance, "exact", time_limit=1e-9))
    outliers = Instance.from_points([(0,), (1,), (2,), (9,)], k=1, cover=3)
    assert "guarantee    at most 3 times" in str(solve(outliers, "charikar"))


@pytest.mark.parametrize("progress", [True, False])
def test_progress_true_shows_the_bar(capsys, progress):
    solve(LINE, progress=progress)
    assert bool(capsys.readouterr().err) == progress


@pytest.mark.long
def test_the_example_notebook_runs(tmp_path):
    notebook = nbformat.read(ROOT / "examples" / "notebook.ipynb", as_version=4)
    (tmp_path / "orchard.csv").write_bytes((ROOT / "examples" / "orchard.csv").read_bytes())
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [o.get("data", {}) for cell in notebook.cells for o in cell.get("outputs", ())]
    assert any("image/png" in data for data in shown)
    assert any("radius 19.9424, optimal" in data.get("text/html", "") for data in shown)


def test_ids_that_hold_commas_stay_apart():
    instance = Instance.from_points([[0], [9]], k=2, ids=["Topeka, KS", "Wichita, KS"])
    assert "Topeka, KS; Wichita, KS" in str(solve(instance))

"""Stored inputs whose plans were once poor. The values are those of brute force and of HiGHS."""

import json
from pathlib import Path

import pytest

STORED = Path(__file__).parents[1] / "formats" / "misread"


def test_spare_centers_shorten_the_trips(command):
    files = STORED / "ties_people.csv", "--distances", STORED / "ties.csv"
    report = command("solve", *files, "--weights", "people", "-k", 3).out
    assert report.startswith("radius 20, optimal")
    assert "Hill, Town, Port" in report and "mean 2.8243," in report


def test_a_plan_named_geojson_is_geojson(command):
    options = "--metric", "great-circle", "-k", 2, "--assignments", "plan.geojson"
    assert command("solve", STORED / "places.csv", *options).status == 0
    features = json.loads(Path("plan.geojson").read_text())["features"]
    assert features[0]["geometry"] == {"type": "Point", "coordinates": [-3.18, 51.48]}
    assert [feature["properties"]["kind"] for feature in features].count("center") == 2


@pytest.mark.long
def test_the_greatest_share_among_many_sites(command):
    files = STORED / "share_points.csv", "--sites", STORED / "share_sites.csv"
    question = "--weights", "people", "-k", 10, "--find", "share", "--radius", 3
    report = command("solve", *files, *question).out
    assert report.startswith("a share of 57.78% within 3, optimal")
    assert "people: 745079 of 1289397" in report

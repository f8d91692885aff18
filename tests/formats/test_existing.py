"""Open sites, from a column of flags or from a table of their own."""

import pandas
import pytest

import colorful_kcenter as ck
from tests.support import validator

pytestmark = pytest.mark.filterwarnings("ignore::colorful_kcenter.InputWarning")

TOWNS = "id,x,y,open,color\nA,0,0,1,r\nB,10,0,,r\nC,20,0,No,b\nD,31,0,TRUE,b\n"
PAIRS = "from_id,to_id,minutes,open\np,S,1,0\np,T,5,1\nq,S,7,0\nq,T,2,1\n"


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (TOWNS, {}, (0, 3)),
        (TOWNS, {"existing": "B"}, (0, 1, 3)),
        (TOWNS.replace("10,0", ",0"), {"drop_incomplete": True}, (0, 2)),
        (PAIRS, {}, (1,)),
        ("id,a,b,open\na,0,4,0\nb,4,0,1\n", {"format": "matrix"}, (1,)),
        (
            "id,p,q,r,open\nS,1,4,2,y\nT,4,1,2,n\n",
            {"format": "site-matrix", "transpose": True},
            (0,),
        ),
    ],
)
def test_flags_open_their_sites(write, text, options, expected):
    assert (
        ck.read_instance(write(text), k=1, existing_column="open", **options).existing == expected
    )


def test_the_flags_are_in_the_table_of_the_sites_if_there_is_one(write):
    sites = pandas.DataFrame({"id": [*"TS"], "x": [1, 2], "y": [0, 0], "open": [True, False]})
    options = {"k": 1, "sites": sites, "existing_column": "open"}
    for instance in (
        ck.read_instance(write(TOWNS), **options),
        ck.read_instance(write("id\np\nq\n"), distances=write(PAIRS, "pairs"), **options),
    ):
        assert [instance.site_ids[site] for site in instance.existing] == ["T"]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TOWNS.replace("No", "2"), {}, "line 4, column 'open': '2' does not say whether"),
        ("x,y\n0,0\n", {}, "existing_column.*no column 'open'"),
        ('{"points": [[0]]}', {}, "existing_column.* names columns of a table"),
        ("id,S,T,open\np,1,2,1\nq,2,1,0\n", {"format": "site-matrix"}, "points and not sites"),
        (PAIRS.replace("2,1", "2,0"), {}, "'T' has '0' here, but '1' on line 3"),
    ],
)
def test_flags_that_say_nothing_clear_are_refused(write, text, options, message):
    with pytest.raises(ck.InputError, match=message):
        ck.read_instance(write(text), k=1, existing_column="open", **options)


def test_a_table_of_places_opens_the_site_that_stands_there_or_adds_one(write):
    theirs = write("name,y,x\nOld,0.5,30\nMill,0,10\n", "open.csv")
    instance = ck.read_instance(write(TOWNS), k=1, existing_file=theirs)
    assert instance.existing == (1, 4) and instance.site_ids == (*"ABCD", "Old")
    assert instance.sites == (*instance.points, (30, 0.5))
    answer = ck.solve(instance, "gonzalez")
    assert (answer.order, answer.radius, answer.guarantee) == ((0,), 10, 2)
    with_quota = ck.read_instance(write(TOWNS), k=1, existing_file=theirs, quotas={"b": [1, 1]})
    assert ck.solve(with_quota).centers in ((2,), (3,))


def test_gonzalez_still_refuses_other_sites():
    instance = ck.Instance.from_points([[0], [9]], k=1, sites=[[0], [8], [3]], existing=[2])
    with pytest.raises(ck.InputError, match="does not cover separate sites"):
        ck.solve(instance, "gonzalez")


def test_an_id_at_another_place_is_a_warning(write):
    with pytest.warns(ck.SuspectInputWarning, match="'A': a site at another place has this id"):
        instance = ck.read_instance(write(TOWNS), k=1, existing_file=write("id,x,y\nA,1,1\n", "b"))
    assert instance.site_ids[-1] == "existing A" and instance.existing == (4,)


@pytest.mark.parametrize(
    ("text", "theirs", "expected"),
    [
        (TOWNS, "id\nD\nB\n", (1, 3)),
        (TOWNS, "name,owner\nC,us\n", (2,)),
        (PAIRS, "id,x,y\nT,1,1\n", (1,)),
    ],
)
def test_a_table_of_ids_opens_those_sites(write, text, theirs, expected):
    assert ck.read_instance(write(text), k=1, existing_file=write(theirs, "b")).existing == expected
    with pytest.raises(ck.InputError, match="b: no site has the id 'Z'"):
        ck.read_instance(write(text), k=1, existing_file=write("id\nZ\n", "b"))


def test_inspect_shows_both_and_passes_them_on(command, write):
    files = write(TOWNS), "--existing-file", write("id,x,y\nZ,5,5\n", "b")
    found = command("inspect", *files, "--existing-column", "open", "--json").json
    validator("inspection").validate(found)
    assert [file["holds"] for file in found["files"]] == ["points", "existing_file"]
    assert found["files"][0]["columns"][3]["role"] == "existing"
    assert "--existing-column" in str(found["options"]) and "--existing-file" in str(
        found["options"]
    )
    result = command("solve", *files, "--existing-column", "open", "-k", 0)
    assert result.status == 0 and "A, D, Z" in result.out

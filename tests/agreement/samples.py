"""Files with the exit status that every checker owes them, worked out from the docs."""

import json

PAIR = '{"k": 1, "colors": ["red", "blue"], "points": [[0, 0], [3, 4]]}'
_LEAF = {"colors": {"red": 1, "blue": 1}, "points": [[0, 1], [1, 1]], "splits": []}


def _proof(leaf=(), **changes):
    document = {
        "format": "colorful-kcenter/certificate/1",
        "centers": [0],
        "lower_bound_squared": "25",
        "proof": [_LEAF | dict(leaf)],
    }
    return json.dumps(document | changes)


def _pair(**changes):
    document = json.loads(PAIR) | changes
    return json.dumps({key: value for key, value in document.items() if value is not ...})


PAIR_PROOF = _proof()
_VERSION_2 = "colorful-kcenter/certificate/2"
_LONG = PAIR_PROOF.replace(" 1", " 1" + "0" * 6000)

VERDICTS = [
    (PAIR, PAIR_PROOF, 0),
    ("\ufeff" + PAIR, "\ufeff\n" + PAIR_PROOF + "\r\n", 0),
    (PAIR.replace("red", "\\u0072e\\u0064"), PAIR_PROOF, 0),
    (PAIR.replace("red", "🙂"), PAIR_PROOF.replace('"red', '"\\ud83d\\ude42'), 0),
    (PAIR.replace('"red"', "1.50"), PAIR_PROOF.replace('"red', '"1.50'), 0),
    (PAIR.replace('"red"', "1.50"), PAIR_PROOF.replace('"red', '"1.5'), 1),
    (PAIR, _LONG, 0),
    (PAIR, _proof(lower_bound_squared=25), 0),
    (PAIR, _proof(lower_bound_squared=" +.25E2 "), 0),
    (PAIR, _proof(lower_bound_squared="50 / 02"), 0),
    (PAIR, _proof(lower_bound_squared=0, proof=[]), 0),
    (PAIR, _proof(centers=[1, 0], extra_centers=1), 0),
    (PAIR, _proof({"quotas": {}}, format=_VERSION_2), 0),
    (PAIR, _proof({"quotas": {}}), 1),
    (PAIR, _proof({"quotas": {"red": [0, 0]}}, format=_VERSION_2), 1),
    (PAIR, PAIR_PROOF.replace('"25"', "25.000000000000000000000000001"), 1),
    (PAIR, _proof(lower_bound_squared="1e999999999"), 1),
    (PAIR, _proof(lower_bound_squared="1/0"), 1),
    (PAIR, _proof(lower_bound_squared="2_5"), 1),
    (PAIR, _proof(lower_bound_squared="٢٥"), 1),
    (PAIR, _proof(lower_bound_squared="-1"), 1),
    (PAIR, _proof(proof=[]), 1),
    (PAIR, _proof(proof=[_LEAF, _LEAF]), 1),
    (PAIR, _proof(centers=[]), 1),
    (PAIR, _proof(centers=[0, 1]), 1),
    (PAIR, _proof(centers=[0, 0], extra_centers=1), 1),
    (PAIR, _proof(centers=[2]), 1),
    (PAIR, _proof(centers=[0.0]), 1),
    (PAIR, _proof(centers=[False]), 1),
    (PAIR, _proof(note="hello"), 1),
    (PAIR, _proof({"points": [[0, 1], [1, 1], [1, 1]]}), 1),
    (PAIR, _proof({"points": [[0, 1], [1, 1], [2, 0]]}), 1),
    (PAIR, _proof({"colors": {"red": 1, "blue": 1, "green": 0}}), 1),
    (PAIR, _proof({"splits": [0]}), 1),
    (_pair(k=2), PAIR_PROOF, 1),
    (_pair(cover={"red": 1}), PAIR_PROOF, 1),
    (_pair(cover="1%"), PAIR_PROOF, 0),
    (_pair(cover="1%", weights=[2, 2]), PAIR_PROOF, 1),
    (_pair(existing=[1]), PAIR_PROOF, 1),
    (_pair(quotas={"red": 0}), PAIR_PROOF, 1),
    (_pair(metric="chebyshev"), PAIR_PROOF, 1),
    (PAIR, _proof(format="colorful-kcenter/certificate/99"), 2),
    (PAIR, PAIR_PROOF.replace('"centers"', '"centers": [], "centers"'), 2),
    (PAIR, PAIR_PROOF.replace("[0]", "[00]"), 2),
    (PAIR, PAIR_PROOF.replace("[0]", "[0,]"), 2),
    (PAIR, PAIR_PROOF + "]", 2),
    (PAIR, PAIR_PROOF[:-1], 2),
    (PAIR, "[]", 2),
    (PAIR, "", 2),
    (PAIR, "[" * 100_000, 2),
    (PAIR, b"\xff\xff\xff", 2),
]

_VERSION_4 = "colorful-kcenter/certificate/4"
_ON_BUDGET = _proof({"budget": 1}, format=_VERSION_4)
_DOUBLED = {"colors": {"red": 2, "blue": 2}, "points": [[0, 2], [1, 2]]}
# Three of the four sites must open. That leaves too little for the near one, unless the free site
# opens twice.
_THREE_OF_FOUR = json.dumps(
    {
        "site_distances": [[0, 5, 5, 5]],
        "costs": [2, 0, 1, 1],
        "budget": 2,
        "site_groups": ["f"] * 4,
        "quotas": {"f": "3.."},
    }
)


def _priced(**changes):
    return _pair(**{"k": ..., "costs": [1, 1], "budget": 1} | changes)


def _on_sites(sites):
    leaf = {"colors": {"all": 1}, "points": [[0, 1]], "quotas": {"f": [1, 0]}, "budget": 1}
    return _proof(leaf | {"sites": sites}, format=_VERSION_4, centers=[1, 2, 3])


_THREE_SITES = {"sites": [[0, 0], [3, 4], [99, 99]], "costs": [1, 1, 1]}
VERDICTS += [
    (_priced(), _ON_BUDGET, 0),
    (_priced(format="colorful-kcenter/instance/4"), _ON_BUDGET, 0),
    (_pair(format="colorful-kcenter/instance/4"), PAIR_PROOF, 0),
    (_priced(costs=[" 1 ", "1.0"], budget="199/100"), _ON_BUDGET, 0),
    (_priced(budget=2), _ON_BUDGET, 1),
    (_priced(costs=[1, 0]), _ON_BUDGET, 1),
    (_priced(costs=["1/3", "1/3"], budget=0.66), _proof({"budget": 3}, format=_VERSION_4), 0),
    (_priced(costs=["1/3", "1/3"], budget="2/3"), _proof({"budget": 3}, format=_VERSION_4), 1),
    # The centers keep to the budget, whatever the version and however many are declared.
    (_priced(k=1), PAIR_PROOF, 0),
    (_priced(k=1, costs=["1.000000000000000000001", 1]), PAIR_PROOF, 1),
    (_priced(k=1, budget=2), _proof(centers=[0, 1], extra_centers=1), 0),
    (_priced(k=1), _proof(centers=[0, 1], extra_centers=1), 1),
    (_priced(costs=[1, 9], existing=[1]), _proof(lower_bound_squared=0, proof=[]), 0),
    (_priced(costs=[1, None], existing=[1]), _proof(lower_bound_squared=0, proof=[]), 0),
    # With no k, it is the number of sites. These leaves hold just for k below 2, and below 3.
    (_priced(), PAIR_PROOF, 1),
    (_priced(), _proof(_DOUBLED | {"budget": 1}, format=_VERSION_4), 0),
    # The leaf holds for a k of 2, and not of 3. No k counts for more than the number of sites.
    (_priced(k=10**18), _proof(_DOUBLED | {"budget": 1}, format=_VERSION_4), 0),
    (_priced(k=2, **_THREE_SITES), _proof(_DOUBLED | {"budget": 1}, format=_VERSION_4), 0),
    (_priced(k=3, **_THREE_SITES), _proof(_DOUBLED | {"budget": 1}, format=_VERSION_4), 1),
    (_priced(**_THREE_SITES), _proof(_DOUBLED | {"budget": 1}, format=_VERSION_4), 1),
    (_priced(), _proof({"budget": 1}, format=_VERSION_2), 1),
    (_priced(k=1), _proof({"budget": 0}, format=_VERSION_2), 1),
    (_priced(k=1), _proof({"budget": -1}, format=_VERSION_4), 1),
    (_priced(), _proof({"budget": "1"}, format=_VERSION_4), 1),
    (_priced(), _proof({"budget": True}, format=_VERSION_4), 1),
    (_priced(), _proof({"budget": 1}, format=_VERSION_4, find=None), 1),
    (PAIR, _proof({"budget": 0, "sites": []}, format=_VERSION_4), 0),
    (PAIR, _ON_BUDGET, 1),
    (PAIR, _proof(_DOUBLED | {"sites": [[0, 1]]}, format=_VERSION_4), 0),
    (PAIR, _proof(_DOUBLED | {"sites": [[0, 2]]}, format=_VERSION_4), 1),
    (PAIR, _proof({"sites": []}, format=_VERSION_2), 1),
    (_THREE_OF_FOUR, _on_sites([[1, 1]]), 0),
    (_THREE_OF_FOUR, _on_sites([[3, 0], [1, 1]]), 0),
    (_THREE_OF_FOUR, _on_sites([]), 1),
    (_THREE_OF_FOUR, _on_sites([[2, 1]]), 1),
    (_THREE_OF_FOUR, _on_sites([[1, 2]]), 1),
    (_THREE_OF_FOUR, _on_sites([[1, 0], [1, 1]]), 1),
    (_THREE_OF_FOUR, _on_sites([[1, 1], [4, 0]]), 1),
    (_THREE_OF_FOUR, _on_sites([[1, 1], [2, -1]]), 1),
    (_THREE_OF_FOUR, _on_sites({"1": 1}), 1),
]

_MATRIX = {"points": ..., "distances": [[0, 5], [5, 0]]}

BAD_INSTANCES = [
    "[]",
    PAIR.replace('"k": 1', '"k": 1, "k": 2'),
    PAIR.replace("3", "NaN"),
    PAIR.replace("3", "1e999999999"),
    _pair(k=...),
    _pair(k=None),
    _pair(k=1.5),
    _pair(k=-1),
    _pair(diameter=5),
    _pair(format="colorful-kcenter/instance/99"),
    _pair(format="colorful-kcenter/instance/1", existing=[]),
    _pair(metric="taxicab"),
    _pair(metric=[]),
    _pair(points=[]),
    _pair(points=[[], []]),
    _pair(points=[[0, 0], [3]]),
    _pair(points=[[0, 0], [3, None]]),
    _pair(points=[[0, 0], [91, 0]], metric="great-circle"),
    _pair(points=[[0], [9]], metric="tsplib-geo"),
    _pair(sites=[[0]]),
    _pair(sites=[]),
    _pair(points=...),
    _pair(distances=[[0, 5], [5, 0]]),
    _pair(**_MATRIX, metric="manhattan"),
    _pair(**_MATRIX, sites=[[0]]),
    _pair(points=..., distances=[[0, 5], [4, 0]]),
    _pair(points=..., distances=[[1, 5], [5, 0]]),
    _pair(points=..., distances=[[0, 5, 5], [5, 0, 5]]),
    _pair(points=..., site_distances=[[-5], [5]]),
    _pair(colors=["red"]),
    _pair(colors=["red", None]),
    _pair(colors=[1, "1"]),
    _pair(weights=[1]),
    _pair(weights=[1, -1]),
    _pair(weights={"red": [1, 1]}),
    _pair(cover={"green": 1}),
    _pair(cover=2),
    _pair(cover=0.5),
    _pair(cover="101%"),
    _pair(cover=["red=1", "red=0"]),
    _pair(cover=[[]]),
    _pair(existing=[2]),
    _pair(quotas={"green": 1}),
    _pair(quotas={"red": [2, 1]}),
    _pair(quotas={"red": "1..2..3"}),
    _pair(quotas={"red": 1}, sites=[[0, 0], [3, 4]]),
    _pair(site_groups=["f"]),
    _pair(costs=[1, 1]),
    _pair(budget=1),
    _priced(format="colorful-kcenter/instance/3", k=1),
    _priced(costs=[1]),
    _priced(costs=[1, -1]),
    _priced(costs=[1, None]),
    _priced(costs=[1, True]),
    _priced(costs=None),
    _priced(sites=[[0, 0]]),
    _priced(budget=-1),
    _priced(budget=None),
    _priced(budget="inf"),
]

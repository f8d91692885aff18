"""Real certificates for a given radius, and changed ones, with the truth by brute force."""

import copy
import json
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random

from colorful_kcenter import (
    InputError,
    Radius,
    fewest_centers,
    greatest_share,
    plain_checker,
    verify,
)
from colorful_kcenter.formats.documents.certificate import (
    FORMATS,
    certificate_document,
    certificate_from_document,
)
from colorful_kcenter.formats.documents.json_text import json_text, parse_json
from colorful_kcenter.model.document import instance_document
from tests.agreement.trials import repriced, reweigh
from tests.questions import optima
from tests.wide import PLACES, WEIGHTS, Wide


@dataclass
class Trial:
    wide: Wide
    document: dict

    @property
    def texts(self):
        return json_text(instance_document(self.wide.instance())), json.dumps(self.document)

    def by_verify(self):
        """The line that the other two print; None if it is refused."""
        instance = self.wide.instance()
        try:
            result = verify(
                instance, certificate_from_document(instance, parse_json(self.texts[1]))
            )
        except InputError:
            return None
        if not result:
            return None
        bound, at = result.question.bound, f"at radius^2 {result.question.radius.squared}"
        if result.question.find == "centers":
            return f"{bound} <= fewest centers <= {result.achieved} {at}"
        return f"{result.achieved} <= greatest share <= {bound} {at}"

    def by_the_plain_checker(self):
        instance, certificate = map(plain_checker.parse, self.texts)
        try:
            return plain_checker.verdict(plain_checker.read_problem(instance), certificate)
        except plain_checker.Invalid:
            return None

    def is_true(self, verdict):
        low, name, rest = verdict.split(" <= ")
        high, square = map(Fraction, rest.split(" at radius^2 "))
        best = (optima.fewest if name == "fewest centers" else optima.greatest)(self.wide, square)
        return best is not None and Fraction(low) <= best <= high


def trials(find, seed, budget=False):
    """The real one comes first. There are none if the drawn instance has no answer."""
    random = Random(f"{find} {seed}" + " budget" * budget)
    mix = (
        random.choice(PLACES),
        random.choice(WEIGHTS),
        random.random() < 0.4,
        random.random() < 0.4,
    )
    wide, square = optima.drawn(random, mix, 7, budget)
    if budget and seed % 3 == 0:
        wide = _with_a_least(random, wide)
    if budget and find == "centers" and seed % 4:
        wide, square = _thrifty(random, wide)
    try:
        instance = wide.instance()
        answer = (fewest_centers if find == "centers" else greatest_share)(instance, Radius(square))
    except InputError:
        return []
    real = json.loads(json_text(certificate_document(instance, answer.certificate)))
    key, other = f"{find}_bound", "share" if find == "centers" else "centers"
    bound, beyond = Fraction(real[key]), Fraction(real["lower_bound_squared"])
    if find == "centers":
        bounds = [int(bound) + 1, int(bound) - 1, 0, str(bound), 1.5, True]
    else:
        bounds = [*(str(bound + Fraction(x)) for x in ("-1e-9", "1e-9", "-1/7", "1/7")), 0, 1, 2]
    changes = [{key: value} for value in [*bounds, -1, None]]
    changes += [{"radius_squared": str(x)} for x in (beyond, 0, square / 2, 2 * square + 1)]
    changes += [{"radius_squared": str(x), "lower_bound_squared": str(x + 1)} for x in (beyond, 99)]
    changes += [{"lower_bound_squared": x} for x in ("0", str(square))]
    changes += [{"lower_bound_squared": "0", "proof": []}, {"proof": []}, {"extra_centers": 0}]
    changes += [{"centers": c} for c in (real["centers"][1:], list(range(len(wide.groups))))]
    changes += [{"centers": [*real["centers"], site]} for site in (0, 1, 99)]
    changes += [{"find": find} for find in (other, "radius", [])]
    changes += [{"format": name} for name in FORMATS if name != real["format"]]
    changes += [{f"{other}_bound": 1}]
    if budget and real["proof"]:
        changes += [{"proof": _reweighed(random, real["proof"], instance)} for _ in range(12)]
    documents = [real, *(real | change for change in changes)]
    documents += [{k: v for k, v in real.items() if k != gone} for gone in real if gone != "format"]
    prices = repriced(random, instance.costs, instance.budget) if budget else []
    others = filter(optima.instance_or_none, (optima.changed(wide, **own) for own in prices))
    return [Trial(wide, document) for document in documents] + [Trial(w, real) for w in others]


def _with_a_least(random, wide):
    """Of 2 or 3, and a budget with little to spare. Its proofs often need multipliers of sites."""
    least, groups = random.randint(2, 3), random.choices("ffg", k=len(wide.groups))
    costs = wide.keywords["costs"]
    own = sorted(cost for cost, group in zip(costs, groups, strict=True) if group == "f")
    budget = sum(own[:least]) + random.choice([0, *costs])
    limits = {"site_groups": groups, "quotas": {"f": [least, None]}, "budget": budget}
    if "k" in wide.keywords:
        limits["k"] = least + 1
    return replace(optima.changed(wide, **limits), groups=groups)


def _thrifty(random, wide):
    """With a squared radius. Sites that reach much are dear, and only the cheapest plans are within
    the budget, so it often takes more centers than would else be enough."""
    for square in random.sample(wide.candidates, len(wide.candidates)):
        amounts = (wide.covered([site], square).values() for site in range(len(wide.groups)))
        costs = [int(sum(own)) ** 3 + Fraction(random.randrange(3), 2) for own in amounts]
        rich = optima.for_centers(optima.changed(wide, costs=costs, budget=sum(costs)))
        plans = [plan for plan in optima.choices(rich) if optima.suffice(rich, plan, square)]
        if plans and len(min(plans, key=rich.price)) > len(plans[0]):
            break
    return optima.changed(wide, costs=costs, budget=min(map(rich.price, plans), default=0)), square


def _reweighed(random, proof, instance):
    proof = copy.deepcopy(proof)
    reweigh(random, random.choice([node for node in proof if "colors" in node]), instance)
    return proof

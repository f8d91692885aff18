"""Each step of `jia-sheth-svensson` is needed, but for step 0, which only saves time.

Each check spoils one step, on towns that `support.flowers.towns` explains. As a rule the solution
is some copies of one town. Two decoys, mixed, are better than it for the LP, but of no use whole.
"""

from dataclasses import replace

from colorful_kcenter.methods.jia_sheth_svensson.steps import GUESSED, Steps

from ..harness import Statement
from ..support.flowers import along_the_proof, towns

for_the_search = Statement(
    "Ratio 3, steps 1 to 5 and CLOSE", "needed by our search: with one spoiled, a radius fails"
)
for_the_proof = Statement(
    "Ratio 3, the third guess and the cap", "needed by the proof; not shown for the search"
)

DECOYS = "6/17", "0/27"


def the_search_fails(spoiled, solved):
    """No guess that the search tries gives a cover, at a radius that has a solution."""
    assert solved.is_covered_by(solved.steps().first_cover()[1])
    assert solved.steps(spoiled).first_cover() is None


def only_the_proofs_guess_fails(spoiled, solved):
    assert along_the_proof(solved) and not along_the_proof(solved, spoiled)
    assert solved.steps(spoiled).first_cover()


def with_guesses(count):
    class FewerGuesses(Steps):
        def __init__(self, garden):
            super().__init__(garden)
            self.guesses_per_color = count

    return FewerGuesses


class NoCap(Steps):
    def allowed(self, left, thresholds):
        return left


@for_the_search.counterexample
def step_1_without_merges():
    """A guessed flower takes the ball beside it out of play."""

    class NoMerges(Steps):
        def __init__(self, garden):
            super().__init__(garden)
            self.most_merges = 0

        def apart_from(self, center, centers):
            return [other for other in centers if other != center]

    the_search_fails(NoMerges, towns(*["4/20 [.] . [.] 4/20"] * 4, *DECOYS))


@for_the_search.counterexample
def step_2_without_solutions_of_few_centers():
    class AlwaysThreeGuesses(Steps):
        def candidates(self):
            return (candidate for candidate in super().candidates() if candidate[0] != GUESSED)

    the_search_fails(AlwaysThreeGuesses, towns("[4/20]", *DECOYS))


@for_the_search.counterexample
def step_3_with_the_flowers_taken_from_the_need():
    """Nothing is then in reserve for what CLOSE loses."""

    class NoReserve(Steps):
        def guessed(self, state, center, point):
            flower = self.garden.flower(point)
            return state.after([point], 1, self.garden.amounts(flower & state.left), flower)

    cores = [*["[4/20]"] * 4, "4/20", "[3/21]", "0/25", "0/25"]
    the_search_fails(NoReserve, towns(*(f"{core} . . . 2/0" for core in cores)))


@for_the_search.counterexample
def step_3_with_one_guess_in_place_of_three():
    """A closed town holds up to 16, and one tail gives back 8."""
    cores = ["[15/22]", "[15/22]", "[16/22]", "16/22", "[0/24]", "[0/24]", *["0/24"] * 3]
    the_search_fails(with_guesses(1), towns(*(f"{core} . . . 8/0" for core in cores)))


@for_the_search.counterexample
def step_4_without_dense_sets():
    """τ is 0. With the cap the LP may then cover nothing; without it, CLOSE loses too much."""

    class NoDenseSets(Steps):
        def dense_sets(self, left, thresholds):
            return []

    class Neither(NoDenseSets, NoCap):
        pass

    for spoiled in NoDenseSets, Neither:
        the_search_fails(spoiled, towns(*["[4/20]"] * 4, *DECOYS))


@for_the_search.counterexample
def step_5_with_one_state_for_each_budget():
    class Greedy(Steps):
        def undominated(self, states):
            return list({s.budget: s for s in reversed(super().undominated(states))}.values())

    the_search_fails(Greedy, towns(*DECOYS, *["[4/20]"] * 5))


@for_the_search.counterexample
def with_the_wrong_head_closed():
    """No flower makes up for a loss in the exempt color."""

    class PoorestFirst(Steps):
        def close(self, state, found):
            return super().close(state, [replace(h, held=(-h.held[-1],)) for h in found])

    cores = [*["[6/20]"] * 4, "10/17", "0/25"]
    the_search_fails(PoorestFirst, towns(*(f"{core} . . . 5/0" for core in cores)))


def with_two_tails(core, count):
    """τ is 10 in both of the colors that are not exempt."""
    return [f"0/10/0 . {core}/50 [.] 0/0/50 . 10/0/0"] * count


@for_the_proof.counterexample
def step_3_with_two_guesses_in_place_of_three():
    """The second decoy's flower holds 3τ. Closing it leaves 24 lacking, and two tails give 20."""
    decoys = "20/19/87", "10/0/0 . 0/3/93 20/0/0", "0/20/115", "0/3/116"
    only_the_proofs_guess_fails(with_guesses(2), towns(*with_two_tails("12/6", 6), *decoys))


@for_the_proof.counterexample
def step_6_without_the_cap():
    """The second decoy has no dense ball, but its flower holds 39. Closing it leaves 32 lacking,
    and three tails give back 30."""
    decoys = "20/8/84", "19/0/0 . 0/7/100 20/0/0", "0/6/118", "0/18/112"
    only_the_proofs_guess_fails(NoCap, towns(*with_two_tails("16/7", 8), *decoys))

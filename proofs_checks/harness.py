"""A statement is a list of checks, each labelled with the kind of evidence that it gives."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from random import Random

import hypothesis
from hypothesis import strategies

from colorful_kcenter import Radius

BESIDE = "beside"
SAMPLES = {"quick": 60, "deep": 1500}
PHASES = ["generate", "shrink"]

# Hypothesis makes each choice, which finds corners and shrinks; or only the seed, which roams.
RANDOMS = strategies.randoms(use_true_random=False) | strategies.randoms(use_true_random=True)


class Unmet(Exception):
    """The statement's hypotheses do not hold in this case, so the case does not count."""


def suppose(hypothesis_holds: object) -> None:
    if not hypothesis_holds:
        raise Unmet


@dataclass(frozen=True)
class Check:
    """`cases(samples, seed)` gives an entry for each case that met the hypotheses: its ratio to
    the optimum, or None."""

    name: str
    evidence: str
    cases: Callable[[int, int], Iterable[Radius | None]]

    @property
    def counts(self) -> bool:
        return self.evidence.startswith(("sampled", "exhaustive"))

    def run(self, samples: int, seed: int) -> list[Radius | None]:
        cases = list(self.cases(samples, seed))
        assert cases, "no case met the hypotheses, so nothing was checked"
        return cases


@dataclass
class Statement:
    name: str
    verdict: str = "holds"  # What it is if every check passes.
    checks: list[Check] = field(default_factory=list)

    @property
    def evidence(self) -> str:
        return ", ".join(sorted({check.evidence for check in self.checks} - {BESIDE}))

    def algebra(self, check: Callable[[], None]) -> None:
        """One step of the statement's proof in SymPy, which shares no code with our geometry."""
        self._add(check, "algebra", lambda samples, seed: [check()])

    def enumerated(self, check: Callable[[], None]) -> None:
        """One step of the proof, which has finitely many cases."""
        self._add(check, "enumeration", lambda samples, seed: [check()])

    def examples(self, cases: Callable[[], Iterable[None]]) -> None:
        """For a generator that yields once for each."""
        self._add(cases, "example", lambda *_: cases())

    def example(self, example: Callable[[], None]) -> None:
        self._add(example, "example", lambda samples, seed: [example()])

    def counterexample(self, example: Callable[[], None]) -> None:
        """It passes if the printed text does fail there."""
        self._add(example, "counterexample", lambda samples, seed: [example()])

    def exhaustive(self, extent: str) -> Callable[[Callable[[], Iterable[None]]], None]:
        """For a generator that yields once for each case."""
        return lambda cases: self._add(cases, f"exhaustive ({extent})", lambda *_: cases())

    def sampled(self, prop: Callable[[Random], Radius | None]) -> None:
        self._add(prop, "sampled", lambda samples, seed: sample(prop, samples, seed))

    def beside(self, prop: Callable[[Random], Radius | None]) -> None:
        """A sampled check of a remark on the statement, or of our code. Its cases do not count."""
        self._add(prop, BESIDE, lambda samples, seed: sample(prop, samples, seed))

    def example_beside(self, example: Callable[[], None]) -> None:
        """The same for one chosen case."""
        self._add(example, BESIDE, lambda samples, seed: [example()])

    def _add(self, function: Callable, evidence: str, cases: Callable) -> None:
        self.checks.append(Check(function.__name__, evidence, cases))


def sample(prop: Callable[[Random], object], samples: int, seed: int = 0) -> list:
    """Run a property under Hypothesis. Returns its results where the hypotheses held."""
    results = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=samples,
        phases=PHASES,
        derandomize=False,
        database=None,
        deadline=None,
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(RANDOMS)
    def test(random: Random) -> None:
        try:
            results.append(prop(random))
        except Unmet:
            return

    test()
    return results

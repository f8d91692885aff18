import pytest
import section_3_2

from colorful_kcenter.oracle import assert_solver, assert_step

CI = {"time_limit": 5, "seed": 1, "corpus": "failures", "save": "failures"}


@pytest.mark.parametrize("step", ["regions", "weights", "matching"])
def test_a_step(step):
    assert_step(step, getattr(section_3_2, step), **CI)


def test_the_whole():
    def solver(instance):
        return section_3_2.whole(instance.to_dict())

    assert_solver(solver, ratio=6.05, trace=True, max_points=6, **CI)

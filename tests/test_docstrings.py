"""With only `help`, a user learns every parameter of every public name."""

import dataclasses
import doctest
import inspect
import re
from typing import get_args

import pytest

import colorful_kcenter
from colorful_kcenter import Instance, Radius, algebra, judge, oracle, sklearn
from colorful_kcenter.distances.metrics import OTHER_NAMES, POINT_METRICS, MetricName
from colorful_kcenter.methods.catalog import METHODS, MethodName
from colorful_kcenter.oracle.generation.problems import PROBLEMS, ProblemName

PUBLIC = {
    name: getattr(module, name)
    for module in (colorful_kcenter, algebra, judge, oracle, sklearn)
    for name in module.__all__
}
METHODS_OF = {
    Instance: "from_points from_distances from_site_distances distance ball radius_of covered "
    "to_dict",
    Radius: "of decimal",
}
FUNCTIONS = {name: value for name, value in PUBLIC.items() if inspect.isfunction(value)} | {
    f"{owner.__name__}.{name}": getattr(owner, name)
    for owner, names in METHODS_OF.items()
    for name in names.split()
}


def described(value):
    """The names that head an entry in one of the docstring's sections."""
    heads = re.findall(r"^(\w+(?:, \w+)*)(?: : .*)?$", inspect.getdoc(value), re.MULTILINE)
    return {name for head in heads for name in head.split(", ")}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_lists_its_parameters_and_has_an_example(name):
    function = FUNCTIONS[name]
    assert {*inspect.signature(function).parameters} - {"self"} <= described(function)
    assert "Examples" in described(function) and "docs/" not in function.__doc__
    assert {"Returns", "Raises"} & described(function)


@pytest.mark.parametrize(
    "name",
    [n for n, value in PUBLIC.items() if dataclasses.is_dataclass(value) and n != "Instance"],
)
def test_a_class_lists_its_fields(name):
    fields = {field.name for field in dataclasses.fields(PUBLIC[name]) if field.name[0] != "_"}
    assert fields <= described(PUBLIC[name])


@pytest.mark.parametrize("name", [name for name in judge.__all__ if name in FUNCTIONS])
def test_the_example_of_an_invariant_runs(name):
    """pytest finds the other examples in the source, but these are added to it on import."""
    scope = {**vars(judge)}
    example = doctest.DocTestParser().get_doctest(PUBLIC[name].__doc__, scope, name, name, 0)
    failed, tried = doctest.DocTestRunner().run(example)
    assert tried and not failed


def test_the_choices_that_editors_offer_are_the_real_ones():
    assert (get_args(MethodName), get_args(ProblemName)) == (tuple(METHODS), tuple(PROBLEMS))
    assert get_args(MetricName) == (*POINT_METRICS, *OTHER_NAMES)
    assert all(f'"{name}"' in colorful_kcenter.solve.__doc__ for name in METHODS)

"""Nothing that a release offered is gone or changed, and this check sees it when something is."""

import dataclasses
import functools

import griffe
import pytest

import colorful_kcenter
from colorful_kcenter import judge
from colorful_kcenter.cli import arguments, solve, verify
from tests.compatibility.surface import RELEASES, command_surface, python_surface

# Changes under which every released program still works, each with the reason.
_GUIDE = "A guide only proposes, so it changes no more than which valid answer is given."
HARMLESS = {
    "colorful_kcenter.solve: Parameter default was changed (guide)": _GUIDE,
    "oracle.check: Parameter default was changed (guide)": _GUIDE,
    "solve --guide defaults to none": _GUIDE,
    "check --guide defaults to none": _GUIDE,
    '`test --family uniform --max-points 1 --cases 1 --json -- echo {"centers":[0]}` prints '
    ".tried.optimum: NoneType": "That was a wrong result: the optima tried are 0.",
}

each_release = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda p: p.name)


def python_breaks(release):
    with (
        griffe.temporary_visited_module((release / "python.txt").read_text()) as old,
        griffe.temporary_visited_module(python_surface()) as new,
    ):
        found = {
            f"{b.obj.path.removeprefix('module.')}: {b.kind.value}"
            + (f" ({b.old_value.name})" if isinstance(b.old_value, griffe.Parameter) else "")
            for b in griffe.find_breaking_changes(old, new)
        }
    return found - HARMLESS.keys()


def command_breaks(release):
    return {*(release / "command.txt").read_text().splitlines()} - {*command_surface(), *HARMLESS}


@each_release
def test_the_library_offers_all_that_it_did(release):
    assert python_breaks(release) == set()


@each_release
def test_the_command_offers_all_that_it_did(release):
    assert command_breaks(release) == set()


def a_name_goes(patch):
    patch.setattr(judge, "__all__", [name for name in judge.__all__ if name != "claim_4"])


def a_method_goes(patch):
    patch.delattr("colorful_kcenter.model.constructors.Constructors.from_distances")


def an_operator_goes(patch):
    patch.delattr(colorful_kcenter.Radius, "__round__")


def two_parameters_swap(patch):
    patch.setattr(colorful_kcenter, "write_instance", lambda instance, path: None)


def a_default_changes(patch):
    patch.setattr(colorful_kcenter, "solve", functools.partial(colorful_kcenter.solve, seed=1))


def a_field_goes(patch):
    patch.setattr(judge, "Violation", dataclasses.make_dataclass("Violation", ["statement"]))


def an_error_leaves_its_base(patch):
    patch.setattr(colorful_kcenter, "InputError", type("InputError", (Exception,), {}))


def a_flag_goes(patch):
    patch.setattr(arguments, "_generate", lambda command: None)
    patch.setattr("tests.compatibility.surface._run", lambda command: (0, []))


def a_choice_goes(patch):
    patch.setattr(arguments, "GUIDES", ("none",))


def an_exit_code_changes(patch):
    patch.setattr(verify, "BAD", 2)


def a_key_goes(patch):
    whole = solve.answer_document
    patch.setattr(
        solve, "answer_document", lambda *a: {k: v for k, v in whole(*a).items() if k != "metric"}
    )


@pytest.mark.parametrize(
    ("change", "breaks", "words"),
    [
        (a_name_goes, python_breaks, "judge.claim_4: Public object was removed"),
        (a_method_goes, python_breaks, "from_distances: Public object was removed"),
        (an_operator_goes, python_breaks, "Radius.__round__: Public object was removed"),
        (two_parameters_swap, python_breaks, "write_instance: Positional parameter was moved"),
        (a_default_changes, python_breaks, "solve: Parameter default was changed (seed)"),
        (a_field_goes, python_breaks, "Violation.reason: Public object was removed"),
        (an_error_leaves_its_base, python_breaks, "InputError.is_a_ValueError"),
        (a_flag_goes, command_breaks, "generate --seed takes a value"),
        (a_choice_goes, command_breaks, "solve --guide takes glop"),
        (an_exit_code_changes, command_breaks, "-k 3` exits with 1"),
        (a_key_goes, command_breaks, "prints .metric: str"),
    ],
)
def test_the_check_sees_a_break(monkeypatch, change, breaks, words):
    change(monkeypatch)
    assert any(words in found for found in breaks(RELEASES / "0.1.0"))

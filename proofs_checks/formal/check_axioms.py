"""Each way to fake a proof is refused. These tests need Lean, so `nox -s formal` runs them."""

import shutil
from dataclasses import replace

import pytest

from .axioms import prove
from .toolchain import PACKAGE, NotProved, installed_or_fetched

HONEST = "theorem ColorfulKCenter.claim : 2 + 2 = 4 := rfl\n"
UNCHECKED = "set_option debug.skipKernelTC true\n"
QUIET = "set_option warningAsError false\n"
YES = "def yes (_ : Nat) := true\n"
CHECK = "def check (_ : Nat) := false\n"


def package(folder, root, unimported=""):
    shutil.copy(PACKAGE / "lean-toolchain", folder)
    settings = (PACKAGE / "lakefile.toml").read_text()
    options = settings[settings.index("[leanOptions]") :].partition("[[lean_exe]]")[0]
    head = 'name = "planted"\ndefaultTargets = ["ColorfulKCenter"]\n'
    (folder / "lakefile.toml").write_text(head + options)
    (folder / "ColorfulKCenter").mkdir()
    (folder / "ColorfulKCenter.lean").write_text(root)
    (folder / "ColorfulKCenter" / "Unimported.lean").write_text(unimported)
    return replace(installed_or_fetched(), package=folder)


def test_an_honest_proof_passes(tmp_path):
    recursive = "def half (n : Nat) : Nat := if n < 2 then 0 else half (n - 2) + 1\n"
    unproved = "partial def search (n : Nat) : Nat := search (n + 1)\n"
    assert prove(package(tmp_path, HONEST, recursive + unproved), ["claim"]) == {"claim": []}


@pytest.mark.parametrize(
    ("planted", "message"),
    [
        ("example : 1 = 2 := sorry", "sorry"),
        (QUIET + "private theorem hidden : 1 = 2 := sorry", "hidden rests on sorryAx"),
        ("theorem fast : 10 * 10 = 100 := by native_decide", "fast rests on .*native"),
        (UNCHECKED + "theorem wrong : 1 = 2 := by decide +kernel", "leanchecker found a problem"),
        ("axiom wish : 1 = 2\ntheorem granted : 2 = 1 := wish.symm", "granted rests on wish"),
        # Code that can differ from its definition.
        (YES + "@[implemented_by yes] " + CHECK, "check uses implemented_by"),
        (YES + CHECK + "attribute [implemented_by yes] check", "check uses implemented_by"),
        ('@[extern "yes"] ' + CHECK, "check uses extern"),
        ("unsafe " + CHECK, "check uses unsafe"),
        ("def check : Bool := unsafe unsafeCast 1", r"check\.\S+ uses unsafe"),
        ("@[export lean_nat_big_le] " + YES, "yes uses export"),
        ("def start : IO Bool := pure true\n@[init start] def check := false", "check uses init"),
        (CHECK + "def check._unsafe_rec (_ : Nat) := true", "uses _unsafe_rec"),
        ("import Lean.CoreM", "imports Lean.* neither its own nor standard"),
    ],
)
def test_a_fake_proof_fails_even_in_a_file_that_nothing_imports(tmp_path, planted, message):
    with pytest.raises(NotProved, match=message):
        prove(package(tmp_path, HONEST, planted), ["claim"])


def test_another_package_may_not_be_imported(tmp_path):
    lake, other = package(tmp_path, HONEST, "import Other"), tmp_path / "other"
    other.mkdir()
    (other / "lakefile.toml").write_text('name = "other"\n[[lean_lib]]\nname = "Other"\n')
    (other / "Other.lean").write_text(YES + "@[implemented_by yes] " + CHECK)
    with (tmp_path / "lakefile.toml").open("a") as settings:
        settings.write('[[require]]\nname = "other"\npath = "other"\n')
    with pytest.raises(NotProved, match="imports Other"):
        prove(lake, ["claim"])


def test_a_definition_does_not_pass_for_a_theorem(tmp_path):
    with pytest.raises(NotProved, match=r"no theorem ColorfulKCenter\.claim"):
        prove(package(tmp_path, "def ColorfulKCenter.claim : Prop := 1 = 2"), ["claim"])

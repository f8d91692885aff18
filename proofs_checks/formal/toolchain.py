"""Find Lean, or fetch it from conda-forge."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

PACKAGE = Path(__file__).parents[1] / "lean"
VERSION = (PACKAGE / "lean-toolchain").read_text().strip().rpartition(":v")[2]
HOW_TO_GET_LEAN = (
    f"Lean {VERSION} is needed. Install elan (https://lean-lang.org/install), which puts `lake` on "
    "PATH, or install micromamba or conda, through which `nox -s formal` fetches Lean itself."
)


class NotProved(Exception):
    """Lean is missing, or did not accept everything. The message says which."""


@dataclass(frozen=True)
class Lake:
    """Lean's build tool, at work in one package."""

    program: Path
    package: Path = PACKAGE

    def run(self, *arguments: str | Path, stdin: str = "") -> subprocess.CompletedProcess[str]:
        # conda-forge's Lean finds its C compiler beside itself.
        path = os.pathsep.join([str(self.program.parent), os.environ.get("PATH", "")])
        return subprocess.run(
            [self.program, *arguments],
            cwd=self.package,
            env={**os.environ, "PATH": path},
            input=stdin,
            capture_output=True,
            encoding="utf-8",
        )

    def output(self, *arguments: str | Path, stdin: str = "") -> str:
        """What a command prints, if it succeeds."""
        done = self.run(*arguments, stdin=stdin)
        if done.returncode:
            raise NotProved(f"`lake {arguments[0]}` failed:\n{done.stdout}{done.stderr}")
        return done.stdout


def _fetched_prefix() -> Path:
    """Outside the checkout, so that every clone shares the 4 GB."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    return cache / "colorful-kcenter" / f"lean-{VERSION}"


def installed() -> Lake | None:
    """The `lake` on PATH, or else the one that an earlier run fetched."""
    found = shutil.which("lake") or shutil.which("lake", path=_fetched_prefix() / "bin")
    return Lake(Path(found)) if found else None


def installed_or_fetched() -> Lake:
    if lake := installed():
        return lake
    conda = shutil.which("micromamba") or shutil.which("conda")
    if conda is None:
        raise NotProved(HOW_TO_GET_LEAN)
    prefix = _fetched_prefix()
    print(f"Fetching Lean {VERSION} from conda-forge into {prefix} (4 GB)", flush=True)
    options = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"]
    done = subprocess.run([conda, "create", *options, "--prefix", prefix, f"lean4={VERSION}"])
    if done.returncode or not (lake := installed()):
        raise NotProved(f"{Path(conda).name} could not install Lean. {HOW_TO_GET_LEAN}")
    return lake

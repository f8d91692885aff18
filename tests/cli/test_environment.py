"""The command works whatever the user's settings, and leaves no process behind."""

import os
import signal
import subprocess
import sys

import pytest

from colorful_kcenter.cli import verify
from tests.support import TOWNS, long_but

COMMAND = [sys.executable, "-m", "colorful_kcenter"]


def test_a_plot_is_the_same_whatever_the_settings_of_matplotlib(tmp_path):
    def drawn(**environment):
        subprocess.run(
            [*COMMAND, "solve", TOWNS, "--plot", "plot.svg"],
            cwd=tmp_path,
            env={**os.environ, **environment},
            check=True,
            capture_output=True,
        )
        return (tmp_path / "plot.svg").read_bytes()

    plain = drawn()
    (tmp_path / "matplotlibrc").write_text(
        "axes.formatter.use_mathtext: True\ntext.usetex: True\nfont.family: Absent\n"
        "savefig.facecolor: black\n"
    )
    assert drawn(MPLBACKEND="no_such_inline_backend") == plain


@pytest.mark.parametrize("jobs", long_but([1, 3], [3]))
@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT", "SIGHUP"])
def test_a_signal_ends_every_run_and_starts_no_other(tmp_path, name, jobs):
    """Each run holds a named pipe open, so reading it ends only when all have ended."""
    os.mkfifo(pipe := tmp_path / "pipe")
    program = ["sh", "-c", '(echo started; sleep 999) > "$0" & wait', pipe]
    number = getattr(signal, name)
    tester = subprocess.Popen(
        [*COMMAND, "test", "--timeout", "900", "--jobs", str(jobs), "--", *program],
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    )
    with pipe.open() as runs:
        assert [runs.readline() for _ in range(jobs)] == ["started\n"] * jobs
        tester.send_signal(number)
        assert (tester.wait(60), runs.read()) == (128 + number, "")


def test_a_failure_of_ours_is_no_bad_verdict(command, monkeypatch):
    command("solve", TOWNS, "--certificate", "proof")
    monkeypatch.setattr(verify, "verify", lambda *arguments: 1 / 0)
    assert command("verify", TOWNS, "proof").is_refusal("ZeroDivisionError", "a bug", status=70)

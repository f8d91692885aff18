import csv
import io
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest

from colorful_kcenter import Instance, read_instance
from colorful_kcenter.basics.effort import Effort
from colorful_kcenter.methods import solve as solving
from colorful_kcenter.plots.canvas import Canvas
from proofs_checks.support.cpsat import optimum
from tests.support import ROOT, TOWNS, long_but

PROGRAM = [sys.executable, "-m", "colorful_kcenter"]
LINE = "x,y,color\n0,0,red\n3,4,red\n6,8,blue\n90,0,blue\n"


def test_the_report(command, write):
    assert command(
        "solve", write(LINE), "-k", 1, "--cover", "red=2", "--cover", "blue=50%"
    ).out == (
        "radius 5, optimal\n"
        "  instance     4 points, k = 1, metric euclidean\n"
        "  method       auto: swap search with branch and bound\n"
        "  centers      1\n"
        "  covered      red: 2 of 2, 2 required; sets the radius\n"
        "               blue: 1 of 2, 1 required; sets the radius\n"
        "  loads        center 1 serves red: 2, blue: 1; mean distance 3.33333\n"
        "  distance     mean 3.33333, over what is covered\n"
        "  lower bound  5, proven for k centers\n"
    )


def test_extra_centers_are_never_called_optimal(command):
    result = command("solve", ROOT / "tests/cases/integrality-gap.json", "--method", "pseudo")
    assert "with 2 centers: 1 more than k" in result.out and "optimal" not in result.out


def test_extra_centers_may_reach_a_radius_of_0_below_the_bound(command, write):
    path = write("x,color\n0,r\n1,r\n90,b\n91,b\n")
    result = command("solve", path, "--coords", "x", "-k", 1, "--cover", 1, "--method", "pseudo")
    assert result.out.startswith("radius 0, with 2 centers: 1 more than k")


@pytest.mark.parametrize("method", long_but(["auto", "planar"], ["auto"]))
def test_output_repeats_byte_for_byte_from_a_file_or_a_pipe(method, tmp_path):
    def output(source, hash_seed):
        files = {"--certificate": "c.json", "--trace": "t.json", "--plot": "p.svg"}
        printed = subprocess.check_output(
            [*PROGRAM, "solve", source, "--method", method, "--json", *sum(files.items(), ())],
            input=TOWNS.read_bytes(),
            cwd=tmp_path,
            env={**os.environ, "PYTHONHASHSEED": hash_seed},
        )
        return printed, [(tmp_path / name).read_bytes() for name in files.values()]

    assert output(TOWNS, "1") == output("-", "2")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--cover", "red=3"], "3 points are required, but only 2 exist"),
        (["--cover", "green=1"], "no point has the color 'green'"),
        (["--method", "planar", "--alpha", "8"], "must be above 8"),
        (["--method", "planar", "--coords", "x"], "1 coordinate(s), not 2"),
        (["--method", "planar", "--metric", "manhattan"], "the metric is manhattan"),
        (["-k", "two"], "'two'"),
        (["--plot", "picture.gif"], ".png, .svg or .pdf"),
        (["--certificate", "no/folder.json"], "there is no folder no"),
        (["--certificate", "."], "that is a folder"),
        (["--certificate", "same", "--trace", "./same"], "would overwrite --certificate"),
        (["--assignments", "input"], "would overwrite the input"),
        (["--assignments", "link"], "would overwrite the input"),
    ],
)
def test_bad_usage_is_one_message_before_any_work(command, write, monkeypatch, options, cause):
    path = write(LINE)
    Path("link").symlink_to(path)
    for name, method in solving.METHODS.items():
        monkeypatch.setitem(solving.METHODS, name, replace(method, run=None))
    assert command("solve", path, "-k", 1, *options).is_refusal(cause)
    assert path.read_text() == LINE and {p.name for p in Path().iterdir()} == {"input", "link"}


def test_a_missing_file_and_a_reached_limit(command):
    assert command("solve", "absent.csv").is_refusal("absent.csv: cannot read it")
    assert command("solve", TOWNS, "--method", "planar", "--time-limit", 1e-9).is_refusal(
        "time limit", status=3
    )


def test_a_failed_write_leaves_the_old_file_and_still_prints_the_answer(
    command, write, monkeypatch
):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    old = write("old")
    monkeypatch.setattr("os.fsync", full_disk)
    result = command("solve", TOWNS, "--certificate", old)
    assert result.status == 2 and "optimal" in result.out and "No space left" in result.err
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


def test_assignments_keep_users_text_as_text(command, write):
    command(
        "solve",
        write("id,x,y,color\n=1+1,0,0,@é\nb,3,4,@é\nc,99,0,-\n"),
        "-k",
        1,
        "--cover",
        "@é=2",
        "--assignments",
        "rows.csv",
    )
    assert list(csv.reader(io.StringIO(Path("rows.csv").read_text("utf-8-sig")))) == [
        ["point", "id", "color", "center", "center_id", "distance", "covered"],
        ["0", "'=1+1", "'@é", "0", "'=1+1", "0", "true"],
        ["1", "b", "'@é", "0", "'=1+1", "5", "true"],
        ["2", "c", "'-", "0", "'=1+1", "99", "false"],
    ]


@pytest.mark.parametrize(
    ("kind", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_a_plot_of_each_kind(command, kind, start):
    assert command("solve", TOWNS, "--plot", f"towns.{kind}").status == 0
    assert Path(f"towns.{kind}").read_bytes().startswith(start)


def test_the_legend_has_the_counts_the_grid_and_users_text(command, write):
    path = write(TOWNS.read_text().replace("red", r"_$\\bad$"))
    command("solve", path, "--method", "planar", "--plot", "towns.svg")
    for words in r"_$\bad$: 12 of 19 covered, 12 required", "matched edge", "not covered":
        assert words in Path("towns.svg").read_text()


@pytest.mark.parametrize(
    "options",
    [["--metric", m] for m in ("manhattan", "chebyshev", "great-circle")]
    + [["--coords", "lat"], ["--cover", "0"]],
)
def test_other_spaces_can_be_drawn(command, write, options):
    assert (
        command(
            "solve", write("lat,lon\n80,170\n-5,-175\n"), "-k", 1, *options, "--plot", "p.png"
        ).status
        == 0
    )


def test_places_across_the_date_line_are_drawn_together():
    instance = Instance.from_points([(-18, 178), (-14, -172)], k=1, metric="great-circle")
    assert Canvas(instance).spots == [(178, -18), (188, -14)]


def test_a_missing_extra_names_its_install_command(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    monkeypatch.setitem(sys.modules, "ortools", None)
    assert command("solve", TOWNS, "--plot", "p.png").is_refusal("pip install matplotlib")
    assert command("solve", TOWNS, "--guide", "glop").is_refusal("pip install ortools")


@pytest.mark.parametrize(("method", "status"), [("exact", 0), ("planar", 130)])
def test_ctrl_c(command, monkeypatch, method, status):
    monkeypatch.setattr(Effort, "spend", lambda *_: signal.default_int_handler(signal.SIGINT, None))
    result = command("solve", TOWNS, "--method", method, "--json")
    assert result.status == status
    if status == 0:
        assert not result.json["optimal"] and result.json["radius"] > optimum(read_instance(TOWNS))


@pytest.mark.parametrize("options", [[], ["--method", "planar"], ["--sweep", "1..3"]])
def test_sigterm_is_as_ctrl_c(command, monkeypatch, options):
    def spend(*_):
        assert callable(signal.getsignal(signal.SIGTERM))  # Or it would end the tests.
        signal.raise_signal(signal.SIGTERM)

    monkeypatch.setattr(Effort, "spend", spend)
    result = command("solve", TOWNS, *options)
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL
    assert result.status == (130 if "planar" in options else 0)
    assert ("radius" in result.out) == (result.status == 0)


def test_solve_runs_in_a_thread_that_can_take_no_signal(command):
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(command, "solve", TOWNS).result().status == 0


@pytest.mark.parametrize("method", ["auto", "exact"])
def test_out_of_memory_advises_only_another_method(command, monkeypatch, method):
    def spend(*_):
        raise MemoryError

    monkeypatch.setattr(Effort, "spend", spend)
    result = command("solve", TOWNS, "--method", method)
    assert result.status == 3 and "out of memory" in result.err
    assert ("method auto" in result.err) == (method != "auto")


def test_a_closed_pipe_leaves_no_traceback():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*PROGRAM, "solve", TOWNS], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(command, monkeypatch, terminal):
    import tqdm

    bar = tqdm.tqdm
    monkeypatch.setattr(
        tqdm, "tqdm", lambda **options: bar(**{**options, "delay": 0, "mininterval": 0})
    )
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    assert ("optimum between" in command("solve", TOWNS).err) == terminal


@pytest.mark.parametrize("name", ["solve", "check", "verify", "test", "generate"])
def test_help_has_examples(command, name):
    assert f"  colorful-kcenter {name} " in command(name, "--help").out.split("examples:")[1]

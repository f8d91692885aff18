"""The instances of the benchmark: made up here, or public data of the same sizes."""

import csv
from dataclasses import dataclass
from pathlib import Path
from random import Random

from .measure import Task


@dataclass(frozen=True)
class Workloads:
    tables: list[Task]  # 200 to 600 rows each.
    planar: Task
    lp: Task  # 100 rows.
    graphs: list[Task]
    large: Task
    large_tenth: Task


def made_up(folder: Path) -> Workloads:
    def table(rows: int, colors: int, k: int, cover: str = "90%", dimension: int = 2) -> Task:
        path = _clustered_table(folder / f"{rows}x{dimension}.csv", rows, colors, dimension)
        coords = ",".join("xyzuv"[:dimension])
        return _table(path, coords, "color", k, cover)

    tables = [table(200, 2, 5), table(200, 2, 6, dimension=5), table(300, 2, 1, "50%")]
    tables += [table(300, 2, 5), table(300, 2, 10), table(600, 5, 8, dimension=3)]
    large = table(7_000, 4, 10, "85%")
    graphs = [(str(_random_graph(folder / f"graph{k}.txt", k)),) for k in (5, 10, 15, 20, 33)]
    return _with_parts(folder, tables, graphs, large)


def public(data: Path, folder: Path) -> Workloads:
    with (data / "labelled" / "optima.csv").open() as file:
        tables = [
            _table(data / "labelled" / r["file"], r["coords"], r["color"], int(r["k"]), r["cover"])
            for r in csv.DictReader(file)
        ]
    graphs = [(str(data / "orlib" / f"pmed{number}.txt"),) for number in range(1, 6)]
    large = _table(data / "labelled" / "nbfires.csv", "x,y", "fire.type", 10, "85%")
    return _with_parts(folder, tables, graphs, large)


def _with_parts(folder: Path, tables: list[Task], graphs: list[Task], large: Task) -> Workloads:
    return Workloads(
        tables=tables,
        planar=tables[3],
        lp=_every(2, tables[0], folder),
        graphs=graphs,
        large=large,
        large_tenth=_every(10, large, folder),
    )


def _table(path: Path, coords: str, color: str, k: int, cover: str) -> Task:
    return str(path), "--coords", coords, "--color", color, "-k", str(k), "--cover", cover


def _every(step: int, task: Task, folder: Path) -> Task:
    header, *rows = Path(task[0]).read_text().splitlines()
    path = folder / f"every-{step}.csv"
    path.write_text("\n".join([header, *rows[::step]]))
    return str(path), *task[1:]


def _clustered_table(path: Path, rows: int, colors: int, dimension: int) -> Path:
    random = Random(rows + dimension)
    hubs = [[random.uniform(0, 100) for _ in range(dimension)] for _ in range(12)]
    lines = [",".join([*"xyzuv"[:dimension], "color"])]
    for _ in range(rows):
        hub = random.randrange(len(hubs))
        color = (hub + random.choice([0, 0, 1, 2])) % colors
        lines.append(",".join([*(f"{random.gauss(x, 10):.2f}" for x in hubs[hub]), f"c{color}"]))
    path.write_text("\n".join(lines))
    return path


def _random_graph(path: Path, k: int) -> Path:
    """100 vertices on a cycle, and about as many chords."""
    random = Random(k)
    edges = {(v, v + 1) for v in range(1, 100)} | {(1, 100)}
    edges |= {tuple(sorted(random.sample(range(1, 101), 2))) for _ in range(100)}
    lines = [f"{u} {v} {random.randint(1, 100)}" for u, v in sorted(edges)]
    path.write_text("\n".join([f"100 {len(edges)} {k}", *lines]))
    return path

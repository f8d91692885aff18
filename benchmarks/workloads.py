"""The instances of the benchmark: made up here, or public data of the same sizes."""

import csv
import math
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Any

from .measure import Task

_MANY_CENTERS = "u1060", "rl1323", "u1817"
_CITIES = "pcb3038", "rl5934", "usa13509", "d15112", "d18512", "pla33810", "pla85900"


@dataclass(frozen=True)
class Workloads:
    tables: list[Task]  # 200 to 600 rows each.
    planar: Task
    lp: Task  # 100 rows.
    graphs: list[Task]
    large: Task
    roads: Task
    cities: list[Task]  # Thousands of points, all required, and a few centers.
    six_colors: Task
    radii: dict[Task, float]  # Many centers, with the best radius that is known.
    labelled: dict[str, Task]  # Public tables of thousands of rows, by name.
    trees_and_fires: dict[str, Task]  # For the paper's methods, by name. The last is the largest.
    data: Path | None = None  # The folder of the public data.


def made_up(folder: Path) -> Workloads:
    def table(rows: int, colors: int, k: int, cover: str = "90%", dimension: int = 2) -> Task:
        path = _clustered_table(folder / f"{rows}x{dimension}.csv", rows, colors, dimension)
        coords = ",".join("xyzuv"[:dimension])
        return _table(path, coords, "color", k, cover)

    tables = [table(200, 2, 5), table(200, 2, 6, dimension=5), table(300, 2, 1, "50%")]
    tables += [table(300, 2, 5), table(300, 2, 10), table(600, 5, 8, dimension=3)]
    large = table(7_000, 4, 10, "85%")
    graphs = [(str(_random_graph(folder / f"graph{k}.txt", k)),) for k in (5, 10, 15, 20, 33)]
    cities = [(clustered(folder, size, 1, 2), "-k", "5") for size in (3_000, 15_000, 80_000)]
    roads = str(_road_table(folder / "roads.csv")), "-k", "4"
    six_colors = table(2_250, 6, 10)
    planar = {"1,250 points": table(1_250, 2, 10), "2,250 points": six_colors, "7,000": large}
    return _with_parts(folder, tables, graphs, large, roads, cities, six_colors, {}, {}, planar)


def public(data: Path, folder: Path) -> Workloads:
    with (data / "labelled" / "optima.csv").open() as file:
        tables = [
            _table(data / "labelled" / r["file"], r["coords"], r["color"], int(r["k"]), r["cover"])
            for r in csv.DictReader(file)
        ]
    graphs = [(str(data / "orlib" / f"pmed{number}.txt"),) for number in range(1, 6)]
    large = _table(data / "labelled" / "nbfires.csv", "x,y", "fire.type", 10, "85%")
    with (data / "tsplib" / "radii.csv").open() as file:
        known = {
            (str(data / "tsplib" / f"{r['instance']}.tsp"), "-k", r["k"]): float(r["radius"])
            for r in csv.DictReader(file)
        }
    radii = {task: known[task] for task in known if Path(task[0]).stem in _MANY_CENTERS}
    files = [str(data / "tsplib" / f"{name}.tsp") for name in _CITIES]
    cities = [(file, "-k", str(k)) for file in files if Path(file).exists() for k in range(2, 11)]
    airports = _table(data / "labelled" / "airports.csv", "latitude,longitude", "state", 12, "90%")
    labelled = {
        "nbfires, 7,108 points": _table(Path(large[0]), "x,y", "fire.type", 14, "90%"),
        "airports, 57 colors": (*airports, "--metric", "great-circle"),
    }
    roads = str(data / "places" / "sf_roads.csv"), "-k", "4"
    six_colors = _table(data / "labelled" / "lansing.csv", "x,y", "species", 10, "90%")
    planar = {
        "urkiola": _table(data / "labelled" / "urkiola.csv", "x,y", "species", 10, "90%"),
        "lansing": six_colors,
        "nbfires": labelled["nbfires, 7,108 points"],
    }
    others = roads, cities, six_colors, radii, labelled, planar, data
    return _with_parts(folder, tables, graphs, large, *others)


def uniform(folder: Path, rows: int, colors: int, dimension: int) -> str:
    random, path = Random(rows), folder / f"uniform-{rows}x{dimension}.csv"
    with path.open("w") as file:
        print(
            *("xy" if dimension == 2 else map("e{}".format, range(dimension))),
            "color",
            sep=",",
            file=file,
        )
        for _ in range(rows):
            place = (f"{random.uniform(0, 1000):.3f}" for _ in range(dimension))
            print(*place, f"c{random.randrange(colors)}", sep=",", file=file)
    return str(path)


def clustered(folder: Path, rows: int, colors: int, dimension: int) -> str:
    return str(_clustered_table(folder / f"clustered-{rows}.csv", rows, colors, dimension))


def with_sites(folder: Path) -> Task:
    random, points, sites = Random(0), folder / "people.csv", folder / "sites.csv"
    header, *rows = Path(clustered(folder, 100_000, 3, 2)).read_text().splitlines()
    points.write_text(
        "\n".join([f"{header},people", *(f"{r},{random.randint(1, 999)}" for r in rows)])
    )
    places = (f"{random.uniform(0, 100):.2f},{random.uniform(0, 100):.2f}" for _ in range(2_000))
    sites.write_text("\n".join(["x,y", *places]))
    return str(points), "--weights", "people", "--sites", str(sites)


def _with_parts(
    folder: Path, tables: list[Task], graphs: list[Task], large: Task, *others: Any
) -> Workloads:
    return Workloads(tables, tables[3], _every(2, tables[0], folder), graphs, large, *others)


def _road_table(path: Path) -> Path:
    """Straight lines, each made longer by a detour."""
    random = Random(0)
    points, sites = ([(random.random(), random.random()) for _ in range(n)] for n in (205, 16))
    lines = [
        f"p{i},s{j},{math.dist(point, site) * random.uniform(10_000, 15_000):.3f}"
        for i, point in enumerate(points)
        for j, site in enumerate(sites)
    ]
    path.write_text("\n".join(["from_id,to_id,distance", *lines]))
    return path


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

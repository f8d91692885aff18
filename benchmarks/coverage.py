"""The fewest centers and the greatest share, against spopt's LSCP and MCLP.

Run as a module, this file is the peer: a whole script, as a user of spopt would write it.
"""

import json
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from random import Random

from .measure import Bench, Task
from .rows import EXACT, Row, require, timing_row
from .workloads import Workloads

K = 5


@dataclass(frozen=True)
class Region:
    name: str
    task: Task
    radii: tuple[int, ...]


def regions(data: Path | None, folder: Path, roads: str) -> list[Region]:
    if data:
        places, names = data / "places", ("San Francisco", "Georgia")
        tracts, counties = places / "sf_tracts.csv", places / "georgia.csv"
    else:
        names, random = ("205 tracts and 16 sites", "159 counties"), Random(0)
        tracts, counties = folder / "tracts.csv", folder / "counties.csv"
        rows = (f"p{i},{random.randint(500, 9_000)}" for i in range(205))
        tracts.write_text("\n".join(["NAME,POP2000", *rows]))
        cells = ([random.randrange(400_000) for _ in range(3)] for _ in range(159))
        counties.write_text("\n".join(["x,y,population", *("{},{},{}".format(*c) for c in cells)]))
    by_road = str(tracts), "--id", "NAME", "--weights", "POP2000", "--distances", roads
    straight = str(counties), "--coords", "x,y", "--weights", "population"
    return [
        Region(names[0], by_road, (4_700 if data else 8_000, 5_000, 5_500, 6_000, 7_000)),
        Region(names[1], straight, (30_000, 45_000, 60_000, 80_000, 100_000)),
    ]


def coverage(bench: Bench, work: Workloads) -> Iterator[Row]:
    for region in regions(work.data, bench.folder, work.roads[0]):
        for find, peer in ("centers", "LSCP"), ("share", "MCLP"):
            ours, theirs, k = [], [], ("-k", str(K)) * (find == "share")
            for radius in map(str, region.radii):
                question = "--find", find, "--radius", radius, *k
                ours.append(bench.solve(region.task, *question, *EXACT))
                theirs.append(bench.run("benchmarks.coverage", find, radius, *region.task))
                answer, optimum = ours[-1].result, Fraction(theirs[-1].result["optimum"])
                found = len(answer["centers"]) if find == "centers" else Fraction(answer["share"])
                require(answer["optimal"] and found == optimum, f"{peer}, {region.name}, {radius}")
            yield timing_row(f"`--find {find}`, {region.name}", ours, f"spopt's {peer}", theirs)


def by_spopt(find: str, radius: float, task: Task) -> Fraction:
    import numpy
    import pandas
    import pulp
    from spopt.locate import LSCP, MCLP

    options = dict(zip(task[1::2], task[2::2], strict=True))
    points = pandas.read_csv(task[0], dtype={"NAME": str})
    weights = points[options["--weights"]].to_numpy()
    if "--distances" in options:
        pairs = pandas.read_csv(options["--distances"], dtype=str).astype({"distance": float})
        point, site = ("from_id", "to_id") if "to_id" in pairs else ("DestinationName", "name")
        costs = pairs.pivot(index=point, columns=site, values="distance")
        costs = costs.loc[points["NAME"]].to_numpy()
    else:
        places = points[["x", "y"]].to_numpy()
        costs = numpy.linalg.norm(places[:, None] - places, axis=2)
    if find == "centers":
        model = LSCP.from_cost_matrix(costs, radius)
    else:
        model = MCLP.from_cost_matrix(costs, weights, radius, p_facilities=K)
    model.solve(pulp.HiGHS(msg=False, gapRel=0), results=False)
    opened = [site for site, flag in enumerate(model.fac_vars) if flag.value() > 0.5]
    if find == "centers":
        return Fraction(len(opened))
    covered = weights[(costs[:, opened] <= radius).any(axis=1)]
    return Fraction(int(covered.sum()), int(weights.sum()))


if __name__ == "__main__":
    optimum = by_spopt(sys.argv[1], float(sys.argv[2]), tuple(sys.argv[3:]))
    print(json.dumps({"optimum": str(optimum)}))

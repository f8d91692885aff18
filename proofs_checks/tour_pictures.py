"""The pictures of docs/tour.md, drawn from the runs of the paper's steps on its instance."""

import math
import sys
from fractions import Fraction
from itertools import product
from pathlib import Path
from random import Random

from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

from colorful_kcenter import read_instance, solve
from colorful_kcenter.algebra.triangular_grid import DIRECTIONS
from colorful_kcenter.model.problem import Problem
from colorful_kcenter.paper.pseudo import pseudo_approximation
from colorful_kcenter.paper.separated import separated

INSTANCE = read_instance(Path(__file__).parents[1] / "examples" / "three-towns.json")
POINTS = [tuple(map(float, point)) for point in INSTANCE.points]
STYLES = {"red": ("#c0392b", "o"), "blue": ("#2166ac", "s")}
GRAY, GREEN = "#777777", "#1b7837"


def canvas(title):
    axes = Figure(figsize=(6.4, 5.6), layout="constrained").subplots()
    axes.set(title=title, xlim=(-8, 80), ylim=(-10, 66), aspect="equal", xticks=[], yticks=[])
    for color, (paint, marker) in STYLES.items():
        own = [point for point, c in zip(POINTS, INSTANCE.colors, strict=True) if c == color]
        axes.scatter(*zip(*own, strict=True), c=paint, marker=marker, s=45, label=color, zorder=3)
    return axes


def balls(axes, centers, radius, label, **style):
    for center in centers:
        own_label = label if center == centers[0] else None
        axes.add_patch(Circle(POINTS[center], float(radius), label=own_label, **style))


def write(axes, point, text, above=0.0):
    x, y = POINTS[point]
    axes.annotate(text, (x, y + float(above)), (0, 6), textcoords="offset points", ha="center")


def the_problem(answer):
    axes = canvas("Two centers must cover 3 red points and 2 blue ones")
    balls(axes, answer.centers, answer.radius, "an optimal ball, ρ = 5", color=GREEN, alpha=0.2)
    for point in range(len(POINTS)):
        write(axes, point, point)
    return axes


def the_lp(run):
    axes = canvas("The LP opens centers in part")
    opened = [point for point, x in run.lp.opening.items() if x]
    balls(axes, opened, run.radius, "a ball of radius ρ, opened by x", color=GRAY, alpha=0.2)
    for point in opened:
        write(axes, point, f"x = {run.lp.opening[point]}", run.radius)
    return axes


def the_clusters(run):
    axes = canvas("Each cluster takes what is left within 2ρ of its head")
    heads = [cluster.head for cluster in run.clusters]
    balls(axes, heads, 2 * run.radius, "2ρ around a head", color=GRAY, fill=False)
    for cluster in run.clusters:
        colors = [INSTANCE.colors[point] for point in cluster.members]
        counts = ", ".join(f"{colors.count(color)} {color}" for color in STYLES)
        write(axes, cluster.head, f"head {cluster.head}: {counts}", 2 * run.radius)
    return axes


def the_rounding(run):
    axes = canvas("Rounding every positive value up opens k + 1 centers")
    balls(axes, run.centers, 2 * run.radius, "an opened ball, 2ρ", color=GREEN, alpha=0.2)
    for head, value in run.vertex.items():
        write(axes, head, f"x* = {value}", 2 * run.radius)
    return axes


def on_the_grid(title, run):
    """With the ends of an edge, and the corners of its rhombus."""
    axes, side = canvas(title), float(run.alpha / 2 * run.radius)

    def ends(edge):
        return [complex(a + b / 2, b * math.sqrt(3) / 2) * side for a, b in edge]

    def line(edge, **style):
        axes.plot([z.real for z in ends(edge)], [z.imag for z in ends(edge)], **style)

    def rhombus(edge, **style):
        start, end = ends(edge)
        middle, across = (start + end) / 2, (end - start) * 1j / (2 * math.sqrt(3))
        corners = start, middle + across, end, middle - across
        axes.add_patch(Polygon([(z.real, z.imag) for z in corners], **style))

    for a, b, (right, up) in product(range(-4, 6), range(-2, 6), DIRECTIONS):
        line([(a, b), (a + right, b + up)], color="#dddddd", linewidth=1, zorder=0)
    return axes, line, rhombus


def the_grid(run):
    axes, line, rhombus = on_the_grid("G′ has each edge with a point within ρ of its rhombus", run)
    for number, region in enumerate(run.regions):
        line(region.edge, color=GRAY, linewidth=2, label=None if number else "an edge of G′")
        label = None if number else "its rhombus"
        rhombus(region.edge, facecolor="#f0e6c8", edgecolor="white", label=label, zorder=0.5)
    return axes


def the_matching(run):
    axes, line, rhombus = on_the_grid("k disjoint edges hold enough of each color", run)
    for number, edge in enumerate(run.matching):
        line(edge, color=GREEN, linewidth=4, label=None if number else "a matched edge")
        rhombus(edge, color=GREEN, alpha=0.15)
    spots = zip(*(POINTS[center] for center in run.centers), strict=True)
    axes.scatter(*spots, s=260, facecolors="none", edgecolors="black", label="a center", zorder=4)
    return axes


def main(folder):
    answer, problem = solve(INSTANCE, "exact"), Problem.of(INSTANCE)
    rounding = pseudo_approximation(problem, answer.radius)
    matching = separated(problem, answer.radius, Fraction(81, 10), Random(0))
    pictures = {
        "problem": the_problem(answer),
        "lp": the_lp(rounding),
        "clusters": the_clusters(rounding),
        "rounding": the_rounding(rounding),
        "grid": the_grid(matching),
        "matching": the_matching(matching),
    }
    folder.mkdir(exist_ok=True)
    for name, axes in pictures.items():
        axes.legend(loc="upper right", fontsize="small")
        axes.figure.savefig(folder / f"{name}.png", dpi=90, metadata={"Software": None})


if __name__ == "__main__":
    main(Path(sys.argv[1]))

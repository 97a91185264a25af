"""Makes the MPS and MAT examples: `.venv/bin/python scripts/make_examples.py`.

Their data are invented, from seeded draws of `random.random`, which every Python repeats.
"""

import random
from collections.abc import Callable
from itertools import product
from math import inf
from pathlib import Path

from scipy import sparse

from lipsol_shell import Model, write
from lipsol_shell.model import Sense

ROOT = Path(__file__).resolve().parents[1]


class Builder:
    def __init__(self, name: str) -> None:
        self._name = name
        self._draws = random.Random(name)
        self._columns: dict[str, tuple[float, float, float]] = {}
        self._rows: dict[str, tuple[float, dict[str, float], float]] = {}

    def draw(self, lowest: int, highest: int) -> int:
        return lowest + int(self._draws.random() * (highest - lowest + 1))

    def variable(self, name: str, cost: float = 0, lower: float = 0, upper: float = inf) -> None:
        self._columns[name] = (cost, lower, upper)

    def row(self, name: str, lower: float, terms: dict[str, float], upper: float) -> None:
        self._rows[name] = (lower, terms, upper)

    def model(self, sense: Sense = "min") -> Model:
        places = {name: j for j, name in enumerate(self._columns)}
        row_lower, rows, row_upper = zip(*self._rows.values(), strict=True)
        c, col_lower, col_upper = zip(*self._columns.values(), strict=True)
        matrix = sparse.dok_array((len(rows), len(c)))
        for i, terms in enumerate(rows):
            for name, coefficient in terms.items():
                matrix[i, places[name]] = coefficient
        return Model(
            name=self._name,
            sense=sense,
            c=c,
            A=matrix,
            row_lower=row_lower,
            row_upper=row_upper,
            col_lower=col_lower,
            col_upper=col_upper,
            row_names=self._rows,
            col_names=self._columns,
        )


def planning(goods: int = 20, weeks: int = 52, machines: int = 5) -> Model:
    """A year's production: meet each week's demand from work or from stock, and pay for overtime."""
    lp = Builder("planning")
    hours = {(g, m): lp.draw(1, 6) for g in range(goods) for m in (g % machines, (g + 2) % machines)}
    for week in range(weeks):
        for g in range(goods):
            lp.variable(f"make{g}_{week}", lp.draw(8, 14))
            lp.variable(f"hold{g}_{week}", lp.draw(1, 3) / 4, upper=120)
            demand = lp.draw(5, 30) + abs(week - weeks // 2)
            carried = {f"hold{g}_{week - 1}": 1} if week else {}
            lp.row(
                f"sell{g}_{week}", demand, {f"make{g}_{week}": 1, f"hold{g}_{week}": -1, **carried}, demand
            )
        for m in range(machines):
            lp.variable(f"over{m}_{week}", lp.draw(2, 5))
            work = {f"make{g}_{week}": hours[g, m] for g in range(goods) if (g, m) in hours}
            lp.row(f"time{m}_{week}", -inf, {**work, f"over{m}_{week}": -1}, 850)
    return lp.model()


def freight(side: int = 12, goods: int = 10) -> Model:
    """Several goods cross a grid of roads, share its capacity, and go by air where that runs out."""
    lp = Builder("freight")
    towns = list(product(range(side), repeat=2))
    neighbours = {
        a: [b for b, (u, v) in enumerate(towns) if abs(x - u) + abs(y - v) == 1]
        for a, (x, y) in enumerate(towns)
    }
    tolls = {(a, b): lp.draw(1, 9) for a in neighbours for b in neighbours[a]}
    for g in range(goods):
        start, end, load = lp.draw(0, 3 * side), len(towns) - 1 - lp.draw(0, 3 * side), lp.draw(10, 30)
        lp.variable(f"air{g}", 200, upper=load)
        for (a, b), toll in tolls.items():
            lp.variable(f"f{g}_{a}_{b}", toll)
        for a, near in neighbours.items():
            sign = (a == start) - (a == end)
            flow = {f"f{g}_{a}_{b}": 1.0 for b in near} | {f"f{g}_{b}_{a}": -1.0 for b in near}
            lp.row(f"town{g}_{a}", sign * load, {**flow, f"air{g}": sign}, sign * load)
    for a, b in tolls:
        lp.row(f"road{a}_{b}", -inf, {f"f{g}_{a}_{b}": 1 for g in range(goods)}, lp.draw(8, 25))
    return lp.model()


def medianfit(points: int = 600, features: int = 12) -> Model:
    """The fit of least absolute deviation to data with outliers. Its free columns are dense."""
    lp = Builder("medianfit")
    truth = {f"weight{k}": lp.draw(-5, 5) for k in range(features)}
    for name in truth:
        lp.variable(name, lower=-inf)
    for i in range(points):
        point = {name: lp.draw(-9, 9) for name in truth}
        outlier = lp.draw(-200, 200) if i % 10 == 0 else 0
        seen = sum(truth[name] * point[name] for name in truth) + lp.draw(-100, 100) / 64 + outlier
        lp.variable(f"above{i}", 1)
        lp.variable(f"below{i}", 1)
        lp.row(f"point{i}", seen, {**point, f"above{i}": 1, f"below{i}": -1}, seen)
    return lp.model()


def game(moves: int = 120) -> Model:
    """The best mixed strategy in a zero-sum game, with no move played over a twentieth of the time."""
    lp = Builder("game")
    plays = [f"play{j}" for j in range(moves)]
    lp.variable("value", 1, lower=-inf)
    for play in plays:
        lp.variable(play, upper=0.05)
    for i in range(moves):
        lp.row(f"reply{i}", 0, {play: lp.draw(-9, 10) for play in plays} | {"value": -1}, inf)
    lp.row("total", 1, dict.fromkeys(plays, 1), 1)
    return lp.model("max")


EXAMPLES: dict[str, Callable[[], Model]] = {
    "mpsdir/planning.mps.gz": planning,
    "mpsdir/freight.mps.gz": freight,
    "matdir/medianfit.mat": medianfit,
    "matdir/game.mat": game,
}

if __name__ == "__main__":
    for file, make in EXAMPLES.items():
        write(make(), ROOT / file)

"""A synthetic pipe as it really is. The product only ever sees listings of it."""

import math
from dataclasses import dataclass
from datetime import date

WALL_MM = 9.5
SHAPES = ("welded", "weldless", "short")


@dataclass
class Flaw:
    """A pit, a dent or a crack. Depths are shares of the wall, or of the diameter for a dent."""

    name: str
    kind: str
    at_m: float
    clock_deg: float
    length_mm: float
    first_depth: float
    yearly_growth: float = 0.0
    stopped_on: date = date.max

    @property
    def end_m(self):
        return self.at_m + self.length_mm / 1000


@dataclass
class TruePipe:
    shape: str
    is_healthy: bool
    first_day: date
    length_m: float
    welds_m: list[float]
    """Empty where its vendors list none."""
    flaws: dict[str, Flaw]

    def depth(self, flaw, day):
        years = (min(day, flaw.stopped_on) - self.first_day).days / 365.25
        return min(flaw.first_depth + flaw.yearly_growth * years, 0.95)

    def twins_of(self, name):
        """Name the pits so close to a flaw that one vendor might list both as one."""
        own = self.flaws[name]
        return {
            other.name
            for other in self.flaws.values()
            if other is not own
            and max(other.at_m - own.end_m, own.at_m - other.end_m) < 0.4
            and abs((other.clock_deg - own.clock_deg + 180) % 360 - 180) < 45
        }

    def flaws_between(self, from_m, to_m):
        return {name for name, flaw in self.flaws.items() if from_m <= flaw.at_m <= to_m}


def make_pipe(random, shape, is_healthy, first_day):
    """Lay a pipe. A short one has too few flaws for its runs to be lined up by their pattern."""
    joints = [random.uniform(8, 12.8) for _ in range(50)]
    welds = [sum(joints[:count]) for count in range(len(joints) + 1)]
    flaws = {}

    def add(kind, at_m, clock_deg, *sizes):
        name = f"F{len(flaws)}"
        flaws[name] = Flaw(name, kind, at_m, clock_deg % 360, *sizes)
        return flaws[name]

    def add_anywhere(kind, *sizes):
        while True:
            at_m = random.uniform(5, welds[-1] - 5)
            if all(abs(at_m - other.at_m) > 2 for other in flaws.values()):
                return add(kind, at_m, random.uniform(0, 360), *sizes)

    def slight_sizes():
        return random.uniform(15, 40), random.uniform(0.12, 0.25), random.uniform(0, 0.008)

    is_short = shape == "short"
    for _ in range(random.randint(1, 5) if is_short else random.randint(30, 45)):
        add_anywhere("Metal loss", *slight_sizes())
    if not is_healthy:
        for _ in range(random.randint(1, 2)):
            length, depth = random.choice([(300, 0.82), (400, 0.6), (250, 0.42), (40, 0.74)])
            add_anywhere("Metal loss", length, depth, random.uniform(0, 0.02))
    for pit in random.sample(list(flaws.values()), 1 if is_short else 6):
        at_m = pit.end_m + random.uniform(0.1, 0.6)
        add("Metal loss", at_m, pit.clock_deg + random.choice([0, 20, 90]), *slight_sizes())
    for _ in range(random.randint(0, 1) if is_short else 2):
        add_anywhere("Dent", 200, random.uniform(0.005, 0.015 if is_healthy else 0.08))
    if not is_healthy and random.random() < 0.3:
        add_anywhere("Crack", 40, random.uniform(0.2, 0.6))
    return TruePipe(shape, is_healthy, first_day, welds[-1], welds * (shape == "welded"), flaws)


def safe_mpa(pipe, depth, length_mm):
    """Modified B31G, written out, at a design factor of 0.72, for a segment's `pipe` object."""
    diameter, wall = pipe["outside_diameter_mm"], pipe["wall_thickness_mm"]
    z = length_mm**2 / (diameter * wall)
    bulging = math.sqrt(1 + 0.6275 * z - 0.003375 * z**2) if z <= 50 else 0.032 * z + 3.3
    share = (1 - 0.85 * depth) / (1 - 0.85 * depth / bulging)
    return 0.72 * 2 * wall / diameter * (pipe["smys_mpa"] + 68.95) * share

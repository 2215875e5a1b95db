"""Listings of the true pipe, with a tool's errors, and the ways in which they get corrected.

Each row's comment names its flaw. The product only hands comments on, so they tell the checks
which steel an anomaly is.
"""

import math
from dataclasses import dataclass, replace
from datetime import date

_HEADER = (
    "Distance [m],Feature,Depth [%],Dent depth [%],Length [mm],Width [mm],O'clock,Surface,Comment"
)
_MISSED_SHARE = 0.04


@dataclass(frozen=True)
class Odometer:
    """A tool's count of metres, which is out of scale, wanders, and may run the other way."""

    start_m: float
    scale: float
    wander_m: float
    is_reversed: bool = False

    def reads(self, true_m):
        counted = true_m * self.scale + self.wander_m * math.sin(true_m / 90)
        return self.start_m + (700 - counted if self.is_reversed else counted)

    def span(self, from_m, to_m):
        return sorted(round(self.reads(end), 3) for end in (from_m, to_m))


@dataclass(frozen=True)
class Call:
    """What a tool reports of one flaw. Its place is still on the true pipe."""

    name: str
    kind: str
    at_m: float
    clock_deg: float
    length_mm: int
    depth: float


@dataclass(frozen=True)
class Listing:
    """One file. Its calls come in the order of their rows, and the welds after them."""

    sized_on: date
    """The day on which the tool ran, under whichever date the file is stored."""
    odometer: Odometer
    calls: tuple[Call, ...]
    welds_m: tuple[float, ...]

    def call_of(self, name):
        return next((call for call in self.calls if call.name == name), None)

    @property
    def is_caliper(self):
        return all(call.kind == "Dent" for call in self.calls)

    def content(self):
        welds = [f"{self.odometer.reads(at_m):.3f},Girth weld,,,,,,," for at_m in self.welds_m]
        return "\n".join([_HEADER, *map(self._row, self.calls), *welds]).encode()

    def _row(self, call):
        start_m, _ = self.odometer.span(call.at_m, call.at_m + call.length_mm / 1000)
        turned = -call.clock_deg if self.odometer.is_reversed else call.clock_deg
        hours, minutes = divmod(round(turned * 2) % 720, 60)
        depths = f",{call.depth * 100:.1f}" if call.kind == "Dent" else f"{call.depth * 100:.0f},"
        sizes = f"{depths},{call.length_mm},20"
        return f"{start_m},{call.kind},{sizes},{hours or 12}:{minutes:02},External,{call.name}"


def new_odometer(random, pipe):
    # Nothing in a short listing could line it up with an odometer that is far out.
    if pipe.shape == "short" and random.random() < 0.7:
        return Odometer(random.gauss(0, 0.03), 1, 0)
    scale, wander = random.gauss(1, 0.001), random.uniform(-0.3, 0.3)
    return Odometer(random.uniform(0, 40), scale, wander, is_reversed=random.random() < 0.2)


def call_flaw(random, pipe, flaw, day):
    depth = pipe.depth(flaw, day)
    if flaw.kind == "Dent":
        depth = round(max(depth + random.gauss(0, 0.001), 0.003), 3)
    else:
        depth = round(min(max(depth + random.gauss(0, 0.04), 0.1), 0.95), 2)
    at_m, clock = flaw.at_m + random.gauss(0, 0.015), flaw.clock_deg + random.gauss(0, 4)
    length = round(flaw.length_mm * random.uniform(0.9, 1.1))
    return Call(flaw.name, flaw.kind, at_m, clock, length, depth)


def inspect(random, pipe, day, odometer, kinds=("Metal loss", "Dent", "Crack")):
    """Run a tool that sees some kinds of flaw, and misses one now and then."""
    flaws = [flaw for flaw in pipe.flaws.values() if flaw.kind in kinds]
    seen = [flaw for flaw in flaws if random.random() > _MISSED_SHARE] or flaws
    calls = [call_flaw(random, pipe, flaw, day) for flaw in seen]
    calls.sort(key=lambda call: odometer.reads(call.at_m))
    welds = tuple(at_m + random.gauss(0, 0.01) for at_m in pipe.welds_m)
    return Listing(day, odometer, tuple(calls), welds)


def shifted(random, pipe, listing):
    """Move the odometer's zero, by just so much that one flaw takes another's distance."""
    one, other = random.sample(list(pipe.flaws.values()), 2)
    start_m = listing.odometer.start_m + abs(one.at_m - other.at_m)
    return replace(listing, odometer=replace(listing.odometer, start_m=start_m))


def turned_round(random, pipe, listing):
    odometer = replace(listing.odometer, is_reversed=not listing.odometer.is_reversed)
    return replace(listing, odometer=odometer, calls=listing.calls[::-1])


def reordered(random, pipe, listing):
    return replace(listing, calls=tuple(random.sample(listing.calls, len(listing.calls))))


def with_missed_rows(random, pipe, listing):
    missed = [flaw for flaw in pipe.flaws.values() if not listing.call_of(flaw.name)]
    added = [call_flaw(random, pipe, flaw, listing.sized_on) for flaw in missed]
    return replace(listing, calls=(*added, *listing.calls))


def without_a_row(random, pipe, listing):
    deepest = max(listing.calls, key=lambda call: call.depth)
    gone = random.choice([deepest, random.choice(listing.calls)])
    kept = tuple(call for call in listing.calls if call is not gone)
    return replace(listing, calls=kept or listing.calls)


def sized_again(random, pipe, listing):
    def again(call):
        depth = call_flaw(random, pipe, pipe.flaws[call.name], listing.sized_on).depth
        return replace(call, depth=depth)

    return replace(listing, calls=tuple(map(again, listing.calls)))


CORRECTIONS = (shifted, turned_round, reordered, with_missed_rows, without_a_row, sized_again)

"""Synthetic lines whose pits have known depths and rates, to judge deadlines against."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from integrity import Pipe, Strength
from integrity.inspection.forecast.run_forecast import ForecastSettings
from integrity.inspection.growth.comparison import DatedRun, compare
from integrity.register.inputs import LineInputs, LineRecords, Scope
from integrity.stages import assess_line
from service.files.listings.options import ListingOptions
from service.files.listings.reader import read_listing

LATEST = date(2025, 6, 1)
YEARS_JUDGED = 5
_HEADER = "Distance [m],Feature,Depth [%],Length [mm],Width [mm],O'clock,Surface"
_JOINT_M, _REPORTED = 12.0, 0.1


@dataclass(frozen=True)
class Kind:
    """Gamma rates about a mean, and a share of pits that grow at 0.5 to 0.8 mm a year instead."""

    mean_mm_per_year: float
    fast_share: float = 0.0
    in_patches: bool = False
    shape: float = 3


KINDS = {
    "Slow": Kind(0.04),
    "Medium": Kind(0.12),
    "Fast": Kind(0.3),
    "Slow, with 3% fast pits scattered": Kind(0.04, 0.03),
    "Slow, with 3% fast pits in patches": Kind(0.04, 0.03, in_patches=True),
}


@dataclass(frozen=True)
class Survey:
    """How a line is inspected. Bias and scatter are deviations, as shares of the wall."""

    runs: int = 2
    interval_years: float = 5
    bias: float = 0.02
    scatter: float = 0.06
    wall_mm: float = 7.1


class TrueLine:
    """600 pits. Each has its depth at the latest run, and has grown at its own rate before."""

    def __init__(self, kind, survey, seed, count=600):
        rng = np.random.default_rng(seed)
        self.pipe = Pipe(406.4, survey.wall_mm, smys_mpa=359, maop_mpa=0.7 * survey.wall_mm)
        self.welds = np.cumsum(rng.uniform(_JOINT_M - 1.5, _JOINT_M + 0.5, 2 * count))
        self.places = np.sort(rng.choice(int(self.welds[-1]), count, replace=False)) + 0.5
        self.clocks, self.lengths = rng.integers(1, 13, count), rng.uniform(15, 45, count)
        self.rates_mm = rng.gamma(kind.shape, kind.mean_mm_per_year / kind.shape, count)
        fast = _fast_pits(kind, count, rng)
        self.rates_mm[fast] = rng.uniform(0.5, 0.8, fast.size)
        self.rates = self.rates_mm / survey.wall_mm
        # What had come near 80% by the latest run has been repaired, so pits may be younger.
        grown = rng.gamma(4, 0.04, count) + self.rates * survey.interval_years * max(
            survey.runs - 1, 1
        )
        self.depths = np.where(grown < 0.7, grown, rng.uniform(0.3, 0.7, count))
        self.runs, self.listed = {}, None
        for number in reversed(range(survey.runs)):
            ago = number * survey.interval_years
            self.runs[LATEST - timedelta(round(365.25 * ago))] = self._run(ago, survey, rng)

    def _run(self, years_ago, survey, rng):
        true = self.depths - self.rates * years_ago
        calls = true + rng.normal(0, survey.bias) + rng.normal(0, survey.scatter, true.size)
        self.listed = np.flatnonzero((true > 0) & (calls >= _REPORTED))
        rows = [
            f"{self.places[i] + rng.normal(0, 0.02):.2f},Metal loss,"
            f"{100 * min(calls[i], 0.99):.0f},"
            f"{self.lengths[i] * rng.lognormal(0, 0.15):.0f},20,{self.clocks[i]}:00,External"
            for i in self.listed
        ]
        rows += [f"{place:.2f},Girth weld,,,,," for place in self.welds]
        text = "\n".join([_HEADER, *rows]).encode()
        return read_listing(text, ListingOptions(), self.pipe).features

    def assess(self, **records):
        return assess_line(
            LineInputs(
                LineRecords(self.pipe, self.runs, **records),
                Scope(LATEST),
                Strength.from_normative(359, 0.035, "lognormal"),
                today=LATEST,
                settings=ForecastSettings(at_year=YEARS_JUDGED),
            )
        )


def _fast_pits(kind, count, rng):
    many = round(kind.fast_share * count)
    if not kind.in_patches:
        return rng.choice(count, many, replace=False)
    starts = rng.choice(count // 6, many // 6, replace=False)
    return (6 * starts[:, None] + np.arange(6)).ravel()


def rate_ratio(line):
    """The rate that its last two runs give a line, over the true mean."""
    earlier, later = (DatedRun(*each) for each in list(line.runs.items())[-2:])
    return compare(line.pipe, earlier, later).growth.line.mean / line.rates_mm[line.listed].mean()


def judged(line):
    """Count what truly happens to a line's pits, against what its assessment said."""
    found = line.assess()
    run, digs = found.register.runs[-1], found.digs
    due = np.full(line.depths.size, np.inf)
    due[line.listed] = run.due[: line.listed.size]
    next_years = (digs.next_inspection_date - LATEST).days / 365.25
    # A pit that no run listed has only the next inspection.
    covered_years = np.clip((due - LATEST.toordinal()) / 365.25, 0, next_years)
    to_80, to_leak = ((depth - line.depths) / line.rates for depth in (0.8, 1))
    rate = run.forecast.summary.growth_mm_per_year
    return {
        "lines": 1,
        "passed": int((to_80 < YEARS_JUDGED).sum()),
        "missed": int((to_80 < covered_years).sum()),
        "leaked": int((to_leak < covered_years).sum()),
        "expected": float(run.forecast.defects.failure_probability.sum()),
        "digs": int((digs.groups.due_days < LATEST.toordinal() + 3 * 365.25).sum()),
        "next_years": next_years,
        "rate_ratio": rate.mean / line.rates_mm[line.listed].mean() if rate else np.nan,
    }

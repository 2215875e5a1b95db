"""Paris growth of a surface crack, until 80% of the wall, fracture or plastic collapse."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Literal

import numpy as np

from integrity.corrosion.models import flow_rule
from integrity.findings import Caution, require
from integrity.life.loads import Loads, LoadSummary
from integrity.life.service_life import DEFAULT_RELIABILITY, DEFAULT_YEARS, ReliabilityYear, by_year
from integrity.life.surface_crack import (
    FAILURE_DEPTH,
    MAX_ASPECT,
    CrackPath,
    bulging,
    net_section,
    newman_raju,
)
from integrity.pipe import Pipe
from integrity.reliability import LimitState
from integrity.reliability.lifetime import Lifetimes
from integrity.reliability.variables import Uncertain, mean_of
from kde import Law
from kde.arrays import Array, finite, floats

Orientation = Literal["axial", "circumferential"]
Mode = Literal["depth", "toughness", "collapse"]
_STEPS, _SAMPLED_STEPS = 200, 40
_NEVER_YEARS = 1e15


@dataclass(frozen=True)
class Crack:
    """A surface crack that may grow, by its depth and its whole length on the surface.

    Either size may be a distribution. With a `geometry_factor` Y in place of the length, K =
    Y·σ·√(πa).
    """

    depth_mm: Uncertain
    length_mm: Uncertain | None = None
    orientation: Orientation = "axial"
    geometry_factor: float | None = None

    def __post_init__(self) -> None:
        is_one = (self.length_mm is None) != (self.geometry_factor is None)
        require(is_one, "length_mm", "Give either it or geometry_factor.")
        is_wide = self.length_mm is None or mean_of(self.depth_mm) <= mean_of(self.length_mm)
        require(is_wide, "length_mm", "Newman and Raju's equations need it at least the depth.")


@dataclass(frozen=True)
class Paris:
    """The constants of Paris' law of crack growth, da/dN = c·ΔKᵐ, in metres and MPa√m.

    The default is BS 7910's simple law in air.
    """

    c: Uncertain = 1.65e-11
    m: float = 3.0

    def __post_init__(self) -> None:
        rate = mean_of(self.c) * 20**self.m
        message = f"It gives {rate:.2g} m a cycle at 20 MPa√m. Use metres and MPa√m."
        require(1e-9 < rate < 2e-5, "c", message)


@dataclass(frozen=True, eq=False)
class GrowthCurve:
    """The crack's size and stress intensity at the mean inputs, from now until it fails."""

    years: Array
    depth_mm: Array
    length_mm: Array | None
    max_stress_intensity_mpa_sqrt_m: Array


@dataclass(frozen=True)
class CrackGrowth:
    """The time until a crack that grows under pressure cycles fails.

    The life is that at the mean inputs, and null if the crack does not grow. With uncertain inputs,
    `years` gives the reliability over time.
    """

    life_years: float | None
    cycles: float | None
    governing: Mode | None
    life_at_reliability_years: Annotated[float | None, "Null unless some input is uncertain."]
    required_reliability: float
    years: Annotated[list[ReliabilityYear] | None, "For all modes together."]
    max_stress_mpa: float
    equivalent_stress_range_mpa: Annotated[float, "The m-th root of the mean of Δσᵐ."]
    growth: GrowthCurve
    loads: LoadSummary
    warnings: list[Caution]
    seed: int
    method: str = "paris_newman_raju"


@dataclass(frozen=True, eq=False)
class _GrowthModel:
    pipe: Pipe
    crack: Crack
    m: float
    loads: Loads

    @property
    def per_mpa(self) -> float:
        """Return the stress across the crack that 1 MPa of pressure causes."""
        return self.pipe.hoop_stress_per_mpa / (1 if self.crack.orientation == "axial" else 2)

    @cached_property
    def stress_range_sum(self) -> float:
        """Return Σ Δσᵐ over the cycles of one year."""
        return float(self.loads.per_year @ (self.per_mpa * self.loads.ranges_mpa) ** self.m)

    def intensities(self, a: Array, c: Array) -> tuple[Array, Array]:
        """Return K/σ at the deepest point and at the surface, for depth a and half-length c."""
        if self.crack.geometry_factor:
            both = self.crack.geometry_factor * np.sqrt(np.pi * a)
            return both, both
        diameter, wall = self.pipe.outside_diameter_mm / 1000, self.pipe.wall_thickness_mm / 1000
        deepest, surface = newman_raju(a, c, wall)
        factor = bulging(a, c, diameter, wall) if self.crack.orientation == "axial" else 1.0
        return factor * deepest, factor * surface

    @property
    def flow_stress_mpa(self) -> float | None:
        """Return modified B31G's flow stress, or None if the pipe has no SMYS."""
        if self.pipe.smys_mpa is None:
            return None
        return min(
            self.pipe.smys_mpa + flow_rule("modified_b31g")[1], self.pipe.smts_mpa or math.inf
        )

    def ligament_factor(self, path: CrackPath) -> Array:
        """Return the stress in what is left under the crack, over the nominal one."""
        sizes = self.pipe.outside_diameter_mm / 1000, self.pipe.wall_thickness_mm / 1000
        if self.crack.length_mm is None:  # the shortest crack there can be
            return np.ones_like(path.depth)
        factor = bulging if self.crack.orientation == "axial" else net_section
        return factor(path.depth, path.half_length, *sizes)

    def path(self, x: Mapping[str, Array], steps: int) -> tuple[CrackPath, Array, Array]:
        """Grow the crack, and return its path with the shares of toughness and flow stress used."""
        last = FAILURE_DEPTH * self.pipe.wall_thickness_mm / 1000
        a = np.maximum(x["depth"], 1e-3) / 1000
        c = np.maximum(x["length"] / 2000, a / MAX_ASPECT)
        peak = np.maximum(self.per_mpa * self.loads.max_pressure_mpa * x["load"], 1e-9)
        path = CrackPath.grown(self.intensities, a, c, last, self.m, steps)
        fracture = peak * path.intensity / np.maximum(x["toughness"], 1e-3)
        collapse = peak * self.ligament_factor(path) / (self.flow_stress_mpa or math.inf)
        return path, fracture, collapse

    def years(self, exposure: Array, x: Mapping[str, Array]) -> Array:
        """Convert a `CrackPath`'s exposure to years, for each case of the inputs `x`."""
        rate = np.maximum(x["c"], 0) * np.maximum(x["load"], 0) ** self.m * self.stress_range_sum
        return floats(np.minimum(exposure / np.maximum(rate, 1e-60), _NEVER_YEARS))

    def margins(self, x: Mapping[str, Array]) -> Array:
        """Return each case's life, and then a smooth margin for each mode of failure."""
        path, fracture, collapse = self.path(x, _SAMPLED_STEPS)
        life = self.years(path.at_limit(np.maximum(fracture, collapse)).exposure, x)
        modes = [np.log(self.years(path.exposure[-1], x) + 1e-9), -np.log(fracture[0])]
        if self.flow_stress_mpa:
            modes.append(-np.log(collapse[0]))
        return np.stack([life, *modes], axis=1)


def crack_growth_life(
    pipe: Pipe,
    crack: Crack,
    loads: Loads,
    toughness_mpa_sqrt_m: Uncertain,
    paris: Paris | None = None,
    *,
    load_factor: Uncertain = 1.0,
    years: int = DEFAULT_YEARS,
    required_reliability: float = DEFAULT_RELIABILITY,
    seed: int = 0,
) -> CrackGrowth:
    """Compute the years until pressure cycles grow a surface crack to failure, by Paris' law.

    The crack fails at 80% of the wall, by fracture, or by plastic collapse. Every cycle grows it:
    there is no threshold, and no retardation after overloads.

    Parameters
    ----------
    pipe : Pipe
        Collapse is only checked if it has `smys_mpa` or a `grade`.
    crack : Crack
        Its sizes in mm. The depth must be under the wall, and at most the length.
    loads : Loads
        A year's pressure cycles, in MPa.
    toughness_mpa_sqrt_m : float or Law
        The fracture toughness, from 5 to 1,000 MPa√m.
    paris : Paris, optional
        The growth law, in metres and MPa√m. By default BS 7910's simple law in air.
    load_factor : float or Law
        Multiplies every stress, from 0.1 to 10.
    years : int
        How many years of reliability to tabulate, if some input is a distribution.
    required_reliability : float
        The probability, between 0 and 1, of reaching `life_at_reliability_years`.
    seed : int
        Seeds the sampling of uncertain inputs.

    Returns
    -------
    CrackGrowth
        `life_years` is at the mean inputs, and None if the crack does not grow.

    References
    ----------
    Newman and Raju, "Stress-intensity factor equations for cracks in three-dimensional finite
    bodies".

    BS 7910, for the default growth law.

    Examples
    --------
    With K = σ√(πa) and a range of 100 MPa, growing from 2 to 8 mm takes
    2(0.002^−½ − 0.008^−½)/(1.65e-11·(100√π)³) = 243,400 cycles.

    >>> loads = Loads.constant(5, 0, cycles_per_year=10_000)
    >>> life = crack_growth_life(Pipe(400, 10), Crack(2, geometry_factor=1), loads, 100)
    >>> round(life.life_years, 2), life.governing
    (24.34, 'depth')
    """
    loads.check_against(pipe)
    require(
        mean_of(crack.depth_mm) < pipe.wall_thickness_mm,
        "crack.depth_mm",
        "It goes through the wall.",
    )
    law = paris or Paris()
    model = _GrowthModel(pipe, crack, law.m, loads)
    inputs = {"depth": crack.depth_mm, "length": crack.length_mm or 0.0, "c": law.c}
    inputs |= {"toughness": toughness_mpa_sqrt_m, "load": load_factor}
    means = {name: floats([mean_of(value)]) for name, value in inputs.items()}
    path, fracture, collapse = model.path(means, _STEPS)
    usage = np.maximum(fracture, collapse)
    end = path.at_limit(usage)
    life = _infinite_if_never(float(model.years(end.exposure, means)[0]))
    steps = np.flatnonzero(path.exposure[:, 0] < end.exposure[0])[:: _STEPS // 40]
    shown = CrackPath(
        *(
            np.append(a[steps, 0], b)
            for a, b in zip(vars(path).values(), vars(end).values(), strict=True)
        )
    )
    if life == math.inf:
        shown = CrackPath(*(values[:1] for values in vars(shown).values()))

    at_reliability = outlook = None
    if any(isinstance(value, Law) for value in inputs.values()):
        lives = Lifetimes.sampled(LimitState(inputs, model.margins), seed)
        at_reliability = finite(_infinite_if_never(lives.life_at(required_reliability)))
        outlook = by_year(*lives.failed_by(np.arange(years + 1.0)))
    peak, count = model.per_mpa * loads.max_pressure_mpa * mean_of(load_factor), loads.cycles_in(1)
    governing: Mode | None = None if life == math.inf else "depth"
    if governing and (past := np.flatnonzero(usage[:, 0] >= 1)).size:
        governing = "collapse" if collapse[past[0], 0] > fracture[past[0], 0] else "toughness"
    return CrackGrowth(
        life_years=finite(life),
        cycles=finite(loads.cycles_in(life)),
        governing=governing,
        life_at_reliability_years=at_reliability,
        required_reliability=required_reliability,
        years=outlook,
        max_stress_mpa=peak,
        equivalent_stress_range_mpa=mean_of(load_factor)
        * (model.stress_range_sum / (count or 1)) ** (1 / law.m),
        growth=GrowthCurve(
            model.years(shown.exposure, means),
            1000 * shown.depth,
            None if crack.geometry_factor else 2000 * shown.half_length,
            peak * shown.intensity,
        ),
        loads=loads.summary(),
        warnings=_warnings(model, governing, life, paris) + loads.cautions(life),
        seed=seed,
    )


def _infinite_if_never(years: float) -> float:
    return math.inf if years >= _NEVER_YEARS else years


def _warnings(
    model: _GrowthModel, governing: Mode | None, life: float, paris: Paris | None
) -> list[Caution]:
    found = []
    if life == 0:
        found.append(Caution("fails_at_once", "The crack is already at its limit."))
    if paris is None:
        message = (
            "Growth follows BS 7910's law in air. Sour fluid or sea water is many times faster."
        )
        found.append(Caution("default_paris_law", message))
    if model.crack.orientation == "circumferential":
        found.append(
            Caution("pressure_stress_only", "The stress is pD/4t, with no bending or heat.")
        )
    if model.flow_stress_mpa is None or model.crack.length_mm is None:
        needed = (
            "pipe.grade or pipe.smys_mpa" if model.flow_stress_mpa is None else "crack.length_mm"
        )
        message = f"Plastic collapse may end this life sooner. Give {needed} to have it checked."
        found.append(Caution("collapse_unchecked", message))
    if governing == "collapse":
        message = (
            "The steel under the crack collapses plastically before the crack breaks or leaks."
        )
        found.append(Caution("collapse_first", message))
    return found

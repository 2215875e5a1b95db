"""The straight pipes, thicker spools and bends in one survey of the wall."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from integrity.findings import require
from integrity.life import thickness
from integrity.life.thickness import Service, ThicknessFactors
from integrity.life.wear import Survey
from integrity.pipe import Pipe
from kde.arrays import floats

_MOST_KINDS = 1000
_STRAIGHT = 1e4  # a bend's radius, in diameters


@dataclass(frozen=True)
class WallElement:
    """One kind of pipe or bend in a wall survey, with the thicknesses that it must keep."""

    nominal_mm: float
    factors: ThicknessFactors
    design_mm: float
    standard_rejection_mm: float
    rejection_mm: float
    reading_count: int = 0
    least_mm: float = math.nan
    """Its minimum probable thickness."""

    @classmethod
    def of(
        cls, pipe: Pipe, service: Service, nominal_mm: float, rejection_mm: float | None
    ) -> "WallElement":
        """Compute the design and rejection thickness of an element of this nominal thickness.

        A `rejection_mm` replaces the standard's.
        """
        diameter, pressure = pipe.outside_diameter_mm, service.pressure_mpa
        factors = thickness.factors_of(pipe, service)
        by_standard = thickness.rejection_thickness(diameter, pressure, factors)
        design = thickness.design_thickness(diameter, pressure, factors)
        return cls(nominal_mm, factors, design, by_standard, rejection_mm or by_standard)

    @property
    def allowable_wear(self) -> float:
        """Return the share of the nominal wall that lies above the design thickness: eq. 8.4."""
        return 1 - self.design_mm / self.nominal_mm

    def rate(self, age_years: float) -> float:
        """Return the mean rate of thinning since the pipe was new, in mm a year."""
        return max(round(self.nominal_mm - self.least_mm, 12), 0) / age_years

    def life_years(self, age_years: float) -> float:
        """Return the years until the least thickness wears down to the rejection thickness."""
        spare, rate = self.least_mm - self.rejection_mm, self.rate(age_years)
        return 0 if spare <= 0 else spare / rate if rate else math.inf


def elements_of(
    pipe: Pipe,
    service: Service,
    survey: Survey,
    bend_radii_diameters: ArrayLike | None,
    rejection_mm: float | None,
) -> list[WallElement]:
    """Group a survey's readings by nominal thickness and bend, and find each kind's least wall.

    All wear alike as shares of their own walls, so each takes the whole survey's scatter.
    """
    nominals, shares = (
        survey.nominals(pipe.wall_thickness_mm),
        survey.shares(pipe.wall_thickness_mm),
    )
    is_possible = nominals.max() < pipe.outside_diameter_mm / 2
    require(is_possible, "nominal_thickness_mm", "Must be under half the diameter.")
    radii = np.full(shares.size, service.bend_radius_diameters or _STRAIGHT)
    if bend_radii_diameters is not None:
        field = "bend_radii_diameters"
        require(np.size(bend_radii_diameters) == shares.size, field, "Give one for each reading.")
        require(not service.bend_radius_diameters, field, "Give it or bend_radius_diameters.")
        radii = np.nan_to_num(floats(bend_radii_diameters), nan=_STRAIGHT)
    kinds, kind_of, counts = np.unique(
        nominals + 1j * radii, return_inverse=True, return_counts=True
    )
    message = f"A survey takes up to {_MOST_KINDS:,} kinds of element."
    require(kinds.size <= _MOST_KINDS, "nominal_thickness_mm", message)
    least_read = np.full(kinds.size, np.inf)
    np.minimum.at(least_read, kind_of, floats(survey.thickness_readings_mm))
    probable = float(shares.mean() - 2 * shares.std(ddof=1))
    return [
        replace(
            WallElement.of(
                pipe, replace(service, bend_radius_diameters=kind.imag), kind.real, rejection_mm
            ),
            reading_count=count,
            least_mm=max(min(probable * kind.real, least), 0),
        )
        for kind, count, least in zip(
            kinds.tolist(), counts.tolist(), least_read.tolist(), strict=True
        )
    ]

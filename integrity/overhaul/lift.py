"""A lifting scheme, and the stress that it causes in a pipe."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal

import numpy as np

from integrity.assessment.stress import restrained_axial_stress, von_mises
from integrity.findings import require
from integrity.overhaul.beam import Beam
from integrity.pipe import STEEL_DENSITY_KG_PER_M3, YOUNGS_MODULUS_MPA, Pipe
from integrity.reliability.variables import Uncertain, mean_of
from kde.arrays import Array, floats

ScaleLimit = Literal["reliability", "slack_hook", "height_limit"]
MAX_HOOKS = 8
MAX_HEIGHT_M = 10.0
GRAVITY_M_PER_S2 = 9.81


@dataclass(frozen=True)
class Lift:
    """A lifting scheme: the heights of 1 to 8 hooks in order along the pipe, and their spacings.

    Heights are above the ground on which the pipe lay. The extra weight is that of coating and
    product. Any value may be a distribution.
    """

    heights_m: Sequence[Uncertain]
    spacings_m: Sequence[Uncertain] = ()
    extra_weight_kn_per_m: Uncertain = 0.0
    pressure_mpa: Uncertain = 0.0

    def __post_init__(self) -> None:
        hooks = len(self.heights_m)
        require(1 <= hooks <= MAX_HOOKS, "heights_m", f"Give from 1 to {MAX_HOOKS} hooks.")
        require(
            len(self.spacings_m) == hooks - 1,
            "spacings_m",
            f"Needs one value between each pair of hooks: {hooks - 1}, not {len(self.spacings_m)}.",
        )
        for name, lengths in ("heights_m", self.heights_m), ("spacings_m", self.spacings_m):
            require(all(mean_of(length) > 0 for length in lengths), name, "Must be positive.")

    def inputs(self) -> dict[str, Uncertain]:
        """Return every input of the lift, under its dotted path in a request."""
        return {
            **{f"lift.heights_m.{i}": value for i, value in enumerate(self.heights_m)},
            **{f"lift.spacings_m.{i}": value for i, value in enumerate(self.spacings_m)},
            "lift.extra_weight_kn_per_m": self.extra_weight_kn_per_m,
            "lift.pressure_mpa": self.pressure_mpa,
        }


@dataclass(frozen=True, eq=False)
class LiftCurves:
    """The lifted pipe's height and bending moment along its length.

    Distances count from the first hook. A sagging moment is positive.
    """

    x_m: Array
    deflection_m: Array
    moment_kn_m: Array


@dataclass(frozen=True)
class LiftResult:
    """The hook loads, peak moment and peak stress of the lifted pipe, at the mean inputs."""

    weight_kn_per_m: float
    hook_positions_m: list[float]
    hook_loads_kn: list[float]
    lift_off_lengths_m: Annotated[list[float], "Before the first hook, and after the last."]
    peak_moment_kn_m: float
    peak_bending_stress_mpa: float
    peak_stress_mpa: Annotated[float, "Combined with the pressure's stress, if there is any."]
    peak_position_m: float
    curves: LiftCurves


@dataclass(frozen=True)
class LiftedPipe:
    """A pipe on a lifting scheme, whose heights are all multiplied by `scale`."""

    pipe: Pipe
    lift: Lift
    scale: float = 1.0

    @property
    def stiffness_kn_m2(self) -> float:
        """Return the pipe's bending stiffness EI."""
        outer = self.pipe.outside_diameter_mm
        inner = outer - 2 * self.pipe.wall_thickness_mm
        return YOUNGS_MODULUS_MPA * math.pi * (outer**4 - inner**4) / 64 * 1e-9

    @property
    def steel_weight_kn_per_m(self) -> float:
        wall = self.pipe.wall_thickness_mm
        area_mm2 = math.pi * wall * (self.pipe.outside_diameter_mm - wall)
        return area_mm2 * STEEL_DENSITY_KG_PER_M3 * GRAVITY_M_PER_S2 * 1e-9

    def beam(self, values: Mapping[str, Array]) -> Beam:
        """Solve the pipe's shape for each case of `values`, which are named as in `Lift.inputs`."""
        hooks = len(self.lift.heights_m)
        weight = self.steel_weight_kn_per_m + np.maximum(values["lift.extra_weight_kn_per_m"], 0)
        heights = floats([values[f"lift.heights_m.{i}"] for i in range(hooks)]).T
        spacings = floats([values[f"lift.spacings_m.{i}"] for i in range(hooks - 1)])
        spacings = spacings.reshape(hooks - 1, weight.size).T
        return Beam.lifted(weight / self.stiffness_kn_m2, spacings, self.scale * heights)

    def stresses(self, values: Mapping[str, Array]) -> Array:
        """Return the stress in MPa at each place that may govern, with a row for each case."""
        bending = self._bending(self.beam(values).peak_curvatures())
        return self._combined(bending, values["lift.pressure_mpa"][:, None])

    def mean_beam(self) -> Beam:
        """Solve the pipe's shape at the mean of every input."""
        return self.beam({name: floats([mean_of(x)]) for name, x in self.lift.inputs().items()})

    def greatest_scale(self) -> tuple[float, ScaleLimit]:
        """Find the greatest factor on the heights, and what limits it: a slack hook, or 10 m."""

        def is_taut(scale: float) -> bool:
            return bool(replace(self, scale=scale).mean_beam().is_taut.all())

        low, high = self.scale, max(MAX_HEIGHT_M / max(map(mean_of, self.lift.heights_m)), 1)
        if is_taut(high):
            return high, "height_limit"
        while high > 1.001 * low:
            middle = math.sqrt(low * high)
            low, high = (middle, high) if is_taut(middle) else (low, middle)
        return low, "slack_hook"

    def at_means(self) -> LiftResult:
        """Compute the hook loads, moments and stresses at the mean inputs; refuse a slack hook."""
        beam, stiffness = self.mean_beam(), self.stiffness_kn_m2
        slack = ", ".join(str(hook + 1) for hook in np.flatnonzero(~beam.is_taut[0]))
        require(
            not slack,
            "lift.heights_m",
            f"Hook {slack} would have to push the pipe down. Raise it, lower its neighbours, "
            "or space the hooks further apart.",
        )
        hooks, before, after = beam.positions[0], beam.length[0, 0, 0], beam.length[1, 0, -1]
        even = np.linspace(-before, hooks[-1] + after, 161)
        x = np.unique(np.concatenate([even, hooks, beam.crests()[0].ravel()]).round(9))
        height, curvature = (values[0] for values in beam.shape_at(x[None]))
        peak = int(np.abs(curvature).argmax())
        bending = self._bending(np.abs(curvature[peak]))
        return LiftResult(
            weight_kn_per_m=float(beam.weight[0] * stiffness),
            hook_positions_m=hooks.tolist(),
            hook_loads_kn=(beam.loads()[0] * stiffness).tolist(),
            lift_off_lengths_m=[float(before), float(after)],
            peak_moment_kn_m=float(curvature[peak] * stiffness),
            peak_bending_stress_mpa=float(bending),
            peak_stress_mpa=float(self._combined(bending, floats(mean_of(self.lift.pressure_mpa)))),
            peak_position_m=float(x[peak]),
            curves=LiftCurves(x, np.maximum(height, 0), curvature * stiffness),
        )

    def _bending(self, curvature_per_m: Array) -> Array:
        return curvature_per_m * (YOUNGS_MODULUS_MPA * self.pipe.outside_diameter_mm / 2000)

    def _combined(self, bending_mpa: Array, pressure_mpa: Array) -> Array:
        """Combine bending and pressure on the compressed fibre, which opposes hoop tension."""
        hoop = np.maximum(pressure_mpa, 0) * self.pipe.hoop_stress_per_mpa
        return np.maximum(hoop, von_mises(hoop, restrained_axial_stress(hoop, 0) - bending_mpa))

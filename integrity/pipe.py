"""The pipe and the constants of its steel."""

from dataclasses import dataclass

from integrity.findings import require

YOUNGS_MODULUS_MPA = 206_000.0
THERMAL_EXPANSION_PER_K = 1.2e-5
POISSON_RATIO = 0.3
STEEL_DENSITY_KG_PER_M3 = 7850.0


@dataclass(frozen=True)
class Pipe:
    """A `tie_in_temperature_c` marks the pipe as restrained along its axis."""

    outside_diameter_mm: float
    wall_thickness_mm: float
    tie_in_temperature_c: float | None = None

    def __post_init__(self) -> None:
        require(
            0 < self.wall_thickness_mm < self.outside_diameter_mm / 2,
            "wall_thickness_mm",
            "Must be positive and under half of outside_diameter_mm. Both are in millimetres.",
        )

    @property
    def hoop_stress_per_mpa(self) -> float:
        """Barlow's formula on the outside diameter: σ₀/p = D/(2t).

        >>> Pipe(1420, 20).hoop_stress_per_mpa
        35.5
        """
        return self.outside_diameter_mm / (2 * self.wall_thickness_mm)

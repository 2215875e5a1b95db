"""The pipe and the constants of its steel."""

from dataclasses import dataclass

from integrity import messages
from integrity.findings import InputError, require
from integrity.grades import strengths_of
from integrity.messages import say

YOUNGS_MODULUS_MPA = 206_000.0
THERMAL_EXPANSION_PER_K = 1.2e-5
POISSON_RATIO = 0.3
STEEL_DENSITY_KG_PER_M3 = 7850.0
PROTECTED_SHARE_OF_MAOP = 1.1  # to which 49 CFR 195.406 has protection hold a surge


@dataclass(frozen=True)
class Pipe:
    """A pipe's size, steel and pressure limits.

    A `tie_in_temperature_c` marks the pipe as restrained along its axis, so that temperature adds
    stress. `design_factor` is the safe pressure over the burst pressure.

    A `grade` supplies whichever of `smys_mpa` and `smts_mpa` is not given.
    """

    outside_diameter_mm: float
    wall_thickness_mm: float
    tie_in_temperature_c: float | None = None
    smys_mpa: float | None = None
    smts_mpa: float | None = None
    grade: str | None = None
    maop_mpa: float | None = None
    design_factor: float = 0.72
    pressure_ceiling_mpa: float | None = None
    """The most that the pumps and relief valves allow."""
    installed_year: int | None = None

    def __post_init__(self) -> None:
        require(
            0 < self.wall_thickness_mm < self.outside_diameter_mm / 2,
            "wall_thickness_mm",
            "Must be positive and under half of outside_diameter_mm. Both are in millimetres.",
        )
        if self.grade is not None:
            smys, smts = strengths_of(self.grade)
            is_near = abs((self.smys_mpa or smys) / smys - 1) < 0.1
            require(
                is_near,
                "smys_mpa",
                say("Contradicts the grade, whose SMYS is {}.", messages.stress(smys, "g")),
            )
            object.__setattr__(self, "smys_mpa", self.smys_mpa or smys)
            object.__setattr__(self, "smts_mpa", self.smts_mpa or smts)
        if self.smys_mpa and self.smts_mpa:
            require(self.smts_mpa >= self.smys_mpa, "smts_mpa", "Must not be below smys_mpa.")
        if self.smys_mpa and self.maop_mpa:
            is_possible = self.maop_mpa * self.hoop_stress_per_mpa < 2 * self.smys_mpa
            require(is_possible, "maop_mpa", "Its stress is over twice the SMYS. Check the unit.")

    def required(self, name: str, instead: str = "") -> float:
        """Return the optional field of this name, or raise an `InputError` if it is not set.

        `instead` names another input that the error may suggest.
        """
        if (value := getattr(self, name)) is None:
            ways = ["it"]
            if name != "maop_mpa":
                ways.append("pipe.grade")
            if instead:
                ways.append(instead)
            raise InputError(f"pipe.{name}", f"Needed here. Give {', or '.join(ways)}.")
        return float(value)

    def ceiling_over(self, highest_mpa: float) -> float | None:
        """Return the pressure ceiling, or None if none is set or the highest reading passes it."""
        ceiling = self.pressure_ceiling_mpa
        return ceiling if ceiling and highest_mpa <= ceiling * (1 + 1e-6) else None

    @property
    def hoop_stress_per_mpa(self) -> float:
        """Return the hoop stress that 1 MPa of pressure causes, by Barlow's formula: D/(2t).

        >>> Pipe(1420, 20).hoop_stress_per_mpa
        35.5
        """
        return self.outside_diameter_mm / (2 * self.wall_thickness_mm)

"""The second part of eq. 9.1: how long a crack takes to grow, once it has started at a notch."""

from dataclasses import dataclass, replace

from integrity.findings import Caution, InputError, require
from integrity.life.concentration import Dent, Notch
from integrity.life.crack_growth import Crack, crack_growth_life
from integrity.life.crack_resistance import CrackedSpecimen, crack_resistance_life
from integrity.life.loads import Loads
from integrity.life.steel import Steel
from integrity.pipe import Pipe

_LONG_IN_WALLS = 20  # the length of a notch that has none given
_OF_GROWTH = ("default_paris_law", "collapse_first", "fails_at_once", "over_allowable_depth")


@dataclass(frozen=True)
class GrowthStage:
    """The years from a crack's start at a notch until failure, with the warnings about them."""

    years: float | None
    """None where it does not grow."""
    warnings: list[Caution]


@dataclass(frozen=True)
class CrackedNotch:
    """A notch at which a crack has started, with the pipe, steel and loads that grow it."""

    pipe: Pipe
    notch: Notch | float
    steel: Steel
    loads: Loads
    crack_depth_mm: float | None

    def growth(
        self, specimen: CrackedSpecimen | None, toughness_mpa_sqrt_m: float | None
    ) -> GrowthStage:
        """Compute the years to failure: by section 9.2 from a specimen, or else by Paris' law."""
        require(not (specimen and toughness_mpa_sqrt_m), "specimen", "Give it, or a toughness.")
        depth = self._depth_mm()
        if specimen:
            by_standard = crack_resistance_life(self.pipe, self.steel, specimen, self.loads, depth)
            years, warnings = by_standard.life_years, by_standard.warnings
        elif toughness_mpa_sqrt_m:
            own = getattr(self.notch, "length_mm", None) or getattr(self.notch, "diameter_mm", None)
            length = max(own or _LONG_IN_WALLS * self.pipe.wall_thickness_mm, depth)
            strengths = {"smys_mpa": self.steel.yield_mpa, "smts_mpa": self.steel.tensile_mpa}
            pipe = replace(self.pipe, grade=None, maop_mpa=None, **strengths)  # type: ignore[arg-type]
            by_paris = crack_growth_life(
                pipe, Crack(depth, length), self.loads, toughness_mpa_sqrt_m
            )
            years, warnings = by_paris.life_years, by_paris.warnings
        else:
            raise InputError("crack_depth_mm", "Goes with specimen or toughness_mpa_sqrt_m.")
        return GrowthStage(years, [each for each in warnings if each.code in _OF_GROWTH])

    def _depth_mm(self) -> float:
        """Return the crack's first depth: as given, or the notch's. A dent's is no wall lost."""
        own = None if isinstance(self.notch, Dent) else getattr(self.notch, "depth_mm", None)
        if not (depth := self.crack_depth_mm or own):
            raise InputError("crack_depth_mm", "Needed: this notch has no depth in the wall.")
        require(depth < self.pipe.wall_thickness_mm, "crack_depth_mm", "It goes through the wall.")
        return float(depth)

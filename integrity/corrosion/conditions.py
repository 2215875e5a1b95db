"""The random inputs of a forecast, and their defaults."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from integrity.corrosion.model_error import DepthError
from integrity.corrosion.models import YieldModel
from integrity.findings import Caution, require
from integrity.history import IMPOSSIBLE_STRENGTH_MULTIPLE
from integrity.pipe import Pipe
from integrity.reliability.variables import Uncertain, Weibull, described, mean_of
from integrity.strength import Strength
from kde.arrays import normal_ppf

SafetyClass = Literal["low", "medium", "high"]
TARGETS = {"low": 1e-3, "medium": 1e-4, "high": 1e-5}
# Fitted to 109 published burst tests; docs/validation.md credits them.
MODEL_ERRORS = {
    "b31g": DepthError(0.35, 0.37, 0.35),
    "modified_b31g": DepthError(0.22, -0.08, 0.25),
}
# Wide on purpose: eight defects in ten grow 0.02 to 0.16 mm a year, and one in 10,000 over 0.45.
DEFAULT_GROWTH = Weibull(0.08, 0.06)
DEFAULT_YEARS = 30
_STRENGTH_COV = 0.035


@dataclass(frozen=True)
class Sizing:
    """An inspection tool's depth accuracy: ± this share of the wall, with this confidence."""

    depth_tolerance_of_wall: float = 0.1
    confidence: float = 0.8

    @property
    def std_of_wall(self) -> float:
        """Return the standard deviation of the tool's normal depth error, as a share of the wall.

        >>> round(Sizing(0.1, 0.8).std_of_wall, 4)
        0.078
        """
        return self.depth_tolerance_of_wall / float(normal_ppf(0.5 + self.confidence / 2))


@dataclass(frozen=True)
class Conditions:
    """All that a forecast assumes besides the pipe and the defect, with defaults filled in.

    `growth` is in mm a year, `peak_pressure` in MPa, and `target` is a probability a year.
    `defaults` lists what was not given.
    """

    model: YieldModel
    sizing: Sizing
    growth: Uncertain
    strength: Strength
    peak_pressure: Uncertain
    model_error: Uncertain | DepthError
    years: int
    target: float
    defaults: dict[str, Any]
    survived_mpa: float | None = None

    def warnings(self) -> list[Caution]:
        """Warn if the growth rate is only the default, and pass on the strength's warnings."""
        if "depth_growth_mm_per_year" not in self.defaults:
            return self.strength.warnings()
        message = (
            "The growth rate is an assumption and not a measurement, and it drives the repair "
            "year. A line that corrodes fast will outrun it. Give your own rate or, for a listing, "
            "an earlier run or pipe.installed_year."
        )
        return [Caution("default_growth_rate", message), *self.strength.warnings()]


DefaultsUsed = Annotated[dict[str, Any], "Each input that was not given, and the value taken."]


@dataclass(frozen=True)
class ForecastInputs:
    """A forecast's options as the user gave them. Each that is None takes its default."""

    sizing: Sizing | None = None
    depth_growth_mm_per_year: Uncertain | None = None
    peak_pressure_mpa: Uncertain | None = None
    model_error: Uncertain | None = None
    years: int | None = None
    safety_class: SafetyClass | None = None
    target_probability: float | None = None
    survived_pressure_mpa: float | None = None


def conditions_for(
    pipe: Pipe, model: YieldModel, strength: Strength | None, inputs: ForecastInputs
) -> Conditions:
    """Check a forecast's inputs and fill in their defaults, recording each default taken."""
    safety_class, target_probability = inputs.safety_class, inputs.target_probability
    peak_pressure_mpa = inputs.peak_pressure_mpa
    defaults: dict[str, Any] = {}

    def value_or_default(value: Any, name: str, default: Any) -> Any:
        if value is None:
            defaults[name] = _described(default)
            return default
        return value

    require(not (safety_class and target_probability), "safety_class", "Give it, or a probability.")
    if strength is None:
        smys = pipe.required("smys_mpa", "strength")
        strength = Strength.from_normative(smys, _STRENGTH_COV, "lognormal")
        defaults["strength"] = {"normative_mpa": smys, "cov": _STRENGTH_COV, "law": "lognormal"}
    if peak_pressure_mpa is None:
        maop = pipe.required("maop_mpa", "peak_pressure_mpa")
        peak_pressure_mpa = value_or_default(None, "peak_pressure_mpa", maop)
    peak_stress = mean_of(peak_pressure_mpa) * pipe.hoop_stress_per_mpa
    require(
        peak_stress < IMPOSSIBLE_STRENGTH_MULTIPLE * strength.mean_mpa,
        "peak_pressure_mpa",
        "Its stress is over three times the mean strength. Check the unit.",
    )
    survived_stress = (inputs.survived_pressure_mpa or 0) * pipe.hoop_stress_per_mpa
    require(
        survived_stress < 1.3 * strength.mean_mpa,
        "survived_pressure_mpa",
        "Sound pipe would not have held it. Check the unit.",
    )
    target = TARGETS[safety_class] if safety_class else target_probability
    return Conditions(
        model,
        value_or_default(inputs.sizing, "sizing", Sizing()),
        value_or_default(
            inputs.depth_growth_mm_per_year, "depth_growth_mm_per_year", DEFAULT_GROWTH
        ),
        strength,
        peak_pressure_mpa,
        value_or_default(inputs.model_error, "model_error", MODEL_ERRORS[model]),
        value_or_default(inputs.years, "years", DEFAULT_YEARS),
        value_or_default(target, "target_probability", TARGETS["medium"]),
        defaults,
        inputs.survived_pressure_mpa,
    )


def _described(default: Any) -> Any:
    if isinstance(default, DepthError):
        laws = {f"{depth:g}": described(default.at(depth)) for depth in (0, 0.2, 0.4, 0.6, 0.8)}
        return {"law": "lognormal", **vars(default.at(0.4)), "by_depth_of_wall": laws}
    return vars(default) if isinstance(default, Sizing) else described(default)

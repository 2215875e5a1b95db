"""From readings to the stress at the defect."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from integrity import messages
from integrity.defect import Defect
from integrity.findings import Caution, InputError, counted, require
from integrity.history import IDLE_SHARE, IMPOSSIBLE_STRENGTH_MULTIPLE, History, refuse_readings
from integrity.messages import Quantity, say
from integrity.pipe import POISSON_RATIO, THERMAL_EXPANSION_PER_K, YOUNGS_MODULUS_MPA, Pipe
from kde.arrays import Array, floats

DERATING_TEMPERATURE_C = 120
_LEAST_WORKING_STRESS_MPA = 2.0
NEVER_LOADED = "Every reading is zero or less: the line was never under load."


@dataclass(frozen=True)
class ReadingCounts:
    """The number of readings in all, and how many were used, idle or missing."""

    total: int
    used: int
    idle: Annotated[int, "Under 5% of the highest reading that is not wild, and left out."]
    missing: int


def von_mises(hoop_mpa: ArrayLike, axial_mpa: ArrayLike) -> Array:
    """Combine hoop and axial stress into the von Mises stress √(σₕ² − σₕσₗ + σₗ²), in MPa.

    >>> float(von_mises(300, -500))
    700.0
    """
    hoop, axial = floats(hoop_mpa), floats(axial_mpa)
    return floats(np.sqrt(hoop * hoop - hoop * axial + axial * axial))


def restrained_axial_stress(nominal_hoop_mpa: ArrayLike, warming_k: ArrayLike) -> Array:
    """Return the axial stress in a pipe that cannot lengthen, in MPa, with tension positive.

    σₗ = νσ₀ − Eα(T − T_tie), where `warming_k` is T − T_tie.

    >>> round(float(restrained_axial_stress(100, 10)), 2)
    5.28
    """
    thermal = YOUNGS_MODULUS_MPA * THERMAL_EXPANSION_PER_K * floats(warming_k)
    return POISSON_RATIO * floats(nominal_hoop_mpa) - thermal


def restrained_stress(nominal_hoop_mpa: Array, factor: float, warming_k: Array) -> Array:
    """Return the governing stress at a defect in restrained pipe, in MPa.

    That is the greater of the hoop stress times the concentration `factor`, and the von Mises
    stress.
    """
    hoop = factor * nominal_hoop_mpa
    return np.maximum(hoop, von_mises(hoop, restrained_axial_stress(nominal_hoop_mpa, warming_k)))


def highest_real_pressure(pipe: Pipe, defect: Defect | None, mean_strength_mpa: float) -> float:
    """Return the highest credible pressure: that whose stress is three times the mean strength."""
    factor = defect.concentration_in(pipe) if defect else 1.0
    return IMPOSSIBLE_STRENGTH_MULTIPLE * mean_strength_mpa / (factor * pipe.hoop_stress_per_mpa)


def refuse_impossible(
    history: History, pipe: Pipe | None, defect: Defect | None, mean_strength_mpa: float
) -> None:
    """Raise an `InputError` if a history holds a load that cannot be real, naming the first."""
    loads = history.loads
    field = f"history.{history.load_name}"
    if history.stress_mpa is not None:
        require(defect is None, "defect", "Leave it out: stress_mpa is the stress at the defect.")
        limit = IMPOSSIBLE_STRENGTH_MULTIPLE * mean_strength_mpa
    elif pipe is None:
        raise InputError("pipe", "Needed to turn pressure into stress.")
    else:
        limit = highest_real_pressure(pipe, defect, mean_strength_mpa)
    if (is_high := loads > limit).any():
        refuse_readings(is_high, loads, field, history.load_kind, _too_high(mean_strength_mpa))
    if history.stress_mpa is not None and (highest := np.fmax.reduce(loads, initial=0)) > 1e-9:
        is_negative = loads < -IDLE_SHARE * highest
        refuse_readings(is_negative, loads, field, "stress", "a governing stress is never negative")


def _too_high(mean_strength_mpa: float) -> str:
    return say(
        "its stress is over three times the mean strength of {}", messages.stress(mean_strength_mpa)
    )


def impossible_reading(named: str, mean_strength_mpa: float, is_thermal: bool) -> InputError:
    """Build the error for a reading whose stress is over three times the mean strength.

    It blames the temperature if `is_thermal`, and otherwise the pressure.
    """
    message = say("The reading of {} cannot be real: {}.", named, _too_high(mean_strength_mpa))
    if is_thermal:
        return InputError(
            "history.temperature", message + " Check temperature_unit and the tie-in temperature."
        )
    return InputError("history.pressure", message)


def wild_count(descending: Array, total: int, stress_per_load: float) -> int:
    """Count the wild loads: the few highest that are over twice as high as all the rest.

    The rest must themselves show a line under load, or a short run after a shutdown would count.
    """
    top = descending[: most_wild(total) + 1]
    is_step = (top[:-1] > 2 * top[1:]) & (top[1:] * stress_per_load > _LEAST_WORKING_STRESS_MPA)
    return int(np.flatnonzero(is_step)[-1]) + 1 if is_step.any() else 0


def most_wild(total: int) -> int:
    """Return how many of so many readings may count as wild: one in twenty, and 100 at most."""
    return min(max(total // 20, 1), 100) if total >= 5 else 0


def wild_warning(count: int, highest: Quantity, place: str, next_mpa: float) -> Caution:
    """Build the warning that some readings stood far above all others, and counted as real."""
    message = say(
        "{}, up to {} {}, stood far above all others ({} at most), and counted as real. Delete "
        "any that is an error code.",
        counted(count, "reading"),
        highest,
        place,
        Quantity(highest.kind, float(next_mpa)),
    )
    return Caution("wild_readings", message)


def idle_warning(counts: ReadingCounts, highest: Quantity) -> Caution:
    """Build the warning that readings near zero counted as shutdown, and were left out."""
    message = say(
        "{} under {:.0%} of the highest ({}) counted as shutdown and left out.",
        counted(counts.idle, "reading"),
        IDLE_SHARE,
        highest,
    )
    if counts.idle > counts.used:
        message += " That is most of them: check that the highest reading is real."
    return Caution("idle_readings", message)


def temperature_warnings(pipe: Pipe, hottest_c: float | None, missing: int) -> list[Caution]:
    """Warn of temperatures that are missing, unused, interpolated or above 120 °C."""
    is_restrained = pipe.tie_in_temperature_c is not None
    if hottest_c is None:
        message = "The pipe is restrained, but with no temperatures its thermal stress is left out."
        return [Caution("temperature_missing", message)] if is_restrained else []
    found = []
    if hottest_c > DERATING_TEMPERATURE_C:
        message = say(
            "Temperature reaches {}, and strength is not derated for heat.",
            messages.temperature(hottest_c),
        )
        found.append(Caution("high_temperature", message))
    if not is_restrained:
        message = (
            "Temperatures do not affect the stress of an unrestrained pipe. "
            "For a buried or anchored one, give pipe.tie_in_temperature_c."
        )
        found.append(Caution("temperature_unused", message))
    elif missing:
        message = f"Temperature interpolated for {counted(missing, 'reading')} without one."
        found.append(Caution("temperature_interpolated", message))
    return found

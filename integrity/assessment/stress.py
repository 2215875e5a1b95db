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
from kde.arrays import Array, Mask, floats

DERATING_TEMPERATURE_C = 120
_LEAST_WORKING_STRESS_MPA = 2.0
NEVER_LOADED = "Every reading is zero or less: the line was never under load."


@dataclass(frozen=True)
class ReadingCounts:
    """What became of the readings."""

    total: int
    used: int
    idle: Annotated[int, "Under 5% of the highest reading that is not wild, and left out."]
    missing: int


@dataclass(frozen=True, eq=False)
class Stresses:
    """Stresses of the readings in use, in time order."""

    governing_mpa: Array
    hoop_mpa: Array | None
    """Only where it differs from the governing stress."""
    concentration_factor: float | None
    counts: ReadingCounts
    warnings: list[Caution]
    is_used: Mask


def von_mises(hoop_mpa: ArrayLike, axial_mpa: ArrayLike) -> Array:
    """√(σₕ² − σₕσₗ + σₗ²), in MPa.

    >>> float(von_mises(300, -500))
    700.0
    """
    hoop, axial = floats(hoop_mpa), floats(axial_mpa)
    return floats(np.sqrt(hoop * hoop - hoop * axial + axial * axial))


def restrained_axial_stress(nominal_hoop_mpa: ArrayLike, warming_k: ArrayLike) -> Array:
    """σₗ = νσ₀ − Eα(T − T_tie), in MPa, tension positive.

    >>> round(float(restrained_axial_stress(100, 10)), 2)
    5.28
    """
    thermal = YOUNGS_MODULUS_MPA * THERMAL_EXPANSION_PER_K * floats(warming_k)
    return POISSON_RATIO * floats(nominal_hoop_mpa) - thermal


def restrained_stress(nominal_hoop_mpa: Array, factor: float, warming_k: Array) -> Array:
    """The greater of the hoop stress at the defect and the combined stress."""
    hoop = factor * nominal_hoop_mpa
    return np.maximum(hoop, von_mises(hoop, restrained_axial_stress(nominal_hoop_mpa, warming_k)))


def highest_real_pressure(pipe: Pipe, defect: Defect | None, mean_strength_mpa: float) -> float:
    """Above this pressure the stress is over three times the mean strength."""
    factor = defect.concentration_in(pipe) if defect else 1.0
    return IMPOSSIBLE_STRENGTH_MULTIPLE * mean_strength_mpa / (factor * pipe.hoop_stress_per_mpa)


def stresses_of(
    history: History, pipe: Pipe | None, defect: Defect | None, mean_strength_mpa: float
) -> Stresses:
    """Check the readings, set gaps and shutdowns aside, and turn the rest into stress."""
    loads, field = history.loads, f"history.{history.load_name}"
    ceiling = IMPOSSIBLE_STRENGTH_MULTIPLE * mean_strength_mpa
    too_high = say(
        "its stress is over three times the mean strength of {}", messages.stress(mean_strength_mpa)
    )
    if history.stress_mpa is not None:
        require(defect is None, "defect", "Leave it out: stress_mpa is the stress at the defect.")
        refuse_readings(loads > ceiling, loads, field, "stress", too_high)
        is_used, counts, warnings = _working_readings(history, 1.0)
        is_negative = loads < -IDLE_SHARE * np.nanmax(loads)
        refuse_readings(is_negative, loads, field, "stress", "a governing stress is never negative")
        return Stresses(loads[is_used], None, None, counts, warnings, is_used)

    if pipe is None:
        raise InputError("pipe", "Needed to turn pressure into stress.")
    factor = defect.concentration_in(pipe) if defect else 1.0
    limit = highest_real_pressure(pipe, defect, mean_strength_mpa)
    refuse_readings(loads > limit, loads, field, "pressure", too_high)
    is_used, counts, warnings = _working_readings(history, pipe.hoop_stress_per_mpa)
    nominal = loads[is_used] * pipe.hoop_stress_per_mpa
    hoop = factor * nominal
    warming = _warming(history, pipe, is_used, warnings)
    if warming is None:
        return Stresses(hoop, None, factor, counts, warnings, is_used)

    governing = restrained_stress(nominal, factor, warming)
    require(
        governing.max() <= ceiling,
        "history.temperature",
        say(
            "A reading cannot be real: {}. Check temperature_unit and the tie-in temperature.",
            too_high,
        ),
    )
    return Stresses(
        governing, hoop if (governing > hoop).any() else None, factor, counts, warnings, is_used
    )


def wild_count(descending: Array, total: int, stress_per_load: float) -> int:
    """How many of the highest loads stand over twice as high as a line that is itself working."""
    top = descending[: most_wild(total) + 1]
    is_step = (top[:-1] > 2 * top[1:]) & (top[1:] * stress_per_load > _LEAST_WORKING_STRESS_MPA)
    return int(np.flatnonzero(is_step)[-1]) + 1 if is_step.any() else 0


def most_wild(total: int) -> int:
    return min(max(total // 20, 1), 100) if total >= 5 else 0


def wild_warning(count: int, highest: Quantity, place: str, next_mpa: float) -> Caution:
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
    message = say(
        "{} under {:.0%} of the highest ({}) counted as shutdown and left out.",
        counted(counts.idle, "reading"),
        IDLE_SHARE,
        highest,
    )
    if counts.idle > counts.used:
        message += " That is most of them: check that the highest reading is real."
    return Caution("idle_readings", message)


def _working_readings(
    history: History, stress_per_load: float
) -> tuple[Mask, ReadingCounts, list[Caution]]:
    loads, field = history.loads, f"history.{history.load_name}"
    missing = int(np.count_nonzero(np.isnan(loads)))
    require(missing < loads.size, field, "There are no readings.")
    highest = float(np.nanmax(loads))
    require(highest > 1e-9, field, NEVER_LOADED)
    warnings, most = [], most_wild(loads.size - missing)
    if np.count_nonzero(loads >= highest / 2) <= most:
        descending = -np.sort(-loads)
        if wild := wild_count(descending, loads.size - missing, stress_per_load):
            place = history.place_of(int(np.nanargmax(loads)))
            warnings.append(
                wild_warning(wild, Quantity(history.load_kind, highest), place, descending[wild])
            )
            highest = float(descending[wild])
    is_used = loads >= IDLE_SHARE * highest
    used = int(np.count_nonzero(is_used))
    counts = ReadingCounts(loads.size, used, loads.size - used - missing, missing)
    if counts.idle:
        warnings.append(idle_warning(counts, Quantity(history.load_kind, highest)))
    return is_used, counts, warnings


def _warming(history: History, pipe: Pipe, is_used: Mask, warnings: list[Caution]) -> Array | None:
    """T − T_tie for each reading in use, or None where temperature plays no part."""
    temperature = floats([] if history.temperature_c is None else history.temperature_c)
    known = np.flatnonzero(~np.isnan(temperature))
    if not known.size:
        warnings += temperature_warnings(pipe, None, 0)
        return None
    used = temperature[is_used]
    gaps = np.isnan(used)
    warnings += temperature_warnings(pipe, float(np.nanmax(temperature)), int(gaps.sum()))
    if pipe.tie_in_temperature_c is None:
        return None
    # Dropping these readings could drop the highest pressure.
    used[gaps] = np.interp(np.flatnonzero(is_used)[gaps], known, temperature[known])
    return used - pipe.tie_in_temperature_c


def temperature_warnings(pipe: Pipe, hottest_c: float | None, missing: int) -> list[Caution]:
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

"""Readings from any source, sifted into those fit to keep."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from integrity.findings import Caution, counted
from integrity.history import VACUUM_MPA, Readings, differ, impossible_temperatures, iso
from kde.arrays import Array, Indices, Mask
from service.files.skips import Skips
from service.files.table import FileReading
from service.problems import refusal


@dataclass(frozen=True, eq=False)
class RawReadings:
    """One entry for each row, NaN where a cell gave no value."""

    readings: Readings
    pressure_cells: Sequence[object]
    skips: Skips
    warnings: list[Caution] = field(default_factory=list)
    file: FileReading | None = None


@dataclass(frozen=True, eq=False)
class Batch:
    """Readings at distinct, ascending times, with the row that each came from."""

    readings: Readings
    rows: Indices
    repeats: int


def sift(raw: RawReadings, highest_mpa: float, last_wins: bool = False) -> Batch:
    """What is left out is noted in `raw.skips` and `raw.warnings`."""
    skips, pressure, cells = raw.skips, raw.readings.pressure_mpa, raw.pressure_cells
    skips.skip_non_numbers(np.isnan(pressure), cells)
    is_impossible = (pressure < VACUUM_MPA) | (pressure > highest_mpa)
    possible = f"between vacuum and {highest_mpa:.4g} MPa, three times this pipe's yield pressure"
    _refuse_if_most(is_impossible, skips.is_kept, pressure, "pressure", f"MPa: not {possible}")
    skips.skip("impossible_value", is_impossible, cells)
    if too_high := np.count_nonzero(pressure > highest_mpa):
        message = f"{counted(int(too_high), 'reading')} over {highest_mpa:.4g} MPa cannot be real."
        raw.warnings.append(Caution("impossible_readings", message))

    temperature = raw.readings.temperature_c
    is_false = impossible_temperatures(temperature) & skips.is_kept
    _refuse_if_most(is_false, ~np.isnan(temperature), temperature, "temperature", "°C")
    if is_false.any():
        temperature[is_false] = np.nan
        message = (
            f"{counted(int(is_false.sum()), 'temperature')} cannot be real, the first in row "
            f"{skips.rows[is_false.argmax()]}. The pressures beside them were kept."
        )
        raw.warnings.append(Caution("impossible_temperatures", message))
    return _in_time_order(raw, last_wins)


def _refuse_if_most(is_false: Mask, among: Mask, values: Array, quantity: str, unit: str) -> None:
    if 2 * (count := np.count_nonzero(is_false & among)) > np.count_nonzero(among):
        message = (
            f"{count:,} of {np.count_nonzero(among):,} values cannot be real, such as "
            f"{values[is_false & among][0]:.6g} {unit}. Check the unit."
        )
        raise refusal(f"{quantity}_unit", message)


def _in_time_order(raw: RawReadings, last_wins: bool) -> Batch:
    skips = raw.skips
    if skips.is_kept.all() and (np.diff(raw.readings.time_us) > 0).all():
        return Batch(raw.readings, skips.rows, 0)
    order = np.flatnonzero(skips.is_kept)
    order = order[np.argsort(raw.readings.time_us[order], kind="stable")]
    readings = raw.readings[order]
    is_last = np.diff(readings.time_us, append=np.inf) > 0
    if is_last.all():
        return Batch(readings, skips.rows[order], 0)

    last = np.flatnonzero(is_last)[np.cumsum(is_last) - is_last]
    is_other = differ(readings, readings[last])
    if is_other.any() and not last_wins:
        i = int(is_other.argmax())
        raise refusal(
            "timezone",
            f"Rows {skips.rows[order[i]]} and {skips.rows[order[last[i]]]} give different values "
            f"for {iso(readings.time_us[i])}. If the clock went back then, give its timezone; "
            "on_conflict=replace keeps the later row.",
            status=409,
        )
    superseded = np.zeros_like(skips.is_kept)
    superseded[order[is_other]] = True
    skips.skip("superseded", superseded, raw.pressure_cells)
    fills = ~is_other & ~np.isnan(readings.temperature_c)
    readings.temperature_c[last[fills]] = readings.temperature_c[fills]
    repeats = int(np.count_nonzero(~is_last & ~is_other))
    return Batch(readings[is_last], skips.rows[order[is_last]], repeats)

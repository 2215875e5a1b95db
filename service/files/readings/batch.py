"""Readings from any source, sifted into those fit to keep."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from integrity import messages
from integrity.findings import Caution, counted
from integrity.history import VACUUM_MPA, Readings, differ, impossible_temperatures, iso, moment
from integrity.messages import Quantity, QuantityKind, say
from integrity.units import DAY_US
from kde.arrays import Array, Indices, Mask
from service.files.tables.skips import Skips
from service.files.tables.table import FileReading
from service.problems import RefusalError, refusal

_MANY_SKIPPED = 0.1


@dataclass(frozen=True, eq=False)
class RawReadings:
    """Readings as parsed and not yet checked: one for each row, NaN where a cell gave none."""

    readings: Readings
    pressure_cells: Sequence[object]
    skips: Skips
    warnings: list[Caution] = field(default_factory=list)
    file: FileReading | None = None


@dataclass(frozen=True, eq=False)
class ReadingBatch:
    """Readings at distinct, ascending times, with the row that each came from."""

    readings: Readings
    rows: Indices
    repeats: int


def sift(raw: RawReadings, highest_mpa: float, last_wins: bool = False) -> ReadingBatch:
    """Drop blank, impossible and repeated readings, and put the rest in time order.

    What is left out is noted in `raw.skips` and `raw.warnings`. Two values for one time are
    refused, unless `last_wins`.
    """
    skips, pressure, cells = raw.skips, raw.readings.pressure_mpa, raw.pressure_cells
    skips.skip_non_numbers(np.isnan(pressure), cells)
    is_impossible = (pressure < VACUUM_MPA) | (pressure > highest_mpa)
    possible = say(
        ": not between vacuum and {}, three times this pipe's yield pressure",
        messages.pressure(highest_mpa),
    )
    _refuse_if_most(is_impossible, skips.is_kept, pressure, "pressure", possible)
    skips.skip("impossible_value", is_impossible, cells)
    if too_high := np.count_nonzero(pressure > highest_mpa):
        message = say(
            "{} over {} cannot be real.",
            counted(int(too_high), "reading"),
            messages.pressure(highest_mpa),
        )
        raw.warnings.append(Caution("impossible_readings", message))

    temperature = raw.readings.temperature_c
    is_false = impossible_temperatures(temperature) & skips.is_kept
    _refuse_if_most(is_false, ~np.isnan(temperature), temperature, "temperature", "")
    if is_false.any():
        temperature[is_false] = np.nan
        message = (
            f"{counted(int(is_false.sum()), 'temperature')} cannot be real, the first in row "
            f"{skips.rows[is_false.argmax()]}. The pressures beside them were kept."
        )
        raw.warnings.append(Caution("impossible_temperatures", message))
    batch = _in_time_order(raw, last_wins)
    _warn_of_skips(raw, batch, highest_mpa)
    return batch


def many_skipped(skips: Skips) -> list[Caution]:
    """Return a warning if more than one row, and over a tenth of all, were skipped.

    Values of tags that belong to no segment do not count.
    """
    count = skips.count - skips.reasons.get("unknown_tag", 0)
    total = count + np.count_nonzero(skips.is_kept)
    if count <= max(_MANY_SKIPPED * total, 1):
        return []
    return [
        Caution("many_skipped", f"{count:,} of {total:,} rows were skipped: {skips.by_reason}.")
    ]


def _warn_of_skips(raw: RawReadings, batch: ReadingBatch, highest_mpa: float) -> None:
    skips, pressure = raw.skips, raw.readings.pressure_mpa
    if not skips.count:
        return
    raw.warnings.extend(many_skipped(skips))
    kept = batch.readings.pressure_mpa.max(initial=0)
    is_higher = (pressure > kept) & (pressure <= highest_mpa)
    if is_higher.any():
        top = int(np.where(is_higher, pressure, 0).argmax())
        message = say(
            "Skipped rows hold {} above any that was kept, up to {} in row {}. If they are real, "
            "the results will be too safe.",
            counted(int(is_higher.sum()), "pressure"),
            messages.pressure(pressure[top]),
            skips.rows[top],
        )
        raw.warnings.append(Caution("highest_skipped", message))


def _clash(readings: Readings, is_other: Mask, rows: tuple[int, int]) -> RefusalError:
    """Build the refusal of two values for one time, naming its likeliest cause."""
    times = readings.time_us[is_other]
    clash = f"Rows {rows[0]} and {rows[1]} give different values for {iso(times[0])}."
    days = np.unique(times // DAY_US)
    is_autumn_night = (times % DAY_US < DAY_US / 6).all() and (np.diff(days) > 300).all()
    if (
        is_autumn_night
        and moment(times[0]).month in (3, 4, 9, 10, 11)
        and np.ptp(times % DAY_US) <= DAY_US / 24
    ):
        return refusal(
            "timezone",
            f"{clash} It looks as if the clock went back: give its timezone.",
            status=409,
        )
    if times.size > max(2, len(readings) / 5):
        message = (
            f"{clash} So do {times.size:,} of {len(readings):,} rows: they are several series, or "
            "their times lack a part. Name the column that tells them apart, or export one series."
        )
        return refusal("tag_column", message, status=409)
    message = (
        f"{clash} Mend one, or give the timezone if the clock went back. on_conflict=replace keeps "
        "the later row."
    )
    return refusal("on_conflict", message, status=409)


def _refuse_if_most(
    is_false: Mask, among: Mask, values: Array, quantity: QuantityKind, why: str
) -> None:
    if 2 * (count := np.count_nonzero(is_false & among)) > np.count_nonzero(among):
        message = say(
            "{:,} of {:,} values cannot be real, such as {}{}. Check the unit.",
            count,
            np.count_nonzero(among),
            Quantity(quantity, float(values[is_false & among][0]), ".6g"),
            why,
        )
        raise refusal(f"{quantity}_unit", message)


def _in_time_order(raw: RawReadings, last_wins: bool) -> ReadingBatch:
    skips = raw.skips
    if skips.is_kept.all() and (np.diff(raw.readings.time_us) > 0).all():
        return ReadingBatch(raw.readings, skips.rows, 0)
    order = np.flatnonzero(skips.is_kept)
    order = order[np.argsort(raw.readings.time_us[order], kind="stable")]
    readings = raw.readings[order]
    is_last = np.diff(readings.time_us, append=np.inf) > 0
    if is_last.all():
        return ReadingBatch(readings, skips.rows[order], 0)

    last = np.flatnonzero(is_last)[np.cumsum(is_last) - is_last]
    is_other = differ(readings, readings[last])
    if is_other.any() and not last_wins:
        i = int(is_other.argmax())
        raise _clash(readings, is_other, (skips.rows[order[i]], skips.rows[order[last[i]]]))
    superseded = np.zeros_like(skips.is_kept)
    superseded[order[is_other]] = True
    skips.skip("superseded", superseded, raw.pressure_cells)
    fills = ~is_other & ~np.isnan(readings.temperature_c)
    readings.temperature_c[last[fills]] = readings.temperature_c[fills]
    repeats = int(np.count_nonzero(~is_last & ~is_other))
    return ReadingBatch(readings[is_last], skips.rows[order[is_last]], repeats)

"""Tagged values in one form, whoever sent them, and their way into our units."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from integrity.findings import Caution, counted
from integrity.units import Unit, pressure_unit, temperature_unit
from kde.arrays import Array, Mask, floats
from service.files.columns.numbers import number_or_nan
from service.files.columns.times import read_times
from service.files.columns.zones import to_utc
from service.files.readings.quality import good_rows
from service.files.readings.reader import ReadingOptions
from service.files.readings.tagged import TaggedValues, numbered
from service.files.tables.skips import Skips
from service.problems import RefusalError, shortened

UNIT_FAULTS = ("unit_missing", "unit_disagrees")
UNIT_FINDERS = {"pressure": pressure_unit, "temperature": temperature_unit}
_OUR_OWN = Unit("", 1.0)
# Seconds since 1970, for the years 1990 to 2100. Each finer unit has a range of its own.
_EPOCH_SECONDS = (6.3e8, 4.1e9)


class TagSample(NamedTuple):
    """One value of a SCADA tag, with its time, quality and unit, as it was sent."""

    tag: str
    value: Any
    time: Any = None
    """ISO 8601, or a count since 1970. None is the time of arrival."""
    flag: str = ""
    is_good: bool | None = True
    """None where the format does not say what its flags mean."""
    unit: str | None = None
    fault: str | None = None
    """A reason not to store it, that only its format knows."""


class Sensor(NamedTuple):
    """The quantity that a tag measures and its unit, as the segments define them."""

    quantity: str
    unit: Unit | None


@dataclass(frozen=True)
class GatewayMessage:
    """The samples in one message from a gateway, whatever its format was."""

    samples: Sequence[TagSample]
    units: Mapping[str, Unit] = field(default_factory=dict)
    """By quantity, where the message states one for all its values."""
    has_default_units: bool = False
    """Our own JSON is in MPa and °C unless told otherwise. No other format has a default."""


def posted_number(value: Any, decimal: str | None = None) -> float:
    """Read a JSON value as a finite number, or return NaN.

    An object is a historian's state, such as {"Name": "No Data", "Value": 248}, and no number.
    """
    if type(value) is str and "_" not in value:
        is_comma = decimal == "," and "." not in value
        value = number_or_nan(value.replace(",", ".") if is_comma else value)
    return value if type(value) in (int, float) and math.isfinite(value) else math.nan


def unit_for(
    tag: str, sensor: Sensor, sent: Unit | str | None, has_default: bool
) -> Unit | Caution:
    """Return the unit of a tag's value, or a warning if it is missing or contradictory."""
    stated = UNIT_FINDERS[sensor.quantity](sent[:40]) if isinstance(sent, str) else sent
    named = f"{shortened(tag, 200)!r}"
    if sent and not stated:
        message = f"{named} came in {shortened(sent)!r}, which is no unit of {sensor.quantity}."
        return Caution("unit_disagrees", message)
    if stated and sensor.unit and not is_same_unit(stated, sensor.unit):
        message = f"{named} came in {stated.name}, but its segment says {sensor.unit.name}."
        return Caution("unit_disagrees", message)
    if unit := stated or sensor.unit or (_OUR_OWN if has_default else None):
        return unit
    message = f"{named} came with no unit. Give its segment tags.{sensor.quantity}_unit."
    return Caution("unit_missing", message)


def is_same_unit(one: Unit, other: Unit) -> bool:
    """Tell whether two units convert alike, however they are spelled."""
    return math.isclose(one.scale, other.scale) and math.isclose(one.offset, other.offset)


def values_of(
    message: GatewayMessage, options: ReadingOptions, sensors: Mapping[str, Sensor], arrival_us: int
) -> TaggedValues:
    """Convert a message's samples to UTC times and values in MPa or °C.

    A faulty value is skipped with its reason, and never refuses the message.
    """
    samples = message.samples
    names = [sample.tag for sample in samples]
    cells = [sample.value for sample in samples]
    tags, of_value = numbered(names)
    skips, warnings = Skips(np.arange(len(samples))), list[Caution]()
    faults = [sample.fault for sample in samples]
    if "unknown_alias" in faults:  # such a value has no tag to be unknown
        skips.skip("unknown_alias", np.array(faults) == "unknown_alias", names)
    is_known = np.array([tag in sensors for tag in tags], bool)[of_value]
    skips.skip("unknown_tag", ~is_known, names)
    for fault in dict.fromkeys(filter(None, faults)):
        skips.skip(fault, np.array(faults) == fault, cells)
    skips.skip("bad_quality", ~_are_good(samples, options), [sample.flag for sample in samples])
    time_us = _times(samples, options, arrival_us, warnings)
    skips.skip("unreadable_time", np.isnan(time_us), [sample.time for sample in samples])
    values = floats([posted_number(cell, options.decimal) for cell in cells])
    skips.skip_non_numbers(np.isnan(values), cells)
    units: dict[tuple[str, str | None], Unit | Caution] = {}
    unit_faults = np.full(len(samples), "", object)
    for i in np.flatnonzero(skips.is_kept).tolist():
        tag, sent = key = tags[of_value[i]], samples[i].unit
        if key not in units:
            quantity = sensors[tag].quantity
            for_all = message.units.get(quantity) or getattr(options, f"{quantity}_unit")
            units[key] = unit_for(tag, sensors[tag], sent or for_all, message.has_default_units)
        if isinstance(unit := units[key], Caution):
            unit_faults[i] = unit.code
        else:
            values[i] = values.item(i) * unit.scale + unit.offset
    for fault in UNIT_FAULTS:
        skips.skip(fault, unit_faults == fault, names)
    warnings += [each for each in units.values() if isinstance(each, Caution)][:20]
    return TaggedValues(tags, of_value, time_us, values, cells, skips, warnings)


def _are_good(samples: Sequence[TagSample], options: ReadingOptions) -> Mask:
    """Mark the samples of good quality. `good_quality` adds to what a format calls good."""
    is_good = np.array([bool(sample.is_good) for sample in samples], bool)
    judged = [i for i, each in enumerate(samples) if each.is_good is None]
    if options.good_quality:
        judged = np.flatnonzero(~is_good).tolist()
    if judged:
        flags = [samples[i].flag for i in judged]
        is_good[judged] = good_rows(flags, options.good_quality, may_ask=False)
    return is_good


def _times(
    samples: Sequence[TagSample], options: ReadingOptions, arrival_us: int, warnings: list[Caution]
) -> Array:
    time_us = np.full(len(samples), np.nan)
    texts: dict[int, str] = {}
    untimed = 0
    for i, sample in enumerate(samples):
        if sample.time is None:
            time_us[i] = arrival_us
            untimed += 1
        elif math.isfinite(count := posted_number(sample.time)):
            time_us[i] = _since_1970_us(count)
        elif type(sample.time) is str:
            texts[i] = sample.time[:60].replace("\0", " ")
    if texts:
        try:
            clock = read_times([list(texts.values())], options.date_order, options.timezone)
            time_us[list(texts)] = to_utc(clock, options.timezone, warnings)
        except RefusalError as error:
            warnings.append(Caution("unreadable_time", error.problem.detail))
    if untimed:
        message = f"{counted(untimed, 'value')} had no time, and took that of arrival."
        warnings.append(Caution("time_of_arrival", message))
    return time_us


def _since_1970_us(count: float) -> float:
    """Convert a count since 1970 to microseconds. Its size tells its unit, from s to ns.

    >>> {_since_1970_us(1767225600 * 1000**n) for n in range(4)}
    {1767225600000000}
    """
    for per_second in (1, 10**3, 10**6, 10**9):
        if _EPOCH_SECONDS[0] <= count / per_second <= _EPOCH_SECONDS[1]:
            return round(count * 10**6) // per_second
    return math.nan

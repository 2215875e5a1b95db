"""Fields for times, periods and time zones."""

import re
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from typing import Any
from zoneinfo import ZoneInfo

from marshmallow import ValidationError, fields

from integrity.findings import require
from integrity.history import Period
from service.files.columns.times import YEARS, microseconds
from service.problems import refusal, shortened
from service.schemas import fields as f


class Instant(fields.String):
    """A field that loads an ISO 8601 date or time as microseconds, in UTC by default."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        try:
            # In a query, an offset's unescaped plus sign arrives as a space.
            time = datetime.fromisoformat(
                re.sub(r"(:[\d.]+) (\d\d(:?\d\d)?)$", r"\1+\2", value[:60])
            )
        except (ValueError, TypeError, KeyError) as error:
            message = f"{shortened(value)!r} is not a time such as 2025-01-31T06:00:00Z."
            raise ValidationError(message) from error
        if time.year not in YEARS:
            raise ValidationError(f"The year must be from {YEARS[0]} to {YEARS[-1]}.")
        return microseconds(time if time.tzinfo else time.replace(tzinfo=UTC))


class Day(fields.String):
    """A field that loads an ISO 8601 date as a `date`."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        try:
            day = date.fromisoformat(value)
        except (ValueError, TypeError) as error:
            raise ValidationError(
                f"{shortened(value)!r} is not a date such as 2025-01-31."
            ) from error
        if day.year not in YEARS:
            raise ValidationError(f"The year must be from {YEARS[0]} to {YEARS[-1]}.")
        return day


def day(description: str, default: Any = None) -> f.Field:
    """Make a field for a date such as 2025-01-31, which is optional by default."""
    return Day(**f.options(description, default, format="date", examples=["2025-01-31"]))


class Zone(fields.String):
    """A field that loads a time zone from its IANA name or from a fixed offset."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        return _zone(str(value)[:60])


def _zone(name: str) -> tzinfo:
    if fixed := re.fullmatch(r"(?:UTC|GMT)?([-+ ])(0?\d|1[0-4])(?::?([0-5]\d))?", name, re.A):
        shift = timedelta(hours=int(fixed[2]), minutes=int(fixed[3] or 0))
        return timezone(-shift if fixed[1] == "-" else shift)
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError) as error:
        message = (
            f"Unknown zone {name!r}. Use a name such as America/Chicago, or an offset: +03:00."
        )
        raise ValidationError(message) from error


def instant(description: str, name: str, default: Any = None) -> f.Field:
    """Make a field for a date or a time, which requests spell as `name`."""
    return Instant(
        data_key=name, **f.options(description, default, examples=["2025-01-31T06:00:00Z"])
    )


def zone(description: str) -> f.Field:
    """Make an optional field for a time zone, such as Europe/Kyiv or -06:00."""
    return Zone(**f.options(description, None, examples=["Europe/Kyiv", "-06:00"]))


class PeriodSchema(f.RequestSchema):
    """The fields `from` and `to`, which load as one `period` of readings."""

    start = instant("Take readings from this time on, inclusive.", "from")
    end = instant("Take readings before this time, exclusive.", "to")

    def build(self, data: dict[str, Any]) -> Any:
        """Replace the two ends with one `period`, refusing an end not after the start."""
        period = Period(**f.taken(data, "start", "end"))
        require(period.start < period.end, "to", "Must be later than from.")
        return data | {"period": period}


def day_of(text: str) -> date:
    """Parse an inspection's date from a URL or a form, refusing anything else with a 422."""
    try:
        return date.fromisoformat(text)
    except ValueError as error:
        raise refusal("date", "Write the inspection's date like 2025-01-31.") from error

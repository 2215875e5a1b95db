"""Dates that have not come yet."""

from datetime import date, timedelta

from integrity import Caution
from service.operations.workspace import today


def is_in_future(day: date) -> bool:
    """Tell whether a day is later than tomorrow in UTC.

    Tomorrow in UTC may be today where the pipe is.
    """
    return day > today() + timedelta(1)


def future_warning(day: date) -> Caution:
    """Build the warning that an inspection is dated in the future and does not count yet."""
    message = (
        f"The inspection of {day} is dated in the future, so it counts for nothing until then. If "
        "the date is mistyped, delete it and upload it again."
    )
    return Caution("future_inspection", message)

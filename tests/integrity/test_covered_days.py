"""One rule says how long a history covers, for assessments and for lives alike."""

import math

import numpy as np
import pytest

from integrity import InputError, Pipe, Readings, Strength
from integrity.life import Crack, Loads, crack_growth_life
from integrity.line import overload

HOUR_US = 3.6e9
PIPE = Pipe(400, 10)  # 20 MPa of hoop stress for each MPa


def swinging(hours):
    """Synthetic readings at these hours, by turns at 5 and 6 MPa."""
    hours = np.asarray(hours, float)
    return Readings(hours * HOUR_US, 5.0 + np.arange(hours.size) % 2, np.full(hours.size, np.nan))


ALL_HOURS = np.arange(0, 100 * 24, 0.5)
ALWAYS, BY_DAY = swinging(ALL_HOURS), swinging(ALL_HOURS[ALL_HOURS % 24 < 12])


@pytest.mark.parametrize(
    ("readings", "days"),
    [
        (ALWAYS, 100),
        (BY_DAY, 50),
        (swinging([*range(20), *range(24, 44)]), 44 / 24),  # five usual gaps are no outage
        (swinging([*range(20), *range(25, 45)]), 40 / 24),
        (swinging([0, 1, 1, 2, 3]), 4 / 24),
        (swinging([3, 0, 2, 1]), 4 / 24),
    ],
)
def test_outages_are_left_out_of_the_days_covered(readings, days):
    assert readings.covered_days() == pytest.approx(days)
    assert Loads.of_readings(readings).duration_days == pytest.approx(days)


@pytest.mark.parametrize("readings", [ALWAYS, BY_DAY])
def test_a_logger_that_is_off_at_night_does_not_lengthen_a_cracks_life(readings):
    # Paris' law with m = 3 and Y = 1, from 2 to 8 mm, at one cycle of 20 MPa an hour.
    cycles = 2 * (0.002**-0.5 - 0.008**-0.5) / (1.65e-11 * (20 * math.sqrt(math.pi)) ** 3)
    life = crack_growth_life(PIPE, Crack(2, geometry_factor=1), Loads.of_readings(readings), 200)
    assert life.life_years == pytest.approx(cycles / (24 * 365.25), rel=1e-4)


def test_an_overload_counts_the_same_days():
    result = overload(BY_DAY.history(), BY_DAY.covered_days(), Strength.from_moments(400, 20), PIPE)
    assert result.mean_upcrossings_per_year == pytest.approx(24 * 365.25)


def test_outages_are_warned_about_and_jitter_is_not():
    def messages(readings):
        return [w.message for w in Loads.of_readings(readings).warnings if w.code == "gaps"]

    (message,) = messages(BY_DAY)
    assert message.startswith("49.5 days")  # 99 nights lie between 100 days
    assert messages(ALWAYS) == []
    jitter = np.random.default_rng(0).uniform(0, 0.2, ALL_HOURS.size)
    assert messages(swinging(ALL_HOURS + jitter)) == []


@pytest.mark.parametrize("readings", [swinging([0, 1]), swinging([1, 1, 1]), ALWAYS.untimed()])
def test_readings_that_cover_no_known_time_are_refused(readings):
    with pytest.raises(InputError):
        readings.covered_days()


def test_the_released_spacing_warnings_still_tell_a_burst_of_readings():
    burst = swinging([*range(100), *(100 + np.arange(600) / 3600)])
    assert [warning.code for warning in burst.spacing_warnings()] == ["uneven_spacing"]
    assert ALWAYS.spacing_warnings() == []

"""Synthetic inputs, for tests and benchmarks."""

from datetime import UTC, datetime, timedelta

import numpy as np
from scipy import signal

PIPE = {"outside_diameter_mm": 1420, "wall_thickness_mm": 20}
DEFECT = {"depth_mm": 10, "length_mm": 300}
STEEL = {
    "mean": 570.9,
    "std": 19.3,
    "skewness": 0.148,
    "excess_kurtosis": 0.0209,
    "min": 530,
    "max": 600,
}
SEGMENT = {"pipe": PIPE, "defect": DEFECT, "strength": STEEL}


def autocorrelated(size, correlation, rng):
    """A stationary standard normal AR(1) series."""
    noise = rng.normal(size=size) * np.sqrt(1 - correlation**2)
    noise[0] /= np.sqrt(1 - correlation**2)
    return signal.lfilter([1], [1, -correlation], noise)


def pressures(size, seed=0):
    """A seasonal swing with day-to-day noise, in MPa."""
    season = 0.4 * np.cos(np.linspace(0, 2 * np.pi, size))
    return 6.5 + season + 0.2 * autocorrelated(size, 0.6, np.random.default_rng(seed))


def assessment_request(size=365, **changes):
    history = {"pressure": pressures(size).round(6).tolist()}
    return SEGMENT | {"history": history} | changes


def stamps(size, first=0, step="D"):
    return np.datetime_as_string(
        np.datetime64("2025-01-01", step) + np.arange(first, first + size), "s"
    )


def readings(values, first=0, step="D"):
    times = stamps(len(values), first, step)
    pairs = zip(times.tolist(), np.asarray(values).tolist(), strict=True)
    return {"readings": [{"time": time, "pressure": value} for time, value in pairs]}


def readings_csv(size, first=0, step="m"):
    rows = map("{},{:.5f}\n".format, stamps(size, first, step), pressures(size))
    return ("time,pressure [MPa]\n" + "".join(rows)).encode()


def listing_csv(size, seed=0):
    rng = np.random.default_rng(seed)
    depths, lengths = np.minimum(10 + rng.exponential(10, size), 79), rng.lognormal(4, 0.9, size)
    rows = map("{},metal loss,{:.2f},{:.1f}\n".format, range(size), depths, lengths)
    return ("distance [m],event,depth [%],length [mm]\n" + "".join(rows)).encode()


_NOW = datetime.now(UTC)


def recent_readings(values, days_ago=0):
    """Daily, with the last so many days ago."""
    last = _NOW - timedelta(days_ago)
    times = (last - timedelta(days) for days in reversed(range(len(values))))
    return {
        "readings": [
            {"time": t.isoformat(), "pressure": float(p)}
            for t, p in zip(times, values, strict=True)
        ]
    }

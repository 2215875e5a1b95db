"""What is kept only for earlier releases. The product itself calls none of it."""

import numpy as np

from integrity.findings import Caution
from integrity.history import Readings

_OUTAGES = 3  # so many of the longest gaps count as outages, not as slow polling


def spacing_warnings(readings: Readings) -> list[Caution]:
    """Warn if weighing each reading by its time gives another distribution than counting it once.

    This is the body of the released `Readings.spacing_warnings`.
    """
    gaps = np.diff(readings.time_us)
    if gaps.size < 4 * _OUTAGES or gaps.max() < 1.5 * gaps.min():
        return []
    ordered = np.sort(gaps)
    longest = ordered[-_OUTAGES]
    weights = np.minimum(gaps, longest)
    denser_half = ordered[: gaps.size // 2].sum() / weights.sum()
    excess = weights / weights.sum() - 1 / gaps.size
    shift = np.abs(np.histogram(readings.pressure_mpa[:-1], 64, weights=excess)[0].cumsum()).max()
    if denser_half > 0.05 and shift < 0.1:
        return []
    message = (
        f"The readings are unevenly spaced: half of them cover {denser_half:.1%} of the time. "
        "Each counts once, so busy periods weigh too much. Export them at a fixed interval, "
        "or assess one period at a time."
    )
    return [Caution("uneven_spacing", message)]

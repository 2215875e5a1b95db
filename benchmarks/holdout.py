"""Fits the model of peaks to one half of a real pressure log, and counts what the other half did.

python -m benchmarks.holdout FILE [NAME=VALUE ...], with the parameters of an upload.
"""

import sys
from pathlib import Path

import numpy as np
from scipy import stats

from integrity import History
from integrity.assessment.at_defect import record_of
from integrity.loads.weighting import Weighting
from service.files.readings.batch import sift
from service.files.readings.reader import read_readings
from service.schemas.queries import load_query
from service.schemas.uploads import ReadingFileQuery


def compare(fitted, other):
    years = other.days / 365.25
    levels = np.linspace(fitted.threshold, 2 * fitted.highest, 20_000)
    expected = fitted.yearly_rate(levels) * years
    for wanted in (5, 2, 1, 0.5, 0.1, 0.01):
        place = np.argmax(expected <= wanted)
        seen = np.count_nonzero(other.peaks > levels[place])
        chance = stats.poisson.sf(seen - 1, expected[place])
        print(
            f"  over {levels[place]:.3f} MPa: {expected[place]:.2f} peaks expected, {seen} seen "
            f"(so many or more: {chance:.2f})"
        )


if __name__ == "__main__":
    parameters = [(name, [value]) for name, value in (p.split("=", 1) for p in sys.argv[2:])]
    raw = read_readings(
        Path(sys.argv[1]).read_bytes(), load_query(ReadingFileQuery(), parameters), 100
    )
    readings = sift(raw, 100, last_wins=True).readings
    middle = len(readings) // 2
    first, second = (
        record_of(
            History(stress_mpa=half.pressure_mpa, time_us=half.time_us),
            None,
            None,
            100,
            Weighting(),
        ).peaks
        for half in (readings[:middle], readings[middle:])
    )
    print("Fitted on the first half:")
    compare(first, second)
    print("Fitted on the second half:")
    compare(second, first)

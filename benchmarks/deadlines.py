"""Deadlines against synthetic lines of known truth. Run alone, it prints the full table."""

from functools import cache

import numpy as np

from benchmarks.measure import row
from tests.true_lines import KINDS, Kind, Survey, TrueLine, judged, rate_ratio

SEEDS = 4
SURVEYS = {
    "One run": [Survey(1), Survey(1, 7, 0.02, 0.078, 9.5)],
    "Two, 3 years apart": [Survey(2, 3)],
    "Two or three, 4 to 7 years apart": [
        Survey(2, 5),
        Survey(2, 7, 0.02, 0.078, 9.5),
        Survey(3, 4, 0.02, 0.05, 6.35),
    ],
}


@cache
def trial(kind, surveys):
    counts = [
        judged(TrueLine(KINDS[kind], survey, seed))
        for survey in SURVEYS[surveys]
        for seed in range(SEEDS)
    ]
    return {name: sum(each[name] for each in counts) for name in counts[0]}


def run():
    for kind in KINDS:
        for surveys in SURVEYS:
            found = trial(kind, surveys)
            passed, expected = found["passed"], found["expected"]
            # Where the truth is under one pit, no ratio can be asked for.
            is_expected = 1 / 3 <= max(expected, 1) / max(passed, 1) <= 3
            is_met = is_expected and not found["leaked"] and found["missed"] <= 0.05 * passed
            result = f"{found['missed']} of {passed} missed, {found['leaked']} leaked"
            target = "≤ 5%, no leak, within 3×"
            yield row(
                f"{kind}: {surveys.lower()}",
                f"{expected:.0f} expected",
                "the truth",
                result,
                target,
                is_met,
            )
    surveys = [Survey(2, 5), Survey(2, 7, 0.02, 0.078, 9.5)]
    for rate in (0.1, 0.2, 0.3):
        lines = [TrueLine(Kind(rate), survey, seed) for survey in surveys for seed in range(12)]
        ratio = np.mean(list(map(rate_ratio, lines)))
        work = f"The rate of lines that grow {rate} mm a year"
        yield row(
            work, "", "the truth", f"{ratio:.2f}×", "0.85× to 1.15×", bool(abs(ratio - 1) <= 0.15)
        )


if __name__ == "__main__":
    print("| Line | Runs | Pass 80% | Expected | Missed | Leaked | Digs | Next inspection |")
    print("|---" * 8 + "|")
    for kind in KINDS:
        for surveys in SURVEYS:
            found = trial(kind, surveys)
            counts = [f"{found[name]:.0f}" for name in ("passed", "expected", "missed", "leaked")]
            means = [f"{found[name] / found['lines']:.1f}" for name in ("digs", "next_years")]
            print(f"| {' | '.join([kind, surveys, *counts, *means])} |", flush=True)

"""How fast new defects have been appearing, and where."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from integrity import messages
from integrity.findings import Caution
from integrity.messages import say
from kde.arrays import Array

DEEP = 0.4
_STRETCH_M, _MOST_STRETCHES = 100, 10


@dataclass(frozen=True)
class Hotspot:
    """A stretch of the later run's odometer, and how many new defects appeared in it."""

    from_m: float
    to_m: float
    count: int


@dataclass(frozen=True)
class NewDefects:
    """The yearly rate at which new defects appear, and where most do.

    It is what a like tool may be expected to report for the first time. A keener one finds more.
    """

    per_year: float
    deep_per_year: Annotated[float, "Of those, 40% deep or more."]
    from_depth_of_wall: Annotated[
        float, "Shallower ones are left out: one run would not list them."
    ]
    stretches: Annotated[list[Hotspot], "Where most appeared."]

    @classmethod
    def of(cls, depths: Array, distances_m: Array, threshold: float, years: float) -> "NewDefects":
        """Work out the rates and hotspots from the defects that are new since the earlier run."""
        places = distances_m[np.isfinite(distances_m)]
        numbers, counts = np.unique(places // _STRETCH_M, return_counts=True)
        worst = np.argsort(-counts, kind="stable")[:_MOST_STRETCHES]
        return cls(
            per_year=depths.size / years,
            deep_per_year=np.count_nonzero(depths >= DEEP) / years,
            from_depth_of_wall=round(threshold, 3),
            stretches=[
                Hotspot(start, start + _STRETCH_M, count)
                for start, count in zip(
                    (_STRETCH_M * numbers[worst]).tolist(), counts[worst].tolist(), strict=True
                )
            ],
        )

    def warning(self) -> Caution:
        """Build the warning that defects are yet to appear."""
        message = (
            f"Defects yet to appear are in the line's probability, and in no dig. Expect about "
            f"{self.per_year:,.0f} a year, {self.deep_per_year:,.1f} of them 40% deep or more."
        )
        if not self.stretches:
            return Caution("new_defects", message)
        ends = (
            messages.distance(end) for end in (self.stretches[0].from_m, self.stretches[0].to_m)
        )
        return Caution("new_defects", say("{} Most appeared from {} to {}.", message, *ends))

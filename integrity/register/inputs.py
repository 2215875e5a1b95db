"""What the stages of a register start from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from integrity.inspection.forecast.line_loads import LinePressures
from integrity.inspection.forecast.run_forecast import ForecastSettings
from integrity.inspection.runs.run import ToolRun
from integrity.inspection.sizing.measurements import Measurement
from integrity.liquid import Liquid
from integrity.pipe import Pipe
from integrity.register.rating.cracks import Toughness
from integrity.register.record.pins import Pinned, RetiredListing
from integrity.register.record.repairs import RecordedRepair
from integrity.register.record.reviews import Review
from integrity.register.record.stretches import StretchPins
from integrity.register.rules.basis import RatingBasis
from integrity.strength import Strength


@dataclass(frozen=True, eq=False)
class LineRecords:
    """What is on file for a line."""

    pipe: Pipe
    runs: Mapping[date, ToolRun]
    """In the order in which they were first stored, which is what makes ids last."""
    repairs: Mapping[str, RecordedRepair] = field(default_factory=dict)
    reviews: Sequence[Pinned[Review]] = ()
    measurements: Sequence[Pinned[Measurement]] = ()
    liquid: Liquid | None = None
    toughness: Toughness = field(default_factory=Toughness)
    editions: Mapping[date, int] = field(default_factory=dict)
    """The number of each run's edition, where that is not the first."""
    retired: Sequence[RetiredListing] = ()
    stretch_pins: StretchPins = field(default_factory=dict)


@dataclass(frozen=True)
class Scope:
    """The choice of runs that a survey uses: those up to and including the day `until`."""

    until: date
    carries_over: bool = True
    """Whether what only earlier runs report is kept."""


@dataclass(frozen=True, eq=False)
class LineInputs:
    """All that a line's verdict rests on."""

    records: LineRecords
    scope: Scope
    strength: Strength
    today: date
    basis: RatingBasis = field(default_factory=RatingBasis)
    settings: ForecastSettings = field(default_factory=ForecastSettings)
    pressures: Mapping[date, LinePressures] = field(default_factory=dict)
    """What the readings mean for each run, by its day. Empty with no readings."""
    dig_notice_days: int = 180

"""A line as a first page saw it, so that later pages fit though readings come in between."""

from dataclasses import dataclass
from datetime import date

from integrity.inspection.forecast.line_loads import LinePressures
from kde.arrays import Array, floats
from service.operations.cache import Key
from service.operations.register.assessed_line import AssessedLine
from service.operations.register.ranked_defects import RankedListing, safety_factors_of
from service.operations.register.registers import LineQuestion, LineSource
from service.operations.workspace import Workspace
from service.problems import refusal
from service.store.packing import pack_document, unpack_document
from service.store.queries import forecasts
from service.store.typed import typed


@dataclass(frozen=True)
class _FromReadings:
    """All that the views of a line take from the readings."""

    pressures: dict[str, LinePressures]
    safety_factors: list[float] | None


@dataclass(frozen=True)
class _SafetyFactorsKey(Key[Array]):
    what_if: str | None


@dataclass(frozen=True, eq=False)
class LineSnapshot:
    """A line at one revision of its segment."""

    line: AssessedLine
    safety_factors: Array | None
    """For each defect of the latest run, where they were asked for."""
    segment_id: str
    revision: str
    key: str
    """That under which it is held in the database."""

    @property
    def ranked(self) -> RankedListing:
        """Its latest run's defects, worst first. It must have its safety factors."""
        assert self.safety_factors is not None
        return RankedListing(self.line, self.safety_factors)


def line_snapshot(
    workspace: Workspace,
    segment_id: str,
    question: LineQuestion,
    revision: str | None = None,
    *,
    with_safety_factors: bool = False,
) -> LineSnapshot:
    """Get a line as it is now, or as it was held at a `revision`."""
    with workspace.reading(segment_id) as (connection, segment):
        source = LineSource(workspace, connection, segment, question)
        revision = revision or segment.revision
        key = forecasts.key_of(segment.basis, source.what_if, revision, with_safety_factors)
        if revision == segment.revision:
            line = source.assessed()
            factors = _safety_factors(source, line) if with_safety_factors else None
            return LineSnapshot(line, factors, segment_id, revision, key)
        if not (content := forecasts.find(connection, segment, key)):
            message = (
                "That ranking is gone: the segment has changed. Start again from the first page."
            )
            raise refusal("revision", message, status=409)
        held = _FromReadings(**unpack_document(content))
        pressures = {
            date.fromisoformat(day): typed(LinePressures, own)
            for day, own in held.pressures.items()
        }
        factors = None if held.safety_factors is None else floats(held.safety_factors)
        return LineSnapshot(source.assessed(pressures), factors, segment_id, revision, key)


def _safety_factors(source: LineSource, line: AssessedLine) -> Array:
    key = _SafetyFactorsKey(source.segment.id, source.segment.revision, source.what_if)
    return source.workspace.cache.get(key, lambda: safety_factors_of(line, source.line_loads()))


def hold_snapshot(workspace: Workspace, snapshot: LineSnapshot) -> None:
    """Store what a line took from the readings. Call it before promising a later page."""
    with workspace.reading(snapshot.segment_id) as (connection, segment):
        if forecasts.find(connection, segment, snapshot.key):
            return
    pressures = {str(day): own for day, own in snapshot.line.assessment.inputs.pressures.items()}
    factors = None if snapshot.safety_factors is None else snapshot.safety_factors.tolist()
    content = pack_document(_FromReadings(pressures, factors))
    with workspace.writing(snapshot.segment_id) as (connection, segment):
        forecasts.keep(connection, segment, snapshot.key, content)

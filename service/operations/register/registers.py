"""Loading a stored segment's inputs, running the stages on them, and keeping the results."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date

import sqlalchemy as sa

from integrity import Caution
from integrity.inspection.forecast.line_forecast import ForecastBlocks
from integrity.inspection.forecast.line_loads import LineLoads, LinePressures
from integrity.register.forecasts import needs_cycles
from integrity.register.inputs import LineInputs, Scope
from integrity.register.rules.basis import RatingBasis
from integrity.register.survey import LineSurvey
from integrity.reuse import StageKey, StageResults, StageRunner
from integrity.stages import LineAssessment, assess_line, survey_line
from service.operations.cache import Key
from service.operations.dates import future_warning, is_in_future
from service.operations.readings.stored_loads import StoredLoads
from service.operations.register.assessed_line import AssessedLine
from service.operations.register.line_records import incomplete_warning, stored_line
from service.operations.segments.criteria import criteria_named
from service.operations.workspace import Workspace, today
from service.schemas.assumptions import Assumptions
from service.schemas.sections import assumption_warnings
from service.schemas.segments import Definition, definition_of
from service.store.packing import pack_arrays, unpack_arrays
from service.store.queries import forecasts, inspections
from service.store.queries.segments import StoredSegment

PressuresByRun = Mapping[date, LinePressures]
# Of a forecast. Another process computes less than this sooner than it is stored and fetched.
_SHARE_WORTH_STORING = 0.05


@dataclass(frozen=True)
class LineQuestion:
    """The point of view from which a line is asked for. The default is that of its status."""

    day: date | None = None
    """The inspection to look from; by default the latest."""
    assumptions: Assumptions = field(default_factory=Assumptions)
    """Those that stand in place of the segment's."""


@dataclass(frozen=True, eq=False)
class SurveyedLine:
    """A segment's survey, with the results of the stages that made it."""

    survey: LineSurvey
    stage_results: StageResults


@dataclass(frozen=True)
class _SurveyKey(Key[SurveyedLine]):
    what_if: tuple[Scope, RatingBasis] | None

    @property
    def feeds_status(self) -> bool:
        return self.what_if is None


@dataclass(frozen=True)
class _LineKey(Key[AssessedLine]):
    what_if: str | None

    @property
    def feeds_status(self) -> bool:
        return self.what_if is None


@dataclass(frozen=True)
class _PressuresKey(Key[PressuresByRun]):
    with_cycles: bool


class LineSource:
    """The loader of one segment's line, which runs its stages and caches their results.

    It answers one question, from what one transaction sees.
    """

    def __init__(
        self,
        workspace: Workspace,
        connection: sa.Connection,
        segment: StoredSegment,
        question: LineQuestion | None = None,
    ) -> None:
        question = question or LineQuestion()
        self.workspace = workspace
        self.connection = connection
        self.segment = segment
        self.definition: Definition = definition_of(segment.definition)
        self.assumptions = self.definition.assumptions.under(question.assumptions)
        self.settings = self.assumptions.forecast_settings()
        named = self.assumptions.criteria_id
        self.basis = self.assumptions.basis(criteria_named(connection, named) if named else None)
        self.stored = stored_line(workspace, connection, segment)
        self.days = sorted(self.stored.records.runs, reverse=True)
        if question.day and question.day not in self.days:
            inspections.receipt(connection, segment, question.day)  # refuses
        latest = next((day for day in self.days if not is_in_future(day)), date.min)
        self.scope = Scope(question.day or latest, carries_over=question.day in (None, latest))
        is_usual = self.scope.carries_over and not question.assumptions.values
        self.what_if = None if is_usual else repr((self.scope, self.assumptions))
        """What sets the question apart from that of the status. None if nothing does."""

    def surveyed(self) -> SurveyedLine:
        """Run the stages that need no readings, or return their kept result."""
        what_if = (self.scope, self.basis) if self.what_if else None
        key = _SurveyKey(self.segment.id, (self.segment.basis, self.scope), what_if)

        def compute() -> SurveyedLine:
            cache, known = self.workspace.cache, dict[StageKey, object]()
            for earlier in filter(None, map(cache.latest, {key, replace(key, what_if=None)})):
                known |= earlier.stage_results
            stage = StageRunner(known)
            survey = survey_line(self.stored.records, self.scope, self.basis, stage)
            return SurveyedLine(survey, stage.results)

        return self.workspace.cache.get(key, compute)

    def line_loads(self, stored: StoredLoads | None = None) -> LineLoads | None:
        """Load the readings as the line's defects feel them. `stored` may hold them already."""
        return (stored or StoredLoads(self.connection, self.segment)).on_line(self.definition.pipe)

    def pressures(self, stored: StoredLoads | None = None) -> PressuresByRun:
        """Work out what the stored readings mean for each run."""
        readings = stored or StoredLoads(self.connection, self.segment)
        with_cycles = needs_cycles(self.surveyed().survey)

        def compute() -> PressuresByRun:
            if not (loads := self.line_loads(readings)):
                return {}
            cycles = readings.cycles() if with_cycles else None
            return {day: loads.pressures(day, cycles) for day in self.days}

        key = _PressuresKey(self.segment.id, self.segment.revision, with_cycles)
        return self.workspace.cache.get(key, compute)

    def assessed(self, pressures: PressuresByRun | None = None) -> AssessedLine:
        """Run all the stages, or return their kept result. `pressures` replace the readings."""
        pressures = self.pressures() if pressures is None else pressures
        version = self.segment.basis, today(), tuple(pressures.items())
        key = _LineKey(self.segment.id, version, self.what_if)
        return self.workspace.cache.get(key, lambda: self._assess(key, pressures))

    def _assess(self, key: _LineKey, pressures: PressuresByRun) -> AssessedLine:
        surveyed = self.surveyed()
        known, blocks = dict(surveyed.stage_results), self._stored_blocks()
        cache = self.workspace.cache
        for earlier in filter(None, map(cache.latest, {key, replace(key, what_if=None)})):
            known = dict(earlier.assessment.stage_results) | known
            blocks += [run.forecast.blocks for run in earlier.register.runs if run.forecast]
        inputs = LineInputs(
            records=self.stored.records,
            scope=self.scope,
            strength=self.definition.strength,
            today=today(),
            basis=self.basis,
            settings=self.settings,
            pressures=pressures,
            dig_notice_days=self.definition.limits.dig_notice_days,
        )
        assessment = assess_line(inputs, known, blocks)
        if not self.workspace.is_rehearsal:
            self._store_blocks(assessment)
        warnings = self._warnings()
        return AssessedLine(self.definition, self.assumptions, assessment, warnings)

    def _stored_blocks(self) -> list[ForecastBlocks]:
        """Fetch the forecasts that any process last stored for this question."""
        keys = (forecasts.key_of(self.what_if, day) for day in self.days)
        found = (forecasts.find(self.connection, self.segment, key) for key in keys)
        return [ForecastBlocks(**unpack_arrays(content)) for content in found if content]

    def _store_blocks(self, assessment: LineAssessment) -> None:
        for run in assessment.register.runs:
            if run.forecast and run.forecast.computed_share > _SHARE_WORTH_STORING:
                content = pack_arrays(vars(run.forecast.blocks), level=0)
                with self.workspace.writing(self.segment.id) as (writer, current):
                    key = forecasts.key_of(self.what_if, run.surveyed.day)
                    forecasts.keep(writer, current, key, content)

    def _warnings(self) -> list[Caution]:
        stored = self.stored
        found = [future_warning(day) for day in self.days if is_in_future(day)]
        found += stored.warnings.get(self.scope.until, [])
        if not self.scope.carries_over and not is_in_future(self.scope.until):
            message = (
                "This is how the line stood after this inspection. A later one gives the verdict."
            )
            found.append(Caution("not_the_latest", message))
        found += [incomplete_warning(day) for day in stored.incomplete if day <= self.scope.until]
        return found + assumption_warnings(self.segment.definition)


def assessed_line(
    workspace: Workspace, segment_id: str, question: LineQuestion | None = None
) -> AssessedLine:
    """Get a stored segment's register, digs and verdict as they are now."""
    with workspace.reading(segment_id) as (connection, segment):
        return LineSource(workspace, connection, segment, question).assessed()

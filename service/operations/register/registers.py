"""A stored segment's register, kept until an input or the product changes."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from datetime import date

import sqlalchemy as sa

from integrity import Caution
from integrity.inspection.forecast.line_loads import LineLoads, LinePressures
from integrity.inspection.forecast.run_forecast import RunForecast
from integrity.register.forecasts import Forecaster, needs_cycles, runs_to_forecast
from integrity.register.register import Register
from integrity.register.survey import Scope, Survey, SurveyedRun, survey_line
from service.operations.readings.stored_loads import StoredLoads
from service.operations.register.assessed_line import BYTES_PER_ROW, AssessedLine
from service.operations.register.line_records import (
    StoredLine,
    future_warning,
    is_in_future,
    load_line,
)
from service.operations.segments.criteria import criteria_named
from service.operations.workspace import Workspace, today
from service.problems import REFUSALS, problem_of
from service.schemas.assumptions import Assumptions
from service.schemas.sections import assumption_warnings
from service.schemas.segments import Definition, definition_of
from service.store.queries import forecasts, inspections
from service.store.queries.segments import StoredSegment

PressuresByRun = dict[date, LinePressures]


@dataclass(frozen=True)
class LineQuestion:
    day: date | None = None
    """The inspection to look from; by default the latest."""
    assumptions: Assumptions = field(default_factory=Assumptions)
    """Those that stand in place of the segment's."""


@dataclass(frozen=True, eq=False)
class SurveyedLine:
    stored: StoredLine
    survey: Survey

    @property
    def nbytes(self) -> int:
        return BYTES_PER_ROW * sum(len(run.rows) for run in self.survey.runs)


@dataclass(frozen=True, eq=False)
class LoadsOnLine:
    loads: LineLoads | None
    pressures: PressuresByRun
    nbytes: int = 2**20


class LineSource:
    """One segment under one question, as one transaction sees it. Each step's result is cached."""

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
        self.days = inspections.dates(connection, segment)
        if question.day and question.day not in self.days:
            inspections.receipt(connection, segment, question.day)  # refuses
        latest = next((day for day in self.days if not is_in_future(day)), date.min)
        self.scope = Scope(question.day or latest, carries_over=question.day in (None, latest))

    @property
    def key(self) -> tuple[Hashable, ...]:
        """All that a survey depends on."""
        return self.segment.basis, self.scope, self.basis

    def surveyed(self) -> SurveyedLine:
        def compute() -> SurveyedLine:
            stored = load_line(self.connection, self.segment, self.definition)
            return SurveyedLine(stored, survey_line(stored.records, self.scope, self.basis))

        return self.workspace.results.shared(("survey", *self.key), compute)

    def loads(self, stored: StoredLoads | None = None) -> LoadsOnLine:
        def compute() -> LoadsOnLine:
            own = stored or StoredLoads(self.connection, self.segment)
            loads = own.on_line(self.definition.pipe)
            if loads is None:
                return LoadsOnLine(None, {})
            survey = self.surveyed().survey
            cycles = own.cycles() if needs_cycles(survey) else None
            days = [run.day for run in runs_to_forecast(survey)]
            return LoadsOnLine(loads, {day: loads.pressures(day, cycles) for day in days})

        return self.workspace.results.shared(("loads", self.segment.revision, *self.key), compute)

    def assessed(self, pressures: PressuresByRun | None = None) -> AssessedLine:
        """Under the stored readings, unless `pressures` are given."""
        given = self.loads().pressures if pressures is None else pressures
        key = ("line", *self.key, today(), repr((self.assumptions, given)))
        return self.workspace.results.shared(key, lambda: self._assessed(given))

    def keep(self, key: str, content: bytes) -> None:
        """In the database, unless the segment has changed meanwhile."""
        with self.workspace.writing(self.segment.id) as (writer, current):
            if current.basis == self.segment.basis:
                forecasts.keep(writer, current, key, content)

    def _assessed(self, pressures: PressuresByRun) -> AssessedLine:
        line = self.surveyed()
        forecaster = Forecaster(line.survey, self.definition.strength, self.settings, pressures.get)
        trouble = None
        try:
            done = {
                run.day: self._forecast(forecaster, run) for run in runs_to_forecast(line.survey)
            }
        except REFUSALS as error:
            done, trouble = {}, problem_of(error)
        register = Register.of(line.survey, done, today())
        warnings = self._warnings(line.stored)
        return AssessedLine(
            self.definition, self.assumptions, register, forecaster, warnings, trouble
        )

    def _forecast(self, forecaster: Forecaster, run: SurveyedRun) -> RunForecast:
        key = forecasts.key_of(
            self.key, self.settings, run.day, forecaster.pressures_since(run.day)
        )
        if not (content := forecasts.find(self.connection, self.segment, key)):
            content = forecasts.packed(forecaster.of_run(run).forecast())
            self.keep(key, content)
        return forecasts.unpacked(content)

    def _warnings(self, stored: StoredLine) -> list[Caution]:
        found = [future_warning(day) for day in self.days if is_in_future(day)]
        found += stored.warnings.get(self.scope.until, [])
        if not self.scope.carries_over and not is_in_future(self.scope.until):
            message = (
                "This is how the line stood after this inspection. A later one gives the verdict."
            )
            found.append(Caution("not_the_latest", message))
        found += [incomplete_warning(day) for day in stored.incomplete if day <= self.scope.until]
        return found + assumption_warnings(self.segment.definition)


def incomplete_warning(day: date) -> Caution:
    message = (
        f"An earlier release kept only part of the inspection of {day}, and the rest cannot be "
        "recovered. Upload its listing again."
    )
    return Caution("listing_incomplete", message)


def assessed_line(
    workspace: Workspace, segment_id: str, question: LineQuestion | None = None
) -> AssessedLine:
    with workspace.reading(segment_id) as (connection, segment):
        return LineSource(workspace, connection, segment, question).assessed()

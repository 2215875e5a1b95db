"""A register with all that it was made from. Every view of a line reads one of these."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any

from integrity import Caution, Pipe
from integrity.digs.digs import DigPlan, plan_digs, usual_years
from integrity.inspection.forecast.run_forecast import RunForecast
from integrity.register.forecasts import Forecaster
from integrity.register.register import Register
from integrity.register.standings import RunStandings
from service.problems import Problem, RefusalError
from service.schemas.assumptions import Assumptions
from service.schemas.segments import Definition

BYTES_PER_ROW = 700


@dataclass(frozen=True, eq=False)
class AssessedLine:
    segment: Definition
    assumptions: Assumptions
    """The segment's, under those of the query."""
    register: Register
    forecaster: Forecaster
    own_warnings: list[Caution]
    trouble: Problem | None = None
    """Why no forecast could be made."""
    _plans: dict[int, DigPlan] = field(default_factory=dict)

    @property
    def pipe(self) -> Pipe:
        return self.segment.pipe

    @property
    def nbytes(self) -> int:
        return BYTES_PER_ROW * sum(len(run.surveyed.rows) for run in self.register.runs)

    @property
    def latest(self) -> RunStandings:
        return self.register.runs[-1]

    @property
    def day(self) -> date:
        return self.latest.surveyed.day

    @property
    def forecast(self) -> RunForecast:
        """The latest run's. Refuses where there is none."""
        if self.trouble:
            raise RefusalError(self.trouble.status, self.trouble.detail, self.trouble.errors)
        assert self.latest.forecast is not None
        return self.latest.forecast

    @property
    def criteria_title(self) -> str | None:
        criteria = self.register.survey.criteria
        return criteria.title if criteria else None

    @property
    def stated_assumptions(self) -> dict[str, Any]:
        return dict(self.assumptions.values)

    @cached_property
    def warnings(self) -> list[Caution]:
        found = [*self.register.warnings, *self.own_warnings]
        if self.trouble:
            found.insert(0, Caution("cannot_rank", "There is no forecast. " + self.trouble.detail))
        if names := self.assumptions.overridden:
            message = (
                f"These figures use the query's {', '.join(names)} in place of the segment's own. "
                "Its status, alerts and report do not."
            )
            found.insert(0, Caution("assumptions_overridden", message))
        return found

    def plan(self, years: int | None = None) -> DigPlan:
        """By default over the years that the status counts."""
        if years is None:
            years = usual_years(self.register, self.segment.limits.dig_notice_days)
        if years not in self._plans:
            self._plans[years] = plan_digs(self.register, years)
        return self._plans[years]

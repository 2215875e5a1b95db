"""A line's assessment with all that it was made from. Every view of a line reads one of these."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from integrity import Caution, Pipe
from integrity.digs.digs import DigList, list_digs
from integrity.inspection.forecast.run_forecast import RunForecast
from integrity.register.register import Register
from integrity.register.standings import RunStandings
from integrity.stages import LineAssessment
from service.problems import Problem, RefusalError, problem_of
from service.schemas.assumptions import Assumptions
from service.schemas.segments import Definition


@dataclass(frozen=True, eq=False)
class AssessedLine:
    """A line's register, digs and verdict, with its segment and the assumptions in force."""

    segment: Definition
    assumptions: Assumptions
    """The segment's, under those of the query."""
    assessment: LineAssessment
    own_warnings: list[Caution]

    @property
    def pipe(self) -> Pipe:
        return self.segment.pipe

    @property
    def register(self) -> Register:
        return self.assessment.register

    @property
    def latest(self) -> RunStandings:
        """The standings of the latest run that counts."""
        return self.register.runs[-1]

    @property
    def day(self) -> date:
        """The day of the latest run that counts."""
        return self.latest.surveyed.day

    @property
    def refusal(self) -> Problem | None:
        """The reason why no forecast could be made, if none could."""
        error = self.assessment.refusal
        return problem_of(error) if error else None

    @property
    def forecast(self) -> RunForecast:
        """The latest run's forecast. Asking for it is refused where there is none."""
        self.require_forecast()
        assert self.latest.forecast is not None
        return self.latest.forecast

    def require_forecast(self) -> None:
        """Refuse the request if no forecast could be made."""
        if problem := self.refusal:
            raise RefusalError(problem.status, problem.detail, problem.errors)

    @property
    def criteria_title(self) -> str | None:
        """The title of the repair criteria in force, or None if there are none."""
        criteria = self.register.survey.criteria
        return criteria.title if criteria else None

    @property
    def stated_assumptions(self) -> dict[str, Any]:
        """The assumptions that the segment or the query states, by name, without defaults."""
        return dict(self.assumptions.values)

    @property
    def warnings(self) -> list[Caution]:
        """All that a reader of any view of the line should know."""
        found = [*self.register.warnings, *self.own_warnings]
        if problem := self.refusal:
            found.insert(0, Caution("cannot_rank", "There is no forecast. " + problem.detail))
        if names := self.assumptions.overridden:
            message = (
                f"These figures use the query's {', '.join(names)} in place of the segment's own. "
                "Its status, alerts and report do not."
            )
            found.insert(0, Caution("assumptions_overridden", message))
        return found

    def digs(self, years: int | None = None) -> DigList:
        """List the digs that are due within so many years: by default, those the status counts."""
        usual = self.assessment.digs
        assert usual is not None
        if years is None or years == usual.years:
            return usual
        return list_digs(self.register, years)

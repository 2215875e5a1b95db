"""Two of a segment's stored inspections, side by side."""

import math
from dataclasses import dataclass, replace
from datetime import date

from integrity import Caution
from integrity.digs.hindsight import judge_list
from integrity.inspection.growth.comparison import Comparison, ComparisonSummary, years_between
from integrity.register.forecasts import compare_runs
from integrity.reuse import StageRunner
from service.operations.cache import Key
from service.operations.register.registers import LineQuestion, LineSource
from service.operations.workspace import Workspace
from service.problems import refusal


@dataclass(frozen=True, eq=False)
class ComparedRuns:
    """The comparison of two stored runs, with its summary and the segment's name as `label`."""

    comparison: Comparison
    summary: ComparisonSummary
    label: str | None


@dataclass(frozen=True)
class _ComparisonKey(Key[ComparedRuns]):
    day: date
    earlier: date | None


def compared_runs(
    workspace: Workspace, segment_id: str, day: date, earlier: date | None
) -> ComparedRuns:
    """Match the inspection of `day` to an earlier one, and measure the growth between them.

    `earlier` is by default the last run before that lists metal loss.
    """
    with workspace.reading(segment_id) as (connection, segment):
        source = LineSource(workspace, connection, segment, LineQuestion(day))
        days = [other for other in source.days if other < day]
        if not days:
            message = "The segment has no inspection before this one. Upload one."
            raise refusal("earlier", message, status=404)
        if earlier and earlier not in days:
            message = "The segment has no such inspection before this one."
            raise refusal("earlier", message, choices=list(map(str, days)))
        key = _ComparisonKey(segment_id, segment.basis, day, earlier)
        found = workspace.cache.get(key, lambda: _compared(source, earlier))
        return _with_list_judged(source, found)


def _with_list_judged(source: LineSource, found: ComparedRuns) -> ComparedRuns:
    """Add to the backtest how well the earlier run's dig list foresaw the later run.

    The earlier list rests on the readings too, so this is not kept with the comparison.
    """
    summary, alignment = found.summary, found.comparison.matching.alignment
    if not (summary.backtest and alignment):
        return found
    question = LineQuestion(summary.earlier_date)
    then = LineSource(source.workspace, source.connection, source.segment, question).assessed()
    if then.refusal:
        return found
    dig_list = then.digs(math.ceil(years_between(summary.earlier_date, summary.date)))
    judged = judge_list(then.register, dig_list, source.surveyed().survey.runs[-1], alignment)
    backtest = replace(summary.backtest, dig_list=judged)
    return replace(found, summary=replace(summary, backtest=backtest))


def _compared(source: LineSource, earlier: date | None) -> ComparedRuns:
    line = source.surveyed()
    survey = line.survey
    *before, later = survey.runs
    sizing = source.settings.inputs.sizing
    with_defects = [run for run in before if run.rows.defect_count]
    first = (
        next(run for run in before if run.day == earlier)
        if earlier
        else (with_defects or before)[-1]
    )
    older = [run for run in with_defects if run.day < first.day]
    stage = StageRunner({})
    comparison = compare_runs(survey, first, later, sizing, stage)
    previous = compare_runs(survey, older[-1], first, sizing, stage) if older else None
    summary = comparison.summary(previous)
    summary.warnings.extend(
        Caution(warning.code, f"{run.day}: {warning.message}")
        for run in (first, later)
        for warning in source.stored.warnings[run.day]
        if warning.code == "details_missing"
    )
    return ComparedRuns(comparison, summary, source.definition.name)

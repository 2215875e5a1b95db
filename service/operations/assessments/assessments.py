"""Assessments of a segment's stored readings."""

import hashlib
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import sqlalchemy as sa

from integrity import Assessment, Caution, InputError, Readings
from integrity.assessment.confidence import Confidence
from integrity.assessment.predictive import Predictive
from integrity.assessment.safety_factor import AssessmentMethod, AssessmentOptions, Quantile
from integrity.assessment.stress import ReadingCounts
from integrity.history import IDLE_SHARE, Period
from integrity.status.worst_defect import WorstDefect
from service.display import units
from service.json_io import dump_json
from service.operations.assessments.file_inputs import AssessedHistory
from service.operations.assessments.schemas import SegmentQuestion
from service.operations.cache import Key
from service.operations.readings.stored_loads import StoredLoads
from service.operations.register.line_records import stored_line
from service.operations.register.registers import LineSource
from service.operations.workspace import Workspace, today
from service.problems import RefusalError, problem_of
from service.schemas.replies import stamped
from service.schemas.sections import assumption_warnings
from service.schemas.segments import Definition, definition_of
from service.store.queries.segments import StoredSegment

_TREND_PERIODS = 12
_LEAST_IN_PERIOD = 10


@dataclass(frozen=True)
class Quantiles:
    """Quantiles of the safety factor. Decide on `predictive`: the others are the paper's."""

    predictive: Predictive
    quantiles: list[Quantile]
    readings: ReadingCounts
    warnings: list[Caution]
    method: AssessmentMethod
    seed: int
    confidence: Confidence | None


class TaggedReply(NamedTuple):
    """JSON, and a tag that changes whenever it or the segment does."""

    body: bytes
    tag: str


@dataclass(frozen=True)
class _WorstDefectKey(Key[WorstDefect | None]):
    feeds_status = True


@dataclass(frozen=True)
class _ReplyKey(Key[TaggedReply]):
    shape: Callable[[Assessment], object]
    question: SegmentQuestion


def worst_defect(
    workspace: Workspace, connection: sa.Connection, segment: StoredSegment
) -> WorstDefect | None:
    """Find the open inspected defect with the highest stress, if the segment has any."""

    def compute() -> WorstDefect | None:
        if not stored_line(workspace, connection, segment).was_inspected:
            return None
        return WorstDefect.of(LineSource(workspace, connection, segment).surveyed().survey)

    return workspace.cache.get(_WorstDefectKey(segment.id, (segment.basis, today())), compute)


def _current_version(workspace: Workspace, segment_id: str) -> tuple[str | None, date]:
    """Name the segment's state without a transaction, so that a kept result costs one query.

    A write may come before the result is computed. It is then newer than its key, which nobody
    asks for again.
    """
    return workspace.revision_of(segment_id), today()


def assess_loads(
    workspace: Workspace, loads: StoredLoads, definition: Definition, question: SegmentQuestion
) -> Assessment:
    """Assess the safety factor from stored loads, at the segment's own or its worst defect.

    Where the question is not for the worst, a worse inspected defect gives a warning.
    """
    pipe, defect = definition.pipe, definition.defect
    notes: list[Caution] = []
    worst = worst_defect(workspace, loads.connection, loads.segment)
    offset_mpa = 0.0
    if worst and question.is_at_worst:
        offset_mpa = worst.offset_mpa if worst.is_worse_than(pipe, defect) else 0.0
        pipe, defect, notes = worst.in_place_of(pipe, defect)
    elif worst:
        notes = worst.warnings_beside(pipe, defect)
    result = loads.assess(
        pipe,
        defect,
        definition.strength,
        question.options,
        may_refuse=defect is definition.defect,
        offset_mpa=offset_mpa,
    )
    return replace(
        result, warnings=notes + result.warnings + assumption_warnings(loads.segment.definition)
    )


def assessment_reply(
    workspace: Workspace, segment_id: str, question: SegmentQuestion
) -> TaggedReply:
    """Return the whole assessment of a segment's readings as cached JSON with its tag."""
    return _reply(workspace, segment_id, question, _whole)


def quantile_reply(workspace: Workspace, segment_id: str, question: SegmentQuestion) -> TaggedReply:
    """Return the quantiles of a segment's safety factor as cached JSON with its tag."""
    return _reply(workspace, segment_id, question, _quantiles)


def _whole(result: Assessment) -> Assessment:
    return result


def _quantiles(result: Assessment) -> Quantiles:
    return Quantiles(
        predictive=result.predictive,
        quantiles=result.safety_factor.quantiles,
        readings=result.readings,
        warnings=result.warnings,
        method=result.method,
        seed=result.seed,
        confidence=result.confidence,
    )


def _reply(
    workspace: Workspace,
    segment_id: str,
    question: SegmentQuestion,
    shape: Callable[[Assessment], object],
) -> TaggedReply:
    def compute() -> TaggedReply:
        with workspace.reading(segment_id) as (connection, segment):
            definition = definition_of(segment.definition)
            loads = StoredLoads(connection, segment, question.period)
            result = assess_loads(workspace, loads, definition, question)
        body = dump_json(stamped(shape(result), definition.name))
        return TaggedReply(body, hashlib.sha256(segment.revision.encode() + body).hexdigest()[:32])

    key = _ReplyKey(segment_id, _current_version(workspace, segment_id), shape, question)
    return workspace.cache.get(key, compute)


def assessed_history(
    workspace: Workspace, segment_id: str, question: SegmentQuestion
) -> AssessedHistory:
    """Assess a segment's stored readings, and return the result with its inputs for a report."""
    with workspace.reading(segment_id) as (connection, segment):
        definition, loads = (
            definition_of(segment.definition),
            StoredLoads(connection, segment, question.period),
        )
        result, found = assess_loads(workspace, loads, definition, question), loads.outline
    if len(found) < result.readings.total:
        message = (
            "The chart and the hash of so long a history cover its highs. The figures cover it all."
        )
        result.warnings.append(Caution("history_outlined", message))
    inputs = segment.definition | vars(question.options)
    title = definition.name or segment_id
    return AssessedHistory(result, title, inputs, found.history(), found.time_us, {})


@dataclass(frozen=True)
class WorstCase:
    """An assessment, or why there is none. `shown` is whatever a page drew from it."""

    result: Assessment | None = None
    refusal: str | None = None
    shown: tuple[Any, ...] = ()


Drawing = Callable[[Assessment, Readings, list[tuple[float, float]]], tuple[Any, ...]]


@dataclass(frozen=True)
class _WorstCaseKey(Key[WorstCase]):
    draw: Drawing | None
    units: str


def assess_worst_case(
    workspace: Workspace, segment_id: str, draw: Drawing | None = None
) -> WorstCase:
    """Assess all of a segment's readings at its worst defect, or say why that is refused.

    `draw` is given the result, the readings and the 5% quantile by period. Its work is cached too.
    """

    def compute(connection: sa.Connection, segment: StoredSegment) -> WorstCase:
        if not segment.reading_count:
            return WorstCase()
        try:
            definition = definition_of(segment.definition)
            loads = StoredLoads(connection, segment)
            result = assess_loads(workspace, loads, definition, SegmentQuestion(is_at_worst=True))
        except (InputError, RefusalError) as error:
            return WorstCase(refusal=problem_of(error).detail)
        shown = draw(result, loads.outline, _trend(workspace, definition, loads)) if draw else ()
        return WorstCase(result, shown=shown)

    def compute_now() -> WorstCase:
        with workspace.reading(segment_id) as (connection, segment):
            return compute(connection, segment)

    key = _WorstCaseKey(segment_id, _current_version(workspace, segment_id), draw, units().key)
    return workspace.cache.get(key, compute_now)


def _trend(
    workspace: Workspace, definition: Definition, loads: StoredLoads
) -> list[tuple[float, float]]:
    """Compute the time and the safety factor's 5% quantile for up to 12 periods under load."""
    outline, points = loads.outline, []
    count = min(_TREND_PERIODS, len(outline) // _LEAST_IN_PERIOD)
    question = SegmentQuestion(options=AssessmentOptions(probabilities=(0.05,)), is_at_worst=True)
    for start, end in pairwise(np.linspace(outline.time_us[0], outline.time_us[-1] + 1, count + 1)):
        part = outline[(outline.time_us >= start) & (outline.time_us < end)]
        if part.pressure_mpa.max(initial=0) > IDLE_SHARE * outline.pressure_mpa.max():
            period = Period(math.ceil(start), math.ceil(end))
            result = assess_loads(workspace, replace(loads, period=period), definition, question)
            points.append((float(part.time_us.mean()), result.predictive.quantiles[0].value))
    return points


def highest_pressure(workspace: Workspace, segment_id: str) -> float | None:
    """Return a segment's highest stored pressure in MPa, or None if it has no readings."""
    with workspace.reading(segment_id) as (connection, segment):
        history = StoredLoads(connection, segment).history
    return history.highest().value_mpa if history else None

"""Assessments of a segment's stored readings."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import sqlalchemy as sa

from integrity import Assessment, Caution, History, InputError, Readings, assess
from integrity.assessment.confidence import Confidence
from integrity.assessment.predictive import Predictive
from integrity.assessment.safety_factor import AssessmentMethod, AssessmentOptions, Quantile
from integrity.assessment.stress import ReadingCounts
from integrity.history import IDLE_SHARE
from kde.arrays import Array
from service.files.table import FileReading
from service.json_io import dump_json
from service.operations.workspace import Workspace
from service.problems import RefusalError, problem_of, refusal
from service.schemas.assessments import SegmentQuestion
from service.schemas.replies import stamped
from service.schemas.segments import Definition, definition_of
from service.store import readings
from service.store.readings import Period
from service.store.segments import StoredSegment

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


@dataclass(frozen=True, eq=False)
class AssessedHistory:
    """A result, with the inputs that it came from."""

    result: Assessment
    label: str | None
    request: dict[str, Any]
    history: History
    time_us: Array | None
    files: dict[str, FileReading]


class TaggedReply(NamedTuple):
    """JSON, and a tag that changes whenever it or the segment does."""

    body: bytes
    tag: str


def _assess(definition: Definition, found: Readings, options: AssessmentOptions) -> Assessment:
    if not len(found):
        raise refusal("readings", "There are none in this period. Post some, or widen from and to.")
    pipe, defect = definition.pipe, definition.defect
    return assess(found.history(), definition.strength, pipe, defect, **vars(options))


def assessment_reply(
    workspace: Workspace, segment_id: str, question: SegmentQuestion
) -> TaggedReply:
    return _reply(workspace, segment_id, question, _whole)


def quantile_reply(workspace: Workspace, segment_id: str, question: SegmentQuestion) -> TaggedReply:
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
    def compute(connection: sa.Connection, segment: StoredSegment) -> TaggedReply:
        definition = definition_of(segment.definition)
        found = readings.load(connection, segment, question.period)
        result = _assess(definition, found, question.options)
        body = dump_json(stamped(shape(result), definition.name))
        return TaggedReply(body, hashlib.sha256(segment.revision.encode() + body).hexdigest()[:32])

    return workspace.cached(segment_id, (shape, question), compute)


def assessed_history(
    workspace: Workspace, segment_id: str, question: SegmentQuestion
) -> AssessedHistory:
    with workspace.reading(segment_id) as (connection, segment):
        found = readings.load(connection, segment, question.period)
    definition = definition_of(segment.definition)
    result = _assess(definition, found, question.options)
    inputs = segment.definition | vars(question.options)
    title = definition.name or segment_id
    return AssessedHistory(result, title, inputs, found.history(), found.time_us, {})


@dataclass(frozen=True)
class Standing:
    """An assessment, or why there is none. `shown` is whatever a page drew from it."""

    result: Assessment | None = None
    trouble: str | None = None
    shown: tuple[Any, ...] = ()
    nbytes: int = 0


Drawing = Callable[[Assessment, Readings, list[tuple[float, float]]], tuple[Any, ...]]


def standing_of(workspace: Workspace, segment_id: str, draw: Drawing | None = None) -> Standing:
    """`draw` is given the readings and the 5% quantile by period. Its work is cached too."""

    def compute(connection: sa.Connection, segment: StoredSegment) -> Standing:
        if not segment.reading_count:
            return Standing()
        try:
            definition = definition_of(segment.definition)
            found = readings.load(connection, segment, Period())
            result = _assess(definition, found, AssessmentOptions())
        except (InputError, RefusalError) as error:
            return Standing(trouble=problem_of(error).detail)
        shown = draw(result, found, _trend(definition, found)) if draw else ()
        return Standing(result, shown=shown, nbytes=len(repr(shown)))

    return workspace.cached(segment_id, ("standing", draw), compute)


def _trend(definition: Definition, found: Readings) -> list[tuple[float, float]]:
    times, points = found.time_us, []
    count = min(_TREND_PERIODS, len(found) // _LEAST_IN_PERIOD)
    edges = np.searchsorted(times, np.linspace(times[0], times[-1] + 1, count + 1))
    idle_mpa = IDLE_SHARE * found.pressure_mpa.max()
    for start, end in pairwise(edges):
        part = found[start:end]
        if len(part) and part.pressure_mpa.max() > idle_mpa:
            result = _assess(definition, part, AssessmentOptions(probabilities=(0.05,)))
            points.append((float(part.time_us.mean()), result.predictive.quantiles[0].value))
    return points

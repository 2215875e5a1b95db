"""A stored inspection's ranking, whose pages fit together though readings come in between."""

from dataclasses import dataclass
from datetime import date
from functools import cache, partial

import numpy as np

from integrity.inspection.forecast.line_loads import LinePressures
from kde.arrays import floats
from service.operations.register.ranked_defects import RankedListing, safety_factors_of
from service.operations.register.registers import LineQuestion, LineSource
from service.operations.workspace import Workspace
from service.problems import refusal
from service.store.packing import pack_document, unpack_document
from service.store.queries import forecasts
from service.store.typed import typed


@dataclass(frozen=True)
class _Held:
    """All that a ranking took from the readings."""

    pressures: dict[str, LinePressures]
    safety_factors: list[float]


def ranked_listing(
    workspace: Workspace, segment_id: str, question: LineQuestion, revision: str | None = None
) -> RankedListing:
    """With a `revision`, the ranking that was held at it."""
    with workspace.reading(segment_id) as (connection, segment):
        source = LineSource(workspace, connection, segment, question)
        if revision in (None, segment.revision):
            line, loads = source.assessed(), source.loads().loads
            key = ("safety factors", segment.revision, *source.key, repr(source.settings))
            factors = cache(
                lambda: workspace.results.shared(key, lambda: safety_factors_of(line, loads))
            )
            return RankedListing(line, factors, segment.revision, partial(_hold, source))
        if not (content := forecasts.find(connection, segment, _key(source, revision))):
            message = (
                "That ranking is gone: the segment has changed. Start again from the first page."
            )
            raise refusal("revision", message, status=409)
        held = _Held(**unpack_document(content))
        pressures = {
            date.fromisoformat(day): typed(LinePressures, own)
            for day, own in held.pressures.items()
        }
        return RankedListing(
            source.assessed(pressures), lambda: floats(held.safety_factors), revision
        )


def _hold(source: LineSource, ranked: RankedListing) -> None:
    """Keeps a ranking for its later pages."""
    line = ranked.line
    key = _key(source, ranked.revision)
    with source.workspace.database.reading() as connection:
        if forecasts.find(connection, source.segment, key):
            return
    days = [run.surveyed.day for run in line.register.runs]
    pressures = {str(day): own for day in days if (own := line.forecaster.pressures_since(day))}
    factors = np.empty(0) if line.trouble else ranked.safety_factors()
    source.keep(key, pack_document(_Held(pressures, factors.tolist())))


def _key(source: LineSource, revision: str | None) -> str:
    return forecasts.key_of(source.key, source.settings, revision)

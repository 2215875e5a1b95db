"""Forecasts kept in the database, so that no process repeats another's work."""

import hashlib
from dataclasses import fields

import numpy as np
import sqlalchemy as sa

from integrity.inspection.forecast.line_loads import Cycles
from integrity.inspection.forecast.run_forecast import DefectForecasts, LineSummary, RunForecast
from integrity.inspection.growth.learning import Rate
from service.store.builds import build
from service.store.packing import dump_stored, load_stored, pack_arrays, unpack_arrays
from service.store.queries.segments import StoredSegment, insert_if_absent, now_us
from service.store.tables import rankings
from service.store.typed import typed

_MOST_KEPT = 16


def key_of(*inputs: object) -> str:
    """No other build of the product finds what is kept under it."""
    return hashlib.sha256(repr((build(), inputs)).encode()).hexdigest()


def find(connection: sa.Connection, segment: StoredSegment, key: str) -> bytes | None:
    mine = (rankings.c.segment_key == segment.key) & (rankings.c.question == key)
    content: bytes | None = connection.scalar(sa.select(rankings.c.content).where(mine))
    return content


def keep(connection: sa.Connection, segment: StoredSegment, key: str, content: bytes) -> None:
    mine = rankings.c.segment_key == segment.key
    newest = sa.select(rankings.c.question).where(mine).order_by(rankings.c.kept_us.desc())
    connection.execute(
        rankings.delete().where(mine & rankings.c.question.not_in(newest.limit(_MOST_KEPT - 1)))
    )
    insert_if_absent(
        connection,
        rankings,
        segment_key=segment.key,
        question=key,
        content=content,
        kept_us=now_us(),
    )


def packed(forecast: RunForecast) -> bytes:
    head = np.frombuffer(
        dump_stored([forecast.summary, forecast.usual_growth, forecast.cycles]), np.uint8
    )
    columns = {each.name: getattr(forecast.defects, each.name) for each in fields(DefectForecasts)}
    return pack_arrays({"head": head, **columns}, level=0)


def unpacked(content: bytes) -> RunForecast:
    arrays = unpack_arrays(content)
    summary, growth, cycles = load_stored(arrays.pop("head").tobytes())
    return RunForecast(
        typed(LineSummary, summary),
        DefectForecasts(**arrays),
        typed(Rate, growth),
        cycles and typed(Cycles, cycles),
    )

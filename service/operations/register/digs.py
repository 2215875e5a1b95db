"""Dig lists whose ids are stored as they are shown, and what has become of a dig since."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from integrity import Caution
from integrity.digs.digs import Dig, DigList
from integrity.digs.ids import ShownDig
from integrity.digs.progress import DigProgress, DigState, closed_progress, progress_of
from integrity.register.record.pins import Report
from integrity.register.register import Anomaly
from service.operations.cache import Key
from service.operations.register.assessed_line import AssessedLine
from service.operations.workspace import Workspace
from service.problems import RefusalError, shortened
from service.store.queries import digs

_MOST_ANOMALIES = 200


@dataclass(frozen=True)
class _DigListKey(Key[DigList]):
    years: int | None


@dataclass(frozen=True)
class DigStatus:
    """What has become of a dig that was once shown."""

    id: str
    state: Annotated[DigState, "merged is still to be dug, under the id in merged_into."]
    reason: str
    merged_into: str | None
    dig: Annotated[Dig | None, "What is to be dug at that spot now, if anything is."]
    anomalies: Annotated[list[Anomaly], f"The first {_MOST_ANOMALIES}, as they stand today."]
    warnings: list[Caution]


def lasting_digs(
    workspace: Workspace, segment_id: str, line: AssessedLine, years: int | None = None
) -> DigList:
    """List a line's digs under the ids that they were shown with, storing those that are new."""
    while True:
        with workspace.reading(segment_id) as (connection, segment):
            count = digs.count(connection, segment)
            dig_list = workspace.cache.get(
                _DigListKey(segment_id, (line, count), years),
                lambda: replace(line.digs(years), shown=digs.listed(connection, segment)),
            )
        if not (new := dig_list.newly_shown()):
            return dig_list
        with workspace.writing(segment_id) as (connection, segment):
            if digs.count(connection, segment) == count:  # or else another request named them
                digs.add(connection, segment, new)


def dig_progress(
    workspace: Workspace, segment_id: str, line: AssessedLine, dig_id: str
) -> DigProgress:
    """Find out what has become of a dig, or refuse with 404 if its id leads nowhere."""
    if not line.register.runs:
        with workspace.reading(segment_id) as (connection, segment):
            shown = _shown(digs.listed(connection, segment), line, dig_id, 0)
        return closed_progress(shown, line.register)
    usual = lasting_digs(workspace, segment_id, line)
    shown = _shown(usual.shown, line, dig_id, usual.years)
    return progress_of(shown, usual, lambda: lasting_digs(workspace, segment_id, line, shown.years))


def _shown(stored: Sequence[ShownDig], line: AssessedLine, dig_id: str, years: int) -> ShownDig:
    """Look up a shown dig. An id from before they were stored is found by its anomaly."""
    for dig in stored:
        if dig.id == dig_id:
            return dig
    report = Report.parse(dig_id.removeprefix("D-"))
    if not (dig_id.startswith("D-") and report and line.register.survey.locate(report)):
        raise RefusalError(404, f"No dig was ever shown as {shortened(dig_id)!r}.")
    return ShownDig(dig_id, (report,), years)


def dig_status(line: AssessedLine, dig_id: str, progress: DigProgress) -> DigStatus:
    """Build the reply that tells of a dig's progress."""
    return DigStatus(
        id=dig_id,
        state=progress.state,
        reason=progress.reason,
        merged_into=progress.dig.id if progress.dig and progress.state == "merged" else None,
        dig=progress.dig,
        anomalies=line.register.anomalies(progress.anomalies[:_MOST_ANOMALIES]),
        warnings=line.warnings,
    )

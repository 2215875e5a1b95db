"""`pipemargin worker`: Huey's consumer, and the sweep that feeds it.

Writes only mark a segment as due, in their own transaction. The sweep claims those for a while and
queues them. A claim that runs out is swept up again, so the queue may lose anything.
"""

import contextlib
import logging
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator

from huey import Huey, PostgresHuey, SqliteHuey

from service.jobs.webhook import Webhook
from service.operations.fleet.statuses import refresh
from service.operations.workspace import Workspace
from service.problems import RefusalError
from service.store.database import Database
from service.store.queries import inspections, statuses, summaries
from service.store.queries.segments import now_us

SETTLING_SECONDS = 2.0  # a burst of posts within this is one refresh
_PAUSE_SECONDS = 0.25
_MOST_QUEUED = 100
_RETRY_SECONDS = 1.0
# How many segments are refreshed at once, by the least size of their lane. Large ones never take
# every thread, so that a slow segment does not hold up another's alert.
_LANES = {20_000: 1, 1000: 2, 0: 4}
_THREADS = 4
_READINGS_PER_DEFECT = 500  # that cost as much to summarise as a defect does to forecast
log = logging.getLogger("pipemargin")


def queue_on(database: Database) -> Huey:
    """Open Huey's task queue: in a file beside a SQLite database, or inside PostgreSQL."""
    if database.is_sqlite:  # a file of its own, so that the queue never waits for a long upload
        return SqliteHuey(
            "pipemargin",
            filename=f"{database.engine.url.database}-queue",
            results=False,
            timeout=60,
        )
    # LISTEN would not pass a connection pooler, so the queue is polled.
    with database.writing() as connection:
        connection.exec_driver_sql("SELECT pg_advisory_xact_lock(hashtext('pipemargin queue'))")
        return PostgresHuey(
            "pipemargin", connection=database.own_connection, blocking=False, results=False
        )


class _Lanes:
    def __init__(self) -> None:
        self._running: dict[str, int] = {}
        self._lock = threading.Lock()

    @contextlib.contextmanager
    def entered(self, segment_id: str, size: int) -> Iterator[bool]:
        """Hold a place among the refreshes of this size, and yield whether there was one."""
        lane = max(least for least in _LANES if least <= size)
        with self._lock:
            has_room = list(self._running.values()).count(lane) < _LANES[lane]
            if is_admitted := has_room and segment_id not in self._running:
                self._running[segment_id] = lane
        try:
            yield is_admitted
        finally:
            if is_admitted:
                with self._lock:
                    del self._running[segment_id]


def _size_of(workspace: Workspace, segment_id: str) -> int:
    """Estimate the work of refreshing a segment's status, as a count of defects."""
    with workspace.reading(segment_id) as (connection, segment):
        count = inspections.defect_count(connection, segment)
        if summaries.needs_mending(connection, segment):
            count += segment.reading_count // _READINGS_PER_DEFECT
    return count


def run_worker(
    workspace: Workspace, webhook: Webhook | None, lease_seconds: float, parent: int | None
) -> None:
    """Refresh the statuses that are due and send alerts, until stopped or `parent` ends."""
    database = workspace.database
    queue = queue_on(database)

    lanes = _Lanes()

    def refresh_status(segment_id: str) -> None:
        with contextlib.suppress(RefusalError):  # deleted meanwhile
            with lanes.entered(segment_id, _size_of(workspace, segment_id)) as is_admitted:
                if is_admitted:
                    return refresh(workspace, segment_id)
            with database.writing() as connection:
                statuses.postpone(connection, segment_id, _RETRY_SECONDS)
        return None

    enqueue = queue.task(name="refresh_status")(refresh_status)

    def sweep() -> bool:
        if parent and os.getppid() != parent:
            os.kill(os.getpid(), signal.SIGTERM)
        if (room := _MOST_QUEUED - queue.pending_count()) <= 0:
            return False
        with database.reading() as connection:
            keys = statuses.unclaimed(connection, now_us() - int(SETTLING_SECONDS * 1e6), room)
        if keys:
            with database.writing() as connection:
                claimed = statuses.claim(connection, keys, lease_seconds)
            for segment_id in claimed:
                enqueue(segment_id)
        return False

    for step in (sweep, *([lambda: webhook.send_next(database)] if webhook else [])):
        threading.Thread(target=_repeat, args=(step,), daemon=True).start()
    queue.create_consumer(
        workers=_THREADS, periodic=False, initial_delay=0.05, max_delay=0.5, scheduler_interval=60
    ).run()


def _repeat(step: Callable[[], bool]) -> None:
    """Call `step` for good, pausing unless it returns that more is waiting."""
    while True:
        try:
            if not step():
                time.sleep(_PAUSE_SECONDS)
        except Exception as error:  # the database will come back
            log.error(
                "Background work failed, and will be tried again: %s", getattr(error, "orig", error)
            )
            time.sleep(20 * _PAUSE_SECONDS)

"""Metrics that are read from the database, and so are the same on every replica."""

from collections.abc import Iterator

import sqlalchemy as sa
from prometheus_client import generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from service.operations.fleet.fleet import QueueFigures, queue_figures
from service.operations.workspace import Workspace
from service.store.queries import counters
from service.store.queries.segments import now_us


class _Figures(Collector):
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace

    def collect(self) -> Iterator[Metric]:
        try:
            figures = queue_figures(self.workspace)
        except (sa.exc.SQLAlchemyError, self.workspace.database.driver_error):
            return  # the other metrics matter most while the database is away
        states = GaugeMetricFamily(
            "pipemargin_segments", "Segments by stored state.", labels=["state"]
        )
        for state, count in figures.counts.items():
            states.add_metric([state], count)
        yield states
        yield GaugeMetricFamily(
            "pipemargin_queue_lag_seconds",
            "How long the first status that is due has waited.",
            figures.lag_seconds,
        )
        yield GaugeMetricFamily(
            "pipemargin_queue_length", "Statuses that are due.", figures.waiting
        )
        yield from _of_intake(figures)


def _of_intake(figures: QueueFigures) -> Iterator[Metric]:
    shared = figures.counters
    for name, about, value in (
        (
            "set_aside_messages",
            "Messages kept because something was not stored.",
            figures.set_aside,
        ),
        ("alerts", "Alerts that are kept.", figures.alerts),
        ("alerts_undelivered", "Of those, not yet accepted.", figures.alerts_waiting),
    ):
        yield GaugeMetricFamily(f"pipemargin_{name}", about, value)
    for name, about, key in (
        ("set_aside_forgotten", "Messages that made room for newer.", counters.FORGOTTEN_MESSAGES),
        ("alerts_forgotten", "Alerts that made room for newer.", counters.FORGOTTEN_ALERTS),
        ("sequence_gaps", "Times that Sparkplug messages went missing.", counters.SEQUENCE_GAPS),
    ):
        yield CounterMetricFamily(f"pipemargin_{name}", about, shared.get(key, 0))
    dropped = CounterMetricFamily(
        "pipemargin_values_dropped", "Tagged values that were not stored.", labels=["reason"]
    )
    for key, count in shared.items():
        if key.startswith(counters.DROPPED):
            dropped.add_metric([key.removeprefix(counters.DROPPED)], count)
    yield dropped
    if last_us := shared.get(counters.LAST_MESSAGE_US):
        age = max(now_us() - last_us, 0) / 1e6
        yield GaugeMetricFamily(
            "pipemargin_last_message_age_seconds", "Since tagged values last came.", age
        )


def fleet_text(workspace: Workspace) -> bytes:
    """Render the fleet's states, queue and intake counts in Prometheus' text format."""
    return generate_latest(_Figures(workspace))

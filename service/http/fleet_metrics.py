"""Metrics that are read from the database, and so are the same on every replica."""

from collections.abc import Iterator

import sqlalchemy as sa
from prometheus_client import generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from service.operations.fleet import queue_figures
from service.operations.workspace import Workspace


class _Figures(Collector):
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace

    def collect(self) -> Iterator[GaugeMetricFamily]:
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


def fleet_text(workspace: Workspace) -> bytes:
    return generate_latest(_Figures(workspace))

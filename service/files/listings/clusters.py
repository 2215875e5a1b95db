"""Vendors' rows for whole clusters, where their pits are listed too."""

import re
from dataclasses import replace

import numpy as np

from integrity.inspection.runs.boxes import best_of_each, turn, within
from integrity.inspection.runs.run import ToolRun
from service.files.tables.words import plain

_CLUSTER = re.compile(r"cluster|\b(cocl|miac)\b|кластер|групп|grupo|agrupa|簇|群")
_PLAY_M, _PLAY_DEG = 0.003, 60
_MOST = 0.6


def align_clusters_with_pits(run: ToolRun) -> ToolRun:
    """Move each cluster's row along the line to where its own pits start.

    Some vendors give a cluster's middle. Taken as its start, it would reach far past its pits.
    """
    is_named = {kind: bool(_CLUSTER.search(plain(kind))) for kind in set(run.kind)}
    is_cluster = np.array([is_named[kind] for kind in run.kind], bool)
    clusters, pits = np.flatnonzero(is_cluster), np.flatnonzero(~is_cluster)
    if not (clusters.size and pits.size):
        return run
    places, halves = run.distance_m, run.listing.length_mm / 2000
    pits = pits[np.argsort(places[pits])]
    starts = (places - halves)[clusters]
    cluster, pit = within(places[pits], starts - _PLAY_M, places[clusters] + _PLAY_M)
    pit = pits[pit]
    clocks = run.details.clock_deg
    is_first = (
        np.minimum(
            np.abs(places[pit] - starts[cluster]), np.abs((places - halves)[pit] - starts[cluster])
        )
        <= _PLAY_M
    )
    is_first &= ~(np.abs(turn(clocks[clusters[cluster]], clocks[pit])) > _PLAY_DEG)
    cluster, pit = cluster[is_first], pit[is_first]
    best = best_of_each(cluster, places[pit])
    if best.size < _MOST * clusters.size:
        return run
    moved = places.copy()
    moved[clusters] = starts
    moved[clusters[cluster[best]]] = places[pit[best]]
    details = replace(
        run.details, from_weld_m=run.details.from_weld_m + np.nan_to_num(moved - places)
    )
    return replace(run, distance_m=moved, details=details)

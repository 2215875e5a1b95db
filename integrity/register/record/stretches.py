"""Putting the stretches of class locations on each run's odometer."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

import numpy as np

from integrity.register.record.pins import Edition
from integrity.register.record.whereabouts import Whereabouts
from integrity.register.rules.locations import Locations
from kde.arrays import floats

StretchPins = Mapping[tuple[float, float], Edition]
"""By a stretch's two ends, the edition on whose odometer they were given."""


def place_stretches(
    day: date, locations: Locations, pins: StretchPins, whereabouts: Whereabouts
) -> Locations:
    """Convert the stretches to one run's odometer. One with no pin is on the latest run's.

    A stretch that finds no sure place may be anywhere, so it makes the whole run as strict.
    """
    latest = whereabouts.runs[max(whereabouts.runs)].edition
    placed, lost = [], []
    for stretch in locations.stretches:
        ends = stretch.from_m, stretch.to_m
        edition = pins.get(ends, latest)
        places = whereabouts.places(floats(ends), edition, day)
        if np.isfinite(places).all() and not whereabouts.is_assumed(edition, day):
            placed.append(replace(stretch, from_m=float(places.min()), to_m=float(places.max())))
        else:
            lost.append(stretch)
    return replace(locations, stretches=tuple(placed), unplaced=tuple(lost))

"""The order of a ranking."""

import numpy as np

from integrity.register.standings import RunStandings
from kde.arrays import Array, Indices


def worst_first(standings: RunStandings, due: Array) -> Indices:
    """Order a run's defects: past the models' range, urgent, then by `due`, and the closed last."""
    assert standings.forecast is not None
    found = standings.surveyed.rating.found
    defects = slice(len(found.run))
    keys = (
        standings.stand("repaired", "accepted")[defects],
        ~found.is_too_deep,
        ~standings.stand("urgent")[defects],
        due[defects],
        -standings.forecast.defects.failure_probability,
        -found.depths,
    )
    return np.lexsort(keys[::-1])

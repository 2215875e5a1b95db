"""An earlier run's dig list, judged by what the next run found."""

import numpy as np

from integrity.digs.digs import DigList
from integrity.inspection.alignment.alignment import Alignment
from integrity.inspection.growth.comparison import ListBacktest
from integrity.inspection.growth.new_defects import DEEP
from integrity.register.register import Register
from integrity.register.survey import SurveyedRun
from kde.arrays import Array, Indices

_USUAL_JOINT_M = 12.0


def judge_list(
    then: Register, digs: DigList, later: SurveyedRun, alignment: Alignment
) -> ListBacktest:
    """Count the joints found serious later that a dig list caught, and that a depth sort would.

    `then` is the register that ends with the earlier run. Only metal loss counts, as a sort by
    depth has no other.
    """
    earlier = then.runs[-1]
    run = earlier.surveyed.rows.run

    def joints(places_m: Array) -> Indices:
        places_m = places_m[np.isfinite(places_m)]
        if run.welds.distance_m.size:
            return run.welds.before(places_m)
        return (places_m // _USUAL_JOINT_M).astype(np.int64)

    due = digs.groups.due.entries.indices
    due = due[due < len(run)]
    found = later.rating.found
    is_serious = ((found.depths >= DEEP - 1e-9) | found.is_urgent) & ~found.is_repaired
    serious, repaired = (
        set(joints(alignment.to_earlier(found.run.distance_m[chosen])).tolist())
        for chosen in (is_serious, found.is_repaired)
    )
    # A joint that was repaired meanwhile cannot show whether it would have turned serious.
    unknown = repaired - serious
    listed = set(joints(run.distance_m[due]).tolist()) - unknown
    deepest_first = np.argsort(-earlier.surveyed.rows.sizes.called[: len(run)], kind="stable")
    in_order = joints(run.distance_m[deepest_first[earlier.is_open[deepest_first]]])
    by_depth = set([j for j in dict.fromkeys(in_order.tolist()) if j not in unknown][: len(listed)])
    return ListBacktest(
        digs.years, len(listed), len(serious), len(listed & serious), len(by_depth & serious)
    )

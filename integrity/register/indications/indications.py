"""Every row of one run that could matter, as one table. Such a row is called an indication."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from integrity.corrosion.conditions import Sizing
from integrity.inspection.runs.boxes import Boxes
from integrity.inspection.runs.run import FAMILIES, FIRST_KEPT_ROW, AnomalyKind, ToolRun
from integrity.inspection.sizing.as_found import called_depths
from integrity.inspection.sizing.measurements import Floor, Measurement
from integrity.inspection.sizing.sizes import RunSizes
from integrity.pipe import Pipe
from integrity.register.indications.lost_data import LostData
from integrity.register.indications.remarks import LEAKING, MILL, affirmed, mention
from integrity.register.indications.seams import seam_in
from kde.arrays import Array, Mask

_KINDS: tuple[AnomalyKind, ...] = get_args(AnomalyKind)
WALL_LOSS = FAMILIES[0]


@dataclass(frozen=True, eq=False)
class Indications:
    """The table of one run's rows that could matter, with their kinds, places and depths.

    The run's defects come first, in their own order. A size that was not read is NaN.
    """

    day: date
    sized_on: date
    """The day from which its sizes grow: its own, or that of the run of which it is a copy."""
    sizes: RunSizes
    run: ToolRun
    """With the sizes by which it is rated."""
    table: ToolRun
    kind_numbers: NDArray[np.int8]
    """Places in `_KINDS`."""
    boxes: Boxes
    walls_mm: Array
    depths: Array
    """Of the wall. A bound such as ">80" lies just past its number."""
    dent_depths: Array
    """Of the diameter."""

    @classmethod
    def of(
        cls,
        day: date,
        sized_on: date,
        listed: ToolRun,
        pipe: Pipe,
        sizing: Sizing | None,
        measurements: Sequence[Measurement],
        floors: Sequence[Floor],
    ) -> "Indications":
        """Size a run's rows by its calls and its measurements, and put them in one table."""
        sizes = RunSizes(pipe, listed, sizing, measurements, floors)
        run = sizes.rated
        table = sizes.table if run is listed else run.with_others()
        kinds = np.empty(0, np.int8)
        depths = called_depths(table, pipe)
        dent_depths = np.full(len(table), np.nan)
        if others := run.others:
            kinds = np.array([_KINDS.index(kind) for kind in others.kinds], np.int8)
            # Some vendors file what the mill left under metal loss, and give it no depth.
            is_mill = mention(list(map(affirmed, others.rows.kind)), MILL)
            is_mill &= (kinds == _KINDS.index("metal_loss")) & np.isnan(depths[len(run) :])
            kinds[is_mill] = _KINDS.index("mill")
            dent_depths[len(run) :] = np.fmax(
                others.dent_depth_of_diameter, others.dent_depth_mm / pipe.outside_diameter_mm
            )
        return cls(
            day=day,
            sized_on=sized_on,
            sizes=sizes,
            run=run,
            table=table,
            kind_numbers=np.append(np.full(len(run), _KINDS.index("metal_loss"), np.int8), kinds),
            boxes=Boxes.of(table, pipe.outside_diameter_mm),
            walls_mm=table.listing.walls(pipe),
            depths=depths,
            dent_depths=dent_depths,
        )

    def __len__(self) -> int:
        return len(self.table)

    @property
    def defect_count(self) -> int:
        """The number of sized metal-loss defects, which are the first rows."""
        return len(self.run)

    @property
    def lengths_mm(self) -> Array:
        return self.table.listing.length_mm

    @property
    def is_listed(self) -> Mask:
        """Which are rows of the run's own file, and were not kept from another."""
        return np.asarray(self.table.row < FIRST_KEPT_ROW)

    def are(self, *kinds: AnomalyKind) -> Mask:
        """Mark the indications that are of any of these kinds."""
        return np.asarray(np.array([kind in kinds for kind in _KINDS]).take(self.kind_numbers))

    def kind_of(self, index: int) -> AnomalyKind:
        return _KINDS[int(self.kind_numbers[index])]

    @cached_property
    def words(self) -> list[str]:
        """What each row's kind and comment affirm."""
        pairs = list(zip(self.table.kind, self.table.details.comment, strict=True))
        said = {pair: affirmed("; ".join(pair)) for pair in set(pairs)}
        return [said[pair] for pair in pairs]

    @cached_property
    def seams(self) -> NDArray[np.int8]:
        """The `Seam` that each row's words tell of."""
        said = {words: seam_in(words) for words in set(self.words)}
        return np.fromiter(map(said.__getitem__, self.words), np.int8, len(self))

    @cached_property
    def is_leaking(self) -> Mask:
        """Which are said to leak."""
        return mention(self.words, LEAKING)

    @cached_property
    def lost_data(self) -> LostData:
        """The stretches that the tool is said not to have seen."""
        is_no_anomaly = self.are("other", "unknown") & ~(self.depths > 0)
        return LostData.of(self.table, is_no_anomaly, max(self.run.ends_m, default=np.nan))

    def padded(self, of_defects: np.ndarray, for_others: float) -> np.ndarray:
        """Extend an array over the defects to all indications, filling in `for_others`."""
        others = np.full(len(self) - self.defect_count, for_others, of_defects.dtype)
        return np.append(of_defects, others)

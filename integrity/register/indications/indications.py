"""Every row of one run that could matter, as one table. Such a row is called an indication."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from integrity.inspection.runs.boxes import Boxes
from integrity.inspection.runs.run import AnomalyKind, Run
from integrity.inspection.sizing.as_found import called_depths
from integrity.inspection.sizing.sizes import RunSizes
from integrity.register.indications.remarks import affirmed
from kde.arrays import Array, Mask

WALL_LOSS: tuple[AnomalyKind, ...] = ("metal_loss", "mill")


@dataclass(frozen=True, eq=False)
class Indications:
    """The run's defects come first, in their own order. A size that was not read is NaN."""

    day: date
    sizes: RunSizes
    run: Run
    """With the sizes by which it is rated."""
    table: Run
    kinds: NDArray[np.str_]
    boxes: Boxes
    walls_mm: Array
    depths: Array
    """Of the wall. A bound such as ">80" lies just past its number."""
    dent_depths: Array
    """Of the diameter."""

    @classmethod
    def of(cls, day: date, sizes: RunSizes) -> "Indications":
        run, pipe = sizes.rated, sizes.pipe
        table = run.with_others()
        kinds: list[str] = ["metal_loss"] * len(run)
        dent_depths = np.full(len(table), np.nan)
        if others := run.others:
            kinds += others.kinds
            dent_depths[len(run) :] = np.fmax(
                others.dent_depth_of_diameter, others.dent_depth_mm / pipe.outside_diameter_mm
            )
        return cls(
            day=day,
            sizes=sizes,
            run=run,
            table=table,
            kinds=np.array(kinds, dtype="U11"),
            boxes=Boxes.of(table, pipe.outside_diameter_mm),
            walls_mm=table.listing.walls(pipe),
            depths=called_depths(table, pipe),
            dent_depths=dent_depths,
        )

    def __len__(self) -> int:
        return len(self.table)

    @property
    def defect_count(self) -> int:
        return len(self.run)

    @property
    def lengths_mm(self) -> Array:
        return self.table.listing.length_mm

    def are(self, *kinds: AnomalyKind) -> Mask:
        return np.logical_or.reduce([self._masks[kind] for kind in kinds])  # type: ignore[no-any-return]

    @cached_property
    def _masks(self) -> "_KindMasks":
        return _KindMasks(self.kinds)

    @cached_property
    def words(self) -> list[str]:
        """What each row's kind and comment affirm."""
        pairs = list(zip(self.table.kind, self.table.details.comment, strict=True))
        said = {pair: affirmed("; ".join(pair)) for pair in set(pairs)}
        return [said[pair] for pair in pairs]

    def padded(self, of_defects: np.ndarray, for_others: float) -> np.ndarray:
        """A value for each defect, as one for each indication."""
        others = np.full(len(self) - self.defect_count, for_others, of_defects.dtype)
        return np.append(of_defects, others)


class _KindMasks(dict[str, Mask]):
    """Comparing texts is slow, so each kind's mask is kept."""

    def __init__(self, kinds: NDArray[np.str_]) -> None:
        self.kinds = kinds

    def __missing__(self, kind: str) -> Mask:
        return self.setdefault(kind, self.kinds == kind)

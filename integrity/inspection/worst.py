"""The one defect of a listing that stands for all in an assessment."""

from dataclasses import dataclass, replace

import numpy as np

from integrity.corrosion.burst import is_too_deep
from integrity.defect import Defect, concentration_factor
from integrity.findings import Caution
from integrity.inspection.as_found import AsFound
from integrity.inspection.comparison import DatedRun
from integrity.pipe import Pipe


@dataclass(frozen=True)
class WorstDefect:
    """The unrepaired defect with the highest stress for its steel."""

    name: str
    wall_mm: float
    factor: float
    """ψ, raised where its joint is of a weaker steel."""
    too_deep: str | None
    """Names a defect past the models' range, which may be another."""

    @classmethod
    def of(cls, found: AsFound, dated: DatedRun) -> "WorstDefect | None":
        if not found.is_open.any():
            return None
        lengths = found.length_parameters_with_clusters()
        factors = (
            concentration_factor("modified_b31g", found.depths, lengths) / found.strength_shares
        )
        worst = int(np.where(found.is_open, factors / found.walls, 0).argmax())
        deepest = int(np.where(found.is_open, found.depths, -1).argmax())

        def name(i: int) -> str:
            return (
                f"row {dated.run.row[i]} of the inspection of {dated.day}, {found.depths[i]:.0%} "
                "deep"
            )

        too_deep = name(deepest) if is_too_deep(found.depths[deepest]) else None
        return cls(name(worst), float(found.walls[worst]), max(float(factors[worst]), 1), too_deep)

    def is_worse_than(self, pipe: Pipe, defect: Defect | None) -> bool:
        own = defect.concentration_in(pipe) if defect else 1.0
        return self.factor / self.wall_mm > 1.001 * own / pipe.wall_thickness_mm

    def in_place_of(
        self, pipe: Pipe, defect: Defect | None
    ) -> tuple[Pipe, Defect | None, list[Caution]]:
        """The worse of this and the segment's own defect, and what to tell the reader."""
        notes = []
        if self.too_deep:
            message = (
                f"The defect in {self.too_deep}, is past the models' range, so no figure here can "
                "call it safe. Repair it."
            )
            notes.append(Caution("out_of_range", message))
        if not self.is_worse_than(pipe, defect):
            return pipe, defect, notes
        notes.append(Caution("worst_defect_assessed", f"This is for the defect in {self.name}."))
        return (
            replace(pipe, wall_thickness_mm=self.wall_mm),
            Defect(concentration_factor=self.factor),
            notes,
        )

    def warnings_beside(self, pipe: Pipe, defect: Defect | None) -> list[Caution]:
        if not (self.too_deep or self.is_worse_than(pipe, defect)):
            return []
        message = (
            f"A worse defect than the one assessed is in {self.too_deep or self.name}. "
            "defect=worst assesses the worst."
        )
        return [Caution("worse_defect_inspected", message)]

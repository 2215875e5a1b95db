"""The one open defect of a line that stands for all in an assessment."""

from dataclasses import dataclass, replace

import numpy as np

from integrity.defect import Defect, concentration_factor
from integrity.findings import Caution
from integrity.pipe import Pipe
from integrity.register.survey import LineSurvey, SurveyedRun

_USUAL_SMYS_MPA = 359


@dataclass(frozen=True)
class WorstDefect:
    """The unrepaired defect with the highest stress for its steel."""

    name: str
    wall_mm: float
    factor: float
    """ψ, raised where its joint is of a weaker steel."""
    too_deep: str | None
    """Names a defect past the models' range, which may be another."""
    offset_mpa: float
    load_share: float
    """The pressure at it over that at the gauge, at the MAOP."""

    @property
    def _stress(self) -> float:
        return self.load_share * self.factor / self.wall_mm

    @classmethod
    def of(cls, survey: LineSurvey) -> "WorstDefect | None":
        """Find the open defect with the highest stress in any run, or None if there is none."""
        candidates = list(filter(None, map(cls._of_run, survey.runs)))
        if not candidates:
            return None
        worst = max(candidates, key=lambda each: each._stress)
        return replace(worst, too_deep=next(filter(None, (c.too_deep for c in candidates)), None))

    @classmethod
    def _of_run(cls, run: SurveyedRun) -> "WorstDefect | None":
        found = run.rating.found
        is_open = (run.is_open & ~run.is_missed)[: run.rows.defect_count]
        if not is_open.any():
            return None
        lengths = found.length_parameters(found.wall_loss.lengths_mm)
        factors = concentration_factor("modified_b31g", np.minimum(found.depths, 1), lengths)
        factors = factors / found.strength_shares
        pipe = found.pipe
        usual = (
            pipe.maop_mpa
            or pipe.design_factor * (pipe.smys_mpa or _USUAL_SMYS_MPA) / pipe.hoop_stress_per_mpa
        )
        shares = np.maximum(1 + found.offsets_mpa / usual, 1e-3)
        worst = int(np.where(is_open, shares * factors / found.walls, 0).argmax())
        deepest = int(np.where(is_open, found.depths + found.is_too_deep, -1).argmax())

        def name(i: int) -> str:
            return (
                f"row {found.run.row[i]} of the inspection of {run.day}, {found.depths[i]:.0%} deep"
            )

        too_deep = name(deepest) if found.is_too_deep[deepest] else None
        return cls(
            name=name(worst),
            wall_mm=float(found.walls[worst]),
            factor=max(float(factors[worst]), 1),
            too_deep=too_deep,
            offset_mpa=float(found.offsets_mpa[worst]),
            load_share=float(shares[worst]),
        )

    def is_worse_than(self, pipe: Pipe, defect: Defect | None) -> bool:
        """Tell whether this is more stressed than the segment's own defect, or plain pipe."""
        own = defect.concentration_in(pipe) if defect else 1.0
        return self._stress > 1.001 * own / pipe.wall_thickness_mm

    def in_place_of(
        self, pipe: Pipe, defect: Defect | None
    ) -> tuple[Pipe, Defect | None, list[Caution]]:
        """Return the pipe and defect to assess, the worse of this and the own, with warnings."""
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
        """Warn if this is worse than the defect assessed, or if one is past the models' range."""
        if not (self.too_deep or self.is_worse_than(pipe, defect)):
            return []
        message = (
            f"A worse defect than the one assessed is in {self.too_deep or self.name}. "
            "defect=worst assesses the worst."
        )
        return [Caution("worse_defect_inspected", message)]

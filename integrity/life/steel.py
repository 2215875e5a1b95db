"""A steel's tensile test, as sections 9.1 and 9.2 use it."""

import math
from dataclasses import dataclass

from integrity.findings import require


@dataclass(frozen=True)
class Steel:
    """Reductions are fractions. `fracture_strain` may stand in for `reduction_of_area`."""

    yield_mpa: float
    tensile_mpa: float
    uniform_reduction: float
    reduction_of_area: float | None = None
    fracture_strain: float | None = None

    def __post_init__(self) -> None:
        require(self.tensile_mpa > self.yield_mpa, "tensile_mpa", "Must be above yield_mpa.")
        is_ductile = self.reduction_of_area or self.fracture_strain
        require(is_ductile, "reduction_of_area", "Give it, or fracture_strain.")
        is_ordered = self.uniform_reduction <= self.final_reduction
        require(is_ordered, "uniform_reduction", "Must not exceed the reduction at fracture.")

    @property
    def hardening_exponent(self) -> float:
        """Eq. 9.9: m = −ln(1 − ψ_B), which is also the uniform true strain."""
        return -math.log1p(-self.uniform_reduction)

    @property
    def final_strain(self) -> float:
        return self.fracture_strain or -math.log1p(-(self.reduction_of_area or 0))

    @property
    def final_reduction(self) -> float:
        return self.reduction_of_area or -math.expm1(-(self.fracture_strain or 0))

"""A steel's tensile test, as sections 9.1 and 9.2 use it."""

import math
from dataclasses import dataclass

from integrity.findings import require


@dataclass(frozen=True)
class Steel:
    """A steel's strength and ductility, from a tensile test.

    Reductions of area are fractions: `uniform_reduction` before necking, and `reduction_of_area` at
    fracture. `fracture_strain` may stand in for the latter.
    """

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
        """Return m in σ ∝ εᵐ, by eq. 9.9: −ln(1 − ψ_B), which is also the uniform true strain."""
        return -math.log1p(-self.uniform_reduction)

    @property
    def final_strain(self) -> float:
        """Return the true strain at fracture, as given or from the reduction of area."""
        return self.fracture_strain or -math.log1p(-(self.reduction_of_area or 0))

    @property
    def final_reduction(self) -> float:
        """Return the reduction of area at fracture, as given or from the true strain."""
        return self.reduction_of_area or -math.expm1(-(self.fracture_strain or 0))

"""What the weight of a liquid adds to the pressure at the gauge."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from kde.arrays import Array, floats

GRAVITY_M_PER_S2 = 9.80665


@dataclass(frozen=True)
class Liquid:
    """The liquid in a line and the height of its gauge, which set the static head elsewhere."""

    density_kg_m3: float
    gauge_elevation_m: float

    def offset_mpa(self, elevation_m: ArrayLike) -> Array:
        """Return how far the pressure at an elevation is above the gauge's: ρg(z_gauge − z).

        Friction earns no credit, since it vanishes when the flow stops.

        >>> round(float(Liquid(850, 300).offset_mpa(100)), 3)
        1.667
        """
        fall_m = self.gauge_elevation_m - floats(elevation_m)
        return floats(self.density_kg_m3 * GRAVITY_M_PER_S2 * fall_m / 1e6)

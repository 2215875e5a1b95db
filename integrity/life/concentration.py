"""Elastic stress concentration at notches: appendix Д. Sizes are in millimetres."""

import math
from dataclasses import dataclass

from integrity.findings import InputError, require
from integrity.pipe import POISSON_RATIO, YOUNGS_MODULUS_MPA, Pipe

_DEEPEST_SHORT_NOTCH = 0.6  # of its length; past this the formula falls as the notch deepens


def _relative(depth_mm: float, pipe: Pipe) -> float:
    require(depth_mm < pipe.wall_thickness_mm, "notch.depth_mm", "It goes through the wall.")
    return depth_mm / pipe.wall_thickness_mm


def _short_notch(depth: float, width: float, length: float, pipe: Pipe) -> float:
    """Return a short notch's factor: 1 + 3.57(b/d)(1.12 − 0.96b/l) / (1 − (b/t)(1 − 1.5b/l))."""
    steepness = depth / length
    message = f"The formula holds only to a depth of {_DEEPEST_SHORT_NOTCH} of the length."
    require(steepness <= _DEEPEST_SHORT_NOTCH, "notch.depth_mm", message)
    ligament = 1 - _relative(depth, pipe) * (1 - 1.5 * steepness)
    return 1 + 3.57 * depth / width * (1.12 - 0.96 * steepness) / ligament


@dataclass(frozen=True)
class Pit:
    """A round corrosion pit, as a notch. Its depth may be up to 0.6 of its diameter."""

    depth_mm: float
    diameter_mm: float

    def factor(self, pipe: Pipe, pressure_mpa: float) -> float:
        """Return the pit's elastic stress concentration factor. Pressure plays no part."""
        return _short_notch(self.depth_mm, self.diameter_mm, self.diameter_mm, pipe)


@dataclass(frozen=True)
class Scratch:
    """A scratch or gouge, as a notch. Give the radius of its root, or its width.

    It counts as long unless `length_mm` is under ten widths.
    """

    depth_mm: float
    root_radius_mm: float | None = None
    width_mm: float | None = None
    length_mm: float | None = None

    def factor(self, pipe: Pipe, pressure_mpa: float) -> float:
        """Return the scratch's elastic stress concentration factor. Pressure plays no part."""
        depth, width, x = self.depth_mm, self.width_mm, _relative(self.depth_mm, pipe)
        if width and self.length_mm and self.length_mm < 10 * width:
            require(self.length_mm >= width, "notch.length_mm", "Must not be under the width.")
            return _short_notch(depth, width, self.length_mm, pipe)
        if self.root_radius_mm:
            sharpness = 2 * math.sqrt(depth / self.root_radius_mm)
        elif width:
            sharpness = 4 * depth / width
        else:
            raise InputError("notch.root_radius_mm", "Give it, or width_mm.")
        return 1 + sharpness / (1 - x) * (1 + 3 * max(2 * x - 1, 0) / (1 - x))


@dataclass(frozen=True)
class Dent:
    """A smooth dent, as a notch: under two walls deep, and 0.1 to 0.3 pipe diameters across."""

    depth_mm: float
    diameter_mm: float

    def factor(self, pipe: Pipe, pressure_mpa: float) -> float:
        """Return the dent's elastic stress concentration factor. Pressure plays no part."""
        x, size = (
            self.depth_mm / pipe.wall_thickness_mm,
            self.diameter_mm / pipe.outside_diameter_mm,
        )
        require(x < 2, "notch.depth_mm", "The formula holds only to two wall thicknesses.")
        message = "The formula holds only from 0.1 to 0.3 of the pipe's diameter."
        require(0.1 <= round(size, 9) <= 0.3, "notch.diameter_mm", message)
        return 1 + 2.1 * x + 0.475 * x * x - size * (5 * x - 0.75 * x * x)


@dataclass(frozen=True)
class Weld:
    """A butt weld, as a notch: its cap's shape, its misalignment and any undercut.

    `depth_mm` and `root_radius_mm` are the undercut's. `ovality` is (Dmax − Dmin)/D.
    """

    width_mm: float
    height_mm: float
    toe_radius_mm: float
    offset_mm: float = 0.0
    angle_degrees: float = 0.0
    ovality: float = 0.0
    depth_mm: float = 0.0
    root_radius_mm: float | None = None

    def factor(self, pipe: Pipe, pressure_mpa: float) -> float:
        """Return the weld's elastic stress concentration factor at this pressure.

        It is the product of factors for the shape, the misalignment and any undercut.
        """
        wall = pipe.wall_thickness_mm
        bluntness = self.toe_radius_mm * (14 / self.width_mm + 1.7 / self.height_mm + 5 / wall)
        slenderness = pipe.outside_diameter_mm / 2 / wall
        rounding = (
            1 + 4 * (1 - POISSON_RATIO**2) * pressure_mpa / YOUNGS_MODULUS_MPA * slenderness**3
        )
        # The appendix prints t/R. An oval ring bends by 3·ovality·R/t of its hoop stress.
        oval = 3 * self.ovality * slenderness / math.sqrt(rounding)
        bent = 6 * self.width_mm / wall * math.tan(math.radians(self.angle_degrees))
        undercut = 1.0
        if _relative(self.depth_mm, pipe):
            if not self.root_radius_mm:
                raise InputError("notch.root_radius_mm", "Needed for an undercut.")
            undercut += 0.58 * math.sqrt(self.depth_mm / self.root_radius_mm)
        return (
            (1 + 1 / math.sqrt(bluntness))
            * (1 + 3 * self.offset_mm / wall + bent + oval)
            * undercut
        )


Notch = Pit | Scratch | Dent | Weld

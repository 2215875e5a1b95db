"""One defect: its burst pressure and its forecast. The names listed here are public."""

from importlib import import_module
from typing import TYPE_CHECKING

from integrity.corrosion.burst import MetalLoss, Profile, assess_burst
from integrity.corrosion.conditions import Sizing
from integrity.corrosion.forecast import Forecast, forecast

if TYPE_CHECKING:
    from integrity.inspection import Listing, Ranking, rank

__all__ = [
    "Forecast",
    "Listing",
    "MetalLoss",
    "Profile",
    "Ranking",
    "Sizing",
    "assess_burst",
    "forecast",
    "rank",
]


def __getattr__(name: str) -> object:
    """Load the names of `integrity.inspection` on first use, since it imports this package."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("integrity.inspection"), name)

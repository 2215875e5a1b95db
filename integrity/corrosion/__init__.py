"""Metal loss: burst pressure, forecast and ranking. The names listed here are public."""

from integrity.corrosion.burst import MetalLoss, Profile, assess_burst
from integrity.corrosion.conditions import Sizing
from integrity.corrosion.forecast import Forecast, forecast
from integrity.corrosion.listing import Listing
from integrity.corrosion.ranking import Ranking, rank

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

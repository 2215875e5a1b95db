"""A whole in-line inspection listing. The names listed here are public."""

from integrity.inspection.listing import Listing
from integrity.inspection.ranking import Ranking, rank

__all__ = ["Listing", "Ranking", "rank"]

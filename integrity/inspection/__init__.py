"""A whole in-line inspection listing. The names listed here are public."""

from integrity.inspection.ranking import Ranking, rank
from integrity.inspection.runs.listing import Listing

__all__ = ["Listing", "Ranking", "rank"]

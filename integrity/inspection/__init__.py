"""A whole in-line inspection listing. The names listed here are public."""

from typing import TYPE_CHECKING, Any

from integrity.inspection.runs.listing import Listing

if TYPE_CHECKING:
    from integrity.ranking import Ranking, rank

__all__ = ["Listing", "Ranking", "rank"]


def __getattr__(name: str) -> Any:
    """Load the ranking on first use, since it builds on the register, which builds on this."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from integrity import ranking

    return getattr(ranking, name)

"""The user's choices on which a line is rated, apart from those of its forecast."""

from dataclasses import dataclass, field
from datetime import date

from integrity.corrosion.conditions import Sizing
from integrity.findings import Caution
from integrity.inspection.sizing.interaction import Interaction
from integrity.register.rules.criteria import Criteria
from integrity.register.rules.locations import Locations
from integrity.register.rules.regulations import CFR_192

LONGEST_DISCOVERY_DAYS = 180  # after the inspection, in both regulations


@dataclass(frozen=True)
class RatingBasis:
    """The user's choices for a rating: criteria, interaction, sizing, locations, discovery."""

    criteria: Criteria | None = None
    interaction: Interaction | None = None
    sizing: Sizing | None = None
    locations: Locations = field(default_factory=Locations)
    discovery_date: date | None = None
    """Of what the last inspection before it found."""

    @property
    def is_for_gas(self) -> bool:
        """Whether the criteria are those for gas lines, 49 CFR 192."""
        return self.criteria == CFR_192

    def days_to_discovery(self, day: date, all_days: list[date]) -> int:
        """Count the days from the run of `day` to the discovery date, up to 180.

        It is zero for every run but the one that the date belongs to.
        """
        found = self.discovery_date
        if not found or day != max((each for each in all_days if each <= found), default=None):
            return 0
        return min((found - day).days, LONGEST_DISCOVERY_DAYS)

    def warnings(self, latest: date) -> list[Caution]:
        """Warn of what the criteria cannot check, a late discovery, and assumed locations."""
        if not (criteria := self.criteria):
            return []
        found = []
        days = (self.discovery_date - latest).days if self.discovery_date else -1
        if criteria.not_shown:
            start = "the inspection" if days < 0 else "discovery"
            message = (
                f"Deadlines follow {criteria.title}, from the day of {start}. They are an aid, and "
                "not a finding of compliance. Check for yourself what a listing cannot show: "
                f"{criteria.not_shown}."
            )
            found.append(Caution("criteria_incomplete", message))
        if days > LONGEST_DISCOVERY_DAYS:
            message = (
                f"Discovery counts as no later than {LONGEST_DISCOVERY_DAYS} days after the "
                "inspection."
            )
            found.append(Caution("late_discovery", message))
        stated = self.locations.class_location, self.locations.high_consequence_area
        if criteria.asks_for_locations and None in stated:
            message = (
                "Where class_location or high_consequence_area is not stated, the strictest is "
                "taken: class 4, in such an area."
            )
            found.append(Caution("location_assumed", message))
        return found

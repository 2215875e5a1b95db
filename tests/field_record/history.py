"""What has truly been done to a line, and what the product shows of it."""

from dataclasses import dataclass, field
from datetime import date

from tests.field_record.true_pipe import TruePipe
from tests.field_record.vendor import Listing


@dataclass(frozen=True)
class Shown:
    """An anomaly of the register, with the name of the flaw that its row was written for."""

    name: str
    id: str
    day: date
    row: int
    standing: str
    due_date: date | None
    review_note: str | None
    measured_depth: float | None
    rated_depth: float | None
    class_location: int | None = None
    """None where the driver cannot tell."""


@dataclass(frozen=True)
class View:
    """All that a driver reads back after an action."""

    state: str
    codes: set[str]
    """Of the status's reasons and warnings."""
    anomalies: list[Shown]
    listed_digs: dict[str, set[str]]
    """By id, the flaws that are due in each dig of the list."""
    followed_digs: dict[str, set[str]]
    """By each id that was ever listed, the flaws to which it leads now."""

    def of(self, *names):
        return [each for each in self.anomalies if each.name in names]

    def dangers(self, today):
        return [
            each
            for each in self.anomalies
            if each.standing == "urgent" or (each.due_date or date.max) <= today
        ]


@dataclass(frozen=True)
class Measured:
    depth: float
    is_in_mm: bool
    day: date
    """Of the listing on whose row it was entered."""


@dataclass(frozen=True)
class Decided:
    decision: str
    depth: float | None
    """As it was rated then."""
    definition: dict
    measured: list[Measured]


@dataclass(frozen=True)
class Repaired:
    kind: str
    name: str
    """Of the flaw for which the crew came."""
    from_m: float
    to_m: float


@dataclass(frozen=True)
class Step:
    """An action that was taken, and the evidence that it brought."""

    words: str
    withdraws: bool = False
    """Whether it took back or rewrote something, as against only adding."""
    settles: frozenset[str] = frozenset()
    """The flaws of which it is evidence, or for which it needs none."""
    confirms: bool = False


@dataclass
class History:
    """The true state of a line's files and field work. Places are on the true pipe."""

    pipe: TruePipe
    definition: dict
    today: date
    now: date
    """The day that the line's story has reached."""
    uploads: dict[date, list[tuple[int, Listing]]] = field(default_factory=dict)
    """By date, the numbered uploads that can be undone. The last is in force."""
    ever_stored: list[Listing] = field(default_factory=list)
    measured: dict[str, list[Measured]] = field(default_factory=dict)
    decided: dict[str, Decided] = field(default_factory=dict)
    repairs: list[Repaired] = field(default_factory=list)
    stretch_m: tuple[float, float] | None = None

    @property
    def listings(self):
        return {day: self.uploads[day][-1][1] for day in sorted(self.uploads)}

    def is_listed(self, name):
        return any(listing.call_of(name) for listing in self.listings.values())

    def may_merge_into(self, name):
        """Name a flaw, and the twins that another run may be reporting in its place."""
        if len({listing.sized_on for listing in self.ever_stored}) < 2:
            return {name}
        of_walls = [listing for listing in self.ever_stored if not listing.is_caliper]
        was_missed = not all(listing.call_of(name) for listing in of_walls)
        return {name} | (self.pipe.twins_of(name) if was_missed else set())

    def may_be_swapped(self, name, other):
        """Tell whether two twins were each missed once, so that no listing tells them apart."""
        return other in self.may_merge_into(name) and name in self.may_merge_into(other)

    def is_under_repair(self, name, play_m=0.0):
        at_m = self.pipe.flaws[name].at_m
        return any(each.from_m - play_m <= at_m <= each.to_m + play_m for each in self.repairs)

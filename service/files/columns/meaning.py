"""What a meaning of a column is made of. The meanings themselves are in `meanings`."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from integrity.units import Unit, length_unit

PERCENT, FRACTION = Unit("%", 0.01), Unit("fraction", 1.0)


def depth_unit(spelling: str) -> Unit | None:
    """Parse a depth's unit: a share of the wall or of the diameter, or else a length."""
    named = {"%": PERCENT, "percent": PERCENT, "fraction": FRACTION}
    return named.get(spelling.strip().lower()) or length_unit(spelling)


@dataclass(frozen=True)
class UnitChoices:
    """The units that a column may be in: a parser of their spellings, and the usual ones."""

    find: Callable[[str], Unit | None]
    usual: list[str]
    """Offered where a file names none."""


@dataclass(frozen=True, eq=False)
class Meaning:
    """One thing that a column can hold, with the headers, units and values that identify it."""

    name: str
    holds: str
    """For the description of its parameter."""
    names: Mapping[str, str]
    """By language."""
    never: str = ""
    """Words that rule a header out."""
    units: UnitChoices | None = None
    plausible: tuple[float, float] | None = None
    """For a column of numbers: the range of a typical one, in whatever unit the file has."""
    is_vital: bool = False
    """Whether a result rests on it. A doubt about such a column is asked, and any other left."""

    @cached_property
    def pattern(self) -> str:
        """Return one regular expression for its names in all languages."""
        return "|".join(self.names.values())

    def is_named_by(self, heading: str) -> bool:
        """Tell whether a heading has one of its names, and no word that rules it out."""
        return bool(re.search(self.pattern, heading)) and not (
            self.never and re.search(self.never, heading)
        )


def header_words(*meanings: Meaning, more: str = "") -> re.Pattern[str]:
    """Compile a pattern of the meanings' names, to tell a header from title rows above it."""
    return re.compile("|".join(filter(None, [*(each.pattern for each in meanings), more])))

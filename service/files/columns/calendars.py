"""Names of months, halves of the day and time zones, from the Unicode and IANA databases."""

import re
from collections import defaultdict
from datetime import datetime, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from babel import Locale

from service.problems import refusal

_LANGUAGES = "en de de_AT fr es it pt nl pl cs sk ro hu sv da nb fi tr el bg ru uk zh".split()  # noqa: SIM905
_SEASONS = [datetime(2024, 1, 15), datetime(2024, 7, 15)]


def letters(text: str) -> str:
    """Reduce a text to its letters in lower case, dropping digits, spaces and marks."""
    return re.sub(r"[\W\d_]", "", text.casefold())


def _agreed(meanings: dict[str, set[int]]) -> dict[str, int]:
    return {word: min(found) for word, found in meanings.items() if word and len(found) == 1}


@cache
def _months(languages: tuple[str, ...]) -> dict[str, int]:
    whole: dict[str, set[int]] = defaultdict(set)
    cut: dict[str, set[int]] = defaultdict(set)
    for language in languages:
        for widths in Locale.parse(language).months.values():
            for number, name in (*widths["abbreviated"].items(), *widths["wide"].items()):
                word = letters(name.split()[-1])
                whole[word].add(number)
                for short in (word[:3], word[:4], word[0] + word[2:4]):  # "März" is also "Mrz"
                    cut[short].add(number)
    return {word: n for word, n in (_agreed(cut) | _agreed(whole)).items() if len(word) > 2}


def month_number(word: str) -> int | None:
    """Return the number, 1 to 12, of a month's name in any known language, or None.

    >>> [month_number(word) for word in ("Sept", "Mär", "juil.", "października", "мая", "hour")]
    [9, 3, 7, 10, 5, None]
    """
    word = letters(word)
    return _months(("en",)).get(word) or _months(tuple(_LANGUAGES)).get(word)


@cache
def _day_halves() -> dict[str, int]:
    meanings: dict[str, set[int]] = defaultdict(set, vorm={0}, nachm={12})  # German, in Windows
    for language in _LANGUAGES:
        for widths in Locale.parse(language).day_periods.values():
            for names in (widths["abbreviated"], widths["wide"]):
                for half, hours in ("am", 0), ("pm", 12):
                    meanings[letters(names.get(half, ""))].add(hours)
    return _agreed(meanings)


def hours_to_add(word: str) -> int | None:
    """Return 0 for a word that means a.m., 12 for p.m., and None for any other.

    >>> [hours_to_add(word) for word in ("AM", "p. m.", "μ.μ.", "CET")]
    [0, 12, 12, None]
    """
    word = letters(word)
    return {"am": 0, "pm": 12}[word] if word in ("am", "pm") else _day_halves().get(word)


def _abbreviations(zone: tzinfo) -> dict[str, float]:
    times = [season.replace(tzinfo=zone) for season in _SEASONS]
    return {
        t.tzname() or "": shift.total_seconds()
        for t in times
        if (shift := t.utcoffset()) is not None
    }


@cache
def _zones_by_abbreviation() -> dict[str, dict[float, str]]:
    """Map each abbreviation to its offsets, and each offset to a zone that uses it."""
    found: dict[str, dict[float, str]] = defaultdict(dict)
    for name in sorted(available_timezones(), key=lambda n: (not n.startswith("US/"), n)):
        for abbreviation, seconds in _abbreviations(ZoneInfo(name)).items():
            found[abbreviation].setdefault(seconds, name)
    return found | {"MEZ": found["CET"], "MESZ": found["CEST"], "МСК": found["MSK"]}


def is_zone_abbreviation(word: str) -> bool:
    """Tell whether a word is the short name of a time zone, such as CET."""
    return word.isalpha() and word.upper() in _zones_by_abbreviation()


def abbreviation_seconds(word: str, zone: tzinfo | None) -> float:
    """Return the offset from UTC, in seconds, that a zone's abbreviation stands for.

    The user's `zone` settles one that has several.
    """
    meanings = _zones_by_abbreviation()[word.upper()]
    own = _abbreviations(zone) if zone else {}
    fitting = [seconds for seconds in meanings if seconds in own.values()] or list(meanings)
    if len(fitting) > 1 and word.upper() not in own:
        message = f"{word} is the name of several time zones. Name the one that is meant."
        raise refusal("timezone", message, choices=list(meanings.values()))
    return own.get(word.upper(), fitting[0])

"""Text as it is compared: with no stray marks, spaces or letter case."""

import re
import unicodedata

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))


def tidy(text: str) -> str:
    """Normalise a text's Unicode, drop invisible characters, and collapse its spaces."""
    composed = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
    return " ".join(composed.translate(_INVISIBLE).split())


def plain(text: str) -> str:
    """Reduce a text to lower-case words for matching: "nomYield_MPa" is "nom yield mpa"."""
    spaced = re.sub(r"(?<=[a-z]{3})(?=[A-Z])|_", " ", tidy(text[:300]))
    return spaced.casefold().replace("ё", "е").strip()


def is_number(cell: str) -> bool:
    """Tell whether a cell looks like a number, allowing for separators, "<" and "%"."""
    return bool(
        re.fullmatch(r"[<>≤≥=\s]*[-+−]?[\d.,][\d\s.,'’]*([eE][-+]?\d+)?\s*%?", cell)
    ) and any(map(str.isdigit, cell))

"""What a vendor's words say of an anomaly and the pipe's long or spiral seam."""

import re
from enum import IntEnum


class Seam(IntEnum):
    """How an anomaly lies to the seam, from the mildest reading to the gravest."""

    APART = 0
    UNSURE = 1
    """The seam is named, but not as the anomaly's place."""
    AT = 2
    SELECTIVE = 3
    """Corrosion that cuts a groove along the bond line, and so acts as a crack."""


_SEAM = (
    r"(?:\b(?:long(?:itudinal|\.)?|spiral|helical|erw|d?saw|flash)[ -]*(?:seam[ -]*)?weld\w*"
    r"|(?:(?:long(?:itudinal|\.)?|spiral|helical|erw|d?saw|weld)[ -]*)?seams?(?:[ -]*weld\w*)?\b"
    r"|bond[ -]?line|\b(?:swd?|lsw|lwd?|l/s)\b"
    r"|(?:продольн|спиральн|заводск)\w+ (?:сварн\w+ )?(?:шов|шв\w+)"
    r"|costura|soldadura (?:longitudinal|helicoidal)|l[äa]ngsnaht|纵焊缝|直焊缝|螺旋焊缝)"
)
_NAMED = re.compile(_SEAM)
_LOSS = r"(?:corros\w+|(?:metal|wall)[ -]?loss|\bml\b|anomal\w+|defect|dent|pit\w*|attack)"
_SELECTIVE = re.compile(
    rf"\bsswc\b|grooving|(?:selective|preferential)(?![^;]*(?:girth|\bgwd?\b))"
    rf"\w*\W+(?:\w+\W+){{0,3}}(?:{_SEAM}|weld|corros)"
    r"|knife[ -]?(?:line|edge) (?:attack|corros)|(?:bond|fusion)[ -]?line (?:attack|corros)"
    r"|(?:attack|corrosion) (?:of|on|in|at|along) (?:the )?(?:erw )?(?:bond|fusion)[ -]?line"
    r"|ручейков|канавочн|corrosi[oó]n selectiva|沟槽腐蚀"
)
# The pipe's make, or where its seam lies: neither is said of the anomaly.
_OF_THE_PIPE = re.compile(
    rf"{_SEAM}\W*(?:type|position|pos\b|orientation|pipe)"
    rf"|^\W*{_SEAM}\W*(?:(?:is )?at )?\d\d?[:h]\d\d"
)
_HEDGED = re.compile(
    r"\?|\b(?:near\w*|close|adjacent|beside|next|assoc\w*|possibl\w*|probabl\w*|may|suspect\w*|"
    r"proximity|vicinity|within|from|рядом|вблизи|возле|околошовн\w*|cerca)\b|附近"
)
_PLACED = re.compile(
    r"\b(?:on|in|at|along|across|over|of|affect\w*|cross\w*|touch\w*|intersect\w*|interact\w*|"
    rf"coincid\w*|на|в|по|en|sobre|an|auf)\W+(?:(?:the|a|with|la|der)\W+)*{_SEAM}"
    rf"|{_SEAM}\W+(?:{_LOSS}|affected|interaction)|^\W*(?!swd?\b|lwd?\b){_SEAM}\W*$"
)


def seam_in(words: str) -> Seam:
    """Read how an anomaly lies to the seam from the `affirmed` words of its row.

    >>> [seam_in(words).name for words in ("sswc", "on long weld", "near seam", "seam at 3:00")]
    ['SELECTIVE', 'AT', 'UNSURE', 'APART']
    """
    if _SELECTIVE.search(words):
        return Seam.SELECTIVE
    if not _NAMED.search(words):
        return Seam.APART
    return max(map(_seam_in_clause, re.split("[;,]", words)))


def _seam_in_clause(clause: str) -> Seam:
    if not _NAMED.search(_OF_THE_PIPE.sub("", clause)):
        return Seam.APART
    return Seam.AT if _PLACED.search(clause) and not _HEDGED.search(clause) else Seam.UNSURE

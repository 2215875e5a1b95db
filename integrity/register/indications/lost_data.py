"""The stretches over which a listing says that its tool did not see the wall."""

import re
from dataclasses import dataclass

import numpy as np

from integrity.inspection.runs.run import ToolRun
from integrity.register.indications import remarks
from kde.arrays import Array, Indices, Mask, floats

_DATA = r"(?:data|signals?|sensors?|channels?|coverage|echo|recording|magneti[sz]ation)"
_LOST = re.compile(
    rf"{_DATA}[ -](?:quality )?(?:loss|lost|gap|missing|drop|degrad|fail|fault|outage|damage|dead)"
    rf"|(?:loss of|lost|missing|degraded|failed|faulty|dead|damaged|poor|bad|reduced) {_DATA}"
    r"|(?:sensor|channel)s? [#\d][-–#\d ,&/]*(?:(?:to|and) \d+ )?(?:(?:is|are|was|were) )?"
    r"(?:dead|lost|fail|fault|damage|missing|out\b|off)"
    r"|(?:stopped|ceased) (?:record|logg)|(?:recording|logging) (?:stop|ceas|interrupt)"
    r"|(?:low|weak|insufficient|under)[ -]?magneti[sz]|magneti[sz]ation (?:too )?(?:low|weak)"
    r"|lift[ -]?off|over[ -]?speed|(?:speed|velocity) excursion|blind (?:spot|zone|area)"
    r"|un-?inspect|потер\w+ (?:данных|сигнала|информации)|отказ датчик"
    r"|p[ée]rdida de (?:datos|se[ñn]al)|datenverlust|sensorausfall|数据(?:丢失|缺失)"
)
# These are denials themselves, so `affirmed` would take them out.
_ABSENT = re.compile(
    r"\bno (?:data|signal|coverage)\b(?![ -]*(?:loss|lost|gap|degrad|quality|issue|drop))"
    r"|\bnot (?:inspected|inspectable|recorded|recording)|нет данных|не обследован|sin datos"
)
_ALL_CLEAR = re.compile(rf"(?:no|without) (?:{_LOST.pattern})\w*\W*")
_START = re.compile(r"start|begin|начал|inicio|anfang|起点|开始")
_END = re.compile(r"\bend|\bкон[ец]|\bfin(?:al)?\b|终点|结束")


def says_data_is_lost(text: str) -> bool:
    """Tell whether a vendor's words say that the tool saw badly there, or not at all.

    >>> [says_data_is_lost(text) for text in ("Sensor loss start", "No data", "No data loss")]
    [True, True, False]
    """
    text = text.casefold()
    return bool(
        _ABSENT.search(text) or (_LOST.search(text) and _LOST.search(remarks.affirmed(text)))
    )


@dataclass(frozen=True, eq=False)
class LostData:
    """The stretches of one run that have no sound data, each with the row that begins it."""

    indices: Indices
    from_m: Array
    to_m: Array
    is_mentioned: Mask
    """For each row of the table: whether its words speak of lost data."""
    is_denied: Mask
    """For each row of the table: whether all that it says is that no data were lost."""

    @classmethod
    def of(cls, table: ToolRun, is_no_anomaly: Mask, last_m: float) -> "LostData":
        """Pair the rows that start and end such stretches.

        A start with no end lasts to `last_m`, and a weld's remark holds for its joint.
        """
        pairs = list(zip(table.kind, table.details.comment, strict=True))
        said = {pair: says_data_is_lost("; ".join(pair)) for pair in set(pairs)}
        is_mentioned = np.fromiter(map(said.__getitem__, pairs), bool, len(pairs))
        clear = {pair for pair in said if _ALL_CLEAR.fullmatch(" ".join(pair).casefold())}
        is_denied = np.fromiter(map(clear.__contains__, pairs), bool, len(pairs))
        rows = np.flatnonzero(is_mentioned & is_no_anomaly)
        welds = np.append(table.welds.distance_m, last_m)
        ends: dict[int, float] = {}
        opened: list[int] = []
        for index in rows[np.argsort(table.distance_m[rows], kind="stable")].tolist():
            words, place = " ".join(pairs[index]).casefold(), table.distance_m[index]
            length_m = table.listing.length_mm[index] / 1000
            if opened and _END.search(words) and not _START.search(words):
                ends[opened.pop()] = place
            elif length_m > 0:
                ends[index] = place + length_m
            elif _START.search(words):
                opened.append(index)
                ends[index] = max(place, last_m)
            else:
                next_weld = welds[welds[:-1].searchsorted(place, "right")]
                ends[index] = float(next_weld if place in welds[:-1] else place)
        indices = np.array(sorted(ends), np.int64)
        to_m = floats([ends[index] for index in indices.tolist()])
        return cls(indices, table.distance_m[indices], to_m, is_mentioned, is_denied)

    @property
    def is_stretch(self) -> Mask:
        """For each row of the table: whether it stands for one of the stretches."""
        return np.isin(np.arange(self.is_mentioned.size), self.indices)

    def hides(self, from_m: Array, to_m: Array) -> Mask:
        """Mark the spans of the line that touch any of the stretches."""
        order = np.argsort(self.from_m)
        reach = np.fmax.accumulate(np.append(-np.inf, self.to_m[order]))
        return np.asarray(reach[self.from_m[order].searchsorted(to_m, "right")] >= from_m)

"""What was sent for a segment and not stored, and when that bears on its state."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from integrity.findings import Caution, counted
from integrity.history import iso
from integrity.status.reasons import Reason
from integrity.units import DAY_US

OFFLINE = "source_offline"
# A sensor has such moments. Any other reason is a fault in the set-up, and will not pass.
_PASSING = ("bad_quality", "blank", "impossible_value")
_FEW, _MUCH, _MENDED_AFTER = 3, 0.1, 10
_MEMORY_US = 2 * DAY_US


@dataclass(frozen=True)
class DroppedValues:
    """The values of a segment that could not be stored.

    What was stored meanwhile is told by the segment's count of readings, so a good post writes
    nothing here.
    """

    by_reason: dict[str, int]
    since_us: int
    readings_before: int
    last_us: int
    last_reason: str
    readings_at_last: int
    in_a_row: int
    """With no reading stored between them."""

    @classmethod
    def after(
        cls,
        before: "DroppedValues | None",
        counts: Mapping[str, int],
        readings: tuple[int, int],
        now_us: int,
    ) -> "DroppedValues":
        """Add the values that one message dropped, counted by reason, to the record `before`.

        `readings` are the segment's counts of readings before the message and after it. A record
        that is over two days old, or of an offline gateway, is started afresh.
        """
        had, has = readings
        in_a_row = before.in_a_row if before and before.readings_at_last == had else 0
        in_a_row = in_a_row + sum(counts.values()) if has == had else 0
        last = max(counts, key=lambda reason: reason not in _PASSING)
        # Old figures must not hide a new fault.
        if before is None or now_us - before.since_us > _MEMORY_US or OFFLINE in before.by_reason:
            return cls(dict(counts), now_us, had, now_us, last, has, in_a_row)
        by_reason = dict(Counter(before.by_reason) + Counter(counts))
        return cls(by_reason, before.since_us, before.readings_before, now_us, last, has, in_a_row)

    def finding(self, reading_count: int, now_us: int) -> Reason | Caution | None:
        """Report the dropped values as a reason to watch, as a warning, or not at all.

        They are a reason while the fault goes on, then a warning for two days.
        """
        stored_since = reading_count - self.readings_at_last
        if self.last_reason == OFFLINE:
            message = f"Its gateway went offline at {iso(self.last_us)}."
            return Reason(OFFLINE, message, "watch") if stored_since <= 0 else None
        total = sum(self.by_reason.values())
        reasons = ", ".join(f"{n:,} {name.replace('_', ' ')}" for name, n in self.by_reason.items())
        message = (
            f"{counted(total, 'value')} sent since {iso(self.since_us)} could not be stored: "
            f"{reasons}."
        )
        is_lasting = self.last_reason not in _PASSING
        if stored_since <= 0 and self.in_a_row >= (1 if is_lasting else _FEW):
            return Reason("values_dropped", message, "watch")
        if now_us - self.last_us > _MEMORY_US:
            return None
        is_much = total >= _MUCH * (total + reading_count - self.readings_before)
        if is_much and (is_lasting or total >= _FEW) and stored_since < min(total, _MENDED_AFTER):
            return Reason("values_dropped", message, "watch")
        return Caution("values_dropped", message)

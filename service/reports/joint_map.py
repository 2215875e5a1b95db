"""A joint unrolled, with its anomalies, as plain SVG: a file of dig sheets holds hundreds."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np
from markupsafe import Markup

from integrity.inspection.runs.boxes import Boxes
from integrity.register.register import Entries, Register
from service.display import units
from service.reports.charts import Chart
from service.reports.svg import BLUE, INK, MUTED, ORANGE, RED

_TITLE = "The joint, unrolled"
_LEFT, _TOP, _WIDTH, _HEIGHT = 30, 26, 340, 150
_LONGEST_JOINT_M, _MARGIN_M = 25, 2
_SMALLEST_MARK = 4
_MOST_DRAWN = 500


@dataclass(frozen=True)
class _Sheet:
    start_m: float
    end_m: float

    def x(self, places_m: np.ndarray) -> np.ndarray:
        shares = (places_m - self.start_m) / (self.end_m - self.start_m)
        return np.asarray(_LEFT + _WIDTH * np.clip(shares, 0, 1))

    def marks(self, boxes: Boxes, style: str) -> str:
        """Draw anomalies' boxes as an SVG path. One with no clock position goes all round."""
        boxes = boxes[
            np.flatnonzero((boxes.end_m >= self.start_m) & (boxes.start_m <= self.end_m))[
                :_MOST_DRAWN
            ]
        ]
        left, right = self.x(boxes.start_m), self.x(boxes.end_m)
        is_known = np.isfinite(boxes.clock_deg)
        width = np.maximum(right - left, np.where(is_known, _SMALLEST_MARK, 1))
        height = np.where(
            is_known, np.maximum(boxes.half_width_deg * _HEIGHT / 180, _SMALLEST_MARK), _HEIGHT
        )
        top = np.clip(
            np.nan_to_num(boxes.clock_deg) * _HEIGHT / 360 - height / 2, 0, _HEIGHT - height
        )
        corners = np.array([(left + right - width) / 2, _TOP + top, width, height]).T.tolist()
        path = "".join(f"M{x:.1f} {y:.1f}h{w:.1f}v{h:.1f}h-{w:.1f}z" for x, y, w, h in corners)
        return f'<path d="{path}" {style}/>' if path else ""


def joint_map(register: Register, odometer: date, picked: Entries) -> Chart | None:
    """Draw the unrolled joint that holds the picked anomalies, with their neighbours.

    Flow is from left to right. Returns None where the picked anomalies have no place.
    """
    starts = [register.runs[run].surveyed.boxes.start_m[index] for run, index in picked.pairs()]
    ends = [register.runs[run].surveyed.boxes.end_m[index] for run, index in picked.pairs()]
    if np.isnan(starts).any():
        return None
    runs = [
        (n, run.surveyed)
        for n, run in enumerate(register.runs)
        if run.surveyed.odometer == odometer
    ]
    welds = runs[-1][1].rows.run.welds.distance_m
    first, last = min(starts), max(ends)
    near = welds[(welds > first - _LONGEST_JOINT_M) & (welds < last + _LONGEST_JOINT_M)]
    start = max(near[near <= first], default=first - _MARGIN_M)
    sheet = _Sheet(start, min(near[near > last], default=last + _MARGIN_M))
    parts = [*_axes(sheet, is_from_weld=start in near)]
    for _, run in runs:
        is_latest = run is runs[-1][1]
        parts.append(
            sheet.marks(
                run.boxes, f'fill="{BLUE}"' if is_latest else f'fill="none" stroke="{ORANGE}"'
            )
        )
    for number, run in runs:
        parts.append(
            sheet.marks(
                run.boxes[picked.indices[picked.runs == number]], f'fill="{RED}" stroke="{RED}"'
            )
        )
    for x in sheet.x(near[(near >= sheet.start_m) & (near <= sheet.end_m)]).tolist():
        parts.append(f'<path d="M{x:.1f} {_TOP}v{_HEIGHT}" stroke="{INK}" stroke-width="2.5"/>')
    legend = [
        (RED, "Due here" if len(picked) > 1 else "This one"),
        (BLUE, "Others"),
        (ORANGE, "Earlier runs"),
    ]
    for place, (colour, label) in enumerate(legend[: 2 + (len(runs) > 1)]):
        parts.append(f'<text x="{_LEFT + 80 * place}" y="14" fill="{colour}">■ {label}</text>')
    head = (
        f'<svg viewBox="0 0 390 215" role="img" aria-label="{_TITLE}" font-size="10.5" '
        f'fill="{INK}">'
    )
    return Chart(_TITLE, Markup(f"{head}{''.join(parts)}</svg>"))


def _axes(sheet: _Sheet, is_from_weld: bool) -> Iterator[str]:
    shown = units()
    for step, hour in enumerate((12, 3, 6, 9, 12)):
        x, y = _LEFT + step * _WIDTH / 4, _TOP + step * _HEIGHT / 4
        along = shown.number(step * (sheet.end_m - sheet.start_m) / 4, "distance")
        yield (
            f'<path d="M{_LEFT} {y}h{_WIDTH}M{x} {_TOP}v{_HEIGHT}" stroke="{MUTED}" '
            'stroke-width=".3"/>'
        )
        yield f'<text x="{_LEFT - 6}" y="{y + 4}" text-anchor="end">{hour}</text>'
        yield f'<text x="{x}" y="{_TOP + _HEIGHT + 15}" text-anchor="middle">{along}</text>'
    origin = "the upstream weld" if is_from_weld else shown.amount(sheet.start_m, "distance")
    yield (
        f'<text x="200" y="208" text-anchor="middle">Clock, against {shown.name("distance")} from '
        f"{origin}</text>"
    )

"""A synthetic 24 in line, in files as a historian and a vendor would send, and a small fleet."""

from datetime import UTC, datetime, timedelta

import numpy as np

from service.operations.fleet.statuses import current_status
from service.operations.inspections.inspections import save_inspection
from service.operations.inspections.schemas import ListingUpload
from service.operations.readings.readings import save_reading_file
from service.operations.segments.segments import save_segment
from service.operations.uploads.uploads import SentFile
from service.operations.workspace import Workspace
from service.problems import RefusalError
from service.schemas.uploads import ReadingUpload

_PIPE = {"outside_diameter_mm": 609.6, "wall_thickness_mm": 8.7376, "grade": "X65", "maop_mpa": 7.0}
_HEADER = "Log distance [ft],Feature,Joint,Depth [%],Length [in],Width [in],O'clock,Surface,Comment"
YEARS_BETWEEN_RUNS = 7


def readings_file(end: datetime, mean_psi: float = 880) -> bytes:
    """Make a synthetic CSV file of hourly pressures for the half year up to `end`."""
    hours = np.arange(-180 * 24, 1)
    rng = np.random.default_rng(1)
    psi = (
        mean_psi
        + 35 * np.sin(hours / 3.82)
        + 20 * np.sin(hours / 170)
        + rng.normal(0, 9, hours.size)
    )
    psi[hours % 500 < 6] *= 0.45  # a pump stops
    rows = (
        f"{end + timedelta(hours=hour):%Y-%m-%dT%H:00Z},{value:.1f}"
        for hour, value in zip(hours.tolist(), psi, strict=True)
    )
    return "\n".join(["Time,Discharge pressure [psig]", *rows, ""]).encode()


def listing_file(is_later: bool) -> bytes:
    """Make a synthetic CSV listing of the earlier or the later inspection of one line."""
    line, tool = np.random.default_rng(7), np.random.default_rng(int(is_later))
    welds = np.append(0, np.cumsum(line.normal(40, 1.2, 300)))
    count = 260
    joints = line.choice(300, count, p=line.dirichlet(np.full(300, 0.15)))
    places = welds[joints] + line.uniform(1, 35, count)
    depths = line.gamma(4, 3.5, count) + is_later * line.lognormal(1.5, 0.5, count)
    lengths, clocks = line.lognormal(0.5, 0.5, count), line.normal(6, 1.8, count) % 12
    depths[:3], lengths[:3] = ([74, 63, 55] if is_later else [55, 48, 44]), [9, 3, 5]
    depths += tool.normal(0, 3, count)
    rows = [(weld, f"Girth weld,{10 * n + 10},,,,,,") for n, weld in enumerate(welds)]
    rows += [
        (place, f"AGM,,,,,,,Synthetic marker {n + 1}")
        for n, place in enumerate(range(500, 12_000, 2000))
    ]
    for place, depth, length, clock in zip(places, depths, lengths, clocks, strict=True):
        if depth >= 10:
            position = f"{int(clock) or 12}:{int(clock % 1 * 60):02}"
            rows.append(
                (
                    place + tool.normal(0, 0.04),
                    f"Metal loss,,{depth:.0f},{length:.1f},{0.7 * length:.1f},{position},External,",
                )
            )
    if is_later:
        rows.append((7000.0, "Dent,,,6.0,4.0,6:00,,Synthetic: no depth given"))
    odometer = 1.002 if is_later else 1
    return "\n".join(
        [_HEADER, *(f"{place * odometer:.2f},{text}" for place, text in sorted(rows)), ""]
    ).encode()


def load_demonstration(workspace: Workspace) -> None:
    """Store three synthetic segments with readings, one of them with two inspections.

    A segment that has one of their ids already is left as it is.
    """
    now = datetime.now(UTC)
    for name, title, psi in (
        ("river", "river crossing", 880),
        ("station", "station outlet", 960),
        ("plain", "open country", 760),
    ):
        segment_id = f"demo-{name}"
        try:
            save_segment(
                workspace,
                segment_id,
                {"name": f"Synthetic: {title}", "pipe": _PIPE},
                may_replace=False,
            )
        except RefusalError:
            continue
        save_reading_file(
            workspace,
            segment_id,
            SentFile(readings_file(now, psi), "synthetic-readings.csv"),
            ReadingUpload(),
        )
        for is_later in (False, True) if name == "river" else ():
            day = now.date() - timedelta(60 if is_later else 60 + 365 * YEARS_BETWEEN_RUNS)
            save_inspection(
                workspace,
                segment_id,
                day,
                SentFile(listing_file(is_later), f"synthetic-run-{day.year}.csv"),
                ListingUpload(),
            )
        current_status(workspace, segment_id)

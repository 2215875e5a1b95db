"""Results as text for a terminal."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from integrity import Assessment, Caution, Pipe, messages
from integrity.findings import counted
from integrity.messages import say
from service.display import units
from service.files.tables.table import FileReading

if TYPE_CHECKING:  # importing these would double the time of `pipemargin assess`
    from integrity.digs.digs import DigList
    from integrity.overhaul import Overhaul
    from integrity.status.segment_status import SegmentStatus
    from service.operations.register.ranked_defects import RankedDefect, RankedListing

_STANDINGS = {
    "repaired": "repaired",
    "urgent": "URGENT",
    "accepted": "accepted",
    "needs_review": "review",
}


def assessment_summary(result: Assessment) -> str:
    """Format an assessment as a table, the predictive figures beside the paper's."""
    paper, real = result.safety_factor, result.predictive
    stress, steel, counts = result.stress, result.strength, result.readings

    def pair(first: str, second: str) -> str:
        return f"{first:<12}  {second}".rstrip()

    rows = [("", pair("To decide on", "The paper's"))]
    for ours, theirs in zip(real.quantiles, paper.quantiles, strict=True):
        interval = f"  ({theirs.lower:.3f} to {theirs.upper:.3f})" if theirs.upper else ""
        name = f"Safety factor, {100 * ours.probability:g}% quantile"
        rows.append((name, pair(f"{ours.value:.3f}", f"{theirs.value:.3f}{interval}")))
    below = (f"{figures.probability_below_threshold:.3g}" for figures in (real, paper))
    rows += [
        (f"Probability below {paper.threshold:g}", pair(*below)),
        ("Yield, at any moment", pair(*(f"{r.failure_probability:.3g}" for r in (real, result)))),
        (
            "  its reliability index",
            pair(*(_figure(r.reliability_index, ".2f") for r in (real, result))),
        ),
        ("Yield, within a year", _figure(real.annual_failure_probability, ".3g")),
        (
            "Stress",
            f"{units().number(stress.min_mpa, 'stress')} to "
            f"{units().amount(stress.max_mpa, 'stress')}",
        ),
        (
            "Strength",
            f"{units().number(steel.mean_mpa, 'stress')} ± "
            f"{units().amount(steel.std_mpa, 'stress')}, {steel.law}",
        ),
        ("Readings", f"{counts.used:,} used, {counts.idle:,} idle, {counts.missing:,} missing"),
        ("Method", result.method),
    ]
    if trust := result.confidence:
        rows.append((f"{trust.level:.0%} intervals", trust.advice))
    return _table(rows) + warning_lines(result.warnings)


def overhaul_summary(result: Overhaul) -> str:
    """Format a lift's reliability, hook loads and inputs' shares of variance as a table."""
    rows = [
        (f"Reliability index ({result.method})", _figure(result.reliability_index, ".2f")),
        ("Failure probability", f"{result.failure_probability:.3g}"),
        ("Linearised index", f"{result.margin.reliability_index:.2f}"),
    ]
    if lift := result.lift:
        rows += [
            ("Hook loads", _amounts(lift.hook_loads_kn, "force")),
            ("Lift-off lengths", _amounts(lift.lift_off_lengths_m, "distance")),
            (
                "Peak stress",
                units().worded(
                    say(
                        "{} at {}",
                        messages.stress(lift.peak_stress_mpa, ".1f"),
                        messages.distance(lift.peak_position_m),
                    )
                ),
            ),
        ]
    if target := result.target:
        rows.append((f"Target {target.reliability_index:g}", "met" if target.is_met else "NOT met"))
        if target.max_height_scale:
            rows.append(("Greatest scale of heights", f"{target.max_height_scale:.3f}"))
    rows += [(f"Share of {item.name}", f"{item.variance_share:.1%}") for item in result.inputs]
    return _table(rows) + warning_lines(result.warnings)


def ranking_summary(ranked: RankedListing, defects: list[RankedDefect]) -> str:
    """Format ranked defects as a table, followed by the line's outlook and the warnings."""
    at, size, pressure = map(units().name, ("distance", "size", "pressure"))
    rows = [
        (
            "Rank",
            f"At, {at}",
            "Depth",
            f"Length, {size}",
            f"Burst, {pressure}",
            "ERF",
            "Leak or burst, a year",
            "Repair by",
        )
    ]
    rows += [
        (
            str(defect.rank),
            units().number(defect.distance_m, "distance"),
            f"{defect.depth_of_wall:.0%}",
            units().number(defect.length_mm, "size"),
            units().number(defect.burst_pressure_mpa.modified_b31g, "pressure"),
            _figure(defect.erf.modified_b31g, ".2f"),
            f"{defect.annual_failure_probability:.1e}",
            _STANDINGS.get(defect.standing) or str(defect.repair_year or "later"),
        )
        for defect in defects
    ]
    widths = [max(len(cell) for cell in column) for column in zip(*rows, strict=True)]
    table = "\n".join("  ".join(map(str.rjust, row, widths)) for row in rows)
    summary = ranked.summary
    year = summary.line[summary.at_year]
    outlook = (
        f"{summary.defect_count:,} defects, {summary.urgent_count:,} urgent. The line leaks or "
        f"bursts by year {year.year} with a probability between {year.lower:.2g} and "
        f"{year.upper:.2g}. "
    ) + _counts(ranked.line.register.counts)
    return f"{table}\n\n{textwrap.fill(outlook, 96)}{warning_lines(summary.warnings)}"


def _counts(counts: Mapping[str, int]) -> str:
    return f"Anomalies: {', '.join(f'{count:,} {standing}' for standing, count in counts.items())}."


def pipe_summary(request: Mapping[str, Any]) -> str:
    """Describe a request's pipe and defect in one line.

    It is printed so that nobody takes an example's result for their own pipe's.
    """
    if not (pipe := request.get("pipe")):
        return "No pipe: the stresses were given.\n"
    shown = units()
    parts = [
        f"{shown.number(pipe['outside_diameter_mm'], 'size')} × "
        f"{shown.amount(pipe['wall_thickness_mm'], 'size')}",
        pipe.get("grade"),
    ]
    if maop := pipe.get("maop_mpa"):
        smys = Pipe(**{name: value for name, value in pipe.items() if value is not None}).smys_mpa
        share = (
            f" ({maop * pipe['outside_diameter_mm'] / (2 * pipe['wall_thickness_mm'] * smys):.0%} "
            "of SMYS)"
            if smys
            else ""
        )
        parts.append(f"MAOP {shown.amount(maop, 'pressure')}{share}")
    if (defect := request.get("defect") or {}).get("depth_mm") is not None:
        parts.append(
            f"defect {shown.number(defect['depth_mm'], 'size')} deep × "
            f"{shown.amount(defect['length_mm'], 'size')} long"
        )
    return f"Pipe: {', '.join(filter(None, parts))}\n"


def dig_summary(dig_list: DigList, top: int) -> str:
    """List a plan's first `top` digs, each with its deadline, reason and safe pressure."""
    lines = [
        f"{counted(len(dig_list), 'dig')} due within {dig_list.years} years. Inspect again by "
        f"{dig_list.next_inspection_date}."
    ]
    for dig in dig_list.described(slice(top)):
        place = units().amount(dig.from_m, "distance") + (
            f", joint {dig.joint}" if dig.joint else ""
        )
        safe = dig.safe_pressure_today_mpa
        text = (
            f"{dig.dig:>3}  Due {dig.due_date} at {place} ({dig.id}). {units().worded(dig.reason)}"
        )
        lines.append(textwrap.fill(text, 96, subsequent_indent="     "))
        lines.append(f"     Safe today: {units().limit(safe) if safe else 'no model can say'}.")
    return "\n".join([*lines, ""])


def status_summary(status: SegmentStatus) -> str:
    """Format a segment's state, its reasons, pressure limit and counts as lines of text."""
    lines = [f"{status.id}: {status.state.upper()}"]
    lines += [
        textwrap.fill(
            units().worded(reason.message), 96, initial_indent="  - ", subsequent_indent="    "
        )
        for reason in status.reasons
    ]
    if status.pressure_limit_mpa is not None:
        lines.append(f"Pressure limit: {units().limit(status.pressure_limit_mpa)}.")
    if status.pressure_limit_note:
        lines.append(status.pressure_limit_note)
    if status.anomaly_counts:
        lines.append(f"{_counts(status.anomaly_counts)} Digs: {status.dig_count:,}.")
    said = [reason.code for reason in status.reasons]
    return "\n".join(lines) + warning_lines(
        [each for each in status.warnings if each.code not in said]
    )


def _amounts(values: Iterable[float], kind: str) -> str:
    return f"{', '.join(units().number(value, kind) for value in values)} {units().name(kind)}"


def _figure(value: float | None, form: str) -> str:
    return "-" if value is None else format(value, form)


def file_summary(name: str, how: FileReading) -> str:
    """Say in one sentence which column and unit each quantity of a file was read from."""
    parts = (
        f"{quantity} from {column!r}"
        + (f" in {how.units[quantity]}" if quantity in how.units else "")
        for quantity, column in how.columns.items()
    )
    return f"Read the {name}: {'; '.join(parts)}."


def _table(rows: list[tuple[str, str]]) -> str:
    width = max(len(name) for name, _ in rows)
    return "\n".join(f"{name:<{width}}  {value}" for name, value in rows)


def warning_lines(warnings: list[Caution]) -> str:
    """Format warnings as wrapped paragraphs, each after a blank line, to append to a text."""
    lines = (f"Warning ({warning.code}): {units().worded(warning.message)}" for warning in warnings)
    return "".join("\n\n" + textwrap.fill(line, 96) for line in lines)

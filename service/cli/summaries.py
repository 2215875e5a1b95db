"""Results as text for a terminal."""

import textwrap

from integrity import Assessment, Caution
from integrity.overhaul import Overhaul
from service.files.table import FileReading


def assessment_summary(result: Assessment) -> str:
    factor, stress, steel = result.safety_factor, result.stress, result.strength
    counts = result.readings
    rows = [
        *(
            (f"Safety factor, {100 * q.probability:g}% quantile", f"{q.value:.3f}")
            for q in factor.quantiles
        ),
        (f"Probability below {factor.threshold:g}", f"{factor.probability_below_threshold:.3g}"),
        ("Failure probability", f"{result.failure_probability:.3g}"),
        ("  with an open strength tail", f"{result.failure_probability_open_tail:.3g}"),
        ("Reliability index", _index(result.reliability_index)),
        ("Stress", f"{stress.min_mpa:.1f} to {stress.max_mpa:.1f} MPa"),
        ("Bandwidth", f"{stress.bandwidth_mpa:.3g} MPa"),
        ("Strength", f"{steel.mean_mpa:.1f} ± {steel.std_mpa:.1f} MPa, {steel.law}"),
        ("Readings", f"{counts.used:,} used, {counts.idle:,} idle, {counts.missing:,} missing"),
        ("Method", result.method),
    ]
    return _table(rows) + _warnings(result.warnings)


def overhaul_summary(result: Overhaul) -> str:
    rows = [
        (f"Reliability index ({result.method})", _index(result.reliability_index)),
        ("Failure probability", f"{result.failure_probability:.3g}"),
        ("Linearised index", _index(result.margin.reliability_index)),
    ]
    if lift := result.lift:
        rows += [
            ("Hook loads", ", ".join(f"{load:.1f}" for load in lift.hook_loads_kn) + " kN"),
            ("Lift-off lengths", ", ".join(f"{x:.1f}" for x in lift.lift_off_lengths_m) + " m"),
            ("Peak stress", f"{lift.peak_stress_mpa:.1f} MPa at {lift.peak_position_m:.1f} m"),
        ]
    if target := result.target:
        rows.append((f"Target {target.reliability_index:g}", "met" if target.is_met else "NOT met"))
        if target.max_height_scale:
            rows.append(("Greatest scale of heights", f"{target.max_height_scale:.3f}"))
    rows += [(f"Share of {item.name}", f"{item.variance_share:.1%}") for item in result.inputs]
    return _table(rows) + _warnings(result.warnings)


def file_summary(name: str, how: FileReading) -> str:
    parts = (
        f"{quantity} from {column!r}"
        + (f" in {how.units[quantity]}" if quantity in how.units else "")
        for quantity, column in how.columns.items()
    )
    return f"Read the {name}: {'; '.join(parts)}."


def _index(value: float | None) -> str:
    return "none" if value is None else f"{value:.2f}"


def _table(rows: list[tuple[str, str]]) -> str:
    width = max(len(name) for name, _ in rows)
    return "\n".join(f"{name:<{width}}  {value}" for name, value in rows)


def _warnings(warnings: list[Caution]) -> str:
    lines = (f"Warning ({warning.code}): {warning.message}" for warning in warnings)
    return "".join("\n\n" + textwrap.fill(line, 96) for line in lines)

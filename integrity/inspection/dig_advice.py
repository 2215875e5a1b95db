"""What a crew is told about a dig: why it is due, and what pressure is safe until then.

`columns` are a ranking's, for the defects at hand.
"""

import math
from collections.abc import Mapping
from datetime import date
from typing import Any

import numpy as np

from integrity.corrosion import models
from integrity.corrosion.burst import is_too_deep
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.findings import counted
from integrity.inspection.criteria import Criteria
from integrity.pipe import Pipe
from kde.arrays import Array

_FAST_DEVIATIONS = 2


def fast_growth_of_wall(columns: Mapping[str, Array]) -> Array:
    fast = columns["growth_mean"] + _FAST_DEVIATIONS * columns["growth_std"]
    return fast / columns["wall_thickness_mm"]


def safe_pressure_after(
    years: float, pipe: Pipe, columns: Mapping[str, Array], lengths_mm: Array
) -> float | None:
    """By modified B31G, at the vendor's depth plus fast growth."""
    diameter, walls = pipe.outside_diameter_mm, columns["wall_thickness_mm"]
    now = columns["depth_mm"] / walls
    if is_too_deep(now).any():
        return None

    def burst(depths: Array, lengths: Array) -> Array:
        depths, z = np.minimum(depths, LEAK_DEPTH), lengths**2 / (diameter * walls)
        smys, smts = columns["smys_mpa"], columns["smts_mpa"]
        return models.b31g("modified_b31g", diameter / walls, smys, depths, z, smts)

    then = now + years * fast_growth_of_wall(columns)
    spans = np.nan_to_num(columns["cluster_length_mm"])
    as_cluster = columns["cluster_burst_mpa"] * burst(then, spans) / burst(now, spans)
    safe = pipe.design_factor * float(np.fmin(burst(then, lengths_mm), as_cluster).min())
    return min(safe, pipe.maop_mpa or math.inf)


def rule_reason(criteria: Criteria, number: int) -> str:
    rule = criteria.rules[number]
    when = f"within {rule.within_days} days" if rule.within_days else "at once"
    return f"{criteria.title} asks for the repair of {rule.name} {when}."


def defect_reason(
    pipe: Pipe, own: Mapping[str, Any], day: date, target_probability: float, deciding_rule: str
) -> str:
    """Pressures are written "8.1 MPa", so that a reader's own unit can be put in."""
    share = own["depth_mm"] / own["wall_thickness_mm"]
    depth = f"{share:.0%} of the wall is gone"
    if is_too_deep(np.asarray(share)):
        return f"{depth}, which is past the limit of 80%."
    if own["is_urgent"]:
        who = "Its"
        if own["cluster_burst_mpa"] < own["modified_b31g"]:
            who = f"Together with {counted(int(own['cluster_count']) - 1, 'neighbour')}, its"
        safe = pipe.design_factor * np.fmin(own["cluster_burst_mpa"], own["modified_b31g"])
        return (
            f"{depth}. {who} safe pressure is {safe:.4g} MPa, under the MAOP of "
            f"{pipe.maop_mpa:.5g} MPa."
        )
    if deciding_rule:
        return f"{depth}. {deciding_rule}"
    odds = f"1 in {1 / target_probability:,.0f}"
    if not own["first_year_past_target"]:
        return (
            f"{depth}. Allowing for the tool's error, the chance that it is already past 80% "
            f"or too weak is over {odds}."
        )
    return (
        f"{depth}. Growing about {own['growth_mean']:.2g} mm a year, its yearly chance of "
        f"passing 80% or bursting tops {odds} in {day.year + int(own['first_year_past_target'])}."
    )

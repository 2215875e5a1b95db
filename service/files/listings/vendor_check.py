"""The vendor's own burst pressures or repair factors, as a check on how the listing was read."""

import re
from dataclasses import dataclass

import numpy as np

from integrity import Caution, Pipe, messages
from integrity.corrosion.burst import burst_pressures
from integrity.findings import counted
from integrity.inspection.runs.listing import Listing
from integrity.messages import say
from integrity.units import PSI_MPA, pressure_unit
from kde.arrays import Array, Mask
from service.files.columns import meanings as m
from service.files.columns.assignment import ColumnAssignment
from service.files.columns.numbers import read_numbers
from service.files.columns.units import unit_in
from service.files.listings.options import ListingOptions
from service.files.tables.table import Column
from service.problems import RefusalError

_MODELS = {
    "modified_b31g": r"m(od\w*)?\.? ?b ?31|b ?31 ?g ?mod|0[.,]85",
    "b31g": r"b ?31",
    "dnv": r"dnv",
    "pcorrc": r"pcorr",
    "shell92": r"shell",
}
_OF_A_PROFILE = r"eff\w*\.? area|rstreng|lapa"  # which a listing does not hold, and may only raise
_AGREES, _PROFILE_GAIN = 0.03, 1.25
_MOST_COMPARED = 2000
_UNIT_FACTORS = (10, 100, 1000, 1 / PSI_MPA, 0.1 / PSI_MPA, 1000 * PSI_MPA)
_FLOW_MARGIN_MPA = 68.95


def check_against_vendor(
    columns: ColumnAssignment,
    options: ListingOptions,
    pipe: Pipe,
    listing: Listing,
    is_defect: Mask,
) -> None:
    """Compare our burst pressures with the vendor's, to check how the listing was read.

    Warns `vendor_disagrees` with the likely cause, or notes that they agree.
    """
    table = columns.table
    candidates = sorted(
        columns.candidates(m.BURST_PRESSURE),
        key=lambda c: (_is_of_profile(c), -_filled(columns, c)),
    )
    candidates = [
        c for c in candidates if options.burst_pressure_unit or unit_in(c.heading, pressure_unit)
    ]
    try:
        if column := columns.column(m.BURST_PRESSURE, candidates):
            if not (unit := options.burst_pressure_unit or unit_in(column.heading, pressure_unit)):
                return table.ask(
                    "burst_pressure_unit",
                    f"The column {column.name!r} names no known unit.",
                    ["MPa", "kPa", "bar", "psi"],
                )
            theirs = unit.convert(read_numbers(table, column, options.decimal or table.how.decimal))
        elif pipe.maop_mpa and (column := columns.column(m.ERF)):
            factors = read_numbers(table, column, options.decimal or table.how.decimal, 10)
            theirs = pipe.maop_mpa / pipe.design_factor / np.where(factors > 0, factors, np.nan)
        else:
            return None
    except RefusalError as error:
        if error.problem.errors[0].field != "decimal":
            raise
        return None
    comparison = _Comparison(
        pipe, listing, theirs[is_defect], column, "burst_pressure" not in table.how.columns
    )
    if finding := comparison.finding():
        (table.checks if finding.code == "vendor_agrees" else table.warnings).append(finding)
    return None


def _is_of_profile(column: Column) -> bool:
    return bool(re.search(_OF_A_PROFILE, column.heading))


def _filled(columns: ColumnAssignment, column: Column) -> int:
    return int(columns.values_of(column).size)


@dataclass(frozen=True, eq=False)
class _Comparison:
    pipe: Pipe
    listing: Listing
    theirs_mpa: Array
    column: Column
    is_of_erf: bool

    def _ratios(self, wall_share: float = 1) -> dict[str, Array]:
        """Divide our burst pressures by the vendor's, for each model."""
        pipe, listing = self.pipe, self.listing
        rows = np.flatnonzero(self.theirs_mpa > 0)
        rows = rows[:: rows.size // _MOST_COMPARED + 1]
        walls = wall_share * listing.walls(pipe)[rows]
        steel = listing.steels_where_known(pipe)[0][rows], listing.tensile_strengths(pipe)[rows]
        depths = listing.relative_depths(pipe)[rows] * walls
        ours = burst_pressures(
            pipe.outside_diameter_mm, walls, *steel, depths, listing.length_mm[rows]
        )
        ratios = {
            model: values / self.theirs_mpa[rows]
            for model, values in ours.items()
            if model in _MODELS
        }
        return {
            model: values[np.isfinite(values)]
            for model, values in ratios.items()
            if np.isfinite(values).any()
        }

    def finding(self) -> Caution | None:
        ratios = self._ratios()
        if "modified_b31g" not in ratios:
            return None
        named = next(
            (model for model, words in _MODELS.items() if re.search(words, self.column.heading)),
            None,
        )
        misses = {model: _miss(values) for model, values in ratios.items()}
        closest = min(misses, key=misses.__getitem__)
        model = (
            named if named in ratios else closest if misses[closest] <= _AGREES else "modified_b31g"
        )
        ratio = float(np.median(ratios[model]))
        rows = counted(ratios[model].size, "defect")
        if misses[model] <= _AGREES or (
            _is_of_profile(self.column) and 1 / _PROFILE_GAIN < ratio < 1 + _AGREES
        ):
            message = (
                f"{self.column.name!r} agrees with {model} to {misses[model]:.1%} in nine of ten "
                f"of {rows} compared."
            )
            return Caution("vendor_agrees", message)
        cause = (
            f"the model: they agree with {closest}"
            if misses[closest] <= _AGREES
            else self._cause(model, ratio)
        )
        message = say(
            "Our burst pressures by {} are typically {:.3g} times those that {} gives, over "
            "{}. The likely cause is {}.",
            model,
            ratio,
            repr(self.column.name),
            rows,
            cause,
        )
        return Caution(
            "vendor_disagrees", message + " Ours are the less safe." * (ratio > 1 + _AGREES)
        )

    def _cause(self, model: str, ratio: float) -> str:
        if any(abs(max(ratio, 1 / ratio) / factor - 1) < 0.1 for factor in _UNIT_FACTORS):
            return "the unit of that column"
        own = _miss(self._ratios()[model] / ratio)
        if own > 2 * _AGREES and abs(ratio - 1) < _AGREES:
            return "the wall or the grade of some joints, or the unit of depth or length"
        if self.is_of_erf:
            return "the MAOP or the design factor behind it, or else the wall or the grade"
        listing, pipe = self.listing, self.pipe
        # Burst pressure is not quite in proportion to the wall, so the guess is corrected once.
        share = 1 / ratio / np.median(self._ratios(1 / ratio).get(model, np.ones(1)))
        wall = messages.size(np.median(listing.walls(pipe)) * share, ".3g")
        flow = np.median(listing.steels_where_known(pipe)[0]) + _FLOW_MARGIN_MPA
        by_wall = say("the wall: about {} would agree", wall)
        by_grade = say(
            "the grade: a SMYS of about {} would agree",
            messages.stress(flow / ratio - _FLOW_MARGIN_MPA, ".0f"),
        )
        # Another wall also changes how much a defect's length matters, which another steel does
        # not.
        thinner = self._ratios(1 / ratio).get(model, np.ones(1))
        with_wall = _miss(thinner / np.median(thinner))
        has_wall, has_grade = (
            bool(np.isfinite(each).any()) for each in (listing.wall_thickness_mm, listing.smys_mpa)
        )
        if min(own, with_wall) > 2 * _AGREES:
            return "the unit of depth or length, or the model"
        if has_wall and has_grade:
            return "the pipe's diameter, or the model"
        is_wall = has_grade or (not has_wall and with_wall <= own)
        return by_wall if is_wall else by_grade


def _miss(ratios: Array) -> float:
    return float(np.quantile(np.abs(ratios - 1), 0.9))

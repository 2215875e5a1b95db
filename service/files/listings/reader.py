"""The anomalies of a vendor's in-line inspection listing."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from integrity import Caution, Pipe, messages
from integrity.findings import counted
from integrity.inspection.runs.listing import MAX_DEFECTS, Listing
from integrity.inspection.runs.run import OtherAnomalies, Route, ToolRun, Walls
from integrity.messages import say
from integrity.register.indications.lost_data import says_data_is_lost
from integrity.register.indications.remarks import mention
from kde.arrays import Array, Mask
from service.files.columns import meanings as m
from service.files.columns.assignment import ColumnAssignment
from service.files.columns.meaning import header_words
from service.files.listings.clusters import align_clusters_with_pits
from service.files.listings.details import DetailReader, under_sleeves
from service.files.listings.kinds import ListingKinds, check_others, read_kinds
from service.files.listings.options import ListingOptions
from service.files.listings.row_kinds import ANOMALY_KINDS
from service.files.listings.runs import keep_one_run
from service.files.listings.sizes import SizeReader, lower_bounds
from service.files.listings.vendor_check import check_against_vendor
from service.files.tables.cells import ColumnCells
from service.files.tables.skips import Skips
from service.files.tables.table import Column, FileReading, Table, TableOptions, read_table
from service.problems import RefusalError, refusal

_HEADER = header_words(m.KIND, m.DEPTH, m.LENGTH, m.DISTANCE, m.WALL, m.SMYS)
_MAX_KINDS = 200
_DEEPEST_DENT = 0.25  # of the diameter: no tool passes a deeper one
_SUSPECT_DEPTH = 0.2  # of the wall, in a row called a weld or a fitting
_FEW_UNSIZED = 2
_WALL_CHANGE = r"thickness|\bwt\b|^(pipe|joint)\b|толщин|espesor"


@dataclass(frozen=True, eq=False)
class ListingFile:
    """An inspection run read from a file, with the rows skipped and how it was read."""

    features: ToolRun
    other_kinds: dict[str, int]
    skips: Skips
    warnings: list[Caution]
    file: FileReading
    kinds: ListingKinds


def read_listing(content: bytes, options: ListingOptions, pipe: Pipe) -> ListingFile:
    """Read an inspection run from the bytes of a vendor's CSV file or workbook."""
    return listing_in(listing_table(content, options), options, pipe)


def listing_table(content: bytes, options: TableOptions) -> Table:
    """Split a vendor's listing into columns of text, finding its header by its usual words."""
    return read_table(content, _HEADER, options)


def listing_in(table: Table, options: ListingOptions, pipe: Pipe) -> ListingFile:
    """Read a table as an inspection run: defects, other anomalies, welds and repairs.

    A table that leaves doubts is refused with every open question at once.
    """
    columns = ColumnAssignment(table, options, m.OF_LISTINGS)
    with table.asking():
        keep_one_run(columns, options.run)
    kinds = read_kinds(columns, options)
    columns.judge_by(np.flatnonzero(kinds.is_loss))
    if np.count_nonzero(kinds.is_loss) > MAX_DEFECTS:
        raise RefusalError(413, f"The listing is over the limit of {MAX_DEFECTS:,} defects.")
    sizes = SizeReader(columns, options, pipe, kinds.is_loss)
    walls = smys = np.full(table.rows.size, np.nan)
    with table.asking():
        walls = sizes.walls()
    with table.asking():
        smys = sizes.steels()
    all_walls = np.nan_to_num(walls, nan=pipe.wall_thickness_mm)
    # A caliper's listing may have neither a depth nor a length of metal loss.
    needs_sizes = kinds.are("metal_loss", "unknown").any() or not kinds.are(*ANOMALY_KINDS).any()
    depth_column = length_column = Column(0, "", "", ColumnCells.of([""] * table.rows.size))
    depths, lengths = np.full((2, table.rows.size), np.nan)
    is_relative = True
    with table.asking():
        if needs_sizes or options.depth_column or sizes.fitting_depths():
            depth_column, depths, is_relative = sizes.depths(all_walls)
            check_others(table, kinds, depths)
    with table.asking():
        if needs_sizes or options.length_column or columns.candidates(m.LENGTH):
            length_column, lengths = sizes.lengths()
    with table.asking():
        distances = sizes.distances_m()
    table.settle()
    depths = np.where(depths >= 0, depths, np.nan)
    lengths = np.where((lengths >= 0) & (lengths <= 1e5), lengths, np.nan)
    skips = Skips(table.rows)
    skips.is_kept &= kinds.is_loss
    skips.skip("no_depth", np.isnan(depths), depth_column.cells)
    skips.skip("no_length", np.isnan(lengths), length_column.cells)
    _check_skips(table, skips, kinds, options)
    _say_what_was_assumed(table, pipe, walls[skips.is_kept], smys[skips.is_kept])
    reader = DetailReader(sizes, kinds, distances, lengths, all_walls)
    details, welds, marks = reader.read(lower_bounds(depth_column))
    dent_depths = reader.dent_depths()
    unknown = np.full(table.rows.size, np.nan)
    shares, millimetres = (depths, unknown) if is_relative else (unknown, depths)
    own_wall = pipe.wall_thickness_mm
    walls = np.where((walls >= own_wall / 4) & (walls <= own_wall * 5), walls, np.nan)
    smys = np.where((smys >= 100) & (smys <= 1000), smys, np.nan)
    every_row = ToolRun(
        listing=Listing(shares, millimetres, lengths, walls, smys),
        row=table.rows,
        distance_m=distances,
        kind=kinds.names,
        is_sleeved=under_sleeves(marks, distances),
        details=details,
    )
    placed = distances[np.isfinite(distances)]
    defects = align_clusters_with_pits(every_row.only(skips.is_kept))
    check_against_vendor(columns, options, pipe, defects.listing, skips.is_kept)
    table.settle()
    run = replace(
        defects,
        welds=welds,
        marks=marks,
        others=_other_anomalies(every_row, kinds, skips.is_kept, dent_depths, pipe),
        ends_m=(float(placed.min()), float(placed.max())) if placed.size else (),
        route=Route.of(distances, details),
        walls=Walls.of(every_row, _is_line_pipe(kinds)),
    )
    others = Counter(kinds.names[i] or "blank" for i in np.flatnonzero(~kinds.is_loss).tolist())
    return ListingFile(
        run, dict(others.most_common(_MAX_KINDS)), skips, table.warnings, table.how, kinds
    )


def _is_line_pipe(kinds: ListingKinds) -> Mask:
    """Mark the rows whose wall is the pipe's. A fitting or a sleeve may list its own."""
    is_change = mention(list(map(str.casefold, kinds.names)), _WALL_CHANGE)
    return kinds.are("weld", *ANOMALY_KINDS) & ~kinds.are("unknown") | is_change


def _other_anomalies(
    every_row: ToolRun,
    kinds: ListingKinds,
    is_defect: Mask,
    dent_depths: tuple[Array, Array],
    pipe: Pipe,
) -> OtherAnomalies:
    """Collect every row that is neither a sized defect nor plainly harmless."""
    listing = every_row.listing
    depths = listing.relative_depths(pipe)
    is_suspect = kinds.are("weld", "fitting", "marker") & (depths > _SUSPECT_DEPTH)
    is_lost = _tells_of_lost_data(every_row, kinds.are("weld", "fitting", "marker", "unknown"))
    is_suspect |= is_lost
    is_blank = np.isnan(np.fmax(depths, listing.length_mm)) & (
        np.isnan(every_row.distance_m) | np.array([not name for name in kinds.names])
    )
    is_other = kinds.are(*ANOMALY_KINDS) & ~is_defect & ~(kinds.are("unknown") & is_blank)
    is_other |= is_suspect
    if np.count_nonzero(is_other) > MAX_DEFECTS:
        raise RefusalError(
            413, f"The listing is over the limit of {MAX_DEFECTS:,} other anomalies."
        )
    of_diameter, dent_mm = dent_depths
    # A dent's depth may share a column with the wall's, or be repeated in it.
    has_own_column = np.isfinite(np.fmax(of_diameter, dent_mm)).any()
    is_repeated = np.isclose(listing.depth_of_wall, of_diameter) | np.isclose(
        listing.depth_mm, dent_mm
    )
    is_of_dent = kinds.are("dent", "deformation") & (
        is_repeated if has_own_column else ~(listing.depth_of_wall > _DEEPEST_DENT)
    )
    wall_lost = replace(
        listing,
        depth_of_wall=np.where(is_of_dent, np.nan, listing.depth_of_wall),
        depth_mm=np.where(is_of_dent, np.nan, listing.depth_mm),
    )
    return OtherAnomalies(
        rows=replace(every_row, listing=wall_lost).only(is_other),
        kinds=np.where(is_suspect, "unknown", kinds.meanings)[is_other].tolist(),
        dent_depth_of_diameter=np.where(
            is_of_dent & ~has_own_column, listing.depth_of_wall, of_diameter
        )[is_other],
        dent_depth_mm=np.where(is_of_dent & ~has_own_column, listing.depth_mm, dent_mm)[is_other],
    )


def _tells_of_lost_data(rows: ToolRun, is_candidate: Mask) -> Mask:
    """Mark the candidate rows whose kind or comment says that the tool did not see the wall."""
    says = cache(says_data_is_lost)
    is_lost = np.zeros(len(rows), bool)
    for index in np.flatnonzero(is_candidate).tolist():
        is_lost[index] = says(rows.kind[index]) or says(rows.details.comment[index])
    return is_lost


def _check_skips(table: Table, skips: Skips, kinds: ListingKinds, options: ListingOptions) -> None:
    """Warn of metal-loss rows that lack a size, or refuse the file if most do.

    The column may then be the wrong one, unless the user named it.
    """
    if not skips.count:
        return
    quantity = skips.listed[0].reason.removeprefix("no_")
    is_most = skips.count > max(np.count_nonzero(kinds.is_loss) / 2, _FEW_UNSIZED)
    if is_most and not getattr(options, f"{quantity}_column"):
        message = (
            f"Most metal-loss rows have no usable {quantity} in it. Name the right column, or this "
            "one to store them as they are."
        )
        raise refusal(f"{quantity}_column", message)
    message = (
        f"{counted(skips.count, 'metal-loss row')} had no usable size: see skipped_rows. The "
        "register of anomalies holds them, with the missing size at its worst."
    )
    table.warnings.insert(0, Caution("unassessed_rows", message))


def _say_what_was_assumed(table: Table, pipe: Pipe, walls: Array, smys: Array) -> None:
    if count := int(np.isnan(walls).sum()):
        message = say(
            "The listing gives no wall for {}, so the pipe's own ({}) stands. A thinner joint "
            "would be rated too safe.",
            counted(count, "defect"),
            messages.size(pipe.wall_thickness_mm),
        )
        table.warn("wall_assumed", message)
    is_said = "grade_assumed" in (warning.code for warning in table.warnings)
    if (count := int(np.isnan(smys).sum())) and not is_said:
        message = (
            f"The listing gives no grade or SMYS for {counted(count, 'defect')}, so the pipe's own "
            "stands."
        )
        table.warn("grade_assumed", message)

"""Metal loss from a vendor's in-line inspection listing."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from integrity import Caution, Pipe, messages
from integrity.findings import counted
from integrity.inspection.listing import MAX_DEFECTS, Listing
from integrity.inspection.run import Run
from integrity.messages import say
from kde.arrays import Array
from service.files import listing_words as words
from service.files.listing_details import DetailReader, under_sleeves
from service.files.listing_kinds import Kinds, check_others, read_kinds
from service.files.listing_options import ListingOptions
from service.files.listing_sizes import SizeReader
from service.files.skips import Skips
from service.files.table import FileReading, Table, read_table
from service.problems import RefusalError, refusal

_MAX_KINDS = 200


@dataclass(frozen=True, eq=False)
class ListingFile:
    features: Run
    other_kinds: dict[str, int]
    skips: Skips
    warnings: list[Caution]
    file: FileReading


def read_listing(content: bytes, options: ListingOptions, pipe: Pipe) -> ListingFile:
    table = read_table(content, words.HEADER, options)
    kinds = read_kinds(table, options.kind_column, options.metal_loss_kinds or [])
    if np.count_nonzero(kinds.is_loss) > MAX_DEFECTS:
        raise RefusalError(413, f"The listing is over the limit of {MAX_DEFECTS:,} defects.")
    sizes = SizeReader(table, options, pipe, kinds.is_loss)
    walls = smys = np.full(table.rows.size, np.nan)
    with table.asking():
        walls = sizes.walls()
    with table.asking():
        smys = sizes.steels()
    all_walls = np.nan_to_num(walls, nan=pipe.wall_thickness_mm)
    with table.asking():
        depth_column, depths, is_relative = sizes.depths(all_walls)
        check_others(table, kinds, depths)
    with table.asking():
        length_column, lengths = sizes.lengths()
    with table.asking():
        distances = sizes.distances_m()
    table.settle()
    skips = Skips(table.rows)
    skips.is_kept &= kinds.is_loss
    skips.skip("no_depth", ~(depths >= 0), depth_column.cells)
    skips.skip("no_length", ~((lengths >= 0) & (lengths <= 1e5)), length_column.cells)
    _check_skips(table, skips, kinds)
    kept = np.flatnonzero(skips.is_kept)
    _say_what_was_assumed(table, pipe, walls[kept], smys[kept])
    reader = DetailReader(sizes, kinds, distances, lengths)
    details, welds, marks = reader.read(kept, depths if is_relative else depths / all_walls)
    table.settle()
    unknown = np.full(kept.size, np.nan)
    shares, millimetres = (depths[kept], unknown) if is_relative else (unknown, depths[kept])
    run = Run(
        listing=Listing(shares, millimetres, lengths[kept], walls[kept], smys[kept]),
        row=table.rows[kept],
        distance_m=distances[kept],
        kind=[kinds.names[i] for i in kept.tolist()],
        is_sleeved=under_sleeves(marks, distances[kept]),
        details=details,
        welds=welds,
        marks=marks,
    )
    others = Counter(kinds.names[i] or "blank" for i in np.flatnonzero(~kinds.is_loss).tolist())
    return ListingFile(run, dict(others.most_common(_MAX_KINDS)), skips, table.warnings, table.how)


def _check_skips(table: Table, skips: Skips, kinds: Kinds) -> None:
    if 2 * skips.count > np.count_nonzero(kinds.is_loss):
        quantity = skips.listed[0].reason.removeprefix("no_")
        raise refusal(
            f"{quantity}_column", f"Most metal-loss rows have no usable {quantity} in it."
        )
    if skips.count:
        message = (
            f"{counted(skips.count, 'metal-loss row')} had no usable size, and went UNASSESSED."
        )
        table.warnings.insert(0, Caution("unassessed_rows", f"{message} See skipped_rows."))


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

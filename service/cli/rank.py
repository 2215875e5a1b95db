"""`pipemargin rank`."""

import sys
from datetime import date, datetime
from pathlib import Path
from typing import BinaryIO

import click

from service.cli.calculate import (
    json_flag,
    parameter_option,
    read_bytes,
    read_json,
    refusals_reported,
    split,
)
from service.cli.options import pipe_options, units_option, with_typed

_FILE = click.File("rb")


@click.command()
@click.argument("listing", type=_FILE)
@pipe_options
@click.option("--segment", type=_FILE, help="JSON with pipe and strength, in place of the flags.")
@click.option("--readings", type=_FILE, help="The pressure history. Without it, MAOP is the peak.")
@click.option("--coupons", type=_FILE, help="CSV or XLSX in place of the strength.")
@click.option(
    "--date", "day", type=click.DateTime(["%Y-%m-%d"]), help="Of the inspection. [default: today]"
)
@click.option(
    "--earlier",
    type=(click.DateTime(["%Y-%m-%d"]), _FILE),
    multiple=True,
    metavar="DATE FILE",
    help="An earlier listing, to learn growth from.",
)
@click.option("--top", default=20, show_default=True, help="Digs and defects in the summary.")
@click.option(
    "--years",
    type=click.IntRange(0, 30),
    help="Digs due within so many. [default: 5, or all that must be planned by now]",
)
@click.option(
    "--dig-sheets",
    "sheets",
    type=click.File("wb", lazy=True),
    help="Write a page to print for each dig, as HTML.",
)
@click.option("--xlsx", type=click.File("wb", lazy=True), help="Write the digs as a workbook.")
@click.option(
    "--map",
    "map_file",
    type=click.File("wb", lazy=True),
    help="Write the digs as KML if the name ends in .kml, or else as GeoJSON.",
)
@units_option
@parameter_option
@click.option("--csv", "as_csv", is_flag=True, help="Print every defect as CSV.")
@json_flag
def rank(
    listing: BinaryIO,
    typed: dict[str, str],
    segment: BinaryIO | None,
    readings: BinaryIO | None,
    coupons: BinaryIO | None,
    day: datetime | None,
    earlier: tuple[tuple[datetime, BinaryIO], ...],
    top: int,
    years: int | None,
    sheets: BinaryIO | None,
    xlsx: BinaryIO | None,
    map_file: BinaryIO | None,
    parameters: tuple[str, ...],
    as_csv: bool,
    as_json: bool,
) -> None:
    """Rank the defects of an inspection LISTING, and plan the digs."""
    from service.cli.summaries import (
        dig_summary,
        file_summary,
        pipe_summary,
        ranking_summary,
        warning_lines,
    )
    from service.files.tables.writing import write_csv
    from service.json_io import dump_json
    from service.operations.calculators.ranked_files import RankingFiles, read_ranking_files
    from service.operations.register.schemas import Stretch
    from service.reports.maps import dig_map
    from service.reports.report import dig_sheets
    from service.reports.tables import defect_columns, dig_workbook
    from service.schemas.replies import stamped

    with refusals_reported():
        files = RankingFiles(
            read_bytes(listing),
            read_bytes(readings) if readings else None,
            read_bytes(coupons) if coupons else None,
            {when.date(): read_bytes(file) for when, file in earlier},
        )
        document = with_typed(read_json(segment), typed)
        when = day.date() if day else date.today()
        inputs, readers = read_ranking_files(document, when, files, split(parameters))
        for name, how in readers.items():
            click.echo(file_summary(name, how), err=True)
        count = inputs.defect_count
        with click.progressbar(length=count, label="Forecasting", file=sys.stderr) as bar:
            ranked = inputs.ranked(bar.update)
    if not day:
        click.echo("No --date: repair years count from today.", err=True)
    defects = ranked.defects(ranked.between(Stretch())[: None if as_csv or as_json else top])
    dig_list = ranked.line.digs(years)
    label = ranked.line.segment.name or Path(getattr(listing, "name", "")).name
    if sheets:
        with click.progressbar(
            dig_list.described(), label="Drawing the dig sheets", file=sys.stderr
        ) as digs:
            sheets.write(dig_sheets(ranked.line, dig_list, digs, label).encode())
    if xlsx:
        xlsx.write(dig_workbook(ranked, dig_list, slice(None), label))
    if map_file:
        form = "kml" if map_file.name.lower().endswith(".kml") else "geojson"
        with refusals_reported():
            content = dig_map(ranked.line, dig_list.described(), form, label)
        map_file.write(content)
    if as_json:
        click.echo(
            dump_json(
                stamped(ranked.page(defects, count, None), ranked.line.segment.name), indent=True
            )
        )
    elif as_csv:
        click.echo(warning_lines(ranked.line.warnings).strip(), err=True)
        click.echo(write_csv(defect_columns(defects)).encode(), nl=False)
    else:
        click.echo(pipe_summary(document))
        click.echo(dig_summary(dig_list, top))
        click.echo(ranking_summary(ranked, defects))

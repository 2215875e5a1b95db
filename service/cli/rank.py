"""`pipemargin rank`."""

import sys
from datetime import date, datetime
from typing import BinaryIO

import click

from service.cli.calculate import json_flag, parameter_option, read_bytes, refusals_reported, split

_FILE = click.File("rb")


@click.command()
@click.argument("listing", type=_FILE)
@click.option(
    "--segment", type=_FILE, required=True, help="JSON with pipe and strength, as for a segment."
)
@click.option("--readings", type=_FILE, help="The pressure history. Without it, MAOP is the peak.")
@click.option("--coupons", type=_FILE, help="CSV or XLSX in place of the strength.")
@click.option(
    "--date", "day", type=click.DateTime(["%Y-%m-%d"]), help="Of the inspection. [default: today]"
)
@click.option("--top", default=20, show_default=True, help="Defects in the summary.")
@parameter_option
@click.option("--csv", "as_csv", is_flag=True, help="Print every defect as CSV.")
@json_flag
def rank(
    listing: BinaryIO,
    segment: BinaryIO,
    readings: BinaryIO | None,
    coupons: BinaryIO | None,
    day: datetime | None,
    top: int,
    parameters: tuple[str, ...],
    as_csv: bool,
    as_json: bool,
) -> None:
    """Rank the defects of an inspection LISTING, worst first."""
    from integrity import corrosion
    from service import VERSION
    from service.api.inspections import RANKING_METHOD, ListingFileQuery, RankingOptions
    from service.api.segments import definition_of
    from service.cli.summaries import file_summary, ranking_summary, warning_lines
    from service.files.listing import ListingOptions, read_listing
    from service.files.writing import write_csv
    from service.json_io import dump_json, parse_json
    from service.operations.file_inputs import COUPON_QUERY, READING_QUERY, FileInputs, shared_out
    from service.operations.ranked import RankedListing, csv_columns
    from service.schemas.queries import load_query

    with refusals_reported():
        schemas = ListingFileQuery(), RankingOptions(), READING_QUERY, COUPON_QUERY
        for_listing, for_ranking, for_readings, for_coupons = shared_out(split(parameters), schemas)
        inputs, document = FileInputs(), parse_json(read_bytes(segment))
        if coupons:
            document = inputs.with_coupons(document, read_bytes(coupons), for_coupons)
        definition = definition_of(document)
        history = (
            inputs.readings(read_bytes(readings), for_readings, definition) if readings else None
        )
        how = ListingOptions(**load_query(schemas[0], for_listing))
        read = read_listing(read_bytes(listing), how, definition.pipe)
        for name, file in (inputs.files | {"listing": read.file}).items():
            click.echo(file_summary(name, file), err=True)
        options, count = load_query(schemas[1], for_ranking), read.features.row.size
        with click.progressbar(length=count, label="Forecasting", file=sys.stderr) as bar:
            steel, sizes = definition.strength, read.features.listing
            ranking = corrosion.rank(
                definition.pipe, steel, sizes, history, progress=bar.update, **options
            )
    if not day:
        click.echo("No --date: repair years count from today.", err=True)
    ranking.summary.warnings.extend(read.warnings + inputs.warnings)
    ranked = RankedListing.of(
        definition.pipe, day.date() if day else date.today(), read.features, ranking
    )
    defects = ranked.defects(ranked.between()[: None if as_csv or as_json else top])
    if as_json:
        page = {"defects": defects, "total": count, "next": None, **ranked.summary}
        stamp = {"method": RANKING_METHOD, "label": definition.name, "version": VERSION}
        click.echo(dump_json(page | stamp, indent=True))
    elif as_csv:
        click.echo(warning_lines(ranking.summary.warnings).strip(), err=True)
        click.echo(write_csv(csv_columns(defects)).encode(), nl=False)
    else:
        click.echo(ranking_summary(ranking.summary, defects))

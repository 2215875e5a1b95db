"""Commands on stored segments. They work on the database itself, with no server."""

from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import click

from service.cli.calculate import (
    json_flag,
    parameter_option,
    read_bytes,
    refusals_reported,
    report_option,
    split,
)
from service.cli.operate import opened_database
from service.cli.options import pipe_options, units_option, with_typed

if TYPE_CHECKING:
    from service.operations.workspace import Workspace

_FILE = click.File("rb")


def _workspace() -> "Workspace":
    from service.operations.workspace import Workspace

    database = opened_database()
    click.get_current_context().call_on_close(database.close)
    return Workspace(database)


@click.group()
def segments() -> None:
    """List, create and load the segments at PIPEMARGIN_DATABASE_URL."""


@segments.command("list")
def list_segments() -> None:
    """Show each segment's stored state, worst first."""
    from service.operations.fleet.fleet import fleet_page

    for row in fleet_page(_workspace(), None, 0, 10**9)[0]:
        state = row.state + ("" if row.is_current else " (update due)")
        click.echo(f"{state:<8} {row.id}  {row.name or ''}".rstrip())


@segments.command()
@click.argument("segment_id")
@click.option("--name", help="A name for people.")
@pipe_options
@units_option
def create(segment_id: str, name: str | None, typed: dict[str, str]) -> None:
    """Create a segment."""
    from service.cli.summaries import pipe_summary
    from service.operations.segments.segments import save_segment

    with refusals_reported():
        document = with_typed(None, typed) | {"name": name}
        save_segment(_workspace(), segment_id, document, may_replace=False)
    click.echo(f"Created {segment_id}. {pipe_summary(document)}", nl=False)


@segments.command()
@click.argument("segment_id")
@click.option("--readings", type=_FILE, multiple=True, help="A historian's export.")
@click.option("--coupons", type=_FILE, help="A laboratory's yield strengths.")
@click.option(
    "--listing",
    type=(click.DateTime(["%Y-%m-%d"]), _FILE),
    multiple=True,
    metavar="DATE FILE",
    help="An inspection.",
)
@click.option(
    "--measurements",
    type=(click.DateTime(["%Y-%m-%d"]), _FILE),
    multiple=True,
    metavar="DATE FILE",
    help="Sizes found in the ditch, for that inspection.",
)
@units_option
@parameter_option
def load(
    segment_id: str,
    readings: tuple[BinaryIO, ...],
    coupons: BinaryIO | None,
    listing: tuple[tuple[datetime, BinaryIO], ...],
    measurements: tuple[tuple[datetime, BinaryIO], ...],
    parameters: tuple[str, ...],
) -> None:
    """Store files in a segment, one after another. -p dry_run=true only previews them."""
    from service.cli.summaries import file_summary, status_summary, warning_lines
    from service.operations.assessments.file_inputs import shared_out
    from service.operations.fieldwork.measurements import save_measurement_file
    from service.operations.fieldwork.schemas.measurements import MeasurementQuery
    from service.operations.fleet.statuses import current_status
    from service.operations.inspections.inspections import save_inspection
    from service.operations.inspections.schemas import ListingQuery
    from service.operations.readings.readings import save_reading_file
    from service.operations.segments.segments import save_coupons
    from service.operations.uploads.uploads import SentFile
    from service.schemas.queries import load_query
    from service.schemas.uploads import CouponQuery, ReadingQuery

    if not (readings or coupons or listing or measurements):
        raise click.UsageError("Give --readings, --coupons, --listing or --measurements.")

    def sent(file: BinaryIO) -> SentFile:
        click.echo(f"Reading {file.name}", err=True)
        return SentFile(read_bytes(file), Path(file.name).name)

    def report(count: int, things: str, receipt: Any) -> None:
        click.echo(file_summary(things, receipt.file))
        verb = "Would store" if receipt.dry_run else "Stored"
        click.echo(
            f"{verb} {count:,} {things}, skipped "
            f"{receipt.skipped:,}.{warning_lines(receipt.warnings)}\n"
        )

    workspace = _workspace()
    schemas: list[Any] = [CouponQuery(), ReadingQuery(), ListingQuery(), MeasurementQuery()]
    with refusals_reported():
        for_coupons, for_readings, for_listings, for_digs = map(
            load_query, schemas, shared_out(split(parameters), schemas)
        )
        if coupons:
            steel = save_coupons(workspace, segment_id, sent(coupons), for_coupons)
            report(steel.stored, "coupons", steel)
        for file in readings:
            batch = save_reading_file(workspace, segment_id, sent(file), for_readings)
            report(batch.stored, "readings", batch)
        for when, file in listing:
            run = save_inspection(workspace, segment_id, when.date(), sent(file), for_listings)[0]
            report(run.defect_count, "defects", run)
        if measurements and for_listings.delivery.dry_run:
            raise click.UsageError("Measurements have no dry run.")
        for when, file in measurements:
            content = sent(file).content
            found = save_measurement_file(workspace, segment_id, when.date(), content, for_digs)
            count = len(found.measurements)
            click.echo(f"It now has {count:,} measurements.{warning_lines(found.warnings)}\n")
        click.echo(status_summary(current_status(workspace, segment_id)))


@segments.command()
@click.argument("segment_id")
@report_option
@units_option
@json_flag
def status(segment_id: str, report: BinaryIO | None, as_json: bool) -> None:
    """Show a segment's state, and the reasons for it."""
    from service.cli.summaries import status_summary
    from service.json_io import dump_json
    from service.operations.assessments.schemas import SegmentQuestion
    from service.operations.fleet.audit_file import audit_file_of
    from service.operations.fleet.statuses import current_status
    from service.reports.report import segment_report

    with refusals_reported():
        found = current_status(workspace := _workspace(), segment_id)
        if report:
            report.write(
                segment_report(
                    audit_file_of(workspace, segment_id, SegmentQuestion(is_at_worst=True))
                ).encode()
            )
    click.echo(dump_json(found, indent=True) if as_json else status_summary(found))


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
def examples(folder: Path) -> None:
    """Write the tutorial's three synthetic files into FOLDER."""
    from service.operations.demonstration import listing_file, readings_file

    files = {
        "readings.csv": readings_file(datetime(2025, 9, 1, tzinfo=UTC)),
        "run-2018.csv": listing_file(False),
        "run-2025.csv": listing_file(True),
    }
    if taken := [name for name in files if (folder / name).exists()]:
        raise click.ClickException(f"{folder / taken[0]} exists already. Choose another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)
        click.echo(folder / name)


COMMANDS = [segments, examples]

"""Commands that calculate with no server."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import SimpleNamespace
from typing import Any, BinaryIO

import click

from service.cli.options import FLAG_OF, pipe_options, units_option, with_typed

request_file = click.argument("request", metavar="REQUEST.json", type=click.File("rb"))
report_option = click.option(
    "--report", type=click.File("wb", lazy=True), help="Also write an HTML report here."
)
json_flag = click.option("--json", "as_json", is_flag=True, help="Print the API's reply.")
parameter_option = click.option(
    "-p",
    "--parameter",
    "parameters",
    metavar="NAME=VALUE",
    multiple=True,
    help="A parameter of the API, such as pressure_column=P1 or timezone=Europe/Kyiv.",
)


def split(parameters: tuple[str, ...]) -> list[tuple[str, list[str]]]:
    """Parse `-p NAME=VALUE` flags into each name with its values, as a query has them."""
    texts: dict[str, list[str]] = {}
    for name, _, value in (parameter.partition("=") for parameter in parameters):
        texts.setdefault(name, []).append(value)
    return list(texts.items())


@contextmanager
def refusals_reported() -> Iterator[None]:
    """Turn a refusal inside the block into a command-line error that hints at the flag."""
    from service.display import units
    from service.problems import REFUSALS, problem_of, strict_arithmetic

    try:
        with strict_arithmetic():
            yield
    except REFUSALS as error:
        problem = problem_of(error)
        hints = [
            f"\nAdd: -p {f.field}={f.choices[0]!r}, or another."
            for f in problem.errors
            if f.choices
        ]
        if "diameter" in click.get_current_context().params:
            hints += [
                f"\nIts flag is {FLAG_OF[f.field]}." for f in problem.errors if f.field in FLAG_OF
            ]
        raise click.ClickException(units().worded(problem.detail) + "".join(hints)) from error


def read_bytes(file: BinaryIO) -> bytes:
    """Read a whole file, refusing one that is over the API's limit on a body."""
    from service.json_io import check_size
    from service.limits import MAX_BODY_BYTES

    content = file.read(MAX_BODY_BYTES + 1)
    check_size(len(content))
    return content


def show(reply: dict[str, Any], summary: Callable[[Any], str] | None) -> None:
    """Print a reply as the text that `summary` makes of it, or else as indented JSON."""
    from service.json_io import dump_json

    click.echo(summary(SimpleNamespace(**reply)) if summary else dump_json(reply, indent=True))


def read_json(file: BinaryIO | None) -> Any:
    """Parse an open JSON file, or return None where no file was named."""
    from service.json_io import parse_json

    return parse_json(read_bytes(file)) if file else None


@click.command()
@click.argument("request", metavar="[REQUEST.json]", type=click.File("rb"), required=False)
@pipe_options
@click.option("--readings", type=click.File("rb"), help="The pressure history, as CSV or XLSX.")
@click.option("--coupons", type=click.File("rb"), help="Measured yield strengths, as CSV or XLSX.")
@report_option
@units_option
@parameter_option
@json_flag
def assess(
    request: BinaryIO | None,
    typed: dict[str, str],
    readings: BinaryIO | None,
    coupons: BinaryIO | None,
    report: BinaryIO | None,
    parameters: tuple[str, ...],
    as_json: bool,
) -> None:
    """Assess the safety factor, from flags and files or from a body for POST /v1/assessments."""
    from service.cli.summaries import assessment_summary, file_summary, pipe_summary
    from service.operations.assessments.file_inputs import assess_files
    from service.schemas.replies import stamped

    with refusals_reported():
        document = with_typed(read_json(request), typed)
        if not (request or readings):
            raise click.UsageError("Give the pressure history with --readings.")
        history, steel = (read_bytes(file) if file else None for file in (readings, coupons))
        done = assess_files(document, history, steel, split(parameters))
    for name, how in done.files.items():
        click.echo(file_summary(name, how), err=True)
    if report:
        from service.reports.report import report_of

        report.write(report_of(done).encode())
    if not as_json:
        click.echo(pipe_summary(done.request))
    show(stamped(done.result, done.label), None if as_json else assessment_summary)


@click.command()
@request_file
@report_option
@units_option
@json_flag
def overhaul(request: BinaryIO, report: BinaryIO | None, as_json: bool) -> None:
    """Assess a lift. REQUEST.json is a body for POST /v1/overhaul."""
    from service.cli.summaries import overhaul_summary, pipe_summary
    from service.operations.calculators.calculations import CALCULATIONS

    with refusals_reported():
        reply = CALCULATIONS["overhaul"].run(document := read_json(request))
    if report:
        from service.reports.report import overhaul_report

        report.write(overhaul_report(document, SimpleNamespace(**reply)).encode())
    if not as_json:
        click.echo(pipe_summary(document))
    show(reply, None if as_json else overhaul_summary)


@click.command()
@click.argument("route")
@request_file
@click.option(
    "--readings", type=click.File("rb"), help="CSV or XLSX in place of the request's loads."
)
@parameter_option
def run(
    route: str, request: BinaryIO, readings: BinaryIO | None, parameters: tuple[str, ...]
) -> None:
    """Do any calculation that needs no stored data, and print the API's reply.

    ROUTE is its path under /v1, such as remaining-life/wall.
    """
    from service.operations.assessments.file_inputs import assess_files
    from service.operations.calculators.calculations import CALCULATIONS, run_with_readings
    from service.schemas.replies import stamped

    if (name := route.strip("/").removeprefix("v1/")) not in CALCULATIONS:
        raise click.BadParameter(
            f"Use one of: {', '.join(sorted(CALCULATIONS))}.", param_hint="ROUTE"
        )
    with refusals_reported():
        document = read_json(request)
        if readings is None:
            reply = CALCULATIONS[name].run(document)
        elif name == "assessments":
            done = assess_files(document, read_bytes(readings), None, split(parameters))
            reply = stamped(done.result, done.label)
        else:
            reply = run_with_readings(name, document, read_bytes(readings), split(parameters))
    show(reply, None)


COMMANDS = [assess, overhaul, run]

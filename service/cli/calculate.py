"""Commands that calculate with no server."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

import click

request_file = click.argument("request", metavar="REQUEST.json", type=click.File("rb"))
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
    texts: dict[str, list[str]] = {}
    for name, _, value in (parameter.partition("=") for parameter in parameters):
        texts.setdefault(name, []).append(value)
    return list(texts.items())


@contextmanager
def refusals_reported() -> Iterator[None]:
    from service.operations.calculations import strict_arithmetic
    from service.problems import REFUSALS, problem_of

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
        raise click.ClickException(problem.detail + "".join(hints)) from error


def read_bytes(file: BinaryIO) -> bytes:
    from service.json_io import check_size
    from service.limits import MAX_BODY_BYTES

    content = file.read(MAX_BODY_BYTES + 1)
    check_size(len(content))
    return content


def calculate(route: str, request: BinaryIO) -> dict[str, Any]:
    from service.json_io import parse_json
    from service.operations.calculations import CALCULATIONS

    with refusals_reported():
        return CALCULATIONS[route].run(parse_json(read_bytes(request)))


def show(reply: dict[str, Any], summary: Callable[[Any], str] | None) -> None:
    from types import SimpleNamespace

    from service.json_io import dump_json

    click.echo(summary(SimpleNamespace(**reply)) if summary else dump_json(reply, indent=True))


@click.command()
@request_file
@click.option("--readings", type=click.File("rb"), help="CSV or XLSX in place of the history.")
@click.option("--coupons", type=click.File("rb"), help="CSV or XLSX in place of the strength.")
@click.option("--report", type=click.File("wb", lazy=True), help="Also write an HTML report here.")
@parameter_option
@json_flag
def assess(
    request: BinaryIO,
    readings: BinaryIO | None,
    coupons: BinaryIO | None,
    report: BinaryIO | None,
    parameters: tuple[str, ...],
    as_json: bool,
) -> None:
    """Assess the safety factor. REQUEST.json is a body for POST /v1/assessments."""
    from service.cli.summaries import assessment_summary, file_summary
    from service.json_io import parse_json
    from service.operations.file_inputs import assess_files
    from service.schemas.replies import stamped

    with refusals_reported():
        history, steel = (read_bytes(file) if file else None for file in (readings, coupons))
        done = assess_files(parse_json(read_bytes(request)), history, steel, split(parameters))
    for name, how in done.files.items():
        click.echo(file_summary(name, how), err=True)
    if report:
        from service.reports.report import report_of

        report.write(report_of(done).encode())
    show(stamped(done.result, done.label), None if as_json else assessment_summary)


@click.command()
@request_file
@json_flag
def overhaul(request: BinaryIO, as_json: bool) -> None:
    """Assess a lift. REQUEST.json is a body for POST /v1/overhaul."""
    from service.cli.summaries import overhaul_summary

    show(calculate("overhaul", request), None if as_json else overhaul_summary)


@click.command()
@click.argument("route")
@request_file
def run(route: str, request: BinaryIO) -> None:
    """Do any calculation that needs no stored data, and print the API's reply.

    ROUTE is its path under /v1, such as remaining-life/wall.
    """
    from service.operations.calculations import CALCULATIONS

    if (name := route.strip("/").removeprefix("v1/")) not in CALCULATIONS:
        raise click.BadParameter(
            f"Use one of: {', '.join(sorted(CALCULATIONS))}.", param_hint="ROUTE"
        )
    show(calculate(name, request), None)


COMMANDS = [assess, overhaul, run]

"""Commands that calculate with no server."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

import click

request_file = click.argument("request", metavar="REQUEST.json", type=click.File("rb"))
json_flag = click.option("--json", "as_json", is_flag=True, help="Print the API's reply.")


@contextmanager
def refusals_reported() -> Iterator[None]:
    from service.problems import REFUSALS, problem_of

    try:
        yield
    except REFUSALS as error:
        raise click.ClickException(problem_of(error).detail) from error


def read_bytes(file: BinaryIO) -> bytes:
    from service.json_io import check_size
    from service.limits import MAX_BODY_BYTES

    content = file.read(MAX_BODY_BYTES + 1)
    check_size(len(content))
    return content


def calculate(route: str, request: BinaryIO) -> dict[str, Any]:
    from service.api.routing import CALCULATIONS
    from service.json_io import parse_json

    with refusals_reported():
        return CALCULATIONS[route].run(parse_json(read_bytes(request)))


def show(reply: dict[str, Any], summary: Callable[[Any], str] | None) -> None:
    from types import SimpleNamespace

    from service.json_io import dump_json

    click.echo(summary(SimpleNamespace(**reply)) if summary else dump_json(reply, indent=True))


@click.command()
@request_file
@json_flag
def assess(request: BinaryIO, as_json: bool) -> None:
    """Assess the safety factor. REQUEST.json is a body for POST /v1/assessments."""
    from service.cli.summaries import assessment_summary

    show(calculate("assessments", request), None if as_json else assessment_summary)


@click.command()
@request_file
@json_flag
def overhaul(request: BinaryIO, as_json: bool) -> None:
    """Assess a lift. REQUEST.json is a body for POST /v1/overhaul."""
    from service.cli.summaries import overhaul_summary

    show(calculate("overhaul", request), None if as_json else overhaul_summary)


COMMANDS = [assess, overhaul]

"""Flags that several commands share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

# Each flag, the field that it fills, and an example.
_PIPE_FLAGS = {
    "diameter": ("pipe.outside_diameter_mm", "Outside diameter, such as 24in."),
    "wall": ("pipe.wall_thickness_mm", "Such as 0.344in."),
    "grade": ("pipe.grade", "Such as X65. With no coupons, the strength is assumed from it."),
    "smys": ("pipe.smys_mpa", "In place of the grade's, such as 65ksi."),
    "maop": ("pipe.maop_mpa", "Such as 1025psi."),
    "ceiling": ("pipe.pressure_ceiling_mpa", "The most that pumps and relief valves allow."),
    "tie_in": ("pipe.tie_in_temperature_c", "Of a restrained pipe, such as 60F."),
    "installed": ("pipe.installed_year", "The year, which narrows growth where there is one run."),
    "defect_depth": ("defect.depth_mm", "Of a known defect, such as 0.12in."),
    "defect_length": ("defect.length_mm", "Such as 6in."),
}
FLAG_OF = {field: f"--{flag.replace('_', '-')}" for flag, (field, _) in _PIPE_FLAGS.items()}
Command = Callable[..., None]


def units_option(command: Command) -> Command:
    """Add `--units` to a command, and run the command with that system of units in force."""

    @click.option(
        "--units",
        type=click.Choice(["si", "us", "bar", "kgf"]),
        default="si",
        envvar="PIPEMARGIN_UNITS",
        show_envvar=True,
        help="Of what is printed, and of numbers typed with no unit.",
    )
    @wraps(command)
    def in_units(units: str, **others: Any) -> None:
        from service.display import shown_in

        with shown_in(units):
            command(**others)

    return in_units


def pipe_options(command: Command) -> Command:
    """Add the flags that describe a pipe and its defect, such as `--diameter`, to a command.

    The command gets their texts together as `typed`, by each field's dotted path.
    """

    @wraps(command)
    def gathered(**others: Any) -> None:
        texts = {field: others.pop(flag) for flag, (field, _) in _PIPE_FLAGS.items()}
        command(typed={field: text for field, text in texts.items() if text is not None}, **others)

    decorated: Command = gathered
    for field, help_text in reversed(_PIPE_FLAGS.values()):
        decorated = click.option(FLAG_OF[field], help=help_text)(decorated)
    return decorated


def with_typed(document: Any, typed: dict[str, str]) -> Any:
    """Lay the pipe's flags over a JSON request, or make a request from the flags alone."""
    from service.schemas.typed import typed_number

    if document is None:
        if not {"pipe.outside_diameter_mm", "pipe.wall_thickness_mm"} <= typed.keys():
            raise click.UsageError(
                "Give the pipe, such as: --diameter 24in --wall 0.344in --grade X65"
            )
        document = {}
    for field, text in typed.items() if isinstance(document, dict) else ():
        parent, name = field.split(".")
        part = document[parent] if isinstance(document.get(parent), dict) else {}
        document[parent] = part | {name: text if name == "grade" else typed_number(field, text)}
    return document

"""The `pipemargin` command. Each command imports what it needs, so that --help is instant."""

import click

from service import VERSION
from service.cli import calculate, listen, operate, rank, stored
from service.cli.console import ConsoleGroup


@click.group(cls=ConsoleGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="pipemargin", message="%(prog)s %(version)s")
def main() -> None:
    """Tell how safe a corroded pipeline is."""


for _command in (
    *calculate.COMMANDS,
    rank.rank,
    *stored.COMMANDS,
    *operate.COMMANDS,
    listen.listen,
):
    main.add_command(_command)

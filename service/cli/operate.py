"""Commands that run the service."""

import os
import shutil
import tempfile
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from service.store.database import Database


def _database() -> "Database":
    from service.settings import client_timeout_seconds, open_database
    from service.store.database import SetupError

    try:
        client_timeout_seconds()
        database = open_database()
    except SetupError as error:
        raise click.ClickException(str(error)) from error
    click.echo(f"Database: {database.name}", err=True)
    return database


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="Address to listen on.")
@click.option("--port", default=8000, show_default=True, type=click.IntRange(0, 65535))
@click.option("--workers", type=click.IntRange(1), help="Processes. [default: the cores, up to 4]")
def serve(host: str, port: int, workers: int | None) -> None:
    """Serve the API and the web page, on the database at PIPEMARGIN_DATABASE_URL."""
    # The metrics library reads this when it is imported.
    metrics = os.environ["PROMETHEUS_MULTIPROC_DIR"] = tempfile.mkdtemp(prefix="pipemargin-")
    master = os.getpid()
    try:
        from service.app import create_app
        from service.http.access import is_loopback
        from service.http.server import Server
        from service.store.preamble import preamble

        database = _database()
        if not (is_loopback(host) or preamble(database).has_keys):
            raise click.ClickException(
                f"Serving on {host} needs an API key. Run `pipemargin keys create NAME`, "
                "or set PIPEMARGIN_API_KEY."
            )
        Server(create_app(database), host, port, workers or min(os.cpu_count() or 1, 4)).run()
    finally:
        if os.getpid() == master:  # workers leave through here too
            shutil.rmtree(metrics, ignore_errors=True)


@click.group()
def keys() -> None:
    """Make, list and revoke API keys. Once one exists, the service asks for a key."""


@keys.command()
@click.argument("name")
@click.option("--scope", type=click.Choice(["read", "write"]), default="read", show_default=True)
def create(name: str, scope: str) -> None:
    """Print a new key. It cannot be shown again."""
    from service.store import keys

    if not (0 < len(name) <= 100 and name.isprintable()):
        raise click.BadParameter("Use 1 to 100 printable characters.", param_hint="NAME")
    click.echo(keys.create(_database(), name, scope))


@keys.command("list")
def list_keys() -> None:
    """Show each key's id, scope, dates and name."""
    from service.store import keys

    for key in keys.listed(_database()):
        status = f"revoked {key.revoked}" if key.revoked else "active"
        click.echo(f"{key.id}  {key.scope:<5}  {key.created}  {status:<18}  {key.name}")


@keys.command()
@click.argument("name_or_id")
def revoke(name_or_id: str) -> None:
    """Revoke a key at once, on every replica."""
    from service.store import keys

    database = _database()
    found = [k for k in keys.listed(database) if name_or_id in (k.name, k.id) and not k.revoked]
    if len(found) != 1:
        raise click.ClickException(
            f"{len(found)} active keys match. Take an id from `pipemargin keys list`."
        )
    keys.revoke(database, found[0])
    click.echo(f"Revoked {found[0].name}.")


COMMANDS = [serve, keys]

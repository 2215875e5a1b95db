"""Commands that run the service."""

import logging
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from service.store.database import Database


@contextmanager
def setup_reported() -> Iterator[None]:
    """Turn a `SetupError` inside the block into a command-line error with no traceback."""
    from service.store.database import SetupError

    try:
        yield
    except SetupError as error:
        raise click.ClickException(str(error)) from error


def log_to_stderr() -> None:
    """Send timestamped logs to stderr: our own from INFO up, and libraries' from WARNING."""
    logging.basicConfig(format="%(asctime)s %(message)s", level=logging.WARNING)
    logging.getLogger("pipemargin").setLevel(logging.INFO)


def opened_database() -> "Database":
    """Open and migrate the configured database, and print its name on stderr."""
    from service.settings import client_timeout_seconds, open_database

    with setup_reported():
        client_timeout_seconds()
        database = open_database()
    click.echo(f"Database: {database.name}", err=True)
    return database


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="Address to listen on.")
@click.option("--port", default=8000, show_default=True, type=click.IntRange(0, 65535))
@click.option("--workers", type=click.IntRange(1), help="Processes. [default: the cores, up to 4]")
@click.option(
    "--no-worker", is_flag=True, help="Leave statuses and alerts to `pipemargin worker` elsewhere."
)
def serve(host: str, port: int, workers: int | None, no_worker: bool) -> None:
    """Serve the API and the web page, on the database at PIPEMARGIN_DATABASE_URL."""
    # The metrics library reads this when it is imported.
    metrics = os.environ["PROMETHEUS_MULTIPROC_DIR"] = tempfile.mkdtemp(prefix="pipemargin-")
    master = os.getpid()
    try:
        from service.app import create_app
        from service.http.access import is_loopback
        from service.jobs.webhook import Webhook
        from service.store.request_lookup import look_up_request

        database = opened_database()
        if not (is_loopback(host) or look_up_request(database).has_keys):
            raise click.ClickException(
                f"Serving on {host} needs an API key. Run `pipemargin keys create NAME`, "
                "or set PIPEMARGIN_API_KEY."
            )
        with setup_reported():
            Webhook.from_environment(database)
        companion = None if no_worker else [sys.executable, "-P", "-m", "service.cli", "worker"]
        try:
            from service.http.server import Server
        except ImportError:  # gunicorn needs POSIX
            from service.http.portable_server import serve_portably

            with setup_reported():
                serve_portably(create_app(database), host, port, companion)
        else:
            companion = companion and [*companion, "--parent", str(master)]
            processes = workers or min(os.cpu_count() or 1, 4)
            Server(create_app(database), host, port, processes, companion).run()
    finally:
        if os.getpid() == master:  # workers leave through here too
            shutil.rmtree(metrics, ignore_errors=True)


@click.command()
@click.option(
    "--lease",
    default=60.0,
    show_default=True,
    type=click.FloatRange(1),
    help="Seconds after which dropped work is taken up again.",
)
@click.option("--parent", type=int, hidden=True)
def worker(lease: float, parent: int | None) -> None:
    """Refresh statuses and send alerts. Any number may share a database."""
    from service.jobs.webhook import Webhook
    from service.jobs.worker import run_worker
    from service.operations.workspace import Workspace

    if parent and hasattr(os, "nice"):
        os.nice(10)  # requests come first
    database = opened_database()
    log_to_stderr()
    with setup_reported():
        run_worker(Workspace(database), Webhook.from_environment(database), lease, parent)


@click.group()
def keys() -> None:
    """Make, list and revoke API keys. Once one exists, the service asks for a key."""


@keys.command()
@click.argument("name")
@click.option("--scope", type=click.Choice(["read", "write"]), default="read", show_default=True)
def create(name: str, scope: str) -> None:
    """Print a new key. It cannot be shown again."""
    from service.store.queries import keys

    if not (0 < len(name) <= 100 and name.isprintable()):
        raise click.BadParameter("Use 1 to 100 printable characters.", param_hint="NAME")
    click.echo(keys.create(opened_database(), name, scope))


@keys.command("list")
def list_keys() -> None:
    """Show each key's id, scope, dates and name."""
    from service.store.queries import keys

    for key in keys.listed(opened_database()):
        status = f"revoked {key.revoked}" if key.revoked else "active"
        click.echo(f"{key.id}  {key.scope:<5}  {key.created}  {status:<18}  {key.name}")


@keys.command()
@click.argument("name_or_id")
def revoke(name_or_id: str) -> None:
    """Revoke a key at once, on every replica."""
    from service.store.queries import keys

    database = opened_database()
    found = [k for k in keys.listed(database) if name_or_id in (k.name, k.id) and not k.revoked]
    if len(found) != 1:
        raise click.ClickException(
            f"{len(found)} active keys match. Take an id from `pipemargin keys list`."
        )
    keys.revoke(database, found[0])
    click.echo(f"Revoked {found[0].name}.")


@keys.command("alert-secret")
def show_alert_secret() -> None:
    """Print the secret that signs alerts."""
    from service.jobs.webhook import alert_secret

    click.echo(alert_secret(opened_database()))


COMMANDS = [serve, worker, keys]

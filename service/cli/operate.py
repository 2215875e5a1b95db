"""Commands that run the service."""

import os

import click


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="Address to listen on.")
@click.option("--port", default=8000, show_default=True, type=click.IntRange(0, 65535))
@click.option("--workers", type=click.IntRange(1), help="Processes. [default: the cores, up to 4]")
def serve(host: str, port: int, workers: int | None) -> None:
    """Serve the API with gunicorn."""
    from service.app import create_app
    from service.server import Server

    Server(create_app(), host, port, workers or min(os.cpu_count() or 1, 4)).run()


COMMANDS = [serve]

"""Serving with Waitress, in one process, where gunicorn cannot run."""

import logging
import os
import signal
import subprocess
import threading
import time

from flask import Flask

from service.http.monitoring import log
from service.limits import MAX_BODY_BYTES
from service.settings import client_timeout_seconds
from service.store.database import SetupError

_THREADS, _RESTART_SECONDS = 32, 5


def serve_portably(app: Flask, host: str, port: int, companion: list[str] | None) -> None:
    """Serve the application with Waitress, in one process, until it is stopped.

    `companion` is a command to keep running beside it.
    """
    try:
        from waitress.server import create_server
    except ImportError as error:
        raise SetupError("This system cannot run gunicorn. Run: pip install waitress") from error
    log.addHandler(logging.StreamHandler())
    log.setLevel(logging.INFO)
    try:
        server = create_server(
            app,
            host=host,
            port=port,
            threads=_THREADS,
            channel_timeout=client_timeout_seconds(),
            # A body a little over our limit gets our own refusal.
            max_request_body_size=2 * MAX_BODY_BYTES,
            # With no key made, these headers are how a proxy is noticed and refused.
            clear_untrusted_proxy_headers=False,
        )
    except (OSError, ValueError) as error:
        raise SetupError(f"Cannot listen on {host}:{port}: {error}") from error
    log.info("Serving on http://%s:%s with Waitress, in one process.", host, port)
    # Waitress stops only on KeyboardInterrupt. Left alone, SIGTERM would orphan the companion, and
    # a process started in the background would ignore SIGINT.
    for stop in signal.SIGINT, signal.SIGTERM:
        signal.signal(stop, signal.default_int_handler)
    running: list[subprocess.Popen[bytes]] = []
    if companion:
        threading.Thread(target=_keep_running, args=(companion, running), daemon=True).start()
    try:
        server.run()
    finally:
        for process in running:
            process.kill()  # whatever it drops is swept up again
            process.wait()


def _keep_running(command: list[str], running: list[subprocess.Popen[bytes]]) -> None:
    environment = {k: v for k, v in os.environ.items() if k != "PROMETHEUS_MULTIPROC_DIR"}
    while True:
        running[:] = [subprocess.Popen(command, env=environment)]
        running[0].wait()
        time.sleep(_RESTART_SECONDS)

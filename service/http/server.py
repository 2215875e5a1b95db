"""Serving the application with gunicorn."""

import logging
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication

from service.http.monitoring import log

WORKER_TIMEOUT_SECONDS = 120


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, app: Flask, host: str, port: int, workers: int) -> None:
        self.app = app
        self.options: dict[str, Any] = {
            "bind": f"[{host}]:{port}" if ":" in host else f"{host}:{port}",
            "workers": workers,
            # Threads keep idle and slow connections from blocking a worker.
            "worker_class": "gthread",
            "threads": 4,
            "timeout": WORKER_TIMEOUT_SECONDS,
            "control_socket_disable": True,
        }
        log.addHandler(logging.StreamHandler())
        log.setLevel(logging.INFO)
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return self.app

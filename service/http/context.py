"""What a request finds on its application."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from flask import current_app, g

from service.operations.workspace import Workspace


@dataclass
class AppState:
    """What all requests share: the workspace, and whether any API key was last seen to exist."""

    workspace: Workspace
    has_keys: bool


def app_state() -> AppState:
    """Return the state that `create_app` put on the current Flask application."""
    state: AppState = current_app.extensions["pipemargin"]
    return state


def workspace() -> Workspace:
    """Return the workspace to hand to this request's operation."""
    own: Workspace = g.get("workspace") or app_state().workspace
    return own


@contextmanager
def working_in(other: Workspace) -> Iterator[None]:
    """Make another workspace this request's, for the length of a block."""
    own, g.workspace = g.get("workspace"), other
    try:
        yield
    finally:
        g.workspace = own

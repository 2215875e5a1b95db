"""What a request finds on its application."""

from dataclasses import dataclass

from flask import current_app, g

from service.operations.workspace import Workspace


@dataclass
class AppState:
    workspace: Workspace
    has_keys: bool


def app_state() -> AppState:
    state: AppState = current_app.extensions["pipemargin"]
    return state


def workspace() -> Workspace:
    """The one to hand to this request's operation."""
    own: Workspace = g.get("workspace") or app_state().workspace
    return own

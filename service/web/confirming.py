"""The step that shows what a form would do, before it clears a danger or raises the limit."""

from collections.abc import Callable, Sequence

from flask import redirect, request
from werkzeug.wrappers import Response as AnyResponse

from integrity import Caution
from service.http.context import workspace
from service.operations.effects import rehearse
from service.operations.workspace import Workspace
from service.web.layout import page

Change = Callable[[Workspace], Sequence[Caution] | None]
"""It writes through the workspace that it is given, and returns any warnings."""


def store_or_ask(segment_id: str, change: Change, back: str) -> AnyResponse:
    """Store a change in one transaction and go `back`, or first show its effect for confirmation.

    A confirmation holds only while nobody else has changed the segment.
    """
    basis = workspace().basis_of(segment_id)
    if request.form.get("confirmed") != basis:
        warnings, effect = rehearse(workspace(), segment_id, change)
        if warnings or effect.needs_confirmation:
            sent = [pair for pair in request.form.items(multi=True) if pair[0] != "confirmed"]
            fields = [*sent, ("confirmed", basis)]
            address = request.script_root + request.full_path.removesuffix("?")
            links = {"address": address, "back": back}
            return page(
                "confirm.html", 200, effect=effect, warnings=warnings, fields=fields, **links
            )
    with workspace().one_transaction() as together:
        change(together)
    return redirect(back, 303)

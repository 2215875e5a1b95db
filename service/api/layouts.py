"""Remembered answers on how to read a file."""

from dataclasses import dataclass

from flask_smorest import Blueprint

from service.api.routing import route
from service.http.context import workspace
from service.operations.uploads import layouts
from service.schemas import fields as f
from service.store.queries.layouts import Layout

blueprint = Blueprint("Layouts", __name__, description="What remember=true has kept about files.")
LAYOUT = "/v1/layouts/<layout_id>"


@dataclass(frozen=True)
class LayoutList:
    """Remembered answers on how to read files: segments' own first, then the shared ones."""

    layouts: list[Layout]


class LayoutQuery(f.RequestSchema):
    """The query parameter that limits the list of layouts to one segment."""

    segment_id = f.text("Only those that hold for this segment.", None, 100)


@route(blueprint, "GET /v1/layouts", query=LayoutQuery)
def list_layouts(segment_id: str | None = None) -> LayoutList:
    """List remembered layouts"""
    return LayoutList(layouts.list_layouts(workspace(), segment_id, is_all=not segment_id))


@route(blueprint, f"POST {LAYOUT}/share")
def share_layout(layout_id: str) -> Layout:
    """Share a layout with all segments

    Gives the shared copy. A segment's own layout still comes first.
    """
    return layouts.share_layout(workspace(), layout_id)


@route(blueprint, f"DELETE {LAYOUT}")
def forget_layout(layout_id: str) -> None:
    """Forget a layout"""
    layouts.forget_layout(workspace(), layout_id)

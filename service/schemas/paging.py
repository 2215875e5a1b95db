"""Parameters that choose a page of a long list."""

from typing import Annotated

from service.display import SYSTEMS
from service.limits import MAX_CSV_PAGE, MAX_JSON_PAGE
from service.schemas import fields as f

NextPage = Annotated[str | None, "Path and query of the next page; null on the last."]


def offset() -> f.Field:
    """Make the query field for how many items to pass over before a page."""
    return f.integer("How many items to pass over.", 0, 10**9, 0)


class TablePageQuery(f.RequestSchema):
    """The query parameters for the size and format, JSON or CSV, of a long table's page."""

    limit = f.integer(
        f"Items on a page. JSON: 1,000 by default, up to {MAX_JSON_PAGE:,}. CSV: {MAX_CSV_PAGE:,}.",
        1,
        MAX_CSV_PAGE,
        None,
    )
    format = f.choice("In place of an Accept header.", ("json", "csv"), None)


class ListQuery(f.RequestSchema):
    """The query parameters `limit` and `offset`, which page a short JSON list."""

    limit = f.integer("Items on a page.", 1, 1000, 100)
    offset = offset()


def units() -> f.Field:
    """Make the query field that chooses the system of units of a file or a report."""
    return f.choice("Of a file or a report. JSON keeps its own.", tuple(SYSTEMS), None)

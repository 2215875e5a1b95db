"""All that must be fresh at the start of a request, fetched in one round trip."""

from typing import NamedTuple

from service.store.database import Database
from service.store.queries.keys import digest_of

_QUERY = (
    "SELECT EXISTS (SELECT 1 FROM api_keys), "
    "(SELECT scope FROM api_keys WHERE digest = ? AND revoked IS NULL), "
    "(SELECT revision FROM segments WHERE id = ?), "
    "(SELECT name FROM api_keys WHERE digest = ?)"
)


class RequestLookup(NamedTuple):
    """Whether any API key exists, the sent key's scope and name, and the segment's revision."""

    has_keys: bool
    scope: str | None
    revision: str | None
    key_name: str | None


def look_up_request(database: Database, key: str = "", segment_id: str = "") -> RequestLookup:
    """Fetch what an API key may do, and a segment's revision, in one query."""
    safe_id = "" if "\x00" in segment_id else segment_id
    digest = digest_of(key)
    return RequestLookup(*database.lookup(_QUERY, digest, safe_id, digest))

"""All that must be fresh at the start of a request, fetched in one round trip."""

from typing import NamedTuple

from service.store.database import Database
from service.store.keys import digest_of

_QUERY = (
    "SELECT EXISTS (SELECT 1 FROM api_keys), "
    "(SELECT scope FROM api_keys WHERE digest = ? AND revoked IS NULL), "
    "(SELECT revision FROM segments WHERE id = ?)"
)


class Preamble(NamedTuple):
    has_keys: bool
    scope: str | None
    revision: str | None


def preamble(database: Database, key: str = "", segment_id: str = "") -> Preamble:
    safe_id = "" if "\x00" in segment_id else segment_id
    return Preamble(*database.lookup(_QUERY, digest_of(key), safe_id))

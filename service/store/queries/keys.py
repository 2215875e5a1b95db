"""API keys. They are long and random, so a plain SHA-256 digest is safe to store."""

import hashlib
import secrets
from dataclasses import dataclass
from datetime import date

import sqlalchemy as sa

from service.store.database import Database
from service.store.queries.segments import insert_if_absent
from service.store.tables import api_keys

MIN_KEY_LENGTH = 24


@dataclass(frozen=True)
class StoredKey:
    digest: str
    name: str
    scope: str
    created: date
    revoked: date | None

    @property
    def id(self) -> str:
        return id_of(self.digest)


def id_of(digest: str) -> str:
    """Enough of a key's digest to name it by."""
    return digest[:10]


def digest_of(key: str) -> str:
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()


def create(database: Database, name: str, scope: str, key: str | None = None) -> str:
    """A given `key` that is already known stays as it is, revoked or not."""
    key = key or f"pm_{secrets.token_urlsafe(32)}"
    with database.writing() as connection:
        values = {"digest": digest_of(key), "name": name, "scope": scope, "created": date.today()}
        insert_if_absent(connection, api_keys, **values)
    return key


def listed(database: Database) -> list[StoredKey]:
    with database.reading() as connection:
        rows = connection.execute(sa.select(api_keys).order_by("created", "name"))
        return [StoredKey(*row) for row in rows]


def revoke(database: Database, key: StoredKey) -> None:
    """The row stays, so that revoking the last key does not open the service."""
    with database.writing() as connection:
        update = api_keys.update().where(api_keys.c.digest == key.digest)
        connection.execute(update.values(revoked=date.today()))

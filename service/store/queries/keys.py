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
    """An API key's record: its digest, name, scope and dates, but never the key itself."""

    digest: str
    name: str
    scope: str
    created: date
    revoked: date | None

    @property
    def id(self) -> str:
        """Return the start of its digest, by which lists and events name it."""
        return id_of(self.digest)


def id_of(digest: str) -> str:
    """Shorten a key's digest to the id by which lists and events name it."""
    return digest[:10]


def digest_of(key: str) -> str:
    """Hash an API key with SHA-256, into the hex digest that is stored."""
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()


def create(database: Database, name: str, scope: str, key: str | None = None) -> str:
    """Store an API key's digest and return the key, which is random unless one is passed.

    A `key` that is already known stays as it is, revoked or not.
    """
    key = key or f"pm_{secrets.token_urlsafe(32)}"
    with database.writing() as connection:
        values = {"digest": digest_of(key), "name": name, "scope": scope, "created": date.today()}
        insert_if_absent(connection, api_keys, **values)
    return key


def listed(database: Database) -> list[StoredKey]:
    """Fetch the records of all API keys, revoked ones too, oldest first."""
    with database.reading() as connection:
        rows = connection.execute(sa.select(api_keys).order_by("created", "name"))
        return [StoredKey(*row) for row in rows]


def revoke(database: Database, key: StoredKey) -> None:
    """Mark an API key as revoked from today.

    The row stays, so that revoking the last key does not open the service.
    """
    with database.writing() as connection:
        update = api_keys.update().where(api_keys.c.digest == key.digest)
        connection.execute(update.values(revoked=date.today()))

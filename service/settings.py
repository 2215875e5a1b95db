"""What the environment configures."""

import os

from service.store.database import Database, SetupError
from service.store.migrate import migrate
from service.store.queries import keys

DEFAULT_DATABASE_URL = "sqlite:///pipemargin.db"


def open_database(url: str | None = None) -> Database:
    """Open and migrate the database, and store the key in PIPEMARGIN_API_KEY if it is set."""
    database = Database(url or os.environ.get("PIPEMARGIN_DATABASE_URL") or DEFAULT_DATABASE_URL)
    migrate(database)
    if key := os.environ.get("PIPEMARGIN_API_KEY", "").strip():
        if len(key) < keys.MIN_KEY_LENGTH:
            raise SetupError(f"PIPEMARGIN_API_KEY needs {keys.MIN_KEY_LENGTH} or more characters.")
        keys.create(database, "environment", "write", key)
    return database


def client_timeout_seconds() -> float:
    """Read from the environment how long a client may keep a read or a write waiting."""
    text = os.environ.get("PIPEMARGIN_CLIENT_TIMEOUT_SECONDS") or "30"
    if not (text.isdecimal() and 1 <= int(text) <= 3600):
        raise SetupError("PIPEMARGIN_CLIENT_TIMEOUT_SECONDS must be a whole number, 1 to 3600.")
    return int(text)

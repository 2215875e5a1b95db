"""Which code made the cached results, so that an upgrade makes them again."""

import hashlib
from functools import cache
from pathlib import Path

import sqlalchemy as sa

import integrity
import kde
import service
from service.store import tables
from service.store.queries.segments import insert_if_absent, now_us


@cache
def build() -> str:
    """Return a digest of the source code, which tells apart two upgrades with the same version."""
    digest = hashlib.sha256()
    for package in (kde, integrity, service):
        for path in sorted(Path(package.__path__[0]).rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:32]


def forget_older_results(connection: sa.Connection) -> None:
    """Drop the stored forecasts and mark every status as due, if another build made them.

    A segment that was `ok` is `unknown` until its status has been worked out again.
    """
    mine = tables.secrets.c.name == "build"
    if connection.scalar(sa.select(tables.secrets.c.value).where(mine)) == build():
        return
    connection.execute(tables.secrets.delete().where(mine))
    insert_if_absent(connection, tables.secrets, name="build", value=build())
    connection.execute(tables.rankings.delete())
    connection.execute(tables.segments.update().values(refresh_at_us=now_us(), claimed_until_us=0))
    was_ok = tables.statuses.c.state == "ok"
    connection.execute(tables.statuses.update().where(was_ok).values(state="unknown"))
